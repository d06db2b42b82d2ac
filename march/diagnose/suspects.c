#include "march/diagnose/suspects.h"

#include "march/diagnose/stations.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_REMEMBERED_BYTES = 32 << 20, MOST_SIEVED_CELLS = 32 };

/* The blocks that run on the same kinds of axis. */
typedef struct {
    const SpotAxes *axes[2];
    SpotSuspects entries; /* each member of each, with all its bands */
} Shape;

typedef struct {
    size_t first, end;
} FitRange;

/* What no log changes of one of a shape's entries on two axes. It is found when it is needed. */
typedef struct {
    SpotBatchValue *could;        /* from spot_trial_foresee */
    SpotBandMask asked, detected; /* of spot_trial_detected */
} Prospect;

typedef struct {
    Prospect *items;
    size_t count;
} Prospects;

/* Most places of most sites look like one that has been tried: the same *layout* (a shape on two
 * axes) and evidence. */
typedef struct {
    SpotInterner layouts;
    Prospects *prospects; /* for each layout */
    SpotInterner keys;
    FitRange *ranges; /* in `fits`, for each key */
    SpotSuspects fits;
    size_t bytes;
} TrialMemo;

struct SpotSearch {
    const SpotBandSimulator *simulator;
    const SpotTestReads *reads;
    const SpotArraySide *sides;
    SpotLogEnd end;
    Shape *shapes;
    size_t shape_count;
    SpotProfiler profiler;
    SpotEvidence evidence;
    SpotTrial trial;
    TrialMemo memo;
    SpotText key;
    uint8_t *seen;
    size_t seen_capacity;
};

typedef struct {
    SpotOverlay *items;
    size_t count;
    bool is_listed;
} Overlays;

/* One run of the search. */
typedef struct {
    SpotSearch *search;
    bool is_local;
    SpotProfile profile;
    Overlays overlays[SPOT_AXIS_KINDS]; /* as the simulator's axes */
    SpotSuspects found;
} Inquiry;

static void add_to_shape(SpotSearch *search, SpotBandBlock *block) {
    size_t i = 0;
    while (i < search->shape_count && (search->shapes[i].axes[SPOT_ROWS] != block->rows ||
                                       search->shapes[i].axes[SPOT_COLUMNS] != block->columns)) {
        i++;
    }
    if (i == search->shape_count) {
        SPOT_PUSH(search->shapes, search->shape_count,
                  (Shape){.axes = {block->rows, block->columns}});
    }
    SpotSuspects *entries = &search->shapes[i].entries;
    for (size_t member = 0; member < block->member_count; member++) {
        SpotSuspect entry = {block, member, .fit.bands = spot_batch_mask(&block->batch)};
        SPOT_PUSH(entries->items, entries->count, entry);
    }
}

SpotSearch *spot_search_new(const SpotBandSimulator *simulator, const SpotTestReads *reads,
                            const SpotArraySide *sides, const SpotFailMap *map, SpotLogEnd end) {
    SpotSearch *search = spot_alloc(1, sizeof *search);
    *search = (SpotSearch){.simulator = simulator,
                           .reads = reads,
                           .sides = sides,
                           .end = end,
                           .profiler = spot_profiler_new(map, sides),
                           .evidence = {.map = map,
                                        .reads = reads,
                                        .horizon = spot_horizon_of(reads, sides, map->last_cycle)}};
    for (size_t i = 0; i < simulator->block_count; i++) {
        add_to_shape(search, &simulator->blocks[i]);
    }
    return search;
}

static void memo_free(TrialMemo *memo) {
    for (size_t i = 0; i < memo->layouts.count; i++) {
        for (size_t k = 0; k < memo->prospects[i].count; k++) {
            free(memo->prospects[i].items[k].could);
        }
        free(memo->prospects[i].items);
    }
    free(memo->prospects);
    spot_interner_free(&memo->layouts);
    spot_interner_free(&memo->keys);
    free(memo->ranges);
    free(memo->fits.items);
    *memo = (TrialMemo){0};
}

void spot_search_free(SpotSearch *search) {
    if (!search) {
        return;
    }
    for (size_t i = 0; i < search->shape_count; i++) {
        free(search->shapes[i].entries.items);
    }
    free(search->shapes);
    spot_profiler_free(&search->profiler);
    spot_evidence_free(&search->evidence);
    spot_trial_free(&search->trial);
    memo_free(&search->memo);
    spot_text_free(&search->key);
    free(search->seen);
    free(search);
}

