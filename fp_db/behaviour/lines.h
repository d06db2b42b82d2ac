/* The bench's nodes for a port's lines. A line that ports share goes by the first of them. */
#ifndef SPOT_FP_DB_LINES_H
#define SPOT_FP_DB_LINES_H

#include "fp_db/behaviour/ports.h"
#include "fp_db/network/role.h"

SpotNodeRole spot_port_word_line(const SpotPorts *ports, size_t port, size_t row, size_t line);
SpotNodeRole spot_port_bit_line(const SpotPorts *ports, size_t port, size_t column, size_t line);
SpotNodeRole spot_port_column_line(const SpotPorts *ports, size_t port, size_t column);

enum { SPOT_MAX_PORT_LINES = 5 };

/* Lists a port's word lines, column line and bit lines, as they pass a cell. Returns how many. */
size_t spot_port_lines(const SpotPorts *ports, size_t port, size_t cell,
                       SpotNodeRole lines[SPOT_MAX_PORT_LINES]);

/* A bit for each port that has this line. */
uint8_t spot_line_ports(const SpotPorts *ports, SpotNodeRole line);

/* Whether a word or column line is active low, or a bit line inverted for its first port. */
bool spot_line_is_inverted(const SpotPorts *ports, SpotNodeRole line);

#endif
