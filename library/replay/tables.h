/* What a replay found, as tables. */
#ifndef SPOT_LIBRARY_REPLAY_TABLES_H
#define SPOT_LIBRARY_REPLAY_TABLES_H

#include "library/replay/replay.h"
#include "report/table.h"

/* Rows are added test by test. As CSV every point has one; for people, those that disagree or are
 * unresolved. */
SpotTable spot_replay_points_table(SpotFormat format);
void spot_replay_points_add(SpotTable *table, SpotFormat format, const SpotCatalog *catalog,
                            const char *test, const SpotReplayPoints *points);

/* A row for each test. */
SpotTable spot_replay_summary_table(void);
void spot_replay_summary_add(SpotTable *table, const char *test, const SpotReplayPoints *points);

/* A row for each cycle. The prediction has only its first `predicted_count`. */
SpotTable spot_replay_trace_table(const SpotScript *script, const SpotObservation *predicted,
                                  size_t predicted_count, const SpotObservation *observed);

/* "fails", "?", "passes" or "unresolved". */
extern const char *const spot_observation_names[SPOT_VERDICT_COUNT];

#endif
