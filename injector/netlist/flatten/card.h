/* What one model card says. A card for a compiled model is read without its module. */
#ifndef SPOT_NETLIST_CARD_H
#define SPOT_NETLIST_CARD_H

#include "injector/netlist/flatten/flat.h"

/* The value of a card's parameter. *number is left alone if the card lacks it. */
SPOT_CHECKED SpotStatus spot_card_number(SpotFlat *flat, const SpotModelCard *model,
                                         const char *name, double *number);

/* The parameters that the card's expressions see. */
SpotParamScope *spot_card_scope(const SpotFlat *flat, const SpotModelCard *model);

/* The name, in lower case, of the compiled model that the card asks for by its type or its level;
 * NULL if it asks for none. */
SPOT_CHECKED SpotStatus spot_card_compiled(SpotFlat *flat, const SpotModelCard *model,
                                           const char **name);

/* What the card is a model of. Refuses a compiled one that does not show itself a transistor. */
SPOT_CHECKED SpotStatus spot_card_kind(SpotFlat *flat, const SpotModelCard *model,
                                       SpotPartKind *kind);

#endif
