#include "injector/netlist/circuit.h"

#include <stdlib.h>

void spot_element_release(SpotElement *element) {
    free(element->name);
    free(element->tail);
    free(element->signature[0]);
    free(element->signature[1]);
    free(element->file);
}

void spot_circuit_free(SpotCircuit *circuit) {
    if (!circuit) {
        return;
    }
    for (size_t i = 0; i < circuit->node_count; i++) {
        free(circuit->nodes[i].name);
    }
    for (size_t i = 0; i < circuit->element_count; i++) {
        spot_element_release(&circuit->elements[i]);
    }
    for (size_t i = 0; i < circuit->note_count; i++) {
        free(circuit->notes[i]);
    }
    free(circuit->name);
    free(circuit->file);
    free(circuit->nodes);
    free(circuit->elements);
    free(circuit->models);
    free(circuit->notes);
    free(circuit);
}
