// Makes each call in a thread that has been cancelled. The call must finish, and the request last.
// With an argument, the kernel seems to lack getrandom, so the library reads /dev/urandom.

#define _GNU_SOURCE
#include "calls.h"
#include <errno.h>
#include <pthread.h>
#include <sys/syscall.h>
#include <unistd.h>

static int without_getrandom, requests_for_randomness;

// A cancellation point, as glibc's is.
ssize_t getrandom(void *bytes, size_t len, unsigned flags) {
    requests_for_randomness++;
    pthread_testcancel();
    if (!without_getrandom) return syscall(SYS_getrandom, bytes, len, flags);
    errno = ENOSYS;
    return -1;
}

struct trial {
    int call, state, status;
};

static void *run(void *argument) {
    struct trial *trial = argument;
    pthread_setcancelstate(trial->state, NULL);
    pthread_cancel(pthread_self());
    trial->status = call(trial->call);
    pthread_testcancel();
    return NULL;
}

int main(int argc, char **argv) {
    (void)argv;
    without_getrandom = argc > 1;
    const int states[] = {PTHREAD_CANCEL_ENABLE, PTHREAD_CANCEL_DISABLE};
    for (int i = 0; i < 2; i++)
        for (s = SETS; s < SETS + SET_COUNT; s++)
            for (int which = 0; which < CALLS; which++) {
                struct trial trial = {which, states[i], REALCYCLO_ERROR_INTERNAL};
                pthread_t thread;
                void *result;
                CHECK(!pthread_create(&thread, NULL, run, &trial) && !pthread_join(thread, &result));
                OK(trial.status);
                CHECK(result == (states[i] == PTHREAD_CANCEL_ENABLE ? PTHREAD_CANCELED : NULL));
            }
    CHECK(without_getrandom ? requests_for_randomness == 1 : requests_for_randomness > 1);
    puts("a cancellation waits for the call to end");
}
