#include "report/html/ranking.h"

#include "report/catalog/digest.h"
#include "report/catalog/sentence.h"
#include "report/verdicts.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { SHOWN_DEFECTS = 5 };

typedef struct {
    const SpotMapLane *lane;
    SpotVerdicts verdicts;
    size_t corner;
    double weight;
} Entry;

static bool is_of(const SpotRangeVerdict *range, const SpotMapLane *lane) {
    return strcmp(range->defect, lane->defect) == 0 && strcmp(range->corner, lane->corner) == 0;
}

/* The verdicts of a lane are together, and mostly in the lanes' order. */
SpotVerdicts *spot_page_verdicts_by_lane(const SpotPage *page, const SpotVerdicts *verdicts) {
    const SpotMap *map = &page->map;
    SpotVerdicts *own = spot_alloc(map->lane_count, sizeof *own);
    for (size_t from = 0, to = 0, at = 0; from < verdicts->count; from = to) {
        for (size_t i = 0; i < map->lane_count && !is_of(&verdicts->items[from], &map->lanes[at]);
             i++) {
            at = (at + 1) % map->lane_count;
        }
        to = from + 1;
        while (to < verdicts->count && is_of(&verdicts->items[to], &map->lanes[at])) {
            to++;
        }
        own[at] = (SpotVerdicts){verdicts->items + from, to - from};
    }
    return own;
}

size_t spot_verdicts_defects(const SpotVerdicts *verdicts, SpotVerdict worst) {
    SPOT_AUTO(spot_names_free) SpotNames names = {0};
    for (size_t i = 0; i < verdicts->count; i++) {
        if (verdicts->items[i].verdict <= worst) {
            spot_names_add(&names, verdicts->items[i].defect);
        }
    }
    return names.count;
}

static int compare_entries(const void *left_entry, const void *right_entry) {
    const Entry *left = left_entry;
    const Entry *right = right_entry;
    return SPOT_FIRST_ORDER(SPOT_ORDER(right->weight, left->weight),
                            SPOT_ORDER(left->lane, right->lane));
}

/* The essential fault that fills most of the ranges; NULL if none touches them. */
static const SpotFault *main_fault(const SpotMap *map, const SpotMapLane *lane,
                                   const SpotOhmRanges *ranges) {
    const SpotFault *best = NULL;
    int most = 0;
    for (size_t i = 0; i < lane->fault_count; i++) {
        const SpotFault *fault = lane->faults[i];
        int points = 0;
        for (size_t k = 0; fault->standing == SPOT_ESSENTIAL && k < ranges->count; k++) {
            double low = fmax(fault->min_ohms, ranges->items[k].min_ohms);
            double high = fmin(fault->max_ohms, ranges->items[k].max_ohms);
            if (low <= high) {
                points +=
                    spot_scale_point(map->scale, high) - spot_scale_point(map->scale, low) + 1;
            }
        }
        best = points > most ? fault : best;
        most = points > most ? points : most;
    }
    return best;
}

static void add_row(const SpotPage *page, const Entry *entry, double total, bool is_shown) {
    const SpotMapLane *lane = entry->lane;
    SpotOhmRanges ranges = {0};
    for (size_t i = 0; i < entry->verdicts.count; i++) {
        const SpotRangeVerdict *range = &entry->verdicts.items[i];
        if (range->verdict != SPOT_DETECTED) {
            SPOT_PUSH(ranges.items, ranges.count, (SpotOhmRange){range->min_ohms, range->max_ohms});
        }
    }
    spot_ranges_unite(&ranges);
    SPOT_AUTO_FREE char *description = spot_defect_description(page->catalog, lane->defect);
    spot_xml(page->html,
             "<tr data-defect='%s' data-corner='%s'%s><td><a class='pick' href='#map'>%s</a>%s%s "
             "<small>%s</small></td><td>%s</td><td>",
             lane->defect, lane->corner, is_shown ? "" : " hidden", spot_page_name(lane->defect),
             page->corners.count > 1 ? " at " : "",
             page->corners.count > 1 ? spot_page_name(lane->corner) : "", description,
             spot_coverage_percent_text(&(SpotDefectCoverage){{entry->weight}, total}, 0).text);
    for (size_t i = 0; i < ranges.count; i++) {
        spot_xml(page->html, "%s<span>%s</span>", i > 0 ? ", " : "",
                 spot_range_text(ranges.items[i]).text);
    }
    const SpotFault *fault = main_fault(&page->map, lane, &ranges);
    if (fault) {
        SPOT_AUTO_FREE char *sentence = spot_fault_sentence(fault);
        spot_xml(page->html, " <small>%s: %s</small>", spot_fault_plain_model(fault), sentence);
    }
    spot_text_add(page->html, "</td></tr>\n");
    free(ranges.items);
}

/* `totals` gets the weight of all ranges at each corner. The caller frees the list. */
static Entry *list_entries(const SpotPage *page, const SpotVerdicts *verdicts, double *totals,
                           size_t *count) {
    SPOT_AUTO_FREE SpotVerdicts *own = spot_page_verdicts_by_lane(page, verdicts);
    SPOT_AUTO(spot_likelihoods_free)
    SpotLikelihoods likelihoods = spot_likelihoods_default(page->catalog);
    SPOT_AUTO(spot_names_free) SpotNames corners = {0};
    Entry *entries = spot_alloc(page->map.lane_count, sizeof *entries);
    for (size_t i = 0; i < page->map.lane_count; i++) {
        const SpotMapLane *lane = &page->map.lanes[i];
        SpotDefectCoverage part = spot_defect_coverage(&likelihoods, own[i].items, own[i].count);
        size_t corner = spot_names_add(&corners, lane->corner);
        totals[corner] += part.total;
        if (spot_verdicts_count(&own[i], SPOT_DETECTED) < own[i].count) {
            entries[(*count)++] =
                (Entry){lane, own[i], corner, part.total - part.weights[SPOT_DETECTED]};
        }
    }
    qsort(entries, *count, sizeof *entries, compare_entries);
    return entries;
}

void spot_page_ranking(const SpotPage *page, const SpotVerdicts *verdicts, const char *heading) {
    size_t count = 0;
    SPOT_AUTO_FREE double *totals = spot_alloc(page->corners.count, sizeof *totals);
    SPOT_AUTO_FREE Entry *entries = list_entries(page, verdicts, totals, &count);
    if (count == 0) {
        return;
    }
    spot_xml(page->html,
             "<div class='scroll'><table class='ranking' data-most='%d'><thead><tr><th>defect</th>"
             "<th>share</th><th>%s, and the main fault</th></tr></thead><tbody>\n",
             SHOWN_DEFECTS, heading);
    SPOT_AUTO(spot_names_free) SpotNames defects = {0};
    for (const Entry *entry = entries; entry < entries + count; entry++) {
        size_t known = defects.count;
        bool is_new = spot_names_add(&defects, entry->lane->defect) == known;
        add_row(page, entry, totals[entry->corner], is_new && known < SHOWN_DEFECTS);
    }
    spot_text_add(page->html, "</tbody></table></div>\n");
}
