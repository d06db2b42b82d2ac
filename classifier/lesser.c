#include "classifier/lesser.h"

/* Harm from either start of the floating node counts: a later cycle may meet either. */
static void add_harm(const SpotQuery *whole, const SpotSequence *part, size_t steps_before,
                     SpotPoints harm[SPOT_STARTS]) {
    SpotQuery query = spot_query_new(whole->machine, part, whole->victim);
    bool floats = spot_machine_hidden_count(whole->machine) > 1;
    for (size_t start = 0; query.affected && start < SPOT_STARTS; start++) {
        if (start & ~(size_t)whole->start_bits) {
            continue;
        }
        uint8_t before = spot_sequence_apply(&whole->sequence, steps_before, (uint8_t)start);
        spot_query_add_harm(&query, before, &harm[start]);
        if (floats) {
            spot_query_add_harm(&query, before ^ 1U << SPOT_FLOAT_BIT, &harm[start]);
        }
    }
}

/* Of interchangeable ports that do the same, a subset need only keep the first few. */
static bool is_first_of_its_kind(const SpotQuery *query, unsigned subset) {
    const SpotPorts *ports = query->machine->ports;
    const SpotPortUse *uses = query->sequence.cycles[0].port;
    uint8_t named = query->machine->footprint->named_ports;
    for (size_t k = 0; k < ports->count; k++) {
        for (size_t j = 0; j < k && spot_bit(subset & ~(unsigned)named, k); j++) {
            if (!spot_bit(subset | named, j) && ports->port[j].twin == ports->port[k].twin &&
                uses[j].op == uses[k].op && uses[j].row == uses[k].row &&
                uses[j].column == uses[k].column) {
                return false;
            }
        }
    }
    return true;
}

static void add_fewer_ports(const SpotQuery *query, SpotPoints harm[SPOT_STARTS]) {
    unsigned busy = spot_bus_cycle_busy(&query->sequence.cycles[0]);
    for (unsigned subset = (busy - 1) & busy; subset != 0; subset = (subset - 1) & busy) {
        if (!is_first_of_its_kind(query, subset)) {
            continue;
        }
        SpotSequence part = query->sequence;
        for (size_t k = 0; k < SPOT_MAX_PORTS; k++) {
            if (!spot_bit(subset, k)) {
                part.cycles[0].port[k] = (SpotPortUse){0};
            }
        }
        add_harm(query, &part, 0, harm);
    }
}

void spot_query_add_lesser_harm(const SpotQuery *query, SpotPoints harm[SPOT_STARTS]) {
    if (query->sequence.depth == 1) {
        add_fewer_ports(query, harm);
        return;
    }
    for (size_t step = 0; step < query->sequence.depth; step++) {
        SpotSequence part = {1, {query->sequence.cycles[step]}};
        add_harm(query, &part, step, harm);
    }
}
