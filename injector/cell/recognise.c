#include "injector/cell/recognise.h"

#include "injector/cell/roles/finish.h"
#include "injector/cell/roles/latch.h"
#include "injector/cell/roles/ports.h"

#include <stdlib.h>

static SpotStatus attempt(SpotRoles *roles) {
    static SpotStatus (*const stages[])(SpotRoles *) = {
        spot_roles_build,     spot_roles_find_latch, spot_roles_find_supplies,
        spot_roles_find_legs, spot_roles_find_ports, spot_roles_time_feedback,
        spot_roles_finish,
    };
    for (size_t i = 0; i < SPOT_COUNT(stages); i++) {
        SPOT_TRY(stages[i](roles));
        if (roles->joined) {
            break;
        }
    }
    return SPOT_OK;
}

SpotStatus spot_cell_recognise(SpotCircuit *circuit, const SpotHints *hints, SpotCell **cell,
                               bool *has_latch, SpotError *error) {
    SpotRoles roles = {SPOT_ARENA_NEW(&circuit->arena, SpotCell), hints, error,
                       .wires = spot_arena_adopt(&circuit->arena, spot_wires_new(circuit)),
                       .lines = spot_arena_adopt(&circuit->arena, spot_wires_new(circuit))};
    roles.cell->circuit = circuit;
    SpotStatus status = SPOT_OK;
    /* Each join leaves one net fewer, so this ends. */
    do {
        status = attempt(&roles);
    } while (status == SPOT_OK && roles.joined);
    SPOT_AUTO_FREE char *wire =
        status == SPOT_OK ? spot_cell_doubtful_wire(roles.cell, true) : NULL;
    if (wire) {
        SPOT_CIRCUIT_NOTE(circuit, "resistor %s", wire);
    }
    *has_latch = roles.has_latch;
    *cell = status == SPOT_OK ? roles.cell : NULL;
    free(roles.legs);
    spot_circuit_free(status == SPOT_OK ? NULL : circuit);
    return status;
}
