#include "injector/bench/bench.h"

#include "fp_db/behaviour/history.h"
#include "injector/bench/generic.h"
#include "injector/bench/macro.h"

SpotBench spot_bench_good(const SpotCatalog *catalog, size_t corner) {
    static const SpotInjectedDefect no_defect;
    assert(corner < catalog->corner_count);
    return (SpotBench){.build =
                           catalog->macro.name ? spot_macro_bench_build : spot_generic_bench_build,
                       .ports = &catalog->ports,
                       .params = &catalog->params,
                       .macro = &catalog->macro,
                       .corner = &catalog->corners[corner],
                       .injection = &no_defect};
}

SpotBench spot_bench_of(const SpotCatalog *catalog, const SpotResponse *response) {
    SpotBench bench = spot_bench_good(catalog, response->corner);
    bench.injection = &response->injection;
    bench.footprint = catalog->defects[response->defect].footprint;
    return bench;
}

SpotSensing spot_bench_sensing(const SpotBench *bench) {
    return spot_sensing_new(bench->ports, bench->params, bench->corner->vdd_volts);
}

static size_t list_cycles(const SpotBench *bench, const SpotExperiment *experiment,
                          SpotStimulusCycle *cycles) {
    size_t count = 0;
    for (; count < experiment->depth; count++) {
        cycles[count] = (SpotStimulusCycle){.actions = experiment->cycles[count]};
    }
    if (experiment->depth == 0) {
        cycles[count++] = (SpotStimulusCycle){.retention = true};
    } else if (experiment->sequel == SPOT_SEQUEL_HOLD) {
        cycles[count++] = (SpotStimulusCycle){
            .retention = true, .hold_seconds = spot_long_hold_seconds(bench->params)};
    }
    for (size_t i = 1; experiment->sequel == SPOT_SEQUEL_BURST && i < SPOT_BURST_CYCLES; i++) {
        cycles[count++] = cycles[experiment->depth - 1];
    }
    return count;
}

static void address_observed(const SpotExperiment *experiment, SpotActions *actions) {
    for (SpotAction *action = actions->port; action < actions->port + SPOT_MAX_PORTS; action++) {
        if (action->active && !action->drives && !action->selects) {
            action->column = !spot_bit(experiment->observed, spot_cell_at(action->row, 0)) &&
                             spot_bit(experiment->observed, spot_cell_at(action->row, 1));
        }
    }
}

SpotTransient spot_bench_transient(const SpotBench *bench, const SpotExperiment *experiment,
                                   bool fast) {
    SpotStimulusCycle cycles[SPOT_MAX_DEPTH + SPOT_BURST_CYCLES];
    size_t count = list_cycles(bench, experiment, cycles);
    for (size_t i = 0; i < count; i++) {
        address_observed(experiment, &cycles[i].actions);
    }
    SpotStimulus stimulus = {
        .states = experiment->states,
        .floating = (SpotFloat)experiment->floating,
        .cycles = cycles,
        .cycle_count = count,
        .cells = fast ? spot_view_loaded_cells(&bench->footprint, experiment)
                      : (1U << SPOT_BENCH_CELLS) - 1,
        .stride = fast,
        .is_judged_early = experiment->sequel == SPOT_SEQUEL_HOLD,
    };
    return bench->build(bench, &stimulus);
}

SpotCourse spot_bench_course(const SpotBench *bench, const SpotExperiment *experiment,
                             const SpotTransient *transient) {
    return (SpotCourse){spot_bench_sensing(bench),
                        bench->params,
                        &bench->footprint,
                        experiment,
                        transient->sense_seconds,
                        spot_bench_pulse_seconds(bench),
                        spot_corner_cycle_seconds(bench->corner, bench->params)};
}

SpotReading spot_bench_read(const SpotBench *bench, const SpotExperiment *experiment,
                            const SpotTransient *transient, SpotWaves *waves) {
    SpotCourse course = spot_bench_course(bench, experiment, transient);
    return spot_course_read(&course, waves);
}

SpotStatus spot_bench_experiment(const SpotBench *bench, SpotSolver *solver,
                                 const SpotExperiment *experiment, bool fast, double ohms,
                                 SpotWaves *waves, SpotError *error) {
    SpotTransient transient = spot_bench_transient(bench, experiment, fast);
    SpotStatus status = spot_transient_run_once(&transient, solver, ohms, waves, error);
    if (status == SPOT_OK && experiment->sequel == SPOT_SEQUEL_BURST) {
        spot_bench_read(bench, experiment, &transient, waves);
    }
    spot_transient_free(&transient);
    return status;
}
