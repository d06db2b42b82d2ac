#include "injector/bench/bench.h"

#include "injector/bench/generic.h"

SpotBench spot_bench_good(const SpotCatalog *catalog, size_t corner) {
    static const SpotInjectedDefect no_defect;
    assert(corner < catalog->corner_count);
    return (SpotBench){.build = spot_generic_bench_build,
                       .ports = &catalog->ports,
                       .figures = &catalog->figures,
                       .macro = &catalog->macro,
                       .corner = &catalog->corners[corner],
                       .injection = &no_defect};
}

SpotBench spot_bench_of(const SpotCatalog *catalog, const SpotStudy *study) {
    SpotBench bench = spot_bench_good(catalog, study->corner);
    bench.injection = &study->injection;
    bench.footprint = catalog->defects[study->defect].footprint;
    return bench;
}

SpotSensing spot_bench_sensing(const SpotBench *bench) {
    return spot_sensing_new(bench->ports, bench->figures, bench->corner->vdd_volts);
}

SpotTransient spot_bench_transient(const SpotBench *bench, const SpotExperiment *experiment,
                                   bool fast) {
    SpotStimulusCycle cycles[SPOT_MAX_DEPTH];
    for (size_t i = 0; i < SPOT_MAX_DEPTH; i++) {
        cycles[i] = (SpotStimulusCycle){experiment->cycles[i], experiment->depth == 0};
    }
    SpotStimulus stimulus = {
        .states = experiment->states,
        .floating = (SpotFloat)experiment->floating,
        .cycles = cycles,
        .cycle_count = experiment->depth > 0 ? experiment->depth : 1,
        .cells = fast ? spot_view_loaded_cells(&bench->footprint, experiment)
                      : (1U << SPOT_BENCH_CELLS) - 1,
        .stride = fast,
    };
    return bench->build(bench, &stimulus);
}

SpotStatus spot_bench_experiment(const SpotBench *bench, SpotSolver *solver,
                                 const SpotExperiment *experiment, bool fast, double ohms,
                                 SpotWaves *waves, SpotError *error) {
    SpotTransient transient = spot_bench_transient(bench, experiment, fast);
    SpotStatus status = spot_transient_run_once(&transient, solver, ohms, waves, error);
    spot_transient_free(&transient);
    return status;
}
