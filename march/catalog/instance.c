/* From a memory's cycle to the outcomes of its experiments. */
#include "march/catalog/instance.h"

#include "fp_db/behaviour/plan.h"

SpotInstance spot_instance_of(const SpotCatalog *catalog, const SpotResponse *response, int point) {
    return (SpotInstance){spot_machine_of(catalog, response),
                          point,
                          SPOT_SIMULATED_MEMBER,
                          spot_bench_location,
                          NULL,
                          true};
}

SpotViewStatus spot_instance_bus_view(const SpotInstance *instance, const SpotBusCycle *buses,
                                      size_t depth, size_t column, SpotView *view) {
    const SpotMachine *machine = &instance->machine;
    SpotView found = {0};
    SpotViewStatus status = spot_view_find(machine->ports, machine->footprint, &instance->location,
                                           buses, depth, column, &found);
    *view = found;
    for (size_t k = 0; k < machine->ports->count; k++) {
        view->port_of[k] = found.port_of[instance->member.port[k]];
    }
    return status;
}

SpotViewStatus spot_instance_view(const SpotInstance *instance, const SpotMemory *memory,
                                  const SpotAccess *const *cycles, size_t depth, size_t column,
                                  SpotView *view) {
    assert(memory->ports == instance->machine.ports->count && depth <= SPOT_MAX_DEPTH);
    SpotBusCycle buses[SPOT_MAX_DEPTH];
    for (size_t step = 0; step < depth; step++) {
        buses[step] = spot_member_cycle(&instance->member, memory, cycles[step]);
    }
    return spot_instance_bus_view(instance, buses, depth, column, view);
}

bool spot_pair_always_applies(const SpotFootprint *footprint, const SpotExperiment *pair) {
    bool writes = false;
    for (size_t k = 0; k < SPOT_MAX_PORTS; k++) {
        writes = writes || pair->cycles[0].port[k].drives || pair->cycles[1].port[k].drives;
    }
    return writes || !footprint->remembers;
}

/* Between the memory's values and those of the simulated member, either way. */
static void translate(const SpotMember *member, uint8_t *values, size_t count) {
    for (size_t i = 0; member->inverted && i < count; i++) {
        values[i] ^= values[i] <= SPOT_ONE;
    }
}

void spot_instance_alternatives(const SpotInstance *instance, const SpotView *view,
                                const uint8_t *before, uint8_t levels, SpotPast past,
                                SpotAlternatives *alternatives) {
    uint8_t values[SPOT_BENCH_CELLS] = {before[0], before[1], before[2], before[3]};
    translate(&instance->member, values, SPOT_BENCH_CELLS);
    SpotStates states = spot_machine_states(&instance->machine, view, values);
    alternatives->count = 0;
    alternatives->is_harmful = false;
    for (size_t i = 0; i < states.count; i++) {
        if (!spot_bit(levels, spot_state_hidden(states.items[i]))) {
            continue;
        }
        SpotRecall recall = spot_machine_recall(&instance->machine, view, states.items[i], past);
        SpotOutcome good = spot_transition_expected(&recall.transition);
        SpotOutcome *outcome = &alternatives->items[alternatives->count++];
        *outcome = spot_recall_at(&recall, instance->point);
        alternatives->is_harmful |= !spot_outcome_same_values(outcome, &good);
        translate(&instance->member, outcome->final, SPOT_BENCH_CELLS);
        for (size_t k = 0; k < instance->machine.ports->count; k++) {
            translate(&instance->member, outcome->reads[k], 2);
        }
    }
}
