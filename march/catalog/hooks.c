/* An instance's alternatives, applied to a whole array. march/rtl/parts/defect.vh keeps the same
 * state in Verilog, and tests/rtl/test_agreement.c compares the two. */
#include "march/catalog/instance.h"

#include <string.h>

/* What a catalog of depth 2 keeps in the array's notes. The cells before that cycle follow it. */
typedef struct {
    uint64_t data;
    SpotPlace word;
    uint32_t kind; /* SPOT_OP_IDLE unless one port alone was busy */
    uint32_t port;
} LastCycle;

typedef struct {
    const SpotInstance *instance;
    const SpotFootprint *footprint;
    SpotArray *array;
    const SpotAccess *cycles[SPOT_MAX_DEPTH]; /* the one before, if they are a pair; this one */
    size_t depth;                             /* 0 for the hold, else 1 */
    SpotReadWord *reads;
    SpotKept *kept;  /* NULL unless the instance has a past */
    uint8_t *levels; /* gathers those that the views leave */
    SpotPast past;
    bool is_wait; /* a hold that came before the accesses which the array has just applied */
} InstanceTurn;

static size_t cell_count(const SpotMemory *memory) {
    return (size_t)spot_memory_words(memory) * memory->word_bits;
}

static bool reads_column(const InstanceTurn *turn, size_t port, size_t column) {
    const SpotAccess *access = &turn->cycles[1][port];
    return turn->depth > 0 && access->kind == SPOT_OP_READ &&
           column % turn->array->memory.columns == access->word.column;
}

static uint32_t bit_of(const InstanceTurn *turn, size_t column) {
    return (uint32_t)(column / turn->array->memory.columns);
}

static bool fails(const InstanceTurn *turn, const SpotView *view, const SpotOutcome *outcome) {
    for (size_t i = 0; i < 2 * turn->array->memory.ports; i++) {
        const SpotAccess *access = &turn->cycles[1][i / 2];
        size_t column = view->location.columns[i % 2];
        uint8_t read = outcome->reads[i / 2][i % 2];
        if (read <= SPOT_ONE && reads_column(turn, i / 2, column) && access->compared &&
            read != ((access->data >> bit_of(turn, column)) & 1U)) {
            return true;
        }
    }
    return false;
}

static uint8_t joined(uint8_t so_far, uint8_t value) {
    return so_far == SPOT_NONE || so_far == value ? value : SPOT_UNKNOWN;
}

/* The reads of all the alternatives, and the cells of those that pass. */
static SpotOutcome join(const InstanceTurn *turn, const SpotView *view,
                        const SpotAlternatives *all) {
    SpotOutcome result = spot_outcome_blank(false);
    bool some_pass = false;
    for (const SpotOutcome *one = all->items; one < all->items + all->count; one++) {
        bool passes = !fails(turn, view, one);
        some_pass = some_pass || passes;
        result.unresolved |= one->unresolved;
        for (size_t cell = 0; passes && cell < SPOT_BENCH_CELLS; cell++) {
            result.final[cell] = joined(result.final[cell], one->final[cell]);
        }
        *turn->levels |= passes ? spot_levels_span(one->ends) : 0;
        for (size_t i = 0; i < 2 * turn->array->memory.ports; i++) {
            uint8_t *read = &result.reads[i / 2][i % 2];
            *read = joined(*read, one->reads[i / 2][i % 2]);
        }
    }
    return some_pass ? result : all->items[0];
}

static void repeat_outputs(const InstanceTurn *turn, const SpotView *view, SpotOutcome *outcome) {
    for (size_t i = 0; i < 2 * turn->array->memory.ports; i++) {
        for (uint8_t value = 0; value < 2 && spot_bit(outcome->silent[i % 2], i / 2); value++) {
            uint32_t bit = bit_of(turn, view->location.columns[i % 2]);
            if (turn->kept->outputs[i / 2][value] >> bit & 1U) {
                outcome->reads[i / 2][i % 2] = value;
            }
        }
    }
}

/* One that is drawn by chance has no past, since a doubt cannot be drawn. */
static SpotPast past_of(const InstanceTurn *turn, const SpotView *view) {
    if (turn->kept || (turn->instance->chance && turn->depth > 0)) {
        return turn->past;
    }
    return spot_past_unknown(&turn->instance->machine, view);
}

