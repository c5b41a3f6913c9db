// One exchange through EVP_PKEY, with the public key sent as raw bytes.
//
//     cc example.c -lcrypto && OPENSSL_MODULES=PREFIX/lib/ossl-modules ./a.out
#include <openssl/err.h>
#include <openssl/evp.h>
#include <openssl/provider.h>
#include <stdio.h>
#include <stdlib.h>

#define NAME "realcyclo_hybrid1024"

static void require(int succeeded) {
    if (succeeded) return;
    ERR_print_errors_fp(stderr);
    exit(1);
}

int main(void) {
    // A config that activates the provider makes this call needless.
    OSSL_PROVIDER *provider = OSSL_PROVIDER_try_load(NULL, "realcyclo", 1);
    require(provider != NULL);
    // Each length holds its buffer's size before the call.
    unsigned char raw[1728], ciphertext[1696], sent[32], received[32];
    size_t raw_len = sizeof raw, len = sizeof ciphertext, secret_len = sizeof sent;

    EVP_PKEY *private = NULL;
    EVP_PKEY_CTX *generator = EVP_PKEY_CTX_new_from_name(NULL, NAME, NULL);
    require(EVP_PKEY_keygen_init(generator) == 1 && EVP_PKEY_keygen(generator, &private) == 1);
    require(EVP_PKEY_get_raw_public_key(private, raw, &raw_len) == 1);

    EVP_PKEY *public = EVP_PKEY_new_raw_public_key_ex(NULL, NAME, NULL, raw, raw_len);
    EVP_PKEY_CTX *sender = EVP_PKEY_CTX_new_from_pkey(NULL, public, NULL);
    require(EVP_PKEY_encapsulate_init(sender, NULL) == 1);
    require(EVP_PKEY_encapsulate(sender, ciphertext, &len, sent, &secret_len) == 1);

    EVP_PKEY_CTX *receiver = EVP_PKEY_CTX_new_from_pkey(NULL, private, NULL);
    require(EVP_PKEY_decapsulate_init(receiver, NULL) == 1);
    require(EVP_PKEY_decapsulate(receiver, received, &secret_len, ciphertext, len) == 1);
    require(CRYPTO_memcmp(sent, received, secret_len) == 0);
    puts("both sides have the same secret");

    OPENSSL_cleanse(sent, sizeof sent);
    OPENSSL_cleanse(received, sizeof received);
    EVP_PKEY_CTX_free(receiver);
    EVP_PKEY_CTX_free(sender);
    EVP_PKEY_CTX_free(generator);
    EVP_PKEY_free(public);
    EVP_PKEY_free(private);
    OSSL_PROVIDER_unload(provider);
}
