/* The plain march runner: every cycle of a test on a whole array, whatever its hooks stand for. It
 * is the reference for the fast simulators. Tests must have passed spot_march_check. */
#ifndef SPOT_MARCH_MEMORY_RUN_H
#define SPOT_MARCH_MEMORY_RUN_H

#include "march/memory/array.h"

/* A compared read that returned wrong data, or a "?". */
typedef struct {
    uint64_t cycle;   /* from 0, as spot_march_export numbers them */
    size_t port;      /* from 0 */
    uint64_t address; /* logical */
    uint64_t expected;
    SpotReadWord got;
    SpotVerdict verdict; /* SPOT_POSSIBLE if no bit is wrong for certain */
} SpotFailingRead;

/* What a run tells as it goes, with the walk at that cycle. Only `failed` is needed. */
typedef struct {
    void *context;
    void (*failed)(void *context, const SpotWalk *walk, const SpotFailingRead *read);
    void (*sensitized)(void *context, const SpotWalk *walk);
    /* The run is one chip's, which knows only its pins: the hooks are not told which reads are
     * compared, so they follow it after it has failed, and no rest parts two elements. */
    bool is_at_pins;
    void (*progressed)(void *context, const SpotWalk *walk); /* every thousand cycles or so */
} SpotRunLog;

/* Applies a walk over the array's memory, with a rest after each element, and gives the best of its
 * reads: see spot_verdict_of_run. Without a log it stops at the first that fails for certain.
 * Hooks may follow only the chips that have not failed: see spot_instance_hooks. */
SpotVerdict spot_array_run(SpotArray *array, SpotWalk walk, const SpotRunLog *log);

/* The worst run from the array's present state, over both directions of every ⇕ element. The state
 * afterwards is unspecified. */
SpotVerdict spot_array_run_test(SpotArray *array, const SpotMarch *test);

#endif
