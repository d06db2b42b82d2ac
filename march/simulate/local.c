#include "march/simulate/local.h"

#include <assert.h>

SpotLocalCycle spot_local_cycle(const SpotMarchCycle *cycle, size_t ports, unsigned guards) {
    SpotLocalCycle local = {0};
    for (size_t port = 0; port < ports; port++) {
        SpotOp op = cycle->ports[port];
        if (op.kind == SPOT_OP_WRITE) {
            local.writers = (uint16_t)(1U << port);
            local.data = op.value;
        } else if (op.kind == SPOT_OP_READ) {
            assert(op.target == SPOT_AT_BASE || ((guards >> op.target) & 1U));
            local.readers[1U << op.target] |= (uint16_t)(1U << port);
        }
    }
    for (unsigned targets = 1; guards && targets < SPOT_COUNT(local.readers); targets++) {
        local.readers[targets] =
            local.readers[targets & -targets] | local.readers[targets & (targets - 1)];
    }
    return local;
}

SpotLocalCycle *spot_local_cycles(const SpotMarch *test, size_t ports, unsigned guards) {
    SpotLocalCycle *cycles = spot_alloc(spot_march_length(test), sizeof *cycles);
    for (size_t i = 0, at = 0; i < test->element_count; i++) {
        for (size_t k = 0; k < test->elements[i].cycle_count; k++) {
            cycles[at++] = spot_local_cycle(&test->elements[i].cycles[k], ports, guards);
        }
    }
    return cycles;
}

static SpotVerdict check_read(SpotValue read, uint8_t good) {
    if (good == SPOT_NONE || read == good) {
        return SPOT_ESCAPED;
    }
    return read == SPOT_UNKNOWN ? SPOT_POSSIBLE : SPOT_DETECTED;
}

static SpotVerdict step_primitives(const SpotMarchFault *fault, const SpotFaultProxy *proxy,
                                   const SpotTouch *touches, const uint8_t *good,
                                   SpotCellStates *states) {
    SpotValue held = (SpotValue)states->cells[0];
    SpotReaction reaction = spot_linked_step(&fault->linked, &proxy->placement.ports, touches,
                                             proxy->cell_count, states);
    unsigned readers = touches[0].writers ? 0 : touches[0].readers;
    unsigned chosen = proxy->placement.ports.readers[0];
    return spot_verdict_best(readers & chosen ? check_read(reaction.read, good[0]) : SPOT_ESCAPED,
                             readers & ~chosen ? check_read(held, good[0]) : SPOT_ESCAPED);
}

/* The cells, 1 << cell each, that the faulty port reaches when it addresses x and y. */
static const uint8_t decoder_reaches[][2] = {
    [SPOT_FAULT_NO_CELL] = {0, 2},
    [SPOT_FAULT_MOVED_CELL] = {0, 3},
    [SPOT_FAULT_WRONG_CELL] = {1, 1},
    [SPOT_FAULT_EXTRA_CELL] = {1, 3},
};

static SpotValue read_decoded(const SpotMarchFault *fault, unsigned reach, const uint8_t *cells) {
    if (reach == 3) {
        return cells[0] == cells[1] ? (SpotValue)cells[0] : fault->dominant;
    }
    return reach ? (SpotValue)cells[reach - 1] : fault->floating;
}

static SpotVerdict step_decoder(const SpotMarchFault *fault, const SpotTouch *touches,
                                const uint8_t *good, SpotCellStates *states) {
    SpotVerdict verdict = SPOT_ESCAPED;
    unsigned at_x = touches[0].writers | touches[0].readers;
    unsigned at_y = touches[1].writers | touches[1].readers;
    for (unsigned busy = at_x | at_y; busy; busy &= busy - 1) {
        unsigned port_bit = busy & -busy;
        size_t cell = (at_y & port_bit) != 0;
        bool writes = touches[cell].writers & port_bit;
        bool is_faulty =
            port_bit == 1U << fault->ports[0] &&
            spot_fault_misroutes(fault, writes ? (SpotValue)touches[cell].data : SPOT_NONE);
        unsigned reach = is_faulty ? decoder_reaches[fault->kind][cell] : 1U << cell;
        if (writes) {
            states->cells[0] = reach & 1U ? touches[cell].data : states->cells[0];
            states->cells[1] = reach & 2U ? touches[cell].data : states->cells[1];
        } else if (!touches[cell].writers) {
            SpotValue read = read_decoded(fault, reach, states->cells);
            verdict = spot_verdict_best(verdict, check_read(read, good[cell]));
        }
    }
    return verdict;
}

