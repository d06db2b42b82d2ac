/* Places the defects that the user adds. */
#include "injector/cell/words.h"
#include "injector/defects/place.h"
#include "injector/setup/setup.h"

#include <stdlib.h>
#include <strings.h>

/* By the netlist's name or, failing that, by its label: T, /BLa. */
static SpotStatus find_net(const SpotCell *cell, const char *name, size_t *net, SpotError *error) {
    *net = spot_cell_find_net(cell, name);
    for (size_t i = 0; i < cell->net_count && *net == SPOT_NO_INDEX; i++) {
        char *label = spot_net_label(cell, i);
        *net = strcasecmp(label, name) == 0 ? i : *net;
        free(label);
    }
    if (*net == SPOT_NO_INDEX) {
        char *advice = spot_cell_advise_net(cell, name);
        spot_error_set(error, "%s", advice);
        free(advice);
        return SPOT_BAD_INPUT;
    }
    if (cell->nets[*net].role == SPOT_NET_UNUSED) {
        return SPOT_REFUSE(error, "the cell does not use %s, so a defect there does nothing", name);
    }
    return SPOT_OK;
}

static bool is_held(const SpotNet *net) {
    return net->role == SPOT_NET_VDD || net->role == SPOT_NET_VSS ||
           net->role == SPOT_NET_TIE_HIGH || net->role == SPOT_NET_TIE_LOW;
}

static SpotStatus place_bridge(const SpotCell *cell, const SpotOwnDefect *own, SpotDefect *defect,
                               SpotError *error) {
    size_t nets[2];
    SPOT_TRY(find_net(cell, own->nets[0], &nets[0], error));
    SPOT_TRY(find_net(cell, own->nets[1], &nets[1], error));
    if (is_held(&cell->nets[nets[0]]) && is_held(&cell->nets[nets[1]])) {
        return SPOT_REFUSE(error, "%s and %s are both supplies, which the bench holds firm",
                           own->nets[0], own->nets[1]);
    }
    *defect = spot_defect_between(cell, nets[0], nets[1], own->neighbour);
    if (nets[0] == nets[1] && defect->ends[1].cell == 0) {
        free(defect->location);
        return SPOT_REFUSE(error, "%s and %s are one net; name two, or a neighbour with its own %s",
                           own->nets[0], own->nets[1], own->nets[1]);
    }
    return SPOT_OK;
}

static SpotStatus place_open(const SpotCell *cell, const SpotOwnDefect *own, SpotDefect *defect,
                             SpotError *error) {
    SpotNearest nearest = {.typed = own->transistor};
    for (size_t i = 0; i < cell->device_count; i++) {
        const SpotDevice *device = &cell->devices[i];
        for (size_t k = 0; k < device->element_count; k++) {
            const char *name = cell->circuit->elements[device->elements[k]].name;
            spot_nearest_offer(&nearest, name);
            if (strcasecmp(name, own->transistor) == 0) {
                size_t net = spot_cell_terminal_net(cell, device->elements[k], own->terminal);
                SpotTerminal end = net == device->ends[0] ? SPOT_DRAIN : SPOT_SOURCE;
                *defect =
                    spot_defect_at_terminal(cell, i, own->terminal == SPOT_GATE ? SPOT_GATE : end);
                return SPOT_OK;
            }
        }
    }
    if (nearest.name) {
        return SPOT_REFUSE(error, "%s has no transistor '%s'; did you mean '%s'?",
                           cell->circuit->name, own->transistor, nearest.name);
    }
    return SPOT_REFUSE(error, "%s has no transistor '%s'; `spotfp inspect` lists them",
                       cell->circuit->name, own->transistor);
}

SpotStatus spot_setup_defects(const SpotSetup *setup, const SpotCell *cell, SpotDefects *defects,
                              SpotError *error) {
    *defects = spot_defects_list(cell);
    for (size_t i = 0; i < setup->defect_count; i++) {
        const SpotOwnDefect *own = &setup->defects[i];
        SpotDefect defect = {0};
        if ((own->transistor ? place_open : place_bridge)(cell, own, &defect, error) != SPOT_OK) {
            spot_defects_free(defects);
            return SPOT_REFUSE_AT(error, setup->hints.file, own->line, "defect %s: %s", own->name,
                                  error->message);
        }
        defect.name = spot_strdup(own->name);
        SPOT_PUSH(defects->items, defects->count, defect);
    }
    return SPOT_OK;
}