/* `cells` is a copy of the array's from an earlier cycle, or NULL for those before this one. */
static void list_alternatives(const InstanceTurn *turn, const SpotView *view, const uint8_t *cells,
                              SpotAlternatives *alternatives) {
    uint8_t before[SPOT_BENCH_CELLS] = {0};
    for (size_t cell = 0; cell < SPOT_BENCH_CELLS; cell++) {
        if (spot_bit(view->experiment.cells, cell)) {
            SpotPlace place = spot_view_place(view, cell);
            before[cell] = cells ? cells[spot_array_index(turn->array, place)]
                                 : (uint8_t)spot_array_before(turn->array, place);
        }
    }
    SpotLevels levels = spot_levels_span(!turn->kept ? 0
                                         : cells     ? turn->kept->earlier_levels
                                                     : turn->kept->levels);
    spot_instance_alternatives(turn->instance, view, before, levels,
                               cells ? (SpotPast){0} : past_of(turn, view), alternatives);
    for (size_t i = 0;
         turn->kept && !turn->array->memory.senses_randomly && i < alternatives->count; i++) {
        repeat_outputs(turn, view, &alternatives->items[i]);
    }
}

/* A pair's experiment applies only if its first operation alone explains the cells as they are now.
 * Otherwise it would undo what the pair before it did. Two harmless reads are left to the burst. */
static bool find_pair(const InstanceTurn *turn, size_t column, SpotView *pair,
                      SpotAlternatives *alternatives) {
    const SpotMemory *memory = &turn->array->memory;
    SpotView first;
    if (!turn->cycles[0] ||
        spot_instance_view(turn->instance, memory, turn->cycles, 2, column, pair) !=
            SPOT_VIEW_FOUND ||
        spot_instance_view(turn->instance, memory, turn->cycles, 1, column, &first) !=
            SPOT_VIEW_FOUND) {
        return false;
    }
    const uint8_t *earlier = spot_array_notes(turn->array) + sizeof(LastCycle);
    list_alternatives(turn, &first, earlier, alternatives);
    for (size_t cell = 0; cell < SPOT_BENCH_CELLS; cell++) {
        uint8_t value = SPOT_NONE;
        for (size_t i = 0; i < alternatives->count; i++) {
            value = joined(value, alternatives->items[i].final[cell]);
        }
        if (spot_bit(first.experiment.observed, cell) &&
            value != spot_array_before(turn->array, spot_view_place(&first, cell))) {
            return false;
        }
    }
    list_alternatives(turn, pair, earlier, alternatives);
    return alternatives->is_harmful || spot_pair_always_applies(turn->footprint, &pair->experiment);
}

/* Changes what the cell held before this cycle's accesses. */
static void set_before(SpotArray *array, SpotPlace place, SpotValue value) {
    for (size_t i = 0; i < array->overwritten_count; i++) {
        if (spot_place_equal(array->overwritten[i].cell, place)) {
            array->overwritten[i].value = value;
            return;
        }
    }
    spot_array_set(array, place, value);
}

static void apply(const InstanceTurn *turn, const SpotView *view, const SpotOutcome *outcome) {
    SpotArray *array = turn->array;
    array->unresolved |= outcome->unresolved;
    for (size_t cell = 0; cell < SPOT_BENCH_CELLS; cell++) {
        SpotPlace place = spot_view_place(view, cell);
        if (outcome->final[cell] != SPOT_NONE && turn->is_wait) {
            set_before(array, place, (SpotValue)outcome->final[cell]);
        } else if (outcome->final[cell] != SPOT_NONE &&
                   outcome->final[cell] != spot_array_get(array, place)) {
            spot_array_change(array, place, (SpotValue)outcome->final[cell]);
            array->sensitized = true;
        }
    }
    for (size_t i = 0; i < 2 * array->memory.ports; i++) {
        size_t column = view->location.columns[i % 2];
        SpotValue read = (SpotValue)outcome->reads[i / 2][i % 2];
        if (read != SPOT_NONE && reads_column(turn, i / 2, column)) {
            SpotReadWord *word = &turn->reads[i / 2];
            array->sensitized |= read != spot_read_word_get(*word, bit_of(turn, column));
            spot_read_word_set(word, bit_of(turn, column), read);
        }
    }
}

