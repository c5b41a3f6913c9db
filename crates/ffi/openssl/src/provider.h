// What the provider's parts share. Of libcrypto they use only the helpers for parameters and
// memory, so they also serve a program that has its own copy of OpenSSL.
#ifndef REALCYCLO_PROVIDER_H
#define REALCYCLO_PROVIDER_H

#include <openssl/core.h>
#include <openssl/core_dispatch.h>
#include <openssl/core_names.h>
#include <openssl/crypto.h>
#include <openssl/params.h>
#include <realcyclo.h>
#include <stdbool.h>

#define HYBRID768_NAME "realcyclo_hybrid768"
#define HYBRID1024_NAME "realcyclo_hybrid1024"

// OpenSSL drops a group that declares too few bits for its security level. The lattice scheme is
// new, so the provider counts on nothing but X25519.
#define SECURITY_BITS 128

#define DISPATCH(id, function) {OSSL_FUNC_##id, (void (*)(void))function}

struct set {
    const char *name;
    int id; // In the C library.
    int degree;
    unsigned int code_point;
    size_t public_len, ciphertext_len;
};

extern const struct set hybrid768, hybrid1024;

// The core's calls for reporting an error.
struct provider {
    const OSSL_CORE_HANDLE *core;
    OSSL_FUNC_core_new_error_fn *new_error;
    OSSL_FUNC_core_set_error_debug_fn *set_error_debug;
    OSSL_FUNC_core_vset_error_fn *vset_error;
};

// Empty, public or private, as its handles show: it has one at most. Once filled it never
// changes, so threads may share it.
struct key {
    const struct provider *provider;
    const struct set *set;
    realcyclo_public_key *public_handle;
    realcyclo_private_key *private_handle;
    uint8_t seed[REALCYCLO_SECRETKEYBYTES];
    uint8_t public_bytes[REALCYCLO_HYBRID1024_PUBLICKEYBYTES];
};

static inline bool is_filled(const struct key *key) {
    return key->public_handle || key->private_handle;
}

enum reason {
    BAD_ARGUMENT = 1,
    WRONG_LENGTH,
    SMALL_BUFFER,
    INVALID_KEY,
    INVALID_CIPHERTEXT,
    MISSING_KEY,
    KEY_ALREADY_SET,
    NO_RANDOMNESS,
    NO_MEMORY,
    INTERNAL_ERROR,
};

// Puts an error on OpenSSL's queue, and returns 0, which is OpenSSL's failure.
__attribute__((format(printf, 6, 7))) int fail_at(const struct provider *provider, const char *file,
                                                  int line, const char *function,
                                                  enum reason reason, const char *format, ...);
#define FAIL(provider, ...) fail_at(provider, __FILE__, __LINE__, __func__, __VA_ARGS__)

// 1 if the C library succeeded. Otherwise it fails, with `invalid` if the input was at fault.
int check_status(const struct provider *provider, int status, enum reason invalid);

// 1 if `bytes` is not null and has the `right` length. Otherwise it fails, and names `what`.
int check_input(const struct provider *provider, const char *what, const void *bytes, size_t len,
                size_t right);

// Zeroed memory for OPENSSL_free, or null after an error.
void *allocate(const struct provider *provider, size_t size);

extern const OSSL_ITEM reason_strings[];
extern const OSSL_DISPATCH hybrid768_key_functions[], hybrid1024_key_functions[], kem_functions[];

#endif
