// Each call that does work, by number. A call needs only the results of those before it.

#include "sets.h"

enum { CALLS = 11 };

static uint8_t pk[LONGEST], ct[LONGEST], sk[32], coins[32], ss[32];
static const struct set *s;
static realcyclo_public_key *public;
static realcyclo_private_key *private;

static int call(int which) {
    switch (which) {
    case 0: return s->keypair(pk, sk);
    case 1: return s->keypair_derand(pk, sk, sk);
    case 2: return s->enc(ct, ss, pk);
    case 3: return s->enc_derand(ct, ss, pk, coins);
    case 4: return s->dec(ss, ct, sk);
    case 5: return realcyclo_public_key_new(&public, s->id, pk, s->pk_len);
    case 6: return realcyclo_public_key_enc(public, ct, s->ct_len, ss);
    case 7: return realcyclo_public_key_enc_derand(public, ct, s->ct_len, ss, coins);
    case 8: return realcyclo_private_key_new(&private, s->id, sk);
    case 9: return realcyclo_private_key_dec(private, ss, ct, s->ct_len);
    case 10: return realcyclo_private_key_public(private, pk, s->pk_len);
    }
    abort();
}
