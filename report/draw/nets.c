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
