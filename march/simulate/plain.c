#include "march/simulate/plain.h"

#include <stdlib.h>
#include <string.h>

SpotDetection spot_array_run_element(SpotArray *array, const SpotMarchElement *element,
                                     bool descending, SpotContents before) {
    SpotDetection detection = SPOT_MISSED;
    SpotReadWord reads[SPOT_MARCH_PORTS];
    SpotWalk walk = spot_walk_begin(&array->memory, element, descending, before);
    while (detection != SPOT_CAUGHT && spot_walk_next(&walk)) {
        spot_array_step(array, walk.accesses, reads);
        for (size_t port = 0; port < array->memory.ports; port++) {
            detection =
                spot_detection_best(detection, spot_read_judge(&walk.accesses[port], reads[port]));
        }
    }
    spot_array_rest(array, element->order == SPOT_ORDER_DELAY);
    return detection;
}

/* The distinct states that runs have reached without being caught. */
typedef struct {
    uint8_t *state;
    SpotDetection detection;
} PlainRun;

typedef struct {
    PlainRun *items;
    size_t count;
} Runs;

static void add_run(Runs *runs, const SpotArray *array, SpotDetection detection) {
    if (detection == SPOT_CAUGHT) {
        return;
    }
    for (size_t i = 0; i < runs->count; i++) {
        if (memcmp(runs->items[i].state, array->state, array->state_size) == 0) {
            runs->items[i].detection = spot_detection_worst(runs->items[i].detection, detection);
            return;
        }
    }
    PlainRun run = {spot_alloc(array->state_size, 1), detection};
    memcpy(run.state, array->state, array->state_size);
    SPOT_PUSH(runs->items, runs->count, run);
}

/* Releases the runs, and gives the worst of them. */
static SpotDetection end_runs(Runs runs) {
    SpotDetection worst = SPOT_CAUGHT;
    for (size_t i = 0; i < runs.count; i++) {
        worst = spot_detection_worst(worst, runs.items[i].detection);
        free(runs.items[i].state);
    }
    free(runs.items);
    return worst;
}

SpotDetection spot_array_run_test(SpotArray *array, const SpotMarch *test) {
    SpotContents contents = SPOT_POWER_UP;
    Runs runs = {0};
    add_run(&runs, array, SPOT_MISSED);
    for (size_t i = 0; i < test->element_count; i++) {
        const SpotMarchElement *element = &test->elements[i];
        Runs next = {0};
        for (size_t j = 0; j < runs.count; j++) {
            for (int turn = element->order == SPOT_ORDER_ANY ? 2 : 1; turn > 0; turn--) {
                bool descending = turn == 2 || element->order == SPOT_ORDER_DOWN;
                memcpy(array->state, runs.items[j].state, array->state_size);
                SpotDetection found = spot_array_run_element(array, element, descending, contents);
                add_run(&next, array, spot_detection_best(runs.items[j].detection, found));
            }
        }
        end_runs(runs);
        runs = next;
        contents = spot_contents_after(contents, element);
    }
    return end_runs(runs);
}

static unsigned own_cells(const SpotMarchFault *fault) {
    return spot_fault_is_local(fault) ? spot_fault_shape(fault).cells : 0;
}

unsigned spot_fault_initial_count(const SpotMarchFault *fault) {
    return 1U << own_cells(fault);
}

void spot_injection_power_up(const SpotInjection *injection, unsigned initial, SpotArray *array) {
    spot_array_fill(array, SPOT_UNKNOWN);
    for (unsigned i = own_cells(injection->fault); i-- > 0;) {
        spot_array_set(array, injection->placement.cells[i], (SpotValue)((initial >> i) & 1U));
    }
    spot_array_rest(array, false);
}

SpotDetection spot_plain_simulate_at(const SpotMarch *test, const SpotMemory *memory,
                                     const SpotInjection *injection) {
    SpotArray array = spot_array_new(memory, spot_injection_hooks(injection));
    SpotDetection worst = SPOT_CAUGHT;
    for (unsigned i = spot_fault_initial_count(injection->fault); i-- > 0;) {
        spot_injection_power_up(injection, i, &array);
        worst = spot_detection_worst(worst, spot_array_run_test(&array, test));
    }
    spot_array_free(&array);
    return worst;
}

SpotCoverage spot_plain_simulate(const SpotMarch *test, const SpotMemory *memory,
                                 const SpotMarchFault *fault) {
    size_t count = 0;
    SpotPlacement *placements = spot_fault_placements(fault, memory, &count);
    SpotDetection start = count > 0 ? SPOT_CAUGHT : SPOT_MISSED;
    SpotCoverage coverage = {{start, start}};
    for (size_t i = 0; i < count; i++) {
        SpotInjection injection = {fault, placements[i]};
        SpotDetection *side =
            &coverage.sides[spot_placement_side(fault, memory, placements[i].cells)];
        if (*side != SPOT_MISSED) {
            *side = spot_detection_worst(*side, spot_plain_simulate_at(test, memory, &injection));
        }
    }
    if (!spot_fault_has_sides(fault)) {
        coverage.sides[SPOT_ABOVE] = coverage.sides[SPOT_BELOW];
    }
    free(placements);
    return coverage;
}
