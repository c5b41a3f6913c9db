// An OpenSSL provider for the hybrids of RealCyclo-KEM and X25519: its entry point, its algorithms
// and its TLS groups. The scheme is new and unaudited.
#include "provider.h"

#include <openssl/prov_ssl.h>
#include <strings.h>

const struct set hybrid768 = {
    .name = HYBRID768_NAME,
    .id = REALCYCLO_HYBRID768,
    .degree = 768,
    .code_point = 0xfec3,
    .public_len = REALCYCLO_HYBRID768_PUBLICKEYBYTES,
    .ciphertext_len = REALCYCLO_HYBRID768_CIPHERTEXTBYTES,
};

const struct set hybrid1024 = {
    .name = HYBRID1024_NAME,
    .id = REALCYCLO_HYBRID1024,
    .degree = 1024,
    .code_point = 0xfec4,
    .public_len = REALCYCLO_HYBRID1024_PUBLICKEYBYTES,
    .ciphertext_len = REALCYCLO_HYBRID1024_CIPHERTEXTBYTES,
};

#define ALGORITHM(name, functions) {name, "provider=realcyclo", functions, NULL}

static const OSSL_ALGORITHM *query_operation(void *provider, int operation, int *no_cache) {
    static const OSSL_ALGORITHM keys[] = {
        ALGORITHM(HYBRID768_NAME, hybrid768_key_functions),
        ALGORITHM(HYBRID1024_NAME, hybrid1024_key_functions),
        {0},
    };
    static const OSSL_ALGORITHM kems[] = {
        ALGORITHM(HYBRID768_NAME, kem_functions),
        ALGORITHM(HYBRID1024_NAME, kem_functions),
        {0},
    };
    *no_cache = 0;
    return operation == OSSL_OP_KEYMGMT ? keys : operation == OSSL_OP_KEM ? kems : NULL;
}

static int declare_group(const struct set *set, OSSL_CALLBACK *declare, void *argument) {
    char *name = (char *)set->name; // OpenSSL only reads it.
    unsigned int code_point = set->code_point, bits = SECURITY_BITS, is_kem = 1;
    int tls13 = TLS1_3_VERSION, unlimited = 0, never = -1;
    const OSSL_PARAM group[] = {
        OSSL_PARAM_construct_utf8_string(OSSL_CAPABILITY_TLS_GROUP_NAME, name, 0),
        OSSL_PARAM_construct_utf8_string(OSSL_CAPABILITY_TLS_GROUP_NAME_INTERNAL, name, 0),
        OSSL_PARAM_construct_utf8_string(OSSL_CAPABILITY_TLS_GROUP_ALG, name, 0),
        OSSL_PARAM_uint(OSSL_CAPABILITY_TLS_GROUP_ID, &code_point),
        OSSL_PARAM_uint(OSSL_CAPABILITY_TLS_GROUP_SECURITY_BITS, &bits),
        OSSL_PARAM_uint(OSSL_CAPABILITY_TLS_GROUP_IS_KEM, &is_kem),
        OSSL_PARAM_int(OSSL_CAPABILITY_TLS_GROUP_MIN_TLS, &tls13),
        OSSL_PARAM_int(OSSL_CAPABILITY_TLS_GROUP_MAX_TLS, &unlimited),
        OSSL_PARAM_int(OSSL_CAPABILITY_TLS_GROUP_MIN_DTLS, &never),
        OSSL_PARAM_int(OSSL_CAPABILITY_TLS_GROUP_MAX_DTLS, &never),
        OSSL_PARAM_END,
    };
    return declare(group, argument);
}

static int get_capabilities(void *provider, const char *capability, OSSL_CALLBACK *declare,
                            void *argument) {
    if (strcasecmp(capability, "TLS-GROUP") != 0) return 0;
    return declare_group(&hybrid768, declare, argument) &&
           declare_group(&hybrid1024, declare, argument);
}

static const OSSL_PARAM *gettable_params(void *provider) {
    static const OSSL_PARAM gettable[] = {
        OSSL_PARAM_utf8_ptr(OSSL_PROV_PARAM_NAME, NULL, 0),
        OSSL_PARAM_utf8_ptr(OSSL_PROV_PARAM_VERSION, NULL, 0),
        OSSL_PARAM_utf8_ptr(OSSL_PROV_PARAM_BUILDINFO, NULL, 0),
        OSSL_PARAM_int(OSSL_PROV_PARAM_STATUS, NULL),
        OSSL_PARAM_END,
    };
    return gettable;
}

static int give_text(OSSL_PARAM params[], const char *name, const char *text) {
    OSSL_PARAM *param = OSSL_PARAM_locate(params, name);
    return !param || OSSL_PARAM_set_utf8_ptr(param, text);
}

static int get_params(void *provider, OSSL_PARAM params[]) {
    OSSL_PARAM *status = OSSL_PARAM_locate(params, OSSL_PROV_PARAM_STATUS);
    return give_text(params, OSSL_PROV_PARAM_NAME, "RealCyclo hybrids (new and unaudited)") &&
           give_text(params, OSSL_PROV_PARAM_VERSION, REALCYCLO_PROVIDER_VERSION) &&
           give_text(params, OSSL_PROV_PARAM_BUILDINFO, "for " OPENSSL_VERSION_TEXT) &&
           (!status || OSSL_PARAM_set_int(status, 1));
}

static const OSSL_ITEM *get_reason_strings(void *provider) { return reason_strings; }

static void teardown(void *provider) { OPENSSL_free(provider); }

int OSSL_provider_init(const OSSL_CORE_HANDLE *core, const OSSL_DISPATCH *in,
                       const OSSL_DISPATCH **out, void **context) {
    static const OSSL_DISPATCH functions[] = {
        DISPATCH(PROVIDER_QUERY_OPERATION, query_operation),
        DISPATCH(PROVIDER_GET_CAPABILITIES, get_capabilities),
        DISPATCH(PROVIDER_GETTABLE_PARAMS, gettable_params),
        DISPATCH(PROVIDER_GET_PARAMS, get_params),
        DISPATCH(PROVIDER_GET_REASON_STRINGS, get_reason_strings),
        DISPATCH(PROVIDER_TEARDOWN, teardown),
        {0},
    };
    struct provider provider = {.core = core};
    for (; in->function_id != 0; in++) {
        if (in->function_id == OSSL_FUNC_CORE_NEW_ERROR)
            provider.new_error = OSSL_FUNC_core_new_error(in);
        if (in->function_id == OSSL_FUNC_CORE_SET_ERROR_DEBUG)
            provider.set_error_debug = OSSL_FUNC_core_set_error_debug(in);
        if (in->function_id == OSSL_FUNC_CORE_VSET_ERROR)
            provider.vset_error = OSSL_FUNC_core_vset_error(in);
    }
    if (!provider.new_error || !provider.set_error_debug || !provider.vset_error) return 0;
    *out = functions;
    *context = OPENSSL_memdup(&provider, sizeof provider);
    return *context != NULL;
}
