/* Accounts for what the files say and the flattened cell does not use. Nothing here knows what a
 * name means: whatever was met and never asked for is noted. */
#ifndef SPOT_NETLIST_UNUSED_H
#define SPOT_NETLIST_UNUSED_H

#include "injector/netlist/flatten/flat.h"

/* For the card of a device or model that is in use. Refuses an open quote. Notes a setting that a
 * later one overrides, and a continuation line that seems to belong to a comment. */
SPOT_CHECKED SpotStatus spot_unused_check_card(SpotFlat *flat, const char *name, const char *text,
                                               const SpotWords *words, SpotCardPlace place);

/* Call once the instance is expanded: notes each argument that nothing inside it looked up. */
void spot_unused_note_arguments(SpotFlat *flat, const SpotElementCard *instance,
                                const SpotParamScope *scope);

/* Call once the cell is expanded: notes the rest of the ledger, and the devices beside the cell. */
void spot_unused_note_rest(SpotFlat *flat);

#endif
