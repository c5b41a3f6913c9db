// Key management: how keys are made, imported, read and freed.
//
// A TLS client generates a key, and reads its encoded public key. A TLS server generates only
// "parameters", which gives an empty key, and sets the client's share as its encoded public key.
#include "provider.h"

#include <string.h>
#include <strings.h>
#include <sys/random.h>

static struct key *new_key(const struct provider *provider, const struct set *set) {
    struct key *key = allocate(provider, sizeof *key);
    if (key) key->provider = provider, key->set = set;
    return key;
}

// Wipes the key, and leaves it empty.
static void clear(struct key *key) {
    realcyclo_public_key_free(key->public_handle);
    realcyclo_private_key_free(key->private_handle);
    key->public_handle = NULL, key->private_handle = NULL;
    OPENSSL_cleanse(key->seed, sizeof key->seed);
}

static void free_key(struct key *key) {
    if (key) clear(key);
    OPENSSL_free(key);
}

// Fills an empty key from the seed that stands in it.
static int expand_seed(struct key *key) {
    int status = realcyclo_private_key_new(&key->private_handle, key->set->id, key->seed);
    if (status == REALCYCLO_OK)
        status = realcyclo_private_key_public(key->private_handle, key->public_bytes,
                                              key->set->public_len);
    if (status != REALCYCLO_OK) clear(key);
    return check_status(key->provider, status, INVALID_KEY);
}

static int fill_private(struct key *key, const uint8_t *seed) {
    memcpy(key->seed, seed, sizeof key->seed);
    return expand_seed(key);
}

static int fill_public(struct key *key, const uint8_t *bytes) {
    size_t len = key->set->public_len;
    memcpy(key->public_bytes, bytes, len);
    int status = realcyclo_public_key_new(&key->public_handle, key->set->id, bytes, len);
    return check_status(key->provider, status, INVALID_KEY);
}

static int check_bytes(const struct key *key, const char *what, const OSSL_PARAM *param,
                       size_t right) {
    if (param->data_type != OSSL_PARAM_OCTET_STRING)
        return FAIL(key->provider, BAD_ARGUMENT, "the %s is not an octet string", what);
    return check_input(key->provider, what, param->data, param->data_size, right);
}

// Fills an empty key from either part, or from both if they agree. After an error it is unchanged.
static int fill(struct key *key, const OSSL_PARAM *seed, const OSSL_PARAM *public) {
    size_t public_len = key->set->public_len;
    if (is_filled(key)) return FAIL(key->provider, KEY_ALREADY_SET, "a key never changes");
    if (!seed && !public) return FAIL(key->provider, MISSING_KEY, "neither part was given");
    if (public && !check_bytes(key, "public key", public, public_len)) return 0;
    if (!seed) return fill_public(key, public->data);
    if (!check_bytes(key, "private key", seed, sizeof key->seed) || !fill_private(key, seed->data))
        return 0;
    if (!public || memcmp(public->data, key->public_bytes, public_len) == 0) return 1;
    clear(key);
    return FAIL(key->provider, INVALID_KEY, "the public key is not that of the private key");
}

static bool wants_private(int selection) { return selection & OSSL_KEYMGMT_SELECT_PRIVATE_KEY; }
static bool wants_public(int selection) { return selection & OSSL_KEYMGMT_SELECT_PUBLIC_KEY; }
static bool wants_a_key(int selection) { return selection & OSSL_KEYMGMT_SELECT_KEYPAIR; }

static int has(const struct key *key, int selection) {
    if (!key) return 0;
    if (wants_private(selection)) return key->private_handle != NULL;
    return !wants_public(selection) || is_filled(key);
}

// No key is filled without its checks.
static int validate(const struct key *key, int selection, int thoroughness) {
    return has(key, selection) || FAIL(key->provider, MISSING_KEY, "nothing to validate");
}

static int match(const struct key *a, const struct key *b, int selection) {
    if (a->set != b->set) return 0;
    if (!wants_a_key(selection)) return 1;
    return is_filled(a) && is_filled(b) &&
           memcmp(a->public_bytes, b->public_bytes, a->set->public_len) == 0;
}

static struct key *duplicate(const struct key *key, int selection) {
    struct key *copy = new_key(key->provider, key->set);
    if (!copy || !wants_a_key(selection) || !is_filled(key)) return copy;
    bool with_seed = wants_private(selection) && key->private_handle;
    if (with_seed ? fill_private(copy, key->seed) : fill_public(copy, key->public_bytes))
        return copy;
    free_key(copy);
    return NULL;
}

static const OSSL_PARAM *raw_key_params(int selection) {
    static const OSSL_PARAM parts[] = {
        OSSL_PARAM_octet_string(OSSL_PKEY_PARAM_PUB_KEY, NULL, 0),
        OSSL_PARAM_octet_string(OSSL_PKEY_PARAM_PRIV_KEY, NULL, 0),
        OSSL_PARAM_END,
    };
    return wants_a_key(selection) ? parts : NULL;
}

