#include "fp_db/network/role.h"

#include "base/memory.h"
#include "fp_db/behaviour/bench_cell.h"
#include "fp_db/behaviour/ports.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* By kind and line. P stands for the place, A for the port and N for the number. */
static const char *const patterns[][2] = {
    [SPOT_NODE_GROUND] = {"0"},
    [SPOT_NODE_SUPPLY] = {"vdd", "vdd_lines"},
    [SPOT_NODE_STORAGE] = {"cP_t", "cP_f"},
    [SPOT_NODE_INNER] = {"cP_nN"},
    [SPOT_NODE_WRAPPED] = {"cP_wN"},
    [SPOT_NODE_BIT_LINE] = {"bl_AP", "blb_AP"},
    [SPOT_NODE_WORD_LINE] = {"wl_AP", "wlb_AP"},
    [SPOT_NODE_COLUMN_LINE] = {"cl_AP"},
    [SPOT_NODE_CUT] = {"cut"},
    [SPOT_NODE_WORD_INPUT] = {"wl_AP_in", "wlb_AP_in"},
    [SPOT_NODE_COLUMN_INPUT] = {"cl_AP_in"},
    [SPOT_NODE_PRECHARGE] = {"pc_A"},
    [SPOT_NODE_WRITE] = {"w0_AP", "w1_AP"},
    [SPOT_NODE_HOLD] = {"held"},
    [SPOT_NODE_MEMORY] = {"nN"},
    [SPOT_NODE_CLOCK] = {"clk_A", "clkb_A"},
    [SPOT_NODE_ENABLE] = {"cs_A", "csb_A"},
    [SPOT_NODE_WRITE_ENABLE] = {"we_A", "web_A"},
    [SPOT_NODE_ADDRESS] = {"addr_A_N"},
    [SPOT_NODE_DATA_IN] = {"din_A_N"},
    [SPOT_NODE_DATA_OUT] = {"dout_A_N"},
    [SPOT_NODE_READ] = {"read_AP", "readb_AP"},
};

static bool is_on_bench(SpotNodeRole role) {
    return role.place < (spot_node_is_in_cell(role) ? SPOT_BENCH_CELLS : 2) &&
           role.port < SPOT_MAX_PORTS && role.line < 2;
}

static SpotNodeRole role_of(SpotNodeKind kind, size_t place, size_t port, size_t line) {
    SpotNodeRole role = {(uint8_t)kind, (uint8_t)place, (uint8_t)port, (uint8_t)line, 0};
    assert(is_on_bench(role));
    return role;
}

SpotNodeRole spot_node_storage(size_t cell, bool false_side) {
    return role_of(SPOT_NODE_STORAGE, cell, 0, false_side);
}

SpotNodeRole spot_node_inner(size_t cell, size_t number) {
    SpotNodeRole role = role_of(SPOT_NODE_INNER, cell, 0, 0);
    role.number = (uint32_t)number;
    return role;
}

SpotNodeRole spot_node_bit_line(size_t port, size_t column, size_t line) {
    return role_of(SPOT_NODE_BIT_LINE, column, port, line);
}

SpotNodeRole spot_node_word_line(size_t port, size_t row, size_t line) {
    return role_of(SPOT_NODE_WORD_LINE, row, port, line);
}

SpotNodeRole spot_node_column_line(size_t port, size_t column) {
    return role_of(SPOT_NODE_COLUMN_LINE, column, port, 0);
}

SpotNodeRole spot_node_read(size_t port, size_t column, bool inverted) {
    return role_of(SPOT_NODE_READ, column, port, inverted);
}

SpotNodeRole spot_node_of_cell(SpotNodeRole role, size_t cell) {
    role.place = (uint8_t)(spot_node_is_in_cell(role)         ? cell
                           : role.kind == SPOT_NODE_WORD_LINE ? spot_cell_row(cell)
                           : spot_node_is_line(role)          ? spot_cell_column(cell)
                                                              : 0);
    return role;
}

SpotNodeName spot_node_name(SpotNodeRole role) {
    assert(role.kind < SPOT_COUNT(patterns) && is_on_bench(role) && patterns[role.kind][role.line]);
    SpotNodeName name = {{0}};
    const char *pattern = patterns[role.kind][role.line];
    for (size_t i = 0; pattern[i]; i++) {
        name.text[i] = (char)(pattern[i] == 'P'   ? '1' + role.place
                              : pattern[i] == 'A' ? spot_port_letter(role.port)
                                                  : pattern[i]);
        if (pattern[i] == 'N') {
            snprintf(name.text + i, sizeof name.text - i, "%u", role.number);
        }
    }
    return name;
}

/* Takes the fields from where a pattern has them, and sees whether they give the name back. */
bool spot_node_parse(const char *name, SpotNodeRole *role) {
    for (size_t i = 0; i < 2 * SPOT_COUNT(patterns); i++) {
        const char *pattern = patterns[i / 2][i % 2];
        *role = (SpotNodeRole){.kind = (uint8_t)(i / 2), .line = i % 2};
        for (size_t at = 0; pattern && pattern[at] && name[at]; at++) {
            role->place = pattern[at] == 'P' ? (uint8_t)(name[at] - '1') : role->place;
            role->port = pattern[at] == 'A' ? (uint8_t)(name[at] - 'a') : role->port;
            role->number = pattern[at] == 'N' ? (uint32_t)strtoul(name + at, NULL, 10) : 0;
        }
        if (pattern && is_on_bench(*role) && strcmp(spot_node_name(*role).text, name) == 0) {
            return true;
        }
    }
    *role = SPOT_NODE(GROUND);
    return false;
}