/* For a cycle that the bench cannot show. */
static void make_unknown(const InstanceTurn *turn, size_t column) {
    turn->array->unresolved = true;
    for (size_t row = 0; row < 2; row++) {
        if (spot_footprint_has_row(turn->footprint, row)) {
            SpotPlace place = {(uint32_t)turn->instance->location.rows[row], (uint32_t)column};
            spot_array_change(turn->array, place, SPOT_UNKNOWN);
        }
    }
    for (size_t port = 0; port < turn->array->memory.ports; port++) {
        const SpotAccess *access = &turn->cycles[1][port];
        if (access->kind != SPOT_OP_IDLE) {
            spot_array_change(turn->array, (SpotPlace){access->word.row, (uint32_t)column},
                              SPOT_UNKNOWN);
        }
        if (reads_column(turn, port, column)) {
            spot_read_word_set(&turn->reads[port], bit_of(turn, column), SPOT_UNKNOWN);
        }
    }
}

/* A "?" cell that is read as in a good memory passes only if it holds what is expected. */
static void settle_good_reads(const InstanceTurn *turn, const SpotView *view, size_t column) {
    for (size_t port = 0; port < turn->array->memory.ports; port++) {
        const SpotAccess *access = &turn->cycles[1][port];
        SpotPlace place = {access->word.row, (uint32_t)column};
        bool is_good = reads_column(turn, port, column) && access->compared;
        for (size_t cell = 0; cell < SPOT_BENCH_CELLS; cell++) {
            is_good = is_good && !(spot_bit(view->experiment.observed, cell) &&
                                   spot_place_equal(spot_view_place(view, cell), place));
        }
        if (is_good && spot_array_get(turn->array, place) == SPOT_UNKNOWN) {
            spot_array_change(turn->array, place,
                              (SpotValue)((access->data >> bit_of(turn, column)) & 1U));
        }
    }
}

/* The columns share one view. */
static void decide(const InstanceTurn *turn, SpotViewStatus status, SpotView view,
                   const size_t *columns, size_t count) {
    if (status == SPOT_VIEW_FOUND) {
        SpotAlternatives all;
        SpotView pair;
        if (find_pair(turn, columns[0], &pair, &all)) {
            view = pair;
        } else {
            list_alternatives(turn, &view, NULL, &all);
        }
        SpotRandom *chance = turn->instance->chance;
        SpotOutcome outcome =
            chance ? all.items[spot_random_below(chance, all.count)] : join(turn, &view, &all);
        apply(turn, &view, &outcome);
    }
    if (status == SPOT_VIEW_OUTSIDE || turn->instance->chance) {
        *turn->levels = SPOT_ANY_LEVEL;
    }
    for (size_t i = 0; i < count; i++) {
        if (status == SPOT_VIEW_OUTSIDE) {
            make_unknown(turn, columns[i]);
        } else {
            settle_good_reads(turn, &view, columns[i]);
        }
    }
}

static SpotViewStatus find_view(const InstanceTurn *turn, size_t column, SpotView *view) {
    return spot_instance_view(turn->instance, &turn->array->memory, turn->cycles + 1, turn->depth,
                              column, view);
}

/* The columns that only a word line reaches. Those that nobody writes, or selects with a column
 * line, all look alike. */
static void decide_row(const InstanceTurn *turn, const size_t *own) {
    const SpotMemory *memory = &turn->array->memory;
    SpotView view;
    SpotViewStatus status = SPOT_VIEW_GOOD;
    bool selects = spot_ports_have_column_lines(turn->instance->machine.ports);
    bool was_marked = true;
    for (size_t column = 0; column < (size_t)memory->columns * memory->word_bits; column++) {
        if (column == own[0] || column == own[1]) {
            continue;
        }
        bool is_marked = false;
        for (size_t port = 0; port < memory->ports; port++) {
            const SpotAccess *access = &turn->cycles[1][port];
            bool marks = access->kind == SPOT_OP_WRITE || (selects && access->kind == SPOT_OP_READ);
            is_marked |= marks && access->word.column == column % memory->columns;
        }
        status = is_marked || was_marked ? find_view(turn, column, &view) : status;
        was_marked = is_marked;
        view.location.columns[spot_footprint_has_column(turn->footprint, 0)] = column;
        decide(turn, status, view, &column, 1);
    }
}

