#include "injector/bench/transient.h"

#include "base/memory.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>

#define ABSENT_OHMS 1e18

void spot_transient_free(SpotTransient *transient) {
    spot_network_free(&transient->network);
    free(transient->analysis.probes);
    free(transient->analysis.windows);
    free(transient->sense_seconds);
    *transient = (SpotTransient){0};
}

void spot_transient_probe(SpotTransient *transient, SpotNodeRole role, bool is_current) {
    SpotProbe probe = {spot_network_node(&transient->network, role), is_current};
    SPOT_PUSH(transient->analysis.probes, transient->analysis.probe_count, probe);
}

SpotTransient spot_transient_shortened(const SpotTransient *transient, size_t cycles) {
    assert(cycles < transient->analysis.window_count);
    SpotTransient shortened = *transient;
    SpotAnalysis *analysis = &shortened.analysis;
    analysis->stop =
        llround((analysis->windows[cycles].from_seconds + analysis->step_seconds / 2) * 1e15);
    analysis->window_count = cycles + 1;
    return shortened;
}

SpotRunValues spot_transient_values(const SpotTransient *transient, double ohms) {
    assert(ohms >= 0);
    return (SpotRunValues){.defect_ohms = fmin(fmax(ohms, transient->least_ohms), ABSENT_OHMS)};
}

SpotStatus spot_transient_load(const SpotTransient *transient, SpotSolver *solver,
                               SpotError *error) {
    return solver->load(solver, &transient->network, &transient->analysis, error);
}

SpotStatus spot_transient_run_values(const SpotTransient *transient, SpotSolver *solver,
                                     const SpotRunValues *values, size_t count, SpotWaves *waves,
                                     SpotStatus *statuses, SpotError *error) {
    SPOT_TRY(solver->run(solver, values, count, waves, statuses, error));
    for (size_t i = 0; i < count; i++) {
        assert(statuses[i] != SPOT_OK || waves[i].signal_count == transient->analysis.probe_count);
        for (size_t s = 0; s < waves[i].signal_count; s++) {
            waves[i].roles[s] = transient->network.nodes[transient->analysis.probes[s].node];
        }
        waves[i].sense_seconds = transient->last_sense_seconds;
        waves[i].final_seconds = transient->final_seconds;
    }
    return SPOT_OK;
}

SpotStatus spot_transient_run(const SpotTransient *transient, SpotSolver *solver,
                              const double *ohms, size_t count, SpotWaves *waves,
                              SpotStatus *statuses, SpotError *error) {
    SPOT_AUTO_FREE SpotRunValues *values = spot_alloc(count, sizeof *values);
    for (size_t i = 0; i < count; i++) {
        values[i] = spot_transient_values(transient, ohms[i]);
    }
    return spot_transient_run_values(transient, solver, values, count, waves, statuses, error);
}

SpotStatus spot_transient_run_once(const SpotTransient *transient, SpotSolver *solver, double ohms,
                                   SpotWaves *waves, SpotError *error) {
    SpotStatus outcome = SPOT_OK;
    *waves = (SpotWaves){0};
    SPOT_TRY(spot_transient_load(transient, solver, error));
    SPOT_TRY(spot_transient_run(transient, solver, &ohms, 1, waves, &outcome, error));
    return outcome;
}
