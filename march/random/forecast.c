#include "march/random/forecast.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

enum { NEVER_VECTORS_PER_CELL = 100 };

SpotStatus spot_forecast_add(SpotForecast *forecast, SpotRandomProxy proxy, size_t context_size,
                             SpotLie lie, SpotError *error) {
    SpotChain *chain = NULL;
    SPOT_TRY(spot_chain_new(&forecast->test, &proxy, &chain, error));
    if (spot_chain_findings(chain).is_unresolved && forecast->test.unknown_fails > 0) {
        forecast->test.unknown_fails = 0;
        spot_chain_free(chain);
        return spot_forecast_add(forecast, proxy, context_size, lie, error);
    }
    if (lie != SPOT_LIES_APART && spot_chain_quality(chain, INFINITY) < 1 - 1e-9) {
        forecast->blind |= 1U << lie;
        spot_chain_free(chain);
        return SPOT_OK;
    }
    void *context = spot_alloc(1, context_size);
    proxy.hooks.context = memcpy(context, proxy.hooks.context, context_size);
    SPOT_PUSH(forecast->cases, forecast->count, (SpotRandomCase){proxy, context, chain});
    forecast->is_estimate |= !spot_proxy_is_exact(&proxy) || proxy.hooks.note_bytes > 0;
    return SPOT_OK;
}

void spot_forecast_free(SpotForecast *forecast) {
    for (size_t i = 0; i < forecast->count; i++) {
        spot_chain_free(forecast->cases[i].chain);
        free(forecast->cases[i].context);
    }
    free(forecast->cases);
    *forecast = (SpotForecast){0};
}

static SpotRandomAnswer answer_of(SpotChain *chain, double words, SpotRandomGoal goal) {
    SpotRandomAnswer answer = {.quality = goal.quality,
                               .vectors_per_cell = goal.vectors_per_cell,
                               .reads_unknown = spot_chain_findings(chain).reads_unknown,
                               .is_unresolved = spot_chain_findings(chain).is_unresolved};
    if (isnan(goal.quality)) {
        answer.cycles = answer.fewest_cycles = floor(goal.vectors_per_cell * words);
        answer.quality = spot_chain_quality(chain, answer.cycles);
        return answer;
    }
    answer.fewest_cycles = spot_chain_cycles(chain, goal.quality);
    answer.vectors_per_cell = ceil(answer.fewest_cycles / words);
    answer.cycles = answer.vectors_per_cell * words;
    answer.best_quality = isinf(answer.cycles) ? spot_chain_quality(chain, INFINITY) : 0;
    return answer;
}

bool spot_answer_is_worse(const SpotRandomAnswer *a, const SpotRandomAnswer *b) {
    /* The same chain with its states in another order differs by rounding. */
    const double same = 1 + 1e-9;
    if (a->quality != b->quality) {
        return a->quality * same < b->quality || (1 - a->quality) > (1 - b->quality) * same + 1e-15;
    }
    if (isinf(a->cycles) && isinf(b->cycles)) {
        return a->best_quality * same < b->best_quality;
    }
    return a->fewest_cycles > b->fewest_cycles * same;
}

SpotRandomAnswer spot_forecast_answer(const SpotForecast *forecast, SpotRandomGoal goal) {
    assert(forecast->count > 0);
    double words = (double)spot_memory_words(&forecast->test.memory);
    SpotRandomAnswer worst = {0};
    bool is_unresolved = false;
    for (size_t i = 0; i < forecast->count; i++) {
        SpotRandomAnswer answer = answer_of(forecast->cases[i].chain, words, goal);
        is_unresolved |= answer.is_unresolved;
        if (i == 0 || spot_answer_is_worse(&answer, &worst)) {
            worst = answer;
            worst.worst = i;
        }
    }
    worst.ports = forecast->test.memory.ports;
    worst.is_estimate = forecast->is_estimate;
    worst.is_unresolved = is_unresolved;
    return worst;
}

SpotStatus spot_forecast_plan(const SpotForecast *forecast, const SpotRandomAnswer *answer,
                              SpotTrialPlan *plan, SpotError *error) {
    double words = (double)spot_memory_words(&forecast->test.memory);
    plan->max_cycles = isinf(answer->cycles) ? NEVER_VECTORS_PER_CELL * words : 2 * answer->cycles;
    return spot_trials_check(&forecast->test, *plan, error);
}

SpotRandomCheck spot_forecast_check(const SpotForecast *forecast, const SpotRandomAnswer *answer,
                                    SpotTrialPlan plan) {
    const SpotRandomCase *worst = &forecast->cases[answer->worst];
    double words = (double)spot_memory_words(&forecast->test.memory);
    SPOT_AUTO_FREE double *failures = spot_trials_run(&forecast->test, &worst->proxy, plan);
    double fewest = spot_trials_cycles(failures, plan.count, answer->quality);
    return (SpotRandomCheck){.quality =
                                 spot_trials_quality(failures, plan.count, answer->fewest_cycles),
                             .fewest_cycles = fewest,
                             .vectors_per_cell = ceil(fewest / words),
                             .gap = spot_trials_gap(failures, plan, worst->chain),
                             .tolerance = spot_trials_tolerance(plan.count)};
}
