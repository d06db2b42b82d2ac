#include "march/catalog/geometry.h"

static SpotMacroLine *reached_lines(const SpotMacroLine *lines, size_t count, size_t *kept) {
    SpotMacroLine *reached = spot_alloc(count, sizeof *reached);
    for (size_t i = 0; i < count; i++) {
        reached[*kept] = lines[i];
        *kept += lines[i].reached;
    }
    return reached;
}

/* The lowest address bit that tells any two of the lines apart, as a mask; 0 for one line. */
static uint32_t lowest_bit(const SpotMacroLine *lines, size_t count) {
    uint32_t bits = 0;
    for (size_t i = 0; i < count; i++) {
        bits |= lines[i].address ^ lines[0].address;
    }
    return bits & (0 - bits);
}

/* False if the lines' order in addresses is no short repeating pattern. */
static bool find_scramble(const SpotMacroLine *lines, size_t count, SpotScramble *scramble) {
    SPOT_AUTO_FREE size_t *physical =
        spot_alloc(count, sizeof *physical); /* by rank in addresses */
    for (size_t i = 0; i < count; i++) {
        size_t rank = 0;
        for (size_t j = 0; j < count; j++) {
            rank += lines[j].address < lines[i].address;
        }
        physical[rank] = i;
    }
    bool repeats = false;
    *scramble = (SpotScramble){0};
    for (size_t period = 1; period <= SPOT_MAX_SCRAMBLE && !repeats; period++) {
        repeats = count % period == 0;
        for (size_t i = 0; i < count && repeats; i++) {
            repeats = physical[i % period] < period &&
                      physical[i] == i - i % period + physical[i % period];
        }
        for (size_t i = 0; i < period && repeats && period > 1; i++) {
            scramble->period = (uint8_t)period;
            scramble->order[i] = (uint8_t)physical[i];
        }
    }
    return repeats;
}

/* Each bit has a block of columns, and all blocks have the words in one order. */
static bool is_interleaved(const SpotMacroLine *columns, size_t count, size_t words) {
    bool interleaved = words > 0 && count % words == 0;
    for (size_t i = 0; i < count && interleaved; i++) {
        interleaved = columns[i].bit == columns[i - i % words].bit &&
                      columns[i].address == columns[i % words].address;
    }
    return interleaved;
}

const char *spot_macro_geometry(const SpotMacro *macro, SpotMemory *memory) {
    size_t row_count = 0;
    size_t column_count = 0;
    SPOT_AUTO_FREE SpotMacroLine *rows = reached_lines(macro->rows, macro->row_count, &row_count);
    SPOT_AUTO_FREE SpotMacroLine *columns =
        reached_lines(macro->columns, macro->column_count, &column_count);
    size_t words = column_count / macro->word_bits;
    memory->rows = (uint32_t)row_count;
    memory->columns = words > 0 ? (uint32_t)words : 1;
    memory->word_bits =
        (uint32_t)(macro->word_bits < SPOT_MAX_WORD_BITS ? macro->word_bits : SPOT_MAX_WORD_BITS);
    memory->rows_first = lowest_bit(rows, row_count) < lowest_bit(columns, column_count);
    const char *loss = NULL;
    if (!is_interleaved(columns, column_count, words) ||
        !find_scramble(columns, words, &memory->column_scramble)) {
        loss = "the memory's columns are in an order that march commands cannot describe, so they "
               "take its words as interleaved and unscrambled";
    }
    if (!find_scramble(rows, row_count, &memory->row_scramble)) {
        loss = "the memory's rows follow no pattern of up to 16 lines, so march commands take them "
               "as unscrambled";
    }
    for (size_t i = 0; i < column_count && !loss; i++) {
        loss = columns[i].inverted
                   ? "some columns hold the complement of the pins' data; 0 and 1 in "
                     "faults and march tests are what the cells hold"
                   : NULL;
    }
    return loss;
}
