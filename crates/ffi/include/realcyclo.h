// RealCyclo-KEM, and its hybrid with X25519. The scheme is new and unaudited: prefer a hybrid.
//
// Each pointer must be null, which is refused, or valid: a buffer of the length that its constant
// or its `_len` argument gives, or a handle that has not been freed. An output may be an input
// too. Each `int` result is REALCYCLO_OK or a negative error, after which no buffer has changed.
// Any thread may call any function. The caller wipes `sk`, `seed`, `coins` and `ss`.
//
// cbindgen wrote this file. To change it, edit the Rust source and run scripts/ffi-check --update.

#ifndef REALCYCLO_H
#define REALCYCLO_H

#include <stddef.h>
#include <stdint.h>

#ifdef __GNUC__
#define REALCYCLO_MUST_USE __attribute__((warn_unused_result))
#else
#define REALCYCLO_MUST_USE
#endif

// The length of a shared secret, `ss`.
#define REALCYCLO_BYTES 32

// The length of a private key, `sk`, and of a `seed`: they are the same bytes.
#define REALCYCLO_SECRETKEYBYTES 32

// The length of `coins`.
#define REALCYCLO_COINBYTES 32

// The lattice KEM alone, at degree 512.
#define REALCYCLO_KEM512 1

// The length of its `pk`.
#define REALCYCLO_KEM512_PUBLICKEYBYTES 864

// The length of its `ct`.
#define REALCYCLO_KEM512_CIPHERTEXTBYTES 960

// The lattice KEM alone, at degree 768.
#define REALCYCLO_KEM768 2

// The length of its `pk`.
#define REALCYCLO_KEM768_PUBLICKEYBYTES 1184

// The length of its `ct`.
#define REALCYCLO_KEM768_CIPHERTEXTBYTES 1216

// The lattice KEM alone, at degree 1024.
#define REALCYCLO_KEM1024 3

// The length of its `pk`.
#define REALCYCLO_KEM1024_PUBLICKEYBYTES 1696

// The length of its `ct`.
#define REALCYCLO_KEM1024_CIPHERTEXTBYTES 1664

// The lattice KEM of degree 768, with X25519.
#define REALCYCLO_HYBRID768 4

// The length of its `pk`.
#define REALCYCLO_HYBRID768_PUBLICKEYBYTES 1216

// The length of its `ct`.
#define REALCYCLO_HYBRID768_CIPHERTEXTBYTES 1248

// The lattice KEM of degree 1024, with X25519.
#define REALCYCLO_HYBRID1024 5

// The length of its `pk`.
#define REALCYCLO_HYBRID1024_PUBLICKEYBYTES 1728

// The length of its `ct`.
#define REALCYCLO_HYBRID1024_CIPHERTEXTBYTES 1696

// Success. Every error is negative, and later versions may add more.
#define REALCYCLO_OK 0

// A pointer is null.
#define REALCYCLO_ERROR_NULL -1

// A length is not exactly the set's.
#define REALCYCLO_ERROR_LENGTH -2

// The set is unknown.
#define REALCYCLO_ERROR_SET -3

// A public key has a coefficient out of range.
#define REALCYCLO_ERROR_COEFFICIENT -4

// The X25519 point of a hybrid key or ciphertext has low order.
#define REALCYCLO_ERROR_LOW_ORDER -5

// The system gave no randomness.
#define REALCYCLO_ERROR_RANDOM -6

// There is no memory for a handle.
#define REALCYCLO_ERROR_MEMORY -7

// A bug in this library.
#define REALCYCLO_ERROR_INTERNAL -8

// A private key, expanded from its seed. It never changes, so threads may share it.
typedef struct realcyclo_private_key realcyclo_private_key;

