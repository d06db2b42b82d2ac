#include "injector/sweep/sweep.h"

#include "injector/bench/local.h"
#include "injector/sweep/confirm.h"
#include "injector/sweep/prober.h"
#include "injector/sweep/screen.h"

#include <stdlib.h>

/* The tables have lost all trust in a unit once they are wrong in one of this many experiments that
 * were checked, since some experiments there were not. */
enum { CHECKS_PER_DISAGREEMENT = 4 };

typedef struct {
    const SpotBench *bench;
    SpotSolver *solver;
    SpotSweepMethod method;
    SpotSolver *recorder; /* runs a whole memory once for each experiment; or NULL */
    SpotHints hints;
    SpotConfirmations confirmations;
    SpotText *failure;
} Sweep;

static SpotStatus search_on_tables(Sweep *sweep, SpotProber *deciding, SpotResult *result,
                                   SpotError *error) {
    SpotProber prober = *deciding;
    prober.solver = sweep->method.tables;
    SpotSearch search = spot_prober_search(&prober);
    SpotTrail screen;
    SpotStatus status = spot_search_screen(&search, &screen, error);
    result->solver = sweep->method.is_draft ? SPOT_SOLVER_DRAFT : SPOT_SOLVER_SCREENED;
    if (status == SPOT_OK && sweep->method.is_draft) {
        for (size_t i = 0; i < screen.count; i++) {
            spot_result_reach(result, i > 0 ? &screen.samples[i - 1] : NULL, &screen.samples[i]);
        }
    } else if (status == SPOT_OK) {
        int harmless = sweep->bench->injection->cut == SPOT_CUT_NONE ? search.scale.last : 0;
        search = spot_prober_search(deciding);
        status =
            spot_search_confirm(&search, &screen, harmless, &sweep->confirmations, result, error);
    }
    free(screen.samples);
    return status;
}

static SpotStatus sweep_experiment(Sweep *sweep, SpotResult *result, SpotError *error) {
    SpotTransient transient =
        spot_bench_transient(sweep->bench, &result->experiment, sweep->method.fast_bench);
    if (sweep->recorder &&
        spot_transient_localize(&transient, sweep->bench, sweep->recorder, error) != SPOT_OK) {
        spot_transient_free(&transient);
        return SPOT_FAILED;
    }
    SpotProber prober = {sweep->bench,  &result->experiment, &transient,
                         sweep->solver, sweep->failure,      false};
    SpotSearch search = spot_prober_search(&prober);
    SpotStatus status = SPOT_OK;
    if (sweep->method.tables) {
        status = search_on_tables(sweep, &prober, result, error);
    } else if (sweep->method.grid_step > 0) {
        status = spot_search_grid(&search, (int)sweep->method.grid_step, result, error);
    } else {
        status = spot_search_adaptive(&search, &sweep->hints, result, error);
    }
    spot_transient_free(&transient);
    return status;
}

static SpotStatus sweep_unit(Sweep *sweep, SpotBehaviour *unit, SpotError *error) {
    for (SpotResult *result = unit->results; result < unit->results + unit->count; result++) {
        free(result->bands);
        *result = (SpotResult){.experiment = result->experiment, .transients = result->transients};
        SPOT_TRY(sweep_experiment(sweep, result, error));
    }
    return SPOT_OK;
}

SpotStatus spot_sweep_run(const SpotBench *bench, SpotSolver *solver, SpotSweepMethod method,
                          SpotBehaviour *unit, SpotText *failure, SpotError *error) {
    Sweep sweep = {.bench = bench, .solver = solver, .method = method, .failure = failure};
    sweep.recorder = bench->macro->name ? method.tables : NULL;
    SpotStatus status = sweep_unit(&sweep, unit, error);
    solver->usage.disagreements += sweep.confirmations.disagreeing;
    if (status == SPOT_OK &&
        sweep.confirmations.disagreeing * CHECKS_PER_DISAGREEMENT > sweep.confirmations.checked) {
        sweep.method.tables = NULL;
        status = sweep_unit(&sweep, unit, error);
    }
    spot_hints_free(&sweep.hints);
    spot_confirmations_free(&sweep.confirmations);
    return status;
}
