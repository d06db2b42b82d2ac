/* libngspice in this process. Its state is global and a failure can poison it, so only a worker
 * process calls these, and the worker is replaced after any failure. */
#ifndef SPOT_INJECTOR_NGSPICE_H
#define SPOT_INJECTOR_NGSPICE_H

#include "injector/spice/request.h"

typedef struct SpotNgspice SpotNgspice;

/* Loads the library ($SPOTFP_NGSPICE, or the system's) with no start-up file, and the user's OSDI
 * modules. It moves the process to a folder that no longer exists, so that ngspice can leave no
 * file anywhere. */
SPOT_CHECKED SpotStatus spot_ngspice_open(SpotNgspice **ngspice, SpotError *error);

/* "ngspice 39". */
const char *spot_ngspice_version(const SpotNgspice *ngspice);

/* Loads the transient's deck, unless that is NULL, and runs it. SPOT_UNRESOLVED, with what ngspice
 * said, unless the run is new, complete, finite and free of error messages. The watcher is told of
 * every step. */
SPOT_CHECKED SpotStatus spot_ngspice_run(SpotNgspice *ngspice, const SpotSpiceRequest *transient,
                                         const SpotWatcher *watcher, SpotWaves *waves,
                                         SpotError *error);

#endif
