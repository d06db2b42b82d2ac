/* Finding the bit cell in a netlist, and the roles in it. */
#ifndef SPOT_INJECTOR_RECOGNISE_H
#define SPOT_INJECTOR_RECOGNISE_H

#include "injector/cell/cell.h"
#include "injector/netlist/netlist.h"

typedef struct {
    char *name;
    SpotNetRole role;
    size_t line;
} SpotNetHint;

/* The named word lines are one port's, and that port has no others. */
typedef struct {
    char **word_lines;
    size_t word_line_count;
    bool can_read;
    bool can_write;
    size_t line;
} SpotPortHint;

/* What the user states in place of a guess. A hint that the topology contradicts is bad input. */
typedef struct {
    char *file; /* where the hints' lines are */
    SpotNetHint *nets;
    size_t net_count;
    SpotPortHint *ports;
    size_t port_count;
} SpotHints;

/* Takes the circuit, whatever the status. Guesses that the user should know of are added to its
 * notes. `has_latch` tells a near miss from a circuit that is nothing like a cell. */
SPOT_CHECKED SpotStatus spot_cell_recognise(SpotCircuit *circuit, const SpotHints *hints,
                                            SpotCell **cell, bool *has_latch, SpotError *error);

/* Recognises the subcircuit `subckt` or, if that is NULL, the only bit cell in the netlist.
 * `path` names the cell file in messages. */
SPOT_CHECKED SpotStatus spot_cell_choose(const SpotNetlist *netlist, const char *path,
                                         const char *subckt, const SpotHints *hints,
                                         SpotCell **cell, SpotError *error);

/* The index of the netlist's candidate of that name, in any letter case, or SPOT_NO_INDEX. */
size_t spot_candidate_find(const SpotNetlist *netlist, const char *name);

#endif