static void decide_all(InstanceTurn *turn) {
    uint8_t levels = 0;
    turn->levels = &levels;
    size_t own[2] = {SIZE_MAX, SIZE_MAX};
    size_t own_count = 0;
    for (size_t i = 0; i < 2; i++) {
        if (spot_footprint_has_column(turn->footprint, i)) {
            own[own_count++] = turn->instance->location.columns[i];
        }
    }
    if (own_count > 0) {
        SpotView view;
        SpotViewStatus status = find_view(turn, own[0], &view);
        if (turn->kept && turn->depth > 0) {
            SpotPace pace = spot_pace_of(&turn->instance->machine, &turn->array->memory);
            turn->past = spot_recent_add(
                &turn->kept->recent, turn->footprint,
                spot_cycle_kind(turn->footprint, status == SPOT_VIEW_FOUND ? &view : NULL),
                (SpotCounting){.limit = SPOT_BURST_CYCLES, .is_relaxed = pace.is_relaxed});
        }
        decide(turn, status, view, own, own_count);
    }
    if (spot_footprint_has_word_line(turn->footprint)) {
        turn->past = turn->depth > 0 ? (SpotPast){0} : turn->past;
        decide_row(turn, own);
    }
    if (turn->kept && turn->footprint->floats) {
        turn->kept->levels = spot_levels_span(levels);
    }
    turn->levels = NULL;
}

static const SpotAccess no_accesses[SPOT_MAX_PORTS];

/* Fills `room` with what the array keeps, if anything. end_turn puts it back. */
static InstanceTurn turn_of(SpotArray *array, const SpotAccess *accesses, SpotReadWord *reads,
                            SpotKept *room) {
    const SpotInstance *instance = array->hooks.context;
    memcpy(room, spot_array_kept(array), array->hooks.kept_bytes);
    return (InstanceTurn){.instance = instance,
                          .footprint = instance->machine.footprint,
                          .array = array,
                          .cycles = {NULL, accesses},
                          .depth = reads ? 1 : 0,
                          .reads = reads,
                          .kept = array->hooks.kept_bytes > 0 ? room : NULL};
}

static void end_turn(const InstanceTurn *turn) {
    if (turn->kept) {
        memcpy(spot_array_kept(turn->array), turn->kept, sizeof *turn->kept);
    }
}

static void wait_for_visit(const InstanceTurn *turn) {
    const SpotMemory *memory = &turn->array->memory;
    bool visits = false;
    for (size_t i = 0; i < 2 * memory->ports; i++) {
        const SpotAccess *access = &turn->cycles[1][i / 2];
        visits |= access->kind != SPOT_OP_IDLE && spot_footprint_has_row(turn->footprint, i % 2) &&
                  access->word.row == turn->instance->location.rows[i % 2];
    }
    double away = (double)turn->kept->away;
    turn->kept->away = visits ? 0 : turn->kept->away + 1;
    SpotPace pace = spot_pace_of(&turn->instance->machine, memory);
    InstanceTurn wait = *turn;
    wait.cycles[1] = no_accesses;
    wait.depth = 0;
    wait.is_wait = true;
    wait.past = spot_pace_wait(&pace, away, away);
    if (visits && wait.past.most > 0) {
        decide_all(&wait);
    }
}

/* A chip that passes has given what was expected. */
static void keep_outputs(const InstanceTurn *turn) {
    assert(turn->reads);
    for (size_t port = 0; port < turn->array->memory.ports; port++) {
        const SpotAccess *access = &turn->cycles[1][port];
        SpotReadWord read = turn->reads[port];
        if (access->compared) {
            read = (SpotReadWord){read.ones | (read.unknown & access->data), 0};
        }
        if (access->kind == SPOT_OP_READ) {
            turn->kept->outputs[port][0] = ~read.ones & ~read.unknown;
            turn->kept->outputs[port][1] = read.ones;
        }
    }
}

