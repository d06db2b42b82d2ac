#include "march/bist/lookahead.h"

#include "base/interner.h"
#include "march/bist/run.h"

#include <stdlib.h>
#include <string.h>

enum { BENCH_STATES = 1 << SPOT_BENCH_CELLS };

/* What a view does in each band. */
typedef struct {
    SpotBandMask wrong[BENCH_STATES]; /* by the cells that hold 1 */
    SpotBandMask unresolved;
} LookaheadMasks;

typedef struct {
    size_t masks;                     /* which of them */
    uint8_t cells;                    /* the bench cells whose state matters */
    size_t indices[SPOT_BENCH_CELLS]; /* where they are in the array */
} LookaheadView;

/* The test repeats a few hundred different cycles. */
typedef struct {
    SpotBistCycle cycle;
    SpotMemory memory;
    SpotAccess accesses[SPOT_BIST_PORTS];
    bool has_views; /* for the present proxy */
    LookaheadView *views;
    size_t view_count;
} DistinctCycle;

struct SpotLookahead {
    const SpotBist *bist;
    uint8_t *good_cells;
    DistinctCycle *distinct;
    size_t distinct_count;
    size_t *distinct_of; /* for each cycle */

    const SpotBatch *batch;
    SpotInterner experiments; /* of the views met so far */
    LookaheadMasks *masks; /* the first for a view that the bench cannot show, then by experiment */
    size_t mask_count;

    const SpotInstance *instance;
    uint64_t *wrong; /* for each of the first `seen` cycles */
    size_t seen;
};

static size_t find_distinct(SpotLookahead *lookahead, const SpotBistCycle *cycle,
                            const SpotArray *array, const SpotAccess *accesses) {
    for (size_t i = 0; i < lookahead->distinct_count; i++) {
        const DistinctCycle *known = &lookahead->distinct[i];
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
                           .views =
                               spot_alloc(lookahead->bist->memory.columns, sizeof(LookaheadView))};
    SPOT_PUSH(lookahead->distinct, lookahead->distinct_count, added);
    return lookahead->distinct_count - 1;
}

SpotLookahead *spot_lookahead_new(const SpotBist *bist, const SpotBatch *batch) {
    size_t cells = spot_memory_words(&bist->memory);
    SpotLookahead *lookahead = spot_alloc(1, sizeof *lookahead);
    *lookahead = (SpotLookahead){.bist = bist,
                                 .good_cells = spot_alloc(bist->count, cells),
                                 .distinct_of = spot_alloc(bist->count, sizeof(size_t)),
                                 .batch = batch,
                                 .wrong = spot_alloc(bist->count, sizeof(uint64_t))};
    LookaheadMasks unknown;
    memset(&unknown, 0xFF, sizeof unknown);
    SPOT_PUSH(lookahead->masks, lookahead->mask_count, unknown);
    SPOT_AUTO(spot_array_free) SpotArray array = spot_bist_array(bist, (SpotArrayHooks){0});
    for (size_t i = 0; i < bist->count; i++) {
        SpotAccess accesses[SPOT_BIST_PORTS];
        SpotReadWord reads[SPOT_BIST_PORTS];
        memcpy(lookahead->good_cells + i * cells, array.state, cells);
        spot_bist_step(bist, &bist->cycles[i], &array, accesses, reads);
        lookahead->distinct_of[i] = find_distinct(lookahead, &bist->cycles[i], &array, accesses);
    }
    return lookahead;
}

void spot_lookahead_free(SpotLookahead *lookahead) {
    if (!lookahead) {
        return;
    }
    for (size_t i = 0; i < lookahead->distinct_count; i++) {
        free(lookahead->distinct[i].views);
    }
    free(lookahead->distinct);
    free(lookahead->distinct_of);
    free(lookahead->good_cells);
    spot_interner_free(&lookahead->experiments);
    free(lookahead->masks);
    free(lookahead->wrong);
    free(lookahead);
}

void spot_lookahead_aim(SpotLookahead *lookahead, const SpotInstance *instance) {
    assert(instance->machine.behaviour == lookahead->batch->machine.behaviour);
    lookahead->instance = instance;
    lookahead->seen = 0;
    for (size_t i = 0; i < lookahead->distinct_count; i++) {
        lookahead->distinct[i].has_views = false;
    }
}

const uint8_t *spot_lookahead_good_cells(const SpotLookahead *lookahead, size_t cycle) {
    return lookahead->good_cells +
           cycle * lookahead->bist->memory.rows * lookahead->bist->memory.columns;
}