// A public key, checked and expanded. It never changes, so threads may share it.
typedef struct realcyclo_public_key realcyclo_public_key;

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// Checks and expands `pk`, a key of `set`, such as `REALCYCLO_HYBRID1024`.
// Sets `*key` to the handle, or to null on an error.
REALCYCLO_MUST_USE
int realcyclo_public_key_new(struct realcyclo_public_key **key,
                             int set,
                             const uint8_t *pk,
                             size_t pk_len);

// Makes a ciphertext and its secret from the system's randomness.
REALCYCLO_MUST_USE
int realcyclo_public_key_enc(const struct realcyclo_public_key *key,
                             uint8_t *ct,
                             size_t ct_len,
                             uint8_t *ss);

// The same from `coins`, which must be secret, uniform and never used again.
REALCYCLO_MUST_USE
int realcyclo_public_key_enc_derand(const struct realcyclo_public_key *key,
                                    uint8_t *ct,
                                    size_t ct_len,
                                    uint8_t *ss,
                                    const uint8_t *coins);

// Frees a handle that no thread still uses. Ignores null.
void realcyclo_public_key_free(struct realcyclo_public_key *key);

// Expands `sk`, a key of `set`, such as `REALCYCLO_HYBRID1024`.
// Sets `*key` to the handle, or to null on an error.
REALCYCLO_MUST_USE
int realcyclo_private_key_new(struct realcyclo_private_key **key,
                              int set,
                              const uint8_t *sk);

// Recovers the secret of `ct`. If `ct` was changed, it differs from the sender's.
REALCYCLO_MUST_USE
int realcyclo_private_key_dec(const struct realcyclo_private_key *key,
                              uint8_t *ss,
                              const uint8_t *ct,
                              size_t ct_len);

// Writes the public key.
REALCYCLO_MUST_USE
int realcyclo_private_key_public(const struct realcyclo_private_key *key,
                                 uint8_t *pk,
                                 size_t pk_len);

// Wipes and frees a handle that no thread still uses. Ignores null.
void realcyclo_private_key_free(struct realcyclo_private_key *key);

// Makes a key pair from the system's randomness.
REALCYCLO_MUST_USE int realcyclo_kem512_keypair(uint8_t *pk, uint8_t *sk);

// Makes the key pair of `seed`, which must be secret and uniform.
REALCYCLO_MUST_USE
int realcyclo_kem512_keypair_derand(uint8_t *pk,
                                    uint8_t *sk,
                                    const uint8_t *seed);

// Checks `pk`, and makes a ciphertext and its secret from the system's randomness.
REALCYCLO_MUST_USE int realcyclo_kem512_enc(uint8_t *ct, uint8_t *ss, const uint8_t *pk);

// The same from `coins`, which must be secret, uniform and never used again.
REALCYCLO_MUST_USE
int realcyclo_kem512_enc_derand(uint8_t *ct,
                                uint8_t *ss,
                                const uint8_t *pk,
                                const uint8_t *coins);

// Recovers the secret of `ct`. If `ct` was changed, it differs from the sender's.
REALCYCLO_MUST_USE int realcyclo_kem512_dec(uint8_t *ss, const uint8_t *ct, const uint8_t *sk);

// Makes a key pair from the system's randomness.
REALCYCLO_MUST_USE int realcyclo_kem768_keypair(uint8_t *pk, uint8_t *sk);

// Makes the key pair of `seed`, which must be secret and uniform.
REALCYCLO_MUST_USE
int realcyclo_kem768_keypair_derand(uint8_t *pk,
                                    uint8_t *sk,
                                    const uint8_t *seed);

// Checks `pk`, and makes a ciphertext and its secret from the system's randomness.
REALCYCLO_MUST_USE int realcyclo_kem768_enc(uint8_t *ct, uint8_t *ss, const uint8_t *pk);

// The same from `coins`, which must be secret, uniform and never used again.
REALCYCLO_MUST_USE
int realcyclo_kem768_enc_derand(uint8_t *ct,
                                uint8_t *ss,
                                const uint8_t *pk,
                                const uint8_t *coins);

