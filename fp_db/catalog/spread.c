#include "fp_db/catalog/spread.h"

#include <stdlib.h>

void spot_spread_free(SpotSpread *spread) {
    for (size_t i = 0; i < spread->band_count; i++) {
        free(spread->bands[i].fp);
    }
    free(spread->bands);
    free(spread->checks);
    free(spread->samples);
    *spread = (SpotSpread){0};
}

size_t spot_spread_count(const SpotSpread *spread, SpotSampleState state) {
    size_t count = 0;
    for (size_t i = 0; i < spread->sample_count; i++) {
        count += spread->samples[i].state == state;
    }
    return count;
}
