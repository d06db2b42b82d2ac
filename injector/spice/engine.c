#include "injector/spice/engine.h"

#include "injector/spice/ngspice.h"

#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

enum {
    DEFAULT_TIMEOUT_SECONDS = 30,
    REPORT_SECONDS = 1,
    /* ngspice leaks a little with every deck, and with some models in every run, so a worker
     * retires after this many of either. */
    LOADS_PER_WORKER = 100,
    RUNS_PER_WORKER = 400,
};

/* Heads every reply. The version, the waves or the error message follows. */
typedef struct {
    SpotStatus status;
    SpotSolverUsage usage;
    double fraction; /* above 0 if this only says how far the transient is */
} Reply;

typedef struct {
    int socket;
    double next_seconds;
} Reporter;

static void report(void *context, const char *stage, double fraction) {
    (void)stage;
    Reporter *reporter = context;
    if (fraction > 0 && fraction < 1 && spot_clock_seconds() >= reporter->next_seconds) {
        SPOT_AUTO(spot_text_free) SpotText message = {0};
        spot_text_add_bytes(&message, &(Reply){.fraction = fraction}, sizeof(Reply));
        (void)spot_message_send(reporter->socket, &message);
        reporter->next_seconds = spot_clock_seconds() + REPORT_SECONDS;
    }
}

static bool send_reply(int socket, Reply reply, const char *text, const SpotWaves *waves) {
    struct rusage usage = {0};
    getrusage(RUSAGE_SELF, &usage);
    reply.usage.peak_kib = usage.ru_maxrss;
    SPOT_AUTO(spot_text_free) SpotText message = {0};
    spot_text_add_bytes(&message, &reply, sizeof reply);
    if (text) {
        spot_text_add(&message, text);
    } else {
        spot_waves_pack(waves, &message);
    }
    bool sent = spot_message_send(socket, &message);
    return sent && reply.status == SPOT_OK;
}

/* The worker. It ends after a failure, and leaves what it holds to the system. */
static void serve(int socket, void *context) {
    (void)context;
    SpotNgspice *ngspice = NULL;
    SpotError error = {0};
    SpotText request = {0};
    Reply reply = {.status = spot_ngspice_open(&ngspice, &error)};
    bool serving =
        send_reply(socket, reply,
                   reply.status == SPOT_OK ? spot_ngspice_version(ngspice) : error.message, NULL);
    while (serving && spot_message_receive(socket, &request)) {
        const char *cursor = request.data;
        SPOT_AUTO(spot_request_free) SpotSpiceRequest transient = spot_request_unpack(&cursor);
        SPOT_AUTO(spot_waves_free) SpotWaves waves = {0};
        double before = spot_cpu_seconds();
        Reporter reporter = {socket, spot_clock_seconds() + REPORT_SECONDS};
        SpotWatcher watcher = {.progress = report, .context = &reporter};
        reply.status = spot_ngspice_run(ngspice, &transient, &watcher, &waves, &error);
        reply.usage.ngspice_seconds = spot_cpu_seconds() - before;
        serving = send_reply(socket, reply, error.message, &waves);
    }
}

SpotEngine spot_engine_new(double timeout_seconds) {
    return (SpotEngine){.timeout_seconds =
                            timeout_seconds > 0 ? timeout_seconds : DEFAULT_TIMEOUT_SECONDS};
}

static void retire_worker(SpotEngine *engine) {
    spot_child_stop(&engine->worker, 0);
    free(engine->loaded_deck);
    engine->loaded_deck = NULL;
    engine->loads = 0;
    engine->runs = 0;
}

void spot_engine_free(SpotEngine *engine) {
    retire_worker(engine);
    free(engine->version);
    engine->version = NULL;
}

/* Passes on the worker's progress until its reply comes. A reply that does not is unresolved. */
static SpotStatus receive(SpotEngine *engine, double seconds, SpotText *message, Reply *reply,
                          SpotError *error) {
    static const char stage[] = "Simulating";
    double seconds_left = seconds;
    for (size_t reports = 0;; reports++) {
        if (!spot_message_wait_on(engine->worker.socket, &seconds_left)) {
            spot_error_set(error, "ngspice gave no result within %g s", seconds);
            return SPOT_UNRESOLVED;
        }
        if (!spot_message_receive(engine->worker.socket, message)) {
            spot_error_set(error, "ngspice crashed");
            return SPOT_UNRESOLVED;
        }
        memcpy(reply, message->data, sizeof *reply);
        if (reply->fraction == 0) {
            return SPOT_OK;
        }
        if (reports == 0) {
            spot_watcher_progress(&engine->watcher, stage, 0);
        }
        spot_watcher_progress(&engine->watcher, stage, reply->fraction);
    }
}

/* On success *body points into `message`. After a failure there is no worker. */
static SpotStatus await_reply(SpotEngine *engine, double seconds, SpotText *message,
                              const char **body, SpotError *error) {
    Reply reply = {0};
    if (receive(engine, seconds, message, &reply, error) != SPOT_OK) {
        reply.status = SPOT_UNRESOLVED;
    } else {
        *body = message->data + sizeof reply;
        spot_usage_add(&engine->usage, &reply.usage);
        if (reply.status != SPOT_OK) {
            spot_error_set(error, "%s", *body);
        }
    }
    if (reply.status != SPOT_OK) {
        retire_worker(engine);
    }
    return reply.status;
}

SpotStatus spot_engine_start(SpotEngine *engine, SpotError *error) {
    SpotStatus status = engine->worker.pid != 0 ? SPOT_OK : SPOT_UNRESOLVED;
    for (int attempt = 0; attempt < 3 && status == SPOT_UNRESOLVED; attempt++) {
        SPOT_TRY(spot_child_start(&engine->worker, serve, NULL, error));
        SPOT_AUTO(spot_text_free) SpotText message = {0};
        const char *version = "";
        status = await_reply(engine, DEFAULT_TIMEOUT_SECONDS, &message, &version, error);
        free(engine->version);
        engine->version = spot_strdup(version);
    }
    return status == SPOT_OK ? SPOT_OK : SPOT_FAILED;
}

SpotStatus spot_engine_run(SpotEngine *engine, const SpotSpiceRequest *transient, SpotWaves *waves,
                           SpotError *error) {
    *waves = (SpotWaves){0};
    if (engine->loads >= LOADS_PER_WORKER || engine->runs >= RUNS_PER_WORKER) {
        retire_worker(engine);
    }
    SPOT_TRY(spot_engine_start(engine, error));
    bool loaded = engine->loaded_deck && strcmp(engine->loaded_deck, transient->deck) == 0;
    engine->runs++;
    if (!loaded) {
        free(engine->loaded_deck);
        engine->loaded_deck = spot_strdup(transient->deck);
        engine->loads++;
    }
    SPOT_AUTO(spot_text_free) SpotText message = {0};
    const char *body = "";
    spot_request_pack(transient, !loaded, &message);
    /* A worker that has gone shows in the reply. */
    (void)spot_message_send(engine->worker.socket, &message);
    SpotStatus status = await_reply(engine, engine->timeout_seconds, &message, &body, error);
    if (status == SPOT_OK) {
        *waves = spot_waves_unpack(&body);
    }
    engine->usage.transients++;
    engine->usage.failures += status != SPOT_OK;
    return status;
}
