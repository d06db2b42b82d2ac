#include "injector/sweep/timing.h"

#include "base/memory.h"

#include <math.h>

/* A tenth of a decade. */
enum { NEAR_POINTS = 24 };

/* A stop this many times as late as the verdict leaves the steps before that as they are. */
#define CUT_FACTOR 1.25

void spot_timing_drop(const SpotExperiment *experiment, SpotOutcome *outcome) {
    if (experiment->sequel != SPOT_SEQUEL_BURST) {
        outcome->ends = outcome->onset = outcome->finish = 0;
    }
}

SpotTransient spot_timing_cut(const SpotExperiment *experiment, const SpotTransient *transient) {
    SpotTransient cut = *transient;
    if (experiment->sequel == SPOT_SEQUEL_HOLD) {
        SpotTicks stop = llround(CUT_FACTOR * transient->final_seconds * 1e15);
        cut.analysis.stop = stop < cut.analysis.stop ? stop : cut.analysis.stop;
    }
    return cut;
}

static void take_band(const SpotPorts *ports, const SpotResult *screen, const SpotBand *band,
                      SpotResult *result) {
    SpotOutcome good = spot_experiment_expected(ports, &result->experiment);
    SpotOutcome outcome = band->outcome;
    bool holds = result->experiment.depth == 0 || result->experiment.sequel == SPOT_SEQUEL_HOLD;
    outcome.onset = holds && !outcome.unresolved && !spot_outcome_same_values(&outcome, &good);
    for (const SpotBand *near = screen->bands; near < screen->bands + screen->band_count; near++) {
        if (near->last >= band->first - NEAR_POINTS && near->first <= band->last + NEAR_POINTS &&
            spot_outcome_same_effect(&result->experiment, &near->outcome, &band->outcome)) {
            outcome = near->outcome;
            spot_result_extend(result, near->last < band->last ? near->last : band->last, &outcome);
        }
    }
    spot_result_extend(result, band->last, &outcome);
}

void spot_timing_take(const SpotPorts *ports, const SpotResult *screen, SpotResult *result) {
    if (result->experiment.sequel == SPOT_SEQUEL_BURST) {
        return;
    }
    SPOT_AUTO_FREE SpotBand *bands = result->bands;
    size_t count = result->band_count;
    result->bands = NULL;
    result->band_count = 0;
    for (size_t i = 0; i < count; i++) {
        take_band(ports, screen, &bands[i], result);
    }
}
