/* The sixth stage: a switch in the latch's feedback belongs to the port whose write opens it. */
#include "injector/cell/roles/ports.h"

static size_t only_write_port(const SpotCell *cell) {
    size_t found = SPOT_NO_INDEX;
    for (size_t i = 0; i < cell->port_count; i++) {
        if (cell->ports[i].can_write && found != SPOT_NO_INDEX) {
            return SPOT_NO_INDEX;
        }
        found = cell->ports[i].can_write ? i : found;
    }
    return found;
}

/* A pin that drives nothing but the switch is a further word line of the write port. */
static void adopt(SpotRoles *roles, size_t index, SpotWordLine line) {
    SpotCell *cell = roles->cell;
    SpotPort *port = &cell->ports[index];
    for (size_t i = 0; i < port->word_line_count; i++) {
        if (port->word_lines[i].active_low == line.active_low) {
            spot_roles_join(roles, port->word_lines[i].net, line.net,
                            "one word line, which opens the latch during a write");
            return;
        }
    }
    SPOT_CIRCUIT_NOTE(
        roles->cell->circuit, "%s is taken as the complement of %s, since it opens the latch",
        spot_cell_net_name(cell, line.net), spot_cell_net_name(cell, port->word_lines[0].net));
    port->word_lines[!line.active_low] = port->word_lines[0];
    port->word_lines[line.active_low] = line;
    port->word_line_count = 2;
    cell->nets[line.net].role = SPOT_NET_WORD_LINE;
    cell->nets[line.net].inverted = line.active_low;
    cell->nets[line.net].ports = (uint8_t)(1U << index);
}

/* Two word lines in series leave no place for one of the other polarity. */
static bool has_no_room(const SpotPort *port, bool active_low) {
    return port->word_line_count == 2 && port->word_lines[0].active_low != active_low &&
           port->word_lines[1].active_low != active_low;
}

SpotStatus spot_roles_time_feedback(SpotRoles *roles) {
    SpotCell *cell = roles->cell;
    size_t writer = only_write_port(cell);
    for (size_t i = 0; i < cell->device_count && !roles->joined; i++) {
        SpotDevice *device = &cell->devices[i];
        const SpotNet *gate = &cell->nets[device->gate];
        if (device->role != SPOT_DEVICE_FEEDBACK_SWITCH || roles->nets[device->gate].level) {
            continue;
        }
        if (!gate->ports && (writer == SPOT_NO_INDEX || !roles->nets[device->gate].external ||
                             has_no_room(&cell->ports[writer], !device->is_pmos))) {
            return spot_roles_refuse(roles,
                                     "%s opens its latch and belongs to no one write port; if it "
                                     "should stay at one level, list it as high or low under "
                                     "[nets] in a set-up file",
                                     spot_cell_net_name(cell, device->gate));
        }
        if (!gate->ports) {
            adopt(roles, writer, (SpotWordLine){device->gate, !device->is_pmos});
        } else if (gate->role == SPOT_NET_BIT_LINE) {
            return spot_roles_refuse(roles,
                                     "bit line %s opens its latch, whatever the word lines do",
                                     spot_cell_net_name(cell, device->gate));
        }
        device->ports = gate->ports;
    }
    return SPOT_OK;
}
