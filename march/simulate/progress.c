/* The runs that a test has not caught yet, and moving them through an element. */
#include "march/simulate/sites.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

/* One state of one site. A site has several while initial contents or directions still matter. */
typedef struct {
    uint32_t site;
    uint32_t verdict; /* SpotVerdict, below SPOT_DETECTED */
    size_t state;     /* where its bytes begin */
} SiteRun;

struct SpotProgress {
    const SpotSimulator *simulator;
    SpotContents contents;
    SiteRun *runs; /* in the order of their sites */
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
    progress->runs = with_room(progress->runs, &progress->run_capacity, runs, sizeof(SiteRun));
    progress->states = with_room(progress->states, &progress->state_capacity, state_bytes, 1);
}

static void add_run(SpotProgress *progress, uint32_t site, SpotVerdict verdict,
                    const uint8_t *state, size_t size) {
    if (verdict == SPOT_DETECTED) {
        return;
    }
    for (size_t i = progress->run_count; i > 0 && progress->runs[i - 1].site == site; i--) {
        SiteRun *run = &progress->runs[i - 1];
        if (memcmp(progress->states + run->state, state, size) == 0) {
            run->verdict = spot_verdict_worst((SpotVerdict)run->verdict, verdict);
            return;
        }
    }
    reserve(progress, progress->run_count + 1, progress->state_bytes + size);
    progress->runs[progress->run_count++] = (SiteRun){site, verdict, progress->state_bytes};
    memcpy(progress->states + progress->state_bytes, state, size);
    progress->state_bytes += size;
}

/* The progress's working array, with the wide site's fault in it. */
static SpotArray *array_for(SpotProgress *progress, const SpotFaultSite *site) {
    const SpotSimulator *simulator = progress->simulator;
    SpotArray *array = &progress->arrays[site->memory - simulator->wide_memories];
    progress->injection = (SpotInjection){&simulator->faults->items[site->fault], site->placement};
    if (!array->state) {
        *array = spot_array_new(site->memory, spot_injection_hooks(&progress->injection));
    }
    array->hooks.context = &progress->injection;
    return array;
}

static void power_up(SpotProgress *progress, uint32_t index) {
    const SpotFaultSite *site = &progress->simulator->sites[index];
    if (!site->layout) {
        SpotArray *array = array_for(progress, site);
        spot_injection_power_up(&progress->injection, 0, array);
        add_run(progress, index, SPOT_ESCAPED, array->state, array->state_size);
        return;
    }
    for (unsigned initial = 0; initial < 1U << site->cell_count; initial++) {
        SpotCellStates states = {0};
        for (size_t i = 0; i < site->cell_count; i++) {
            states.cells[i] = (initial >> i) & 1U;
        }
        spot_linked_rest(&progress->simulator->faults->items[site->fault].linked, false, &states);
        add_run(progress, index, SPOT_ESCAPED, states.cells, sizeof states.cells);
    }
}

SpotProgress *spot_progress_of_sites(const SpotSimulator *simulator, size_t first, size_t count) {
    SpotProgress *progress = spot_alloc(1, sizeof *progress);
    progress->simulator = simulator;
    progress->contents = SPOT_POWER_UP;
    reserve(progress, 0, 0);
    for (size_t i = first; i < first + count && i < simulator->site_count; i++) {
        power_up(progress, (uint32_t)i);
    }
    return progress;
}

SpotProgress *spot_progress_new(const SpotSimulator *simulator) {
    return spot_progress_of_sites(simulator, 0, simulator->site_count);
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

static void step_run(const SpotProgress *from, const SiteRun *run, const SpotLocalElement *element,
                     size_t direction, SpotProgress *to) {
    const SpotFaultSite *site = &from->simulator->sites[run->site];
    SpotVerdict so_far = (SpotVerdict)run->verdict;
    if (site->layout) {
        SpotCellStates states = {0};
        memcpy(states.cells, from->states + run->state, sizeof states.cells);
        SpotVerdict found =
            spot_local_run(&from->simulator->faults->items[site->fault], site, element,
                           spot_element_descends(element->element, direction), &states);
        add_run(to, run->site, spot_verdict_best(so_far, found), states.cells, sizeof states.cells);
    } else {
        SpotArray *array = array_for(to, site);
        memcpy(array->state, from->states + run->state, array->state_size);
        SpotWalk walk =
            spot_walk_element(&array->memory, element->element, direction, element->before);
        SpotVerdict found = spot_array_run(array, walk, NULL);
        add_run(to, run->site, spot_verdict_best(so_far, found), array->state, array->state_size);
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
        SpotVerdict start = simulator->has_sites[i] ? SPOT_DETECTED : SPOT_ESCAPED;
        coverages[i] = (SpotCoverage){{start, start}};
    }
    for (size_t i = 0; i < progress->run_count; i++) {
        const SpotFaultSite *site = &simulator->sites[progress->runs[i].site];
        SpotVerdict *sides = coverages[site->fault].sides;
        sides[site->side] =
            spot_verdict_worst(sides[site->side], (SpotVerdict)progress->runs[i].verdict);
        if (site->cell_count < 2) {
            sides[SPOT_ABOVE] = sides[SPOT_BELOW];
        }
    }
}

bool spot_progress_witness(const SpotProgress *progress, size_t fault, SpotSide side,
                           SpotMemory *memory, SpotPlacement *placement) {
    const SpotSimulator *simulator = progress->simulator;
    const SpotFaultSite *witness = NULL;
    uint32_t worst = SPOT_DETECTED;
    for (size_t i = 0; i < simulator->site_count && !witness; i++) {
        const SpotFaultSite *site = &simulator->sites[i];
        witness = site->fault == fault && site->side == side ? site : NULL;
    }
    for (size_t i = 0; i < progress->run_count; i++) {
        const SpotFaultSite *site = &simulator->sites[progress->runs[i].site];
        if (site->fault == fault && site->side == side && progress->runs[i].verdict < worst) {
            worst = progress->runs[i].verdict;
            witness = site;
        }
    }
    if (witness) {
        *memory = *witness->memory;
        *placement = witness->placement;
    }
    return witness != NULL;
}
