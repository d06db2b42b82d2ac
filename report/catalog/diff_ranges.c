/* Matching the ranges of one primitive, and saying how far they moved. */
#include "report/catalog/diff.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const char *const change_names[SPOT_CHANGE_KIND_COUNT] = {"gained", "lost", "moved",
                                                                 "range gained", "range lost"};

static const SpotOhmRange no_range = {NAN, NAN};

/* NAN where a boundary leaves or reaches an end of the sweep. */
static double percent(double from, double to) {
    if (from == to) {
        return 0;
    }
    return from > 0 && to > 0 && isfinite(from) && isfinite(to) ? 100 * (to / from - 1) : NAN;
}

static double decades(double ohms) {
    return log10(fmin(fmax(ohms, 1e-3), 1e13));
}

/* How far, in decades, the range is from the most similar of the others. */
static double loneliness(SpotOhmRange range, const SpotOhmRanges *others) {
    double least = INFINITY;
    for (size_t i = 0; i < others->count; i++) {
        least = fmin(least, fabs(decades(range.min_ohms) - decades(others->items[i].min_ohms)) +
                                fabs(decades(range.max_ohms) - decades(others->items[i].max_ohms)));
    }
    return least;
}

static void add_change(SpotDiff *diff, const SpotChange *like, SpotChangeKind kind, SpotOhmRange a,
                       SpotOhmRange b) {
    SPOT_PUSH(diff->changes, diff->count,
              (SpotChange){kind,
                           spot_strdup(like->defect),
                           spot_strdup(like->corner),
                           spot_strdup(like->fp),
                           spot_strdup(like->model),
                           {a, b}});
}

static void add_one_sided(SpotDiff *diff, const SpotChange *change, const SpotOhmRanges *ranges) {
    bool is_gain = change->kind == SPOT_CHANGE_GAINED;
    for (size_t i = 0; i == 0 || i < ranges->count; i++) {
        SpotOhmRange range = i < ranges->count ? ranges->items[i] : no_range;
        add_change(diff, change, change->kind, is_gain ? no_range : range,
                   is_gain ? range : no_range);
    }
}

/* Reports and removes the loneliest of one side's ranges, until it has no more than the other. */
static void add_surplus(SpotDiff *diff, const SpotChange *change, SpotOhmRanges ranges[2],
                        bool is_gain) {
    SpotOhmRanges *own = &ranges[is_gain];
    const SpotOhmRanges *others = &ranges[!is_gain];
    SPOT_AUTO_FREE double *distances = spot_alloc(own->count, sizeof *distances);
    for (size_t i = 0; own->count > others->count && i < own->count; i++) {
        distances[i] = loneliness(own->items[i], others);
    }
    while (own->count > others->count && others->count > 0) {
        size_t at = 0;
        for (size_t i = 1; i < own->count; i++) {
            at = distances[i] > distances[at] ? i : at;
        }
        add_change(diff, change, is_gain ? SPOT_CHANGE_RANGE_GAINED : SPOT_CHANGE_RANGE_LOST,
                   is_gain ? no_range : own->items[at], is_gain ? own->items[at] : no_range);
        size_t moved = --own->count - at;
        memmove(own->items + at, own->items + at + 1, moved * sizeof *own->items);
        memmove(distances + at, distances + at + 1, moved * sizeof *distances);
    }
}

void spot_diff_add_ranges(SpotDiff *diff, const SpotChange *change, SpotOhmRanges ranges[2],
                          double ignored_percent) {
    if (change->kind != SPOT_CHANGE_MOVED) {
        add_one_sided(diff, change, &ranges[change->kind == SPOT_CHANGE_GAINED]);
        return;
    }
    SpotOhmRanges *a = &ranges[0];
    SpotOhmRanges *b = &ranges[1];
    size_t before = diff->count;
    add_surplus(diff, change, ranges, false);
    add_surplus(diff, change, ranges, true);
    /* An imported range has been rounded to six digits. */
    double limit = fmax(ignored_percent, 1e-3);
    for (size_t i = 0; i < a->count && i < b->count; i++) {
        if (!(fabs(percent(a->items[i].min_ohms, b->items[i].min_ohms)) <= limit &&
              fabs(percent(a->items[i].max_ohms, b->items[i].max_ohms)) <= limit)) {
            add_change(diff, change, SPOT_CHANGE_MOVED, a->items[i], b->items[i]);
        }
    }
    diff->unchanged += diff->count == before;
}

static void add_move(SpotTable *table, const SpotOhmRange ranges[2], bool plain) {
    spot_table_add_range(table, ranges[0], plain);
    spot_table_add_range(table, ranges[1], plain);
    double moves[] = {percent(ranges[0].min_ohms, ranges[1].min_ohms),
                      percent(ranges[0].max_ohms, ranges[1].max_ohms)};
    for (size_t end = 0; end < 2; end++) {
        bool is_blank = isnan(moves[end]) || (!plain && moves[end] == 0);
        spot_table_add(table, is_blank ? "" : plain ? "%.1f" : "%+.0f%%", moves[end]);
    }
}

/* Which way a defect's whole faulty range has gone is the answer to "is it better?". */
static const char *summary_name(const SpotChange *change) {
    SpotOhmRange a = change->ranges[0];
    SpotOhmRange b = change->ranges[1];
    if (change->kind == SPOT_CHANGE_MOVED && b.min_ohms >= a.min_ohms && b.max_ohms <= a.max_ohms) {
        return "narrower";
    }
    if (change->kind == SPOT_CHANGE_MOVED && b.min_ohms <= a.min_ohms && b.max_ohms >= a.max_ohms) {
        return "wider";
    }
    return change_names[change->kind];
}

SpotTable spot_diff_table(const SpotDiff *diff, bool plain) {
    SPOT_AUTO_FREE char *header =
        spot_format("defect,corner,%s,change,%s", diff->summary ? "faults" : "fp,model",
                    plain ? "a_min_ohm,a_max_ohm,b_min_ohm,b_max_ohm,min_percent,max_percent"
                          : "in A,in B,lower end,upper end");
    SpotTable table = spot_table_new(header);
    for (size_t i = 0; i < diff->count; i++) {
        const SpotChange *change = &diff->changes[i];
        SPOT_TABLE_PUT(&table, change->defect, change->corner, change->fp);
        if (!diff->summary) {
            SPOT_TABLE_PUT(&table, change->model);
        }
        SPOT_TABLE_PUT(&table,
                       diff->summary && !plain ? summary_name(change) : change_names[change->kind]);
        add_move(&table, change->ranges, plain);
    }
    return table;
}

void spot_diff_free(SpotDiff *diff) {
    for (size_t i = 0; i < diff->count; i++) {
        free(diff->changes[i].defect);
        free(diff->changes[i].corner);
        free(diff->changes[i].fp);
        free(diff->changes[i].model);
    }
    free(diff->changes);
    spot_text_free(&diff->notes);
    *diff = (SpotDiff){0};
}
