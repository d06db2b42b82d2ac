#include "march/catalog/start.h"

#include <string.h>

size_t spot_power_ups_list(const SpotFootprint *footprint, SpotPowerUp *starts) {
    bool has_line = spot_footprint_has_line(footprint);
    size_t count = 0;
    for (unsigned states = 0; states <= footprint->cells; states++) {
        for (uint8_t rest = 0; rest <= has_line && (states & ~footprint->cells) == 0; rest++) {
            starts[count].rest = rest;
            for (size_t cell = 0; cell < SPOT_BENCH_CELLS; cell++) {
                starts[count].own[cell] = spot_bit(states, cell);
            }
            count++;
        }
    }
    if (has_line) {
        memset(&starts[count++], SPOT_UNKNOWN, sizeof *starts);
    }
    size_t levels =
        footprint->floats && footprint->remembers ? spot_footprint_levels(footprint) : 1;
    for (size_t i = count * levels; i-- > 0;) {
        starts[i] = starts[i % count];
        starts[i].level = (uint8_t)(levels > 1 ? SPOT_FLOAT_LOW + i / count : SPOT_FLOAT_NONE);
    }
    return count * levels;
}
