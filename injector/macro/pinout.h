/* The pins of a whole memory, known by their names. */
#ifndef SPOT_INJECTOR_MACRO_PINOUT_H
#define SPOT_INJECTOR_MACRO_PINOUT_H

#include "base/status.h"
#include "fp_db/value.h"
#include "injector/macro/settings.h"
#include "injector/netlist/circuit.h"

typedef struct {
    size_t node; /* of the circuit */
    SpotPinKind kind;
    SpotNodeRole role; /* a rail, for a pin that is tied */
} SpotMacroPin;

/* free(pins) releases it. Ports are numbered from 0 in the order of their names. */
typedef struct {
    SpotMacroPin *pins;
    size_t pin_count;
    size_t port_count;
    size_t widths[SPOT_MAX_PORTS][SPOT_PIN_KINDS]; /* how many pins of each kind a port has */
    size_t spare_columns;
} SpotPinout;

/* A pin without a meaning, or a port without a pin that it needs, is bad input. The message names
 * the key that would mend it. Free the result whatever the status. */
SPOT_CHECKED SpotStatus spot_pinout_find(const SpotCircuit *memory,
                                         const SpotMacroSettings *settings, SpotPinout *pinout,
                                         SpotError *error);

#endif
