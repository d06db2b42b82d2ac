#include "march/bist/screen.h"

#include "march/bist/run.h"

#include <stdlib.h>
#include <string.h>

enum { BENCH_STATES = 1 << SPOT_BENCH_CELLS };

/* Bands, for all the experiments that differ only in their initial states. */
typedef struct {
    bool is_filled;
    uint64_t wrong[BENCH_STATES];
    uint64_t unresolved;
} ScreenMasks;

typedef struct {
    const ScreenMasks *masks;
    uint8_t cells;                    /* the bench cells whose state matters */
    size_t indices[SPOT_BENCH_CELLS]; /* where they are in the array */
} ScreenView;

/* The test repeats a few hundred different cycles. */
typedef struct {
    SpotBistCycle cycle;
    SpotMemory memory;
    SpotAccess accesses[SPOT_BIST_PORTS];
    bool has_views; /* for the present site */
    ScreenView *views;
    size_t view_count;
} DistinctCycle;

struct SpotScreen {
    const SpotBist *bist;
    uint8_t *good_cells;
    DistinctCycle *distinct;
    size_t distinct_count;
    size_t *distinct_of; /* for each cycle */

    const SpotDefectBand *bands;
    size_t band_count;
    ScreenMasks *masks; /* for each result of the study */
    ScreenMasks unknown;

    SpotInstance instance;
    uint64_t *wrong; /* for each of the first `screened` cycles */
    size_t screened;
};

static size_t find_distinct(SpotScreen *screen, const SpotBistCycle *cycle, const SpotArray *array,
                            const SpotAccess *accesses) {
    for (size_t i = 0; i < screen->distinct_count; i++) {
        const DistinctCycle *known = &screen->distinct[i];
        bool is_same = known->cycle.op == cycle->op;
        for (size_t port = 0; port < SPOT_BIST_PORTS; port++) {
            is_same = is_same && known->accesses[port].data == accesses[port].data &&
                      spot_place_equal(known->accesses[port].word, accesses[port].word);
        }
        if (is_same) {
            return i;
        }
    }
    DistinctCycle added = {.cycle = *cycle,
                           .memory = array->memory,
                           .accesses = {accesses[0], accesses[1]},
                           .views = spot_alloc(screen->bist->memory.columns, sizeof(ScreenView))};
    SPOT_PUSH(screen->distinct, screen->distinct_count, added);
    return screen->distinct_count - 1;
}

SpotScreen *spot_screen_new(const SpotBist *bist, const SpotCatalog *catalog) {
    size_t cells = spot_memory_words(&bist->memory);
    SpotScreen *screen = spot_alloc(1, sizeof *screen);
    *screen = (SpotScreen){.bist = bist,
                           .good_cells = spot_alloc(bist->count, cells),
                           .distinct_of = spot_alloc(bist->count, sizeof(size_t)),
                           .instance = {.catalog = catalog},
                           .wrong = spot_alloc(bist->count, sizeof(uint64_t))};
    memset(screen->unknown.wrong, 0xFF, sizeof screen->unknown.wrong);
    screen->unknown.unresolved = UINT64_MAX;
    SpotArray array = spot_bist_array(bist, (SpotArrayHooks){0});
    for (size_t i = 0; i < bist->count; i++) {
        SpotAccess accesses[SPOT_BIST_PORTS];
        SpotReadWord reads[SPOT_BIST_PORTS];
        memcpy(screen->good_cells + i * cells, array.state, cells);
        spot_bist_step(bist, &bist->cycles[i], &array, accesses, reads);
        screen->distinct_of[i] = find_distinct(screen, &bist->cycles[i], &array, accesses);
    }
    spot_array_free(&array);
    return screen;
}

void spot_screen_free(SpotScreen *screen) {
    if (!screen) {
        return;
    }
    for (size_t i = 0; i < screen->distinct_count; i++) {
        free(screen->distinct[i].views);
    }
    free(screen->distinct);
    free(screen->distinct_of);
    free(screen->good_cells);
    free(screen->masks);
    free(screen->wrong);
    free(screen);
}

void spot_screen_set_bands(SpotScreen *screen, const SpotDefectBand *bands, size_t count) {
    screen->bands = bands;
    screen->band_count = count;
    screen->instance.study = bands->study;
    free(screen->masks);
    screen->masks = spot_alloc(bands->study->behaviour.count, sizeof *screen->masks);
}

void spot_screen_set_site(SpotScreen *screen, SpotMember member, SpotLocation location) {
    screen->instance.member = member;
    screen->instance.location = location;
    screen->screened = 0;
    for (size_t i = 0; i < screen->distinct_count; i++) {
        screen->distinct[i].has_views = false;
    }
}

const uint8_t *spot_screen_good_cells(const SpotScreen *screen, size_t cycle) {
    return screen->good_cells + cycle * screen->bist->memory.rows * screen->bist->memory.columns;
}

static const SpotFootprint *footprint_of(const SpotScreen *screen) {
    return spot_study_footprint(screen->instance.catalog, screen->instance.study);
}

