// Full TLS 1.3 handshakes in memory, each of which must end on its group. It prints each group's
// median time for both sides together, and its ratio to the first group's.
//
// usage: handshakes COUNT GROUP...
//
// The groups take turns, so that a change in the machine's speed touches all alike.
#include "check.h"

#include <openssl/ssl.h>
#include <strings.h>
#include <time.h>

struct group {
    const char *name;
    SSL_CTX *client, *server;
    double *microseconds;
};

static X509 *certificate_of(EVP_PKEY *key) {
    X509 *certificate = X509_new();
    X509_gmtime_adj(X509_getm_notBefore(certificate), 0);
    X509_gmtime_adj(X509_getm_notAfter(certificate), 3600);
    CHECK(X509_set_pubkey(certificate, key) && X509_sign(certificate, key, EVP_sha256()));
    return certificate;
}

static SSL_CTX *context_for(const char *group) {
    SSL_CTX *context = SSL_CTX_new(TLS_method());
    CHECK(context && SSL_CTX_set1_groups_list(context, group));
    CHECK(SSL_CTX_set_min_proto_version(context, TLS1_3_VERSION));
    CHECK(SSL_CTX_set_num_tickets(context, 0));
    return context;
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec * 1e6 + time.tv_nsec / 1e3;
}

static void check_group(SSL *peer, const char *name) {
    const char *agreed = SSL_group_to_name(peer, SSL_get_negotiated_group(peer));
    CHECK(agreed && !strcasecmp(agreed, name));
}

static double time_handshake(const struct group *group) {
    double start = now();
    SSL *client = SSL_new(group->client), *server = SSL_new(group->server);
    BIO *client_end, *server_end;
    CHECK(BIO_new_bio_pair(&client_end, 0, &server_end, 0));
    SSL_set_bio(client, client_end, client_end);
    SSL_set_bio(server, server_end, server_end);
    CHECK(SSL_get_error(client, SSL_connect(client)) == SSL_ERROR_WANT_READ);
    CHECK(SSL_get_error(server, SSL_accept(server)) == SSL_ERROR_WANT_READ);
    CHECK(SSL_connect(client) == 1 && SSL_accept(server) == 1);
    check_group(client, group->name), check_group(server, group->name);
    SSL_free(client), SSL_free(server);
    return now() - start;
}

static int ascending(const void *a, const void *b) {
    double x = *(const double *)a, y = *(const double *)b;
    return (x > y) - (x < y);
}

int main(int argc, char **argv) {
    CHECK(argc > 2 && atoi(argv[1]) > 0);
    int count = atoi(argv[1]), group_count = argc - 2;
    OSSL_PROVIDER *provider = load_provider();
    EVP_PKEY *key = EVP_PKEY_Q_keygen(NULL, NULL, "EC", "P-256");
    X509 *certificate = certificate_of(key);
    struct group groups[group_count], *end = groups + group_count;
    for (int i = 0; i < group_count; i++) {
        const char *name = argv[2 + i];
        double *microseconds = calloc(count, sizeof(double));
        groups[i] = (struct group){name, context_for(name), context_for(name), microseconds};
        CHECK(SSL_CTX_use_cert_and_key(groups[i].server, certificate, key, NULL, 1));
    }
    for (int turn = 0; turn < count; turn++)
        for (struct group *group = groups; group < end; group++)
            group->microseconds[turn] = time_handshake(group);

    puts(OpenSSL_version(OPENSSL_VERSION));
    double first = 0;
    for (struct group *group = groups; group < end; group++) {
        qsort(group->microseconds, count, sizeof(double), ascending);
        double median = group->microseconds[count / 2];
        if (group == groups) first = median;
        printf("%-22s %8.0f us  %.2f\n", group->name, median, median / first);
        SSL_CTX_free(group->client), SSL_CTX_free(group->server);
        free(group->microseconds);
    }
    X509_free(certificate), EVP_PKEY_free(key);
    OSSL_PROVIDER_unload(provider);
}
