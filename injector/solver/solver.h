/* What simulates a network: load it once, then run it for any number of sets of values. */
#ifndef SPOT_INJECTOR_SOLVER_H
#define SPOT_INJECTOR_SOLVER_H

#include "base/status.h"
#include "base/watcher.h"
#include "fp_db/behaviour/waves.h"
#include "fp_db/network/network.h"

typedef struct {
    SpotNodeIndex node;
    bool is_current; /* not its voltage, but the current from the node into its source */
} SpotProbe;

typedef struct {
    double from_seconds;
    double to_seconds;
} SpotWindow;

/* A transient from the operating point at time 0. Its arrays grow with SPOT_PUSH. */
typedef struct {
    SpotTicks stop;
    SpotWindow *windows; /* while signals move */
    size_t window_count;
    double step_seconds;         /* no step within a window is longer */
    double longest_step_seconds; /* nor any other step than this */
    bool holds;                  /* it has a retention hold, which only long steps can cross */
    double tolerance;            /* relative; 0 leaves all tolerances to the solver */
    double charge_coulombs;      /* a charge too small to matter to the choice of a step */
    bool is_logic;               /* mostly gates, whose edges a solver may follow less closely */
    /* A cell's nodes can be left without a driver. They then keep each step's error, where a driven
     * node would shed it. */
    bool may_float;
    SpotProbe *probes;
    size_t probe_count;
} SpotAnalysis;

/* What may differ between two runs of one network. */
typedef struct {
    double defect_ohms; /* positive and finite; unused if the network has no defect */
    /* NULL, or for each of the network's devices what is added to a transistor's threshold. As
     * SPICE's delvto, a positive shift weakens an n-channel device and strengthens a p-channel one.
     */
    const double *threshold_volts;
} SpotRunValues;

typedef struct {
    size_t transients;      /* in ngspice */
    size_t failures;        /* transients that failed, whether or not a retry then succeeded */
    double ngspice_seconds; /* CPU time */
    long peak_kib;          /* the largest resident size of a worker */
    size_t table_transients;
    size_t table_fallbacks; /* those that ngspice had to run instead */
    double table_seconds;   /* CPU time */
    size_t disagreements;   /* experiments in which ngspice had to take over from the tables */
} SpotSolverUsage;

static inline void spot_usage_add(SpotSolverUsage *total, const SpotSolverUsage *part) {
    total->transients += part->transients;
    total->failures += part->failures;
    total->ngspice_seconds += part->ngspice_seconds;
    total->table_transients += part->table_transients;
    total->table_fallbacks += part->table_fallbacks;
    total->table_seconds += part->table_seconds;
    total->disagreements += part->disagreements;
    total->peak_kib = part->peak_kib > total->peak_kib ? part->peak_kib : total->peak_kib;
}

/* An implementation has this as its first member. */
typedef struct SpotSolver SpotSolver;
struct SpotSolver {
    /* Borrows both for the runs that follow. They need not outlive the last of those. */
    SpotStatus (*load)(SpotSolver *solver, const SpotNetwork *network, const SpotAnalysis *analysis,
                       SpotError *error);
    /* Sets waves[i] and statuses[i] for each of `count` sets of values. A status is SPOT_OK, with
     * signal s of the waves for probe s; or SPOT_UNRESOLVED, with empty waves and the cause of the
     * last such run in `error`. The result is SPOT_OK unless the solver cannot work at all. The
     * caller frees the waves whatever the result, and gives them their roles and instants. */
    SpotStatus (*run)(SpotSolver *solver, const SpotRunValues *values, size_t count,
                      SpotWaves *waves, SpotStatus *statuses, SpotError *error);
    void (*free)(SpotSolver *solver);
    SpotSolverUsage usage; /* so far */
    SpotWatcher watcher;   /* its owner may set one, to hear of work that takes seconds */
};

/* Accepts a solver that is NULL. */
static inline void spot_solver_free(SpotSolver **solver) {
    if (*solver) {
        (*solver)->free(*solver);
    }
}

#endif
