/* One chip on a tester: a memory that is good, or has one fault or one of a catalog's defects in
 * one place, and whose cells powered up in a known way. */
#ifndef SPOT_MARCH_CHIP_CHIP_H
#define SPOT_MARCH_CHIP_CHIP_H

#include "march/catalog/instance.h"
#include "march/faults/inject.h"

/* The plain simulator takes a byte a cell. */
enum { SPOT_MAX_CHIP_CELLS = 1 << 28 };

typedef enum { SPOT_CHIP_GOOD, SPOT_CHIP_FAULTY, SPOT_CHIP_DEFECTIVE } SpotChipKind;

/* With only its memory set, it is a good one that powers up with 0 in every cell. */
typedef struct {
    SpotInjection injection; /* of a faulty one */
    SpotMemory memory;
    SpotInstance instance; /* of a defective one */
    SpotChipKind kind;
    SpotValue power_up; /* of every cell; may be "?" */
} SpotChip;

/* Places a fault, which must outlive the chip. `cells` are its victim and then its aggressors.
 * Beyond `count` they are the free cells nearest to the victim that the fault allows, and the
 * victim is cell 0,0. */
SPOT_CHECKED SpotStatus spot_chip_place_fault(SpotChip *chip, const SpotMarchFault *fault,
                                              const SpotPlace *cells, size_t count,
                                              SpotError *error);

/* Places a defect. cells[0], or else 0,0, stands for the bench's C1. A defect between two rows or
 * columns reaches those of cells[1], or else the next one, and at the far edge the one before. */
SPOT_CHECKED SpotStatus spot_chip_place_defect(SpotChip *chip, SpotInstance instance,
                                               const SpotPlace *cells, size_t count,
                                               SpotError *error);

/* Its array just after power-up, which refers to the chip. Bound the memory's size first. A
 * floating node starts low, and the memory has then been on for a retention hold, as in start.h. */
SpotArray spot_chip_array(const SpotChip *chip);

#endif
