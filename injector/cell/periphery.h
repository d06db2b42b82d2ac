/* A test deck's own periphery, where it stands beside the cell outside any subcircuit. */
#ifndef SPOT_INJECTOR_CELL_PERIPHERY_H
#define SPOT_INJECTOR_CELL_PERIPHERY_H

#include "injector/netlist/circuit.h"

/* If the circuit has no pin list, and exactly one latch with a pair of bit lines, removes all that
 * lies beyond that cell's lines, with a note. The nodes stay. With `needs_precharge` the pair must
 * be precharged together; else any drivers or loads will do. */
void spot_circuit_drop_periphery(SpotCircuit *circuit, bool needs_precharge);

#endif