// Recovers the secret of `ct`. If `ct` was changed, it differs from the sender's.
REALCYCLO_MUST_USE int realcyclo_kem768_dec(uint8_t *ss, const uint8_t *ct, const uint8_t *sk);

// Makes a key pair from the system's randomness.
REALCYCLO_MUST_USE int realcyclo_kem1024_keypair(uint8_t *pk, uint8_t *sk);

// Makes the key pair of `seed`, which must be secret and uniform.
REALCYCLO_MUST_USE
int realcyclo_kem1024_keypair_derand(uint8_t *pk,
                                     uint8_t *sk,
                                     const uint8_t *seed);

// Checks `pk`, and makes a ciphertext and its secret from the system's randomness.
REALCYCLO_MUST_USE int realcyclo_kem1024_enc(uint8_t *ct, uint8_t *ss, const uint8_t *pk);

// The same from `coins`, which must be secret, uniform and never used again.
REALCYCLO_MUST_USE
int realcyclo_kem1024_enc_derand(uint8_t *ct,
                                 uint8_t *ss,
                                 const uint8_t *pk,
                                 const uint8_t *coins);

// Recovers the secret of `ct`. If `ct` was changed, it differs from the sender's.
REALCYCLO_MUST_USE int realcyclo_kem1024_dec(uint8_t *ss, const uint8_t *ct, const uint8_t *sk);

// Makes a key pair from the system's randomness.
REALCYCLO_MUST_USE int realcyclo_hybrid768_keypair(uint8_t *pk, uint8_t *sk);

// Makes the key pair of `seed`, which must be secret and uniform.
REALCYCLO_MUST_USE
int realcyclo_hybrid768_keypair_derand(uint8_t *pk,
                                       uint8_t *sk,
                                       const uint8_t *seed);

// Checks `pk`, and makes a ciphertext and its secret from the system's randomness.
REALCYCLO_MUST_USE int realcyclo_hybrid768_enc(uint8_t *ct, uint8_t *ss, const uint8_t *pk);

// The same from `coins`, which must be secret, uniform and never used again.
REALCYCLO_MUST_USE
int realcyclo_hybrid768_enc_derand(uint8_t *ct,
                                   uint8_t *ss,
                                   const uint8_t *pk,
                                   const uint8_t *coins);

// Recovers the secret of `ct`. If `ct` was changed, it differs from the sender's.
REALCYCLO_MUST_USE int realcyclo_hybrid768_dec(uint8_t *ss, const uint8_t *ct, const uint8_t *sk);

// Makes a key pair from the system's randomness.
REALCYCLO_MUST_USE int realcyclo_hybrid1024_keypair(uint8_t *pk, uint8_t *sk);

// Makes the key pair of `seed`, which must be secret and uniform.
REALCYCLO_MUST_USE
int realcyclo_hybrid1024_keypair_derand(uint8_t *pk,
                                        uint8_t *sk,
                                        const uint8_t *seed);

// Checks `pk`, and makes a ciphertext and its secret from the system's randomness.
REALCYCLO_MUST_USE int realcyclo_hybrid1024_enc(uint8_t *ct, uint8_t *ss, const uint8_t *pk);

// The same from `coins`, which must be secret, uniform and never used again.
REALCYCLO_MUST_USE
int realcyclo_hybrid1024_enc_derand(uint8_t *ct,
                                    uint8_t *ss,
                                    const uint8_t *pk,
                                    const uint8_t *coins);

// Recovers the secret of `ct`. If `ct` was changed, it differs from the sender's.
REALCYCLO_MUST_USE int realcyclo_hybrid1024_dec(uint8_t *ss, const uint8_t *ct, const uint8_t *sk);

// Describes any return code, in a string that is never null and must not be freed.
const char *realcyclo_strerror(int status);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* REALCYCLO_H */

#undef REALCYCLO_MUST_USE
