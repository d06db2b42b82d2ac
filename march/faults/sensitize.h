/* What fault primitives do to their own few cells, cycle by cycle. Both simulators use it; the
 * rules are in docs/march.md. Where a "?" leaves it open whether a primitive is sensitized, what it
 * would change becomes "?". */
#ifndef SPOT_MARCH_FAULTS_SENSITIZE_H
#define SPOT_MARCH_FAULTS_SENSITIZE_H

#include "march/faults/placement.h"

/* What one cycle does to one cell. */
typedef struct {
    uint16_t writers, readers; /* 1 << port each */
    uint8_t data;              /* what is written, if anything is */
    bool doubts_sharing;       /* as in SpotMarchFault */
} SpotTouch;

/* The victim is cells[0]. */
typedef struct {
    uint8_t cells[SPOT_BENCH_CELLS]; /* SpotValue */
    uint32_t history; /* how far each sequence of operations has got; 0 after a break */
} SpotCellStates;

typedef struct {
    bool sensitized;
    /* What the chosen ports read from the victim. Other ports read its state before the cycle. */
    SpotValue read;
} SpotReaction;

/* Applies one cycle, its writes included. There is a touch for each of the `cell_count` cells. */
SpotReaction spot_linked_step(const SpotLinked *linked, const SpotPortChoice *ports,
                              const SpotTouch *touches, size_t cell_count, SpotCellStates *states);

/* Lets state faults act, after retention faults if it is a delay. True if one did. */
bool spot_linked_rest(const SpotLinked *linked, bool is_delay, SpotCellStates *states);

#endif
