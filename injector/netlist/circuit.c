#include "injector/netlist/circuit.h"

#include <stdlib.h>

void spot_circuit_free(SpotCircuit *circuit) {
    if (!circuit) {
        return;
    }
    for (size_t i = 0; i < circuit->note_count; i++) {
        free(circuit->notes[i]);
    }
    spot_arena_free(&circuit->arena);
    free(circuit->notes);
    free(circuit);
}
