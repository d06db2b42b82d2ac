/* What the parts of the self-test share while they are generated. */
#ifndef SPOT_MARCH_BIST_STAGES_H
#define SPOT_MARCH_BIST_STAGES_H

#include "march/bist/sequence.h"

static inline SpotBistUse spot_bist_use(uint32_t row, uint32_t column, unsigned value) {
    return (SpotBistUse){(uint16_t)row, (uint16_t)column, (uint8_t)value};
}

static inline void spot_bist_add(SpotBist *bist, SpotBistStage stage, SpotBistOp op,
                                 SpotBistUse first, SpotBistUse second) {
    SPOT_PUSH(bist->cycles, bist->count,
              (SpotBistCycle){(uint8_t)op, (uint8_t)stage, {first, second}});
}

void spot_bist_add_array_test(SpotBist *bist);

/* Those of the two procedures that are in `parts`, for rows and then for columns. */
void spot_bist_add_decoder_tests(SpotBist *bist, unsigned parts);

#endif
