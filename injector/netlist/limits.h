/* What the reader refuses to go beyond. docs/netlists.md states the same figures. */
#ifndef SPOT_NETLIST_LIMITS_H
#define SPOT_NETLIST_LIMITS_H

enum {
    SPOT_MAX_FILE_MIB = 64,
    SPOT_MAX_TOTAL_MIB = 256, /* a file counts each time it is included */
    SPOT_MAX_STATEMENTS = 2000000,
    SPOT_MAX_INCLUDES = 20000,
    SPOT_MAX_INCLUDE_DEPTH = 32,
    SPOT_MAX_NESTING = 64, /* of instances, of definitions and of .if */
    SPOT_MAX_CELL_TRANSISTORS = 512,
    SPOT_MAX_CELL_DEVICES = 20000,     /* instances of subcircuits included */
    SPOT_MAX_MEMORY_DEVICES = 2000000, /* likewise, for a whole memory */
    /* Two for the whole, and for each bracket or reference to a parameter; one for an operator. */
    SPOT_MAX_EXPRESSION_DEPTH = 402,
    SPOT_MAX_EXPRESSION_WORK = 50000000, /* characters evaluated for one cell */
};

#endif
