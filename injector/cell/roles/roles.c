/* What every stage of recognition asks of the roles found so far. */
#include "injector/cell/roles/roles.h"

#include "injector/cell/sets.h"

#include <stdlib.h>
#include <string.h>

void spot_roles_join(SpotRoles *roles, size_t net, size_t other, const char *why) {
    const SpotCell *cell = roles->cell;
    SPOT_CIRCUIT_NOTE(roles->cell->circuit, "%s and %s are taken as %s",
                      spot_cell_net_name(cell, net), spot_cell_net_name(cell, other), why);
    spot_sets_join(roles->lines, cell->nets[net].node, cell->nets[other].node);
    roles->joined = true;
}

void spot_roles_tie(SpotRoles *roles, size_t net, SpotLevel level) {
    roles->nets[net].level = level;
    roles->cell->nets[net].role = level == SPOT_LEVEL_HIGH ? SPOT_NET_TIE_HIGH : SPOT_NET_TIE_LOW;
}

SpotStatus spot_roles_refuse(SpotRoles *roles, const char *format, ...) {
    const SpotCircuit *circuit = roles->cell->circuit;
    SPOT_AUTO(spot_text_free) SpotText why = {0};
    va_list arguments;
    va_start(arguments, format);
    spot_text_vprintf(&why, format, arguments);
    va_end(arguments);
    SPOT_AUTO_FREE char *wire = spot_cell_doubtful_wire(roles->cell, false);
    if (wire) {
        spot_text_printf(&why, "\nResistor %s.", wire);
    }
    if (!circuit->has_pin_list) {
        spot_text_add(&why,
                      "\nAll devices outside any subcircuit count as the cell. If some are its "
                      "periphery, put the cell's between .subckt and .ends.");
    }
    return SPOT_REFUSE_AT(roles->error, circuit->file, circuit->line,
                          "%s is not a bit cell that spotfp can use: %s", circuit->name,
                          spot_text_get(&why));
}

bool spot_roles_is_storage(const SpotRoles *roles, size_t net) {
    return net == roles->cell->true_net || net == roles->cell->false_net;
}

bool spot_roles_is_inner(const SpotRoles *roles, size_t net) {
    return !roles->nets[net].external && roles->nets[net].level == SPOT_LEVEL_NONE &&
           !spot_roles_is_storage(roles, net);
}

bool spot_roles_is_hinted(const SpotRoles *roles, size_t net, SpotNetRole role) {
    return roles->nets[net].hint && roles->nets[net].hint->role == role;
}

size_t spot_roles_channel_count(const SpotRoles *roles, size_t net) {
    size_t count = 0;
    for (size_t i = 0; i < roles->cell->device_count; i++) {
        count += !roles->placed[i] &&
                 spot_device_far_end(&roles->cell->devices[i], net) != SPOT_NO_INDEX;
    }
    return count;
}

SpotLevel spot_roles_well_level(const SpotRoles *roles, size_t net) {
    const SpotCell *cell = roles->cell;
    SpotLevel level = SPOT_LEVEL_NONE;
    for (size_t i = 0; i < cell->device_count; i++) {
        const SpotDevice *device = &cell->devices[i];
        for (size_t k = 0; k < device->element_count; k++) {
            if (spot_cell_terminal_net(cell, device->elements[k], SPOT_BULK) != net) {
                continue;
            }
            if (!device->is_pmos) {
                return SPOT_LEVEL_LOW;
            }
            level = SPOT_LEVEL_HIGH;
        }
    }
    return level;
}

SpotLevel spot_roles_named_level(const SpotRoles *roles, size_t net) {
    static const struct {
        const char *part;
        SpotLevel level;
    } parts[] = {
        {"gnd", SPOT_LEVEL_LOW},  {"vss", SPOT_LEVEL_LOW},  {"vdd", SPOT_LEVEL_HIGH},
        {"vcc", SPOT_LEVEL_HIGH}, {"pwr", SPOT_LEVEL_HIGH}, {"nwell", SPOT_LEVEL_HIGH},
        {"vpb", SPOT_LEVEL_HIGH},
    };
    for (size_t i = 0; i < SPOT_COUNT(parts); i++) {
        if (strcasestr(spot_cell_net_name(roles->cell, net), parts[i].part)) {
            return parts[i].level;
        }
    }
    return SPOT_LEVEL_NONE;
}
