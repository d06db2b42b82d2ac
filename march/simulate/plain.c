#include "march/simulate/plain.h"

static unsigned own_cells(const SpotMarchFault *fault) {
    return spot_fault_is_local(fault) ? spot_fault_shape(fault).cells : 0;
}

unsigned spot_fault_initial_count(const SpotMarchFault *fault) {
    return 1U << own_cells(fault);
}

void spot_injection_power_up(const SpotInjection *injection, unsigned initial, SpotArray *array) {
    spot_array_power_up(array, injection->placement.cells, own_cells(injection->fault), initial,
                        SPOT_UNKNOWN);
}

SpotVerdict spot_plain_simulate_at(const SpotMarch *test, const SpotMemory *memory,
                                   const SpotInjection *injection) {
    SPOT_AUTO(spot_array_free)
    SpotArray array = spot_array_new(memory, spot_injection_hooks(injection));
    SpotVerdict worst = SPOT_DETECTED;
    for (unsigned i = spot_fault_initial_count(injection->fault); i-- > 0;) {
        spot_injection_power_up(injection, i, &array);
        worst = spot_verdict_worst(worst, spot_array_run_test(&array, test));
    }
    return worst;
}

SpotCoverage spot_plain_simulate(const SpotMarch *test, const SpotMemory *memory,
                                 const SpotMarchFault *fault) {
    size_t count = 0;
    SPOT_AUTO_FREE SpotPlacement *placements = spot_fault_placements(fault, memory, &count);
    SpotVerdict start = count > 0 ? SPOT_DETECTED : SPOT_ESCAPED;
    SpotCoverage coverage = {{start, start}};
    for (size_t i = 0; i < count; i++) {
        SpotInjection injection = {fault, placements[i]};
        SpotVerdict *side =
            &coverage.sides[spot_placement_side(fault, memory, placements[i].cells)];
        if (*side != SPOT_ESCAPED) {
            *side = spot_verdict_worst(*side, spot_plain_simulate_at(test, memory, &injection));
        }
    }
    if (!spot_fault_has_sides(fault)) {
        coverage.sides[SPOT_ABOVE] = coverage.sides[SPOT_BELOW];
    }
    return coverage;
}
