#include "march/simulate/proxies.h"

#include <stdlib.h>

enum { MAX_PROXIES = 4000000 };
_Static_assert((int)MAX_PROXIES < (int)SPOT_MAX_PORT_CHOICES,
               "a list that was cut must be refused");

static bool footprints_equal(SpotFaultShape a, SpotFaultShape b) {
    return a.cells == b.cells && a.neighbours == b.neighbours && a.unread == b.unread &&
           a.same_bit == b.same_bit && a.is_dynamic == b.is_dynamic;
}

static SpotStatus layouts_for(SpotSimulator *simulator, const SpotMarchFault *fault,
                              const SpotLayouts **found, SpotError *error) {
    SpotFaultShape shape = spot_fault_shape(fault);
    for (size_t i = 0; i < simulator->layout_count; i++) {
        if (footprints_equal(simulator->layouts[i]->shape, shape)) {
            *found = simulator->layouts[i];
            return SPOT_OK;
        }
    }
    SpotLayouts *layouts = spot_alloc(1, sizeof *layouts);
    SPOT_PUSH(simulator->layouts, simulator->layout_count, layouts);
    *found = layouts;
    return spot_layouts_find(fault, &simulator->memory, simulator->traits, layouts, error);
}

static SpotStatus add_local_proxies(SpotSimulator *simulator, uint32_t index, SpotError *error) {
    const SpotMarchFault *fault = &simulator->faults->items[index];
    const SpotLayouts *layouts = NULL;
    SPOT_TRY(layouts_for(simulator, fault, &layouts, error));
    size_t choice_count = 0;
    SPOT_AUTO_FREE SpotPortChoice *choices =
        spot_fault_port_choices(fault, &simulator->memory, &choice_count);
    bool fits = simulator->proxy_count + layouts->count * choice_count <= MAX_PROXIES;
    for (size_t i = 0; fits && i < layouts->count * choice_count; i++) {
        const SpotLayout *layout = &layouts->items[i / choice_count];
        SpotFaultProxy proxy = {.fault = index,
                                .side = layout->is_above ? SPOT_ABOVE : SPOT_BELOW,
                                .cell_count = layouts->shape.cells,
                                .placement.ports = choices[i % choice_count],
                                .layout = layout,
                                .memory = &layouts->memory};
        for (size_t cell = 0; cell < SPOT_BENCH_CELLS; cell++) {
            proxy.placement.cells[cell] = layout->cells[cell];
        }
        SPOT_PUSH(simulator->proxies, simulator->proxy_count, proxy);
    }
    return fits ? SPOT_OK
                : SPOT_REFUSE(error,
                              "there are more than %d distinct placements to simulate at %s; use "
                              "fewer backgrounds, guards or ports, or narrower words",
                              MAX_PROXIES, fault->name);
}

static void add_wide_proxies(SpotSimulator *simulator, uint32_t index) {
    const SpotMarchFault *fault = &simulator->faults->items[index];
    const SpotMemory *memory =
        &simulator->wide_memories[fault->kind == SPOT_FAULT_STUCK_OPEN ? SPOT_WIDE_OPENS
                                                                       : SPOT_WIDE_SHORTS];
    size_t count = 0;
    SPOT_AUTO_FREE SpotPlacement *placements = spot_fault_placements(fault, memory, &count);
    for (size_t i = 0; i < count; i++) {
        SpotFaultProxy proxy = {.fault = index, .placement = placements[i], .memory = memory};
        SPOT_PUSH(simulator->proxies, simulator->proxy_count, proxy);
    }
}

SpotStatus spot_simulator_load(SpotSimulator *simulator, const SpotFaultSet *faults,
                               SpotError *error) {
    free(simulator->proxies);
    simulator->faults = faults;
    simulator->proxies = NULL;
    simulator->proxy_count = 0;
    for (uint32_t i = 0; i < faults->count; i++) {
        if (spot_fault_is_local(&faults->items[i])) {
            SPOT_TRY(add_local_proxies(simulator, i, error));
        } else {
            add_wide_proxies(simulator, i);
        }
    }
    return SPOT_OK;
}

SpotStatus spot_simulator_new(const SpotMemory *memory, const SpotFaultSet *faults,
                              SpotTraits traits, SpotSimulator **simulator, SpotError *error) {
    SpotSimulator *made = spot_alloc(1, sizeof *made);
    *made = (SpotSimulator){.memory = *memory, .traits = traits};
    /* Guards reach two shorted lines from a line on each side, which has guards of its own. A
     * stuck-open cell's read repeats the one before, made up to three lines away. */
    made->wide_memories[SPOT_WIDE_SHORTS] =
        spot_memory_reduce(memory, traits.guards ? 6 : 2, traits.backgrounds);
    made->wide_memories[SPOT_WIDE_OPENS] =
        spot_memory_reduce(memory, traits.guards ? 7 : 3, traits.backgrounds);
    SpotStatus status = spot_simulator_load(made, faults, error);
    if (status != SPOT_OK) {
        spot_simulator_free(made);
        made = NULL;
    }
    *simulator = made;
    return status;
}

void spot_simulator_free(SpotSimulator *simulator) {
    if (!simulator) {
        return;
    }
    for (size_t i = 0; i < simulator->layout_count; i++) {
        free(simulator->layouts[i]->items);
        free(simulator->layouts[i]);
    }
    free(simulator->layouts);
    free(simulator->proxies);
    free(simulator);
}
