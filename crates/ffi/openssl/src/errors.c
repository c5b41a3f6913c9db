// Errors, and the checks that raise them.
#include "provider.h"

#include <stdarg.h>

const OSSL_ITEM reason_strings[] = {
    {BAD_ARGUMENT, "bad argument"},
    {WRONG_LENGTH, "wrong length"},
    {SMALL_BUFFER, "output buffer too small"},
    {INVALID_KEY, "invalid key"},
    {INVALID_CIPHERTEXT, "invalid ciphertext"},
    {MISSING_KEY, "missing key"},
    {KEY_ALREADY_SET, "key already set"},
    {NO_RANDOMNESS, "no randomness"},
    {NO_MEMORY, "out of memory"},
    {INTERNAL_ERROR, "internal error"},
    {0, NULL},
};

int fail_at(const struct provider *provider, const char *file, int line, const char *function,
            enum reason reason, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    provider->new_error(provider->core);
    provider->set_error_debug(provider->core, file, line, function);
    provider->vset_error(provider->core, reason, format, arguments);
    va_end(arguments);
    return 0;
}

static enum reason reason_of(int status, enum reason invalid) {
    switch (status) {
    case REALCYCLO_ERROR_COEFFICIENT:
    case REALCYCLO_ERROR_LOW_ORDER:
        return invalid;
    case REALCYCLO_ERROR_RANDOM:
        return NO_RANDOMNESS;
    case REALCYCLO_ERROR_MEMORY:
        return NO_MEMORY;
    default:
        return INTERNAL_ERROR;
    }
}

int check_status(const struct provider *provider, int status, enum reason invalid) {
    if (status == REALCYCLO_OK) return 1;
    return FAIL(provider, reason_of(status, invalid), "%s", realcyclo_strerror(status));
}

int check_input(const struct provider *provider, const char *what, const void *bytes, size_t len,
                size_t right) {
    if (len != right)
        return FAIL(provider, WRONG_LENGTH, "the %s has %zu bytes instead of %zu", what, len, right);
    return bytes ? 1 : FAIL(provider, BAD_ARGUMENT, "the %s is null", what);
}

void *allocate(const struct provider *provider, size_t size) {
    void *memory = OPENSSL_zalloc(size);
    if (!memory) FAIL(provider, NO_MEMORY, "%zu bytes", size);
    return memory;
}
