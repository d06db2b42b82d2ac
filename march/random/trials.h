/* Monte Carlo: a random test really applied, cycle by cycle, to a whole array. It takes nothing
 * from the chains, and so checks them. */
#ifndef SPOT_MARCH_RANDOM_TRIALS_H
#define SPOT_MARCH_RANDOM_TRIALS_H

#include "march/random/chain.h"

typedef struct {
    size_t count;
    uint64_t seed;
    double max_cycles;    /* of each trial */
    bool without_latches; /* the parallel comparator is enabled from power-up */
} SpotTrialPlan;

/* Refuses a memory or an amount of work that is too large to simulate. */
SPOT_CHECKED SpotStatus spot_trials_check(const SpotRandomTest *test, SpotTrialPlan plan,
                                          SpotError *error);

/* For each trial the cycle, from 1, in which a read first failed, or INFINITY; in ascending order.
 * A proxy of {0} is a good memory. The caller frees the result. */
double *spot_trials_run(const SpotRandomTest *test, const SpotRandomProxy *proxy,
                        SpotTrialPlan plan);

/* The share of the trials that had failed after so many cycles. */
double spot_trials_quality(const double *failures, size_t count, double cycles);

/* The fewest cycles after which that share is at least `quality`; may be INFINITY. */
double spot_trials_cycles(const double *failures, size_t count, double quality);

/* The largest difference between the trials' quality and the chain's, over lengths up to the
 * plan's. */
double spot_trials_gap(const double *failures, SpotTrialPlan plan, SpotChain *chain);

/* The gap that so many trials of a true chain pass once in 10,000 runs at most, by the inequality
 * of Dvoretzky, Kiefer and Wolfowitz. */
double spot_trials_tolerance(size_t count);

#endif
