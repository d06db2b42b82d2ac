#include "report/draw/array.h"

#include "fp_db/behaviour/bench_cell.h"
#include "fp_db/behaviour/lines.h"
#include "report/draw/nets.h"
#include "report/draw/sketch.h"
#include "report/draw/xml.h"

#include <stdlib.h>

enum {
    PITCH = 16,      /* of the lines */
    BOX_WIDTH = 100, /* of a cell */
    BOX_HEIGHT = 56,
    DRIVER = 22, /* the thickness of a part of the periphery */
    LEFT = 112,  /* of the first column */
    TOP = 96,    /* of the first row */
    BREAK = 14,  /* from the periphery to an open in a line */
    MAX_LINES = SPOT_MAX_PORTS * SPOT_MAX_PORT_LINES,
};

typedef struct {
    const SpotPorts *ports;
    int lines[2];   /* bit and column lines on the left and on the right of a cell */
    int word_lines; /* of a row */
    int column_pitch;
    int row_pitch;
} Grid;

/* The left or right side of a column, or else the row. */
static size_t bundle_of(SpotNodeRole line) {
    return line.kind == SPOT_NODE_WORD_LINE ? 2 : line.line;
}

/* Lists each line that passes a cell once. Returns how many. */
static size_t list_lines(const SpotPorts *ports, size_t cell, SpotNodeRole *all) {
    size_t count = 0;
    for (size_t k = 0; k < ports->count; k++) {
        SpotNodeRole lines[SPOT_MAX_PORT_LINES];
        for (size_t i = 0, end = spot_port_lines(ports, k, cell, lines); i < end; i++) {
            all[count] = lines[i];
            count += lines[i].port == k;
        }
    }
    return count;
}

static Grid grid_of(const SpotPorts *ports) {
    Grid grid = {.ports = ports};
    SpotNodeRole lines[MAX_LINES];
    for (size_t i = list_lines(ports, 0, lines); i-- > 0;) {
        size_t bundle = bundle_of(lines[i]);
        ++*(bundle < 2 ? &grid.lines[bundle] : &grid.word_lines);
    }
    grid.column_pitch = BOX_WIDTH + (grid.lines[0] + grid.lines[1]) * PITCH + 44;
    grid.row_pitch = BOX_HEIGHT + grid.word_lines * PITCH + 28;
    return grid;
}

/* The top left corner. */
static SpotXy box_of(const Grid *grid, size_t cell) {
    return (SpotXy){LEFT + (int)spot_cell_column(cell) * grid->column_pitch +
                        grid->lines[0] * PITCH,
                    TOP + (int)spot_cell_row(cell) * grid->row_pitch + grid->word_lines * PITCH};
}

/* The line's place in its bundle. */
static int rank_of(const Grid *grid, SpotNodeRole node) {
    SpotNodeRole lines[MAX_LINES];
    size_t count = list_lines(grid->ports, 0, lines);
    int rank = 0;
    for (size_t i = 0; i < count && !spot_node_equal(lines[i], spot_node_of_cell(node, 0)); i++) {
        rank += bundle_of(lines[i]) == bundle_of(node);
    }
    return rank;
}

static int bit_line_x(const Grid *grid, SpotNodeRole node) {
    int offset = (rank_of(grid, node) + 1) * PITCH;
    return box_of(grid, spot_cell_at(0, node.place)).x + (node.line ? BOX_WIDTH + offset : -offset);
}

static int word_line_y(const Grid *grid, SpotNodeRole node) {
    return TOP + (int)node.place * grid->row_pitch + rank_of(grid, node) * PITCH;
}

static SpotXy corner_of(const Grid *grid) {
    return (SpotXy){LEFT + 2 * grid->column_pitch - 30, TOP + 2 * grid->row_pitch + 8};
}

/* Where a net is drawn; on a line, a little aside from `near`. */
static SpotXy anchor_of(const Grid *grid, SpotNodeRole node, SpotXy near) {
    SpotXy box = box_of(grid, node.place);
    switch (node.kind) {
    case SPOT_NODE_BIT_LINE:
    case SPOT_NODE_COLUMN_LINE:
        return (SpotXy){bit_line_x(grid, node), near.y + 44};
    case SPOT_NODE_WORD_LINE:
        return (SpotXy){near.x + 48, word_line_y(grid, node)};
    case SPOT_NODE_STORAGE:
        return (SpotXy){box.x + (node.line ? BOX_WIDTH - 16 : 16), box.y + 20};
    case SPOT_NODE_INNER:
        return (SpotXy){box.x + BOX_WIDTH / 2, box.y + BOX_HEIGHT - 10};
    default:
        return (SpotXy){near.x + 58, near.y + (near.y < TOP ? 0 : -36)};
    }
}

static void add_line(const Grid *grid, SpotNodeRole node, SpotText *body) {
    SpotNodeName label = spot_node_label(grid->ports, node, true);
    bool is_word = node.kind == SPOT_NODE_WORD_LINE;
    int at = is_word ? word_line_y(grid, node) : bit_line_x(grid, node);
    if (is_word) {
        spot_sketch_wire(body, (SpotXy){DRIVER, at}, (SpotXy){corner_of(grid).x, at});
        spot_sketch_text(body, (SpotXy){LEFT - 16, at - 7}, SPOT_ALIGN_END, "name", label.text);
    } else {
        spot_sketch_wire(body, (SpotXy){at, DRIVER}, (SpotXy){at, corner_of(grid).y});
        spot_xml(body, "<text class='name' transform='translate(%d %d) rotate(-90)'>%s</text>",
                 at - 3, TOP - 10, label.text);
    }
    for (size_t i = 0; i < 2; i++) {
        SpotXy box =
            box_of(grid, is_word ? spot_cell_at(node.place, i) : spot_cell_at(i, node.place));
        int count = is_word ? grid->word_lines : grid->lines[node.line];
        int offset = (rank_of(grid, node) + 1) * (is_word ? BOX_WIDTH : BOX_HEIGHT) / (count + 1);
        SpotXy tap = is_word ? (SpotXy){box.x + offset, at} : (SpotXy){at, box.y + offset};
        spot_sketch_wire(body, tap, is_word ? (SpotXy){tap.x, box.y} : (SpotXy){box.x, tap.y});
        spot_sketch_joint(body, tap);
    }
}

