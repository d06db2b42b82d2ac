/* A flaw as the constants and the table that its part of memory.v runs on. The tables are listed by
 * calling the simulator's own interpreters, and the parts in march/rtl/parts give their layouts. */
#ifndef SPOT_MARCH_RTL_FLAW_H
#define SPOT_MARCH_RTL_FLAW_H

#include "march/chip/chip.h"
#include "march/export/pins.h"
#include "march/faults/sensitize.h"

typedef struct {
    uint64_t major, minor, value;
} SpotFlawEntry;

/* Start from {0}. Keys come in any order, each once. */
typedef struct {
    SpotFlawEntry *entries;
    size_t count;
} SpotFlawTable;

/* Listing stops soon after a table has more than this many entries, and it is then of no use. */
enum { SPOT_MAX_FLAW_ENTRIES = 1 << 22 };

static inline bool spot_flaw_table_is_full(const SpotFlawTable *table) {
    return table->count > SPOT_MAX_FLAW_ENTRIES;
}

/* Bit 1 if the SpotValue may be 1, and bit 0 if it may be 0. */
static inline uint64_t spot_value_rails(unsigned value) {
    return value == SPOT_NONE ? 0 : value + 1;
}

/* A cell's place in a row of memory.v. */
static inline uint32_t spot_lane_of(const SpotMemory *memory, SpotPlace cell) {
    return spot_memory_word_of(memory, cell).column * memory->word_bits +
           spot_memory_bit_of(memory, cell);
}

/* Each appends the constants, and fills the table. */
void spot_fault_tabulate(const SpotChip *chip, SpotText *text, SpotFlawTable *table);
void spot_defect_tabulate(const SpotChip *chip, const SpotInterface *interface, SpotText *text,
                          SpotFlawTable *table);

#endif