static int import(struct key *key, int selection, const OSSL_PARAM params[]) {
    if (!wants_a_key(selection)) return 1;
    const OSSL_PARAM *seed = OSSL_PARAM_locate_const(params, OSSL_PKEY_PARAM_PRIV_KEY);
    const OSSL_PARAM *public = OSSL_PARAM_locate_const(params, OSSL_PKEY_PARAM_PUB_KEY);
    return fill(key, wants_private(selection) ? seed : NULL, public);
}

// The parameters point into the key, so no copy of the seed is made.
static int export(struct key *key, int selection, OSSL_CALLBACK *receive, void *argument) {
    OSSL_PARAM parts[] = {OSSL_PARAM_END, OSSL_PARAM_END, OSSL_PARAM_END}, *next = parts;
    if (wants_public(selection) && is_filled(key))
        *next++ = OSSL_PARAM_construct_octet_string(OSSL_PKEY_PARAM_PUB_KEY, key->public_bytes,
                                                    key->set->public_len);
    if (wants_private(selection) && key->private_handle)
        *next++ = OSSL_PARAM_construct_octet_string(OSSL_PKEY_PARAM_PRIV_KEY, key->seed,
                                                    sizeof key->seed);
    if (wants_a_key(selection) && next == parts)
        return FAIL(key->provider, MISSING_KEY, "the key lacks the part to export");
    return receive(parts, argument);
}

static const OSSL_PARAM *gettable_params(void *provider) {
    static const OSSL_PARAM gettable[] = {
        OSSL_PARAM_int(OSSL_PKEY_PARAM_BITS, NULL),
        OSSL_PARAM_int(OSSL_PKEY_PARAM_SECURITY_BITS, NULL),
        OSSL_PARAM_int(OSSL_PKEY_PARAM_MAX_SIZE, NULL),
        OSSL_PARAM_octet_string(OSSL_PKEY_PARAM_ENCODED_PUBLIC_KEY, NULL, 0),
        OSSL_PARAM_octet_string(OSSL_PKEY_PARAM_PUB_KEY, NULL, 0),
        OSSL_PARAM_octet_string(OSSL_PKEY_PARAM_PRIV_KEY, NULL, 0),
        OSSL_PARAM_END,
    };
    return gettable;
}

static int give_number(const struct key *key, OSSL_PARAM params[], const char *name, int number) {
    OSSL_PARAM *param = OSSL_PARAM_locate(params, name);
    return !param || OSSL_PARAM_set_int(param, number) ||
           FAIL(key->provider, BAD_ARGUMENT, "%s is an integer", name);
}

// A part that the key lacks, as null `bytes`, leaves its parameter unmodified.
static int give_bytes(const struct key *key, OSSL_PARAM params[], const char *name,
                      const uint8_t *bytes, size_t len) {
    OSSL_PARAM *param = OSSL_PARAM_locate(params, name);
    if (!param || !bytes || OSSL_PARAM_set_octet_string(param, bytes, len)) return 1;
    enum reason reason = param->data_type == OSSL_PARAM_OCTET_STRING ? SMALL_BUFFER : BAD_ARGUMENT;
    return FAIL(key->provider, reason, "%s is an octet string of %zu bytes", name, len);
}

static int get_params(const struct key *key, OSSL_PARAM params[]) {
    const struct set *set = key->set;
    const uint8_t *public = is_filled(key) ? key->public_bytes : NULL;
    const uint8_t *seed = key->private_handle ? key->seed : NULL;
    return give_number(key, params, OSSL_PKEY_PARAM_BITS, set->degree) &&
           give_number(key, params, OSSL_PKEY_PARAM_SECURITY_BITS, SECURITY_BITS) &&
           give_number(key, params, OSSL_PKEY_PARAM_MAX_SIZE, (int)set->ciphertext_len) &&
           give_bytes(key, params, OSSL_PKEY_PARAM_ENCODED_PUBLIC_KEY, public, set->public_len) &&
           give_bytes(key, params, OSSL_PKEY_PARAM_PUB_KEY, public, set->public_len) &&
           give_bytes(key, params, OSSL_PKEY_PARAM_PRIV_KEY, seed, sizeof key->seed);
}

static const OSSL_PARAM *settable_params(void *provider) {
    static const OSSL_PARAM settable[] = {
        OSSL_PARAM_octet_string(OSSL_PKEY_PARAM_ENCODED_PUBLIC_KEY, NULL, 0),
        OSSL_PARAM_END,
    };
    return settable;
}

