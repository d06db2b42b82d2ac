#include "fp_db/behaviour/view.h"

#include <string.h>

bool spot_footprint_has_row(const SpotFootprint *footprint, size_t row) {
    return (footprint->cells & spot_cells_of_row(row)) || footprint->word_ports[row];
}

bool spot_footprint_has_column(const SpotFootprint *footprint, size_t column) {
    return (footprint->cells & spot_cells_of_column(column)) || footprint->bit_ports[column];
}

typedef struct {
    const SpotPorts *ports;
    const SpotFootprint *footprint;
    const SpotBusCycle *cycles;
    size_t depth;
    SpotLocation location;
    bool row_taken[2];
    size_t column;   /* the bench column that stands for the one asked about */
    bool borrowed;   /* only a word line brings the defect to that column */
    uint8_t cells;   /* the cells that matter */
    uint8_t live[2]; /* per column, the ports whose bit lines matter */
    uint8_t busy;    /* the ports that matter */
    bool uses_both;  /* one of them drives or selects both columns */
} Finder;

static SpotPortUse use_of(const Finder *finder, size_t port) {
    return finder->depth > 0 ? finder->cycles[0].port[port] : (SpotPortUse){0};
}

static bool raises(const Finder *finder, size_t port, size_t row) {
    SpotPortUse use = use_of(finder, port);
    return use.op != SPOT_PORT_IDLE && finder->row_taken[row] &&
           finder->location.rows[row] == use.row;
}

/* Finds the bench column for `column`; false if the defect cannot reach it. */
static bool choose_column(Finder *finder, size_t column) {
    const SpotFootprint *footprint = finder->footprint;
    bool pinned[2];
    for (size_t i = 0; i < 2; i++) {
        pinned[i] = spot_footprint_has_column(footprint, i);
        if (pinned[i] && finder->location.columns[i] == column) {
            finder->column = i;
            return true;
        }
    }
    if (!spot_footprint_has_word_line(footprint) || (pinned[0] && pinned[1])) {
        return false;
    }
    finder->column = pinned[0];
    finder->borrowed = true;
    finder->location.columns[finder->column] = column;
    return true;
}

/* Adds the cells that a touched word line opens, or may open. */
static void follow_word_lines(Finder *finder) {
    const SpotFootprint *footprint = finder->footprint;
    bool any_on = footprint->word_drifts;
    for (size_t row = 0; row < 2; row++) {
        for (size_t k = 0; k < finder->ports->count; k++) {
            any_on = any_on || (spot_bit(footprint->word_ports[row], k) && raises(finder, k, row));
        }
    }
    for (size_t row = 0; row < 2 && any_on; row++) {
        if (footprint->word_ports[row]) {
            spot_bit_set(&finder->cells, spot_cell_at(row, finder->column));
            finder->live[finder->column] |=
                spot_ports_with_rivals(finder->ports, footprint->word_ports[row]);
        }
    }
}

/* The bench row for an active port, taking a free one if need be; false if none is left. */
static bool take_row(Finder *finder, size_t port, size_t *row) {
    for (*row = 0; *row < 2; ++*row) {
        if (raises(finder, port, *row)) {
            return true;
        }
    }
    for (*row = 0; *row < 2; ++*row) {
        if (!finder->row_taken[*row]) {
            finder->row_taken[*row] = true;
            finder->location.rows[*row] = use_of(finder, port).row;
            return true;
        }
    }
    return false;
}

/* Adds the cells that hang on bit lines that matter. Seen from a borrowed column, those on the
 * defect's own bit line are left out: beside the line's drivers they hardly move the word line. */
static bool follow_bit_lines(Finder *finder) {
    for (size_t k = 0; k < finder->ports->count; k++) {
        for (size_t column = 0; column < 2; column++) {
            size_t row = 0;
            if (!spot_bit(finder->live[column], k) || use_of(finder, k).op == SPOT_PORT_IDLE) {
                continue;
            }
            if (!take_row(finder, k, &row)) {
                return false;
            }
            spot_bit_set(&finder->busy, k);
            if (!finder->borrowed || column == finder->column) {
                spot_bit_set(&finder->cells, spot_cell_at(row, column));
            }
        }
    }
    return true;
}

/* Adds the ports that open a cell that matters. Their bit lines lead to no further cell. */
static void follow_cells(Finder *finder) {
    for (size_t cell = 0; cell < SPOT_BENCH_CELLS; cell++) {
        for (size_t k = 0; spot_bit(finder->cells, cell) && k < finder->ports->count; k++) {
            if (raises(finder, k, spot_cell_row(cell))) {
                spot_bit_set(&finder->busy, k);
                spot_bit_set(&finder->live[spot_cell_column(cell)], k);
            }
        }
    }
}

static SpotAction action_of(Finder *finder, size_t step, size_t port) {
    SpotAction action = {.active = 1, .row = !raises(finder, port, 0)};
    for (uint8_t column = 0; column < 2; column++) {
        SpotValue data = spot_bit(finder->live[column], port)
                             ? spot_bus_cycle_drive(&finder->cycles[step], port,
                                                    finder->location.columns[column])
                             : SPOT_NONE;
        if (data != SPOT_NONE) {
            finder->uses_both |= action.drives;
            action = spot_action_write(spot_cell_at(action.row, column), data == SPOT_ONE);
        }
    }
    return action;
}

