/* Runs elements on the few cells of a local proxy, which see only the cycles that touch them. */
#ifndef SPOT_MARCH_SIMULATE_LOCAL_H
#define SPOT_MARCH_SIMULATE_LOCAL_H

#include "march/faults/sensitize.h"
#include "march/memory/verdict.h"
#include "march/memory/walk.h"
#include "march/simulate/proxies.h"

/* A *content* numbers the values of a fault's cells, of which only the victim can be "?". It is
 * below 24. */
static inline unsigned spot_content_number(const SpotCellStates *states) {
    const uint8_t *cells = states->cells;
    return cells[0] + 3U * (cells[1] + 2U * cells[2] + 4U * cells[3]);
}

static inline SpotCellStates spot_content_cells(unsigned content) {
    unsigned others = content / 3;
    return (SpotCellStates){
        {(uint8_t)(content % 3), others & 1U, (others >> 1U) & 1U, (others >> 2U) & 1U}, 0};
}

/* A cycle of an element, by target instead of by port. */
typedef struct {
    uint16_t writers;
    uint8_t data;
    uint16_t readers[1U << SPOT_TARGET_COUNT]; /* for each set of targets */
} SpotLocalCycle;

/* An element, ready to be run on local proxies. */
typedef struct {
    const SpotMarchElement *element;
    const SpotLocalCycle *cycles;
    SpotContents before;
    bool exclusive;
} SpotLocalElement;

SpotLocalCycle spot_local_cycle(const SpotMarchCycle *cycle, size_t ports, unsigned guards);

/* Those of all the test's elements, in turn. The caller frees them. */
SpotLocalCycle *spot_local_cycles(const SpotMarch *test, size_t ports, unsigned guards);

/* The contents that the cells may power up with, a bit each. */
uint32_t spot_local_power_up(const SpotMarchFault *fault, const SpotFaultProxy *proxy);

/* Runs the element from each of some contents, in each of its directions. Gives the contents that
 * are left by the runs whose reads stay below the level. */
uint32_t spot_local_step(const SpotMarchFault *fault, const SpotFaultProxy *proxy,
                         const SpotLocalElement *element, SpotVerdict level, uint32_t contents);

#endif
