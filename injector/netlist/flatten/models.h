/* Picks a device's model, and works its parameters out. */
#ifndef SPOT_NETLIST_MODELS_H
#define SPOT_NETLIST_MODELS_H

#include "injector/netlist/flatten/card.h"

typedef struct {
    double length, width; /* as written; NAN where absent */
    double fingers;       /* that the width is shared among, to choose a bin */
    double fins;          /* of one finger; NAN where absent */
} SpotSize;

/* Picks the definition or the bin of the device's model. If no bin fits, it refuses with *model
 * set to the first of them; after another refusal that is NULL. */
SPOT_CHECKED SpotStatus spot_model_choose(SpotFlat *flat, const SpotElementCard *device,
                                          SpotSize size, const SpotModelCard **model);

/* Gives the model's index in the circuit, to which it is added if it is new. */
SPOT_CHECKED SpotStatus spot_model_add(SpotFlat *flat, const SpotModelCard *model, size_t *index);

/* The level under which ngspice knows a transistor's model; 1 for other models. */
SPOT_CHECKED SpotStatus spot_model_level(SpotFlat *flat, const SpotModelCard *model, double *level);

/* Whether the model gives drain and source different resistances or capacitances. */
SPOT_CHECKED SpotStatus spot_model_test_lopsided(SpotFlat *flat, const SpotModelCard *model,
                                                 bool *lopsided);

/* Says that the device names nothing that is known. */
SPOT_CHECKED SpotStatus spot_model_refuse_missing(SpotFlat *flat, const SpotElementCard *device);

#endif
