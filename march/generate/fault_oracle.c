#include "march/generate/fault_oracle.h"

#include "march/generate/fault_table.h"
#include "march/generate/wide.h"

#include <stdlib.h>

enum { WORK_PER_CYCLE = 14, KEPT_ELEMENTS = 64 };

/* An element in the forms that local proxies are run on. */
typedef struct {
    uint64_t hash;
    SpotLocalCycle *cycles;
    uint8_t *codes;
    size_t capacity;
} Prepared;

typedef struct {
    SpotSimulator *simulator;
    SpotFaultTable *tables; /* one a fault, for single-port tests on single bits; else NULL */
    SpotWideProxies *wide;
    Prepared prepared[KEPT_ELEMENTS];
} FaultContext;

static size_t ports_of(const SpotMarchFault *fault, bool most) {
    size_t ports = spot_fault_is_short(fault) ? 2 : 1;
    for (size_t i = 0; i < fault->linked.count; i++) {
        size_t needed = spot_primitive_operations(&fault->linked.primitives[i]);
        ports = i == 0 || (needed > ports) == most ? needed : ports;
    }
    return ports > 1 ? ports : 1;
}

size_t spot_fault_most_ports(const SpotMarchFault *fault) {
    return ports_of(fault, true);
}

unsigned spot_fault_guards(const SpotMarchFault *fault, const SpotMemory *memory) {
    bool is_short = spot_fault_is_short(fault);
    if (spot_fault_shape(fault).neighbours || (is_short && memory->rows < 3)) {
        return SPOT_ALL_GUARDS;
    }
    return is_short ? 1U << SPOT_AT_NORTH | 1U << SPOT_AT_SOUTH : 0;
}

bool spot_fault_needs_delay(const SpotMarchFault *fault) {
    bool is_retained = false;
    for (size_t i = 0; i < fault->linked.count; i++) {
        is_retained |= fault->linked.primitives[i].when == SPOT_WHEN_RETAINED;
    }
    return is_retained;
}

static bool writes_two_cells(const SpotPrimitive *primitive) {
    for (size_t back = 0; back < spot_primitive_cycles(primitive); back++) {
        size_t writes = 0;
        for (size_t i = 0; i < primitive->part_count; i++) {
            writes += spot_part_step(&primitive->parts[i], back).write != SPOT_NONE;
        }
        if (writes > 1) {
            return true;
        }
    }
    return false;
}

bool spot_fault_needs_two_writes(const SpotMarchFault *fault, const SpotMemory *memory) {
    if (spot_fault_is_short(fault)) {
        return !(memory->read_ports & (1U << fault->ports[0] | 1U << fault->ports[1]));
    }
    bool needs = fault->linked.count > 0;
    for (size_t i = 0; i < fault->linked.count; i++) {
        needs &= writes_two_cells(&fault->linked.primitives[i]);
    }
    return needs;
}

static bool is_wrong(SpotValue value, SpotValue good) {
    return value <= SPOT_ONE && value != good;
}

SpotVerdict spot_fault_prospect(const SpotMarchFault *fault, const SpotRules *rules) {
    bool is_single = fault->linked.count == 1;
    if (ports_of(fault, false) > rules->at_once ||
        spot_fault_needs_two_writes(fault, &rules->memory) ||
        (is_single && !spot_linked_fits(&fault->linked, &rules->memory))) {
        return SPOT_ESCAPED;
    }
    if (!is_single) {
        return SPOT_DETECTED;
    }
    const SpotPrimitive *primitive = &fault->linked.primitives[0];
    if (primitive->when == SPOT_WHEN_RETAINED && !rules->delays) {
        return SPOT_ESCAPED;
    }
    SpotValue good = spot_part_state(&primitive->parts[0], primitive->parts[0].step_count);
    return is_wrong(primitive->final, good) || is_wrong(primitive->read, good) ? SPOT_DETECTED
                                                                               : SPOT_POSSIBLE;
}

static const Prepared *prepare(FaultContext *context, const SpotPass *pass) {
    Prepared *prepared = &context->prepared[(pass->hash >> 8U) % KEPT_ELEMENTS];
    if (prepared->hash == pass->hash) {
        return prepared;
    }
    size_t count = pass->element.cycle_count;
    if (count >= prepared->capacity) {
        prepared->capacity = 2 * count + 1;
        prepared->cycles = spot_realloc(prepared->cycles, 2 * count + 1, sizeof(SpotLocalCycle));
        prepared->codes = spot_realloc(prepared->codes, 2 * count + 1, 1);
    }
    prepared->hash = pass->hash;
    if (context->tables) {
        spot_fault_table_encode(pass, prepared->codes);
        return prepared;
    }
    for (size_t i = 0; i < count; i++) {
        prepared->cycles[i] =
            spot_local_cycle(&pass->element.cycles[i], context->simulator->memory.ports,
                             context->simulator->traits.guards);
    }
    return prepared;
}

