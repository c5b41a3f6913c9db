// What the provider's test programs share. They find it through OPENSSL_MODULES.
#include <openssl/core_names.h>
#include <openssl/err.h>
#include <openssl/evp.h>
#include <openssl/provider.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(condition) ((condition) ? (void)0 : failed(__FILE__, __LINE__, #condition))

static inline void failed(const char *file, int line, const char *condition) {
    fprintf(stderr, "%s:%d: failed: %s\n", file, line, condition);
    ERR_print_errors_fp(stderr);
    exit(1);
}

static inline OSSL_PROVIDER *load_provider(void) {
    OSSL_PROVIDER *provider = OSSL_PROVIDER_try_load(NULL, "realcyclo", 1);
    CHECK(provider);
    return provider;
}

// A key pair, or with `parameters_only` an empty key.
static inline EVP_PKEY *generate(const char *name, int parameters_only) {
    EVP_PKEY *key = NULL;
    EVP_PKEY_CTX *context = EVP_PKEY_CTX_new_from_name(NULL, name, NULL);
    CHECK((parameters_only ? EVP_PKEY_paramgen_init : EVP_PKEY_keygen_init)(context) == 1);
    CHECK(EVP_PKEY_generate(context, &key) == 1);
    EVP_PKEY_CTX_free(context);
    return key;
}

// These two run on a duplicate of their context, which must outlive the original.
static inline int encapsulate(EVP_PKEY *key, uint8_t *ct, size_t *ct_len, uint8_t *ss,
                              size_t *ss_len) {
    EVP_PKEY_CTX *first = EVP_PKEY_CTX_new_from_pkey(NULL, key, NULL);
    EVP_PKEY_CTX *copy = EVP_PKEY_encapsulate_init(first, NULL) == 1 ? EVP_PKEY_CTX_dup(first) : NULL;
    EVP_PKEY_CTX_free(first);
    int succeeded = copy && EVP_PKEY_encapsulate(copy, ct, ct_len, ss, ss_len) == 1;
    EVP_PKEY_CTX_free(copy);
    return succeeded;
}

static inline int decapsulate(EVP_PKEY *key, uint8_t *ss, size_t *ss_len, const uint8_t *ct,
                              size_t ct_len) {
    EVP_PKEY_CTX *first = EVP_PKEY_CTX_new_from_pkey(NULL, key, NULL);
    EVP_PKEY_CTX *copy = EVP_PKEY_decapsulate_init(first, NULL) == 1 ? EVP_PKEY_CTX_dup(first) : NULL;
    EVP_PKEY_CTX_free(first);
    int succeeded = copy && EVP_PKEY_decapsulate(copy, ss, ss_len, ct, ct_len) == 1;
    EVP_PKEY_CTX_free(copy);
    return succeeded;
}
