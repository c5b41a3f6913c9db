// Checks the vectors on standard input, and the refusals. A line holds a set's name, then in hex:
// seed, coins, pk, ct, ss, and ss if bit 0 of ct flips.
//
// Each buffer is a heap block of its exact length, so Valgrind sees a stray access, and an output
// that was left unwritten.

#include "sets.h"

struct vector {
    uint8_t *seed, *coins, *pk, *ct, *ss, *ss_if_flipped;
};

static uint8_t *blocks[64];
static size_t block_count;

static uint8_t *block(size_t len) {
    CHECK(block_count < sizeof blocks / sizeof *blocks);
    CHECK(blocks[block_count] = malloc(len));
    return blocks[block_count++];
}

static uint8_t *copy(const uint8_t *bytes, size_t len) { return memcpy(block(len), bytes, len); }

static uint8_t *read_hex(size_t len) {
    uint8_t *bytes = block(len);
    for (size_t i = 0; i < len; i++) CHECK(scanf("%2hhx", &bytes[i]) == 1);
    return bytes;
}

static void check_calls(const struct set *s, struct vector v) {
    uint8_t *pk = block(s->pk_len), *sk = block(32), *ct = block(s->ct_len);
    uint8_t *sent = block(32), *received = block(32), *flipped = copy(v.ct, s->ct_len);
    OK(s->keypair_derand(pk, sk, v.seed));
    CHECK(!memcmp(pk, v.pk, s->pk_len) && !memcmp(sk, v.seed, 32));
    OK(s->enc_derand(ct, sent, pk, v.coins));
    CHECK(!memcmp(ct, v.ct, s->ct_len) && !memcmp(sent, v.ss, 32));
    OK(s->dec(received, ct, sk));
    CHECK(!memcmp(received, v.ss, 32));
    flipped[0] ^= 1;
    OK(s->dec(received, flipped, sk));
    CHECK(!memcmp(received, v.ss_if_flipped, 32));

    // With the system's randomness, each call gives something new.
    uint8_t *other = block(32);
    OK(s->keypair(pk, other));
    OK(s->keypair(pk, sk));
    CHECK(memcmp(sk, other, 32));
    OK(s->enc(ct, other, pk));
    OK(s->enc(ct, sent, pk));
    OK(s->dec(received, ct, sk));
    CHECK(memcmp(sent, other, 32) && !memcmp(sent, received, 32));
}

static void check_in_place(const struct set *s, struct vector v) {
    uint8_t *wire = block(LONGEST), *key = copy(v.seed, 32), *secret = copy(v.coins, 32);
    OK(s->keypair_derand(wire, key, key));
    OK(s->enc_derand(wire, secret, wire, secret));
    OK(s->dec(wire, wire, key));
    CHECK(!memcmp(secret, v.ss, 32) && !memcmp(wire, v.ss, 32));

    // Each other output in the place of each input.
    OK(s->keypair_derand(memcpy(wire, v.seed, 32), key, wire));
    CHECK(!memcmp(wire, v.pk, s->pk_len) && !memcmp(key, v.seed, 32));
    uint8_t *ct = memcpy(block(s->ct_len), v.coins, 32);
    OK(s->enc_derand(ct, wire, wire, ct));
    CHECK(!memcmp(ct, v.ct, s->ct_len) && !memcmp(wire, v.ss, 32));
    OK(s->dec(key, ct, key));
    CHECK(!memcmp(key, v.ss, 32));
    OK(s->enc(wire, secret, memcpy(wire, v.pk, s->pk_len)));
    OK(s->dec(key, wire, v.seed));
    CHECK(!memcmp(key, secret, 32));
}

