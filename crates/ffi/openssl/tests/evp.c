// Checks EVP_PKEY against the vectors on standard input, and its refusals. A line holds an
// algorithm's name and the lengths of its key and ciphertext, then in hex: seed, pk, ct and ss.
//
// Each buffer is a heap block of its exact length, so Valgrind sees a stray access.
#include "check.h"

static char name[32];
static size_t pk_len, ct_len;
static uint8_t *seed, *pk, *ct, *ss;

// The call must fail, and leave an error with this reason.
#define REFUSED(call, reason) CHECK(!(call) && raised(reason))

static int raised(const char *reason) {
    int found = 0;
    for (unsigned long error; (error = ERR_get_error());) {
        const char *text = ERR_reason_error_string(error);
        found |= text && !strcmp(text, reason);
    }
    return found;
}

static uint8_t *read_hex(size_t len) {
    uint8_t *bytes = malloc(len);
    for (size_t i = 0; i < len; i++) CHECK(scanf("%2hhx", &bytes[i]) == 1);
    return bytes;
}

static EVP_PKEY *public_key(const uint8_t *bytes, size_t len) {
    return EVP_PKEY_new_raw_public_key_ex(NULL, name, NULL, bytes, len);
}

static EVP_PKEY *private_key(const uint8_t *bytes, size_t len) {
    return EVP_PKEY_new_raw_private_key_ex(NULL, name, NULL, bytes, len);
}

static int imports_both(uint8_t *public_bytes) {
    OSSL_PARAM parts[] = {
        OSSL_PARAM_octet_string(OSSL_PKEY_PARAM_PRIV_KEY, seed, 32),
        OSSL_PARAM_octet_string(OSSL_PKEY_PARAM_PUB_KEY, public_bytes, pk_len),
        OSSL_PARAM_END,
    };
    EVP_PKEY *key = NULL;
    EVP_PKEY_CTX *context = EVP_PKEY_CTX_new_from_name(NULL, name, NULL);
    CHECK(EVP_PKEY_fromdata_init(context) == 1);
    int succeeded = EVP_PKEY_fromdata(context, &key, EVP_PKEY_KEYPAIR, parts) == 1;
    EVP_PKEY_CTX_free(context);
    EVP_PKEY_free(key);
    return succeeded;
}

static void check_exchange(EVP_PKEY *public, EVP_PKEY *private) {
    size_t len = 0, ss_len = 0;
    CHECK(encapsulate(public, NULL, &len, NULL, &ss_len) && len == ct_len && ss_len == 32);
    uint8_t *fresh = malloc(len), *earlier = malloc(32), *sent = malloc(32), *received = malloc(32);
    CHECK(encapsulate(public, fresh, &len, earlier, &ss_len));
    CHECK(encapsulate(public, fresh, &len, sent, &ss_len) && memcmp(sent, earlier, 32));
    ss_len = 0;
    CHECK(decapsulate(private, NULL, &ss_len, fresh, len) && ss_len == 32);
    CHECK(decapsulate(private, received, &ss_len, fresh, len) && !memcmp(sent, received, 32));
    fresh[0] ^= 1;
    CHECK(decapsulate(private, received, &ss_len, fresh, len) && memcmp(sent, received, 32));
    free(fresh), free(earlier), free(sent), free(received);
}

static void check_keys(EVP_PKEY *public, EVP_PKEY *private) {
    uint8_t *raw = malloc(pk_len), *secret = malloc(32);
    size_t len = pk_len, secret_len = 32;
    CHECK(EVP_PKEY_get_raw_public_key(private, raw, &len) && len == pk_len && !memcmp(raw, pk, len));
    CHECK(EVP_PKEY_get_raw_private_key(private, secret, &secret_len) && !memcmp(secret, seed, 32));
    CHECK(decapsulate(private, secret, &secret_len, ct, ct_len) && !memcmp(secret, ss, 32));
    CHECK(EVP_PKEY_get_security_bits(public) == 128 && EVP_PKEY_get_size(public) == (int)ct_len);
    CHECK(imports_both(pk));

    EVP_PKEY *public_copy = EVP_PKEY_dup(public), *private_copy = EVP_PKEY_dup(private);
    EVP_PKEY *fresh = generate(name, 0), *other = generate(name, 0);
    CHECK(EVP_PKEY_eq(public_copy, private_copy) == 1 && EVP_PKEY_eq(fresh, other) == 0);
    check_exchange(public_copy, private_copy);
    check_exchange(fresh, fresh);
    EVP_PKEY_free(public_copy), EVP_PKEY_free(private_copy);
    EVP_PKEY_free(fresh), EVP_PKEY_free(other);
    free(raw), free(secret);
}