static int set_params(struct key *key, const OSSL_PARAM params[]) {
    const OSSL_PARAM *public = OSSL_PARAM_locate_const(params, OSSL_PKEY_PARAM_ENCODED_PUBLIC_KEY);
    return !public || fill(key, NULL, public);
}

struct generator {
    const struct provider *provider;
    const struct set *set;
    int selection;
};

static const OSSL_PARAM *generator_settable_params(struct generator *generator, void *provider) {
    static const OSSL_PARAM settable[] = {
        OSSL_PARAM_utf8_string(OSSL_PKEY_PARAM_GROUP_NAME, NULL, 0),
        OSSL_PARAM_END,
    };
    return settable;
}

// TLS always names the group, though the algorithm has only one.
static int generator_set_params(struct generator *generator, const OSSL_PARAM params[]) {
    const OSSL_PARAM *group = OSSL_PARAM_locate_const(params, OSSL_PKEY_PARAM_GROUP_NAME);
    char buffer[32], *name = buffer;
    if (!group) return 1;
    if (OSSL_PARAM_get_utf8_string(group, &name, sizeof buffer) &&
        strcasecmp(name, generator->set->name) == 0)
        return 1;
    return FAIL(generator->provider, BAD_ARGUMENT, "the group must be %s", generator->set->name);
}

// A key has no parameters to pass on, but OpenSSL refuses a template without this call.
static int generator_set_template(struct generator *generator, struct key *template) { return 1; }

static void free_generator(struct generator *generator) { OPENSSL_free(generator); }

static struct generator *new_generator(const struct provider *provider, const struct set *set,
                                       int selection, const OSSL_PARAM params[]) {
    struct generator *generator = allocate(provider, sizeof *generator);
    if (!generator) return NULL;
    *generator = (struct generator){provider, set, selection};
    if (generator_set_params(generator, params)) return generator;
    free_generator(generator);
    return NULL;
}

static struct key *generate(struct generator *generator, OSSL_CALLBACK *progress, void *argument) {
    struct key *key = new_key(generator->provider, generator->set);
    if (!key || !wants_a_key(generator->selection)) return key;
    int status = getentropy(key->seed, sizeof key->seed) ? REALCYCLO_ERROR_RANDOM : REALCYCLO_OK;
    if (check_status(key->provider, status, INVALID_KEY) && expand_seed(key)) return key;
    free_key(key);
    return NULL;
}

// OpenSSL tells a constructor nothing of its algorithm, so each set has its own.
#define KEY_FUNCTIONS(set)                                                                         \
    static struct key *set##_key(const struct provider *provider) {                                \
        return new_key(provider, &set);                                                            \
    }                                                                                              \
    static struct generator *set##_generator(const struct provider *provider, int selection,       \
                                             const OSSL_PARAM params[]) {                          \
        return new_generator(provider, &set, selection, params);                                   \
    }                                                                                              \
    const OSSL_DISPATCH set##_key_functions[] = {                                                  \
        DISPATCH(KEYMGMT_NEW, set##_key),                                                          \
        DISPATCH(KEYMGMT_FREE, free_key),                                                          \
        DISPATCH(KEYMGMT_HAS, has),                                                                \
        DISPATCH(KEYMGMT_VALIDATE, validate),                                                      \
        DISPATCH(KEYMGMT_MATCH, match),                                                            \
        DISPATCH(KEYMGMT_DUP, duplicate),                                                          \
        DISPATCH(KEYMGMT_IMPORT, import),                                                          \
        DISPATCH(KEYMGMT_IMPORT_TYPES, raw_key_params),                                            \
        DISPATCH(KEYMGMT_EXPORT, export),                                                          \
        DISPATCH(KEYMGMT_EXPORT_TYPES, raw_key_params),                                            \
        DISPATCH(KEYMGMT_GET_PARAMS, get_params),                                                  \
        DISPATCH(KEYMGMT_GETTABLE_PARAMS, gettable_params),                                        \
        DISPATCH(KEYMGMT_SET_PARAMS, set_params),                                                  \
        DISPATCH(KEYMGMT_SETTABLE_PARAMS, settable_params),                                        \
        DISPATCH(KEYMGMT_GEN_INIT, set##_generator),                                               \
        DISPATCH(KEYMGMT_GEN_SET_PARAMS, generator_set_params),                                    \
        DISPATCH(KEYMGMT_GEN_SETTABLE_PARAMS, generator_settable_params),                          \
        DISPATCH(KEYMGMT_GEN_SET_TEMPLATE, generator_set_template),                                \
        DISPATCH(KEYMGMT_GEN, generate),                                                           \
        DISPATCH(KEYMGMT_GEN_CLEANUP, free_generator),                                             \
        {0},                                                                                       \
    }

KEY_FUNCTIONS(hybrid768);
KEY_FUNCTIONS(hybrid1024);
