#include "injector/macro/skeleton.h"

#include "injector/bench/clocked.h"
#include "injector/cell/symmetry/colours.h"
#include "injector/inject/inject.h"
#include "injector/macro/fold.h"
#include "injector/macro/taps.h"

#include <stdlib.h>
#include <string.h>

#define UNPLACED UINT32_MAX

/* What a cell of the array becomes. */
typedef enum { AS_CELL, AS_ROW_LOAD, AS_COLUMN_LOAD } Form;

typedef struct {
    const SpotCellArray *array;
    const SpotMacro *macro;
    double vdd_volts;
    SpotFold fold;
    SpotNodeIndex *node_of;
    size_t *model_of; /* by the circuit's model */
    SpotNodeIndex supply;
} Builder;

static void add_models(Builder *builder) {
    const SpotCircuit *memory = builder->array->memory;
    SpotNetwork *network = &builder->fold.network;
    builder->model_of = spot_alloc(memory->model_count, sizeof *builder->model_of);
    for (size_t i = 0; i < memory->model_count; i++) {
        builder->model_of[i] = spot_kit_model(network, &memory->models[i]);
    }
}

static SpotNodeIndex add_node(Builder *builder, double share) {
    SpotNetwork *network = &builder->fold.network;
    SpotInitialVoltage initial = {spot_fold_node(&builder->fold), share * builder->vdd_volts};
    SPOT_PUSH(network->initials, network->initial_count, initial);
    return initial.node;
}

/* At power-up no latch may be balanced, and instances of one subcircuit should stay alike. So a
 * node starts where its name within the subcircuit puts it. */
static SpotNodeIndex place(Builder *builder, size_t node) {
    if (builder->node_of[node] == UNPLACED) {
        const char *name = builder->array->memory->nodes[node].name;
        const char *slash = strrchr(name, '/');
        uint64_t hash = spot_colour_mix(spot_colour_of_text(slash ? slash + 1 : name), 0);
        builder->node_of[node] = add_node(builder, (double)(hash % 1024) / 2048);
    }
    return builder->node_of[node];
}

/* `nodes` has one for each of the element's. */
static void add_element(Builder *builder, const SpotElement *element, const SpotNodeIndex *nodes,
                        SpotLineTap tap, double copies) {
    SPOT_AUTO(spot_interner_free) SpotInterner tags = {0};
    SpotNodeIndex first_inner = (SpotNodeIndex)builder->fold.network.node_count;
    for (size_t i = 0; i < element->part_count; i++) {
        SpotNetworkDevice part = element->parts[i];
        part.model = part.model == SPOT_NO_MODEL ? part.model : builder->model_of[part.model];
        for (SpotNetworkPin *pin = part.pins; pin < part.pins + part.pin_count; pin++) {
            SpotNodeIndex node =
                pin->contact ? nodes[pin->contact - 1]
                             : first_inner + (SpotNodeIndex)spot_interner_add(&tags, &pin->node,
                                                                              sizeof pin->node);
            if (node == builder->fold.network.node_count) {
                spot_fold_node(&builder->fold);
            }
            bool on_line = builder->fold.network.nodes[node].kind == SPOT_NODE_BIT_LINE;
            *pin = (SpotNetworkPin){node, on_line ? tap : 0};
        }
        spot_fold_add(&builder->fold, &part, copies);
    }
}

/* A load keeps the lines of its own row or column. Its other lines rest, and it holds 0. */
static SpotNodeIndex place_of_cell(Builder *builder, Form form, size_t own, size_t node) {
    const SpotCell *cell = builder->array->cell;
    const SpotNet *net = &cell->nets[cell->net_of_node[own]];
    bool stores = net->role == SPOT_NET_TRUE || net->role == SPOT_NET_FALSE;
    if (stores && form == AS_CELL && builder->node_of[node] == UNPLACED) {
        builder->node_of[node] = add_node(builder, net->role == SPOT_NET_FALSE);
    }
    if (stores && form != AS_CELL) {
        return net->role == SPOT_NET_FALSE ? builder->supply : 0;
    }
    if (net->role == SPOT_NET_WORD_LINE && form == AS_COLUMN_LOAD) {
        return net->inverted ? builder->supply : 0;
    }
    if (net->role == SPOT_NET_BIT_LINE && form == AS_ROW_LOAD) {
        return builder->supply;
    }
    return net->role == SPOT_NET_INNER && form != AS_CELL ? UNPLACED : place(builder, node);
}

static void add_cell(Builder *builder, size_t row, size_t column, Form form, size_t copies) {
    const SpotCellArray *array = builder->array;
    const SpotCircuit *cell = array->cell->circuit;
    const SpotElement *elements =
        &array->memory->elements[array->firsts[row * array->columns + column]];
    SPOT_AUTO_FREE SpotNodeIndex *placed =
        spot_alloc(cell->node_count, sizeof *placed); /* plus 1 */
    for (size_t i = 0; i < cell->element_count; i++) {
        SpotNodeIndex nodes[SPOT_MAX_ELEMENT_NODES] = {0};
        for (size_t slot = 0; slot < elements[i].node_count; slot++) {
            size_t own = cell->elements[i].nodes[slot];
            if (placed[own] == 0) {
                SpotNodeIndex node = place_of_cell(builder, form, own, elements[i].nodes[slot]);
                placed[own] = 1 + (node == UNPLACED ? add_node(builder, 0) : node);
            }
            nodes[slot] = placed[own] - 1;
        }
        add_element(builder, &elements[i], nodes, SPOT_TAP_CELL, (double)copies);
    }
}

