// Preloaded into the plugin. It watches for each 32 bytes of the file `watched`, and prints at the
// end how many freed blocks held them.

#include "../../../../tests/wiping/freed.c"
#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

static unsigned char watched[WATCHES][32];
static int count;

__attribute__((constructor)) static void start(void) {
    count = read(open("watched", O_RDONLY), watched, sizeof watched) / 32;
    for (int i = 0; i < count; i++) watch(i, watched[i]);
}

__attribute__((destructor)) static void report(void) {
    dprintf(STDERR_FILENO, "sightings:");
    for (int i = 0; i < count; i++) dprintf(STDERR_FILENO, " %d", sightings(i));
}
