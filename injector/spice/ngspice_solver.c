#include "injector/spice/ngspice_solver.h"

#include "fp_db/network/compiled.h"
#include "injector/osdi/binding.h"
#include "injector/spice/deck.h"
#include "injector/spice/engine.h"

#include <assert.h>
#include <stdlib.h>

typedef struct {
    SpotSolver solver;
    SpotEngine engine;
    const SpotNetwork *network;
    const SpotAnalysis *analysis;
    SpotSpiceRequest requests[SPOT_SAFETY_LEVELS]; /* each without a deck until it is needed */
    bool shifted;                                  /* they have the thresholds of one run */
} Ngspice;

static void forget_requests(Ngspice *ngspice) {
    for (size_t i = 0; i < SPOT_SAFETY_LEVELS; i++) {
        spot_request_free(&ngspice->requests[i]);
    }
}

static SpotStatus load(SpotSolver *solver, const SpotNetwork *network, const SpotAnalysis *analysis,
                       SpotError *error) {
    Ngspice *ngspice = (Ngspice *)solver;
    SPOT_TRY(spot_network_check_modules(network, error));
    forget_requests(ngspice);
    ngspice->network = network;
    ngspice->analysis = analysis;
    return SPOT_OK;
}

static SpotStatus check_shifts(const SpotNetwork *network, const double *volts, SpotError *error) {
    for (size_t i = 0; volts && i < network->device_count; i++) {
        const SpotNetworkDevice *device = &network->devices[i];
        if (volts[i] != 0 && spot_part_is_transistor(device->kind) &&
            !spot_model_threshold_handle(&network->models[device->model]).name) {
            spot_error_set(error,
                           "thresholds cannot be shifted in the compiled model %s; among "
                           "compiled models, only PSP and BSIM-CMG allow that",
                           network->models[device->model].compiled);
            return SPOT_UNRESOLVED;
        }
    }
    return SPOT_OK;
}

/* The first settings get a second try: a worker that was killed from outside must not change the
 * result. */
static SpotStatus run_one(Ngspice *ngspice, SpotRunValues values, SpotWaves *waves,
                          SpotError *error) {
    SpotStatus status = SPOT_UNRESOLVED;
    SPOT_AUTO(spot_error_clear) SpotError cause = {0};
    SPOT_TRY(check_shifts(ngspice->network, values.threshold_volts, error));
    if (values.threshold_volts || ngspice->shifted) {
        forget_requests(ngspice);
    }
    ngspice->shifted = values.threshold_volts != NULL;
    for (size_t attempt = 0; attempt <= SPOT_SAFETY_LEVELS && status == SPOT_UNRESOLVED;
         attempt++) {
        size_t safety = attempt > 0 ? attempt - 1 : 0;
        SpotSpiceRequest *request = &ngspice->requests[safety];
        if (!request->deck) {
            *request = spot_deck_request(ngspice->network, ngspice->analysis,
                                         values.threshold_volts, safety);
        }
        request->ohms = spot_network_has_defect(ngspice->network) ? values.defect_ohms : 0;
        status = spot_engine_run(&ngspice->engine, request, waves, &cause);
    }
    if (status != SPOT_OK) {
        spot_error_set(error, "%s", cause.message);
    }
    return status;
}

static SpotStatus run(SpotSolver *solver, const SpotRunValues *values, size_t count,
                      SpotWaves *waves, SpotStatus *statuses, SpotError *error) {
    Ngspice *ngspice = (Ngspice *)solver;
    assert(ngspice->network);
    bool works = true;
    ngspice->engine.watcher = solver->watcher;
    for (size_t i = 0; i < count; i++) {
        waves[i] = (SpotWaves){0};
        statuses[i] = works ? run_one(ngspice, values[i], &waves[i], error) : SPOT_FAILED;
        works = statuses[i] != SPOT_FAILED;
    }
    spot_usage_add(&solver->usage, &ngspice->engine.usage);
    ngspice->engine.usage = (SpotSolverUsage){0};
    return works ? SPOT_OK : SPOT_FAILED;
}

static void release(SpotSolver *solver) {
    forget_requests((Ngspice *)solver);
    spot_engine_free(&((Ngspice *)solver)->engine);
    free(solver);
}

SpotSolver *spot_ngspice_solver_new(double timeout_seconds) {
    Ngspice *ngspice = spot_alloc(1, sizeof *ngspice);
    ngspice->solver = (SpotSolver){.load = load, .run = run, .free = release};
    ngspice->engine = spot_engine_new(timeout_seconds);
    return &ngspice->solver;
}

SpotStatus spot_ngspice_solver_version(SpotSolver *solver, const char **version, SpotError *error) {
    assert(solver->run == run);
    SpotEngine *engine = &((Ngspice *)solver)->engine;
    SpotStatus status = spot_engine_start(engine, error);
    *version = status == SPOT_OK ? engine->version : "";
    return status;
}
