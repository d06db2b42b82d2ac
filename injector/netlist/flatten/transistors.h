/* Makes the element of a MOS transistor. */
#ifndef SPOT_NETLIST_TRANSISTORS_H
#define SPOT_NETLIST_TRANSISTORS_H

#include "injector/netlist/flatten/settings.h"

/* For a line whose settings have been read. Sets line->is_left_out for a dummy that no bin fits. */
SPOT_CHECKED SpotStatus spot_transistor_read(SpotPartLine *line, SpotElement *part);

#endif
