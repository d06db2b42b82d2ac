/* A defect as what it changes in good cells, and the placing of cells in a bench's network. */
#ifndef SPOT_FP_DB_INJECTION_H
#define SPOT_FP_DB_INJECTION_H

#include "fp_db/network/network.h"

typedef enum {
    SPOT_CUT_NONE,        /* a short or a bridge */
    SPOT_CUT_CELL,        /* an open inside a cell */
    SPOT_CUT_WRITE_SIDE,  /* the write driver of bit line ends[0] is on the cut node */
    SPOT_CUT_READ_SIDE,   /* the cells of bit line ends[0] are on the cut node */
    SPOT_CUT_WORD_DRIVER, /* the cells of word line ends[0] are on the cut node */
} SpotCut;

/* Each counts from 1, as in a network's devices. */
typedef struct {
    size_t cell;
    size_t element;
    size_t contact;
} SpotCutContact;

/* {0} is no defect. free(contacts) releases it. */
typedef struct {
    SpotCut cut;
    SpotNodeRole ends[2];     /* of the defect's resistor */
    SpotCutContact *contacts; /* those that move to the cut node, in rising order */
    size_t contact_count;
} SpotInjectedDefect;

bool spot_injection_cuts(const SpotInjectedDefect *injection, SpotCutContact contact);

/* Adds the devices of `cell`, which is a good C1, as cell `position` with the injection's contacts
 * cut. The network must share the cell's kit. A periphery after the cell's devices is left out. */
void spot_network_add_cell(SpotNetwork *network, const SpotNetwork *cell, size_t position,
                           const SpotInjectedDefect *injection);

bool spot_injection_equal(const SpotInjectedDefect *a, const SpotInjectedDefect *b);

#endif
