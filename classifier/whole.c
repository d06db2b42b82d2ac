#include "classifier/whole.h"

enum { STATES = 1 << SPOT_BENCH_CELLS };

/* A port without access leaves the cell as it was, and reads nothing. */
static const struct {
    SpotPortOp op;
    SpotValue state;
    SpotValue read;
} no_access_signs[] = {
    {SPOT_PORT_WRITES_1, SPOT_ZERO, SPOT_NONE},
    {SPOT_PORT_WRITES_0, SPOT_ONE, SPOT_NONE},
    {SPOT_PORT_READS, SPOT_ZERO, SPOT_UNKNOWN},
    {SPOT_PORT_READS, SPOT_ONE, SPOT_UNKNOWN},
};

static SpotSequence single(size_t port, SpotPortOp op, size_t cell) {
    SpotSequence sequence = {.depth = 1};
    sequence.cycles[0].port[port] = (SpotPortUse){op, spot_cell_row(cell), spot_cell_column(cell)};
    return sequence;
}

static SpotCube cube_of(size_t victim, SpotValue state) {
    uint8_t bit = (uint8_t)(state == SPOT_NONE ? 0 : 1U << victim);
    return (SpotCube){bit, state == SPOT_ONE ? bit : 0};
}

static bool port_offers(const SpotInquiry *inquiry, size_t port, SpotPortOp op) {
    const SpotPorts *ports = inquiry->machine->ports;
    uint8_t named = inquiry->machine->footprint->named_ports;
    for (size_t k = 0; k < port && !spot_bit(named, port); k++) {
        if (!spot_bit(named, k) && ports->port[k].twin == ports->port[port].twin) {
            return false; /* an earlier twin speaks for it */
        }
    }
    return op == SPOT_PORT_READS ? ports->port[port].can_read : ports->port[port].can_write;
}

/* Keeps, for each start of the floating node, the points where all of the cube shows a symptom. */
static void keep_showing(const SpotQuery *query, SpotCube cube, SpotSymptom symptom,
                         SpotPoints *low, SpotPoints *high) {
    for (size_t start = 0; start < SPOT_STARTS; start++) {
        SpotPoints *kept = start < STATES ? low : high;
        if (spot_cube_has(cube, (uint8_t)start) && !spot_points_empty(kept)) {
            SpotPoints points = spot_query_points(query, (uint8_t)start, symptom);
            spot_points_intersect(kept, &points);
        }
    }
}

/* Adds `finding` where it holds for both starts of the floating node, then where for only one. */
static void add_finding(SpotInquiry *inquiry, SpotFinding finding, const SpotPoints *low,
                        const SpotPoints *high) {
    SpotPoints both = *low;
    spot_points_intersect(&both, high);
    const SpotPoints *sets[] = {&both, low, high};
    for (size_t i = 0; i < SPOT_COUNT(sets); i++) {
        SpotFinding part = finding;
        part.points = *sets[i];
        if (i > 0) {
            spot_points_remove(&part.points, &both);
            spot_bit_set(&part.cube.fixed, SPOT_FLOAT_BIT);
            part.cube.value = (uint8_t)(part.cube.value | (i - 1) << SPOT_FLOAT_BIT);
        }
        if (!spot_points_empty(&part.points)) {
            SPOT_PUSH(inquiry->findings, inquiry->finding_count, part);
        }
    }
}

static SpotPoints all_points(const SpotInquiry *inquiry) {
    SpotPoints points = {{0}};
    spot_points_add_range(&points, 0, inquiry->machine->scale.last);
    return points;
}

static void find_stuck(SpotInquiry *inquiry, size_t victim, SpotValue value) {
    SpotPoints *low = &inquiry->stuck[0][value];
    SpotPoints *high = &inquiry->stuck[1][value];
    *low = *high = all_points(inquiry);
    for (size_t i = 0; i < inquiry->sequence_count; i++) {
        if (spot_points_empty(low) && spot_points_empty(high)) {
            break;
        }
        SpotQuery query = spot_query_new(inquiry->machine, &inquiry->sequences[i], victim);
        keep_showing(&query, (SpotCube){0}, (SpotSymptom){value, SPOT_NONE}, low, high);
    }
}

/* The witness of a stuck cell is a write of the other value. */
static void add_stuck_at(SpotInquiry *inquiry, size_t victim, SpotValue value) {
    SpotPortOp op = value == SPOT_ZERO ? SPOT_PORT_WRITES_1 : SPOT_PORT_WRITES_0;
    size_t port = 0;
    while (port + 1 < inquiry->machine->ports->count && !port_offers(inquiry, port, op)) {
        port++;
    }
    SpotFinding finding = {single(port, op, victim),
                           victim,
                           cube_of(victim, value),
                           {value, SPOT_NONE},
                           SPOT_WHOLE_SAF,
                           {{0}},
                           NULL,
                           0};
    add_finding(inquiry, finding, &inquiry->stuck[0][value], &inquiry->stuck[1][value]);
}