static void check_lengths(EVP_PKEY *public, EVP_PKEY *private) {
    uint8_t *longer = calloc(pk_len + ct_len, 1), *secret = malloc(32);
    size_t len = ct_len, ss_len = 32, short_ct = ct_len - 1, short_ss = 31;
    for (int off = -1; off <= 1; off += 2) {
        REFUSED(private_key(longer, 32 + off), "wrong length");
        REFUSED(public_key(longer, pk_len + off), "wrong length");
        REFUSED(decapsulate(private, secret, &ss_len, longer, ct_len + off), "wrong length");
    }
    REFUSED(decapsulate(private, secret, &short_ss, ct, ct_len), "output buffer too small");
    REFUSED(encapsulate(public, longer, &short_ct, secret, &ss_len), "output buffer too small");
    REFUSED(encapsulate(public, longer, &len, secret, &short_ss), "output buffer too small");
    REFUSED(EVP_PKEY_get_octet_string_param(public, "pub", longer, pk_len - 1, NULL),
            "output buffer too small");
    REFUSED(encapsulate(public, longer, NULL, secret, &ss_len), "bad argument");
    REFUSED(encapsulate(public, longer, &len, secret, NULL), "bad argument");
    REFUSED(decapsulate(private, secret, NULL, ct, ct_len), "bad argument");
    for (size_t i = 0; i < pk_len + ct_len; i++) CHECK(longer[i] == 0);
    free(longer), free(secret);
}

static void check_refusals(EVP_PKEY *public, EVP_PKEY *private) {
    uint8_t *bad_pk = malloc(pk_len), *bad_ct = malloc(ct_len), *secret = malloc(32);
    size_t len = ct_len, ss_len = 32;
    REFUSED(decapsulate(public, secret, &ss_len, ct, ct_len), "missing key");
    REFUSED(EVP_PKEY_get_raw_private_key(public, secret, &ss_len), "missing key");
    REFUSED(EVP_PKEY_set1_encoded_public_key(private, pk, pk_len), "key already set");

    memset((uint8_t *)memcpy(bad_ct, ct, ct_len) + ct_len - 32, 0, 32);
    REFUSED(decapsulate(private, secret, &ss_len, bad_ct, ct_len), "invalid ciphertext");
    memset((uint8_t *)memcpy(bad_pk, pk, pk_len) + pk_len - 32, 0, 32);
    REFUSED(public_key(bad_pk, pk_len), "invalid key");
    REFUSED(imports_both(bad_pk), "invalid key");

    // As on a TLS server. A refused share leaves the key empty.
    EVP_PKEY *share = generate(name, 1);
    memset(bad_pk, 0xff, pk_len);
    REFUSED(EVP_PKEY_set1_encoded_public_key(share, bad_pk, pk_len), "invalid key");
    REFUSED(EVP_PKEY_set1_encoded_public_key(share, pk, pk_len - 1), "wrong length");
    REFUSED(encapsulate(share, bad_ct, &len, secret, &ss_len), "missing key");
    CHECK(EVP_PKEY_set1_encoded_public_key(share, pk, pk_len) == 1);
    check_exchange(share, private);

    EVP_PKEY_CTX *context = EVP_PKEY_CTX_new_from_pkey(NULL, share, NULL);
    CHECK(EVP_PKEY_public_check(context) == 1);
    REFUSED(EVP_PKEY_private_check(context), "missing key");
    EVP_PKEY *sibling = NULL;
    CHECK(EVP_PKEY_keygen_init(context) == 1 && EVP_PKEY_keygen(context, &sibling) == 1);
    REFUSED(EVP_PKEY_CTX_set_group_name(context, "X25519") == 1, "bad argument");
    EVP_PKEY_CTX_free(context);
    EVP_PKEY_free(share), EVP_PKEY_free(sibling);
    free(bad_pk), free(bad_ct), free(secret);
}

int main(void) {
    OSSL_PROVIDER *provider = load_provider();
    int cases = 0;
    for (; scanf("%31s %zu %zu", name, &pk_len, &ct_len) == 3; cases++) {
        seed = read_hex(32), pk = read_hex(pk_len), ct = read_hex(ct_len), ss = read_hex(32);
        EVP_PKEY *public = public_key(pk, pk_len), *private = private_key(seed, 32);
        CHECK(public && private);
        check_keys(public, private);
        CHECK(ERR_peek_error() == 0);
        check_lengths(public, private);
        check_refusals(public, private);
        EVP_PKEY_free(public), EVP_PKEY_free(private);
        free(seed), free(pk), free(ct), free(ss);
    }
    CHECK(cases > 0);
    OSSL_PROVIDER_unload(provider);
    printf("%d cases passed with %s\n", cases, OpenSSL_version(OPENSSL_VERSION));
}
