#include "injector/sweep/sweep.h"

#include "fp_db/behaviour/history.h"
#include "injector/bench/local.h"
#include "injector/sweep/condition.h"
#include "injector/sweep/confirm.h"
#include "injector/sweep/prober.h"
#include "injector/sweep/screen.h"
#include "injector/sweep/timing.h"
#include "injector/sweep/twin.h"

#include <stdlib.h>

/* The tables have lost all trust in a unit once they are wrong in one of this many experiments that
 * were checked, since some experiments there were not. */
enum { CHECKS_PER_DISAGREEMENT = 4 };

typedef struct {
    const SpotBench *bench;
    SpotSolver *solver;
    SpotSweepMethod method;
    SpotSolver *recorder;           /* runs a whole memory once for each experiment; or NULL */
    SpotBenchSymmetries symmetries; /* none for a grid, which is the plain way */
    SpotResult screen;              /* the bands of the latest search on tables */
    SpotSweepHints hints;
    SpotConfirmations confirmations;
    SpotText *failure;
} Sweep;

/* A burst without a lead says only what its first cycle does not. Two boundaries that are at most
 * this many steps apart are one, and repeating the cycle has not moved it. */
enum { SAME_BOUNDARY_POINTS = 2 };

static bool is_plain_burst(const SpotExperiment *experiment) {
    return experiment->sequel == SPOT_SEQUEL_BURST && !spot_experiment_has_lead(experiment);
}

static bool is_news(const SpotOutcome *outcome) {
    return outcome->unresolved || outcome->onset > 1 || outcome->ends != 0;
}

/* Returns whether any band is left that has something to say. */
static bool keep_news(const SpotPorts *ports, SpotResult *result) {
    SpotOutcome good = spot_experiment_expected(ports, &result->experiment);
    SpotBand *bands = result->bands;
    size_t count = result->band_count;
    bool has_news = false;
    result->bands = NULL;
    result->band_count = 0;
    for (size_t first = 0, end = 1; first < count; first = end++) {
        bool is_kept = is_news(&bands[first].outcome);
        while (is_kept && end < count && is_news(&bands[end].outcome)) {
            end++;
        }
        is_kept = is_kept && (bands[end - 1].last - bands[first].first >= SAME_BOUNDARY_POINTS ||
                              first == 0 || end == count || bands[first].outcome.unresolved);
        for (size_t i = first; i < end; i++) {
            spot_result_extend(result, bands[i].last, is_kept ? &bands[i].outcome : &good);
        }
        has_news = has_news || is_kept;
    }
    free(bands);
    return has_news;
}

/* No clock runs in a hold, and a whole memory is too dear to run again. */
static SpotStatus check_condition(const Sweep *sweep, SpotProber deciding, SpotSolver *solver,
                                  const SpotResult *searched, SpotResult *result,
                                  SpotError *error) {
    const SpotExperiment *experiment = &result->experiment;
    if (result->band_count < 2 || experiment->depth == 0 ||
        experiment->sequel == SPOT_SEQUEL_HOLD || sweep->bench->macro->name) {
        return SPOT_OK;
    }
    SpotCatalogCorner corner = *sweep->bench->corner;
    corner.clock_speed = spot_corner_clock_speed(&corner) * SPOT_NUDGED_CLOCK;
    SpotBench bench = *sweep->bench;
    bench.corner = &corner;
    SPOT_AUTO(spot_transient_free)
    SpotTransient transient = spot_bench_transient(&bench, experiment, sweep->method.fast_bench);
    SPOT_AUTO(spot_text_free) SpotText ignored = {0};
    SpotProber prober = {.bench = &bench,
                         .experiment = experiment,
                         .transient = &transient,
                         .solver = solver,
                         .failure = &ignored,
                         .decides = solver == sweep->solver,
                         .ends_early = sweep->method.fast_bench};
    SpotSearch search = spot_prober_search(&prober);
    size_t on_tables = 0;
    SPOT_TRY(spot_search_condition(&search, searched, result,
                                   solver == sweep->solver ? &result->transients : &on_tables,
                                   error));
    deciding.loaded = false;
    search = spot_prober_search(&deciding);
    return spot_search_settle(&search, result, error);
}

/* `searched` has the screen's bands. */
static SpotStatus confirm(Sweep *sweep, SpotProber deciding, SpotTrail *screen,
                          SpotResult *searched, SpotResult *result, SpotError *error) {
    SpotTransient untimed = spot_timing_cut(&result->experiment, deciding.transient);
    deciding.transient = &untimed;
    deciding.drops_timing = true;
    SpotSearch search = spot_prober_search(&deciding);
    int harmless = sweep->bench->injection->cut == SPOT_CUT_NONE ? search.scale.last : 0;
    bool has_timing = sweep->bench->footprint.remembers;
    for (size_t i = 0; i < screen->count; i++) {
        spot_timing_drop(&result->experiment, &screen->samples[i].outcome);
    }
    SPOT_TRY(spot_search_confirm(&search, screen, harmless, &sweep->confirmations, result, error));
    if (is_plain_burst(&result->experiment)) {
        keep_news(sweep->bench->ports, result);
    } else if (has_timing) {
        spot_timing_take(sweep->bench->ports, searched, result);
    }
    return check_condition(sweep, deciding, sweep->method.tables, searched, result, error);
}

