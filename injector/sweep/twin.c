#include "injector/sweep/twin.h"

#include "base/memory.h"

/* Rounding, and a transistor that is written the other way round, change the time steps. That can
 * move a boundary by this many points, or a signal by this much of the supply. */
enum { SLACK = 1 };
#define NOISE 1e-3

static void add_point(SpotTrail *trail, int point, int last) {
    point = spot_clamp(point, 0, last);
    if (!spot_trail_at(trail, point)) {
        SPOT_PUSH(trail->samples, trail->count, (SpotSample){.point = point});
    }
}

static SpotTrail list_checks(const SpotResult *screen, int last) {
    SpotTrail checks = {0};
    add_point(&checks, 0, last);
    add_point(&checks, last, last);
    for (size_t i = 1; i < screen->band_count; i++) {
        if (spot_result_has_boundary(screen, i)) {
            add_point(&checks, screen->bands[i - 1].last - SLACK, last);
            add_point(&checks, screen->bands[i].first + SLACK, last);
        }
    }
    return checks;
}

static bool is_image(const SpotBenchSymmetry *symmetry, const SpotResult *screen,
                     const SpotSample *sample, int last) {
    bool is = !sample->outcome.unresolved && sample->clearance < NOISE;
    for (int shift = -SLACK; shift <= SLACK; shift++) {
        const SpotOutcome *near =
            spot_result_at(screen, spot_clamp(sample->point + shift, 0, last));
        SpotOutcome image = spot_symmetry_outcome(symmetry, near);
        is = is || spot_outcome_same_effect(&screen->experiment, &image, &sample->outcome);
    }
    return is;
}

SpotStatus spot_twin_check(const SpotSearch *search, const SpotBenchSymmetry *symmetry,
                           const SpotResult *screen, bool *agrees, SpotError *error) {
    SpotTrail checks = list_checks(screen, search->scale.last);
    SPOT_AUTO_FREE SpotSample *samples = checks.samples;
    SPOT_TRY(search->probe(search->context, samples, checks.count, error));
    *agrees = true;
    for (size_t i = 0; i < checks.count; i++) {
        *agrees = *agrees && is_image(symmetry, screen, &samples[i], search->scale.last);
    }
    return SPOT_OK;
}

void spot_twin_adopt(const SpotBenchSymmetry *symmetry, const SpotResult *original,
                     SpotResult *twin) {
    twin->solver = original->solver;
    for (size_t i = 0; i < original->band_count; i++) {
        SpotBand band = original->bands[i];
        band.outcome = spot_symmetry_outcome(symmetry, &band.outcome);
        SPOT_PUSH(twin->bands, twin->band_count, band);
    }
}
