#include "library/replay/trace.h"

#include "injector/spice/ngspice_solver.h"
#include "library/replay/observe.h"

SpotStatus spot_replay_trace(const SpotScript *script, const SpotCatalog *catalog,
                             const SpotResponse *response, double ohms, SpotWatcher watcher,
                             SpotReplayTrace *trace, SpotError *error) {
    trace->predictions = spot_alloc(2 * script->count, sizeof *trace->predictions);
    trace->observations = trace->predictions + script->count;
    int point = spot_scale_point(spot_ohm_scale_of(&catalog->params), ohms);
    trace->predicted = spot_script_predict(script, catalog, response, point, trace->predictions);
    SpotBench bench = spot_bench_of(catalog, response);
    SPOT_AUTO(spot_solver_free)
    SpotSolver *solver = spot_ngspice_solver_new(spot_script_timeout_seconds(script));
    solver->watcher = watcher;
    SPOT_TRY(spot_script_observe(script, script->count, &bench, solver, ohms, trace->observations,
                                 &trace->observed, error));
    if (trace->observed.verdict == SPOT_UNDECIDED) {
        return SPOT_FAIL(error, "ngspice could not simulate the test: %s", error->message);
    }
    return SPOT_OK;
}
