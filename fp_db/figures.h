/* The figures of the bench, the sweep and the solver: sized from the good cell unless the user
 * sets them, then printed and stored with the results. */
#ifndef SPOT_FP_DB_FIGURES_H
#define SPOT_FP_DB_FIGURES_H

#include <stdbool.h>

typedef enum {
    SPOT_COLUMN_HEIGHT,
    SPOT_BIT_LINE_FARADS,
    SPOT_WORD_LINE_FARADS,
    SPOT_PRECHARGE_OHMS,
    SPOT_LOAD_OHMS,
    SPOT_WRITE_DRIVER_OHMS,
    SPOT_WORD_DRIVER_OHMS,
    SPOT_EDGE_SECONDS,
    SPOT_PULSE_SECONDS,
    SPOT_PRECHARGE_SECONDS,
    SPOT_HOLD_SECONDS,
    SPOT_SENSE_MARGIN_VOLTS,
    SPOT_STATE_MARGIN,
    SPOT_MIN_OHMS,
    SPOT_MAX_OHMS,
    SPOT_STEP_SECONDS,
    SPOT_TOLERANCE,
    SPOT_FIGURE_COUNT
} SpotFigure;

typedef struct {
    const char *section; /* of the set-up file */
    const char *key;
    const char *unit;
    double min, max;
    bool may_be_none; /* "none" stands for INFINITY */
    const char *meaning;
} SpotFigureInfo;

extern const SpotFigureInfo spot_figure_info[SPOT_FIGURE_COUNT];

/* Whether it describes the generic periphery, and so says nothing of a whole memory. */
static inline bool spot_figure_is_generic(SpotFigure figure) {
    return figure <= SPOT_PRECHARGE_SECONDS && figure != SPOT_EDGE_SECONDS;
}

/* Every figure is positive; 0 means "not set yet". */
typedef struct {
    double value[SPOT_FIGURE_COUNT];
} SpotFigures;

#endif
