#include "march/pattern/pattern.h"

const char *const spot_pattern_models[SPOT_PATTERN_KIND_COUNT] = {"SNPSF",   "PNPSF",   "ANPSF",
                                                                  "DDNPSF+", "DDNPSF-", "DDNPSF±"};

SpotPatternKind spot_pattern_kind(const SpotPatternFault *fault) {
    static const SpotPatternKind by_rises[] = {SPOT_PATTERN_NEGATIVE, SPOT_PATTERN_MIXED,
                                               SPOT_PATTERN_POSITIVE};
    int transitions = __builtin_popcount(fault->changing);
    if (fault->changing & 1U) {
        return transitions == 1 ? SPOT_PATTERN_PASSIVE : SPOT_PATTERN_KIND_COUNT;
    }
    if (transitions < 2) {
        return transitions == 0 ? SPOT_PATTERN_STATIC : SPOT_PATTERN_ACTIVE;
    }
    return transitions == 2 ? by_rises[__builtin_popcount(fault->changing & fault->values)]
                            : SPOT_PATTERN_KIND_COUNT;
}

SpotPatternFault *spot_pattern_faults(SpotPatternKind kind, size_t cell_count, size_t *count) {
    SpotPatternFault *faults = NULL;
    *count = 0;
    for (unsigned changing = 0; changing < 1U << cell_count; changing++) {
        for (unsigned values = 0; values < 1U << cell_count; values++) {
            SpotPatternFault fault = {(uint8_t)cell_count, (uint16_t)values, (uint16_t)changing};
            if (spot_pattern_kind(&fault) == kind) {
                SPOT_PUSH(faults, *count, fault);
            }
        }
    }
    return faults;
}

bool spot_pattern_step(const SpotPatternFault *fault, const SpotTouch *touches, uint8_t *cells) {
    bool is_possible = true;
    bool is_certain = true;
    for (size_t i = 0; i < fault->cell_count; i++) {
        unsigned wanted = (fault->values >> i) & 1U;
        bool is_written = touches && touches[i].writers;
        if ((fault->changing >> i) & 1U) {
            is_possible &= is_written && cells[i] != wanted;
            is_certain &= cells[i] != SPOT_UNKNOWN;
        }
        if (is_written) {
            cells[i] = touches[i].data;
        }
        is_possible &= cells[i] == wanted || cells[i] == SPOT_UNKNOWN;
        is_certain &= cells[i] == wanted;
    }
    if (is_possible) {
        cells[0] = is_certain ? !(fault->values & 1U) : SPOT_UNKNOWN;
    }
    return is_possible;
}
