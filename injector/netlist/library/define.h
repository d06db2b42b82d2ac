/* Enters cards into the library. Includes and sections are the caller's job. */
#ifndef SPOT_NETLIST_DEFINE_H
#define SPOT_NETLIST_DEFINE_H

#include "injector/netlist/library/library.h"
#include "injector/netlist/limits.h"

typedef struct {
    const SpotGuard *before;  /* what held at the .if */
    const SpotGuard *untaken; /* that, and no branch so far was taken */
    SpotCardPlace place;
} SpotBranch;

typedef struct {
    SpotNetlist *netlist;
    SpotError *error;
    SpotOrigin origin;
    SpotSubcircuit *open;
    size_t depth; /* of `open` */
    const SpotGuard *guard;
    SpotBranch branches[SPOT_MAX_NESTING];
    size_t branch_count;
    bool after_end;
} SpotDefiner;

/* Gives an empty netlist its top level. */
SpotDefiner spot_definer_start(SpotNetlist *netlist, const char *cell_path, SpotError *error);

/* Writes into the ledger, and gives the entry's number. */
size_t spot_definer_enter(SpotDefiner *definer, SpotEntryKind kind, const char *name,
                          SpotCardPlace place);

/* Cards that define nothing, such as analyses and commands, go into the ledger alone. */
SPOT_CHECKED SpotStatus spot_definer_add(SpotDefiner *definer, const SpotCard *card);

/* Refuses a .subckt or .if that is still open. */
SPOT_CHECKED SpotStatus spot_definer_finish(const SpotDefiner *definer);

#endif
