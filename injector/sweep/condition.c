#include "injector/sweep/condition.h"

#include "base/memory.h"

#include <stdlib.h>

/* 5% in resistance. */
enum { FAR_POINTS = 5 };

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
