/* Spectre's netlist language, as far as Virtuoso writes it for a cell. */
#ifndef SPOT_NETLIST_SPECTRE_H
#define SPOT_NETLIST_SPECTRE_H

#include "base/status.h"
#include "injector/netlist/text/arena.h"
#include "injector/netlist/text/cards.h"

/* Rewrites, as SPICE cards, those of a file's cards that are in Spectre's language. That is so in a
 * file named *.scs, after "simulator lang=spectre", and from the first card that only Spectre
 * has; and not after "simulator lang=spice". */
SPOT_CHECKED SpotStatus spot_spectre_translate(SpotArena *arena, const char *path, SpotCard *cards,
                                               size_t *count, SpotError *error);

#endif
