#include "injector/cell/words.h"

#include "base/text.h"

#include <stdlib.h>

static const struct {
    const char *name;
    const char *label;
} net_words[] = {
    [SPOT_NET_TRUE] = {"true node", "T"},
    [SPOT_NET_FALSE] = {"false node", "F"},
    [SPOT_NET_VDD] = {"supply", "Vcc"},
    [SPOT_NET_VSS] = {"ground", "Vss"},
    [SPOT_NET_TIE_HIGH] = {"tied high", "high"},
    [SPOT_NET_TIE_LOW] = {"tied low", "low"},
    [SPOT_NET_WORD_LINE] = {"word line", "WL"},
    [SPOT_NET_BIT_LINE] = {"bit line", "BL"},
    [SPOT_NET_COLUMN_LINE] = {"column line", "CL"},
    [SPOT_NET_INNER] = {"inner node", "N"},
    [SPOT_NET_UNUSED] = {"unused", "unused"},
};

const char *spot_net_role_name(SpotNetRole role) {
    return net_words[role].name;
}

const char *spot_device_role_name(SpotDeviceRole role) {
    static const char *const names[] = {
        [SPOT_DEVICE_PULL_UP] = "pull-up",
        [SPOT_DEVICE_PULL_DOWN] = "pull-down",
        [SPOT_DEVICE_PASS] = "pass transistor",
        [SPOT_DEVICE_READ_SELECT] = "read select",
        [SPOT_DEVICE_READ_DRIVER] = "read driver",
        [SPOT_DEVICE_WRITE_DRIVER] = "write driver",
        [SPOT_DEVICE_POWER_SWITCH] = "power switch",
        [SPOT_DEVICE_FEEDBACK_SWITCH] = "feedback switch",
        [SPOT_DEVICE_HYSTERESIS] = "hysteresis transistor",
        [SPOT_DEVICE_DUMMY] = "dummy",
    };
    return names[role];
}

char *spot_net_label_in(const SpotCell *cell, size_t net, size_t number) {
    const SpotNet *it = &cell->nets[net];
    bool is_line = spot_net_is_line(it);
    SpotText label = {0};
    spot_text_printf(&label, "%s%s", is_line && it->inverted ? "/" : "", net_words[it->role].label);
    if (number && (is_line || net == cell->true_net || net == cell->false_net)) {
        spot_text_printf(&label, "%zu", number);
    }
    if (it->port != SPOT_NO_INDEX) {
        spot_text_printf(&label, "%c", spot_port_letter(it->port));
    }
    if (it->role == SPOT_NET_WORD_LINE && it->port != SPOT_NO_INDEX) {
        SpotWordLine first = cell->ports[it->port].word_lines[0];
        spot_text_add(&label, first.net != net && first.active_low == it->inverted ? "'" : "");
    }
    if (it->role == SPOT_NET_INNER) {
        size_t place = 1;
        for (size_t i = 0; i < net; i++) {
            place += cell->nets[i].role == SPOT_NET_INNER && cell->nets[i].port == it->port;
        }
        spot_text_printf(&label, "%zu", place);
        if (number) {
            spot_text_printf(&label, " of C%zu", number);
        }
    }
    return spot_text_take(&label);
}

char *spot_net_label(const SpotCell *cell, size_t net) {
    return spot_net_label_in(cell, net, 0);
}

char *spot_device_label(const SpotCell *cell, size_t device) {
    const SpotDevice *it = &cell->devices[device];
    bool is_puller = spot_device_is_puller(it);
    SpotText label = {0};
    if (!is_puller && (it->is_pmos || it->role != SPOT_DEVICE_PASS)) {
        spot_text_add(&label, it->is_pmos ? "PMOS " : "NMOS ");
    }
    spot_text_add(&label, spot_device_role_name(it->role));
    if (it->port != SPOT_NO_INDEX) {
        spot_text_printf(&label, " of port %c", spot_port_letter(it->port));
    }
    if (is_puller || it->role == SPOT_DEVICE_PASS) {
        spot_text_printf(&label, " at the %s side", it->sides == SPOT_SIDE_TRUE ? "true" : "false");
        if (cell->nets[it->ends[0]].role != SPOT_NET_INNER) {
            return spot_text_take(&label);
        }
    }
    char *nets[] = {spot_net_label(cell, it->gate), spot_net_label(cell, it->ends[0]),
                    spot_net_label(cell, it->ends[1])};
    spot_text_printf(&label, " (gate %s, %s to %s)", nets[0], nets[1], nets[2]);
    for (size_t i = 0; i < SPOT_COUNT(nets); i++) {
        free(nets[i]);
    }
    return spot_text_take(&label);
}

/* In the order of a cell's ports. */
static const struct {
    const char *name;
    const char *letters;
} abilities[] = {{"read-write", "RW"}, {"write-only", "W"}, {"read-only", "R"}, {"idle", " idle"}};

char *spot_port_describe(const SpotPort *port) {
    bool single = port->bit_line_count == 1;
    const SpotWordLine *words = port->word_lines;
    return spot_format("%s, %s%s%s%s%s", abilities[spot_port_rank(port)].name,
                       single ? "single-ended" : "differential",
                       single && port->bit_lines[0].inverted ? ", inverting" : "",
                       port->buffered ? ", buffered" : "",
                       port->word_line_count < 2
                           ? (words[0].active_low ? ", active-low word line" : "")
                       : words[0].active_low == words[1].active_low ? ", word lines in series"
                                                                    : ", complementary word lines",
                       port->has_column_line ? ", column line" : "");
}

char *spot_cell_summary(const SpotCell *cell) {
    SpotText summary = {0};
    for (size_t rank = 0; rank < SPOT_COUNT(abilities); rank++) {
        size_t count = 0;
        for (size_t i = 0; i < cell->port_count; i++) {
            count += spot_port_rank(&cell->ports[i]) == rank;
        }
        if (count) {
            spot_text_printf(&summary, "%s%zu%s", summary.length ? " + " : "", count,
                             abilities[rank].letters);
        }
    }
    return spot_text_take(&summary);
}

char *spot_cell_advise_net(const SpotCell *cell, const char *name) {
    const SpotCircuit *circuit = cell->circuit;
    SpotNearest nearest = {.typed = name};
    for (size_t node = 0; node < circuit->node_count; node++) {
        spot_nearest_offer(&nearest, circuit->nodes[node].name);
    }
    return nearest.name ? spot_format("%s has no net '%s'; did you mean '%s'?", circuit->name, name,
                                      nearest.name)
                        : spot_format("%s has no net '%s'; `spotfp inspect` lists the nets",
                                      circuit->name, name);
}
