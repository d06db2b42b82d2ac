/* What a catalog keeps of the cell and its defects. */
#include "injector/inject/inject.h"

#include "injector/cell/words.h"

/* A read buffer that can only pull up, or pass gates that are all PMOS, need lines that start low.
 */
static bool is_precharged_low(const SpotCell *cell, size_t port) {
    bool has_nmos = false;
    bool reaches[2] = {false, false}; /* ground, and the supply */
    for (size_t i = 0; i < cell->device_count; i++) {
        const SpotDevice *device = &cell->devices[i];
        SpotNetRole end = cell->nets[device->ends[1]].role;
        if (spot_bit(device->ports, port) && device->role != SPOT_DEVICE_FEEDBACK_SWITCH) {
            has_nmos |= !device->is_pmos && device->port == port;
            reaches[0] |= end == SPOT_NET_VSS || end == SPOT_NET_TIE_LOW;
            reaches[1] |= end == SPOT_NET_VDD || end == SPOT_NET_TIE_HIGH;
        }
    }
    return cell->ports[port].buffered && reaches[0] != reaches[1] ? reaches[1] : !has_nmos;
}

/* The bit lines that ports share start where a read buffer among them needs them. */
static size_t precharging_port(const SpotCell *cell, size_t port) {
    const SpotPort *own = &cell->ports[port];
    unsigned sharers = cell->nets[own->bit_lines[0].net].ports |
                       cell->nets[own->bit_lines[own->bit_line_count - 1].net].ports;
    for (size_t k = 0; k < cell->port_count; k++) {
        if (spot_bit(sharers, k) && cell->ports[k].buffered) {
            return k;
        }
    }
    return (size_t)__builtin_ctz(sharers);
}

/* As SpotPortInfo has it. */
static uint8_t shared_line(const SpotCell *cell, size_t port, size_t net) {
    SpotNodeRole role = spot_bench_net_role(cell, (SpotBenchNet){0, net});
    return (uint8_t)(role.port == port ? 0 : 1 + 2 * role.port + role.line);
}

SpotPorts spot_cell_ports(const SpotCell *cell) {
    SpotPorts ports = {.count = cell->port_count, .mirrored = cell->mirrored};
    for (size_t k = 0; k < cell->port_count; k++) {
        const SpotPort *port = &cell->ports[k];
        SpotPortInfo *info = &ports.port[k];
        *info = (SpotPortInfo){
            .can_read = port->can_read,
            .can_write = port->can_write,
            .precharge_low = is_precharged_low(cell, precharging_port(cell, k)),
            .twin = (uint8_t)port->twin,
            .word_line_count = (uint8_t)port->word_line_count,
            .bit_line_count = (uint8_t)port->bit_line_count,
            .has_column_line = port->has_column_line,
            .rivals = spot_cell_rivals(cell, k),
        };
        for (size_t line = 0; line < port->word_line_count; line++) {
            info->active_low[line] = port->word_lines[line].active_low;
            info->shared_word_lines[line] = shared_line(cell, k, port->word_lines[line].net);
        }
        for (size_t line = 0; line < port->bit_line_count; line++) {
            info->inverted[line] = port->bit_lines[line].inverted;
            info->shared_bit_lines[line] = shared_line(cell, k, port->bit_lines[line].net);
        }
        if (port->has_column_line) {
            info->column_active_low = port->column_line.active_low;
            info->shared_column_line = shared_line(cell, k, port->column_line.net);
        }
    }
    return ports;
}

void spot_catalog_add_devices(SpotCatalog *catalog, const SpotCell *cell) {
    for (size_t i = 0; i < cell->device_count; i++) {
        const SpotElement *element = &cell->circuit->elements[cell->devices[i].elements[0]];
        SpotCatalogDevice device = {
            .name = spot_format("m%zu", i + 1),
            .user_name = spot_strdup(element->name),
            .role = spot_strdup(spot_device_role_name(cell->devices[i].role)),
            .is_pmos = element->kind == SPOT_PART_PMOS,
        };
        for (size_t terminal = SPOT_DRAIN; terminal <= SPOT_SOURCE; terminal++) {
            SpotBenchNet end = {0, spot_cell_terminal_net(cell, cell->devices[i].elements[0],
                                                          (SpotTerminal)terminal)};
            device.nets[terminal] = spot_bench_net_role(cell, end);
        }
        SPOT_PUSH(catalog->devices, catalog->device_count, device);
    }
}

static void add_terminals(const SpotCell *cell, const SpotDefect *defect,
                          SpotCatalogDefect *entry) {
    for (size_t i = 0; i < cell->device_count * defect->contact_count; i++) {
        size_t device = i / defect->contact_count;
        SpotContact contact = defect->contacts[i % defect->contact_count];
        for (size_t terminal = SPOT_DRAIN; terminal <= SPOT_SOURCE; terminal++) {
            if (contact.element == cell->devices[device].elements[0] && contact.slot == terminal) {
                SPOT_PUSH(entry->terminals, entry->terminal_count,
                          (SpotCatalogTerminal){device, terminal});
            }
        }
    }
}

void spot_catalog_add_defect(SpotCatalog *catalog, const SpotCell *cell, const SpotDefect *defect,
                             size_t rank) {
    SpotCatalogDefect entry = {
        .name = spot_strdup(defect->name),
        .kind = spot_strdup(spot_defect_kind_name(defect->kind)),
        .location = spot_strdup(defect->location),
        .members = defect->members,
        .has_likelihood = defect->has_likelihood,
        .likelihood = defect->likelihood,
        .rank = rank,
        .footprint = spot_defect_footprint(cell, defect),
        .cut = spot_defect_cut(defect),
    };
    for (size_t end = 0; end < (entry.cut == SPOT_CUT_NONE ? 2 : 1); end++) {
        entry.ends[end] = spot_bench_net_role(cell, defect->ends[end]);
        if (entry.ends[end].kind == SPOT_NODE_INNER) {
            entry.labels[end] = spot_net_label(cell, defect->ends[end].net);
        }
    }
    add_terminals(cell, defect, &entry);
    SPOT_PUSH(catalog->defects, catalog->defect_count, entry);
}