/* Adds one of a USF's primitives, where it shows. */
static void add_undefined(SpotInquiry *inquiry, size_t victim, size_t port, SpotPortOp op,
                          SpotValue state, SpotValue read) {
    SpotFinding finding = {single(port, op, victim),
                           victim,
                           cube_of(victim, state),
                           {SPOT_UNKNOWN, read},
                           SPOT_WHOLE_USF,
                           {{0}},
                           NULL,
                           0};
    SpotQuery query = spot_query_new(inquiry->machine, &finding.sequence, victim);
    SpotPoints low = inquiry->stuck[0][SPOT_UNKNOWN];
    SpotPoints high = inquiry->stuck[1][SPOT_UNKNOWN];
    keep_showing(&query, finding.cube, finding.symptom, &low, &high);
    add_finding(inquiry, finding, &low, &high);
}

static void add_undefined_state(SpotInquiry *inquiry, size_t victim, size_t port) {
    if (port_offers(inquiry, port, SPOT_PORT_WRITES_0)) {
        add_undefined(inquiry, victim, port, SPOT_PORT_WRITES_0, SPOT_NONE, SPOT_NONE);
        add_undefined(inquiry, victim, port, SPOT_PORT_WRITES_1, SPOT_NONE, SPOT_NONE);
    }
    for (int state = 0; state < 2 && port_offers(inquiry, port, SPOT_PORT_READS); state++) {
        for (int read = SPOT_ZERO; read <= SPOT_UNKNOWN; read++) {
            add_undefined(inquiry, victim, port, SPOT_PORT_READS, (SpotValue)state,
                          (SpotValue)read);
        }
    }
}

static void find_no_access(SpotInquiry *inquiry, size_t victim, size_t port) {
    SpotPoints *low = &inquiry->no_access[0][port];
    SpotPoints *high = &inquiry->no_access[1][port];
    SpotFinding signs[SPOT_COUNT(no_access_signs)];
    size_t count = 0;
    *low = *high = all_points(inquiry);
    for (size_t i = 0; i < SPOT_COUNT(no_access_signs); i++) {
        if (port_offers(inquiry, port, no_access_signs[i].op)) {
            SpotFinding *sign = &signs[count++];
            *sign = (SpotFinding){single(port, no_access_signs[i].op, victim),
                                  victim,
                                  cube_of(victim, no_access_signs[i].state),
                                  {no_access_signs[i].state, no_access_signs[i].read},
                                  SPOT_WHOLE_NAF,
                                  {{0}},
                                  NULL,
                                  0};
            SpotQuery query = spot_query_new(inquiry->machine, &sign->sequence, victim);
            keep_showing(&query, sign->cube, sign->symptom, low, high);
        }
    }
    for (size_t i = 0; i < count; i++) {
        add_finding(inquiry, signs[i], low, high);
    }
}

void spot_inquiry_find_whole(SpotInquiry *inquiry, size_t victim) {
    for (int value = SPOT_ZERO; value <= SPOT_UNKNOWN; value++) {
        find_stuck(inquiry, victim, (SpotValue)value);
    }
    add_stuck_at(inquiry, victim, SPOT_ZERO);
    add_stuck_at(inquiry, victim, SPOT_ONE);
    for (size_t port = 0; port < inquiry->machine->ports->count; port++) {
        add_undefined_state(inquiry, victim, port);
        find_no_access(inquiry, victim, port);
    }
}

void spot_inquiry_remove_explained(const SpotInquiry *inquiry, const SpotQuery *query,
                                   uint8_t start, SpotSymptom symptom, SpotPoints *points) {
    bool high = spot_bit(start, SPOT_FLOAT_BIT);
    if (symptom.final == SPOT_UNKNOWN || symptom.read == SPOT_NONE ||
        symptom.read == symptom.final) {
        spot_points_remove(points, &inquiry->stuck[high][symptom.final]);
    }
    size_t port = spot_bus_cycle_only_port(&query->sequence.cycles[0]);
    if (query->sequence.depth != 1 || port == SPOT_NO_PORT) {
        return;
    }
    SpotPortUse use = query->sequence.cycles[0].port[port];
    if (spot_cell_at(use.row, use.column) == query->victim &&
        symptom.final == (SpotValue)spot_bit(start, query->victim)) {
        spot_points_remove(points, &inquiry->no_access[high][port]);
    }
}
