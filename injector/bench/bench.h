/* The bench: two rows and two columns of cells, and a periphery of finite strength. */
#ifndef SPOT_INJECTOR_BENCH_H
#define SPOT_INJECTOR_BENCH_H

#include "classifier/reading.h"
#include "fp_db/catalog/catalog.h"
#include "injector/spice/engine.h"

/* A line's capacitance is this many times that of the cell pins on it; the rest is wire. */
#define SPOT_LINE_TO_PIN_RATIO 3.0
/* How many cells the default word line carries. */
#define SPOT_ROW_WIDTH 32.0

/* Borrows everything. */
typedef struct {
    const SpotPorts *ports;
    const SpotFigures *figures;
    const SpotCatalogCorner *corner;
    const SpotFixture *fixture; /* its nodes are NULL without a defect */
    SpotFootprint footprint;
} SpotBench;

SpotBench spot_bench_of(const SpotCatalog *catalog, const SpotStudy *study);
SpotJudge spot_bench_judge(const SpotBench *bench);

/* One cycle: precharge, then the word-line pulse. */
typedef struct {
    SpotActions actions;
    bool retention; /* the precharge lasts for the retention hold */
} SpotStimulusCycle;

/* Settled cells, then cycles, then one idle cycle to settle again. */
typedef struct {
    uint8_t states;
    SpotFloat floating;
    const SpotStimulusCycle *cycles;
    size_t cycle_count;
    uint8_t cells; /* those that are simulated; a capacitor on its lines stands for any other */
    /* Lets the time step grow, under the solver's error control, while all word lines are off. */
    bool stride;
} SpotStimulus;

/* When cycle `index` is sensed. */
double spot_bench_sense_seconds(const SpotBench *bench, const SpotStimulus *stimulus, size_t index);

enum { SPOT_SAFETY_LEVELS = 3 };

/* The transient for a stimulus, at a resistance from 0 to INFINITY. `safety` counts up from 0 to
 * slower and more robust solver settings. The deck does not depend on `ohms` unless it is to stand
 * alone, in which case it also prints the measured voltages. The caller frees the transient. */
SpotTransient spot_bench_transient(const SpotBench *bench, const SpotStimulus *stimulus,
                                   double ohms, size_t safety, bool stand_alone);

/* Runs a stimulus, with safer settings after a failure. SPOT_UNRESOLVED if all of them fail. */
SPOT_CHECKED SpotStatus spot_bench_run(const SpotBench *bench, SpotEngine *engine,
                                       const SpotStimulus *stimulus, double ohms, SpotWaves *waves,
                                       SpotError *error);

/* An experiment's stimulus, which refers to `cycles`. The plain one has all four cells and an even
 * time step; the fast one only the cells that carry current, and `stride`. */
SpotStimulus spot_bench_stimulus(const SpotBench *bench, const SpotExperiment *experiment,
                                 bool fast, SpotStimulusCycle cycles[SPOT_MAX_DEPTH]);

/* spot_bench_run on that stimulus. */
SPOT_CHECKED SpotStatus spot_bench_experiment(const SpotBench *bench, SpotEngine *engine,
                                              const SpotExperiment *experiment, bool fast,
                                              double ohms, SpotWaves *waves, SpotError *error);

#endif
