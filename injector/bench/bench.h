/* A bench is what surrounds the cells. It turns a stimulus into a transient, whose waves have a
 * signal for each role that is observed: a simulated cell's storage nodes, a used port's lines, the
 * far side of an open. Its users know nothing else of its network. */
#ifndef SPOT_INJECTOR_BENCH_H
#define SPOT_INJECTOR_BENCH_H

#include "classifier/reading.h"
#include "fp_db/catalog/catalog.h"
#include "injector/bench/course.h"
#include "injector/bench/transient.h"

/* One cycle: precharge, then the word-line pulse. Here an action that does not drive has a `column`
 * too: the one whose data is wanted. */
typedef struct {
    SpotActions actions;
    bool retention;      /* the precharge lasts for the retention hold */
    double hold_seconds; /* the length of that hold; 0 for the parameter's */
} SpotStimulusCycle;

/* Where a node that starts at this level is, in supplies. */
static inline double spot_float_share(SpotFloat level) {
    return level == SPOT_FLOAT_HIGH ? 1 : level == SPOT_FLOAT_MIDDLE ? 0.5 : 0;
}

/* Settled cells, then cycles, then one idle cycle to settle again. */
typedef struct {
    uint8_t states;
    SpotFloat floating;
    const SpotStimulusCycle *cycles;
    size_t cycle_count;
    uint8_t cells; /* those that are simulated; a capacitor on its lines stands for any other */
    /* Lets the time step grow, under the solver's error control, while all word lines are off. */
    bool stride;
    /* The last cycle's hold is a long one after an access, and is judged after only the parameter's
     * time. */
    bool is_judged_early;
} SpotStimulus;

/* Borrows everything. */
typedef struct SpotBench {
    /* The transient shares the corner's kit, and the caller frees it. */
    SpotTransient (*build)(const struct SpotBench *bench, const SpotStimulus *stimulus);
    const SpotPorts *ports;
    const SpotSimParams *params;
    const SpotMacro *macro;
    const SpotCatalogCorner *corner;
    const SpotInjectedDefect *injection;
    SpotFootprint footprint;
} SpotBench;

/* The catalog's bench, with good cells at a corner, or with a response's defect. */
SpotBench spot_bench_good(const SpotCatalog *catalog, size_t corner);
SpotBench spot_bench_of(const SpotCatalog *catalog, const SpotResponse *response);

SpotSensing spot_bench_sensing(const SpotBench *bench);

static inline double spot_bench_pulse_seconds(const SpotBench *bench) {
    return bench->params->value[SPOT_PULSE_SECONDS] / spot_corner_clock_speed(bench->corner);
}

/* The plain transient has all four cells and an even time step; the fast one only the cells that
 * carry current, and `stride`. The other cells reach the defect through off transistors only, and
 * their capacitance stays on the lines. The step grows only while all word lines are off, and the
 * solver's error control still bounds it. */
SpotTransient spot_bench_transient(const SpotBench *bench, const SpotExperiment *experiment,
                                   bool fast);

/* The course of that transient. */
SpotCourse spot_bench_course(const SpotBench *bench, const SpotExperiment *experiment,
                             const SpotTransient *transient);

/* spot_course_read, for waves of that transient. */
SpotReading spot_bench_read(const SpotBench *bench, const SpotExperiment *experiment,
                            const SpotTransient *transient, SpotWaves *waves);

/* spot_transient_run_once on that transient. The waves have the instants of the outcome. */
SPOT_CHECKED SpotStatus spot_bench_experiment(const SpotBench *bench, SpotSolver *solver,
                                              const SpotExperiment *experiment, bool fast,
                                              double ohms, SpotWaves *waves, SpotError *error);

#endif
