#include "injector/sweep/condition.h"

#include "base/memory.h"

#include <stdlib.h>

/* 5% in resistance. */
enum { FAR_POINTS = 5 };

/* A marked boundary is bisected from the nearest multiple of this, a power of two. Crossings that
 * are well within half of it then come to the same. */
enum { BLOCK_POINTS = 32 };

static void mark_nearest(SpotResult *result, int point) {
    SpotBand *nearest = NULL;
    for (size_t i = 1; i < result->band_count; i++) {
        SpotBand *band = &result->bands[i];
        if (spot_result_has_boundary(result, i) &&
            (!nearest || abs(band->first - point) < abs(nearest->first - point))) {
            nearest = band;
        }
    }
    if (nearest) {
        nearest->is_ill_conditioned = true;
    }
}

/* Whether the outcome from the far side of a boundary has come to the sample. */
static bool has_crossed(const SpotResult *searched, const SpotSample *sample,
                        const SpotOutcome *far_side) {
    const SpotExperiment *experiment = &searched->experiment;
    return spot_outcome_same_effect(experiment, &sample->outcome, far_side) &&
           !spot_outcome_same_effect(experiment, spot_result_at(searched, sample->point), far_side);
}

SpotStatus spot_search_condition(const SpotSearch *nudged, const SpotResult *searched,
                                 SpotResult *result, size_t *probes, SpotError *error) {
    SPOT_AUTO_FREE SpotSample *samples = spot_alloc(2 * searched->band_count, sizeof *samples);
    size_t count = 0;
    for (size_t i = 1; i < searched->band_count; i++) {
        int first = searched->bands[i].first;
        if (spot_result_has_boundary(searched, i)) {
            samples[count++].point = spot_clamp(first - 1 - FAR_POINTS, 0, nudged->scale.last);
            samples[count++].point = spot_clamp(first + FAR_POINTS, 0, nudged->scale.last);
        }
    }
    SPOT_TRY(count > 0 ? nudged->probe(nudged->context, samples, count, error) : SPOT_OK);
    *probes += count;
    const SpotSample *pair = samples;
    for (size_t i = 1; i < searched->band_count; i++) {
        const SpotBand *band = &searched->bands[i];
        if (!spot_result_has_boundary(searched, i)) {
            continue;
        }
        if (has_crossed(searched, pair, &band->outcome) ||
            has_crossed(searched, pair + 1, &band[-1].outcome)) {
            mark_nearest(result, band->first);
        }
        pair += 2;
    }
    return SPOT_OK;
}

/* The boundary below `band` stays where it is if the bisection meets a third outcome, or ends
 * without both sides of a crossing between these two bands. */
static SpotStatus settle(const SpotSearch *search, SpotResult *result, SpotBand *band,
                         SpotError *error) {
    int centre = (band->first + BLOCK_POINTS / 2) / BLOCK_POINTS * BLOCK_POINTS;
    int low = centre - BLOCK_POINTS;
    int high = centre + BLOCK_POINTS;
    int least = spot_clamp(low + 1, band[-1].first, band->last);
    int most = spot_clamp(high - 1, band[-1].first, band->last);
    while (high - low > 1) {
        SpotSample sample = {.point = (low + high) / 2};
        bool is_low = sample.point < least;
        if (!is_low && sample.point <= most) {
            SPOT_TRY(search->probe(search->context, &sample, 1, error));
            result->transients++;
            const SpotExperiment *experiment = &result->experiment;
            is_low = spot_outcome_same_effect(experiment, &sample.outcome, &band[-1].outcome);
            if (!is_low && !spot_outcome_same_effect(experiment, &sample.outcome, &band->outcome)) {
                return SPOT_OK;
            }
        }
        *(is_low ? &low : &high) = sample.point;
    }
    if (low >= least && high <= most) {
        band[-1].last = low;
        band->first = high;
    }
    return SPOT_OK;
}

SpotStatus spot_search_settle(const SpotSearch *search, SpotResult *result, SpotError *error) {
    for (size_t i = 1; i < result->band_count; i++) {
        SpotBand *band = &result->bands[i];
        /* Otherwise a point that has failed could be given its neighbour's outcome. */
        bool is_resolved = !band[-1].outcome.unresolved && !band->outcome.unresolved;
        if (band->is_ill_conditioned && is_resolved) {
            SPOT_TRY(settle(search, result, band, error));
        }
    }
    return SPOT_OK;
}