static size_t masks_of(SpotLookahead *lookahead, const SpotView *view) {
    size_t number =
        1 + spot_interner_add(&lookahead->experiments, &view->experiment, sizeof view->experiment);
    if (number == lookahead->mask_count) {
        LookaheadMasks masks = {0};
        SpotStates states = spot_machine_states(&lookahead->batch->machine, view, NULL);
        for (size_t i = 0; i < states.count; i++) {
            SpotBatchOutcome outcome =
                spot_batch_outcome(lookahead->batch, view, states.items[i],
                                   spot_past_unknown(&lookahead->batch->machine, view));
            masks.wrong[spot_state_ones(states.items[i])] |= outcome.harmful;
            masks.unresolved |= outcome.unresolved;
        }
        SPOT_PUSH(lookahead->masks, lookahead->mask_count, masks);
    }
    return number;
}

static void add_view(SpotLookahead *lookahead, DistinctCycle *cycle, size_t column) {
    const SpotAccess *accesses = cycle->accesses;
    SpotView view;
    SpotViewStatus status =
        spot_instance_view(lookahead->instance, &cycle->memory, &accesses, 1, column, &view);
    if (status == SPOT_VIEW_GOOD) {
        return;
    }
    LookaheadView *added = &cycle->views[cycle->view_count++];
    *added = (LookaheadView){0};
    if (status == SPOT_VIEW_FOUND) {
        added->masks = masks_of(lookahead, &view);
        added->cells = view.experiment.cells;
        for (size_t cell = 0; cell < SPOT_BENCH_CELLS; cell++) {
            SpotPlace place = spot_view_place(&view, cell);
            added->indices[cell] =
                (size_t)place.row * lookahead->bist->memory.columns + place.column;
        }
    }
}

/* A word line carries the defect into every column. Otherwise its own columns share one view. */
static const DistinctCycle *with_views(SpotLookahead *lookahead, size_t index) {
    DistinctCycle *cycle = &lookahead->distinct[index];
    if (cycle->has_views) {
        return cycle;
    }
    const SpotFootprint *footprint = lookahead->batch->machine.footprint;
    cycle->has_views = true;
    cycle->view_count = 0;
    if (!spot_footprint_has_word_line(footprint)) {
        add_view(lookahead, cycle,
                 lookahead->instance->location.columns[!spot_footprint_has_column(footprint, 0)]);
        return cycle;
    }
    for (size_t column = 0; column < lookahead->bist->memory.columns; column++) {
        add_view(lookahead, cycle, column);
    }
    return cycle;
}

/* A "?" cell counts with both of its values. */
static uint64_t wrong_on(const SpotLookahead *lookahead, const LookaheadView *view,
                         const uint8_t *cells) {
    const LookaheadMasks *masks = &lookahead->masks[view->masks];
    unsigned ones = 0;
    unsigned open = 0;
    for (size_t cell = 0; cell < SPOT_BENCH_CELLS; cell++) {
        if (spot_bit(view->cells, cell)) {
            uint8_t value = cells[view->indices[cell]];
            open |= (unsigned)(value == SPOT_UNKNOWN) << cell;
            ones |= (unsigned)(value == !lookahead->instance->member.inverted) << cell;
        }
    }
    uint64_t wrong = masks->wrong[ones];
    for (unsigned some = open; some; some = (some - 1) & open) {
        wrong |= masks->wrong[ones | some];
    }
    return wrong;
}

static void look_further(SpotLookahead *lookahead) {
    size_t number = lookahead->seen++;
    const DistinctCycle *cycle = with_views(lookahead, lookahead->distinct_of[number]);
    lookahead->wrong[number] = 0;
    for (size_t i = 0; i < cycle->view_count; i++) {
        lookahead->wrong[number] |=
            wrong_on(lookahead, &cycle->views[i], spot_lookahead_good_cells(lookahead, number));
    }
}

size_t spot_lookahead_next(SpotLookahead *lookahead, size_t band, size_t cycle) {
    for (; cycle < lookahead->bist->count; cycle++) {
        while (lookahead->seen <= cycle) {
            look_further(lookahead);
        }
        if ((lookahead->wrong[cycle] >> band) & 1U) {
            break;
        }
    }
    return cycle;
}

bool spot_lookahead_is_resolved(SpotLookahead *lookahead, size_t band) {
    uint64_t unresolved = 0;
    for (size_t i = 0; i < lookahead->distinct_count; i++) {
        const DistinctCycle *cycle = with_views(lookahead, i);
        for (size_t j = 0; j < cycle->view_count; j++) {
            unresolved |= lookahead->masks[cycle->views[j].masks].unresolved;
        }
    }
    return !((unresolved >> band) & 1U);
}
