/* The eight groups of cells. The four of each half are the other half's neighbours, and every cell
 * has one neighbour of each letter:
 *
 *     s N n S
 *     W w E e
 *     n S s N
 *     E e W w
 *
 * A group's cells in one row, every fourth one, are a sector. */
#ifndef SPOT_MARCH_BIST_TILING_H
#define SPOT_MARCH_BIST_TILING_H

#include <stdbool.h>
#include <stdint.h>

enum { SPOT_TILE = 4 };

/* A letter is its bit in a pattern that is written NEWS. */
typedef enum { SPOT_LETTER_S, SPOT_LETTER_W, SPOT_LETTER_E, SPOT_LETTER_N } SpotLetter;

typedef struct {
    SpotLetter letter;
    bool is_capital;
} SpotTileGroup;

SpotTileGroup spot_tile_group(uint32_t row, uint32_t column);

/* 0 for the letters of even rows, and 1 for those of odd rows. */
uint32_t spot_letter_parity(SpotLetter letter);

/* The first column of the group's sector. The row must have the letter's parity. */
uint32_t spot_tile_sector(SpotTileGroup group, uint32_t row);

#endif
