/* A fail log, checked against the test that made it. docs/diagnose.md has its spellings. */
#ifndef SPOT_MARCH_DIAGNOSE_LOG_H
#define SPOT_MARCH_DIAGNOSE_LOG_H

#include "base/watcher.h"
#include "march/diagnose/reads.h"
#include "march/memory/array.h"

enum { SPOT_LOG_MAX_BYTES = 256 << 20 };

typedef struct {
    SpotPlace word;
    uint32_t read;             /* its number among the test's */
    uint64_t wrong, undecided; /* bits of the word; none is in both */
} SpotLoggedRead;

/* Start from {0}. free(items) releases it. */
typedef struct {
    SpotLoggedRead *items; /* in any order */
    size_t count;
    uint64_t last_cycle;
} SpotFailLog;

/* Adds what a port got in a compared read of spot_test_reads_walk; false if that passed. */
bool spot_fail_log_note(SpotFailLog *log, const SpotTestReads *reads, const SpotWalk *walk,
                        size_t port, SpotReadWord got);

/* Refuses a row that the test cannot have made. Appends a line to `notes` for each kind of thing
 * left out. Release the log whatever the status. */
SPOT_CHECKED SpotStatus spot_fail_log_read(const char *path, const SpotTestReads *reads,
                                           const SpotWatcher *watcher, SpotFailLog *log,
                                           SpotText *notes, SpotError *error);

#endif
