/* The defect groups of a cell, each with the one member that is simulated. */
#ifndef SPOT_INJECTOR_DEFECT_H
#define SPOT_INJECTOR_DEFECT_H

#include "injector/cell/cell.h"

typedef enum { SPOT_DEFECT_OPEN, SPOT_DEFECT_SHORT, SPOT_DEFECT_BRIDGE } SpotDefectKind;

/* A net as one of the four bench cells sees it (0 to 3 for C1 to C4). For a bit line or a column
 * line only the cell's column counts, for a word line only its row, and for a supply neither. */
typedef struct {
    size_t cell;
    size_t net;
} SpotBenchNet;

/* One connection of one element: circuit->elements[element].nodes[slot]. */
typedef struct {
    size_t element;
    size_t slot;
} SpotContact;

typedef enum {
    SPOT_PLACE_BETWEEN,     /* a resistor from ends[0] to ends[1] */
    SPOT_PLACE_CONTACTS,    /* C1's `contacts`, all on net ends[0], reach it through the resistor */
    SPOT_PLACE_SHARED,      /* the same for C1 and C3 together, through one resistor */
    SPOT_PLACE_WRITE_SIDE,  /* in bit line ends[0], between the write driver and the cells */
    SPOT_PLACE_READ_SIDE,   /* in bit line ends[0], between the cells and the sense amplifier */
    SPOT_PLACE_WORD_DRIVER, /* in word or column line ends[0], between driver and cells */
} SpotDefectPlace;

typedef struct {
    char *name;     /* "OC3", or "SC2.1" where the cell's asymmetry splits a group */
    char *location; /* in words, by role, so the same whatever the nets are called */
    SpotDefectKind kind;
    size_t members;
    SpotDefectPlace place;
    SpotBenchNet ends[2];
    SpotContact *contacts;
    size_t contact_count;
    uint8_t ports; /* a bit for each port that the defect singles out: it has no twin any more */
    /* An open at contacts may be pinned to the end of the wiring resistor that leads to them. */
    bool is_in_wire;
    SpotContact wire;
    bool stands_alone; /* it does not stand for its images on the other side and on twin ports */
    bool has_likelihood;
    double likelihood;
} SpotDefect;

typedef struct {
    SpotDefect *items;
    size_t count;
    SpotNames notes; /* what the user should know of the list */
} SpotDefects;

/* The paper's groups in the paper's order, then those for what the paper's cell lacks. Ports are
 * taken as interchangeable where `twin` says so, and sides where the cell is `mirrored`. */
SpotDefects spot_defects_list(const SpotCell *cell);
void spot_defects_free(SpotDefects *defects);
void spot_defect_free(SpotDefect *defect);

/* How many distinct defects the cell's symmetries make of this one. */
size_t spot_defect_count_images(const SpotCell *cell, const SpotDefect *defect);

/* "open", "short" or "bridge". */
const char *spot_defect_kind_name(SpotDefectKind kind);

/* Whether a name, in any letter case, is that of a built-in group. */
bool spot_defect_name_is_taken(const char *name);

#endif
