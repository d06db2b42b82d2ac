/* The closed set of experiments for a defect. */
#ifndef SPOT_FP_DB_PLAN_H
#define SPOT_FP_DB_PLAN_H

#include "fp_db/behaviour/view.h"

/* Cycles on the bench, as a test would state them. */
typedef struct {
    size_t depth; /* 0 for the retention hold */
    SpotBusCycle cycles[SPOT_MAX_DEPTH];
} SpotSequence;

/* The bench as a memory of its own. */
extern const SpotLocation spot_bench_location;

/* The retention hold, spot_bus_cycles_list, and with depth 2 every pair of back-to-back operations
 * through one port on one cell. The caller frees the list. */
SpotSequence *spot_sequences_list(const SpotPorts *ports, uint8_t named_ports, size_t depth,
                                  size_t *count);

/* Each view of those sequences once, from every state, and what history.h adds to them; in the
 * order of spot_experiment_compare. The caller frees the list. */
SpotExperiment *spot_experiments_list(const SpotPorts *ports, const SpotFootprint *footprint,
                                      size_t depth, size_t *count);

#endif
