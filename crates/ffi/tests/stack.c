// Runs each call on a painted stack, to measure its depth and to search what it leaves for secrets.

#define _GNU_SOURCE
#include "calls.h"
#include <pthread.h>

enum { STACK = 1 << 20, BUDGET = 80 << 10, PAINT = 0xa5 };

static _Alignas(4096) uint8_t stack[STACK];

static int call_or_control(int which) {
    if (which < CALLS) return call(which);
    // The control, which leaves a secret behind.
    volatile uint8_t careless[4096];
    for (size_t i = 0; i < sizeof careless; i++) careless[i] = ss[i % 32];
    return REALCYCLO_OK;
}

struct trial {
    int call, leaks;
    size_t depth;
};

// The stack is examined from a copy, made at once: a thread's exit would overwrite some of it.
static uint8_t left[STACK];

static void *run(void *argument) {
    struct trial *trial = argument;
    int status = call_or_control(trial->call);
    for (size_t i = 0; i < STACK; i++) left[i] = ((volatile uint8_t *)stack)[i];
    OK(status);
    size_t lowest = 0;
    while (left[lowest] == PAINT) lowest++;
    trial->depth = (uintptr_t)&status - (uintptr_t)&stack[lowest];
    return NULL;
}

static struct trial on_painted_stack(int which) {
    struct trial trial = {which, 0, 0};
    pthread_attr_t attributes;
    pthread_t thread;
    memset(stack, PAINT, STACK);
    CHECK(!pthread_attr_init(&attributes) && !pthread_attr_setstack(&attributes, stack, STACK));
    CHECK(!pthread_create(&thread, &attributes, run, &trial) && !pthread_join(thread, NULL));
    CHECK(!pthread_attr_destroy(&attributes));
    const uint8_t *secrets[] = {sk, coins, ss};
    for (int i = 0; i < 3; i++)
        for (int at = 0; at < 32; at += 8) trial.leaks |= !!memmem(left, STACK, secrets[i] + at, 8);
    return trial;
}

int main(void) {
    // Any random bytes will do, but zeros would match a wiped stack.
    OK(realcyclo_kem512_keypair(pk, coins));
    OK(realcyclo_kem512_keypair(pk, ss));
    for (s = SETS; s < SETS + SET_COUNT; s++) {
        size_t deepest = 0;
        for (int which = 0; which < CALLS; which++) {
            struct trial trial = on_painted_stack(which);
            if (trial.leaks) fprintf(stderr, "%s: call %d leaves a secret\n", s->name, which);
            CHECK(!trial.leaks);
            if (trial.depth > deepest) deepest = trial.depth;
        }
        printf("%-10s takes %zu bytes at most, and leaves no secret\n", s->name, deepest);
        CHECK(deepest <= BUDGET);
        realcyclo_public_key_free(public);
        realcyclo_private_key_free(private);
    }
    CHECK(on_painted_stack(CALLS).leaks);
}
