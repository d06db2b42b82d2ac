/* The table of parts/fault.vh: every state that the primitives can reach, under every cycle. */
#include "base/interner.h"
#include "march/rtl/flaw.h"

#include <inttypes.h>
#include <string.h>

typedef enum { EVENT_CYCLE, EVENT_DELAY, EVENT_POWER } FaultEvent;

typedef struct {
    const SpotChip *chip;
    const SpotLinked *linked;
    size_t cells;
    unsigned most_readers; /* more of them on one cell make no difference */
    SpotInterner states;   /* of SpotCellStates */
    SpotCellStates from;
    SpotTouch touches[SPOT_BENCH_CELLS];
    SpotFlawTable *table;
} FaultLister;

static unsigned most_readers(const SpotLinked *linked) {
    unsigned most = 1;
    for (const SpotPrimitive *it = linked->primitives; it < linked->primitives + linked->count;
         it++) {
        for (const SpotPart *part = it->parts; part < it->parts + it->part_count; part++) {
            for (size_t i = 0; i < part->step_count; i++) {
                most = part->steps[i].reads > most ? part->steps[i].reads : most;
            }
        }
    }
    return most;
}

static void add_entry(FaultLister *lister, FaultEvent event, uint64_t minor, SpotValue read,
                      SpotCellStates to) {
    uint64_t major = ((uint64_t)event << 32U | lister->from.history) << 8U;
    for (size_t i = 0; i < lister->cells; i++) {
        major |= spot_value_rails(lister->from.cells[i]) << 2 * i;
    }
    uint64_t value =
        (uint64_t)to.history << 4U | spot_value_rails(read) << 2U | spot_value_rails(to.cells[0]);
    SPOT_PUSH(lister->table->entries, lister->table->count, (SpotFlawEntry){major, minor, value});
    spot_interner_add(&lister->states, &to, sizeof to);
}

/* In these touches the fault's own ports are the lowest, and its writer is port 0. Their data may
 * be
 * "?": the cell then becomes so, and nothing is sensitized by it. */
static void add_cycle(FaultLister *lister) {
    SpotPortChoice own = SPOT_ANY_PORTS;
    uint64_t minor = 0;
    for (size_t i = 0; i < lister->cells; i++) {
        SpotTouch touch = lister->touches[i];
        uint64_t written = spot_value_rails(touch.data) << 1U | touch.writers >> 1U;
        minor |= (written << 5U | (uint64_t)__builtin_popcount(touch.readers)) << 8 * i;
        own.writers[i] = 1;
    }
    SpotCellStates to = lister->from;
    SpotReaction reaction =
        spot_linked_step(lister->linked, &own, lister->touches, lister->cells, &to);
    add_entry(lister, EVENT_CYCLE, minor, reaction.read, to);
}

/* The first of the fault's cells that is in the word of this one. */
static size_t first_in_word(const FaultLister *lister, size_t cell) {
    const SpotMemory *memory = &lister->chip->memory;
    const SpotPlace *cells = lister->chip->injection.placement.cells;
    size_t first = 0;
    while (!spot_place_equal(spot_memory_word_of(memory, cells[first]),
                             spot_memory_word_of(memory, cells[cell]))) {
        first++;
    }
    return first;
}

/* Every way to touch the cells from `cell` on with `ports` more ports. A bit of `written` says that
 * a port writes the word of which that cell is the first. */
static void list_touches(FaultLister *lister, size_t cell, unsigned ports, unsigned written) {
    if (cell == lister->cells) {
        add_cycle(lister);
        return;
    }
    const SpotPortChoice *own = &lister->chip->injection.placement.ports;
    size_t first = first_in_word(lister, cell);
    bool is_read_alike = first != cell && own->readers[first] == own->readers[cell];
    bool has_other_writers = lister->chip->memory.write_ports & ~(uint32_t)own->writers[cell];
    for (unsigned readers = 0; readers <= lister->most_readers; readers++) {
        /* No write; then 0, 1 and "?" by its own port, and by another. */
        for (unsigned write = 0; write <= (has_other_writers ? 6U : 3U); write++) {
            SpotTouch touch = {(uint16_t)((write + 2) / 3), (uint16_t)((1U << readers) - 1),
                               (uint8_t)(write > 0 ? (write - 1) % 3 : SPOT_NONE), false};
            unsigned needed = (first == cell ? readers : 0) + (write && !spot_bit(written, first));
            if (needed <= ports && !spot_flaw_table_is_full(lister->table) &&
                (!is_read_alike || lister->touches[first].readers == touch.readers)) {
                lister->touches[cell] = touch;
                list_touches(lister, cell + 1, ports - needed,
                             written | (unsigned)(write > 0) << first);
            }
        }
    }
}

static void add_constants(const FaultLister *lister, SpotText *text) {
    static const char *const names[] = {"ROWS", "LANES", "WRITERS", "READERS"};
    const SpotPlacement *placement = &lister->chip->injection.placement;
    spot_text_printf(text, "    localparam CELLS = %zu, MOST_READERS = %u;\n", lister->cells,
                     lister->most_readers);
    for (size_t k = 0; k < SPOT_COUNT(names); k++) {
        spot_text_printf(text, "    localparam [32*CELLS-1:0] CELL_%s = {", names[k]);
        for (size_t i = lister->cells; i-- > 0;) {
            const uint32_t values[] = {placement->cells[i].row,
                                       spot_lane_of(&lister->chip->memory, placement->cells[i]),
                                       placement->ports.writers[i], placement->ports.readers[i]};
            spot_text_printf(text, "32'd%" PRIu32 "%s", values[k], i > 0 ? ", " : "};\n");
        }
    }
}

void spot_fault_tabulate(const SpotChip *chip, SpotText *text, SpotFlawTable *table) {
    const SpotLinked *linked = &chip->injection.fault->linked;
    FaultLister lister = {.chip = chip,
                          .linked = linked,
                          .cells = spot_fault_shape(chip->injection.fault).cells,
                          .most_readers = most_readers(linked),
                          .table = table};
    add_constants(&lister, text);
    memset(lister.from.cells, (int)chip->power_up, lister.cells);
    SpotCellStates to = lister.from;
    spot_linked_rest(linked, false, &to);
    add_entry(&lister, EVENT_POWER, 0, SPOT_NONE, to);
    for (size_t i = 0; i < lister.states.count && !spot_flaw_table_is_full(table); i++) {
        memcpy(&lister.from, spot_interner_bytes(&lister.states, i), sizeof lister.from);
        to = lister.from;
        spot_linked_rest(linked, true, &to);
        add_entry(&lister, EVENT_DELAY, 0, SPOT_NONE, to);
        list_touches(&lister, 0, (unsigned)chip->memory.ports, 0);
    }
    spot_interner_free(&lister.states);
}
