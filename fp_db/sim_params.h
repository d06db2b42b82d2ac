/* The parameters of the bench, the sweep and the solver: sized from the good cell unless the user
 * sets them, then printed and stored with the results. */
#ifndef SPOT_FP_DB_SIM_PARAMS_H
#define SPOT_FP_DB_SIM_PARAMS_H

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
    SPOT_SIM_PARAM_COUNT
} SpotSimParam;

typedef struct {
    const char *section; /* of the set-up file */
    const char *key;
    const char *unit;
    double min, max;
    bool may_be_none; /* "none" stands for INFINITY */
    const char *meaning;
} SpotSimParamInfo;

extern const SpotSimParamInfo spot_sim_param_info[SPOT_SIM_PARAM_COUNT];

/* Whether it describes the generic periphery, and so says nothing of a whole memory. */
static inline bool spot_sim_param_is_generic(SpotSimParam param) {
    return param <= SPOT_PRECHARGE_SECONDS && param != SPOT_EDGE_SECONDS;
}

/* Every parameter is positive; 0 means "not set yet". */
typedef struct {
    double value[SPOT_SIM_PARAM_COUNT];
} SpotSimParams;

#endif