static uint8_t cell_data(const SpotLayout *layout, size_t cell, unsigned value,
                         SpotBackground background) {
    return (uint8_t)(value ^ ((layout->backgrounds[cell] >> background) & 1U));
}

static SpotVerdict run_visit(const SpotMarchFault *fault, const SpotFaultProxy *proxy,
                             const SpotLocalElement *element, const SpotVisit *visit, uint8_t *good,
                             SpotCellStates *states) {
    SpotVerdict verdict = SPOT_ESCAPED;
    for (size_t i = 0; i < element->element->cycle_count && verdict != SPOT_DETECTED; i++) {
        const SpotLocalCycle *cycle = &element->cycles[i];
        SpotTouch touches[SPOT_BENCH_CELLS] = {0};
        unsigned busy = 0;
        for (size_t cell = 0; cell < proxy->cell_count; cell++) {
            SpotTouch *touch = &touches[cell];
            touch->readers = cycle->readers[visit->targets[cell]];
            touch->doubts_sharing = fault->doubts_sharing;
            if (cycle->writers && (visit->targets[cell] & 1U << SPOT_AT_BASE)) {
                touch->writers = cycle->writers;
                touch->readers = element->exclusive ? 0 : touch->readers;
                touch->data =
                    cell_data(proxy->layout, cell, cycle->data, element->element->background);
                good[cell] = touch->data;
            }
            busy |= touch->readers | touch->writers;
        }
        if (!busy) {
            states->history = 0;
            continue;
        }
        SpotVerdict found = fault->kind == SPOT_FAULT_PRIMITIVES
                                ? step_primitives(fault, proxy, touches, good, states)
                                : step_decoder(fault, touches, good, states);
        verdict = spot_verdict_best(verdict, found);
    }
    return verdict;
}

/* Up to the first read that fails for certain. */
static SpotVerdict run_element(const SpotMarchFault *fault, const SpotFaultProxy *proxy,
                               const SpotLocalElement *element, bool descending,
                               SpotCellStates *states) {
    const SpotLayout *layout = proxy->layout;
    if (element->element->order == SPOT_ORDER_DELAY) {
        spot_linked_rest(&fault->linked, true, states);
        return SPOT_ESCAPED;
    }
    uint8_t good[SPOT_BENCH_CELLS] = {SPOT_NONE, SPOT_NONE, SPOT_NONE, SPOT_NONE};
    for (size_t cell = 0; element->before.value != SPOT_NONE && cell < proxy->cell_count; cell++) {
        good[cell] = cell_data(layout, cell, element->before.value, element->before.background);
    }
    SpotVerdict verdict = SPOT_ESCAPED;
    for (size_t i = 0; i < layout->visit_count && verdict != SPOT_DETECTED; i++) {
        size_t at = descending ? layout->visit_count - 1 - i : i;
        if (i == 0 || !layout->visits[at + descending].follows) {
            states->history = 0;
        }
        SpotVerdict found = run_visit(fault, proxy, element, &layout->visits[at], good, states);
        verdict = spot_verdict_best(verdict, found);
    }
    return verdict;
}

uint32_t spot_local_power_up(const SpotMarchFault *fault, const SpotFaultProxy *proxy) {
    uint32_t contents = 0;
    for (unsigned initial = 0; initial < 1U << proxy->cell_count; initial++) {
        SpotCellStates states = {0};
        for (size_t i = 0; i < proxy->cell_count; i++) {
            states.cells[i] = (initial >> i) & 1U;
        }
        spot_linked_rest(&fault->linked, false, &states);
        contents |= 1U << spot_content_number(&states);
    }
    return contents;
}

uint32_t spot_local_step(const SpotMarchFault *fault, const SpotFaultProxy *proxy,
                         const SpotLocalElement *element, SpotVerdict level, uint32_t contents) {
    uint32_t next = 0;
    for (; contents; contents &= contents - 1) {
        for (size_t i = 0; i < spot_element_directions(element->element); i++) {
            SpotCellStates states = spot_content_cells((unsigned)__builtin_ctz(contents));
            if (run_element(fault, proxy, element, spot_element_descends(element->element, i),
                            &states) < level) {
                next |= 1U << spot_content_number(&states);
            }
        }
    }
    return next;
}
