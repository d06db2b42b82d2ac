#include "classifier/conditions.h"

#include "classifier/symptom.h"
#include "classifier/whole.h"

#include <stdlib.h>

/* Harm from either start of the floating node counts: a later cycle may meet either. */
static void add_harm(const SpotQuery *whole, const SpotSequence *part, size_t steps_before,
                     SpotPoints harm[SPOT_STARTS]) {
    SpotQuery query = spot_query_new(whole->machine, part, whole->victim);
    bool floats = spot_machine_hidden_count(whole->machine) > 1;
    for (size_t start = 0; query.affected && start < SPOT_STARTS; start++) {
        if (start & ~(size_t)whole->start_bits) {
            continue;
        }
        uint8_t before = spot_sequence_apply(&whole->sequence, steps_before, (uint8_t)start);
        spot_query_add_harm(&query, before, &harm[start]);
        if (floats) {
            spot_query_add_harm(&query, before ^ 1U << SPOT_FLOAT_BIT, &harm[start]);
        }
    }
}

/* Of interchangeable ports that do the same, a subset need only keep the first few. */
static bool is_first_of_its_kind(const SpotQuery *query, unsigned subset) {
    const SpotPorts *ports = query->machine->ports;
    const SpotPortUse *uses = query->sequence.cycles[0].port;
    uint8_t named = query->machine->footprint->named_ports;
    for (size_t k = 0; k < ports->count; k++) {
        for (size_t j = 0; j < k && spot_bit(subset & ~(unsigned)named, k); j++) {
            if (!spot_bit(subset | named, j) && ports->port[j].twin == ports->port[k].twin &&
                uses[j].op == uses[k].op && uses[j].row == uses[k].row &&
                uses[j].column == uses[k].column) {
                return false;
            }
        }
    }
    return true;
}

static void add_fewer_ports(const SpotQuery *query, SpotPoints harm[SPOT_STARTS]) {
    unsigned busy = spot_bus_cycle_busy(&query->sequence.cycles[0]);
    for (unsigned subset = (busy - 1) & busy; subset != 0; subset = (subset - 1) & busy) {
        if (!is_first_of_its_kind(query, subset)) {
            continue;
        }
        SpotSequence part = query->sequence;
        for (size_t k = 0; k < SPOT_MAX_PORTS; k++) {
            if (!spot_bit(subset, k)) {
                part.cycles[0].port[k] = (SpotPortUse){0};
            }
        }
        add_harm(query, &part, 0, harm);
    }
}

/* Adds, per start, the points where less than the whole sequence already harms the victim. */
static void add_lesser_harm(const SpotQuery *query, SpotPoints harm[SPOT_STARTS]) {
    if (query->sequence.depth == 1) {
        add_fewer_ports(query, harm);
        return;
    }
    for (size_t step = 0; step < query->sequence.depth; step++) {
        SpotSequence part = {1, {query->sequence.cycles[step]}};
        add_harm(query, &part, step, harm);
    }
}

/* Indexed by start; only starts within the query's `start_bits` are used. */
typedef struct {
    SpotInquiry *inquiry;
    const SpotQuery *query;
    uint8_t bits;     /* those that can matter */
    uint8_t required; /* those that the notation always states */
    SpotPoints lesser[SPOT_STARTS];
    SpotPoints shown[SPOT_STARTS];
    SpotPoints agrees[SPOT_STARTS]; /* it shows the symptom, or cannot be held */
    SpotPoints nearly[SPOT_STARTS]; /* it agrees, or is within one step of a boundary */
    SpotPoints covered[SPOT_STARTS][SPOT_STARTS]; /* by a cube [fixed][value] or a wider one */
} Work;

static bool is_idle(const SpotSequence *sequence) {
    return sequence->depth == 1 && spot_bus_cycle_busy(&sequence->cycles[0]) == 0;
}

/* The victim's state, and that of a cell which is read and not written in the same cycle. With two
 * steps, the state of any cell that they act on. */
static uint8_t required_bits(const SpotQuery *query) {
    uint8_t read = 0;
    uint8_t written = 0;
    for (size_t k = 0; query->sequence.depth > 0 && k < SPOT_MAX_PORTS; k++) {
        SpotPortUse use = query->sequence.cycles[0].port[k];
        if (use.op != SPOT_PORT_IDLE) {
            bool free = spot_use_writes(use) && query->sequence.depth == 1;
            spot_bit_set(free ? &written : &read, spot_cell_at(use.row, use.column));
        }
    }
    return (uint8_t)((read & ~written) | 1U << query->victim);
}

/* A bit for each faulty symptom that shows anywhere, at index 4 * final + read. Adds where
 * they show to `faulty`. */
static unsigned symptoms_seen(const SpotQuery *query, SpotPoints *faulty) {
    unsigned seen = 0;
    for (uint8_t start = 0; start <= query->start_bits; start++) {
        if (start & ~query->start_bits) {
            continue;
        }
        for (SpotSymptoms at = spot_query_symptoms(query, start); spot_symptoms_next(&at);) {
            if (at.symptom.final != SPOT_NONE && !spot_symptom_equal(at.symptom, at.expected)) {
                seen |= 1U << (4 * at.symptom.final + at.symptom.read);
                spot_points_add_range(faulty, at.band.first, at.band.last);
            }
        }
    }
    return seen;
}

