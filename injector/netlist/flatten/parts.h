/* The steps that make an element of any device line, or of a kit's wrapper. */
#ifndef SPOT_NETLIST_PARTS_H
#define SPOT_NETLIST_PARTS_H

#include "injector/netlist/flatten/settings.h"

/* An element of one part, with the device's name, place and first `node_count` nodes. */
SpotElement spot_part_start(SpotFlat *flat, const SpotElementCard *device, SpotPartKind kind,
                            size_t node_count);

/* The letter of the devices that can use the model: m, r, c or d. */
char spot_part_letter(const SpotModelCard *model);

/* Sets line->model to the definition or bin that `naming` ends with, as spot_model_choose does. */
SPOT_CHECKED SpotStatus spot_part_choose_model(SpotPartLine *line, const SpotElementCard *naming);

/* Adds line->model to the circuit, unless it is one for another kind of device. */
SPOT_CHECKED SpotStatus spot_part_add_model(SpotPartLine *line, const SpotElementCard *naming);

/* A text that is equal for parts that are alike. It belongs to the arena. */
char *spot_part_signature(SpotFlat *flat, const SpotNetworkDevice *part);

/* Gives the element the line's model, its settings and their signature. */
SPOT_CHECKED SpotStatus spot_part_finish(const SpotPartLine *line, SpotElement *element);

/* If the elements from `first_element` on are one transistor and its parasitics, makes them one.
 * The instance's own nets start at `first_net`. */
void spot_wrap_transistor(SpotFlat *flat, const SpotElementCard *instance, size_t first_element,
                          size_t first_net);

#endif
