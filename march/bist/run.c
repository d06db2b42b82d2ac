#include "march/bist/run.h"

#include <assert.h>

static void organize(const SpotBist *bist, SpotBistOp op, SpotMemory *memory) {
    memory->columns = spot_bist_stride(bist, op);
    memory->word_bits = bist->memory.columns / memory->columns;
}

SpotArray spot_bist_array(const SpotBist *bist, SpotArrayHooks hooks) {
    assert(bist->memory.columns <= SPOT_MAX_SIMULATED_COLUMNS && !hooks.has_latches);
    return spot_array_new(&bist->memory, hooks);
}

void spot_bist_step(const SpotBist *bist, const SpotBistCycle *cycle, SpotArray *array,
                    SpotAccess *accesses, SpotReadWord *reads) {
    organize(bist, cycle->op, &array->memory);
    uint64_t ones = UINT64_MAX >> (64 - array->memory.word_bits);
    for (size_t port = 0; port < SPOT_BIST_PORTS; port++) {
        SpotBistUse use = cycle->ports[port];
        accesses[port] =
            (SpotAccess){.kind = spot_bist_op_writes(cycle->op) ? SPOT_OP_WRITE : SPOT_OP_READ,
                         .word = {use.row, use.column},
                         .data = use.value && cycle->op != SPOT_BIST_VERIFY ? ones : 0,
                         .compared = cycle->op == SPOT_BIST_READ};
    }
    spot_array_step(array, accesses, reads);
}

SpotVerdict spot_bist_read_verdict(const SpotBist *bist, const SpotBistCycle *cycle, size_t port,
                                   SpotReadWord read, SpotComparatorFault comparator) {
    if (spot_bist_op_writes(cycle->op)) {
        return SPOT_ESCAPED;
    }
    SpotValue seen = cycle->op == SPOT_BIST_VERIFY
                         ? spot_comparator_flag(comparator, port, read, bist->memory.columns / 2)
                         : spot_read_word_get(read, 0);
    if (seen == SPOT_UNKNOWN) {
        return SPOT_POSSIBLE;
    }
    return seen == cycle->ports[port].value ? SPOT_ESCAPED : SPOT_DETECTED;
}

SpotBistResult spot_bist_run(const SpotBist *bist, SpotArray *array,
                             SpotComparatorFault comparator) {
    SpotBistResult result = {SPOT_ESCAPED, 0, 0};
    for (size_t i = 0; i < bist->count && result.verdict != SPOT_DETECTED; i++) {
        SpotAccess accesses[SPOT_BIST_PORTS];
        SpotReadWord reads[SPOT_BIST_PORTS];
        spot_bist_step(bist, &bist->cycles[i], array, accesses, reads);
        for (size_t port = 0; port < SPOT_BIST_PORTS; port++) {
            SpotVerdict found =
                spot_bist_read_verdict(bist, &bist->cycles[i], port, reads[port], comparator);
            if (found > result.verdict) {
                result = (SpotBistResult){found, i, port};
            }
        }
    }
    array->memory = bist->memory;
    return result;
}

SpotBistResult spot_bist_run_worst(const SpotBist *bist, SpotArrayHooks hooks,
                                   const SpotPlace *cells, size_t cell_count) {
    SPOT_AUTO(spot_array_free) SpotArray array = spot_bist_array(bist, hooks);
    SpotBistResult worst = {SPOT_DETECTED, 0, 0};
    for (unsigned initial = 0; initial < 1U << cell_count && worst.verdict != SPOT_ESCAPED;
         initial++) {
        spot_array_power_up(&array, cells, cell_count, initial, SPOT_UNKNOWN);
        SpotBistResult result = spot_bist_run(bist, &array, (SpotComparatorFault){0});
        if (result.verdict < worst.verdict ||
            (result.verdict == worst.verdict && result.cycle >= worst.cycle)) {
            worst = result;
        }
    }
    return worst;
}
