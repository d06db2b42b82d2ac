#include "march/bist/tiling.h"

#include <assert.h>

static const SpotLetter tile[SPOT_TILE][SPOT_TILE] = {
    {SPOT_LETTER_S, SPOT_LETTER_N, SPOT_LETTER_N, SPOT_LETTER_S},
    {SPOT_LETTER_W, SPOT_LETTER_W, SPOT_LETTER_E, SPOT_LETTER_E},
    {SPOT_LETTER_N, SPOT_LETTER_S, SPOT_LETTER_S, SPOT_LETTER_N},
    {SPOT_LETTER_E, SPOT_LETTER_E, SPOT_LETTER_W, SPOT_LETTER_W},
};

SpotTileGroup spot_tile_group(uint32_t row, uint32_t column) {
    return (SpotTileGroup){tile[row % SPOT_TILE][column % SPOT_TILE], (row + column) % 2 == 1};
}

uint32_t spot_letter_parity(SpotLetter letter) {
    return letter == SPOT_LETTER_W || letter == SPOT_LETTER_E;
}

uint32_t spot_tile_sector(SpotTileGroup group, uint32_t row) {
    assert(row % 2 == spot_letter_parity(group.letter));
    uint32_t column = (row + group.is_capital) % 2;
    return spot_tile_group(row, column).letter == group.letter ? column : column + 2;
}
