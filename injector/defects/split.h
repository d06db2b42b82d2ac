/* Opens that part a net in two. Each result has one member and no name yet. */
#ifndef SPOT_INJECTOR_SPLIT_H
#define SPOT_INJECTOR_SPLIT_H

#include "injector/defects/defect.h"

/* An open before these terminals of transistors, which are all on one net. If they drive a storage
 * node, the node's other terminals are taken as those behind the open, which is the same circuit.
 * False, with nothing to free, if there are no others. */
bool spot_defect_at_contacts(const SpotCell *cell, const SpotContact *contacts, size_t count,
                             SpotDefect *defect);

/* An open in a wiring resistor. False, with nothing to free, if it cuts no transistor off: the
 * wire is one of several paths, or leads nowhere. */
bool spot_defect_at_wire(const SpotCell *cell, size_t element, SpotDefect *defect);

#endif
