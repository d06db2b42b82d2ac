/* The table of parts/defect.vh: the view of every cycle, and each view's outcome from every state
 * after every past. */
#include "base/interner.h"
#include "march/rtl/flaw.h"

#include <inttypes.h>
#include <string.h>

typedef enum { TURN_CYCLE, TURN_PAIR, TURN_WAIT, TURN_DELAY } TurnKind;

/* Row classes stand for rows here, and the bench's columns for the two bits of a word. */
enum { FIRST_LINE_CLASS = 3, DRIVE_CODES = 16 };

/* Waits and delays are listed up to this many cycles and picoseconds. */
static const uint64_t longest[] = {[TURN_WAIT] = 1ULL << 40U, [TURN_DELAY] = 1ULL << 60U};

typedef struct {
    uint8_t row_class; /* 0 if it plays no part */
    uint8_t drives;    /* two bits a column, as spot_value_rails; both if a read selects it */
} ClassUse;

typedef struct {
    SpotInstance instance; /* moved to the rows of classes 1 and 2 */
    const SpotFootprint *footprint;
    const SpotMemory *memory;
    uint32_t line_ports;    /* those of the memory that reach it from any row */
    uint32_t crossed_ports; /* those with a column line */
    uint8_t count_limit;
    SpotInterner views, actions;
    bool is_borrowed;
    ClassUse uses[SPOT_MAX_PORTS];
    SpotFlawTable *table;
} DefectLister;

static void add_entry(DefectLister *lister, uint64_t major, uint64_t minor, uint64_t value) {
    SPOT_PUSH(lister->table->entries, lister->table->count, (SpotFlawEntry){major, minor, value});
}

static uint64_t outcome_value(const DefectLister *lister, const SpotView *view, SpotState state,
                              SpotPast past) {
    uint8_t before[SPOT_BENCH_CELLS];
    for (size_t cell = 0; cell < SPOT_BENCH_CELLS; cell++) {
        before[cell] = spot_bit(spot_state_ones(state), cell);
    }
    SpotAlternatives all;
    spot_instance_alternatives(&lister->instance, view, before,
                               (uint8_t)(1U << spot_state_hidden(state)), past, &all);
    assert(all.count == 1);
    const SpotOutcome *outcome = all.items;
    uint64_t value = (uint64_t)all.is_harmful << 60U | (uint64_t)outcome->unresolved << 59U |
                     (uint64_t)spot_levels_span(outcome->ends) << 56U;
    for (size_t cell = 0; cell < SPOT_BENCH_CELLS; cell++) {
        value |= spot_value_rails(outcome->final[cell]) << 2 * cell;
    }
    for (size_t i = 0; i < 2 * lister->memory->ports; i++) {
        uint64_t is_silent = spot_bit(outcome->silent[i % 2], i / 2);
        value |= (is_silent << 2U | spot_value_rails(outcome->reads[i / 2][i % 2])) << (8 + 3 * i);
    }
    return value;
}

static SpotPast past_of_hold(const DefectLister *lister, TurnKind kind, uint64_t length) {
    const SpotMachine *machine = &lister->instance.machine;
    SpotPace pace = spot_pace_of(machine, lister->memory);
    return kind == TURN_WAIT
               ? spot_pace_wait(&pace, (double)length, (double)length)
               : spot_past_of_delay(machine, (double)(length > 0 ? length : 1) / 1e12);
}

/* The least length above `length` that has another past, or else the longest. */
static uint64_t next_length(const DefectLister *lister, TurnKind kind, uint64_t length) {
    SpotPast past = past_of_hold(lister, kind, length);
    uint64_t other = longest[kind];
    while (other - length > 1) {
        uint64_t middle = length + (other - length) / 2;
        SpotPast there = past_of_hold(lister, kind, middle);
        *(memcmp(&there, &past, sizeof past) == 0 ? &length : &other) = middle;
    }
    return other;
}

typedef struct {
    const SpotView *view;
    uint64_t number;
    TurnKind kind;
} ListedView;

static void add_outcomes(DefectLister *lister, ListedView listed, uint64_t minor, SpotPast past) {
    SpotStates states = spot_machine_states(&lister->instance.machine, listed.view, NULL);
    for (const SpotState *it = states.items; it < states.items + states.count; it++) {
        uint64_t major = 1U << 28U | listed.number << 8U | spot_state_hidden(*it) << 6U |
                         (uint64_t)spot_state_ones(*it) << 2U | listed.kind;
        add_entry(lister, major, minor, outcome_value(lister, listed.view, *it, past));
    }
}

