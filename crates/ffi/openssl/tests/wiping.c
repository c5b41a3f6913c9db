// Searches each block that is freed, and the stack, for a key's seed and a shared secret.
// It replaces glibc's free, so link it with -rdynamic.
#define _GNU_SOURCE
#include "check.h"

#include <malloc.h>

#define NAME "realcyclo_hybrid1024"
enum { STACK = 256 << 10 };

static uint8_t seed[32], secret[32], ciphertext[1696];
static int searching, finds;

static void search(const void *memory, size_t len) {
    // Not memmem: its vector registers would carry the secret to the stack.
    for (const volatile uint8_t *at = memory; len >= 16; at++, len--) {
        size_t of_seed = 0, of_secret = 0;
        while (of_seed < 16 && at[of_seed] == seed[of_seed]) of_seed++;
        while (of_secret < 16 && at[of_secret] == secret[of_secret]) of_secret++;
        finds += of_seed == 16 || of_secret == 16;
    }
}

void __libc_free(void *);

void free(void *block) {
    if (searching && block) search(block, malloc_usable_size(block));
    __libc_free(block);
}

__attribute__((noinline)) static void search_stack(void) {
    uint8_t below[STACK];
    __asm__ volatile("" : "=m"(below));
    search(below, sizeof below);
}

__attribute__((noinline)) static void use_keys(void) {
    size_t len = sizeof ciphertext, secret_len = 32, seed_len = 32;
    EVP_PKEY *key = generate(NAME, 0);
    CHECK(EVP_PKEY_get_raw_private_key(key, seed, &seed_len));
    CHECK(encapsulate(key, ciphertext, &len, secret, &secret_len));
    searching = 1;
    EVP_PKEY *copy = EVP_PKEY_dup(key);
    EVP_PKEY *imported = EVP_PKEY_new_raw_private_key_ex(NULL, NAME, NULL, seed, seed_len);
    CHECK(copy && decapsulate(imported, secret, &secret_len, ciphertext, len));
    EVP_PKEY_free(key), EVP_PKEY_free(copy), EVP_PKEY_free(imported);
}

// Leaves one copy on the stack and one on the heap.
__attribute__((noinline)) static void be_careless(void) {
    uint8_t on_stack[1024], *on_heap = malloc(32);
    memcpy(on_stack, secret, 32), memcpy(on_heap, seed, 32);
    __asm__ volatile("" : : "r"(on_stack), "r"(on_heap) : "memory");
    free(on_heap);
}

int main(void) {
    load_provider();
    use_keys();
    search_stack();
    CHECK(finds == 0);
    be_careless();
    search_stack();
    CHECK(finds >= 2);
    puts("no secret was left");
}