// A handle is written over the bytes that it is made from.
static void check_handles_in_place(const struct set *s, struct vector v) {
    void *pk = copy(v.pk, s->pk_len), *sk = copy(v.seed, 32);
    OK(realcyclo_public_key_new(pk, s->id, pk, s->pk_len));
    OK(realcyclo_private_key_new(sk, s->id, sk));
    realcyclo_public_key *public = *(realcyclo_public_key **)pk;
    realcyclo_private_key *private = *(realcyclo_private_key **)sk;

    uint8_t *ct = memcpy(block(s->ct_len), v.coins, 32), *secret = copy(v.coins, 32);
    OK(realcyclo_public_key_enc_derand(public, ct, s->ct_len, block(32), ct));
    CHECK(!memcmp(ct, v.ct, s->ct_len));
    OK(realcyclo_public_key_enc_derand(public, ct, s->ct_len, secret, secret));
    OK(realcyclo_private_key_dec(private, ct, ct, s->ct_len));
    CHECK(!memcmp(secret, v.ss, 32) && !memcmp(ct, v.ss, 32));
    realcyclo_public_key_free(public);
    realcyclo_private_key_free(private);
}

static void check_handles(const struct set *s, struct vector v, const realcyclo_public_key *public,
                          const realcyclo_private_key *private) {
    uint8_t *pk = block(s->pk_len), *ct = block(s->ct_len);
    uint8_t *sent = block(32), *received = block(32), *other = block(32);
    OK(realcyclo_private_key_public(private, pk, s->pk_len));
    CHECK(!memcmp(pk, v.pk, s->pk_len));
    OK(realcyclo_public_key_enc_derand(public, ct, s->ct_len, sent, v.coins));
    OK(realcyclo_private_key_dec(private, received, ct, s->ct_len));
    CHECK(!memcmp(ct, v.ct, s->ct_len) && !memcmp(sent, v.ss, 32) && !memcmp(received, v.ss, 32));
    OK(realcyclo_public_key_enc(public, ct, s->ct_len, other));
    OK(realcyclo_public_key_enc(public, ct, s->ct_len, sent));
    OK(realcyclo_private_key_dec(private, received, ct, s->ct_len));
    CHECK(memcmp(sent, other, 32) && !memcmp(sent, received, 32));
}