static const Overlays *overlays_for(Inquiry *inquiry, const SpotAxes *axes) {
    const SpotSearch *search = inquiry->search;
    Overlays *overlays = &inquiry->overlays[axes - search->simulator->axes];
    if (overlays->is_listed) {
        return overlays;
    }
    SpotAxisKind kind = axes->kind;
    const SpotArraySide *side = &search->sides[kind.of_columns];
    const SpotProfileSide *failing = &inquiry->profile.sides[kind.of_columns];
    kind.reaches_all = kind.reaches_all && !(inquiry->is_local && failing->count <= 2);
    size_t count = 0;
    SPOT_AUTO_FREE SpotStation *stations = spot_stations_list(side, kind, failing, &count);
    for (size_t i = 0; i < count; i++) {
        SpotOverlay overlay;
        if (spot_overlay_make(spot_stretch_new(side, kind, axes->kind.reaches_all, stations[i]),
                              failing, &search->evidence.horizon, &overlay)) {
            SPOT_PUSH(overlays->items, overlays->count, overlay);
        } else {
            spot_overlay_free(&overlay);
        }
    }
    overlays->is_listed = true;
    return overlays;
}

static void add_axis(SpotText *key, const SpotAxis *axis) {
    size_t sizes[] = {axis->words, axis->own[0], axis->own[1], axis->line_count, axis->cut_count};
    spot_text_add_bytes(key, sizes, sizeof sizes);
    spot_text_add_bytes(key, axis->cuts, axis->cut_count * sizeof *axis->cuts);
    spot_text_add_bytes(key, axis->lines, axis->line_count * sizeof *axis->lines);
}

static size_t layout_of(SpotSearch *search, const Shape *shape) {
    TrialMemo *memo = &search->memo;
    size_t tag = (size_t)(shape - search->shapes);
    spot_text_reset(&search->key);
    spot_text_add_bytes(&search->key, &tag, sizeof tag);
    add_axis(&search->key, &search->evidence.rows->stretch.axis);
    add_axis(&search->key, &search->evidence.columns->stretch.axis);
    size_t known = memo->layouts.count;
    size_t layout = spot_interner_add(&memo->layouts, search->key.data, search->key.length);
    if (layout == known) {
        size_t count = shape->entries.count;
        SPOT_PUSH(memo->prospects, known, (Prospects){spot_alloc(count, sizeof(Prospect)), count});
        memo->bytes += search->key.length + count * sizeof(Prospect);
    }
    return layout;
}

static SpotBandMask sieve(SpotSearch *search, SpotBandProxy proxy, Prospect *prospect) {
    size_t count = search->reads->count * search->evidence.cell_count;
    if (!prospect->could) {
        size_t bytes = count * sizeof *prospect->could;
        prospect->could = memcpy(spot_alloc(1, bytes),
                                 spot_trial_foresee(&search->trial, proxy, search->reads), bytes);
        search->memo.bytes += bytes;
    }
    return spot_trial_sieve(prospect->could, search->seen, count);
}

/* A local search meets the same few layouts with much other evidence, and so is worth a sieve. */
static void try_entry(const Inquiry *inquiry, SpotSuspect entry, Prospect *prospect) {
    SpotSearch *search = inquiry->search;
    SpotBandProxy proxy = {.simulator = search->simulator,
                           .block = entry.block,
                           .member = &entry.block->members[entry.member],
                           .rows = &search->evidence.rows->stretch.axis,
                           .columns = &search->evidence.columns->stretch.axis};
    if (inquiry->is_local && search->evidence.cell_count <= MOST_SIEVED_CELLS &&
        entry.block->batch.machine.depth == 1) {
        entry.fit.bands &= sieve(search, proxy, prospect);
    }
    if (!entry.fit.bands) {
        return;
    }
    entry.fit = spot_trial_run(&search->trial, proxy, search->reads, search->seen, entry.fit.bands);
    SpotBandMask rest = entry.fit.bands & ~entry.fit.foreseen;
    if (rest & ~prospect->asked) {
        prospect->detected |= spot_trial_detected(&search->trial, proxy, search->reads->test,
                                                  rest & ~prospect->asked);
        prospect->asked |= rest;
    }
    entry.fit.detected = prospect->detected & rest;
    if (entry.fit.bands) {
        SPOT_PUSH(search->memo.fits.items, search->memo.fits.count, entry);
        search->memo.bytes += sizeof entry;
    }
}

