// An exchange with the calls in NIST's style, then its second half again with a prepared key.
// A real program would also wipe sk and the secrets.

#include <realcyclo.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void check(int status) {
    if (status != REALCYCLO_OK) {
        fprintf(stderr, "error: %s\n", realcyclo_strerror(status));
        exit(EXIT_FAILURE);
    }
}

int main(void) {
    uint8_t pk[REALCYCLO_HYBRID1024_PUBLICKEYBYTES], sk[REALCYCLO_SECRETKEYBYTES];
    uint8_t ct[REALCYCLO_HYBRID1024_CIPHERTEXTBYTES];
    uint8_t sent[REALCYCLO_BYTES], received[REALCYCLO_BYTES], again[REALCYCLO_BYTES];

    check(realcyclo_hybrid1024_keypair(pk, sk));       // Alice sends pk,
    check(realcyclo_hybrid1024_enc(ct, sent, pk));     // Bob answers with ct,
    check(realcyclo_hybrid1024_dec(received, ct, sk)); // and Alice has his secret.

    realcyclo_private_key *key;
    check(realcyclo_private_key_new(&key, REALCYCLO_HYBRID1024, sk));
    check(realcyclo_private_key_dec(key, again, ct, sizeof ct));
    realcyclo_private_key_free(key);

    int agree = !memcmp(sent, received, sizeof sent) && !memcmp(sent, again, sizeof sent);
    puts(agree ? "the secrets agree" : "the secrets differ");
    return agree ? EXIT_SUCCESS : EXIT_FAILURE;
}
