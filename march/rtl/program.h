/* A march test as a controller's program: a step for each operation and each delay, with all that
 * does not depend on the address worked out. */
#ifndef SPOT_MARCH_RTL_PROGRAM_H
#define SPOT_MARCH_RTL_PROGRAM_H

#include "march/memory/walk.h"

/* A read is a CHECK if it is compared. */
typedef enum { SPOT_DO_IDLE, SPOT_DO_READ, SPOT_DO_CHECK, SPOT_DO_WRITE } SpotOrderKind;

typedef struct {
    SpotOrderKind kind;
    SpotContents data; /* of a check or a write */
} SpotPortOrder;

typedef struct {
    const SpotMarchElement *element;
    size_t element_index;
    size_t cycle; /* within the element */
    SpotTarget targets[SPOT_MARCH_PORTS];
    SpotPortOrder orders[SPOT_MARCH_PORTS];
    SpotPortOrder edge_orders[SPOT_MARCH_PORTS]; /* at the base word, for a guard beyond the edge */
} SpotProgramStep;

typedef struct {
    const SpotMarch *test;
    SpotProgramStep *steps;
    size_t count;
    uint32_t guard_ports; /* 1 << port for each that has a guard */
    unsigned backgrounds; /* 1 << SpotBackground for each that is written; solid always */
} SpotProgram;

/* It refers to the test, which must have passed spot_march_check. The caller frees the steps. */
SpotProgram spot_program_of(const SpotMarch *test, const SpotMemory *memory);

#endif