static LastCycle summarize(const SpotAccess *accesses, size_t ports) {
    LastCycle cycle = {0};
    size_t busy = 0;
    for (uint32_t port = 0; port < ports; port++) {
        const SpotAccess *access = &accesses[port];
        if (access->kind != SPOT_OP_IDLE) {
            cycle = (LastCycle){access->data, access->word, access->kind, port};
            busy++;
        }
    }
    return busy == 1 ? cycle : (LastCycle){0};
}

static void decide_with_pair(InstanceTurn turn) {
    SpotArray *array = turn.array;
    uint8_t *notes = spot_array_notes(array);
    LastCycle now = summarize(turn.cycles[1], array->memory.ports);
    LastCycle last;
    memcpy(&last, notes, sizeof last);
    SpotAccess earlier[SPOT_MAX_PORTS] = {0};
    if (now.kind && last.kind && now.port == last.port && spot_place_equal(now.word, last.word)) {
        earlier[last.port] = (SpotAccess){(SpotOpKind)last.kind, last.word, last.data, false, 0};
        turn.cycles[0] = earlier;
    }
    uint32_t levels = turn.kept ? turn.kept->levels : 0;
    decide_all(&turn);
    if (turn.kept) {
        turn.kept->earlier_levels = levels;
    }
    memcpy(notes, &now, sizeof now);
    memcpy(notes + sizeof now, array->state, cell_count(&array->memory));
    for (size_t i = array->overwritten_count; i-- > 0;) {
        SpotOverwritten old = array->overwritten[i];
        notes[sizeof now + spot_array_index(array, old.cell)] = (uint8_t)old.value;
    }
}

static void react(SpotArray *array, const SpotAccess *accesses, SpotReadWord *reads) {
    SpotKept kept;
    InstanceTurn turn = turn_of(array, accesses, reads, &kept);
    if (turn.kept) {
        wait_for_visit(&turn);
    }
    if (array->hooks.note_bytes > 0) {
        decide_with_pair(turn);
    } else {
        decide_all(&turn);
    }
    if (turn.kept) {
        keep_outputs(&turn);
    }
    end_turn(&turn);
}

static void rest(SpotArray *array, bool is_delay) {
    if (!is_delay) {
        return;
    }
    SpotKept kept = {0};
    InstanceTurn turn = turn_of(array, no_accesses, NULL, &kept);
    turn.past = spot_past_of_delay(&turn.instance->machine, array->delay_seconds);
    decide_all(&turn);
    spot_recent_delay(&kept.recent);
    kept.away = 0;
    end_turn(&turn);
}

/* Where the holds that change no cell leave the node. */
static SpotLevels resting_levels(InstanceTurn *turn) {
    SpotView view;
    size_t column = turn->instance->location.columns[0];
    if (find_view(turn, column, &view) != SPOT_VIEW_FOUND) {
        return SPOT_ANY_LEVEL;
    }
    turn->past = spot_past_of_delay(&turn->instance->machine, 0);
    turn->past.lead = 0;
    unsigned levels = 0;
    for (int level = SPOT_FLOAT_LOW; level <= SPOT_FLOAT_HIGH; level++) {
        SpotAlternatives all;
        turn->kept->levels = spot_float_levels((uint8_t)level);
        list_alternatives(turn, &view, NULL, &all);
        levels |= all.is_harmful ? 0U : spot_levels_span(all.items[0].ends);
    }
    return spot_levels_span(levels);
}

void spot_instance_float(SpotArray *array, SpotFloat level) {
    SpotKept kept;
    InstanceTurn turn = turn_of(array, no_accesses, NULL, &kept);
    if (turn.kept && turn.footprint->floats) {
        array->overwritten_count = 0;
        kept.levels = level == SPOT_FLOAT_NONE ? resting_levels(&turn) : spot_float_levels(level);
        end_turn(&turn);
    }
}

SpotArrayHooks spot_instance_hooks(const SpotInstance *instance, const SpotMemory *memory) {
    bool has_pairs = instance->machine.depth > 1;
    bool keeps = instance->has_past && instance->machine.footprint->remembers;
    return (SpotArrayHooks){.context = instance,
                            .react = react,
                            .rest = rest,
                            .kept_bytes = keeps ? sizeof(SpotKept) : 0,
                            .note_bytes = has_pairs ? sizeof(LastCycle) + cell_count(memory) : 0};
}
