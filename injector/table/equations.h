/* A network as the table solver needs it: analysed once, so that a Newton step is only arithmetic.
 *
 * For each free node, the currents that leave it and the change of its charge add up to zero. Free
 * nodes come first, in the order in which they are eliminated; ground and the nodes of sources
 * follow. Each entry of the matrix that can be other than zero has a slot. */
#ifndef SPOT_INJECTOR_EQUATIONS_H
#define SPOT_INJECTOR_EQUATIONS_H

#include "fp_db/network/network.h"
#include "injector/table/table.h"

/* How the current at one of a device's terminals changes with the voltage at another. */
typedef struct {
    uint8_t row, column;
    uint32_t slot;
} SpotStamp;

typedef struct {
    const SpotDeviceTable *table;
    float sign;        /* -1 for a p-channel device */
    float copies;      /* of the table's transistor, in parallel */
    size_t device;     /* in the network */
    uint32_t nodes[4]; /* drain, gate, source, bulk */
    SpotStamp stamps[16];
    size_t stamp_count; /* only those between free nodes */
} SpotTabledTransistor;

typedef struct {
    double value; /* siemens or farads */
    uint32_t nodes[2];
    SpotStamp stamps[4];
    size_t stamp_count;
} SpotBranch;

/* Node `node` is eliminated with the later nodes that it is joined to, its neighbours. */
typedef struct {
    uint32_t node;
    uint32_t row_slot;    /* (the pivot, the neighbour) */
    uint32_t column_slot; /* (the neighbour, the pivot) */
} SpotNeighbour;

/* Its arrays grow with SPOT_PUSH. Slot k is the diagonal entry of free node k. */
typedef struct {
    size_t free_count;
    size_t node_count;
    uint32_t *node_of; /* for each of the network's nodes */
    SpotTabledTransistor *transistors;
    size_t transistor_count;
    SpotBranch *resistors;
    size_t resistor_count;
    SpotBranch *capacitors;
    size_t capacitor_count;
    SpotBranch defect; /* its value is each lane's own */
    SpotNetworkSwitch *switches;
    size_t switch_count;
    SpotInitialVoltage *initials;
    size_t initial_count;
    size_t slot_count;
    size_t *first_neighbours; /* for each free node, and one more */
    SpotNeighbour *neighbours;
    size_t neighbour_count;
    uint32_t *fills; /* for each pivot, the slot of each pair of its neighbours, row by row */
    size_t fill_count;
} SpotEquations;

/* `tables` has one for each of the network's devices; NULL for those that are no transistors. False
 * if the network has something that tables cannot describe. Free the equations either way. */
bool spot_equations_build(const SpotNetwork *network, const SpotDeviceTable *const *tables,
                          SpotEquations *equations);
void spot_equations_free(SpotEquations *equations);

#endif
