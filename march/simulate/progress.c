/* The runs that a test has not caught yet, and moving them through an element. */
#include "march/simulate/proxies.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

/* One state of one proxy. A proxy has several while initial contents or directions still matter. */
typedef struct {
    uint32_t proxy;
    uint32_t verdict; /* SpotVerdict, below SPOT_DETECTED */
    size_t state;     /* where its bytes begin */
} ProxyRun;

struct SpotProgress {
    const SpotSimulator *simulator;
    SpotContents contents;
    ProxyRun *runs; /* in the order of their proxies */
    size_t run_count, run_capacity;
    uint8_t *states;
    size_t state_bytes, state_capacity;

    /* Room to work in. */
    SpotLocalCycle *cycles;
    size_t cycle_capacity;
    SpotInjection injection;
    SpotArray arrays[SPOT_WIDE_KINDS];
};

static void *with_room(void *items, size_t *capacity, size_t needed, size_t size) {
    if (items && needed <= *capacity) {
        return items;
    }
    *capacity = 2 * needed + 1;
    return spot_realloc(items, *capacity, size);
}

static void reserve(SpotProgress *progress, size_t runs, size_t state_bytes) {
    progress->runs = with_room(progress->runs, &progress->run_capacity, runs, sizeof(ProxyRun));
    progress->states = with_room(progress->states, &progress->state_capacity, state_bytes, 1);
}

static void add_run(SpotProgress *progress, uint32_t proxy, SpotVerdict verdict,
                    const uint8_t *state, size_t size) {
    if (verdict == SPOT_DETECTED) {
        return;
    }
    for (size_t i = progress->run_count; i > 0 && progress->runs[i - 1].proxy == proxy; i--) {
        ProxyRun *run = &progress->runs[i - 1];
        if (memcmp(progress->states + run->state, state, size) == 0) {
            run->verdict = spot_verdict_worst((SpotVerdict)run->verdict, verdict);
            return;
        }
    }
    reserve(progress, progress->run_count + 1, progress->state_bytes + size);
    progress->runs[progress->run_count++] = (ProxyRun){proxy, verdict, progress->state_bytes};
    memcpy(progress->states + progress->state_bytes, state, size);
    progress->state_bytes += size;
}

/* The progress's working array, with the wide proxy's fault in it. */
static SpotArray *array_for(SpotProgress *progress, const SpotFaultProxy *proxy) {
    const SpotSimulator *simulator = progress->simulator;
    SpotArray *array = &progress->arrays[proxy->memory - simulator->wide_memories];
    progress->injection =
        (SpotInjection){&simulator->faults->items[proxy->fault], proxy->placement};
    if (!array->state) {
        *array = spot_array_new(proxy->memory, spot_injection_hooks(&progress->injection));
    }
    array->hooks.context = &progress->injection;
    return array;
}

static void power_up(SpotProgress *progress, uint32_t index) {
    const SpotFaultProxy *proxy = &progress->simulator->proxies[index];
    if (!proxy->layout) {
        SpotArray *array = array_for(progress, proxy);
        spot_injection_power_up(&progress->injection, 0, array);
        add_run(progress, index, SPOT_ESCAPED, array->state, array->state_size);
        return;
    }
    for (unsigned initial = 0; initial < 1U << proxy->cell_count; initial++) {
        SpotCellStates states = {0};
        for (size_t i = 0; i < proxy->cell_count; i++) {
            states.cells[i] = (initial >> i) & 1U;
        }
        spot_linked_rest(&progress->simulator->faults->items[proxy->fault].linked, false, &states);
        add_run(progress, index, SPOT_ESCAPED, states.cells, sizeof states.cells);
    }
}

SpotProgress *spot_progress_of_proxies(const SpotSimulator *simulator, size_t first, size_t count) {
    SpotProgress *progress = spot_alloc(1, sizeof *progress);
    progress->simulator = simulator;
    progress->contents = SPOT_POWER_UP;
    reserve(progress, 0, 0);
    for (size_t i = first; i < first + count && i < simulator->proxy_count; i++) {
        power_up(progress, (uint32_t)i);
    }
    return progress;
}

SpotProgress *spot_progress_new(const SpotSimulator *simulator) {
    return spot_progress_of_proxies(simulator, 0, simulator->proxy_count);
}

static void release(SpotProgress *progress) {
    for (size_t i = 0; i < SPOT_WIDE_KINDS; i++) {
        spot_array_free(&progress->arrays[i]);
    }
    free(progress->runs);
    free(progress->states);
    free(progress->cycles);
}

void spot_progress_free(SpotProgress *progress) {
    if (progress) {
        release(progress);
        free(progress);
    }
}

