/* A coincidence comparator, gate by gate: error = NOR(α, β), where α is the NOR of the sense
 * amplifiers' true outputs and β that of their complements. It does not know what data to expect,
 * so it passes a row whose cells are all wrong. */
#ifndef SPOT_MARCH_BIST_COMPARATOR_H
#define SPOT_MARCH_BIST_COMPARATOR_H

#include "march/memory/array.h"

typedef enum {
    SPOT_NET_NONE,
    SPOT_NET_TRUE_INPUT,
    SPOT_NET_COMPLEMENT_INPUT,
    SPOT_NET_ALPHA,
    SPOT_NET_BETA,
    SPOT_NET_ERROR,
    SPOT_COMPARATOR_NET_COUNT
} SpotComparatorNet;

/* One stuck net of one port's comparator; {0} is none. */
typedef struct {
    SpotComparatorNet net;
    uint8_t port;
    uint8_t input; /* which one, if the net is an input */
    SpotValue value;
} SpotComparatorFault;

/* The error flag of a port's comparator, for the low `inputs` bits of what the port sensed. */
SpotValue spot_comparator_flag(SpotComparatorFault fault, size_t port, SpotReadWord sensed,
                               uint32_t inputs);

/* Every stuck-at fault of both comparators. The caller frees the result. */
SpotComparatorFault *spot_comparator_faults(uint32_t inputs, size_t *count);

/* "S6/0@1" is the true input from column 6, stuck at 0; the others are "notS6", "alpha", "beta" and
 * "error". The caller frees it. */
char *spot_comparator_fault_name(SpotComparatorFault fault);

#endif