/* The state of a local proxy has a bit for each content of its cells that some run has. */
static uint32_t step(SpotOracle *oracle, size_t goal, uint32_t state, const SpotPass *pass) {
    FaultContext *context = oracle->context;
    const SpotSimulator *simulator = context->simulator;
    const SpotFaultProxy *proxy = &simulator->proxies[goal];
    SpotVerdict level = oracle->goals[goal].level;
    if (!proxy->layout) {
        return spot_wide_step(context->wide, goal, state, pass, level, &oracle->work);
    }
    const Prepared *prepared = prepare(context, pass);
    size_t cycles = pass->element.cycle_count * proxy->layout->visit_count;
    if (!context->tables) {
        SpotLocalElement local = {&pass->element, prepared->cycles, pass->before,
                                  simulator->memory.exclusive};
        oracle->work += (size_t)__builtin_popcount(state) * (10 + WORK_PER_CYCLE * cycles);
        return spot_local_step(&simulator->faults->items[proxy->fault], proxy, &local, level,
                               state);
    }
    uint32_t next = SPOT_GOAL_MET;
    for (; state; state &= state - 1) {
        unsigned content = (unsigned)__builtin_ctz(state);
        SpotVerdict found = spot_fault_table_run(&context->tables[proxy->fault], proxy->layout,
                                                 &pass->element, prepared->codes, &content);
        oracle->work += 10 + cycles;
        next |= found < level ? 1U << content : 0;
    }
    return next;
}

static uint32_t likely_ports(const SpotMarchFault *fault, const SpotFaultProxy *proxy,
                             uint32_t all) {
    if (fault->kind != SPOT_FAULT_PRIMITIVES && fault->kind != SPOT_FAULT_STUCK_OPEN) {
        return 1U << fault->ports[0] | 1U << fault->ports[spot_fault_is_local(fault) ? 0 : 1];
    }
    uint32_t chosen = 0;
    for (size_t i = 0; i < proxy->cell_count; i++) {
        const uint16_t ports[] = {proxy->placement.ports.writers[i],
                                  proxy->placement.ports.readers[i]};
        chosen |=
            (ports[0] == UINT16_MAX ? 0U : ports[0]) | (ports[1] == UINT16_MAX ? 0U : ports[1]);
    }
    return chosen ? chosen : all;
}

static SpotFaultTable *tabulate(const SpotRules *rules, const SpotFaultSet *faults) {
    bool suits = rules->memory.ports == 1 && rules->memory.word_bits == 1 &&
                 !rules->traits.guards && !rules->traits.backgrounds;
    for (size_t i = 0; i < faults->count; i++) {
        suits &= faults->items[i].kind == SPOT_FAULT_PRIMITIVES ||
                 !spot_fault_is_local(&faults->items[i]);
    }
    SpotFaultTable *tables = suits ? spot_alloc(faults->count, sizeof *tables) : NULL;
    for (size_t i = 0; tables && i < faults->count; i++) {
        if (faults->items[i].kind == SPOT_FAULT_PRIMITIVES) {
            tables[i] = spot_fault_table_new(&faults->items[i]);
        }
    }
    return tables;
}

SpotStatus spot_fault_oracle_new(const SpotRules *rules, const SpotFaultSet *faults,
                                 SpotOracle *oracle, SpotError *error) {
    FaultContext *context = spot_alloc(1, sizeof *context);
    *oracle = (SpotOracle){.step = step, .context = context, .group_count = faults->count};
    SPOT_TRY(spot_simulator_new(&rules->memory, faults, rules->traits, &context->simulator, error));
    context->tables = tabulate(rules, faults);
    context->wide = spot_wide_new(context->simulator);
    oracle->goal_count = context->simulator->proxy_count;
    oracle->goals = spot_alloc(oracle->goal_count, sizeof *oracle->goals);
    for (size_t i = 0; i < oracle->goal_count; i++) {
        const SpotFaultProxy *proxy = &context->simulator->proxies[i];
        const SpotMarchFault *fault = &faults->items[proxy->fault];
        bool is_first = i == 0 || proxy[-1].fault != proxy->fault;
        oracle->goals[i] = (SpotGoal){
            proxy->fault, likely_ports(fault, proxy, (1U << rules->memory.ports) - 1),
            proxy->layout ? spot_local_power_up(fault, proxy) : spot_wide_start(context->wide, i),
            is_first ? spot_fault_prospect(fault, rules) : oracle->goals[i - 1].level,
            &fault->linked};
    }
    return SPOT_OK;
}

void spot_fault_oracle_free(SpotOracle *oracle) {
    FaultContext *context = oracle->context;
    for (size_t i = 0; context && i < KEPT_ELEMENTS; i++) {
        free(context->prepared[i].cycles);
        free(context->prepared[i].codes);
    }
    for (size_t i = 0; context && context->tables && i < oracle->group_count; i++) {
        free(context->tables[i].moves);
    }
    if (context) {
        spot_wide_free(context->wide);
        spot_simulator_free(context->simulator);
        free(context->tables);
    }
    free(context);
    free(oracle->goals);
    *oracle = (SpotOracle){0};
}
