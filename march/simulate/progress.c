/* The runs that a test has not caught yet, and moving them through an element. */
#include "march/simulate/sites.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

/* One state of one site. A site has several while initial contents or directions still matter. */
typedef struct {
    uint32_t site;
    uint32_t detection; /* SpotDetection, below SPOT_CAUGHT */
    size_t state;       /* where its bytes begin */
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

static void add_run(SpotProgress *progress, uint32_t site, SpotDetection detection,
                    const uint8_t *state, size_t size) {
    if (detection == SPOT_CAUGHT) {
        return;
    }
    for (size_t i = progress->run_count; i > 0 && progress->runs[i - 1].site == site; i--) {
        SiteRun *run = &progress->runs[i - 1];
        if (memcmp(progress->states + run->state, state, size) == 0) {
            run->detection = spot_detection_worst((SpotDetection)run->detection, detection);
            return;
        }
    }
    reserve(progress, progress->run_count + 1, progress->state_bytes + size);
    progress->runs[progress->run_count++] = (SiteRun){site, detection, progress->state_bytes};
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
        add_run(progress, index, SPOT_MISSED, array->state, array->state_size);
        return;
    }
    for (unsigned initial = 0; initial < 1U << site->cell_count; initial++) {
        SpotCellStates states = {0};
        for (size_t i = 0; i < site->cell_count; i++) {
            states.cells[i] = (initial >> i) & 1U;
        }
        spot_linked_rest(&progress->simulator->faults->items[site->fault].linked, false, &states);
        add_run(progress, index, SPOT_MISSED, states.cells, sizeof states.cells);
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

void spot_progress_copy(const SpotProgress *from, SpotProgress *to) {
    assert(from != to && from->simulator == to->simulator);
    reserve(to, from->run_count, from->state_bytes);
    memcpy(to->runs, from->runs, from->run_count * sizeof(SiteRun));
    memcpy(to->states, from->states, from->state_bytes);
    to->run_count = from->run_count;
    to->state_bytes = from->state_bytes;
    to->contents = from->contents;
}

static void step_run(const SpotProgress *from, const SiteRun *run, const SpotLocalElement *element,
                     bool descending, SpotProgress *to) {
    const SpotFaultSite *site = &from->simulator->sites[run->site];
    SpotDetection so_far = (SpotDetection)run->detection;
    if (site->layout) {
        SpotCellStates states = {0};
        memcpy(states.cells, from->states + run->state, sizeof states.cells);
        SpotDetection found = spot_local_run(&from->simulator->faults->items[site->fault], site,
                                             element, descending, &states);
        add_run(to, run->site, spot_detection_best(so_far, found), states.cells,
                sizeof states.cells);
    } else {
        SpotArray *array = array_for(to, site);
        memcpy(array->state, from->states + run->state, array->state_size);
        SpotDetection found =
            spot_array_run_element(array, element->element, descending, element->before);
        add_run(to, run->site, spot_detection_best(so_far, found), array->state, array->state_size);
    }
}

void spot_progress_step(const SpotProgress *from, const SpotMarchElement *element,
                        SpotProgress *to) {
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
        step_run(from, &from->runs[i], &local, element->order == SPOT_ORDER_DOWN, to);
        if (element->order == SPOT_ORDER_ANY) {
            step_run(from, &from->runs[i], &local, true, to);
        }
    }
}

void spot_progress_run(SpotProgress *progress, const SpotMarchElement *elements, size_t count) {
    SpotProgress spare = {.simulator = progress->simulator};
    reserve(&spare, 0, 0);
    for (size_t i = 0; i < count; i++) {
        spot_progress_step(progress, &elements[i], &spare);
        SpotProgress old = *progress;
        *progress = spare;
        spare = old;
    }
    release(&spare);
}

SpotContents spot_progress_contents(const SpotProgress *progress) {
    return progress->contents;
}

size_t spot_progress_open_sites(const SpotProgress *progress, SpotDetection level) {
    size_t count = 0;
    uint32_t counted = UINT32_MAX;
    for (size_t i = 0; i < progress->run_count; i++) {
        if (progress->runs[i].detection < level && progress->runs[i].site != counted) {
            counted = progress->runs[i].site;
            count++;
        }
    }
    return count;
}

static uint64_t mix(uint64_t hash, uint64_t value) {
    hash = (hash + value + 1) * 0x9E3779B97F4A7C15U;
    return hash ^ (hash >> 29U);
}

/* A sum over the runs, because their order within a site means nothing. */
uint64_t spot_progress_hash(const SpotProgress *progress) {
    uint64_t sum = mix(mix(0, progress->contents.value), progress->contents.background);
    for (size_t i = 0; i < progress->run_count; i++) {
        const SiteRun *run = &progress->runs[i];
        size_t end = i + 1 < progress->run_count ? run[1].state : progress->state_bytes;
        uint64_t hash = mix(mix(0, run->site), run->detection);
        for (size_t at = run->state; at < end; at++) {
            hash = mix(hash, progress->states[at]);
        }
        sum += hash;
    }
    return sum;
}

void spot_progress_coverage(const SpotProgress *progress, SpotCoverage *coverages) {
    const SpotSimulator *simulator = progress->simulator;
    for (size_t i = 0; i < simulator->faults->count; i++) {
        SpotDetection start = simulator->has_sites[i] ? SPOT_CAUGHT : SPOT_MISSED;
        coverages[i] = (SpotCoverage){{start, start}};
    }
    for (size_t i = 0; i < progress->run_count; i++) {
        const SpotFaultSite *site = &simulator->sites[progress->runs[i].site];
        SpotDetection *sides = coverages[site->fault].sides;
        sides[site->side] =
            spot_detection_worst(sides[site->side], (SpotDetection)progress->runs[i].detection);
        if (site->cell_count < 2) {
            sides[SPOT_ABOVE] = sides[SPOT_BELOW];
        }
    }
}

bool spot_progress_witness(const SpotProgress *progress, size_t fault, SpotSide side,
                           SpotMemory *memory, SpotPlacement *placement) {
    const SpotSimulator *simulator = progress->simulator;
    const SpotFaultSite *witness = NULL;
    uint32_t worst = SPOT_CAUGHT;
    for (size_t i = 0; i < simulator->site_count && !witness; i++) {
        const SpotFaultSite *site = &simulator->sites[i];
        witness = site->fault == fault && site->side == side ? site : NULL;
    }
    for (size_t i = 0; i < progress->run_count; i++) {
        const SpotFaultSite *site = &simulator->sites[progress->runs[i].site];
        if (site->fault == fault && site->side == side && progress->runs[i].detection < worst) {
            worst = progress->runs[i].detection;
            witness = site;
        }
    }
    if (witness) {
        *memory = *witness->memory;
        *placement = witness->placement;
    }
    return witness != NULL;
}
