/* From a set-up to an empty catalog: the cell, its bench, its corners and what to simulate. */
#ifndef SPOT_INJECTOR_PREPARE_H
#define SPOT_INJECTOR_PREPARE_H

#include "injector/macro/pinout.h"
#include "injector/setup/setup.h"
#include "injector/sizing/sizing.h"

typedef struct {
    const char *defects; /* names separated by commas; NULL for all. SC2 stands for SC2.1 too */
    size_t depth;
    size_t grid_step; /* as in the catalog */
    SpotSolverKind solver;
    /* Where counting every defect's experiments would take long, count an even sample, and leave
     * `planned` at 0 in the other responses. Such a catalog is for showing, not for running. */
    bool may_sample;
    SpotWatcher watcher;
} SpotScope;

typedef struct {
    SpotDesign design;  /* its ports narrowed to what simulation confirmed */
    SpotPorts proposed; /* the ports before that */
    SpotPinout pinout;  /* of a whole memory */
    SpotMeasurements measured;
    SpotSolverUsage usage;
    SpotWatcher watcher; /* the scope's, while it is prepared */
    SpotCatalog catalog; /* with responses, and no results */
} SpotPreparation;

/* Simulates the good cell, and writes nothing. Free the result whatever the status. */
SPOT_CHECKED SpotStatus spot_campaign_prepare(const SpotSetup *setup, const SpotScope *scope,
                                              SpotPreparation *prepared, SpotError *error);

/* Its first half, which leaves the catalog without defects. `prepared` starts from {0}. */
SPOT_CHECKED SpotStatus spot_campaign_confirm(const SpotSetup *setup, SpotPreparation *prepared,
                                              SpotError *error);
void spot_preparation_free(SpotPreparation *prepared);

#endif
