#include "report/draw/nets.h"

#include <stdio.h>
#include <string.h>

SpotNodeRole spot_net_role(const char *name) {
    SpotNodeRole role;
    return spot_node_parse(name, &role) ? role : SPOT_NODE(GROUND);
}

SpotNodeName spot_node_label(const SpotPorts *ports, SpotNodeRole node, bool placed) {
    const SpotPortInfo *port = &ports->port[node.port];
    char place[] = {(char)(placed ? '1' + node.place : 0), '\0'};
    SpotNodeName label = {""};
    if (node.kind == SPOT_NODE_STORAGE) {
        snprintf(label.text, sizeof label.text, "%c%s", "TF"[node.line], place);
    } else if (spot_node_is_line(node)) {
        bool is_word = node.kind == SPOT_NODE_WORD_LINE;
        bool inverted = is_word ? port->active_low[node.line] : port->inverted[node.line];
        snprintf(label.text, sizeof label.text, "%s%s%s%c", inverted ? "/" : "",
                 is_word ? "WL" : "BL", place, spot_port_letter(node.port));
    } else if (node.kind == SPOT_NODE_INNER) {
        snprintf(label.text, sizeof label.text, "n%u", node.number);
    } else {
        label = node.kind == SPOT_NODE_GROUND   ? (SpotNodeName){"Vss"}
                : node.kind == SPOT_NODE_SUPPLY ? (SpotNodeName){"Vcc"}
                                                : spot_node_name(node);
    }
    return label;
}

/* The label of one of a defect's ends, if that is an inner net: from "Nb1 to Vss", "T to Nb1" or
 * "Nb1 end of the read select". */
static bool find_inner_label(const SpotCatalogDefect *defect, size_t end, SpotNodeName *label) {
    char rest[9];
    int found = end == 0 ? sscanf(defect->location, "N%8[a-h0-9]", rest)
                         : sscanf(defect->location, "%*s to N%8[a-h0-9]", rest);
    if (found != 1) {
        return false;
    }
    snprintf(label->text, sizeof label->text, "N%s", rest);
    return true;
}

SpotNodeName spot_net_label_as_located(const SpotCatalog *catalog, const char *name) {
    SpotNodeName label = spot_node_label(&catalog->ports, spot_net_role(name), false);
    bool is_inner = spot_net_role(name).kind == SPOT_NODE_INNER;
    for (size_t i = 0; is_inner && i < 2 * catalog->defect_count; i++) {
        const SpotCatalogDefect *defect = &catalog->defects[i / 2];
        if (strcmp(defect->ends[i % 2], name) == 0 && find_inner_label(defect, i % 2, &label)) {
            break;
        }
    }
    return label;
}
