// Replaces glibc's `free` and `realloc`, to search each block as a program gives it up.
// The C test includes this file. The tests of Python and the age plugin preload it.

#define _GNU_SOURCE
#include <malloc.h>
#include <stdlib.h>
#include <string.h>

void __libc_free(void *block);

enum { WATCHES = 8, PIECE = 16 };

// Volatile, since glibc tells the compiler that `free` changes nothing in the caller's file.
static volatile struct {
    const unsigned char *bytes;
    int sightings;
} watches[WATCHES];

// From now on, counts the blocks that hold either half of these 32 bytes. Null ends the watch.
void watch(int slot, const unsigned char *bytes) {
    watches[slot].bytes = bytes;
    watches[slot].sightings = 0;
}

int sightings(int slot) { return watches[slot].sightings; }

void free(void *block) {
    size_t size = malloc_usable_size(block);
    for (int i = 0; i < WATCHES && size != 0; i++) {
        const unsigned char *bytes = watches[i].bytes;
        if (bytes && (memmem(block, size, bytes, PIECE) || memmem(block, size, bytes + PIECE, PIECE)))
            watches[i].sightings++;
    }
    // A block that is used again must not inherit a sighting.
    if (size != 0) explicit_bzero(block, size);
    __libc_free(block);
}

// It always moves, so that growth leaves its old block behind.
void *realloc(void *block, size_t size) {
    size_t old = malloc_usable_size(block);
    void *moved = malloc(size);
    if (moved && block) {
        memcpy(moved, block, old < size ? old : size);
        free(block);
    }
    return moved;
}
