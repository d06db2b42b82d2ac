#include "march/stress/score.h"

#include <math.h>

SpotStressScore spot_stress_score(const SpotStress *stress, SpotCornerSet tested) {
    SpotStressScore score = {0};
    for (size_t i = 0; i < stress->range_count; i++) {
        const SpotStressRange *range = &stress->ranges[i];
        SpotVerdict verdict = spot_stress_verdict(range, tested);
        if (range->is_harmful) {
            score.harmful.weights[verdict] += range->weight;
            score.harmful.total += range->weight;
            score.escapes.low += verdict == SPOT_ESCAPED ? range->weight : 0;
            score.escapes.high += verdict != SPOT_DETECTED ? range->weight : 0;
        } else {
            score.yield_loss.low += verdict == SPOT_DETECTED ? range->weight : 0;
            score.yield_loss.high += verdict != SPOT_ESCAPED ? range->weight : 0;
        }
    }
    return score;
}

double spot_parts_per_million(double share, double defects_per_part) {
    return -1e6 * expm1(-share * defects_per_part);
}

enum { MERITS = 3 };

/* Sums of the same weights in another order must tie. */
static bool is_better(const double *one, const double *other) {
    for (size_t i = 0; i < MERITS; i++) {
        if (fabs(one[i] - other[i]) > 1e-9 * fmax(one[i], other[i])) {
            return one[i] > other[i];
        }
    }
    return false;
}

size_t spot_stress_best_corner(const SpotStress *stress, SpotCornerSet allowed, size_t defect) {
    double merits[SPOT_MAX_STRESS_CORNERS][MERITS] = {{0}};
    SpotCornerSet rivals = 0;
    for (size_t i = 0; i < stress->range_count; i++) {
        const SpotStressRange *range = &stress->ranges[i];
        if (range->defect != defect || !range->is_harmful) {
            continue;
        }
        const SpotCornerSet sets[MERITS] = {range->reached[SPOT_DETECTED],
                                            range->reached[SPOT_POSSIBLE], range->faulty};
        rivals |= range->process & allowed;
        for (size_t corner = 0; corner < stress->catalog->corner_count; corner++) {
            for (size_t k = 0; k < MERITS; k++) {
                merits[corner][k] += sets[k] & spot_corner_set(corner) ? range->weight : 0;
            }
        }
    }
    size_t best = SIZE_MAX;
    for (size_t corner = 0; corner < stress->catalog->corner_count; corner++) {
        if (rivals & spot_corner_set(corner) &&
            (best == SIZE_MAX || is_better(merits[corner], merits[best]))) {
            best = corner;
        }
    }
    return best;
}
