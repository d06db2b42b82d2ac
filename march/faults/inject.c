#include "march/faults/inject.h"

#include "march/faults/sensitize.h"

static SpotTouch touch_of(const SpotMemory *memory, const SpotAccess *accesses, SpotPlace cell) {
    SpotTouch touch = {0};
    SpotPlace word = spot_memory_word_of(memory, cell);
    for (size_t port = 0; port < memory->ports; port++) {
        if (accesses[port].kind == SPOT_OP_IDLE || !spot_place_equal(accesses[port].word, word)) {
            continue;
        }
        if (accesses[port].kind == SPOT_OP_READ) {
            touch.readers |= (uint16_t)(1U << port);
        } else {
            touch.writers |= (uint16_t)(1U << port);
            touch.data = (accesses[port].data >> spot_memory_bit_of(memory, cell)) & 1U;
        }
    }
    return touch;
}

static void react_primitives(SpotArray *array, const SpotAccess *accesses, SpotReadWord *reads) {
    const SpotInjection *injection = array->hooks.context;
    const SpotPlacement *placement = &injection->placement;
    size_t cell_count = spot_fault_shape(injection->fault).cells;
    SpotCellStates states = {.history = spot_array_history(array)};
    SpotTouch touches[SPOT_BENCH_CELLS] = {0};
    for (size_t i = 0; i < cell_count; i++) {
        touches[i] = touch_of(&array->memory, accesses, placement->cells[i]);
        touches[i].doubts_sharing = injection->fault->doubts_sharing;
        states.cells[i] = (uint8_t)spot_array_before(array, placement->cells[i]);
    }
    SpotReaction reaction = spot_linked_step(&injection->fault->linked, &placement->ports, touches,
                                             cell_count, &states);
    unsigned readers = touches[0].writers ? 0 : touches[0].readers & placement->ports.readers[0];
    for (size_t port = 0; port < array->memory.ports; port++) {
        if ((readers >> port) & 1U) {
            spot_read_word_set(&reads[port],
                               spot_memory_bit_of(&array->memory, placement->cells[0]),
                               reaction.read);
        }
    }
    spot_array_set(array, placement->cells[0], (SpotValue)states.cells[0]);
    spot_array_set_history(array, states.history);
    array->sensitized = reaction.sensitized;
}

static void rest_primitives(SpotArray *array, bool is_delay) {
    const SpotInjection *injection = array->hooks.context;
    const SpotPlace *cells = injection->placement.cells;
    SpotCellStates states = {0};
    for (size_t i = spot_fault_shape(injection->fault).cells; i-- > 0;) {
        states.cells[i] = (uint8_t)spot_array_get(array, cells[i]);
    }
    array->sensitized = spot_linked_rest(&injection->fault->linked, is_delay, &states);
    spot_array_set(array, cells[0], (SpotValue)states.cells[0]);
}

static void route_decoder(const SpotArray *array, const SpotAccess *accesses, size_t port,
                          SpotReach *reach) {
    const SpotInjection *injection = array->hooks.context;
    const SpotMarchFault *fault = injection->fault;
    const SpotPlace *cells = injection->placement.cells;
    uint64_t data = accesses[port].data >> spot_memory_bit_of(&array->memory, cells[0]);
    SpotValue written = accesses[port].kind == SPOT_OP_WRITE ? (SpotValue)(data & 1U) : SPOT_NONE;
    if (port != fault->ports[0] || !spot_fault_misroutes(fault, written)) {
        return;
    }
    reach->dominant = fault->dominant;
    reach->floating = fault->floating;
    if (spot_place_equal(reach->cells[0], cells[0])) {
        bool is_cut = fault->kind == SPOT_FAULT_NO_CELL || fault->kind == SPOT_FAULT_MOVED_CELL;
        reach->count = is_cut ? 0 : 1;
    } else if (fault->kind != SPOT_FAULT_NO_CELL && spot_place_equal(reach->cells[0], cells[1])) {
        reach->count = fault->kind == SPOT_FAULT_WRONG_CELL ? 1 : 2;
        reach->cells[reach->count - 1] = cells[0];
    }
}

static void route_stuck_open(const SpotArray *array, const SpotAccess *accesses, size_t port,
                             SpotReach *reach) {
    (void)accesses;
    (void)port;
    const SpotInjection *injection = array->hooks.context;
    if (spot_place_equal(reach->cells[0], injection->placement.cells[0])) {
        reach->count = 0;
        reach->floating = SPOT_NONE;
    }
}

/* A short acts only while both of its ports are busy. A word line that the other port raises opens
 * a second row to this port. A bit line carries the other port's cell in the row that it has open,
 * whichever column that port selects. */
static void route_short(const SpotArray *array, const SpotAccess *accesses, size_t port,
                        SpotReach *reach) {
    const SpotInjection *injection = array->hooks.context;
    const SpotMarchFault *fault = injection->fault;
    size_t own = port == fault->ports[1];
    const SpotAccess *other = &accesses[fault->ports[1 - own]];
    if (port != fault->ports[own] || other->kind == SPOT_OP_IDLE) {
        return;
    }
    SpotPlace own_line = injection->placement.cells[own];
    SpotPlace other_line = injection->placement.cells[1 - own];
    SpotPlace addressed = reach->cells[0];
    SpotPlace extra = addressed;
    if (fault->kind == SPOT_FAULT_WORD_LINES && other->word.row == other_line.row) {
        extra.row = own_line.row;
    } else if (fault->kind == SPOT_FAULT_BIT_LINES && addressed.column == own_line.column) {
        extra = (SpotPlace){other->word.row, other_line.column};
    }
    /* Through crossed lines, even a cell that both ports open is read against its own complement.
     */
    bool meets_itself = fault->is_crossed && addressed.column == own_line.column &&
                        accesses[port].kind == SPOT_OP_READ;
    if (!spot_place_equal(extra, addressed) || meets_itself) {
        reach->crossed |= (unsigned)fault->is_crossed << reach->count;
        reach->cells[reach->count++] = extra;
        reach->dominant = fault->dominant;
    }
}

SpotArrayHooks spot_injection_hooks(const SpotInjection *injection) {
    static const SpotArrayHooks by_kind[] = {
        [SPOT_FAULT_PRIMITIVES] = {.react = react_primitives, .rest = rest_primitives},
        [SPOT_FAULT_NO_CELL] = {.route = route_decoder},
        [SPOT_FAULT_MOVED_CELL] = {.route = route_decoder},
        [SPOT_FAULT_WRONG_CELL] = {.route = route_decoder},
        [SPOT_FAULT_EXTRA_CELL] = {.route = route_decoder},
        [SPOT_FAULT_STUCK_OPEN] = {.route = route_stuck_open, .has_latches = true},
        [SPOT_FAULT_WORD_LINES] = {.route = route_short},
        [SPOT_FAULT_BIT_LINES] = {.route = route_short},
    };
    SpotArrayHooks hooks = by_kind[injection->fault->kind];
    hooks.context = injection;
    return hooks;
}
