/* The members of a defect group, their places in a memory, and how a cycle looks from one. */
#ifndef SPOT_MARCH_CATALOG_MEMBER_H
#define SPOT_MARCH_CATALOG_MEMBER_H

#include "fp_db/behaviour/view.h"
#include "march/memory/memory.h"

/* The simulated defect, moved to twin ports or to the cell's other side. */
typedef struct {
    uint8_t port[SPOT_MAX_PORTS]; /* the bench's port for each of the memory's */
    bool inverted;                /* on the other side: the same with all data inverted */
} SpotMember;

#define SPOT_SIMULATED_MEMBER ((SpotMember){{0, 1, 2, 3, 4, 5, 6, 7}, false})

/* The simulated member comes first. A symmetrical defect is listed once for each of its images.
 * The caller frees the list. */
SpotMember *spot_members_list(const SpotPorts *ports, const SpotFootprint *footprint,
                              size_t *count);

/* Every place of the defect, in physical rows and cell columns; a pair of adjacent lines comes in
 * both orders. It is as long as the memory is large. The caller frees the list. */
SpotLocation *spot_locations_list(const SpotFootprint *footprint, const SpotMemory *memory,
                                  size_t *count);

static inline bool spot_footprint_has_word_line(const SpotFootprint *footprint) {
    return footprint->word_ports[0] || footprint->word_ports[1];
}

/* The columns that can matter to one view: the defect's two, and the one that is asked about. */
enum { SPOT_ASKED_COLUMN = 2, SPOT_VIEW_COLUMNS = 3 };

/* What a bench port does in one cycle. In a word-oriented memory it may drive several columns. */
typedef struct {
    bool active;
    size_t row;
    uint8_t drives[SPOT_VIEW_COLUMNS]; /* SPOT_PORT_WRITES_0 or _1; 0 where it drives nothing */
} SpotLineUse;

typedef struct {
    SpotLineUse port[SPOT_MAX_PORTS];
} SpotLineCycle;

/* spot_view_find for such cycles. No experiment drives two columns through one port, so a cycle in
 * which both matter is SPOT_VIEW_OUTSIDE. */
SpotViewStatus spot_lines_view(const SpotPorts *ports, const SpotFootprint *footprint,
                               const SpotLocation *location, const SpotLineCycle *cycles,
                               size_t depth, size_t column, SpotView *view);

#endif
