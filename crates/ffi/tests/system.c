// Stands in for glibc's allocator and randomness, to make them fail and to see what is freed.

#define _GNU_SOURCE
#include "sets.h"
#include <errno.h>
#include <malloc.h>
#include <sys/syscall.h>
#include <unistd.h>

void *__libc_malloc(size_t), *__libc_memalign(size_t, size_t), __libc_free(void *);

static uint8_t pk[LONGEST], ct[LONGEST], sk[32], ss[32];
// Volatile, since the compiler assumes that malloc and free touch no variable of ours.
static volatile int allocations_left = -1, live_blocks, freed_keys, no_randomness;

static int may_allocate(void) {
    if (allocations_left == 0) return 0;
    allocations_left--;
    live_blocks++;
    return 1;
}

void *malloc(size_t len) { return may_allocate() ? __libc_malloc(len) : NULL; }

int posix_memalign(void **block, size_t alignment, size_t len) {
    return may_allocate() && (*block = __libc_memalign(alignment, len)) ? 0 : ENOMEM;
}

void free(void *block) {
    if (!block) return;
    live_blocks--;
    freed_keys += !!memmem(block, malloc_usable_size(block), sk, sizeof sk);
    __libc_free(block);
}

ssize_t getrandom(void *bytes, size_t len, unsigned flags) {
    if (!no_randomness) return syscall(SYS_getrandom, bytes, len, flags);
    errno = EIO;
    return -1;
}

static void check(const struct set *s) {
    allocations_left = 0;
    OK(s->keypair(pk, sk));
    OK(s->enc(ct, ss, pk));
    OK(s->dec(ss, ct, sk));

    // A handle is two blocks, and either may be refused.
    realcyclo_public_key *public;
    realcyclo_private_key *private;
    int blocks_before = live_blocks;
    for (int allowed = 0; allowed < 2; allowed++) {
        allocations_left = allowed;
        REFUSED(MEMORY, realcyclo_public_key_new(&public, s->id, pk, s->pk_len));
        allocations_left = allowed;
        REFUSED(MEMORY, realcyclo_private_key_new(&private, s->id, sk));
        CHECK(!public && !private);
    }
    allocations_left = -1;
    OK(realcyclo_public_key_new(&public, s->id, pk, s->pk_len));
    OK(realcyclo_private_key_new(&private, s->id, sk));

    no_randomness = 1;
    REFUSED(RANDOM, s->keypair(pk, sk));
    REFUSED(RANDOM, s->enc(ct, ss, pk));
    REFUSED(RANDOM, realcyclo_public_key_enc(public, ct, s->ct_len, ss));
    no_randomness = 0;

    realcyclo_public_key_free(public);
    realcyclo_private_key_free(private);
    CHECK(live_blocks == blocks_before && freed_keys == 0);
}

int main(void) {
    for (int i = 0; i < SET_COUNT; i++) check(&SETS[i]);
    // The control, which frees a key without wiping it.
    void (*volatile release)(void *) = free;
    release(memcpy(malloc(sizeof sk), sk, sizeof sk));
    CHECK(freed_keys == 1);
    puts("failures are reported, and freed handles hold no key");
}