static void add_outcomes(const SpotScreen *screen, const SpotExperiment *experiment,
                         ScreenMasks *masks) {
    const SpotResult *result = spot_behaviour_find(&screen->instance.study->behaviour, experiment);
    SpotOutcome good = spot_experiment_expected(&screen->instance.catalog->ports, experiment);
    for (size_t i = 0; i < screen->band_count; i++) {
        const SpotOutcome *outcome = result ? spot_result_at(result, screen->bands[i].first) : NULL;
        masks->unresolved |= (uint64_t)(!outcome || outcome->unresolved) << i;
        masks->wrong[experiment->states] |=
            (uint64_t)(!outcome || !spot_outcome_equal(outcome, &good)) << i;
    }
}

static const ScreenMasks *masks_of(SpotScreen *screen, SpotExperiment experiment) {
    const SpotBehaviour *behaviour = &screen->instance.study->behaviour;
    bool floats = footprint_of(screen)->floats;
    experiment.floating = floats ? SPOT_FLOAT_LOW : SPOT_FLOAT_NONE;
    const SpotResult *first = spot_behaviour_find(behaviour, &experiment);
    if (!first) {
        return &screen->unknown;
    }
    ScreenMasks *masks = &screen->masks[first - behaviour->results];
    for (unsigned i = 0; !masks->is_filled && i < (floats ? 2U : 1U) * BENCH_STATES; i++) {
        experiment.states = (uint8_t)(i % BENCH_STATES);
        experiment.floating = i < BENCH_STATES ? experiment.floating : SPOT_FLOAT_HIGH;
        if ((experiment.states & ~experiment.cells) == 0) {
            add_outcomes(screen, &experiment, masks);
        }
    }
    masks->is_filled = true;
    return masks;
}

static void add_view(SpotScreen *screen, DistinctCycle *cycle, size_t column) {
    const SpotAccess *accesses = cycle->accesses;
    SpotView view;
    SpotViewStatus status =
        spot_instance_view(&screen->instance, &cycle->memory, &accesses, 1, column, &view);
    if (status == SPOT_VIEW_GOOD) {
        return;
    }
    ScreenView *added = &cycle->views[cycle->view_count++];
    *added = (ScreenView){.masks = &screen->unknown};
    if (status == SPOT_VIEW_FOUND) {
        added->masks = masks_of(screen, view.experiment);
        added->cells = view.experiment.cells;
        for (size_t cell = 0; cell < SPOT_BENCH_CELLS; cell++) {
            SpotPlace place = spot_view_place(&view, cell);
            added->indices[cell] = (size_t)place.row * screen->bist->memory.columns + place.column;
        }
    }
}

/* A word line carries the defect into every column. Otherwise its own columns share one view. */
static const DistinctCycle *with_views(SpotScreen *screen, size_t index) {
    DistinctCycle *cycle = &screen->distinct[index];
    if (cycle->has_views) {
        return cycle;
    }
    const SpotFootprint *footprint = footprint_of(screen);
    cycle->has_views = true;
    cycle->view_count = 0;
    if (!spot_footprint_has_word_line(footprint)) {
        add_view(screen, cycle,
                 screen->instance.location.columns[!spot_footprint_has_column(footprint, 0)]);
        return cycle;
    }
    for (size_t column = 0; column < screen->bist->memory.columns; column++) {
        add_view(screen, cycle, column);
    }
    return cycle;
}

/* A "?" cell counts with both of its values. */
static uint64_t wrong_on(const ScreenView *view, const uint8_t *cells, bool inverted) {
    unsigned ones = 0;
    unsigned open = 0;
    for (size_t cell = 0; cell < SPOT_BENCH_CELLS; cell++) {
        if (spot_bit(view->cells, cell)) {
            uint8_t value = cells[view->indices[cell]];
            open |= (unsigned)(value == SPOT_UNKNOWN) << cell;
            ones |= (unsigned)(value == !inverted) << cell;
        }
    }
    uint64_t wrong = view->masks->wrong[ones];
    for (unsigned some = open; some; some = (some - 1) & open) {
        wrong |= view->masks->wrong[ones | some];
    }
    return wrong;
}

static void screen_one_more(SpotScreen *screen) {
    size_t number = screen->screened++;
    const DistinctCycle *cycle = with_views(screen, screen->distinct_of[number]);
    screen->wrong[number] = 0;
    for (size_t i = 0; i < cycle->view_count; i++) {
        screen->wrong[number] |= wrong_on(&cycle->views[i], spot_screen_good_cells(screen, number),
                                          screen->instance.member.inverted);
    }
}

size_t spot_screen_next(SpotScreen *screen, size_t band, size_t cycle) {
    for (; cycle < screen->bist->count; cycle++) {
        while (screen->screened <= cycle) {
            screen_one_more(screen);
        }
        if ((screen->wrong[cycle] >> band) & 1U) {
            break;
        }
    }
    return cycle;
}

bool spot_screen_is_resolved(SpotScreen *screen, size_t band) {
    uint64_t unresolved = 0;
    for (size_t i = 0; i < screen->distinct_count; i++) {
        const DistinctCycle *cycle = with_views(screen, i);
        for (size_t j = 0; j < cycle->view_count; j++) {
            unresolved |= cycle->views[j].masks->unresolved;
        }
    }
    return !((unresolved >> band) & 1U);
}
