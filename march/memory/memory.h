/* The organization of a memory: its array, words, ports and address order. */
#ifndef SPOT_MARCH_MEMORY_MEMORY_H
#define SPOT_MARCH_MEMORY_MEMORY_H

#include "march/notation/march.h"

enum { SPOT_MAX_SIDE = 1 << 24, SPOT_MAX_SCRAMBLE = 16 };

/* A whole array (array.h) holds words of up to the first width. Walks and the fast simulators take
 * the second. */
enum { SPOT_MAX_WORD_BITS = 64, SPOT_WIDEST_WORD_BITS = 1024 };

/* Logical line i is physical line order[i], and the pattern repeats every `period` lines. A period
 * of 0 means no scrambling. */
typedef struct {
    uint8_t period;
    uint8_t order[SPOT_MAX_SCRAMBLE];
} SpotScramble;

/* A plain value, copied freely. Words are interleaved: bit b of the word in column c is the cell in
 * column b * columns + c. */
typedef struct {
    uint32_t rows, columns; /* columns of words */
    uint32_t word_bits;
    /* A slice has a few bits of a wider word. Backgrounds go by their numbers in that word. */
    bool is_slice;
    uint16_t bit_numbers[SPOT_BENCH_CELLS];
    size_t ports;
    uint32_t read_ports, write_ports; /* 1 << port for each port that can */
    SpotScramble row_scramble, column_scramble;
    bool rows_first;  /* the low part of an address picks the row, not the column */
    bool topological; /* tests undo the scrambling and march in physical order, as guards need */
    bool push_back;   /* at the array's edge a guard reads the base word, instead of idling */
    bool exclusive;   /* a word cannot be read while it is being written */
    /* For a catalog's defects. */
    bool senses_randomly; /* a read without a signal is "?", and does not repeat the last output */
    double cycle_seconds; /* 0 for that of the catalog's bench */
    /* What spot_memory_reduce took away. The fast simulator still counts their cycles and time. */
    uint32_t lost_rows, lost_columns;
} SpotMemory;

/* Physical places. A word's column is below `columns`, a cell's below columns * word_bits. */
typedef struct {
    uint32_t row, column;
} SpotPlace;

/* A bit-oriented, unscrambled memory with read-write ports. */
SpotMemory spot_memory_new(uint32_t rows, uint32_t columns, size_t ports);

/* Sets the ports from "2" (read-write), "1w4r" (counts of w, r and rw) or "rw,r,w" (one by one).
 * In counted form the read-write ports come first, then the write ports, then the read ports. */
SPOT_CHECKED SpotStatus spot_memory_parse_ports(const char *text, SpotMemory *memory,
                                                SpotError *error);

/* Reads "0,1,3,2". */
SPOT_CHECKED SpotStatus spot_scramble_parse(const char *text, SpotScramble *scramble,
                                            SpotError *error);

/* Reads "2,5", or "2" as both the row and the column. Returns how many numbers it read, or 0. */
size_t spot_place_parse(const char *text, SpotPlace *place);

/* Refuses what cannot be built or tested. Every other function expects a memory that passed. */
SPOT_CHECKED SpotStatus spot_memory_check(const SpotMemory *memory, SpotError *error);

/* Appends, for example, "64×64, 8-bit words, ports rw,r". */
void spot_memory_describe(const SpotMemory *memory, SpotText *text);

static inline bool spot_memory_is_scrambled(const SpotMemory *memory) {
    return memory->row_scramble.period > 0 || memory->column_scramble.period > 0;
}

uint64_t spot_memory_words(const SpotMemory *memory);

/* The word that an ascending element visits at this step, and the reverse. */
SpotPlace spot_memory_word_at(const SpotMemory *memory, uint64_t step);
uint64_t spot_memory_step_of(const SpotMemory *memory, SpotPlace word);

/* The logical address that selects the word. It differs from its step in topological order only. */
uint64_t spot_memory_address(const SpotMemory *memory, SpotPlace word);

/* Finds the base word itself or its neighbour; false beyond the array's edge. */
bool spot_memory_neighbour(const SpotMemory *memory, SpotPlace base, SpotTarget target,
                           SpotPlace *word);

static inline SpotPlace spot_memory_cell(const SpotMemory *memory, SpotPlace word, uint32_t bit) {
    return (SpotPlace){word.row, bit * memory->columns + word.column};
}

static inline SpotPlace spot_memory_word_of(const SpotMemory *memory, SpotPlace cell) {
    return (SpotPlace){cell.row, cell.column % memory->columns};
}

static inline uint32_t spot_memory_bit_of(const SpotMemory *memory, SpotPlace cell) {
    return cell.column / memory->columns;
}

static inline bool spot_place_equal(SpotPlace a, SpotPlace b) {
    return a.row == b.row && a.column == b.column;
}

/* What "w0" puts into the cell. */
bool spot_background_bit(const SpotMemory *memory, SpotBackground background, SpotPlace cell);

/* Solid and the log2(word_bits) word backgrounds, 1 << SpotBackground each. Between them they give
 * any two bits of a word both equal and opposite values. */
unsigned spot_standard_backgrounds(const SpotMemory *memory);

/* Appends a single-port test to `result` as it runs through `port`. If that port only reads or only
 * writes, the first port that can do the rest joins it. */
void spot_march_append_for_port(SpotMarch *result, const SpotMarch *test, const SpotMemory *memory,
                                size_t port);

/* The first read-write port or, without one, the first write port. */
size_t spot_memory_default_port(const SpotMemory *memory);

/* A small memory in which any `span` consecutive rows or columns of this one, at an edge or not,
 * and any `span` scattered ones, have a counterpart in the same address order and on the same
 * `backgrounds` (as in SpotTraits). Its size does not depend on this one's, and a side that is
 * short already is kept. */
SpotMemory spot_memory_reduce(const SpotMemory *memory, uint32_t span, unsigned backgrounds);

/* The test's *head*: its elements before the first on word2 or a later background. They tell bits
 * apart by parity at most, so `memory` is narrowed to a word in which any `span` of its bits have a
 * counterpart. The head borrows the elements. What it detects, the whole test does. */
SpotMarch spot_march_head(const SpotMarch *test, uint32_t span, SpotMemory *memory);

/* Where nothing says how fast a memory is. */
#define SPOT_DEFAULT_CYCLE_SECONDS 10e-9

/* `hold_seconds` is for each delay that states no length. */
double spot_march_seconds(const SpotMarch *test, const SpotMemory *memory, double cycle_seconds,
                          double hold_seconds);

#endif
