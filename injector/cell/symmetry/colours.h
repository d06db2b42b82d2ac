/* Colour refinement: gives each node a number that depends on its surroundings and on no name or
 * order. Nodes of different colours cannot be exchanged by any symmetry of the circuit. */
#ifndef SPOT_INJECTOR_COLOURS_H
#define SPOT_INJECTOR_COLOURS_H

#include "injector/cell/cell.h"

/* Each includes those before it. */
typedef enum {
    SPOT_DETAIL_WIRING,     /* transistors by their type, and resistors */
    SPOT_DETAIL_PARASITICS, /* every passive element, with its value */
    SPOT_DETAIL_EXACT,      /* the transistors' models and sizes */
    SPOT_DETAILS
} SpotDetail;

/* An element, read from one end. One that works both ways round has a view from each. */
typedef struct {
    uint64_t label;
    size_t nodes[SPOT_MAX_ELEMENT_NODES];
    size_t count;
} SpotCellView;

typedef struct {
    SpotCellView *items; /* the caller frees them */
    size_t count;
    size_t node_count;
} SpotViews;

SpotViews spot_views_list(const SpotCircuit *circuit, SpotDetail detail);

/* Colours by role alone, with both storage nodes alike, and by `marks` (per net; may be NULL). The
 * caller frees the result, as those below. */
uint64_t *spot_colours_start(const SpotCell *cell, const uint64_t *marks);

/* Mixes each node's surroundings into its colour, until that tells no more nodes apart. */
void spot_colours_refine(const SpotViews *views, uint64_t *colours);

/* The same classes, whatever the number of rounds that go over the whole circuit before the work is
 * kept to where colours still change. SIZE_MAX is the plain way. */
void spot_colours_refine_with(const SpotViews *views, size_t whole_rounds, uint64_t *colours);

/* Refined colours, per node and per net. */
uint64_t *spot_colours_of_nodes(const SpotCell *cell, const uint64_t *marks, SpotDetail detail);
uint64_t *spot_colours_of_nets(const SpotCell *cell, const uint64_t *marks, SpotDetail detail);

uint64_t *spot_colours_sorted(const uint64_t *colours, size_t count);

uint64_t spot_colour_mix(uint64_t colour, uint64_t more);
uint64_t spot_colour_of_text(const char *text);

/* Compares two rows of keys, the first key first. */
int spot_keys_compare(const uint64_t *one, const uint64_t *other, size_t count);

#endif
