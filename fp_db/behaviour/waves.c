#include "fp_db/behaviour/waves.h"

#include "base/memory.h"
#include "fp_db/behaviour/ports.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

SpotNodeName spot_node_storage(size_t cell, bool false_side) {
    return (SpotNodeName){{'c', (char)('1' + cell), '_', false_side ? 'f' : 't'}};
}

static SpotNodeName line_name(const char *stem, size_t port, size_t place, size_t line) {
    SpotNodeName name = {{0}};
    snprintf(name.text, sizeof name.text, "%s%s_%c%c", stem, line ? "b" : "",
             spot_port_letter(port), (char)('1' + place));
    return name;
}

SpotNodeName spot_node_bit_line(size_t port, size_t column, size_t line) {
    return line_name("bl", port, column, line);
}

SpotNodeName spot_node_word_line(size_t port, size_t row, size_t line) {
    return line_name("wl", port, row, line);
}

SpotWaves spot_waves_new(size_t signal_count, size_t point_count) {
    return (SpotWaves){
        .point_count = point_count,
        .signal_count = signal_count,
        .names = spot_alloc(signal_count, sizeof(SpotNodeName)),
        .seconds = spot_alloc(point_count, sizeof(double)),
        .volts = spot_alloc(signal_count * point_count, sizeof(double)),
    };
}

void spot_waves_free(SpotWaves *waves) {
    free(waves->names);
    free(waves->seconds);
    free(waves->volts);
    *waves = (SpotWaves){0};
}

const double *spot_waves_signal(const SpotWaves *waves, const char *name) {
    for (size_t s = 0; s < waves->signal_count; s++) {
        if (strcmp(waves->names[s].text, name) == 0) {
            return waves->volts + s * waves->point_count;
        }
    }
    return NULL;
}

static double between(const SpotWaves *waves, const double *samples, size_t low, size_t high,
                      double seconds) {
    double span = waves->seconds[high] - waves->seconds[low];
    double share = span > 0 ? fmin(1, fmax(0, (seconds - waves->seconds[low]) / span)) : 1;
    return samples[low] + share * (samples[high] - samples[low]);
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
    size_t *kept = spot_alloc(waves->point_count, sizeof *kept);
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
    memcpy(thin.names, waves->names, waves->signal_count * sizeof *thin.names);
    for (size_t i = 0; i < count; i++) {
        thin.seconds[i] = waves->seconds[kept[i]];
        for (size_t s = 0; s < waves->signal_count; s++) {
            thin.volts[s * count + i] = waves->volts[s * waves->point_count + kept[i]];
        }
    }
    free(kept);
    return thin;
}
