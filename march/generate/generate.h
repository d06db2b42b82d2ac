/* Short march tests for a fault list. They come from a search that the fast simulator drives, are
 * the same on every run, and have been confirmed by the plain simulator.
 *
 * The search appends elements until every goal is met (complete.h), and anneals the test
 * (anneal.h). TAGS-PS (Wu et al.) starts from a single-port test for the cell faults, followed by
 * elements for each port's decoder and for the inter-port faults. It lays each added element over
 * an earlier one on idle ports, swapping ports where needed, if everything is still detected. After
 * annealing, it removes the operations that no fault needs. In words, a section for the faults
 * within a word follows on each word background, and none reads a background before writing it.
 * Faults are taken as by spot_fault_set_add_wary. */
#ifndef SPOT_MARCH_GENERATE_GENERATE_H
#define SPOT_MARCH_GENERATE_GENERATE_H

#include "base/watcher.h"
#include "march/simulate/plain.h"

typedef struct {
    double effort; /* scales the search's work */
    uint64_t seed;
    /* The most ports to drive in one cycle. With 0 a test has one port if that suits every fault,
     * and otherwise drives as many as it likes. */
    size_t at_once;
    bool no_guards;
    bool no_delays;
    /* What a cycle and a delay take. With 0 for both, a delay costs less than a cycle a word. */
    double cycle_seconds, delay_seconds;
    SpotWatcher watcher;
    bool is_bounded; /* a large simulated catalog fails at once, instead of taking minutes */
} SpotWishes;

#define SPOT_DEFAULT_WISHES ((SpotWishes){.effort = 1, .seed = 1})

/* What the plain simulator ran. */
typedef struct {
    size_t placements;
    bool is_sample; /* otherwise, at least one of every kind that a test can tell apart */
} SpotConfirmation;

/* A step on the way to a test, and the length after it or, for a part, its own. */
typedef struct {
    const char *name; /* static */
    size_t length;
} SpotMilestone;

typedef struct {
    SpotMarch test;
    SpotMemory memory;       /* the one asked for, addressed topologically if the test has guards */
    SpotCoverage *coverages; /* one a fault. Those that are not detected are the caller's to name */
    SpotConfirmation confirmation;
    SpotMilestone milestones[4];
    size_t milestone_count;
} SpotGenerated;

/* Release the result whatever the status. A test of several ports comes from the three phases of
 * TAGS-PS, which are its milestones. */
SPOT_CHECKED SpotStatus spot_generate(const SpotMemory *memory, const SpotFaultSet *faults,
                                      SpotWishes wishes, SpotGenerated *result, SpotError *error);
void spot_generated_free(SpotGenerated *result);

/* The test's time, by the wishes' figures. */
double spot_wished_seconds(const SpotMarch *test, const SpotMemory *memory,
                           const SpotWishes *wishes);

/* Why a generated test does not catch the fault for certain, as a static phrase. Without `wishes`,
 * the test was not searched for against it. */
const char *spot_generate_obstacle(const SpotMemory *memory, const SpotMarchFault *fault,
                                   const SpotWishes *wishes, SpotVerdict reached);

typedef struct {
    SpotMarch test;
    size_t detected, possible; /* faults */
} SpotCompromise;

/* items[n - 1] is the best test found of at most nN, and the last is the generated one. */
typedef struct {
    SpotCompromise *items;
    size_t count;
} SpotTradeOff;

/* For a result of spot_generate on these faults and wishes. Release it whatever the status. */
SPOT_CHECKED SpotStatus spot_generate_trade_off(const SpotGenerated *result,
                                                const SpotFaultSet *faults, SpotWishes wishes,
                                                SpotTradeOff *trade_off, SpotError *error);
void spot_trade_off_free(SpotTradeOff *trade_off);

#endif
