/* What a random test will do to one fault, wherever that sits: a chain for each place that the test
 * can tell from the others, and the worst of them. */
#ifndef SPOT_MARCH_RANDOM_FORECAST_H
#define SPOT_MARCH_RANDOM_FORECAST_H

#include "march/random/trials.h"

#include <math.h>

/* How a fault lies in the parallel design's half-rows. Otherwise it always lies apart. */
typedef enum {
    SPOT_LIES_APART,
    SPOT_LIES_TOGETHER, /* two of its cells share a half-row */
    SPOT_LIES_ACROSS,   /* every cell of a half-row has it */
    SPOT_LIE_COUNT
} SpotLie;

typedef struct {
    SpotRandomProxy proxy;
    void *context; /* of its hooks */
    SpotChain *chain;
} SpotRandomCase;

/* Start from {.test = test}. It refers to the fault that it was made from. */
typedef struct {
    SpotRandomTest test;
    SpotRandomCase *cases;
    size_t count;
    bool is_estimate;
    unsigned blind; /* 1 << SpotLie for each way of lying that can hide the fault for good */
} SpotForecast;

/* Builds the proxy's chain, with its own copy of the `context_size` bytes of its hooks' context. A
 * proxy that does not lie apart and can hide for good is only noted in `blind`. An unresolved
 * cycle leaves "?", which must not pass for a fault, so meeting one clears test.unknown_fails. */
SPOT_CHECKED SpotStatus spot_forecast_add(SpotForecast *forecast, SpotRandomProxy proxy,
                                          size_t context_size, SpotLie lie, SpotError *error);
void spot_forecast_free(SpotForecast *forecast);

/* A length to find for a quality, or a quality to find for a length: the other one is NAN. */
typedef struct {
    double quality;
    double vectors_per_cell;
} SpotRandomGoal;

static inline SpotRandomGoal spot_goal_of_quality(double quality) {
    return (SpotRandomGoal){quality, NAN};
}

static inline SpotRandomGoal spot_goal_of_length(double vectors_per_cell) {
    return (SpotRandomGoal){NAN, vectors_per_cell};
}

typedef struct {
    double quality;
    double vectors_per_cell; /* rounded up; INFINITY for never */
    double cycles;           /* of so many vectors per cell */
    double fewest_cycles;    /* before rounding */
    double best_quality;     /* of an endless test; only set for never */
    size_t ports;
    bool is_estimate;
    bool reads_unknown;
    bool
        is_unresolved; /* some cycle has no known outcome, so the figures are the worst it can be */
    size_t worst;      /* the case */
} SpotRandomAnswer;

/* Of two answers to one goal: the first takes longer, or reaches less. */
bool spot_answer_is_worse(const SpotRandomAnswer *a, const SpotRandomAnswer *b);

/* The forecast must have a case. */
SpotRandomAnswer spot_forecast_answer(const SpotForecast *forecast, SpotRandomGoal goal);

/* What Monte Carlo makes of an answer's worst case. */
typedef struct {
    double quality;       /* after the answer's fewest cycles */
    double fewest_cycles; /* for the answer's quality; INFINITY if the trials did not reach it */
    double vectors_per_cell;
    double gap, tolerance; /* as in trials.h */
} SpotRandomCheck;

/* Makes the trials last twice as long as the answer, or 100 vectors per cell if that is never, and
 * refuses them as spot_trials_check does. */
SPOT_CHECKED SpotStatus spot_forecast_plan(const SpotForecast *forecast,
                                           const SpotRandomAnswer *answer, SpotTrialPlan *plan,
                                           SpotError *error);

/* Runs such a plan. */
SpotRandomCheck spot_forecast_check(const SpotForecast *forecast, const SpotRandomAnswer *answer,
                                    SpotTrialPlan plan);

#endif
