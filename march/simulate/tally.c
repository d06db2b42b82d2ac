#include "march/simulate/tally.h"

#include <string.h>

static void add(SpotTally *tally, const SpotMarchFault *fault, SpotCoverage coverage) {
    size_t sides = spot_fault_has_sides(fault) ? 2 : 1;
    tally->faults++;
    tally->detected += spot_coverage_worst(coverage) == SPOT_DETECTED;
    tally->possible += spot_coverage_worst(coverage) == SPOT_POSSIBLE;
    tally->placements += sides;
    for (size_t side = 0; side < sides; side++) {
        tally->placements_detected += coverage.sides[side] == SPOT_DETECTED;
    }
}

SpotTally *spot_tally_models(const SpotFaultSet *faults, const SpotCoverage *coverages,
                             size_t *count) {
    SpotTally *tallies = NULL;
    SpotTally all = {.model = "all"};
    *count = 0;
    for (size_t i = 0; i < faults->count; i++) {
        const SpotMarchFault *fault = &faults->items[i];
        size_t at = 0;
        while (at < *count && strcmp(tallies[at].model, fault->model) != 0) {
            at++;
        }
        if (at == *count) {
            SPOT_PUSH(tallies, *count, (SpotTally){.model = fault->model});
        }
        add(&tallies[at], fault, coverages[i]);
        add(&all, fault, coverages[i]);
    }
    SPOT_PUSH(tallies, *count, all);
    return tallies;
}
