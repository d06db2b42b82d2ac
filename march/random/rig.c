#include "march/random/rig.h"

#include <stdlib.h>
#include <string.h>

static bool is_parallel(const SpotRandomRig *rig) {
    return rig->array.memory.word_bits > 1;
}

SpotRandomRig spot_rig_new(const SpotMemory *memory, SpotArrayHooks hooks, double unknown_fails) {
    return (SpotRandomRig){.array = spot_array_new(memory, hooks),
                           .expected = spot_alloc((size_t)spot_memory_words(memory), 1),
                           .unknown_fails = unknown_fails};
}

void spot_rig_free(SpotRandomRig *rig) {
    spot_array_free(&rig->array);
    free(rig->expected);
    rig->expected = NULL;
}

uint8_t *spot_rig_expected(const SpotRandomRig *rig, SpotPlace word) {
    return &rig->expected[(size_t)word.row * rig->array.memory.columns + word.column];
}

void spot_rig_fill(SpotRandomRig *rig, SpotValue value) {
    spot_array_fill(&rig->array, value);
    memset(rig->expected, is_parallel(rig) ? SPOT_UNKNOWN : (int)value,
           (size_t)spot_memory_words(&rig->array.memory));
}

void spot_rig_power_up(SpotRandomRig *rig, SpotPlace cell, SpotValue value) {
    spot_array_set(&rig->array, cell, value);
    if (!is_parallel(rig)) {
        *spot_rig_expected(rig, cell) = (uint8_t)value;
    }
}

void spot_rig_store(SpotRandomRig *rig, SpotPlace word, SpotValue value) {
    const SpotMemory *memory = &rig->array.memory;
    for (uint32_t bit = 0; bit < memory->word_bits; bit++) {
        spot_array_set(&rig->array, spot_memory_cell(memory, word, bit), value);
    }
    *spot_rig_expected(rig, word) = (uint8_t)value;
}

/* The parallel comparator: it knows nothing of what was written. */
static SpotVerdict compare_bits(const SpotAccess *access, SpotReadWord read, uint32_t bits) {
    if (!access->compared) {
        return SPOT_ESCAPED;
    }
    uint64_t zeros = ~(read.ones | read.unknown) & (UINT64_MAX >> (64 - bits));
    if (zeros && read.ones) {
        return SPOT_DETECTED;
    }
    return read.unknown ? SPOT_POSSIBLE : SPOT_ESCAPED;
}

static bool is_written(const SpotAccess *accesses, size_t ports, SpotPlace word) {
    for (size_t port = 0; port < ports; port++) {
        if (accesses[port].kind == SPOT_OP_WRITE && spot_place_equal(accesses[port].word, word)) {
            return true;
        }
    }
    return false;
}

double spot_rig_step(SpotRandomRig *rig, SpotAccess *accesses, uint32_t checked) {
    const SpotMemory *memory = &rig->array.memory;
    for (size_t port = 0; port < memory->ports; port++) {
        SpotAccess *access = &accesses[port];
        uint8_t *expected = spot_rig_expected(rig, access->word);
        if (access->kind == SPOT_OP_WRITE) {
            *expected = access->data & 1U;
        } else if (access->kind == SPOT_OP_READ) {
            access->data = *expected & 1U;
            access->compared =
                *expected != SPOT_UNKNOWN && !is_written(accesses, memory->ports, access->word);
        }
    }
    SpotReadWord reads[SPOT_MARCH_PORTS];
    spot_array_step(&rig->array, accesses, reads);
    double fails = 0;
    for (size_t port = 0; port < memory->ports; port++) {
        if (accesses[port].kind != SPOT_OP_READ || !((checked >> port) & 1U)) {
            continue;
        }
        SpotVerdict verdict = is_parallel(rig)
                                  ? compare_bits(&accesses[port], reads[port], memory->word_bits)
                                  : spot_read_verdict(&accesses[port], reads[port]);
        if (verdict == SPOT_DETECTED) {
            return 1;
        }
        if (verdict == SPOT_POSSIBLE) {
            rig->read_unknown = true;
            fails += (1 - fails) * rig->unknown_fails;
        }
    }
    return fails;
}
