// Encapsulation and decapsulation. With a null first buffer, each only reports its lengths.
#include "provider.h"

// The EVP_PKEY_CTX that owns this keeps the key alive.
struct operation {
    const struct provider *provider;
    const struct key *key;
};

static struct operation *new_operation(const struct provider *provider) {
    struct operation *operation = allocate(provider, sizeof *operation);
    if (operation) operation->provider = provider;
    return operation;
}

static struct operation *duplicate(const struct operation *operation) {
    struct operation *copy = new_operation(operation->provider);
    if (copy) copy->key = operation->key;
    return copy;
}

static void free_operation(struct operation *operation) { OPENSSL_free(operation); }

static int start_encapsulation(struct operation *operation, const struct key *key,
                               const OSSL_PARAM params[]) {
    if (!is_filled(key)) return FAIL(operation->provider, MISSING_KEY, "there is no public key");
    operation->key = key;
    return 1;
}

static int start_decapsulation(struct operation *operation, const struct key *key,
                               const OSSL_PARAM params[]) {
    if (!key->private_handle)
        return FAIL(operation->provider, MISSING_KEY, "there is no private key");
    operation->key = key;
    return 1;
}

static int check_output(const struct provider *provider, const char *what, const void *buffer,
                        const size_t *room, size_t len) {
    if (!buffer || !room)
        return FAIL(provider, BAD_ARGUMENT, "the %s needs a buffer and its length", what);
    if (*room < len)
        return FAIL(provider, SMALL_BUFFER, "the %s needs %zu bytes, not %zu", what, len, *room);
    return 1;
}

// A private key has no public handle, since TLS never needs one, so it gets one for this call.
static int encapsulate_to(const struct key *key, uint8_t *ciphertext, uint8_t *secret) {
    const struct set *set = key->set;
    if (key->public_handle)
        return realcyclo_public_key_enc(key->public_handle, ciphertext, set->ciphertext_len, secret);
    realcyclo_public_key *handle;
    int status = realcyclo_public_key_new(&handle, set->id, key->public_bytes, set->public_len);
    if (status == REALCYCLO_OK)
        status = realcyclo_public_key_enc(handle, ciphertext, set->ciphertext_len, secret);
    realcyclo_public_key_free(handle);
    return status;
}

static int encapsulate(const struct operation *operation, uint8_t *ciphertext,
                       size_t *ciphertext_len, uint8_t *secret, size_t *secret_len) {
    const struct provider *provider = operation->provider;
    const struct key *key = operation->key;
    size_t len = key->set->ciphertext_len;
    if (!ciphertext_len && !secret_len) return FAIL(provider, BAD_ARGUMENT, "the lengths are null");
    if (ciphertext &&
        !(check_output(provider, "ciphertext", ciphertext, ciphertext_len, len) &&
          check_output(provider, "secret", secret, secret_len, REALCYCLO_BYTES) &&
          check_status(provider, encapsulate_to(key, ciphertext, secret), INVALID_KEY)))
        return 0;
    if (ciphertext_len) *ciphertext_len = len;
    if (secret_len) *secret_len = REALCYCLO_BYTES;
    return 1;
}

static int decapsulate(const struct operation *operation, uint8_t *secret, size_t *secret_len,
                       const uint8_t *ciphertext, size_t len) {
    const struct provider *provider = operation->provider;
    const struct key *key = operation->key;
    if (!secret_len) return FAIL(provider, BAD_ARGUMENT, "the secret's length is null");
    if (secret) {
        if (!check_input(provider, "ciphertext", ciphertext, len, key->set->ciphertext_len) ||
            !check_output(provider, "secret", secret, secret_len, REALCYCLO_BYTES))
            return 0;
        int status = realcyclo_private_key_dec(key->private_handle, secret, ciphertext, len);
        if (!check_status(provider, status, INVALID_CIPHERTEXT)) return 0;
    }
    *secret_len = REALCYCLO_BYTES;
    return 1;
}

const OSSL_DISPATCH kem_functions[] = {
    DISPATCH(KEM_NEWCTX, new_operation),
    DISPATCH(KEM_DUPCTX, duplicate),
    DISPATCH(KEM_FREECTX, free_operation),
    DISPATCH(KEM_ENCAPSULATE_INIT, start_encapsulation),
    DISPATCH(KEM_ENCAPSULATE, encapsulate),
    DISPATCH(KEM_DECAPSULATE_INIT, start_decapsulation),
    DISPATCH(KEM_DECAPSULATE, decapsulate),
    {0},
};