/* What fits the evidence that has been counted. */
static FitRange fits_for(const Inquiry *inquiry, const Shape *shape, bool is_cut) {
    SpotSearch *search = inquiry->search;
    TrialMemo *memo = &search->memo;
    size_t size = search->reads->count * search->evidence.cell_count;
    if (size > search->seen_capacity) {
        search->seen_capacity = size;
        search->seen = spot_realloc(search->seen, size, 1);
    }
    if (!spot_evidence_seen(&search->evidence, is_cut, search->seen)) {
        return (FitRange){0};
    }
    size_t layout = layout_of(search, shape);
    spot_text_reset(&search->key);
    spot_text_add_bytes(&search->key, &layout, sizeof layout);
    spot_text_add_bytes(&search->key, search->seen, size);
    size_t known = memo->keys.count;
    size_t number = spot_interner_add(&memo->keys, search->key.data, search->key.length);
    if (number == known) {
        size_t first = memo->fits.count;
        for (size_t i = 0; i < shape->entries.count; i++) {
            try_entry(inquiry, shape->entries.items[i], &memo->prospects[layout].items[i]);
        }
        SPOT_PUSH(memo->ranges, known, (FitRange){first, memo->fits.count});
        memo->bytes += search->key.length;
    }
    return memo->ranges[number];
}

/* Takes the fits in `range`, less the bands that the same member has in `whole`. */
static void add_suspects(Inquiry *inquiry, FitRange range, FitRange whole, bool needs_cut) {
    const SpotSearch *search = inquiry->search;
    const SpotSuspect *fits = search->memo.fits.items;
    for (size_t i = range.first; i < range.end; i++) {
        SpotSuspect suspect = fits[i];
        suspect.stations[SPOT_ROWS] = search->evidence.rows->stretch.station;
        suspect.stations[SPOT_COLUMNS] = search->evidence.columns->stretch.station;
        suspect.needs_cut = needs_cut;
        for (size_t k = whole.first; k < whole.end; k++) {
            bool is_same = fits[k].block == suspect.block && fits[k].member == suspect.member;
            suspect.fit.bands &= is_same ? ~fits[k].fit.bands : ~(SpotBandMask)0;
        }
        /* A log that is whole has the failure that a detected band must have somewhere. */
        suspect.fit.foreseen |= needs_cut || search->end == SPOT_LOG_CUT ? 0 : suspect.fit.detected;
        suspect.fit.foreseen &= suspect.fit.bands;
        if (suspect.fit.bands) {
            SPOT_PUSH(inquiry->found.items, inquiry->found.count, suspect);
        }
    }
}

/* What fits the whole log also fits it cut, so most places are done with after one trial. */
static void try_place(Inquiry *inquiry, const Shape *shape, const SpotOverlay *rows,
                      const SpotOverlay *columns) {
    SpotSearch *search = inquiry->search;
    if (search->memo.bytes > MOST_REMEMBERED_BYTES) {
        memo_free(&search->memo);
    }
    spot_evidence_count(&search->evidence, &inquiry->profile, rows, columns);
    FitRange first = fits_for(inquiry, shape, search->end != SPOT_LOG_WHOLE);
    if (search->end != SPOT_LOG_UNSURE) {
        add_suspects(inquiry, first, (FitRange){0}, false);
    } else if (first.first < first.end) {
        FitRange whole = fits_for(inquiry, shape, false);
        add_suspects(inquiry, whole, (FitRange){0}, false);
        add_suspects(inquiry, first, whole, true);
    }
}

/* A side on which the defect must own the failing lines rules most shapes out at once. */
static void try_places(Inquiry *inquiry, const Shape *shape) {
    const SpotProfileSide *sides = inquiry->profile.sides;
    size_t first = sides[SPOT_COLUMNS].count > 2 ? !shape->axes[SPOT_COLUMNS]->kind.reaches_all
                                                 : sides[SPOT_ROWS].count > 2;
    if (overlays_for(inquiry, shape->axes[first])->count == 0) {
        return;
    }
    const Overlays *rows = overlays_for(inquiry, shape->axes[SPOT_ROWS]);
    const Overlays *columns = overlays_for(inquiry, shape->axes[SPOT_COLUMNS]);
    for (size_t i = 0; i < rows->count * columns->count; i++) {
        try_place(inquiry, shape, &rows->items[i / columns->count],
                  &columns->items[i % columns->count]);
    }
}

SpotSuspects spot_search_run(SpotSearch *search, const SpotFailingCell *cells, size_t count,
                             bool is_local) {
    Inquiry inquiry = {.search = search, .is_local = is_local};
    bool is_regular = spot_profile_make(&search->profiler, cells, count, &inquiry.profile);
    for (size_t i = 0; is_regular && i < search->shape_count; i++) {
        try_places(&inquiry, &search->shapes[i]);
    }
    for (Overlays *list = inquiry.overlays; list < inquiry.overlays + SPOT_AXIS_KINDS; list++) {
        for (size_t i = 0; i < list->count; i++) {
            spot_overlay_free(&list->items[i]);
        }
        free(list->items);
    }
    spot_profile_free(&inquiry.profile);
    return inquiry.found;
}