static void add_counted(DefectLister *lister, ListedView listed, SpotPast past) {
    add_outcomes(lister, listed,
                 (uint64_t)past.data << 32U | (uint64_t)past.lead << 24U |
                     (uint64_t)past.before << 16U | (uint64_t)past.least << 8U | past.most,
                 past);
}

static void add_reads(DefectLister *lister, ListedView listed, uint8_t lead, uint8_t data) {
    uint8_t limit = lister->count_limit;
    for (uint8_t before = 0; before <= limit; before++) {
        uint8_t least = before < limit ? before + 1 : limit;
        for (uint8_t most = least; most <= limit; most++) {
            add_counted(lister, listed, (SpotPast){least, most, before, lead, data});
        }
    }
}

/* Every past that spot_recent_add can give a cycle of this kind. */
static void add_pasts(DefectLister *lister, ListedView listed, SpotCycleKind kind) {
    uint8_t limit = kind.actions ? lister->count_limit : 0;
    add_counted(lister, listed, (SpotPast){0});
    for (uint8_t most = 1; most <= limit && kind.written; most++) {
        add_counted(lister, listed, (SpotPast){.most = most});
    }
    if (limit == 0 || kind.written) {
        return;
    }
    add_reads(lister, listed, 0, 0);
    for (uint8_t cell = 0; lister->footprint->floats && cell < SPOT_BENCH_CELLS; cell++) {
        for (uint8_t data = 0; spot_bit(lister->footprint->cells, cell) && data < 2; data++) {
            add_reads(lister, listed, cell + 1, data);
        }
    }
}

/* Lists its outcomes if the view is new. */
static uint64_t number_view(DefectLister *lister, const SpotView *view, TurnKind kind,
                            SpotCycleKind cycle) {
    struct {
        SpotExperiment experiment;
        uint8_t port_of[SPOT_MAX_PORTS];
        uint8_t is_borrowed;
    } key = {.experiment = view->experiment, .is_borrowed = lister->is_borrowed};
    memcpy(key.port_of, view->port_of, sizeof key.port_of);
    size_t known = lister->views.count;
    ListedView listed = {view, spot_interner_add(&lister->views, &key, sizeof key), kind};
    assert(listed.number < 1U << 20U);
    if (listed.number == known && kind < TURN_WAIT) {
        add_pasts(lister, listed, cycle);
    }
    for (; listed.number == known && kind >= TURN_WAIT && listed.kind <= TURN_DELAY;
         listed.kind++) {
        for (uint64_t length = 0; length < longest[listed.kind];
             length = next_length(lister, listed.kind, length)) {
            add_outcomes(lister, listed, length, past_of_hold(lister, listed.kind, length));
        }
    }
    return listed.number;
}

static bool is_write(unsigned drives) {
    return ((drives ^ drives >> 1U) & 5U) != 0;
}

static SpotBusCycle bus_of(const DefectLister *lister, const ClassUse *uses) {
    SpotMemory word = spot_memory_new(1, 1, lister->memory->ports);
    SpotAccess accesses[SPOT_MAX_PORTS] = {0};
    for (size_t k = 0; k < word.ports; k++) {
        SpotOpKind kind = is_write(uses[k].drives) ? SPOT_OP_WRITE : SPOT_OP_READ;
        accesses[k] =
            (SpotAccess){.kind = uses[k].row_class ? kind : SPOT_OP_IDLE,
                         .word = {uses[k].row_class, 0},
                         .data = spot_bit(uses[k].drives, 1) + 2U * spot_bit(uses[k].drives, 3)};
    }
    SpotBusCycle bus = spot_member_cycle(&lister->instance.member, &word, accesses);
    for (size_t k = 0; k < word.ports; k++) {
        uint64_t driven = (uses[k].drives & 3U ? 1U : 0U) | (uses[k].drives & 12U ? 2U : 0U);
        bus.words[lister->instance.member.port[k]][0] &= driven;
        bus.words[lister->instance.member.port[k]][1] &= driven;
    }
    return bus;
}

