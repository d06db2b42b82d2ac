/* Numbered tasks on several cores. Each core has a runner process with a solver of its own.
 * Runners are forks of the caller, so a task sees the caller's data as it was at the start, and
 * can pass something back only in its reply. */
#ifndef SPOT_INJECTOR_POOL_H
#define SPOT_INJECTOR_POOL_H

#include "injector/process/child.h"
#include "injector/table/tables.h"

/* How to run, and what has been run so far. */
typedef struct {
    size_t jobs;            /* 0: as many as there are cores */
    double timeout_seconds; /* per transient; 0: the default */
    SpotSolverUsage usage;
    SpotDeviceTables tables; /* from spot_stage_tables, until the pool's owner frees them */
    SpotWatcher watcher;
} SpotPool;

typedef struct {
    size_t count;
    void *context;
    /* In a runner. Any status but SPOT_OK stops the whole run. */
    SpotStatus (*work)(void *context, size_t task, SpotSolver *solver, SpotText *reply,
                       SpotError *error);
    /* NULL, or in the caller, as replies arrive: once for each task, in no particular order. */
    SpotStatus (*done)(void *context, size_t task, const char *reply, SpotError *error);
    const char *stage;   /* NULL, or the name under which the pool tells its watcher of progress */
    bool are_transients; /* each task is one long transient, whose own progress counts too */
} SpotTasks;

/* Starts the tasks in order. A runner that dies or hangs is replaced and its task repeated. No
 * process is left when this returns. */
SPOT_CHECKED SpotStatus spot_pool_run(SpotPool *pool, const SpotTasks *tasks, SpotError *error);

/* As one list of tasks, so that no core waits between the two. The stage is the second's. */
SPOT_CHECKED SpotStatus spot_pool_run_both(SpotPool *pool, const SpotTasks *first,
                                           const SpotTasks *second, SpotError *error);

#endif