/* Where no start that differs only in cells which cannot matter is held. */
static SpotPoints unheld_of(const Work *work, uint8_t start) {
    SpotPoints unheld = work->inquiry->unheld[start];
    for (size_t other = 0; other < SPOT_STARTS; other++) {
        if ((other & work->bits) == start) {
            spot_points_intersect(&unheld, &work->inquiry->unheld[other]);
        }
    }
    return unheld;
}

static void gather(Work *work, uint8_t start, SpotSymptom symptom) {
    const SpotQuery *query = work->query;
    const SpotPoints *lesser = &work->lesser[start & query->start_bits];
    SpotPoints *shown = &work->shown[start];
    SpotPoints *agrees = &work->agrees[start];
    *shown = *agrees = (SpotPoints){{0}};
    if (!spot_symptom_equal(symptom, spot_query_expected(query, start))) {
        *shown = spot_query_points(query, start, symptom);
    }
    spot_points_remove(shown, lesser);
    spot_inquiry_remove_explained(work->inquiry, query, start, symptom, shown);
    if (!is_idle(&query->sequence)) {
        *agrees = unheld_of(work, start);
        spot_points_remove(shown, agrees);
    }
    spot_points_unite(agrees, shown);
    SpotPoints *nearly = &work->nearly[start];
    *nearly = *agrees;
    spot_points_add_edges(nearly, shown);
    SpotSymptom below = {0};
    for (SpotSymptoms at = spot_query_symptoms(query, start); spot_symptoms_next(&at);) {
        if (at.band.first > 0 && !spot_symptom_equal(at.symptom, below)) {
            spot_points_add_range(nearly, at.band.first - 1, at.band.first);
        }
        below = at.symptom;
    }
}

/* Where some start of the cube shows the symptom and the others agree. Also the runs that are left
 * over if nothing but boundaries one step apart keeps them out. */
static SpotPoints cube_points(const Work *work, SpotCube cube) {
    SpotPoints shown = {{0}};
    SpotPoints agreed = {{0}};
    spot_points_add_range(&agreed, 0, SPOT_MAX_POINTS - 1);
    SpotPoints nearly = agreed;
    for (uint8_t start = 0; start <= work->bits; start++) {
        if (!(start & ~work->bits) && spot_cube_has(cube, start)) {
            spot_points_unite(&shown, &work->shown[start]);
            spot_points_intersect(&agreed, &work->agrees[start]);
            spot_points_intersect(&nearly, &work->nearly[start]);
        }
    }
    spot_points_intersect(&agreed, &shown);
    spot_points_subtract(&shown, &agreed);
    int first = 0;
    int last = -1;
    while (spot_points_next_run(&shown, last + 1, &first, &last)) {
        int point = first;
        while (point <= last && spot_points_has(&nearly, point)) {
            point++;
        }
        if (point > last) {
            spot_points_add_range(&agreed, first, last);
        }
    }
    return agreed;
}

/* Every wider cube has been here before. */
static void try_cube(Work *work, SpotCube cube, SpotSymptom symptom) {
    SpotPoints *covered = &work->covered[cube.fixed][cube.value];
    *covered = (SpotPoints){{0}};
    for (unsigned bit = 1; bit < SPOT_STARTS; bit *= 2) {
        if (cube.fixed & bit & ~(unsigned)work->required) {
            spot_points_unite(covered, &work->covered[cube.fixed & ~bit][cube.value & ~bit]);
        }
    }
    SpotPoints points = cube_points(work, cube);
    SpotFinding finding = {.sequence = work->query->sequence,
                           .victim = work->query->victim,
                           .cube = cube,
                           .symptom = symptom,
                           .points = points};
    spot_points_remove(&finding.points, covered);
    spot_points_unite(covered, &points);
    if (!spot_points_empty(&finding.points)) {
        SPOT_PUSH(work->inquiry->findings, work->inquiry->finding_count, finding);
    }
}

static void try_symptom(Work *work, SpotSymptom symptom) {
    bool shown = false;
    for (uint8_t start = 0; start <= work->bits; start++) {
        if ((start & ~work->bits) == 0) {
            gather(work, start, symptom);
            shown = shown || !spot_points_empty(&work->shown[start]);
        }
    }
    for (uint8_t fixed = 0; shown && fixed <= work->bits; fixed++) {
        bool possible = !(fixed & ~work->bits) && (fixed & work->required) == work->required;
        for (uint8_t value = 0; possible && value <= fixed; value++) {
            if ((value & ~fixed) == 0) {
                try_cube(work, (SpotCube){fixed, value}, symptom);
            }
        }
    }
}

void spot_inquiry_find_primitives(SpotInquiry *inquiry, const SpotQuery *query) {
    unsigned seen = symptoms_seen(query, &inquiry->faulty);
    if (seen == 0) {
        return;
    }
    SPOT_AUTO_FREE Work *work = spot_alloc(1, sizeof *work);
    work->inquiry = inquiry;
    work->query = query;
    work->required = required_bits(query);
    work->bits = query->start_bits | work->required;
    add_lesser_harm(query, work->lesser);
    for (unsigned index = 0; seen >> index; index++) {
        if (spot_bit(seen, index)) {
            try_symptom(work, (SpotSymptom){(SpotValue)(index / 4), (SpotValue)(index % 4)});
        }
    }
}
