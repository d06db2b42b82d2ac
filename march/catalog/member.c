#include "march/catalog/member.h"

typedef struct {
    const SpotPorts *ports;
    uint8_t named;
    SpotMember *members;
    size_t count;
} MemberLister;

/* Gives the memory's ports from `k` on their bench ports. Twins that the defect does not name are
 * alike, so they keep their order. */
static void list_from(MemberLister *lister, SpotMember member, size_t k, unsigned taken) {
    const SpotPorts *ports = lister->ports;
    if (k == ports->count) {
        SPOT_PUSH(lister->members, lister->count, member);
        return;
    }
    bool tried_unnamed = false;
    for (size_t to = 0; to < ports->count; to++) {
        bool is_named = spot_bit(lister->named, to);
        if (spot_bit(taken, to) || ports->port[to].twin != ports->port[k].twin ||
            (tried_unnamed && !is_named)) {
            continue;
        }
        tried_unnamed = tried_unnamed || !is_named;
        member.port[k] = (uint8_t)to;
        list_from(lister, member, k + 1, taken | 1U << to);
    }
}

SpotMember *spot_members_list(const SpotPorts *ports, const SpotFootprint *footprint,
                              size_t *count) {
    MemberLister lister = {ports, footprint->named_ports, NULL, 0};
    SpotMember member = SPOT_SIMULATED_MEMBER;
    list_from(&lister, member, 0, 0);
    if (ports->mirrored) {
        member.inverted = true;
        list_from(&lister, member, 0, 0);
    }
    *count = lister.count;
    return lister.members;
}

/* How many ways there are to put `pinned` adjacent lines on a side. */
static size_t way_count(size_t pinned, size_t side) {
    return pinned == 0 ? 1 : pinned == 1 ? side : 2 * (side - 1);
}

static void place_lines(size_t pinned, size_t way, size_t *lines) {
    lines[0] = pinned == 2 ? way / 2 + way % 2 : way;
    lines[1] = pinned == 2 ? way / 2 + 1 - way % 2 : way;
}

SpotLocation *spot_locations_list(const SpotFootprint *footprint, const SpotMemory *memory,
                                  size_t *count) {
    size_t rows = 0;
    size_t columns = 0;
    for (size_t i = 0; i < 2; i++) {
        rows += spot_footprint_has_row(footprint, i);
        columns += spot_footprint_has_column(footprint, i);
    }
    size_t row_ways = way_count(rows, memory->rows);
    *count = row_ways * way_count(columns, (size_t)memory->columns * memory->word_bits);
    SpotLocation *locations = spot_alloc(*count, sizeof *locations);
    for (size_t i = 0; i < *count; i++) {
        place_lines(rows, i % row_ways, locations[i].rows);
        place_lines(columns, i / row_ways, locations[i].columns);
    }
    return locations;
}

/* What a view is asked for. */
typedef struct {
    const SpotPorts *ports;
    const SpotFootprint *footprint;
    const SpotLocation *location;
    const SpotLineCycle *cycles;
    size_t depth;
    size_t columns[SPOT_VIEW_COLUMNS];
} LineQuery;

/* The view in which each port, step by step, drives only its chosen column. */
static SpotViewStatus view_driving(const LineQuery *query, const size_t *chosen, SpotView *view) {
    SpotBusCycle cycles[SPOT_MAX_DEPTH];
    for (size_t step = 0; step < query->depth; step++) {
        for (size_t k = 0; k < SPOT_MAX_PORTS; k++) {
            const SpotLineUse *line = &query->cycles[step].port[k];
            size_t which = chosen[step * SPOT_MAX_PORTS + k];
            SpotPortOp op = line->drives[which] ? (SpotPortOp)line->drives[which] : SPOT_PORT_READS;
            cycles[step].port[k] =
                (SpotPortUse){line->active ? op : SPOT_PORT_IDLE, line->row, query->columns[which]};
        }
    }
    return spot_view_find(query->ports, query->footprint, query->location, cycles, query->depth,
                          query->columns[SPOT_ASKED_COLUMN], view);
}

/* A port that drives several of the columns is tried on each, to see which of them matter. */
SpotViewStatus spot_lines_view(const SpotPorts *ports, const SpotFootprint *footprint,
                               const SpotLocation *location, const SpotLineCycle *cycles,
                               size_t depth, size_t column, SpotView *view) {
    LineQuery query = {ports,  footprint, location,
                       cycles, depth,     {location->columns[0], location->columns[1], column}};
    size_t chosen[SPOT_MAX_DEPTH * SPOT_MAX_PORTS] = {0};
    for (size_t at = 0; at < depth * SPOT_MAX_PORTS; at++) {
        size_t step = at / SPOT_MAX_PORTS;
        size_t k = at % SPOT_MAX_PORTS;
        const uint8_t *drives = cycles[step].port[k].drives;
        bool has_several = !!drives[0] + !!drives[1] + !!drives[SPOT_ASKED_COLUMN] > 1;
        size_t found = SPOT_VIEW_COLUMNS;
        for (size_t which = 0; which < SPOT_VIEW_COLUMNS; which++) {
            chosen[at] = which;
            if (!drives[which] ||
                (has_several && (view_driving(&query, chosen, view) != SPOT_VIEW_FOUND ||
                                 !view->experiment.cycles[step].port[view->port_of[k]].drives))) {
                continue;
            }
            if (found != SPOT_VIEW_COLUMNS) {
                return SPOT_VIEW_OUTSIDE;
            }
            found = which;
        }
        chosen[at] = found % SPOT_VIEW_COLUMNS;
    }
    return view_driving(&query, chosen, view);
}
