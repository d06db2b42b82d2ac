/* Progress on standard error: a bar on a terminal, and an occasional line anywhere else. */
#ifndef SPOT_CLI_PROGRESS_H
#define SPOT_CLI_PROGRESS_H

#include "base/watcher.h"
#include "fp_db/catalog/catalog.h"
#include "report/table.h"

/* Start from {0}. */
typedef struct {
    double stage_start_seconds;
    double next_seconds; /* nothing is shown before this time; 0 until the first stage */
    bool bar_shown;
} SpotProgressBar;

/* A watcher that refers to `progress`. Work that ends quickly shows nothing, however many stages it
 * has, and a call that shows nothing costs little more than reading the clock. */
SpotWatcher spot_progress_bar_watcher(SpotProgressBar *progress);

/* From now on, when the process or its workers have computed for some seconds and no bar has moved,
 * it says that it is still working. Time in which it waits for a pager does not count. */
void spot_progress_start_heartbeat(void);

/* Erases a bar that an unfinished stage has left. */
void spot_progress_bar_clear(SpotProgressBar *progress);

/* Prints a published catalog's summary, and says where its results are and what it lacks. */
void spot_catalog_announce(const char *folder, const SpotCatalog *catalog, SpotFormat format);

#endif
