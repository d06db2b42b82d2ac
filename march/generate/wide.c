#include "march/generate/wide.h"

#include "base/interner.h"
#include "march/generate/memo.h"
#include "march/simulate/plain.h"

#include <stdlib.h>
#include <string.h>

/* The ports of the array that a short runs on: its own two, and one for any other before, between
 * and after them, because ports act in order. */
enum { BEFORE, FIRST, BETWEEN, SECOND, AFTER, VIEW_PORTS };

enum { WORK_PER_LOOK_UP = 50, WORK_PER_BIT = 60, KEPT_VIEWS = 4096 };

struct SpotWideProxies {
    const SpotSimulator *simulator;
    SpotMarchFault fault;
    SpotInjection injection;
    SpotArray arrays[SPOT_WIDE_KINDS];
    SpotCandidate view;  /* room for the cycles as a short sees them */
    SpotInterner states; /* state n is number n - 1 */
    SpotMemo steps;
    struct {
        uint64_t key, hash;
    } views[KEPT_VIEWS]; /* the hash of a pass as a pair of ports sees it */
};

SpotWideProxies *spot_wide_new(const SpotSimulator *simulator) {
    SpotWideProxies *wide = spot_alloc(1, sizeof *wide);
    wide->simulator = simulator;
    return wide;
}

void spot_wide_free(SpotWideProxies *wide) {
    if (!wide) {
        return;
    }
    for (size_t i = 0; i < SPOT_WIDE_KINDS; i++) {
        spot_array_free(&wide->arrays[i]);
    }
    spot_candidate_free(&wide->view);
    spot_interner_free(&wide->states);
    free(wide->steps.slots);
    free(wide);
}

static SpotArray *array_for(SpotWideProxies *wide, const SpotFaultProxy *proxy) {
    SpotArray *array = &wide->arrays[proxy->memory - wide->simulator->wide_memories];
    wide->fault = wide->simulator->faults->items[proxy->fault];
    wide->fault.ports[0] = FIRST;
    wide->fault.ports[1] = SECOND;
    wide->injection = (SpotInjection){&wide->fault, proxy->placement};
    if (!array->state) {
        SpotMemory memory = *proxy->memory;
        memory.ports = wide->fault.kind == SPOT_FAULT_STUCK_OPEN ? memory.ports : VIEW_PORTS;
        *array = spot_array_new(&memory, spot_injection_hooks(&wide->injection));
    }
    return array;
}

uint32_t spot_wide_start(SpotWideProxies *wide, size_t proxy) {
    SpotArray *array = array_for(wide, &wide->simulator->proxies[proxy]);
    spot_injection_power_up(&wide->injection, 0, array);
    return 1 + (uint32_t)spot_interner_add(&wide->states, array->state, array->state_size);
}

static SpotMarchCycle view_of(const SpotMarchCycle *cycle, const uint8_t *own, size_t ports) {
    SpotMarchCycle view = {0};
    view.ports[FIRST] = cycle->ports[own[0]];
    view.ports[SECOND] = cycle->ports[own[1]];
    SpotOp read = {0};
    bool writes = false;
    for (size_t port = 0; port < ports; port++) {
        SpotOp op = cycle->ports[port];
        writes |= op.kind == SPOT_OP_WRITE;
        if (port == own[0] || port == own[1]) {
            continue;
        }
        if (op.kind == SPOT_OP_WRITE) {
            view.ports[port < own[0] ? BEFORE : port < own[1] ? BETWEEN : AFTER] = op;
        } else if (op.kind == SPOT_OP_READ && op.target == SPOT_AT_BASE) {
            read = op;
        }
    }
    if (!writes) {
        view.ports[BEFORE] = read;
    }
    return view;
}

static SpotPass pass_for(SpotWideProxies *wide, const SpotMarchFault *fault, const SpotPass *pass) {
    if (fault->kind == SPOT_FAULT_STUCK_OPEN) {
        return *pass;
    }
    wide->view.length = 0;
    for (size_t i = 0; i < pass->element.cycle_count; i++) {
        SpotMarchCycle cycle =
            view_of(&pass->element.cycles[i], fault->ports, wide->simulator->memory.ports);
        spot_candidate_insert(&wide->view, i, &cycle, (SpotMark){0});
    }
    SpotMarchElement element = pass->element;
    element.cycles = wide->view.cycles;
    return spot_pass_of(&element, pass->before, VIEW_PORTS);
}

static uint64_t view_hash(SpotWideProxies *wide, const SpotMarchFault *fault,
                          const SpotPass *pass) {
    uint64_t key = spot_hash_mix(pass->hash, 256U * fault->ports[0] + fault->ports[1]);
    size_t slot = key % KEPT_VIEWS;
    if (wide->views[slot].key != key) {
        wide->views[slot].key = key;
        wide->views[slot].hash = pass_for(wide, fault, pass).hash;
    }
    return wide->views[slot].hash;
}

uint32_t spot_wide_step(SpotWideProxies *wide, size_t proxy, uint32_t state, const SpotPass *pass,
                        SpotVerdict level, uint64_t *work) {
    const SpotFaultProxy *at = &wide->simulator->proxies[proxy];
    const SpotMarchFault *fault = &wide->simulator->faults->items[at->fault];
    const SpotPlace *cells = at->placement.cells;
    const uint32_t parts[] = {state,           spot_level_rank(level), fault->kind,
                              fault->dominant, fault->is_crossed,      cells[0].row,
                              cells[0].column, cells[1].row,           cells[1].column};
    uint64_t hash = view_hash(wide, fault, pass);
    for (size_t i = 0; i < SPOT_COUNT(parts); i++) {
        hash = spot_hash_mix(hash, parts[i]);
    }
    uint32_t next = SPOT_GOAL_MET;
    *work += WORK_PER_LOOK_UP;
    if (spot_memo_find(&wide->steps, hash, &next)) {
        return next;
    }
    SpotPass seen = pass_for(wide, fault, pass);
    SpotArray *array = array_for(wide, at);
    memcpy(array->state, spot_interner_bytes(&wide->states, state - 1), array->state_size);
    SpotWalk walk = spot_walk_element(&array->memory, &seen.element, 0, seen.before);
    if (spot_array_run(array, walk, NULL) < level) {
        next = 1 + (uint32_t)spot_interner_add(&wide->states, array->state, array->state_size);
    }
    *work += WORK_PER_BIT * array->state_size * pass->element.cycle_count;
    spot_memo_keep(&wide->steps, hash, next);
    return next;
}