/* `earlier` is what the one busy port of a pair drove in its first cycle. */
static void add_view(DefectLister *lister, TurnKind kind, uint8_t earlier) {
    ClassUse first[SPOT_MAX_PORTS] = {0};
    uint64_t minor = 0;
    for (size_t k = 0; k < lister->memory->ports; k++) {
        ClassUse use = lister->uses[k];
        first[k] = (ClassUse){use.row_class, use.row_class ? earlier : 0};
        minor |= (uint64_t)(use.row_class << 4U | use.drives) << 8 * k;
    }
    SpotBusCycle buses[] = {bus_of(lister, first), bus_of(lister, lister->uses)};
    size_t depth = kind == TURN_WAIT ? 0 : 1 + (kind == TURN_PAIR);
    size_t column = spot_footprint_has_column(lister->footprint, 0) == lister->is_borrowed;
    SpotView view;
    uint64_t value =
        spot_instance_bus_view(&lister->instance, &buses[kind != TURN_PAIR], depth, column, &view);
    if (value == SPOT_VIEW_FOUND) {
        SpotCycleKind cycle = kind == TURN_CYCLE && !lister->is_borrowed
                                  ? spot_cycle_kind(lister->footprint, &view)
                                  : (SpotCycleKind){0};
        uint64_t actions =
            spot_interner_add(&lister->actions, &cycle.actions, sizeof cycle.actions);
        assert(actions < 1U << 16U);
        bool is_sure =
            kind == TURN_PAIR && spot_pair_always_applies(lister->footprint, &view.experiment);
        value |= number_view(lister, &view, kind, cycle) << 2U | view.location.rows[0] << 22U |
                 view.location.rows[1] << 26U | (uint64_t)view.experiment.cells << 30U |
                 (uint64_t)view.experiment.observed << 34U | actions << 38U |
                 (uint64_t)cycle.written << 54U | (uint64_t)cycle.data << 57U |
                 (uint64_t)is_sure << 58U;
    }
    add_entry(lister, (uint64_t)lister->is_borrowed << 6U | (uint64_t)kind << 4U | earlier, minor,
              value);
}

static bool may_drive(const DefectLister *lister, size_t port, unsigned drives) {
    uint32_t able = is_write(drives) ? lister->memory->write_ports
                                     : lister->memory->read_ports & lister->crossed_ports;
    bool may = drives == 0 || spot_bit(able, port);
    size_t borrowed = spot_footprint_has_column(lister->footprint, 0);
    for (size_t column = 0; column < 2; column++) {
        unsigned rails = (drives >> 2 * column) & 3U;
        bool is_there = spot_footprint_has_column(lister->footprint, column) ||
                        (lister->is_borrowed && column == borrowed);
        may = may && (rails != 3 || !is_write(drives)) && (rails == 0 || is_there);
    }
    return may;
}

/* A line class is named after the first line port in its row. */
static bool may_have_class(const DefectLister *lister, size_t port, size_t row_class) {
    if (row_class < FIRST_LINE_CLASS) {
        return row_class == 0 ? true : spot_footprint_has_row(lister->footprint, row_class - 1);
    }
    size_t owner = row_class - FIRST_LINE_CLASS;
    return spot_bit(lister->line_ports, owner) &&
           (owner <= port || !spot_bit(lister->line_ports, port));
}

/* `last` is the last port that plays a part, if `busy` of them do. */
static void add_cycle(DefectLister *lister, size_t busy, size_t last) {
    for (size_t k = 0; k < lister->memory->ports; k++) {
        size_t row_class = lister->uses[k].row_class;
        if (row_class >= FIRST_LINE_CLASS &&
            lister->uses[row_class - FIRST_LINE_CLASS].row_class != row_class) {
            return;
        }
    }
    add_view(lister, TURN_CYCLE, 0);
    for (uint8_t earlier = 0;
         lister->instance.machine.depth > 1 && busy <= 1 && earlier < (busy ? DRIVE_CODES : 1);
         earlier++) {
        if (may_drive(lister, last, earlier)) {
            add_view(lister, TURN_PAIR, earlier);
        }
    }
}

static void list_cycles(DefectLister *lister, size_t port, size_t busy, size_t drivers,
                        size_t last) {
    if ((drivers > 1 && busy > 2) || spot_flaw_table_is_full(lister->table)) {
        return;
    }
    if (port == lister->memory->ports) {
        add_cycle(lister, busy, last);
        return;
    }
    lister->uses[port] = (ClassUse){0};
    list_cycles(lister, port + 1, busy, drivers, last);
    for (size_t row_class = 1; row_class < FIRST_LINE_CLASS + lister->memory->ports; row_class++) {
        for (uint8_t drives = 0; may_have_class(lister, port, row_class) && drives < DRIVE_CODES;
             drives++) {
            if (may_drive(lister, port, drives)) {
                lister->uses[port] = (ClassUse){(uint8_t)row_class, drives};
                list_cycles(lister, port + 1, busy + 1, drivers + is_write(drives), port);
            }
        }
    }
    lister->uses[port] = (ClassUse){0};
}

