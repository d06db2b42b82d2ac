/* Where in a memory a fault can sit. */
#ifndef SPOT_MARCH_FAULTS_PLACEMENT_H
#define SPOT_MARCH_FAULTS_PLACEMENT_H

#include "march/faults/fault.h"

#define SPOT_ANY_PORTS                                                                             \
    ((SpotPortChoice){{0xFFFF, 0xFFFF, 0xFFFF, 0xFFFF}, {0xFFFF, 0xFFFF, 0xFFFF, 0xFFFF}})

/* The cells are a primitive's victim and aggressors, a decoder fault's x and y, or a cell on each
 * of a short's two lines. */
typedef struct {
    SpotPlace cells[SPOT_BENCH_CELLS];
    SpotPortChoice ports;
} SpotPlacement;

/* What a fault asks of its cells. */
typedef struct {
    uint8_t cells;
    /* 1 << cell for each aggressor that must be the victim's neighbour in a row or column. That is
     * so where a primitive operates on several cells, as these faults come from adjacent lines. */
    uint8_t neighbours;
    uint8_t unread; /* the same for each that no primitive reads, so that guards pass it by */
    bool same_bit;  /* the cells are one bit of different words */
    bool is_dynamic;
} SpotFaultShape;

SpotFaultShape spot_fault_shape(const SpotMarchFault *fault);

/* Whether the cells are distinct and lie as the shape asks. */
bool spot_fault_shape_allows(SpotFaultShape shape, const SpotMemory *memory,
                             const SpotPlace *cells);

/* Whether the memory's ports can apply the operations of every primitive. */
bool spot_linked_fits(const SpotLinked *linked, const SpotMemory *memory);

/* The highest port that it names, or 0. */
size_t spot_linked_last_port(const SpotLinked *linked);

enum { SPOT_MAX_PORT_CHOICES = 1 << 22 };

/* The ports that the fault names, or else SPOT_ANY_PORTS, unless it has each_port and fits. A list
 * of SPOT_MAX_PORT_CHOICES was cut short, which spot_simulate refuses. The caller frees the result.
 */
SpotPortChoice *spot_fault_port_choices(const SpotMarchFault *fault, const SpotMemory *memory,
                                        size_t *count);

/* Every placement. Their number grows with the cells to the power of the shape's, so this is
 * for small memories. The caller frees the result. */
SpotPlacement *spot_fault_placements(const SpotMarchFault *fault, const SpotMemory *memory,
                                     size_t *count);

/* Whether the (first) aggressor comes before or after the victim in an ascending element. Within a
 * word the lower bit is below. */
typedef enum { SPOT_BELOW, SPOT_ABOVE } SpotSide;

/* False for faults of one cell and for shorts, whose placements all count as SPOT_BELOW. */
bool spot_fault_has_sides(const SpotMarchFault *fault);
SpotSide spot_placement_side(const SpotMarchFault *fault, const SpotMemory *memory,
                             const SpotPlace *cells);

#endif
