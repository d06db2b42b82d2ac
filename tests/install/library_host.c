/* An awkward host for libspotfp: it takes its locale from the environment, reaps its own children,
 * has a fast timer and an exit handler, and calls from two threads at once. It prints results as
 * the program's CSV, for test_library.sh to compare.
 *   library_host COLUMN,... JOB ARGUMENT [ARGUMENT] */
#include <spotfp.h>

#include <assert.h>
#include <locale.h>
#include <math.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <unistd.h>

typedef struct {
    const char *job;
    const char *first;
    const char *second;
    double share;
    SpotfpResult *result;
} Call;

static pid_t host;
static char half[8]; /* 0.5 in the host's locale */

static void check_locale(void) {
    char text[sizeof half];
    snprintf(text, sizeof text, "%.1f", 0.5);
    assert(strcmp(text, half) == 0);
}

static void on_tick(int number) {
    (void)number;
    if (getpid() != host) {
        _exit(9);
    }
}

static void on_end(void) {
    fputs("host ended\n", stderr);
}

static void on_progress(void *context, const char *stage, double share) {
    assert(stage[0] != '\0');
    check_locale();
    ((Call *)context)->share = share;
}

static void *make_call(void *context) {
    Call *call = context;
    if (strcmp(call->job, "campaign") == 0) {
        call->result =
            spotfp_campaign_run(call->first, call->second, "SB1", 1, 2, on_progress, call);
        assert(spotfp_result_rows(call->result) == 0 || call->share == 1);
    } else if (strcmp(call->job, "read") == 0) {
        call->result = spotfp_catalog_read(call->first);
    } else if (strcmp(call->job, "essential") == 0) {
        call->result = spotfp_catalog_essential(call->first);
    } else if (strcmp(call->job, "mismatch") == 0) {
        call->result = spotfp_mismatch_read(call->first);
    } else if (strcmp(call->job, "stress") == 0) {
        call->result = spotfp_simulate_stress(call->first, call->second);
    } else if (strcmp(call->job, "diagnose") == 0) {
        call->result = spotfp_diagnose(call->first, "March C-", call->second, 8, 2, 4);
    } else if (strcmp(call->job, "parse") == 0) {
        call->result = spotfp_primitive_parse(call->first);
    } else if (strcmp(call->job, "faults") == 0) {
        call->result = spotfp_simulate_faults(call->first, call->second);
    } else {
        call->result = spotfp_simulate_catalog(call->first, call->second);
    }
    check_locale();
    return NULL;
}

static void print_row(const SpotfpResult *result, size_t row, const char *columns) {
    char *copy = strdup(columns);
    for (char *rest = copy; rest;) {
        const char *column = strsep(&rest, ",");
        const char *text = spotfp_result_text(result, row, column);
        assert(text);
        printf("%s%s", text, rest ? "," : "\n");
        if (strncmp(column, "r_", 2) == 0) {
            locale_t plain = newlocale(LC_ALL_MASK, "C", NULL);
            assert(spotfp_result_number(result, row, column) == strtod_l(text, NULL, plain));
            freelocale(plain);
        }
    }
    free(copy);
}

static void be_awkward(void) {
    host = getpid();
    setlocale(LC_ALL, "");
    snprintf(half, sizeof half, "%.1f", 0.5);
    fprintf(stderr, "half is %s\n", half);
    atexit(on_end);
    signal(SIGCHLD, SIG_IGN);
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = on_tick}, NULL);
    setitimer(ITIMER_REAL, &(struct itimerval){{0, 2000}, {0, 2000}}, NULL);
}

int main(int argc, char **argv) {
    assert(argc >= 4);
    be_awkward();
    printf("%s\n", argv[1]); /* stays in the buffer across the forks */
    Call call = {argv[2], argv[3], argv[4], 0, NULL};
    Call twin = call;
    twin.first = strcmp(call.job, "campaign") == 0 ? "twin" : call.first;
    pthread_t thread;
    int refused = pthread_create(&thread, NULL, make_call, &twin);
    assert(!refused);
    make_call(&call);
    pthread_join(thread, NULL);
    setitimer(ITIMER_REAL, &(struct itimerval){{0, 0}, {0, 0}}, NULL);

    size_t rows = spotfp_result_rows(call.result);
    assert(rows == spotfp_result_rows(twin.result));
    assert(!spotfp_result_text(call.result, rows, "fp"));
    assert(!spotfp_result_text(call.result, 0, "no such column"));
    assert(isnan(spotfp_result_number(call.result, 0, "fp")));
    for (size_t row = 0; row < rows; row++) {
        print_row(call.result, row, argv[1]);
    }
    fprintf(stderr, "%s\n", spotfp_result_message(call.result));
    int status = (int)spotfp_result_status(call.result);
    spotfp_result_free(call.result);
    spotfp_result_free(twin.result);
    spotfp_result_free(NULL);
    return status;
}
