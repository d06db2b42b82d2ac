#include "march/memory/run.h"

#include <stdlib.h>
#include <string.h>

static SpotVerdict run_cycle(SpotArray *array, const SpotWalk *walk, const SpotRunLog *log) {
    SpotReadWord reads[SPOT_MARCH_PORTS];
    SpotVerdict best = SPOT_ESCAPED;
    if (spot_walk_is_delay(walk)) {
        array->delay_seconds = walk->element->delay_seconds;
        spot_array_rest(array, true);
        memset(reads, 0, sizeof reads);
    } else if (log && log->is_at_pins) {
        SpotAccess blind[SPOT_MARCH_PORTS];
        for (size_t port = 0; port < array->memory.ports; port++) {
            blind[port] = walk->accesses[port];
            blind[port].compared = false;
        }
        spot_array_step(array, blind, reads);
    } else {
        spot_array_step(array, walk->accesses, reads);
    }
    if (log && log->sensitized && array->sensitized) {
        log->sensitized(log->context, walk);
    }
    for (size_t port = 0; port < array->memory.ports; port++) {
        const SpotAccess *access = &walk->accesses[port];
        SpotVerdict verdict =
            access->compared ? spot_read_verdict(access, reads[port]) : SPOT_ESCAPED;
        if (log && verdict != SPOT_ESCAPED) {
            uint64_t address = spot_memory_address(&array->memory, access->word);
            SpotFailingRead read = {walk->number, port,        address,
                                    access->data, reads[port], verdict};
            log->failed(log->context, walk, &read);
        }
        best = spot_verdict_best(best, verdict);
    }
    return best;
}

SpotVerdict spot_array_run(SpotArray *array, SpotWalk walk, const SpotRunLog *log) {
    assert(walk.memory->ports == array->memory.ports);
    SpotVerdict best = SPOT_ESCAPED;
    while ((log || best != SPOT_DETECTED) && spot_walk_next(&walk)) {
        best = spot_verdict_best(best, run_cycle(array, &walk, log));
        if (log && log->progressed && walk.number % 1024 == 0) {
            log->progressed(log->context, &walk);
        }
        if (walk.ends_element && !spot_walk_is_delay(&walk) && !(log && log->is_at_pins)) {
            spot_array_rest(array, false);
        }
    }
    return best;
}

/* A state that a run has reached without being detected. */
typedef struct {
    uint8_t *state;
    bool unresolved;
    SpotVerdict reads;
} OpenRun;

typedef struct {
    OpenRun *items;
    size_t count;
} OpenRuns;

static void add_run(OpenRuns *runs, const SpotArray *array, SpotVerdict reads) {
    if (reads == SPOT_DETECTED) {
        return;
    }
    for (size_t i = 0; i < runs->count; i++) {
        OpenRun *old = &runs->items[i];
        if (old->unresolved == array->unresolved &&
            memcmp(old->state, array->state, array->state_size) == 0) {
            old->reads = spot_verdict_worst(old->reads, reads);
            return;
        }
    }
    OpenRun run = {spot_alloc(array->state_size, 1), array->unresolved, reads};
    memcpy(run.state, array->state, array->state_size);
    SPOT_PUSH(runs->items, runs->count, run);
}

/* Releases the runs, and gives the worst of them. */
static SpotVerdict end_runs(OpenRuns runs) {
    SpotVerdict worst = SPOT_DETECTED;
    for (size_t i = 0; i < runs.count; i++) {
        OpenRun run = runs.items[i];
        worst = spot_verdict_worst(worst, spot_verdict_of_run(run.reads, run.unresolved));
        free(run.state);
    }
    free(runs.items);
    return worst;
}

SpotVerdict spot_array_run_test(SpotArray *array, const SpotMarch *test) {
    SpotContents contents = SPOT_POWER_UP;
    OpenRuns runs = {0};
    add_run(&runs, array, SPOT_ESCAPED);
    for (size_t i = 0; i < test->element_count; i++) {
        const SpotMarchElement *element = &test->elements[i];
        OpenRuns next = {0};
        for (size_t j = 0; j < runs.count; j++) {
            for (size_t direction = 0; direction < spot_element_directions(element); direction++) {
                memcpy(array->state, runs.items[j].state, array->state_size);
                array->unresolved = runs.items[j].unresolved;
                SpotWalk walk = spot_walk_element(&array->memory, element, direction, contents);
                add_run(&next, array,
                        spot_verdict_best(runs.items[j].reads, spot_array_run(array, walk, NULL)));
            }
        }
        end_runs(runs);
        runs = next;
        contents = spot_contents_after(contents, element);
    }
    return end_runs(runs);
}
