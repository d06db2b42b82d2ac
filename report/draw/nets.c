#include "report/draw/nets.h"

#include "fp_db/behaviour/lines.h"

#include <stdio.h>

SpotNodeName spot_node_label(const SpotPorts *ports, SpotNodeRole node, bool placed) {
    const SpotPortInfo *port = &ports->port[node.port];
    char place[] = {(char)(placed ? '1' + node.place : 0), '\0'};
    SpotNodeName label = {""};
    if (node.kind == SPOT_NODE_STORAGE) {
        snprintf(label.text, sizeof label.text, "%c%s", "TF"[node.line], place);
    } else if (spot_node_is_line(node)) {
        bool is_word = node.kind == SPOT_NODE_WORD_LINE;
        bool is_second = is_word && node.line && port->active_low[0] == port->active_low[1];
        const char *kind = is_word ? "WL" : node.kind == SPOT_NODE_BIT_LINE ? "BL" : "CL";
        snprintf(label.text, sizeof label.text, "%s%s%s%c%s",
                 spot_line_is_inverted(ports, node) ? "/" : "", kind, place,
                 spot_port_letter(node.port), is_second ? "'" : "");
    } else if (node.kind == SPOT_NODE_READ) {
        snprintf(label.text, sizeof label.text, "%sQ%s%c", node.line ? "/" : "", place,
                 spot_port_letter(node.port));
    } else if (node.kind == SPOT_NODE_INNER) {
        snprintf(label.text, sizeof label.text, "n%u", node.number);
    } else {
        label = node.kind == SPOT_NODE_GROUND   ? (SpotNodeName){"Vss"}
                : node.kind == SPOT_NODE_SUPPLY ? (SpotNodeName){"Vcc"}
                                                : spot_node_name(node);
    }
    return label;
}

SpotNodeName spot_net_label_as_located(const SpotCatalog *catalog, SpotNodeRole net) {
    SpotNodeName label = spot_node_label(&catalog->ports, net, false);
    for (size_t i = 0; net.kind == SPOT_NODE_INNER && i < 2 * catalog->defect_count; i++) {
        const SpotCatalogDefect *defect = &catalog->defects[i / 2];
        if (defect->labels[i % 2] && spot_node_equal(defect->ends[i % 2], net)) {
            snprintf(label.text, sizeof label.text, "%s", defect->labels[i % 2]);
        }
    }
    return label;
}
