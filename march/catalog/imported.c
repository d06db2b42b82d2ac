#include "march/catalog/imported.h"

#include "base/units.h"
#include "fp_db/catalog/filter.h"
#include "fp_db/primitive_forms.h"
#include "fp_db/primitive_ports.h"
#include "march/simulate/fast.h"

#include <math.h>
#include <stdlib.h>

/* A fault's verdict over its range, and the number of its defect and corner. */
typedef struct {
    size_t group;
    SpotRangeVerdict range;
} JudgedFault;

SpotStatus spot_imported_fault(const SpotFault *fault, SpotMarchFault *result, SpotError *error) {
    SPOT_AUTO(spot_error_clear) SpotError ignored = {0};
    *result = (SpotMarchFault){.linked.count = 1};
    SPOT_TRY(spot_primitive_parse(fault->fp, result->linked.primitives, error));
    result->each_port =
        spot_linked_read_ports(&result->linked, fault->fp, fault->ports, &ignored) != SPOT_OK;
    return SPOT_OK;
}

SpotStatus spot_imported_primitives(const SpotCatalog *catalog, SpotVerdictScope scope,
                                    SpotFaultSet *set, size_t *numbers, SpotError *error) {
    SpotFaultFilter filter = {.defects = scope.defects, .corners = scope.corners};
    SPOT_AUTO(spot_names_free) SpotNames seen = {0};
    for (size_t i = 0; i < catalog->fault_count; i++) {
        const SpotFault *row = &catalog->faults[i];
        SPOT_AUTO_FREE char *key = spot_format("%s %s", row->fp, row->ports);
        bool passes = spot_filter_passes(&filter, catalog, row);
        numbers[i] = passes ? 2 * spot_names_add(&seen, key) : SIZE_MAX;
        if (numbers[i] != set->count) {
            continue;
        }
        SpotMarchFault fault;
        SPOT_TRY(spot_imported_fault(row, &fault, error));
        fault.linked.names_ports &= !scope.ignores_ports;
        for (int side = 0; side < 2; side++) {
            SPOT_TRY(spot_fault_set_add_checked(set, &fault.linked, error));
            set->items[set->count - 1].each_port =
                scope.each_port || (fault.each_port && !scope.ignores_ports);
            fault.linked.primitives[0] = spot_primitive_inverted(fault.linked.primitives);
        }
    }
    return SPOT_OK;
}

static bool has_range(const SpotRangeVerdict *range) {
    return !isnan(range->min_ohms) || !isnan(range->max_ohms);
}

static JudgedFault *list_judged(const SpotCatalog *catalog, const size_t *numbers,
                                const SpotCoverage *coverages, size_t *count) {
    SPOT_AUTO(spot_names_free) SpotNames defects = {0};
    SPOT_AUTO(spot_names_free) SpotNames corners = {0};
    JudgedFault *judged = spot_alloc(catalog->fault_count, sizeof *judged);
    for (size_t i = 0; i < catalog->fault_count; i++) {
        const SpotFault *fault = &catalog->faults[i];
        size_t group = spot_names_add(&defects, fault->defect) * catalog->fault_count +
                       spot_names_add(&corners, fault->corner);
        if (numbers[i] == SIZE_MAX) {
            continue;
        }
        const SpotCoverage *sides = &coverages[numbers[i]];
        SpotRangeVerdict range = {
            fault->defect, fault->corner, fault->min_ohms, fault->max_ohms,
            spot_verdict_worst(spot_coverage_worst(sides[0]), spot_coverage_worst(sides[1]))};
        if (has_range(&range)) {
            range.min_ohms = isnan(range.min_ohms) ? 0 : range.min_ohms;
            range.max_ohms = isnan(range.max_ohms) ? INFINITY : range.max_ohms;
        }
        judged[(*count)++] = (JudgedFault){2 * group + has_range(&range), range};
    }
    return judged;
}

static int compare_judged(const void *left, const void *right) {
    const JudgedFault *a = left;
    const JudgedFault *b = right;
    return SPOT_ORDER(a->group, b->group);
}

