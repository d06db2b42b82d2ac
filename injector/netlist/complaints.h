/* What ngspice says of a circuit, where the reader cannot foresee it. */
#ifndef SPOT_NETLIST_COMPLAINTS_H
#define SPOT_NETLIST_COMPLAINTS_H

#include "injector/netlist/circuit.h"

/* The likely cause and fix for what ngspice printed when it refused a circuit, or NULL. */
const char *spot_netlist_advice(const char *ngspice_message);

/* Takes the parameters that ngspice said it ignores out of the circuit's models, and adds them to
 * `names`. False if the message names none. Which they are depends on level and version. */
bool spot_circuit_drop_ignored(SpotCircuit *circuit, const char *ngspice_message, SpotNames *names);

#endif