/* A burst is dear in the deciding solver, which runs it only where the screen shows history. */
static SpotStatus search_on_tables(Sweep *sweep, const SpotProber *deciding, SpotResult *result,
                                   SpotError *error) {
    SpotProber prober = *deciding;
    prober.solver = sweep->method.tables;
    prober.decides = false;
    SpotSearch search = spot_prober_search(&prober);
    SpotTrail screen;
    SpotStatus status = spot_search_screen(&search, &screen, error);
    result->solver = sweep->method.is_draft ? SPOT_SOLVER_DRAFT : SPOT_SOLVER_SCREENED;
    free(sweep->screen.bands);
    sweep->screen = (SpotResult){.experiment = result->experiment};
    for (size_t i = 0; status == SPOT_OK && i < screen.count; i++) {
        const SpotSample *low = i > 0 ? &screen.samples[i - 1] : NULL;
        spot_result_reach(result, low, &screen.samples[i]);
        spot_result_reach(&sweep->screen, low, &screen.samples[i]);
    }
    bool has_news = !is_plain_burst(&result->experiment) || keep_news(sweep->bench->ports, result);
    if (status == SPOT_OK && has_news && !sweep->method.is_draft) {
        SpotResult searched = *result;
        result->bands = NULL;
        result->band_count = 0;
        status = confirm(sweep, *deciding, &screen, &searched, result, error);
        free(searched.bands);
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
    SpotProber prober = {.bench = sweep->bench,
                         .experiment = &result->experiment,
                         .transient = &transient,
                         .solver = sweep->solver,
                         .failure = sweep->failure,
                         .decides = true,
                         .ends_early = sweep->method.fast_bench};
    SpotSearch search = spot_prober_search(&prober);
    SpotStatus status = SPOT_OK;
    if (sweep->method.tables) {
        status = search_on_tables(sweep, &prober, result, error);
    } else if (sweep->method.grid_step > 0) {
        status = spot_search_grid(&search, (int)sweep->method.grid_step, result, error);
    } else {
        status = spot_search_adaptive(&search, &sweep->hints, result, error);
    }
    if (status == SPOT_OK && !sweep->method.tables && is_plain_burst(&result->experiment)) {
        keep_news(sweep->bench->ports, result);
    }
    if (status == SPOT_OK && !sweep->method.tables && sweep->method.grid_step == 0) {
        status = check_condition(sweep, prober, sweep->solver, result, result, error);
    }
    spot_transient_free(&transient);
    return status;
}

static SpotStatus check_twin(const Sweep *sweep, const SpotBenchSymmetry *symmetry,
                             const SpotExperiment *twin, bool *agrees, SpotError *error) {
    SPOT_AUTO(spot_transient_free)
    SpotTransient transient = spot_bench_transient(sweep->bench, twin, sweep->method.fast_bench);
    SPOT_AUTO(spot_text_free) SpotText ignored = {0};
    SpotProber prober = {.bench = sweep->bench,
                         .experiment = twin,
                         .transient = &transient,
                         .solver = sweep->method.tables,
                         .failure = &ignored};
    SpotSearch search = spot_prober_search(&prober);
    return spot_twin_check(&search, symmetry, &sweep->screen, agrees, error);
}

/* Offers the bands of the experiment that was swept last to its twins that have none yet. */
static SpotStatus serve_twins(const Sweep *sweep, SpotBehaviour *unit, const SpotResult *original,
                              SpotError *error) {
    for (size_t i = 0; i < sweep->symmetries.count && !spot_result_is_unresolved(original); i++) {
        const SpotBenchSymmetry *symmetry = &sweep->symmetries.items[i];
        SpotExperiment image;
        const SpotResult *twin =
            spot_symmetry_twin(symmetry, &sweep->bench->footprint, &original->experiment, &image)
                ? spot_behaviour_find(unit, &image)
                : NULL;
        bool takes = twin && twin->band_count == 0;
        if (takes && sweep->method.tables) {
            SPOT_TRY(check_twin(sweep, symmetry, &image, &takes, error));
        }
        if (takes) {
            spot_twin_adopt(symmetry, original, &unit->results[twin - unit->results]);
        }
    }
    return SPOT_OK;
}

static SpotStatus sweep_unit(Sweep *sweep, SpotBehaviour *unit, SpotError *error) {
    for (SpotResult *result = unit->results; result < unit->results + unit->count; result++) {
        free(result->bands);
        *result = (SpotResult){.experiment = result->experiment, .transients = result->transients};
    }
    for (SpotResult *result = unit->results; result < unit->results + unit->count; result++) {
        if (result->band_count == 0) {
            SPOT_TRY(sweep_experiment(sweep, result, error));
            SPOT_TRY(serve_twins(sweep, unit, result, error));
        }
    }
    return SPOT_OK;
}

SpotStatus spot_sweep_run(const SpotBench *bench, SpotSolver *solver, SpotSweepMethod method,
                          SpotBehaviour *unit, SpotText *failure, SpotError *error) {
    Sweep sweep = {.bench = bench, .solver = solver, .method = method, .failure = failure};
    sweep.recorder = bench->macro->name ? method.tables : NULL;
    if (method.grid_step == 0) {
        sweep.symmetries = spot_bench_symmetries(bench);
    }
    SpotStatus status = sweep_unit(&sweep, unit, error);
    solver->usage.disagreements += sweep.confirmations.disagreeing;
    /* Few experiments with a sequel are checked, and their bands are narrow. Each of them that
     * disagrees has been searched again already. */
    bool has_sequels = unit->count > 0 && unit->results->experiment.sequel != SPOT_SEQUEL_NONE;
    if (status == SPOT_OK && !has_sequels &&
        sweep.confirmations.disagreeing * CHECKS_PER_DISAGREEMENT > sweep.confirmations.checked) {
        sweep.method.tables = NULL;
        status = sweep_unit(&sweep, unit, error);
    }
    free(sweep.symmetries.items);
    free(sweep.screen.bands);
    spot_hints_free(&sweep.hints);
    spot_confirmations_free(&sweep.confirmations);
    return status;
}
