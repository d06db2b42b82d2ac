/* Makes the element of a resistor, capacitor or diode. */
#ifndef SPOT_NETLIST_PASSIVES_H
#define SPOT_NETLIST_PASSIVES_H

#include "injector/netlist/flatten/settings.h"

/* For a line whose settings have been read. Sets line->is_left_out for a piece of metal, whose nets
 * are joined. */
SPOT_CHECKED SpotStatus spot_passive_read(SpotPartLine *line, SpotElement *part);

#endif
