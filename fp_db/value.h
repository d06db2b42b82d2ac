/* Logic values, and the limits that every part of spotfp shares. */
#ifndef SPOT_FP_DB_VALUE_H
#define SPOT_FP_DB_VALUE_H

enum {
    SPOT_MAX_PORTS = 8,
    SPOT_BENCH_CELLS = 4, /* see behaviour/bench_cell.h */
};

typedef enum {
    SPOT_ZERO = 0,
    SPOT_ONE = 1,
    SPOT_UNKNOWN = 2, /* "?": an undefined state, or a read within the sense margin */
    SPOT_NONE = 3,    /* "-": not applicable, or either value */
} SpotValue;

#endif
