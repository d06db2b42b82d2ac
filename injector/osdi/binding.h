/* Ties a network's compiled models to the modules that the user has named. */
#ifndef SPOT_OSDI_BINDING_H
#define SPOT_OSDI_BINDING_H

#include "fp_db/network/network.h"
#include "injector/osdi/modules.h"

/* What binding has changed, for the user to be told. */
typedef struct {
    SpotNames ignored; /* the parameters that were removed because the module lacks them */
    SpotNames notes;
} SpotBinding;

void spot_binding_free(SpotBinding *binding);

/* For a network fresh from a netlist, which owns its kit. Each compiled model gets its module's
 * name and checksum, and its polarity as that module spells it. A model that no module has is bad
 * input. */
SPOT_CHECKED SpotStatus spot_network_bind(SpotNetwork *network, SpotBinding *binding,
                                          SpotError *error);

/* For a device of that model that will join a bound network later. Nothing is freed. */
void spot_device_bind(const SpotNetworkModel *model, SpotNetworkDevice *device,
                      SpotBinding *binding);

/* Refuses a bound network, such as a catalog's, unless its very modules have been named. */
SPOT_CHECKED SpotStatus spot_network_check_modules(const SpotNetwork *network, SpotError *error);

/* Whether the model's module takes this parameter only on a card, as BSIM-CMG 110 does DELVTRAND. A
 * transistor that sets it then needs a card of its own. */
bool spot_model_needs_card(const SpotNetworkModel *model, const char *parameter);

/* Whether one of the network's models runs on the module. */
bool spot_network_uses(const SpotNetwork *network, const SpotModule *module);

#endif
