/* Renamings of the generic bench that give the same circuit, with the same defect. One of them
 * takes an experiment to its *twin*, which is the same transient under other names. */
#ifndef SPOT_INJECTOR_BENCH_SYMMETRY_H
#define SPOT_INJECTOR_BENCH_SYMMETRY_H

#include "injector/bench/bench.h"

typedef struct {
    bool swaps_rows, swaps_columns;
    uint8_t mirrors;  /* a bit for each column whose cells and bit lines exchange their sides */
    uint8_t ports[2]; /* two that are exchanged, or the same one twice */
} SpotBenchSymmetry;

typedef struct {
    SpotBenchSymmetry *items; /* the caller frees them */
    size_t count;
} SpotBenchSymmetries;

/* All but the one that changes nothing. A whole memory has none. */
SpotBenchSymmetries spot_bench_symmetries(const SpotBench *bench);

/* False if the twin's waves would be read in another way. It need not be among a defect's
 * experiments. */
bool spot_symmetry_twin(const SpotBenchSymmetry *symmetry, const SpotFootprint *footprint,
                        const SpotExperiment *experiment, SpotExperiment *twin);

/* The twin's outcome. */
SpotOutcome spot_symmetry_outcome(const SpotBenchSymmetry *symmetry, const SpotOutcome *outcome);

#endif
