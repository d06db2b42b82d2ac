#include "injector/bench/bench.h"

SpotBench spot_bench_of(const SpotCatalog *catalog, const SpotStudy *study) {
    return (SpotBench){&catalog->ports, &catalog->figures, &catalog->corners[study->corner],
                       &study->fixture, catalog->defects[study->defect].footprint};
}

SpotJudge spot_bench_judge(const SpotBench *bench) {
    return spot_judge_new(bench->ports, bench->figures, bench->corner->vdd_volts);
}

SpotStatus spot_bench_run(const SpotBench *bench, SpotEngine *engine, const SpotStimulus *stimulus,
                          double ohms, SpotWaves *waves, SpotError *error) {
    SpotStatus status = SPOT_UNRESOLVED;
    /* The first settings get a second try, in a new worker: one that was killed from outside must
     * not change the result. */
    for (size_t attempt = 0; attempt <= SPOT_SAFETY_LEVELS && status == SPOT_UNRESOLVED;
         attempt++) {
        SpotTransient transient =
            spot_bench_transient(bench, stimulus, ohms, attempt > 0 ? attempt - 1 : 0, false);
        status = spot_engine_run(engine, &transient, waves, error);
        spot_transient_free(&transient);
    }
    if (status == SPOT_OK) {
        spot_error_clear(error);
    }
    return status;
}

SpotStimulus spot_bench_stimulus(const SpotBench *bench, const SpotExperiment *experiment,
                                 bool fast, SpotStimulusCycle cycles[SPOT_MAX_DEPTH]) {
    for (size_t i = 0; i < SPOT_MAX_DEPTH; i++) {
        cycles[i] = (SpotStimulusCycle){experiment->cycles[i], experiment->depth == 0};
    }
    return (SpotStimulus){
        .states = experiment->states,
        .floating = (SpotFloat)experiment->floating,
        .cycles = cycles,
        .cycle_count = experiment->depth > 0 ? experiment->depth : 1,
        .cells = fast ? spot_view_loaded_cells(&bench->footprint, experiment)
                      : (1U << SPOT_BENCH_CELLS) - 1,
        .stride = fast,
    };
}

SpotStatus spot_bench_experiment(const SpotBench *bench, SpotEngine *engine,
                                 const SpotExperiment *experiment, bool fast, double ohms,
                                 SpotWaves *waves, SpotError *error) {
    SpotStimulusCycle cycles[SPOT_MAX_DEPTH];
    SpotStimulus stimulus = spot_bench_stimulus(bench, experiment, fast, cycles);
    return spot_bench_run(bench, engine, &stimulus, ohms, waves, error);
}
