#include "injector/bench/symmetry.h"

#include "injector/netlist/circuit.h"

static size_t image_of_port(const SpotBenchSymmetry *symmetry, size_t port) {
    const uint8_t *pair = symmetry->ports;
    return port == pair[0] ? pair[1] : port == pair[1] ? pair[0] : port;
}

static size_t image_of_cell(const SpotBenchSymmetry *symmetry, size_t cell) {
    return spot_cell_at(spot_cell_row(cell) ^ symmetry->swaps_rows,
                        spot_cell_column(cell) ^ symmetry->swaps_columns);
}

static uint8_t image_of_cells(const SpotBenchSymmetry *symmetry, unsigned cells) {
    uint8_t image = 0;
    for (size_t cell = 0; cell < SPOT_BENCH_CELLS; cell++) {
        if (spot_bit(cells, cell)) {
            spot_bit_set(&image, image_of_cell(symmetry, cell));
        }
    }
    return image;
}

/* False if that is not known. Only the cell's netlist says where its sides and ports take an inner
 * node, or one of a port's two word lines. */
static bool move_node(const SpotBenchSymmetry *symmetry, const SpotPorts *ports,
                      SpotNodeRole *node) {
    bool keeps_cells = symmetry->mirrors == 0 && symmetry->ports[0] == symmetry->ports[1];
    if (spot_node_is_in_cell(*node)) {
        bool is_storage = node->kind == SPOT_NODE_STORAGE;
        node->line ^= is_storage && spot_bit(symmetry->mirrors, spot_cell_column(node->place));
        node->place = (uint8_t)image_of_cell(symmetry, node->place);
        return is_storage || keeps_cells;
    }
    if (spot_node_is_line(*node)) {
        bool is_word = node->kind == SPOT_NODE_WORD_LINE;
        node->line ^= node->kind == SPOT_NODE_BIT_LINE && spot_bit(symmetry->mirrors, node->place);
        node->place ^= is_word ? symmetry->swaps_rows : symmetry->swaps_columns;
        node->port = (uint8_t)image_of_port(symmetry, node->port);
        return !is_word || keeps_cells || ports->port[node->port].word_line_count == 1;
    }
    return true;
}

static bool keeps_ends(const SpotBenchSymmetry *symmetry, const SpotBench *bench) {
    const SpotNodeRole *ends = bench->injection->ends;
    SpotNodeRole moved[] = {ends[0], ends[1]};
    if (!move_node(symmetry, bench->ports, &moved[0]) ||
        !move_node(symmetry, bench->ports, &moved[1])) {
        return false;
    }
    bool turns = spot_node_equal(moved[0], ends[1]);
    return spot_node_equal(moved[0], ends[turns]) && spot_node_equal(moved[1], ends[!turns]);
}

/* Whether the open takes every drain and source of its cells off a rail, and nothing else. Any
 * other open in a cell is taken to tell its sides and ports apart. */
static bool cuts_whole_rail(const SpotBench *bench) {
    const SpotNetwork *cell = &bench->corner->cell;
    SpotNodeRole rail = bench->injection->ends[0];
    bool cuts = spot_node_is_rail(rail);
    for (size_t i = 0; i < SPOT_BENCH_CELLS * cell->device_count && cuts; i++) {
        const SpotNetworkDevice *device = &cell->devices[i / SPOT_BENCH_CELLS];
        size_t position = i % SPOT_BENCH_CELLS;
        for (size_t k = 0; k < device->pin_count && device->cell > 0; k++) {
            SpotNetworkPin pin = device->pins[k];
            bool feeds = spot_bit(bench->footprint.cells, position) && device->transistor > 0 &&
                         (pin.contact == SPOT_DRAIN + 1 || pin.contact == SPOT_SOURCE + 1) &&
                         spot_node_equal(cell->nodes[pin.node], rail);
            SpotCutContact contact = {position + 1, device->element, pin.contact};
            cuts = cuts && feeds == spot_injection_cuts(bench->injection, contact);
        }
    }
    return cuts;
}

/* A row is written back with the data of cells that an experiment leaves out, which is always 0. */
static bool may_mirror(const SpotPorts *ports) {
    bool may = ports->mirrored;
    for (size_t k = 0; k < ports->count; k++) {
        may = may && !ports->port[k].writes_row;
    }
    return may;
}

