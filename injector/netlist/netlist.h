/* Reads SPICE netlists and model kits. Nothing in them is ever executed. */
#ifndef SPOT_INJECTOR_NETLIST_H
#define SPOT_INJECTOR_NETLIST_H

#include "base/status.h"
#include "injector/netlist/circuit.h"

typedef struct {
    const char *path;
    const char *section; /* a .lib section of that file, or NULL */
    const char *text;    /* if not NULL, the contents, and `path` only names them */
} SpotSource;

typedef struct SpotNetlist SpotNetlist;

/* Reads the model files in order, then the cell file, with all that they include. */
SPOT_CHECKED SpotStatus spot_netlist_read(const SpotSource *cell, const SpotSource *models,
                                          size_t model_count, SpotNetlist **netlist,
                                          SpotError *error);

/* The places where a bit cell may be: the subcircuits that the cell file and its includes define,
 * transistor wrappers aside, and the devices outside any subcircuit if there are some. */
size_t spot_netlist_candidate_count(const SpotNetlist *netlist);
const char *spot_netlist_candidate_name(const SpotNetlist *netlist, size_t index);

/* Accepts NULL. */
void spot_netlist_free(SpotNetlist *netlist);

#endif
