/* The test procedure for p-port memories of Hamdioui et al., "Realistic Fault Models and Test
 * Procedure for Multi-Port SRAMs". Each of its four parts is searched for once, on one or two
 * ports, and then spread over the memory's. */
#ifndef SPOT_MARCH_GENERATE_PROCEDURE_H
#define SPOT_MARCH_GENERATE_PROCEDURE_H

#include "march/generate/generate.h"

typedef enum {
    SPOT_PART_SINGLE_PORT,     /* 1PFs, through each port */
    SPOT_PART_ALL_PORTS,       /* pPFs, once */
    SPOT_PART_READ_WITH_WRITE, /* wRDF&wTF, for each port that writes */
    SPOT_PART_NEIGHBOURS,      /* 2PF2av, for each port that writes */
    SPOT_PROCEDURE_PARTS
} SpotProcedurePart;

/* The part that is to detect a fault of the "hamdioui" set. */
SpotProcedurePart spot_procedure_part_of(const SpotMarchFault *fault);

/* Sets each part to a test of its own, with all its repetitions; a part without faults is empty.
 * The faults are the memory's "hamdioui" set. With `each_port`, as in SpotMarchFault, all that pair
 * a write with reads of its word belong to the third part. Release the parts whatever the status.
 */
SPOT_CHECKED SpotStatus spot_procedure_parts(const SpotMemory *memory, bool each_port,
                                             SpotWishes wishes,
                                             SpotMarch parts[SPOT_PROCEDURE_PARTS],
                                             SpotError *error);

/* The parts in a row, as milestones, simulated against these faults and confirmed. Release the
 * result whatever the status. */
SPOT_CHECKED SpotStatus spot_generate_procedure(const SpotMemory *memory,
                                                const SpotFaultSet *faults, SpotWishes wishes,
                                                SpotGenerated *result, SpotError *error);

#endif