/* A column line reaches the cells that matter, and a defect on it, from any row. */
static void add_selection(Finder *finder, size_t step, size_t port, SpotAction *action) {
    for (uint8_t column = 0; column < 2; column++) {
        bool matters =
            (finder->cells & spot_cells_of_column(column)) || spot_bit(finder->live[column], port);
        if (matters && !(action->drives && action->column == column) &&
            spot_bus_cycle_addresses(&finder->cycles[step], port,
                                     finder->location.columns[column])) {
            finder->uses_both |= action->drives || action->selects;
            action->selects = 1;
            action->column = column;
        }
    }
}

static int compare_ports(const SpotExperiment *experiment, size_t left, size_t right) {
    int order = 0;
    for (size_t i = 0; i < experiment->depth && order == 0; i++) {
        order = memcmp(&experiment->cycles[i].port[left], &experiment->cycles[i].port[right],
                       sizeof(SpotAction));
    }
    return order;
}

static void swap_ports(SpotView *view, size_t left, size_t right) {
    for (size_t i = 0; i < view->experiment.depth; i++) {
        SpotAction *actions = view->experiment.cycles[i].port;
        SpotAction kept = actions[left];
        actions[left] = actions[right];
        actions[right] = kept;
    }
    for (size_t k = 0; k < SPOT_MAX_PORTS; k++) {
        if (view->port_of[k] == left || view->port_of[k] == right) {
            view->port_of[k] = (uint8_t)(left + right - view->port_of[k]);
        }
    }
}

/* Among interchangeable ports, puts the actions in falling order. */
static void sort_ports(const Finder *finder, SpotView *view) {
    const SpotPorts *ports = finder->ports;
    uint8_t named = finder->footprint->named_ports;
    for (size_t j = 0; j < ports->count; j++) {
        for (size_t k = j + 1; k < ports->count && !spot_bit(named, j); k++) {
            if (!spot_bit(named, k) && ports->port[j].twin == ports->port[k].twin &&
                compare_ports(&view->experiment, j, k) < 0) {
                swap_ports(view, j, k);
            }
        }
    }
}

static SpotView view_of(Finder *finder) {
    SpotView view = {.location = finder->location};
    view.experiment.cells = finder->cells;
    view.experiment.observed = finder->cells;
    if (finder->borrowed) {
        view.experiment.observed &= spot_cells_of_column(finder->column);
    }
    view.experiment.depth = (uint8_t)finder->depth;
    for (size_t k = 0; k < SPOT_MAX_PORTS; k++) {
        view.port_of[k] = (uint8_t)k;
        for (size_t step = 0; step < finder->depth && spot_bit(finder->busy, k); step++) {
            view.experiment.cycles[step].port[k] = action_of(finder, step, k);
        }
        for (size_t step = 0; step < finder->depth && k < finder->ports->count; step++) {
            if (finder->ports->port[k].has_column_line) {
                add_selection(finder, step, k, &view.experiment.cycles[step].port[k]);
            }
        }
    }
    sort_ports(finder, &view);
    return view;
}

SpotViewStatus spot_view_find(const SpotPorts *ports, const SpotFootprint *footprint,
                              const SpotLocation *location, const SpotBusCycle *cycles,
                              size_t depth, size_t column, SpotView *view) {
    assert(depth <= SPOT_MAX_DEPTH);
    Finder finder = {
        .ports = ports,
        .footprint = footprint,
        .cycles = cycles,
        .depth = depth,
        .location = *location,
        .row_taken = {spot_footprint_has_row(footprint, 0), spot_footprint_has_row(footprint, 1)},
        .cells = footprint->cells,
        .live = {footprint->bit_ports[0], footprint->bit_ports[1]},
    };
    if (!choose_column(&finder, column)) {
        return SPOT_VIEW_GOOD;
    }
    follow_word_lines(&finder);
    if (!follow_bit_lines(&finder)) {
        return SPOT_VIEW_OUTSIDE;
    }
    follow_cells(&finder);
    *view = view_of(&finder);
    if (!view->experiment.observed) {
        return SPOT_VIEW_GOOD;
    }
    return finder.uses_both ? SPOT_VIEW_OUTSIDE : SPOT_VIEW_FOUND;
}

uint8_t spot_view_loaded_cells(const SpotFootprint *footprint, const SpotExperiment *experiment) {
    uint8_t cells = experiment->cells;
    for (size_t column = 0; column < 2; column++) {
        for (size_t k = 0; k < SPOT_MAX_PORTS; k++) {
            SpotAction action = experiment->cycles[0].port[k];
            for (size_t row = 0; row < 2 && spot_bit(footprint->bit_ports[column], k); row++) {
                if ((action.active && action.row == row) ||
                    spot_bit(footprint->word_ports[row], k)) {
                    spot_bit_set(&cells, spot_cell_at(row, column));
                }
            }
        }
    }
    return cells;
}
