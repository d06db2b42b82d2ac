#include "march/generate/rules.h"

uint32_t spot_rules_busy(const SpotRules *rules, const SpotMarchCycle *cycle) {
    uint32_t busy = 0;
    for (size_t port = 0; port < rules->memory.ports; port++) {
        busy |= cycle->ports[port].kind != SPOT_OP_IDLE ? 1U << port : 0;
    }
    return busy;
}

bool spot_rules_allow(const SpotRules *rules, const SpotMarchCycle *cycle) {
    const SpotMemory *memory = &rules->memory;
    size_t writes = 0;
    size_t reads = 0;
    unsigned targets = 0;
    for (size_t port = 0; port < memory->ports; port++) {
        SpotOp op = cycle->ports[port];
        if (op.kind == SPOT_OP_IDLE) {
            continue;
        }
        bool is_read = op.kind == SPOT_OP_READ;
        if (!(((is_read ? memory->read_ports : memory->write_ports) >> port) & 1U)) {
            return false;
        }
        writes += !is_read;
        reads += is_read;
        targets |= is_read ? 1U << op.target : 0;
    }
    bool collides = memory->exclusive && writes > 0 && (targets & 1U << SPOT_AT_BASE);
    return writes <= 1 && writes + reads > 0 && writes + reads <= rules->at_once && !collides &&
           !(targets & SPOT_ALL_GUARDS & ~rules->traits.guards) &&
           (!rules->allows || rules->allows(rules->context, cycle));
}

unsigned spot_random_bit(SpotRandom *random, uint32_t mask) {
    for (size_t skip = spot_random_below(random, (size_t)__builtin_popcount(mask)); skip > 0;
         skip--) {
        mask &= mask - 1;
    }
    return (unsigned)__builtin_ctz(mask);
}

SpotOp spot_rules_random_read(const SpotRules *rules, SpotRandom *random) {
    bool is_guard = rules->traits.guards && spot_random_below(random, 2);
    unsigned target = is_guard ? spot_random_bit(random, rules->traits.guards) : SPOT_AT_BASE;
    return (SpotOp){SPOT_OP_READ, (uint8_t)target, SPOT_NONE};
}

static uint32_t able(uint32_t ports, uint32_t can, SpotRandom *random) {
    return ports & can ? ports & can : 1U << spot_random_bit(random, can);
}

/* One operation on the base word, and reads beside it. Half the time those are as many as can be,
 * and half the time alike, because the faults of many ports need just that. */
static SpotMarchCycle any_cycle(const SpotRules *rules, uint32_t ports, SpotRandom *random) {
    SpotMarchCycle cycle = {0};
    uint32_t readers = able(ports, rules->memory.read_ports, random);
    bool writes = spot_random_below(random, 5) < 3;
    unsigned lead =
        spot_random_bit(random, writes ? able(ports, rules->memory.write_ports, random) : readers);
    cycle.ports[lead] =
        writes ? (SpotOp){SPOT_OP_WRITE, SPOT_AT_BASE, (uint8_t)spot_random_below(random, 2)}
               : (SpotOp){SPOT_OP_READ, SPOT_AT_BASE, SPOT_NONE};
    readers &= ~(1U << lead);
    size_t most = (size_t)__builtin_popcount(readers);
    most = most < rules->at_once ? most : rules->at_once - 1;
    if (most == 0) {
        return cycle;
    }
    size_t count = spot_random_below(random, 2) ? most : spot_random_below(random, most + 1);
    bool alike = spot_random_below(random, 2);
    SpotOp read = spot_rules_random_read(rules, random);
    for (size_t i = 0; i < count; i++) {
        unsigned port = spot_random_bit(random, readers);
        readers &= ~(1U << port);
        cycle.ports[port] = alike ? read : spot_rules_random_read(rules, random);
    }
    return cycle;
}

SpotMarchCycle spot_rules_random_cycle(const SpotRules *rules, uint32_t ports, SpotRandom *random) {
    SpotMarchCycle cycle = any_cycle(rules, ports, random);
    while (!spot_rules_allow(rules, &cycle)) {
        cycle = any_cycle(rules, ports, random);
    }
    return cycle;
}

SpotBackground spot_rules_random_background(const SpotRules *rules, SpotRandom *random) {
    unsigned solid = rules->avoids_solid ? 0 : 1U << SPOT_SOLID;
    return (SpotBackground)spot_random_bit(random, rules->traits.backgrounds | solid);
}