static bool is_bench(const size_t lines[2], size_t line) {
    return line == lines[0] || line == lines[1];
}

static size_t first_other(const size_t lines[2]) {
    size_t line = 0;
    while (is_bench(lines, line)) {
        line++;
    }
    return line;
}

static void add_array(Builder *builder, bool whole) {
    const SpotCellArray *array = builder->array;
    const SpotMacro *macro = builder->macro;
    for (size_t row = 0; row < array->rows; row++) {
        for (size_t column = 0; column < array->columns; column++) {
            int crossed = is_bench(macro->bench_rows, row) + is_bench(macro->bench_columns, column);
            if (crossed == 1 || (crossed == 0 && whole)) {
                add_cell(builder, row, column, AS_CELL, 1);
                continue;
            }
            if (crossed == 0 && column == first_other(macro->bench_columns)) {
                add_cell(builder, row, column, AS_ROW_LOAD, array->columns - 2);
            }
            if (crossed == 0 && row == first_other(macro->bench_rows)) {
                add_cell(builder, row, column, AS_COLUMN_LOAD, array->rows - 2);
            }
        }
    }
}

/* The lines of the bench's cells go by role. So two neighbours' taps on a wire become one node. */
static void place_lines(Builder *builder) {
    const SpotCell *cell = builder->array->cell;
    for (size_t position = 0; position < SPOT_BENCH_CELLS; position++) {
        for (size_t net = 0; net < cell->net_count; net++) {
            SpotNodeRole role = spot_bench_net_role(cell, (SpotBenchNet){position, net});
            if (spot_node_is_line(role)) {
                size_t node = spot_cell_array_node(
                    builder->array, builder->macro->bench_rows[spot_cell_row(position)],
                    builder->macro->bench_columns[spot_cell_column(position)], net);
                builder->node_of[node] = spot_network_node(&builder->fold.network, role);
            }
        }
    }
}

static void add_periphery(Builder *builder) {
    const SpotCellArray *array = builder->array;
    const SpotCircuit *memory = array->memory;
    SPOT_AUTO_FREE bool *starts_cell = spot_alloc(memory->element_count, sizeof *starts_cell);
    for (size_t i = 0; i < array->rows * array->columns; i++) {
        starts_cell[array->firsts[i]] = true;
    }
    for (size_t i = 0; i < memory->element_count; i++) {
        if (starts_cell[i]) {
            i += array->cell->circuit->element_count - 1;
            continue;
        }
        SpotNodeIndex nodes[SPOT_MAX_ELEMENT_NODES] = {0};
        for (size_t slot = 0; slot < memory->elements[i].node_count; slot++) {
            nodes[slot] = place(builder, memory->elements[i].nodes[slot]);
        }
        add_element(builder, &memory->elements[i], nodes, SPOT_TAP_SENSE_SIDE, 1);
    }
}

SpotSkeleton spot_skeleton_new(const SpotCellArray *array, const SpotPinout *pinout,
                               const SpotMacro *macro, const SpotCatalogCorner *corner,
                               bool whole) {
    size_t node_count = array->memory->node_count;
    Builder builder = {.array = array,
                       .macro = macro,
                       .vdd_volts = corner->vdd_volts,
                       .fold = spot_fold_new(&corner->cell),
                       .node_of = spot_alloc(node_count, sizeof *builder.node_of)};
    memset(builder.node_of, UINT8_MAX, node_count * sizeof *builder.node_of);
    builder.supply = spot_network_node(&builder.fold.network, SPOT_NODE(SUPPLY));
    add_models(&builder);
    for (const SpotMacroPin *pin = pinout->pins; pin < pinout->pins + pinout->pin_count; pin++) {
        builder.node_of[pin->node] = spot_network_node(&builder.fold.network, pin->role);
    }
    place_lines(&builder);
    add_array(&builder, whole);
    add_periphery(&builder);
    for (size_t i = 0; i < node_count; i++) {
        builder.node_of[i] = builder.node_of[i] == UNPLACED ? 0 : builder.node_of[i];
    }
    free(builder.model_of);
    SpotSkeleton skeleton = {*corner, builder.node_of};
    skeleton.corner.cell = spot_fold_finish(&builder.fold);
    spot_taps_mark(&skeleton.corner.cell);
    return skeleton;
}

void spot_skeleton_free(SpotSkeleton *skeleton) {
    spot_network_free(&skeleton->corner.cell);
    free(skeleton->node_of);
    *skeleton = (SpotSkeleton){0};
}
