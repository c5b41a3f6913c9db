// What the C tests share: a table of the sets, and assertions.

#include <realcyclo.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(condition)                                                    \
    do {                                                                    \
        if (!(condition)) {                                                 \
            fprintf(stderr, "%s:%d: %s\n", __FILE__, __LINE__, #condition); \
            exit(EXIT_FAILURE);                                             \
        }                                                                   \
    } while (0)
#define OK(call) CHECK((call) == REALCYCLO_OK)
#define REFUSED(error, call) CHECK((call) == REALCYCLO_ERROR_##error)

struct set {
    const char *name;
    int id;
    size_t pk_len, ct_len;
    int (*keypair)(uint8_t *, uint8_t *);
    int (*keypair_derand)(uint8_t *, uint8_t *, const uint8_t *);
    int (*enc)(uint8_t *, uint8_t *, const uint8_t *);
    int (*enc_derand)(uint8_t *, uint8_t *, const uint8_t *, const uint8_t *);
    int (*dec)(uint8_t *, const uint8_t *, const uint8_t *);
};

#define SET(set, SET)                                                                   \
    {#set, REALCYCLO_##SET, REALCYCLO_##SET##_PUBLICKEYBYTES,                           \
     REALCYCLO_##SET##_CIPHERTEXTBYTES, realcyclo_##set##_keypair,                      \
     realcyclo_##set##_keypair_derand, realcyclo_##set##_enc, realcyclo_##set##_enc_derand, \
     realcyclo_##set##_dec}

enum { SET_COUNT = 5, LONGEST = REALCYCLO_HYBRID1024_PUBLICKEYBYTES };

static const struct set SETS[SET_COUNT] = {
    SET(kem512, KEM512),       SET(kem768, KEM768),         SET(kem1024, KEM1024),
    SET(hybrid768, HYBRID768), SET(hybrid1024, HYBRID1024),
};
