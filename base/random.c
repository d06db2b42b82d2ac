#include "base/random.h"

#include <assert.h>

uint64_t spot_random_next(SpotRandom *random) {
    uint64_t bits = random->state += 0x9E3779B97F4A7C15U;
    bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EBU;
    return bits ^ (bits >> 31);
}

size_t spot_random_below(SpotRandom *random, size_t bound) {
    assert(bound > 0);
    return (size_t)(spot_random_next(random) % bound);
}

double spot_random_unit(SpotRandom *random) {
    return (double)(spot_random_next(random) >> 11) * 0x1p-53;
}
