/* Single defects: where the resistor goes, and how to say so. Each result has one member and no
 * name yet. */
#ifndef SPOT_INJECTOR_PLACE_H
#define SPOT_INJECTOR_PLACE_H

#include "injector/defects/defect.h"

/* Whether the net is a supply or a tie, which the bench holds firm. */
bool spot_net_is_held(const SpotNet *net);

/* Of the ports that something serves, those that it tells from their twins. What serves all of a
 * set of twins, as a shared inverter does, tells none from another. */
uint8_t spot_ports_singled_out(const SpotCell *cell, uint8_t served);

/* "gate of the pull-up at the true side". The drain is the device's ends[0]. The caller frees it.
 */
char *spot_terminal_label(const SpotCell *cell, size_t device, SpotTerminal terminal);

/* An open on a net, with no contacts yet. It takes `location`. */
SpotDefect spot_open_new(size_t net, SpotDefectPlace place, char *location);

/* A short or a bridge from C1's net `one` to the net `other` of the bench cell `neighbour`, or its
 * mirror image if that puts the cell node first. */
SpotDefect spot_defect_between(const SpotCell *cell, size_t one, size_t other, size_t neighbour);

/* An open at every finger of a device. The drain is its ends[0], the source its ends[1]. */
SpotDefect spot_defect_at_terminal(const SpotCell *cell, size_t device, SpotTerminal terminal);

/* An open before both gates of the inverter that drives a storage node. */
SpotDefect spot_defect_at_coupling(const SpotCell *cell, size_t net);

/* An open between a storage node and all its pass transistors. */
SpotDefect spot_defect_at_passes(const SpotCell *cell, size_t net);

/* An open between a supply and every channel on it. */
SpotDefect spot_defect_at_supply(const SpotCell *cell, size_t net, SpotDefectPlace place);

SpotDefect spot_defect_at_line(const SpotCell *cell, size_t net, SpotDefectPlace place);

#endif
