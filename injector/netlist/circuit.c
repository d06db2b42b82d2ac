#include "injector/netlist/circuit.h"

#include <stdlib.h>

void spot_circuit_free(SpotCircuit *circuit) {
    if (!circuit) {
        return;
    }
    spot_arena_free(&circuit->arena);
    spot_names_free(&circuit->notes);
    free(circuit);
}
