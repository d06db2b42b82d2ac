#include "injector/mismatch/contenders.h"

#include "injector/mismatch/twins.h"

#include <stdlib.h>

enum {
    PILOTS = 64,
    /* Scale points. Experiments that differ only in a bystander are often one point apart. */
    PILOT_LEAST_GAIN = 2,
    LEADER_STEP = 8,
    FOLLOWER_STEP = 2,
};

#define FIRST_PILOT (UINT64_C(1) << 32)

/* A search that only looks just before the onset could step over faults that end again, so one with
 * such a range starts in its middle. */
static SpotOnsetSearch search_of(const SpotSampler *sampler, const SpotResult *result) {
    SpotOutcome good = spot_experiment_expected(sampler->bench.ports, &result->experiment);
    SpotOnsetSearch search = {result->experiment, sampler->scale.last, false, FOLLOWER_STEP, 1};
    bool is_open = sampler->harmless_point == 0;
    bool has_begun = false;
    for (size_t i = 0; i < result->band_count && !search.is_led; i++) {
        const SpotBand *band = &result->bands[is_open ? i : result->band_count - 1 - i];
        int severity = spot_sampler_severity(sampler, is_open ? band->first : band->last);
        bool is_good = spot_outcome_same_values(&band->outcome, &good);
        if (!is_good && !has_begun) {
            has_begun = true;
            search.guess = severity;
        } else if (is_good && has_begun) {
            search.guess = (search.guess + severity - 1) / 2;
            search.is_led = true;
        }
    }
    return search;
}

static int compare_searches(const void *left_search, const void *right_search) {
    const SpotOnsetSearch *left = left_search;
    const SpotOnsetSearch *right = right_search;
    /* Of two that fail alike, the one with fewer cells is the cheaper to lead with. */
    int cells =
        __builtin_popcount(left->experiment.cells) - __builtin_popcount(right->experiment.cells);
    return left->guess != right->guess ? left->guess - right->guess
           : cells != 0                ? cells
                        : spot_experiment_compare(&left->experiment, &right->experiment);
}

SpotContenders spot_contenders_list(const SpotSampler *sampler, const SpotBehaviour *nominal) {
    SpotContenders all = {0};
    for (size_t i = 0; i < nominal->count; i++) {
        const SpotResult *result = &nominal->results[i];
        if (result->experiment.sequel != SPOT_SEQUEL_NONE) {
            continue;
        }
        SpotOnsetKind kind = spot_experiment_ports_at_once(&result->experiment) > 1
                                 ? SPOT_ONSET_ANY_PORTS
                                 : SPOT_ONSET_SINGLE_PORT;
        SPOT_PUSH(all.searches[kind], all.counts[kind], search_of(sampler, result));
    }
    for (size_t kind = 0; kind < SPOT_ONSET_KINDS; kind++) {
        if (all.counts[kind] > 0) {
            qsort(all.searches[kind], all.counts[kind], sizeof(SpotOnsetSearch), compare_searches);
            all.searches[kind]->is_led = true;
            all.searches[kind]->step = LEADER_STEP;
        }
    }
    return all;
}

void spot_contenders_free(SpotContenders *contenders) {
    for (size_t kind = 0; kind < SPOT_ONSET_KINDS; kind++) {
        free(contenders->searches[kind]);
    }
    *contenders = (SpotContenders){0};
}

/* Twins are alike before the draw, so the pilots need only one order of them. */
SpotStatus spot_contenders_prune(const SpotSampler *sampler, SpotMismatchMethod method,
                                 SpotContenders *contenders, SpotError *error) {
    SpotSampleOnset pilots[PILOTS];
    for (size_t i = 0; i < PILOTS; i++) {
        SpotDraw draw = {method.seed, FIRST_PILOT + i,
                         method.avt_volt_microns * (double)(1 + i % 2)};
        pilots[i] = (SpotSampleOnset){.draw = draw, .severity = sampler->scale.last + 1};
    }
    for (size_t kind = 0; kind < SPOT_ONSET_KINDS; kind++) {
        size_t kept = 0;
        for (size_t i = 0; i < contenders->counts[kind]; i++) {
            SpotOnsetSearch search = contenders->searches[kind][i];
            size_t gains = 0;
            search.least_gain = PILOT_LEAST_GAIN;
            SPOT_TRY(spot_onsets_lower(sampler, &search, pilots, PILOTS, &gains, error));
            if (i == 0 || gains > 0) {
                contenders->searches[kind][kept++] = contenders->searches[kind][i];
            }
        }
        contenders->counts[kind] = kept;
    }
    return SPOT_OK;
}

SpotStatus spot_contenders_run(const SpotSampler *sampler, const SpotContenders *contenders,
                               SpotOnsetKind kind, SpotSampleOnset *onsets, size_t count,
                               SpotError *error) {
    const SpotBench *bench = &sampler->bench;
    for (size_t i = 0; i < contenders->counts[kind]; i++) {
        SpotOnsetSearch search = contenders->searches[kind][i];
        size_t order_count = 0;
        SPOT_AUTO_FREE SpotExperiment *orders = spot_experiment_twins(
            bench->ports, bench->footprint.named_ports, &search.experiment, &order_count);
        for (size_t k = 0; k < order_count; k++) {
            size_t gains = 0;
            search.experiment = orders[k];
            SPOT_TRY(spot_onsets_lower(sampler, &search, onsets, count, &gains, error));
        }
    }
    return SPOT_OK;
}
