/* Where an open lands in a net of several nodes. Private to injector/inject. */
#ifndef SPOT_INJECTOR_CUT_H
#define SPOT_INJECTOR_CUT_H

#include "injector/defects/defect.h"

/* The contacts move to the far side of the resistor; its near side is on `node`. */
typedef struct {
    SpotContact *contacts; /* the caller frees them */
    size_t count;
    size_t node;
} SpotWireCut;

/* For an open at contacts. One contact, or several on one node, are cut right there. Otherwise the
 * cut is where their wires meet, so the wires and their capacitance stay behind it; an open that
 * two cells share goes on to the pin. If other transistors hang on the way there, the branches are
 * cut short of them and hung on the net's own node. */
SpotWireCut spot_wire_cut_find(const SpotCell *cell, const SpotDefect *defect);

bool spot_wire_cut_has(const SpotWireCut *cut, size_t element, size_t slot);

#endif