static void add_with_ports(const SpotBench *bench, size_t port, size_t other,
                           SpotBenchSymmetries *list) {
    enum { MOVES = 4, MIRRORS = 4 };
    uint8_t cells = bench->footprint.cells;
    unsigned choices = may_mirror(bench->ports) ? MOVES * MIRRORS : MOVES;
    for (unsigned choice = port == other; choice < choices; choice++) {
        SpotBenchSymmetry symmetry = {spot_bit(choice, 0),
                                      spot_bit(choice, 1),
                                      (uint8_t)(choice / MOVES),
                                      {(uint8_t)port, (uint8_t)other}};
        if (keeps_ends(&symmetry, bench) && image_of_cells(&symmetry, cells) == cells) {
            SPOT_PUSH(list->items, list->count, symmetry);
        }
    }
}

SpotBenchSymmetries spot_bench_symmetries(const SpotBench *bench) {
    SpotBenchSymmetries list = {0};
    if (bench->macro->name || (bench->injection->cut == SPOT_CUT_CELL && !cuts_whole_rail(bench))) {
        return list;
    }
    const SpotPortInfo *ports = bench->ports->port;
    add_with_ports(bench, 0, 0, &list);
    for (size_t port = 0; port < bench->ports->count; port++) {
        for (size_t other = 0; other < port; other++) {
            if (ports[port].twin == ports[other].twin) {
                add_with_ports(bench, port, other, &list);
            }
        }
    }
    return list;
}

static SpotAction image_of_action(const SpotBenchSymmetry *symmetry, SpotAction action) {
    action.data ^= action.drives && spot_bit(symmetry->mirrors, action.column);
    action.row ^= action.active && symmetry->swaps_rows;
    action.column ^= (action.drives || action.selects) && symmetry->swaps_columns;
    return action;
}

/* A cell that only loads a line holds 0 in every experiment, so its mirror image is in none. */
bool spot_symmetry_twin(const SpotBenchSymmetry *symmetry, const SpotFootprint *footprint,
                        const SpotExperiment *experiment, SpotExperiment *twin) {
    unsigned mirrored = (spot_bit(symmetry->mirrors, 0) ? spot_cells_of_column(0) : 0U) |
                        (spot_bit(symmetry->mirrors, 1) ? spot_cells_of_column(1) : 0U);
    unsigned inverted = mirrored & spot_view_loaded_cells(footprint, experiment);
    *twin = *experiment;
    twin->cells = image_of_cells(symmetry, experiment->cells);
    twin->observed = image_of_cells(symmetry, experiment->observed);
    twin->states = image_of_cells(symmetry, experiment->states ^ inverted);
    for (size_t i = 0; i < SPOT_MAX_DEPTH; i++) {
        for (size_t k = 0; k < SPOT_MAX_PORTS; k++) {
            twin->cycles[i].port[image_of_port(symmetry, k)] =
                image_of_action(symmetry, experiment->cycles[i].port[k]);
        }
    }
    size_t written = spot_experiment_written_cell(experiment);
    return written == SPOT_BENCH_CELLS ||
           image_of_cell(symmetry, written) == spot_experiment_written_cell(twin);
}

static uint8_t image_of_value(const SpotBenchSymmetry *symmetry, size_t column, uint8_t value) {
    return value ^ (value <= SPOT_ONE && spot_bit(symmetry->mirrors, column));
}

SpotOutcome spot_symmetry_outcome(const SpotBenchSymmetry *symmetry, const SpotOutcome *outcome) {
    SpotOutcome image = *outcome;
    for (size_t cell = 0; cell < SPOT_BENCH_CELLS; cell++) {
        image.final[image_of_cell(symmetry, cell)] =
            image_of_value(symmetry, spot_cell_column(cell), outcome->final[cell]);
    }
    for (size_t column = 0; column < 2; column++) {
        size_t to = column ^ symmetry->swaps_columns;
        image.silent[to] = 0;
        for (size_t k = 0; k < SPOT_MAX_PORTS; k++) {
            size_t port = image_of_port(symmetry, k);
            image.reads[port][to] = image_of_value(symmetry, column, outcome->reads[k][column]);
            if (spot_bit(outcome->silent[column], k)) {
                spot_bit_set(&image.silent[to], port);
            }
        }
    }
    return image;
}
