#include "fp_db/catalog/ranges.h"

#include "base/memory.h"

#include "fp_db/behaviour/ohm_scale.h"

#include <math.h>
#include <stdlib.h>

static int compare_ranges(const void *left, const void *right) {
    const SpotOhmRange *a = left;
    const SpotOhmRange *b = right;
    return SPOT_ORDER(a->min_ohms, b->min_ohms);
}

void spot_ranges_unite(SpotOhmRanges *ranges) {
    SpotOhmRange *items = ranges->items;
    size_t known = 0;
    for (size_t i = 0; i < ranges->count; i++) {
        if (!isnan(items[i].min_ohms) && !isnan(items[i].max_ohms)) {
            items[known++] = items[i];
        }
    }
    if (known > 0) {
        qsort(items, known, sizeof *items, compare_ranges);
    }
    const double step_and_a_half = pow(10, 1.5 / SPOT_POINTS_PER_DECADE);
    ranges->count = 0;
    for (size_t i = 0; i < known; i++) {
        SpotOhmRange *top = ranges->count > 0 ? &items[ranges->count - 1] : NULL;
        if (top && items[i].min_ohms <= top->max_ohms * step_and_a_half) {
            top->max_ohms = fmax(top->max_ohms, items[i].max_ohms);
        } else {
            items[ranges->count++] = items[i];
        }
    }
}

static int compare_start(const void *ohms, const void *item) {
    const SpotOhmRange *range = item;
    return (*(const double *)ohms > range->max_ohms) - (*(const double *)ohms < range->min_ohms);
}

bool spot_ranges_cover(const SpotOhmRanges *ranges, SpotOhmRange range) {
    if (ranges->count == 0 || !(range.min_ohms <= range.max_ohms)) {
        return false;
    }
    const SpotOhmRange *found =
        bsearch(&range.min_ohms, ranges->items, ranges->count, sizeof range, compare_start);
    return found && range.max_ohms <= found->max_ohms;
}
