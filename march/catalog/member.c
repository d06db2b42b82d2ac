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

SpotSpot *spot_spots_list(const SpotFootprint *footprint, const SpotMemory *memory, size_t *count) {
    size_t rows = 0;
    size_t columns = 0;
    for (size_t i = 0; i < 2; i++) {
        rows += spot_footprint_has_row(footprint, i);
        columns += spot_footprint_has_column(footprint, i);
    }
    size_t row_ways = way_count(rows, memory->rows);
    *count = row_ways * way_count(columns, (size_t)memory->columns * memory->word_bits);
    SpotSpot *spots = spot_alloc(*count, sizeof *spots);
    for (size_t i = 0; i < *count; i++) {
        place_lines(rows, i % row_ways, spots[i].rows);
        place_lines(columns, i / row_ways, spots[i].columns);
    }
    return spots;
}

static SpotPortUse use_of(const SpotLineUse *line, size_t which, const size_t *columns) {
    if (!line->active) {
        return (SpotPortUse){0};
    }
    SpotPortOp op = line->drives[which] ? (SpotPortOp)line->drives[which] : SPOT_PORT_READS;
    return (SpotPortUse){op, line->row, columns[which]};
}

/* Each of the columns is tried in turn as the one that is written, and the views are joined. */
SpotViewStatus spot_lines_view(const SpotPorts *ports, const SpotFootprint *footprint,
                               const SpotSpot *spot, const SpotLineCycle *cycles, size_t depth,
                               size_t column, SpotView *view) {
    const size_t columns[SPOT_VIEW_COLUMNS] = {spot->columns[0], spot->columns[1], column};
    SpotBusCycle joined[SPOT_MAX_DEPTH] = {0};
    for (size_t which = 0; which < SPOT_VIEW_COLUMNS; which++) {
        SpotBusCycle tried[SPOT_MAX_DEPTH] = {0};
        bool writes = false;
        for (size_t i = 0; i < depth * ports->count; i++) {
            size_t step = i / ports->count;
            size_t k = i % ports->count;
            tried[step].port[k] = use_of(&cycles[step].port[k], which, columns);
            writes = writes || spot_use_writes(tried[step].port[k]);
            if (which == 0 && cycles[step].port[k].active) {
                joined[step].port[k] = (SpotPortUse){SPOT_PORT_READS, cycles[step].port[k].row, 0};
            }
        }
        if (!writes ||
            spot_view_find(ports, footprint, spot, tried, depth, column, view) != SPOT_VIEW_FOUND) {
            continue;
        }
        for (size_t i = 0; i < depth * ports->count; i++) {
            size_t step = i / ports->count;
            size_t k = i % ports->count;
            if (!view->experiment.cycles[step].port[view->port_of[k]].drives) {
                continue;
            }
            if (spot_use_writes(joined[step].port[k])) {
                return SPOT_VIEW_OUTSIDE;
            }
            joined[step].port[k] = tried[step].port[k];
        }
    }
    return spot_view_find(ports, footprint, spot, joined, depth, column, view);
}
