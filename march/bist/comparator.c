#include "march/bist/comparator.h"

static SpotValue nor(SpotReadWord inputs) {
    if (inputs.ones) {
        return SPOT_ZERO;
    }
    return inputs.unknown ? SPOT_UNKNOWN : SPOT_ONE;
}

SpotValue spot_comparator_flag(SpotComparatorFault fault, size_t port, SpotReadWord sensed,
                               uint32_t inputs) {
    SpotComparatorNet stuck = fault.port == port ? fault.net : SPOT_NET_NONE;
    uint64_t all = UINT64_MAX >> (64 - inputs);
    SpotReadWord complements = {all & ~(sensed.ones | sensed.unknown), sensed.unknown};
    if (stuck == SPOT_NET_TRUE_INPUT || stuck == SPOT_NET_COMPLEMENT_INPUT) {
        spot_read_word_set(stuck == SPOT_NET_TRUE_INPUT ? &sensed : &complements, fault.input,
                           fault.value);
    }
    SpotReadWord middle = {0};
    spot_read_word_set(&middle, 0, stuck == SPOT_NET_ALPHA ? fault.value : nor(sensed));
    spot_read_word_set(&middle, 1, stuck == SPOT_NET_BETA ? fault.value : nor(complements));
    return stuck == SPOT_NET_ERROR ? fault.value : nor(middle);
}

static bool is_input(SpotComparatorNet net) {
    return net < SPOT_NET_ALPHA;
}

SpotComparatorFault *spot_comparator_faults(uint32_t inputs, size_t *count) {
    SpotComparatorFault *faults = NULL;
    *count = 0;
    for (uint8_t port = 0; port < 2; port++) {
        for (SpotComparatorNet net = SPOT_NET_TRUE_INPUT; net < SPOT_COMPARATOR_NET_COUNT; net++) {
            for (uint32_t i = 0; i < 2 * (is_input(net) ? inputs : 1); i++) {
                SPOT_PUSH(faults, *count,
                          (SpotComparatorFault){net, port, (uint8_t)(i / 2), (SpotValue)(i % 2)});
            }
        }
    }
    return faults;
}

char *spot_comparator_fault_name(SpotComparatorFault fault) {
    static const char *const names[] = {"none", "S", "notS", "alpha", "beta", "error"};
    return is_input(fault.net)
               ? spot_format("%s%d/%d@%d", names[fault.net], 2 * fault.input + fault.port,
                             (int)fault.value, fault.port + 1)
               : spot_format("%s/%d@%d", names[fault.net], (int)fault.value, fault.port + 1);
}
