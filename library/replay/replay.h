/* Checks the march simulator against ngspice: a whole test on the defective bench, at resistances
 * sampled in each band, beside the prediction for those same four cells. */
#ifndef SPOT_LIBRARY_REPLAY_REPLAY_H
#define SPOT_LIBRARY_REPLAY_REPLAY_H

#include "injector/campaign/stages.h"
#include "library/replay/script.h"

/* Six scale points are the fewest that are more than 5% apart. */
enum { SPOT_CLEAR_POINTS = 6 };

typedef struct {
    const SpotResponse *response;
    int point;
    bool is_faulty;     /* its band is */
    bool near_boundary; /* within 5% of a resistance with another predicted verdict, or harm */
    SpotEnding predicted, observed;
} SpotReplayPoint;

/* Start from {0}. free(items) releases it. */
typedef struct {
    SpotReplayPoint *items;
    size_t count;
} SpotReplayPoints;

typedef enum {
    SPOT_SAMPLE_MIDDLES, /* the middle of every band, harmless or not */
    SPOT_SAMPLE_MARGINS, /* also the points just over 5% from each change of verdict */
    SPOT_SAMPLE_EDGES,   /* also the points on either side of the change */
} SpotSampling;

typedef struct {
    const SpotCatalog *catalog;
    const SpotScript *script;
    SpotPool pool;
} SpotReplay;

/* Of the listed defects and corners, in order of resistance, and with their predictions. */
SpotReplayPoints spot_replay_sample(const SpotReplay *replay, SpotVerdictScope scope,
                                    SpotSampling sampling);

/* Observes every point. Where a failing read is predicted, the transient first runs
 * only that far, since nothing later can undo a failure; if none shows, the whole test is run. */
SPOT_CHECKED SpotStatus spot_replay_run(SpotReplay *replay, SpotReplayPoints *points,
                                        SpotError *error);

typedef enum {
    SPOT_REPLAY_AGREES,
    SPOT_REPLAY_FALSE_PROMISE, /* predicted as detected, and it passes in ngspice */
    SPOT_REPLAY_DOUBTFUL,      /* predicted as detected, and the only symptom is a "?" */
    SPOT_REPLAY_UNFORESEEN,    /* predicted to pass, and a read fails or is "?" */
    SPOT_REPLAY_POSSIBLE,      /* the prediction allows either */
    SPOT_REPLAY_UNRESOLVED,    /* the prediction or the transient is */
    SPOT_REPLAY_FINDINGS
} SpotReplayFinding;

SpotReplayFinding spot_replay_finding(const SpotReplayPoint *point);

/* One resistance, cycle by cycle. free(predictions) releases both arrays, whatever the status. */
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
