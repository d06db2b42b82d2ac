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
    list_from(&lister, member, footprint->stands_alone ? ports->count : 0, 0);
    if (ports->mirrored && !footprint->stands_alone) {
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

SpotBusCycle spot_member_cycle(const SpotMember *member, const SpotMemory *memory,
                               const SpotAccess *accesses) {
    static const SpotPortOp ops[] = {
        [SPOT_OP_READ] = SPOT_PORT_READS, [SPOT_OP_WRITE] = SPOT_PORT_WRITES_0};
    assert(memory->ports <= SPOT_MAX_PORTS);
    SpotBusCycle cycle = {.stride = memory->columns};
    for (size_t k = 0; k < memory->ports; k++) {
        const SpotAccess *access = &accesses[k];
        size_t port = member->port[k];
        cycle.port[port] = (SpotPortUse){ops[access->kind], access->word.row, access->word.column};
        cycle.words[port][member->inverted] = ~access->data;
        cycle.words[port][!member->inverted] = access->data;
    }
    return cycle;
}