static void add_box(SpotText *body, SpotXy at, int width, int height, const char *style) {
    spot_xml(body, "<rect class='%s' x='%d' y='%d' width='%d' height='%d' rx='4'/>", style, at.x,
             at.y, width, height);
}

static void add_cells(const Grid *grid, SpotText *body) {
    for (size_t cell = 0; cell < SPOT_BENCH_CELLS; cell++) {
        SpotXy box = box_of(grid, cell);
        add_box(body, box, BOX_WIDTH, BOX_HEIGHT, "cell");
        spot_sketch_text(body, (SpotXy){box.x + BOX_WIDTH / 2, box.y + 38}, SPOT_ALIGN_MIDDLE,
                         "net", (char[]){'C', (char)('1' + cell), '\0'});
        for (size_t side = 0; side < 2; side++) {
            SpotXy node = anchor_of(grid, spot_node_storage(cell, side), box);
            spot_sketch_joint(body, node);
            spot_sketch_text(body, (SpotXy){node.x, node.y + 18}, SPOT_ALIGN_MIDDLE, "name",
                             side ? "F" : "T");
        }
    }
}

static void add_periphery(const Grid *grid, SpotText *body) {
    SpotXy corner = corner_of(grid);
    for (int i = 0; i < 2; i++) {
        SpotXy at = {LEFT - 10, i * corner.y};
        add_box(body, at, corner.x - at.x, DRIVER, "periphery");
        spot_sketch_text(body, (SpotXy){(at.x + corner.x) / 2, at.y + DRIVER / 2},
                         SPOT_ALIGN_MIDDLE, "name", i ? "sense amplifiers" : "write drivers");
    }
    int height = grid->row_pitch + (grid->word_lines + 1) * PITCH;
    add_box(body, (SpotXy){0, TOP - PITCH}, DRIVER, height, "periphery");
    spot_xml(body, "<text class='name mid' transform='translate(15 %d) rotate(-90)'>%s</text>",
             TOP - PITCH + height / 2, "word-line drivers");
}

static void mark_open(const Grid *grid, const SpotCatalogDefect *defect, SpotText *mark) {
    SpotNodeRole node = defect->ends[0];
    SpotXy at = anchor_of(grid, node, box_of(grid, 0));
    if (node.kind == SPOT_NODE_WORD_LINE) {
        at.x = DRIVER + BREAK;
    } else if (spot_node_is_line(node)) {
        at.y = defect->cut == SPOT_CUT_READ_SIDE ? corner_of(grid).y - BREAK : DRIVER + BREAK;
    }
    spot_sketch_open(mark, at);
}

static void mark_bridge(const Grid *grid, const SpotCatalogDefect *defect, SpotText *mark) {
    size_t first = spot_node_is_rail(defect->ends[0]);
    SpotNodeRole nodes[] = {defect->ends[first], defect->ends[1 - first]};
    bool on_supply = spot_node_is_rail(nodes[1]);
    bool crosses = nodes[1].kind == SPOT_NODE_WORD_LINE;
    SpotXy start = {box_of(grid, 0).x - 40, on_supply || crosses ? 12 : box_of(grid, 0).y + 16};
    SpotXy from = anchor_of(grid, nodes[0], start);
    SpotXy to = anchor_of(grid, nodes[1], from);
    if (spot_node_is_line(nodes[0]) && spot_node_is_line(nodes[1]) && !crosses &&
        nodes[0].kind != SPOT_NODE_WORD_LINE) {
        from.y = corner_of(grid).y - 7;
        to.y = from.y - (abs(to.x - from.x) > 3 * PITCH ? 0 : 56);
    }
    spot_sketch_bridge(mark, from, to);
    if (on_supply) {
        spot_sketch_text(mark, (SpotXy){to.x + 7, to.y}, SPOT_ALIGN_START, "net",
                         spot_node_label(grid->ports, nodes[1], false).text);
    }
}

void spot_sketch_array(const SpotCatalog *catalog, const SpotCatalogDefect *defect, SpotText *svg) {
    Grid grid = grid_of(&catalog->ports);
    SpotText body = {0};
    SpotText mark = {0};
    for (size_t place = 0; place < 2; place++) {
        SpotNodeRole lines[MAX_LINES];
        size_t count = list_lines(&catalog->ports, spot_cell_at(place, place), lines);
        for (size_t i = 0; i < count; i++) {
            add_line(&grid, lines[i], &body);
        }
    }
    add_cells(&grid, &body);
    add_periphery(&grid, &body);
    if (defect->cut != SPOT_CUT_NONE) {
        mark_open(&grid, defect, &mark);
    } else {
        mark_bridge(&grid, defect, &mark);
    }
    SpotXy corner = corner_of(&grid);
    spot_sketch_finish(svg, (SpotXy){-6, -6}, (SpotXy){corner.x + 6, corner.y + DRIVER + 6},
                       "The four cells, with the defect marked", &body, &mark);
}
