#include "fp_db/behaviour/behaviour.h"

#include <assert.h>
#include <stdlib.h>

/* A result begins with its experiment, so one comparison serves both. */
static_assert(offsetof(SpotResult, experiment) == 0, "results are ordered as experiments");

const SpotResult *spot_behaviour_find(const SpotBehaviour *behaviour,
                                      const SpotExperiment *experiment) {
    if (behaviour->count == 0) {
        return NULL;
    }
    return bsearch(experiment, behaviour->results, behaviour->count, sizeof(SpotResult),
                   spot_experiment_compare);
}

const SpotOutcome *spot_result_at(const SpotResult *result, int point) {
    assert(result->band_count > 0);
    size_t i = 0;
    while (i + 1 < result->band_count && result->bands[i].last < point) {
        i++;
    }
    return &result->bands[i].outcome;
}

void spot_result_extend(SpotResult *result, int last, const SpotOutcome *outcome) {
    SpotBand *top = result->band_count > 0 ? &result->bands[result->band_count - 1] : NULL;
    int first = top ? top->last + 1 : 0;
    if (last < first) {
        return;
    }
    if (top && spot_outcome_equal(&top->outcome, outcome)) {
        top->last = last;
    } else {
        SPOT_PUSH(result->bands, result->band_count, (SpotBand){first, last, *outcome, false});
    }
}

void spot_behaviour_add(SpotBehaviour *behaviour, SpotResult *results, size_t count) {
    size_t total = behaviour->count;
    behaviour->results = spot_realloc(behaviour->results, total + count, sizeof(SpotResult));
    for (size_t i = 0; i < count; i++) {
        if (spot_behaviour_find(behaviour, &results[i].experiment)) {
            free(results[i].bands);
        } else {
            behaviour->results[total++] = results[i];
        }
        results[i].bands = NULL;
        results[i].band_count = 0;
    }
    behaviour->count = total;
    qsort(behaviour->results, total, sizeof(SpotResult), spot_experiment_compare);
}

void spot_behaviour_remove(SpotBehaviour *behaviour, const SpotExperiment *experiments,
                           size_t count) {
    size_t kept = 0;
    for (size_t i = 0; i < behaviour->count; i++) {
        SpotResult result = behaviour->results[i];
        if (bsearch(&result, experiments, count, sizeof *experiments, spot_experiment_compare)) {
            free(result.bands);
        } else {
            behaviour->results[kept++] = result;
        }
    }
    behaviour->count = kept;
}

bool spot_result_is_unresolved(const SpotResult *result) {
    for (size_t i = 0; i < result->band_count; i++) {
        if (result->bands[i].outcome.unresolved) {
            return true;
        }
    }
    return false;
}

size_t spot_behaviour_unresolved(const SpotBehaviour *behaviour) {
    size_t count = 0;
    for (size_t i = 0; i < behaviour->count; i++) {
        count += spot_result_is_unresolved(&behaviour->results[i]);
    }
    return count;
}

void spot_behaviour_free(SpotBehaviour *behaviour) {
    for (size_t i = 0; i < behaviour->count; i++) {
        free(behaviour->results[i].bands);
    }
    free(behaviour->results);
    *behaviour = (SpotBehaviour){0};
}

SpotSolverKind spot_behaviour_solver(const SpotBehaviour *behaviour) {
    SpotSolverKind kind = SPOT_SOLVER_NGSPICE;
    for (size_t i = 0; i < behaviour->count; i++) {
        kind = behaviour->results[i].solver > kind ? behaviour->results[i].solver : kind;
    }
    return kind;
}
