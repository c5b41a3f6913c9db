// No block that the library frees or moves holds a seed, coins or a shared secret.

#include "../../../tests/wiping/freed.c"
#include "calls.h"

enum { SEED, COINS, SHARED, PUBLIC };

static int secret_sightings(void) { return sightings(SEED) + sightings(COINS) + sightings(SHARED); }

int main(void) {
    // The watches follow these buffers as the calls fill them.
    for (int i = 0; i < 32; i++) sk[i] = 3 + 7 * i, coins[i] = 5 + 11 * i, ss[i] = 9 + 13 * i;
    watch(SEED, sk), watch(COINS, coins), watch(SHARED, ss);

    for (s = SETS; s < SETS + SET_COUNT; s++) {
        for (int which = 0; which < CALLS; which++) OK(call(which));
        REFUSED(LENGTH, realcyclo_private_key_dec(private, ss, ct, 1));
        realcyclo_public_key_free(public);

        // The public key is not wiped, so it shows that the handle's block was freed and searched.
        watch(PUBLIC, pk);
        realcyclo_private_key_free(private);
        CHECK(sightings(PUBLIC) == 1);
        CHECK(secret_sightings() == 0);
    }

    // A planted fault: a copy of the seed that grows before it is wiped.
    uint8_t *volatile copy = malloc(32);
    memcpy(copy, sk, 32);
    copy = realloc(copy, 64);
    explicit_bzero(copy, 64);
    free(copy);
    CHECK(secret_sightings() == 1);
    return 0;
}
