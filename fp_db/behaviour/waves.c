#include "fp_db/behaviour/waves.h"

#include "base/memory.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

SpotWaves spot_waves_new(size_t signal_count, size_t point_count) {
    return (SpotWaves){
        .point_count = point_count,
        .signal_count = signal_count,
        .roles = spot_alloc(signal_count, sizeof(SpotNodeRole)),
        .seconds = spot_alloc(point_count, sizeof(double)),
        .volts = spot_alloc(signal_count * point_count, sizeof(double)),
    };
}

void spot_waves_free(SpotWaves *waves) {
    free(waves->roles);
    free(waves->seconds);
    free(waves->volts);
    *waves = (SpotWaves){0};
}

const double *spot_waves_signal(const SpotWaves *waves, SpotNodeRole role) {
    for (size_t s = 0; s < waves->signal_count; s++) {
        if (spot_node_equal(waves->roles[s], role)) {
            return waves->volts + s * waves->point_count;
        }
    }
    return NULL;
}

static double between(const SpotWaves *waves, const double *samples, size_t low, size_t high,
                      double seconds) {
    double span = waves->seconds[high] - waves->seconds[low];
    double fraction = span > 0 ? fmin(1, fmax(0, (seconds - waves->seconds[low]) / span)) : 1;
    return samples[low] + fraction * (samples[high] - samples[low]);
}

double spot_waves_at(const SpotWaves *waves, const double *samples, double seconds) {
    size_t low = 0;
    size_t high = waves->point_count - 1;
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        if (waves->seconds[middle] <= seconds) {
            low = middle;
        } else {
            high = middle;
        }
    }
    return between(waves, samples, low, high, seconds);
}

double spot_waves_volts(const SpotWaves *waves, SpotNodeRole role, double seconds) {
    const double *samples = spot_waves_signal(waves, role);
    assert(samples);
    return spot_waves_at(waves, samples, seconds);
}

static bool is_straight(const SpotWaves *waves, size_t low, size_t high, double volts) {
    for (size_t s = 0; s < waves->signal_count; s++) {
        const double *samples = waves->volts + s * waves->point_count;
        for (size_t i = low + 1; i < high; i++) {
            if (fabs(samples[i] - between(waves, samples, low, high, waves->seconds[i])) > volts) {
                return false;
            }
        }
    }
    return true;
}

SpotWaves spot_waves_thin(const SpotWaves *waves, double volts) {
    SPOT_AUTO_FREE size_t *kept = spot_alloc(waves->point_count, sizeof *kept);
    size_t count = 0;
    for (size_t i = 0; i < waves->point_count; i++) {
        if (i == 0 || i + 1 == waves->point_count ||
            !is_straight(waves, kept[count - 1], i + 1, volts)) {
            kept[count++] = i;
        }
    }
    SpotWaves thin = spot_waves_new(waves->signal_count, count);
    thin.sense_seconds = waves->sense_seconds;
    thin.final_seconds = waves->final_seconds;
    memcpy(thin.roles, waves->roles, waves->signal_count * sizeof *thin.roles);
    for (size_t i = 0; i < count; i++) {
        thin.seconds[i] = waves->seconds[kept[i]];
        for (size_t s = 0; s < waves->signal_count; s++) {
            thin.volts[s * count + i] = waves->volts[s * waves->point_count + kept[i]];
        }
    }
    return thin;
}
