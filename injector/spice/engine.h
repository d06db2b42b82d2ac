/* Transients in a replaceable ngspice worker process, under a time limit. */
#ifndef SPOT_INJECTOR_ENGINE_H
#define SPOT_INJECTOR_ENGINE_H

#include "injector/process/child.h"
#include "injector/spice/request.h"

/* Start from spot_engine_new; the worker starts with the first transient. */
typedef struct {
    double timeout_seconds;
    SpotChild worker;
    char *loaded_deck;
    size_t loads; /* by this worker */
    size_t runs;
    char *version;
    SpotSolverUsage usage;
    SpotWatcher watcher; /* hears how far a transient is, once that has run for a second */
} SpotEngine;

/* A timeout of 0 is the default. */
SpotEngine spot_engine_new(double timeout_seconds);
void spot_engine_free(SpotEngine *engine);

/* Starts the worker if there is none, and so sets `version`. */
SPOT_CHECKED SpotStatus spot_engine_start(SpotEngine *engine, SpotError *error);

/* SPOT_UNRESOLVED if this run failed, crashed or timed out; the engine stays usable. SPOT_FAILED if
 * ngspice cannot be run at all. A deck that is already loaded is not parsed again: its resistor is
 * altered and read back, and the run starts anew from time zero. */
SPOT_CHECKED SpotStatus spot_engine_run(SpotEngine *engine, const SpotSpiceRequest *transient,
                                        SpotWaves *waves, SpotError *error);

#endif
