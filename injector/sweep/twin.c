#include "injector/sweep/twin.h"

#include "base/memory.h"

static void add_point(SpotTrail *trail, int point) {
    if (trail->count == 0 || trail->samples[trail->count - 1].point != point) {
        SPOT_PUSH(trail->samples, trail->count, (SpotSample){.point = point});
    }
}

static SpotTrail list_checks(const SpotResult *screen, int last) {
    SpotTrail checks = {0};
    add_point(&checks, 0);
    for (size_t i = 1; i < screen->band_count; i++) {
        if (spot_result_has_boundary(screen, i)) {
            add_point(&checks, screen->bands[i - 1].last);
            add_point(&checks, screen->bands[i].first);
        }
    }
    add_point(&checks, last);
    return checks;
}

SpotStatus spot_twin_adopt(const SpotSearch *search, const SpotBenchSymmetry *symmetry,
                           const SpotResult *screen, const SpotResult *original, SpotResult *twin,
                           SpotError *error) {
    if (spot_result_is_unresolved(original)) {
        return SPOT_OK;
    }
    SpotTrail checks = list_checks(screen, search->scale.last);
    SPOT_AUTO_FREE SpotSample *samples = checks.samples;
    SPOT_TRY(search->probe(search->context, samples, checks.count, error));
    for (size_t i = 0; i < checks.count; i++) {
        SpotOutcome image =
            spot_symmetry_outcome(symmetry, spot_result_at(screen, samples[i].point));
        if (!spot_outcome_same_effect(&twin->experiment, &image, &samples[i].outcome)) {
            return SPOT_OK;
        }
    }
    twin->solver = original->solver;
    for (size_t i = 0; i < original->band_count; i++) {
        SpotBand band = original->bands[i];
        band.outcome = spot_symmetry_outcome(symmetry, &band.outcome);
        SPOT_PUSH(twin->bands, twin->band_count, band);
    }
    return SPOT_OK;
}