static void add_place(const SpotChip *chip, SpotText *text) {
    const SpotFootprint *footprint = chip->instance.machine.footprint;
    const SpotLocation *location = &chip->instance.location;
    for (size_t i = 0; i < 2; i++) {
        uint32_t lane = spot_lane_of(&chip->memory, (SpotPlace){0, (uint32_t)location->columns[i]});
        spot_text_printf(text, "    localparam integer ROW_%zu = %d, LANE_%zu = %d;\n", i,
                         spot_footprint_has_row(footprint, i) ? (int)location->rows[i] : -1, i,
                         spot_footprint_has_column(footprint, i) ? (int)lane : -1);
    }
}

static void add_constants(const DefectLister *lister, bool borrows, uint64_t hold_ps,
                          SpotText *text) {
    const SpotMachine *machine = &lister->instance.machine;
    const SpotFootprint *footprint = lister->footprint;
    spot_text_add(text, "    localparam [23:0] SPANS = 24'o");
    for (unsigned levels = SPOT_ANY_LEVEL + 1; levels-- > 0;) {
        spot_text_printf(text, "%d", spot_levels_span(levels));
    }
    spot_text_add(text, "; // each set of levels, with those between\n");
    bool waits_at_once = past_of_hold(lister, TURN_WAIT, 0).most > 0;
    spot_text_printf(
        text,
        "    localparam [PORTS-1:0] LINE_PORTS = %" PRIu32 ", CROSSED_PORTS = %" PRIu32 ";\n"
        "    localparam BORROWS = %d, HAS_PAIRS = %d, LEVELS = %zu, COUNT_LIMIT = %d;\n"
        "    localparam REMEMBERS = %d, HOLDS_OUTPUTS = %d, IS_ALONE = %d, "
        "IS_RELAXED = %d;\n"
        "    localparam [63:0] SHORTEST_WAIT = %" PRIu64 ", HOLD_PS = 64'd%" PRIu64 ";\n",
        lister->line_ports, lister->crossed_ports, borrows, machine->depth > 1,
        spot_machine_hidden_count(machine), lister->count_limit, footprint->remembers,
        footprint->remembers && !lister->memory->senses_randomly,
        __builtin_popcount(footprint->cells) == 1, spot_pace_of(machine, lister->memory).is_relaxed,
        waits_at_once ? 0 : next_length(lister, TURN_WAIT, 0), hold_ps);
}

void spot_defect_tabulate(const SpotChip *chip, const SpotInterface *interface, SpotText *text,
                          SpotFlawTable *table) {
    const SpotFootprint *footprint = chip->instance.machine.footprint;
    int point = chip->instance.point;
    DefectLister lister = {.instance = chip->instance,
                           .footprint = footprint,
                           .memory = &chip->memory,
                           .count_limit =
                               spot_machine_needs(&chip->instance.machine, point, point).count,
                           .table = table};
    lister.instance.location = (SpotLocation){{1, 2}, {0, 1}};
    uint8_t lines = spot_ports_with_rivals(chip->instance.machine.ports,
                                           footprint->bit_ports[0] | footprint->bit_ports[1] |
                                               footprint->word_ports[0] | footprint->word_ports[1]);
    for (size_t k = 0; k < chip->memory.ports; k++) {
        size_t port = chip->instance.member.port[k];
        bool is_crossed = chip->instance.machine.ports->port[port].has_column_line;
        lister.crossed_ports |= (uint32_t)is_crossed << k;
        lister.line_ports |= (uint32_t)(is_crossed || spot_bit(lines, port)) << k;
    }
    size_t own_columns =
        (size_t)spot_footprint_has_column(footprint, 0) + spot_footprint_has_column(footprint, 1);
    bool borrows = spot_footprint_has_word_line(footprint) && own_columns < 2;
    add_place(chip, text);
    add_constants(&lister, borrows, interface->hold_ps, text);
    spot_interner_add(&lister.actions, &(uint64_t){0}, sizeof(uint64_t));
    for (int is_borrowed = own_columns == 0; is_borrowed <= borrows; is_borrowed++) {
        lister.is_borrowed = is_borrowed;
        add_view(&lister, TURN_WAIT, 0);
        list_cycles(&lister, 0, 0, 0, 0);
    }
    spot_interner_free(&lister.views);
    spot_interner_free(&lister.actions);
}
