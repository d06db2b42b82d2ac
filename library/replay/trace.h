/* One defect at one resistance, cycle by cycle: as the catalog predicts it, and in ngspice. */
#ifndef SPOT_LIBRARY_REPLAY_TRACE_H
#define SPOT_LIBRARY_REPLAY_TRACE_H

#include "base/watcher.h"
#include "library/replay/script.h"

/* Each array has room for every cycle. free(predictions) releases both, whatever the status. */
typedef struct {
    SpotEnding predicted, observed;
    SpotObservation *predictions, *observations;
} SpotReplayTrace;

/* A transient that ngspice cannot finish is a failure. */
SPOT_CHECKED SpotStatus spot_replay_trace(const SpotScript *script, const SpotCatalog *catalog,
                                          const SpotResponse *response, double ohms,
                                          SpotWatcher watcher, SpotReplayTrace *trace,
                                          SpotError *error);

#endif
