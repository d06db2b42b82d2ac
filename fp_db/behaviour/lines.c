#include "fp_db/behaviour/lines.h"

#include "fp_db/behaviour/bench_cell.h"

static SpotNodeRole first_of(SpotNodeRole own, uint8_t shared) {
    if (shared > 0) {
        own.port = (uint8_t)((shared - 1) / 2);
        own.line = (uint8_t)((shared - 1) % 2);
    }
    return own;
}

SpotNodeRole spot_port_word_line(const SpotPorts *ports, size_t port, size_t row, size_t line) {
    return first_of(spot_node_word_line(port, row, line),
                    ports->port[port].shared_word_lines[line]);
}

SpotNodeRole spot_port_bit_line(const SpotPorts *ports, size_t port, size_t column, size_t line) {
    return first_of(spot_node_bit_line(port, column, line),
                    ports->port[port].shared_bit_lines[line]);
}

SpotNodeRole spot_port_column_line(const SpotPorts *ports, size_t port, size_t column) {
    return first_of(spot_node_column_line(port, column), ports->port[port].shared_column_line);
}

size_t spot_port_lines(const SpotPorts *ports, size_t port, size_t cell,
                       SpotNodeRole lines[SPOT_MAX_PORT_LINES]) {
    const SpotPortInfo *info = &ports->port[port];
    size_t count = 0;
    for (size_t i = 0; i < info->word_line_count; i++) {
        lines[count++] = spot_port_word_line(ports, port, spot_cell_row(cell), i);
    }
    if (info->has_column_line) {
        lines[count++] = spot_port_column_line(ports, port, spot_cell_column(cell));
    }
    for (size_t i = 0; i < info->bit_line_count; i++) {
        lines[count++] = spot_port_bit_line(ports, port, spot_cell_column(cell), i);
    }
    return count;
}

uint8_t spot_line_ports(const SpotPorts *ports, SpotNodeRole line) {
    uint8_t found = 0;
    line.place = 0;
    for (size_t k = 0; k < ports->count; k++) {
        SpotNodeRole lines[SPOT_MAX_PORT_LINES];
        for (size_t i = spot_port_lines(ports, k, 0, lines); i-- > 0;) {
            found |= (uint8_t)(spot_node_equal(lines[i], line) << k);
        }
    }
    return found;
}

bool spot_line_is_inverted(const SpotPorts *ports, SpotNodeRole line) {
    const SpotPortInfo *info = &ports->port[line.port];
    assert(spot_node_is_line(line));
    return line.kind == SPOT_NODE_WORD_LINE  ? info->active_low[line.line]
           : line.kind == SPOT_NODE_BIT_LINE ? info->inverted[line.line]
                                             : info->column_active_low;
}
