#include "report/draw/nets.h"

#include <stdio.h>
#include <string.h>

SpotNodeParts spot_node_parts(const char *name) {
    if (name[0] == 'c' && name[1] >= '1' && name[1] < '1' + SPOT_BENCH_CELLS && name[2] == '_') {
        bool is_false = strcmp(name + 3, "f") == 0;
        bool is_storage = is_false || strcmp(name + 3, "t") == 0;
        return (SpotNodeParts){is_storage ? SPOT_NODE_STORAGE : SPOT_NODE_INNER,
                               (size_t)(name[1] - '1'), 0, is_false};
    }
    bool is_word = strncmp(name, "wl", 2) == 0;
    if (is_word || strncmp(name, "bl", 2) == 0) {
        size_t line = name[2] == 'b';
        const char *rest = name + 2 + line;
        if (strlen(rest) == 3 && rest[1] >= 'a' && rest[1] < 'a' + SPOT_MAX_PORTS &&
            (rest[2] == '1' || rest[2] == '2')) {
            return (SpotNodeParts){is_word ? SPOT_NODE_WORD_LINE : SPOT_NODE_BIT_LINE,
                                   (size_t)(rest[2] - '1'), (size_t)(rest[1] - 'a'), line};
        }
    }
    return (SpotNodeParts){.kind = SPOT_NODE_OTHER};
}

SpotNodeName spot_node_label(const SpotPorts *ports, const char *name, bool placed) {
    SpotNodeParts parts = spot_node_parts(name);
    const SpotPortInfo *port = &ports->port[parts.port];
    char place[] = {(char)(placed ? '1' + parts.place : 0), '\0'};
    SpotNodeName label = {""};
    if (parts.kind == SPOT_NODE_STORAGE) {
        snprintf(label.text, sizeof label.text, "%c%s", "TF"[parts.line], place);
    } else if (parts.kind == SPOT_NODE_WORD_LINE || parts.kind == SPOT_NODE_BIT_LINE) {
        bool is_word = parts.kind == SPOT_NODE_WORD_LINE;
        bool inverted = is_word ? port->active_low[parts.line] : port->inverted[parts.line];
        snprintf(label.text, sizeof label.text, "%s%s%s%c", inverted ? "/" : "",
                 is_word ? "WL" : "BL", place, spot_port_letter(parts.port));
    } else if (strcmp(name, "vdd") == 0 || strcmp(name, "0") == 0) {
        snprintf(label.text, sizeof label.text, "%s", name[0] == '0' ? "Vss" : "Vcc");
    } else {
        snprintf(label.text, sizeof label.text, "%s", name + (parts.kind == SPOT_NODE_INNER) * 3L);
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
    SpotNodeName label = spot_node_label(&catalog->ports, name, false);
    bool is_inner = spot_node_parts(name).kind == SPOT_NODE_INNER;
    for (size_t i = 0; is_inner && i < 2 * catalog->defect_count; i++) {
        const SpotCatalogDefect *defect = &catalog->defects[i / 2];
        if (strcmp(defect->ends[i % 2], name) == 0 && find_inner_label(defect, i % 2, &label)) {
            break;
        }
    }
    return label;
}