static size_t end_number(const double *ends, size_t count, double ohms) {
    return (size_t)((const double *)bsearch(&ohms, ends, count, sizeof ohms, spot_number_compare) -
                    ends);
}

/* Piece 2i is the resistance ends[i], and piece 2i + 1 what lies between it and the next. Gives
 * each piece its best verdict + 1, or 0 if it has no fault. The caller frees the result. */
static int *judge_pieces(const JudgedFault *judged, size_t count, const double *ends,
                         size_t end_count) {
    int *best = spot_alloc(2 * end_count, sizeof *best);
    int(*added)[SPOT_VERDICT_COUNT] = spot_alloc(2 * end_count, sizeof *added);
    for (size_t i = 0; i < count; i++) {
        const SpotRangeVerdict *range = &judged[i].range;
        added[2 * end_number(ends, end_count, range->min_ohms)][range->verdict]++;
        added[2 * end_number(ends, end_count, range->max_ohms) + 1][range->verdict]--;
    }
    for (int verdict = 0; verdict < SPOT_VERDICT_COUNT; verdict++) {
        int present = 0;
        for (size_t piece = 0; piece < 2 * end_count; piece++) {
            present += added[piece][verdict];
            best[piece] = present > 0 ? verdict + 1 : best[piece];
        }
    }
    free(added);
    return best;
}

static void add_ranges(const JudgedFault *judged, size_t count, SpotVerdicts *verdicts) {
    SPOT_AUTO_FREE double *ends = spot_alloc(2 * count, sizeof *ends);
    for (size_t i = 0; i < count; i++) {
        ends[2 * i] = judged[i].range.min_ohms;
        ends[2 * i + 1] = judged[i].range.max_ohms;
    }
    size_t end_count = spot_sort_unique(ends, 2 * count, sizeof *ends, spot_number_compare);
    SPOT_AUTO_FREE int *best = judge_pieces(judged, count, ends, end_count);
    for (size_t first = 0, piece = 0; piece + 1 < 2 * end_count; piece++) {
        if (best[piece + 1] == best[piece]) {
            continue;
        }
        if (best[piece] > 0) {
            SpotRangeVerdict range = {judged->range.defect, judged->range.corner, ends[first / 2],
                                      ends[(piece + 1) / 2], (SpotVerdict)(best[piece] - 1)};
            SPOT_PUSH(verdicts->items, verdicts->count, range);
        }
        first = piece + 1;
    }
}

static void add_group(const JudgedFault *judged, size_t count, SpotVerdicts *verdicts) {
    SpotRangeVerdict best = judged->range;
    if (has_range(&best)) {
        add_ranges(judged, count, verdicts);
        return;
    }
    for (size_t i = 0; i < count; i++) {
        best = judged[i].range.verdict > best.verdict ? judged[i].range : best;
    }
    SPOT_PUSH(verdicts->items, verdicts->count, best);
}

SpotStatus spot_imported_verdicts(const SpotCatalog *catalog, SpotVerdictScope scope,
                                  const SpotMarch *test, const SpotMemory *memory,
                                  SpotVerdicts *verdicts, SpotError *error) {
    SPOT_AUTO(spot_fault_set_free) SpotFaultSet set = {0};
    SPOT_AUTO_FREE size_t *numbers = spot_alloc(catalog->fault_count, sizeof *numbers);
    SPOT_TRY(spot_imported_primitives(catalog, scope, &set, numbers, error));
    SPOT_AUTO_FREE SpotCoverage *coverages = spot_alloc(set.count, sizeof *coverages);
    SPOT_TRY(spot_simulate(test, memory, &set, coverages, NULL, error));
    size_t count = 0;
    SPOT_AUTO_FREE JudgedFault *judged = list_judged(catalog, numbers, coverages, &count);
    qsort(judged, count, sizeof *judged, compare_judged);
    for (size_t first = 0, i = 0; i < count; i++) {
        if (i + 1 == count || judged[i + 1].group != judged[i].group) {
            add_group(judged + first, i + 1 - first, verdicts);
            first = i + 1;
        }
    }
    return SPOT_OK;
}