static void check_refusals(const struct set *s, struct vector v, realcyclo_public_key *public,
                           realcyclo_private_key *private) {
    // Every output below is this buffer, which must stay as it is.
    uint8_t *out = memset(block(LONGEST), 0xa5, LONGEST);
    REFUSED(NULL, s->keypair(NULL, out));
    REFUSED(NULL, s->keypair(out, NULL));
    // Pointer argument i is null.
#define P(index, pointer) (i == index ? NULL : pointer)
    for (int i = 0; i < 4; i++) {
        REFUSED(NULL, s->enc_derand(P(0, out), P(1, out), P(2, v.pk), P(3, v.coins)));
        REFUSED(NULL, realcyclo_public_key_enc_derand(P(0, public), P(1, out), s->ct_len, P(2, out),
                                                      P(3, v.coins)));
    }
    for (int i = 0; i < 3; i++) {
        REFUSED(NULL, s->keypair_derand(P(0, out), P(1, out), P(2, v.seed)));
        REFUSED(NULL, s->enc(P(0, out), P(1, out), P(2, v.pk)));
        REFUSED(NULL, s->dec(P(0, out), P(1, v.ct), P(2, v.seed)));
        REFUSED(NULL, realcyclo_public_key_enc(P(0, public), P(1, out), s->ct_len, P(2, out)));
        REFUSED(NULL, realcyclo_private_key_dec(P(0, private), P(1, out), P(2, v.ct), s->ct_len));
    }
    realcyclo_public_key *no_public = public;
    realcyclo_private_key *no_private = private;
    for (int i = 0; i < 2; i++) {
        REFUSED(NULL, realcyclo_public_key_new(P(0, &no_public), s->id, P(1, v.pk), s->pk_len));
        REFUSED(NULL, realcyclo_private_key_new(P(0, &no_private), s->id, P(1, v.seed)));
        REFUSED(NULL, realcyclo_private_key_public(P(0, private), P(1, out), s->pk_len));
    }
    CHECK(!no_public && !no_private);

    const int sets[] = {-1, 0, SET_COUNT + 1, 768};
    const size_t pk_lens[] = {0, s->pk_len - 1, s->pk_len + 1, SIZE_MAX};
    const size_t ct_lens[] = {0, s->ct_len - 1, s->ct_len + 1, SIZE_MAX};
    for (int i = 0; i < 4; i++) {
        REFUSED(SET, realcyclo_public_key_new(&no_public, sets[i], v.pk, s->pk_len));
        REFUSED(SET, realcyclo_private_key_new(&no_private, sets[i], v.seed));
        REFUSED(LENGTH, realcyclo_public_key_new(&no_public, s->id, v.pk, pk_lens[i]));
        REFUSED(LENGTH, realcyclo_private_key_public(private, out, pk_lens[i]));
        REFUSED(LENGTH, realcyclo_public_key_enc(public, out, ct_lens[i], out));
        REFUSED(LENGTH, realcyclo_public_key_enc_derand(public, out, ct_lens[i], out, v.coins));
        REFUSED(LENGTH, realcyclo_private_key_dec(private, out, v.ct, ct_lens[i]));
    }

    uint8_t *pk = memset(copy(v.pk, s->pk_len), 0xff, 2);
    REFUSED(COEFFICIENT, s->enc(out, out, pk));
    REFUSED(COEFFICIENT, realcyclo_public_key_new(&no_public, s->id, pk, s->pk_len));
    if (s->id == REALCYCLO_HYBRID768 || s->id == REALCYCLO_HYBRID1024) {
        uint8_t *ct = copy(v.ct, s->ct_len);
        pk = copy(v.pk, s->pk_len);
        memset(pk + s->pk_len - 32, 0, 32);
        memset(ct + s->ct_len - 32, 0, 32);
        REFUSED(LOW_ORDER, s->enc(out, out, pk));
        REFUSED(LOW_ORDER, s->dec(out, ct, v.seed));
        REFUSED(LOW_ORDER, realcyclo_public_key_new(&no_public, s->id, pk, s->pk_len));
        REFUSED(LOW_ORDER, realcyclo_private_key_dec(private, out, ct, s->ct_len));
    }
    for (size_t i = 0; i < LONGEST; i++) CHECK(out[i] == 0xa5);
    realcyclo_public_key_free(NULL);
    realcyclo_private_key_free(NULL);
}

static void check_line(const struct set *s) {
    struct vector v;
    v.seed = read_hex(REALCYCLO_SECRETKEYBYTES);
    v.coins = read_hex(REALCYCLO_COINBYTES);
    v.pk = read_hex(s->pk_len);
    v.ct = read_hex(s->ct_len);
    v.ss = read_hex(REALCYCLO_BYTES);
    v.ss_if_flipped = read_hex(REALCYCLO_BYTES);
    check_calls(s, v);
    check_in_place(s, v);
    check_handles_in_place(s, v);

    realcyclo_public_key *public;
    realcyclo_private_key *private;
    OK(realcyclo_public_key_new(&public, s->id, v.pk, s->pk_len));
    OK(realcyclo_private_key_new(&private, s->id, v.seed));
    check_handles(s, v, public, private);
    check_refusals(s, v, public, private);
    realcyclo_public_key_free(public);
    realcyclo_private_key_free(private);
    while (block_count) free(blocks[--block_count]);
}

int main(void) {
    int lines[SET_COUNT] = {0}, total = 0;
    for (char name[16]; scanf("%15s", name) == 1; total++) {
        int i = 0;
        while (strcmp(name, SETS[i].name)) CHECK(++i < SET_COUNT);
        check_line(&SETS[i]);
        lines[i]++;
    }
    for (int i = 0; i < SET_COUNT; i++) CHECK(lines[i] > 0);

    // Each code has a text of its own, and so has an unknown one.
    for (int a = REALCYCLO_ERROR_INTERNAL; a <= 1; a++)
        for (int b = a + 1; b <= 1; b++) CHECK(strcmp(realcyclo_strerror(a), realcyclo_strerror(b)));
    printf("%d vectors match\n", total);
}
