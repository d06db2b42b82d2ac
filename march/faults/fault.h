/* The faults that a march test is simulated against. */
#ifndef SPOT_MARCH_FAULTS_FAULT_H
#define SPOT_MARCH_FAULTS_FAULT_H

#include "fp_db/primitive_table.h"
#include "march/memory/memory.h"

/* The decoder faults belong to one port, and concern the addresses and cells x and y. A fault of a
 * port's read/write circuit is one of them that spares some operations. */
typedef enum {
    SPOT_FAULT_PRIMITIVES,
    SPOT_FAULT_NO_CELL,    /* x reaches nothing */
    SPOT_FAULT_MOVED_CELL, /* x reaches nothing, and y reaches both */
    SPOT_FAULT_WRONG_CELL, /* y reaches x instead */
    SPOT_FAULT_EXTRA_CELL, /* y reaches both */
    SPOT_FAULT_STUCK_OPEN, /* no port reaches the cell; a read repeats the port's last one */
    SPOT_FAULT_WORD_LINES, /* two ports' word lines, in one row or adjacent ones, are shorted */
    SPOT_FAULT_BIT_LINES,  /* the same for bit lines and columns */
} SpotFaultKind;

/* Operations, as bits of a mask. */
enum { SPOT_WRITES_OF_0 = 1, SPOT_WRITES_OF_1 = 2, SPOT_WRITES = 3, SPOT_READS = 4 };

typedef struct {
    SpotFaultKind kind;
    char *name;  /* "<w↑/0/->", "AF-D(or)@2" */
    char *model; /* "TF", "AF" */
    SpotLinked linked;
    /* Normally any ports sensitize a primitive. With this, each way to choose the ports of its
     * operations is a placement of its own, which only those ports sensitize. */
    bool each_port;
    /* Normally a primitive acts whatever else accesses its cells. With this, it only may. */
    bool doubts_sharing;
    bool trusts_sharing; /* its published tests count on that */
    bool is_listed;      /* it comes from a user's list, and not from a named set */
    uint8_t ports[2];    /* of a decoder fault, and of a short's two lines */
    uint8_t spared;      /* the operations that a decoder fault leaves alone */
    SpotValue dominant;  /* wins a read of two cells: 0 for the AND kind, 1 for the OR kind */
    SpotValue floating;  /* what a read of no cell returns */
    bool is_crossed;     /* a bit-line short joins a true line to a complement line */
} SpotMarchFault;

/* Whether the fault acts on a few cells of its own, rather than on lines or sense latches. */
static inline bool spot_fault_is_local(const SpotMarchFault *fault) {
    return fault->kind < SPOT_FAULT_STUCK_OPEN;
}

static inline bool spot_fault_is_short(const SpotMarchFault *fault) {
    return fault->kind == SPOT_FAULT_WORD_LINES || fault->kind == SPOT_FAULT_BIT_LINES;
}

/* Whether a decoder fault acts on its port's write of this value, or on a read (SPOT_NONE). */
static inline bool spot_fault_misroutes(const SpotMarchFault *fault, SpotValue written) {
    unsigned operation = written == SPOT_NONE  ? SPOT_READS
                         : written == SPOT_ONE ? SPOT_WRITES_OF_1
                                               : SPOT_WRITES_OF_0;
    return !(fault->spared & operation);
}

/* Start from {0}. The set owns its faults' names. */
typedef struct {
    SpotMarchFault *items;
    size_t count;
} SpotFaultSet;

/* `model` may be NULL for the primitives' own. Each cycle of a primitive must hold an operation. */
void spot_fault_set_add_linked(SpotFaultSet *set, const SpotLinked *linked, const char *model);

/* The same for a user's primitives: it appends them, and under their label if they have one, and
 * then refuses a cycle without an operation. */
SPOT_CHECKED SpotStatus spot_fault_set_add_checked(SpotFaultSet *set, const SpotLinked *linked,
                                                   SpotError *error);

/* Gives each primitive of a linked fault aggressors of its own, and spells its name anew. */
SPOT_CHECKED SpotStatus spot_fault_separate_aggressors(SpotMarchFault *fault, SpotError *error);

/* Appends a copy to generate a test for. If one port sensitizes it, the test must not count on its
 * acting while another is at the same cell, since that can hide a real fault. So the copy
 * doubts_sharing, unless it trusts it. */
void spot_fault_set_add_wary(SpotFaultSet *set, const SpotMarchFault *fault);

/* Appends a copy, with its own names. */
void spot_fault_set_add(SpotFaultSet *set, const SpotMarchFault *fault);
void spot_fault_set_free(SpotFaultSet *set);

#endif
