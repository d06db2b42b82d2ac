/* One test against a fault set. It takes a fault and a few of its proxies at a time, so that it
 * needs little memory and can leave a fault as soon as that escapes on both sides. */
#include "march/simulate/proxies.h"

enum { PROXIES_AT_A_TIME = 32 };

/* For a simulator that holds one fault. */
static SpotCoverage cover(const SpotSimulator *simulator, const SpotMarch *test) {
    SpotCoverage worst = {{SPOT_DETECTED, SPOT_DETECTED}};
    size_t first = 0;
    do {
        SpotProgress *progress = spot_progress_of_proxies(simulator, first, PROXIES_AT_A_TIME);
        SpotCoverage some;
        spot_progress_run(progress, test->elements, test->element_count);
        spot_progress_coverage(progress, &some);
        spot_progress_free(progress);
        for (size_t side = 0; side < SPOT_COUNT(worst.sides); side++) {
            worst.sides[side] = spot_verdict_worst(worst.sides[side], some.sides[side]);
        }
        first += PROXIES_AT_A_TIME;
    } while (first < simulator->proxy_count &&
             spot_verdict_best(worst.sides[SPOT_BELOW], worst.sides[SPOT_ABOVE]) != SPOT_ESCAPED);
    return worst;
}

SpotStatus spot_simulate(const SpotMarch *test, const SpotMemory *memory,
                         const SpotFaultSet *faults, SpotCoverage *coverages, SpotError *error) {
    SpotFaultSet one = {0};
    SpotSimulator *simulator = NULL;
    SPOT_TRY(spot_march_check(test, memory, error));
    SpotStatus status =
        spot_simulator_new(memory, &one, spot_march_traits(test), &simulator, error);
    for (size_t i = 0; status == SPOT_OK && i < faults->count; i++) {
        one = (SpotFaultSet){&faults->items[i], 1};
        status = spot_simulator_load(simulator, &one, error);
        if (status == SPOT_OK) {
            coverages[i] = cover(simulator, test);
        }
    }
    spot_simulator_free(simulator);
    return status;
}