static void step_run(const SpotProgress *from, const ProxyRun *run, const SpotLocalElement *element,
                     size_t direction, SpotProgress *to) {
    const SpotFaultProxy *proxy = &from->simulator->proxies[run->proxy];
    SpotVerdict so_far = (SpotVerdict)run->verdict;
    if (proxy->layout) {
        SpotCellStates states = {0};
        memcpy(states.cells, from->states + run->state, sizeof states.cells);
        SpotVerdict found =
            spot_local_run(&from->simulator->faults->items[proxy->fault], proxy, element,
                           spot_element_descends(element->element, direction), &states);
        add_run(to, run->proxy, spot_verdict_best(so_far, found), states.cells,
                sizeof states.cells);
    } else {
        SpotArray *array = array_for(to, proxy);
        memcpy(array->state, from->states + run->state, array->state_size);
        SpotWalk walk =
            spot_walk_element(&array->memory, element->element, direction, element->before);
        SpotVerdict found = spot_array_run(array, walk, NULL);
        add_run(to, run->proxy, spot_verdict_best(so_far, found), array->state, array->state_size);
    }
}

/* Sets `to` to `from` followed by the element, reusing its room. */
static void step(const SpotProgress *from, const SpotMarchElement *element, SpotProgress *to) {
    const SpotSimulator *simulator = from->simulator;
    assert(from != to && simulator == to->simulator);
    assert(element->background == SPOT_SOLID ||
           ((simulator->traits.backgrounds >> element->background) & 1U));
    to->cycles =
        with_room(to->cycles, &to->cycle_capacity, element->cycle_count, sizeof *to->cycles);
    for (size_t i = 0; i < element->cycle_count; i++) {
        to->cycles[i] = spot_local_cycle(&element->cycles[i], simulator->memory.ports,
                                         simulator->traits.guards);
    }
    SpotLocalElement local = {element, to->cycles, from->contents, simulator->memory.exclusive};
    to->run_count = 0;
    to->state_bytes = 0;
    to->contents = spot_contents_after(from->contents, element);
    for (size_t i = 0; i < from->run_count; i++) {
        for (size_t direction = 0; direction < spot_element_directions(element); direction++) {
            step_run(from, &from->runs[i], &local, direction, to);
        }
    }
}

void spot_progress_run(SpotProgress *progress, const SpotMarchElement *elements, size_t count) {
    SpotProgress spare = {.simulator = progress->simulator};
    reserve(&spare, 0, 0);
    for (size_t i = 0; i < count; i++) {
        step(progress, &elements[i], &spare);
        SpotProgress old = *progress;
        *progress = spare;
        spare = old;
    }
    release(&spare);
}

void spot_progress_coverage(const SpotProgress *progress, SpotCoverage *coverages) {
    const SpotSimulator *simulator = progress->simulator;
    for (size_t i = 0; i < simulator->faults->count; i++) {
        SpotVerdict start = simulator->has_proxies[i] ? SPOT_DETECTED : SPOT_ESCAPED;
        coverages[i] = (SpotCoverage){{start, start}};
    }
    for (size_t i = 0; i < progress->run_count; i++) {
        const SpotFaultProxy *proxy = &simulator->proxies[progress->runs[i].proxy];
        SpotVerdict *sides = coverages[proxy->fault].sides;
        sides[proxy->side] =
            spot_verdict_worst(sides[proxy->side], (SpotVerdict)progress->runs[i].verdict);
        if (proxy->cell_count < 2) {
            sides[SPOT_ABOVE] = sides[SPOT_BELOW];
        }
    }
}

bool spot_progress_witness(const SpotProgress *progress, size_t fault, SpotSide side,
                           SpotMemory *memory, SpotPlacement *placement) {
    const SpotSimulator *simulator = progress->simulator;
    const SpotFaultProxy *witness = NULL;
    uint32_t worst = SPOT_DETECTED;
    for (size_t i = 0; i < simulator->proxy_count && !witness; i++) {
        const SpotFaultProxy *proxy = &simulator->proxies[i];
        witness = proxy->fault == fault && proxy->side == side ? proxy : NULL;
    }
    for (size_t i = 0; i < progress->run_count; i++) {
        const SpotFaultProxy *proxy = &simulator->proxies[progress->runs[i].proxy];
        if (proxy->fault == fault && proxy->side == side && progress->runs[i].verdict < worst) {
            worst = progress->runs[i].verdict;
            witness = proxy;
        }
    }
    if (witness) {
        *memory = *witness->memory;
        *placement = witness->placement;
    }
    return witness != NULL;
}
