/* How a memory's cycle looks from a defect: the one mapping from cycles to experiments. Listing
 * the experiments, classifying their outcomes and simulating march tests all go through it.
 *
 * A cell matters when the defect touches it, or when an open pass gate joins it to a line that the
 * defect touches. A port matters when it raises a word or column line of such a cell, or uses such
 * a line. Everything else is
 * joined to the defect by off transistors only, and behaves as in a good memory.
 *
 * A word line carries a defect into every column, but the cells there do not act back on it or on
 * each other. So such a defect is seen through one view per column. */
#ifndef SPOT_FP_DB_VIEW_H
#define SPOT_FP_DB_VIEW_H

#include "fp_db/behaviour/experiment.h"

/* All that is known here of a defect: what it touches on the bench. */
typedef struct {
    uint8_t cells;         /* a bit for each cell whose own nodes it touches */
    uint8_t bit_ports[2];  /* per column, a bit for each port whose bit or column lines it touches,
                              and their rivals */
    uint8_t word_ports[2]; /* per row, the same for word lines */
    uint8_t named_ports;   /* the ports that it tells from their twins; includes those above */
    /* A touched word line may be on although no port raises a touched one. False for a bridge to a
     * cell's node, because a cell is far weaker than a word-line driver. */
    bool word_drifts;
    bool floats;       /* an open: every experiment starts the node behind it at each level */
    bool remembers;    /* its experiments include those of history.h; false in format 1 */
    bool stands_alone; /* it does not stand for its images on the other side and on twin ports */
    bool has_pairs;    /* it has the experiments of depth 2 even in a catalog of depth 1 */
} SpotFootprint;

/* The most back-to-back cycles that its views have, in a catalog of this depth. */
static inline size_t spot_footprint_depth(const SpotFootprint *footprint, size_t depth) {
    return footprint->has_pairs ? 2 : depth;
}

/* How many levels the node behind an open starts from, SPOT_FLOAT_LOW first; 1 without an open. */
static inline size_t spot_footprint_levels(const SpotFootprint *footprint) {
    return !footprint->floats ? 1 : footprint->remembers ? 3 : 2;
}

/* Whether the defect pins down the bench's row (or column) 0 or 1. */
bool spot_footprint_has_row(const SpotFootprint *footprint, size_t row);
bool spot_footprint_has_column(const SpotFootprint *footprint, size_t column);

static inline bool spot_footprint_has_word_line(const SpotFootprint *footprint) {
    return footprint->word_ports[0] || footprint->word_ports[1];
}

static inline bool spot_footprint_has_line(const SpotFootprint *footprint) {
    return spot_footprint_has_word_line(footprint) || footprint->bit_ports[0] ||
           footprint->bit_ports[1];
}

/* Where the defect is in a memory: the physical rows and columns that stand for the bench's. Only
 * those that the footprint pins down are used. */
typedef struct {
    size_t rows[2];
    size_t columns[2];
} SpotLocation;

typedef struct {
    SpotExperiment experiment;       /* without `states` and `floating` */
    SpotLocation location;           /* with the rows and columns that this cycle adds */
    uint8_t port_of[SPOT_MAX_PORTS]; /* the experiment's port for each of the memory's */
} SpotView;

typedef enum {
    SPOT_VIEW_GOOD,    /* the defect plays no part in this column */
    SPOT_VIEW_FOUND,   /* the experiment decides its observed cells and their reads */
    SPOT_VIEW_OUTSIDE, /* the bench cannot show it: a third row, or one port on two columns */
} SpotViewStatus;

/* The view that decides the cells of physical column `column`, for `depth` back-to-back cycles
 * that use the same ports on the same rows, or for the retention hold if depth is 0. A defect
 * between two columns gives the same view for both.
 *
 * After SPOT_VIEW_OUTSIDE, any cell of the column that the defect touches, that lies on a touched
 * word line or that a port opens may be affected. */
SpotViewStatus spot_view_find(const SpotPorts *ports, const SpotFootprint *footprint,
                              const SpotLocation *location, const SpotBusCycle *cycles,
                              size_t depth, size_t column, SpotView *view);

/* The bench cells that carry current in an experiment: its `cells`, and any that only load a
 * touched bit line. */
uint8_t spot_view_loaded_cells(const SpotFootprint *footprint, const SpotExperiment *experiment);

#endif
