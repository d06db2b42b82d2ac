#include "report/html/march_section.h"

#include "report/html/axis.h"
#include "report/html/map_section.h"
#include "report/html/ranking.h"
#include "report/html/tables.h"
#include "report/verdicts.h"

#include <math.h>
#include <stdlib.h>

static const char *const verdict_meanings[SPOT_VERDICT_COUNT] = {
    [SPOT_ESCAPED] = "escapes",
    [SPOT_UNDECIDED] = "unresolved",
    [SPOT_POSSIBLE] = "possible: detected only by chance",
    [SPOT_DETECTED] = "detected",
};

static SpotText mark_of(const SpotPage *page, const SpotLikelihoods *likelihoods,
                        const SpotScore *score) {
    SPOT_AUTO_FREE SpotVerdicts *own = spot_page_verdicts_by_lane(page, &score->verdicts);
    SpotText mark = {0};
    spot_text_add(&mark, " data-parts='");
    for (size_t i = 0; i < page->map.lane_count; i++) {
        SpotDefectCoverage part = spot_defect_coverage(likelihoods, own[i].items, own[i].count);
        bool is_missed = spot_verdicts_count(&own[i], SPOT_DETECTED) < own[i].count;
        spot_page_add_part(&mark, i, &part, (SpotBounds){is_missed, own[i].count > 0});
    }
    spot_text_add(&mark, "'");
    return mark;
}

static void add_overview(const SpotPage *page, const SpotScore *scores, size_t count) {
    SpotTable table = spot_table_new(
        "test,length,detected,possible,escaped,unresolved,defects not always detected");
    SPOT_AUTO(spot_likelihoods_free)
    SpotLikelihoods likelihoods = spot_likelihoods_default(page->catalog);
    SPOT_AUTO_FREE SpotText *marks = spot_alloc(count, sizeof *marks);
    size_t rows = 0;
    for (const SpotScore *score = scores; score < scores + count; score++) {
        if (score->error.message) {
            continue;
        }
        SpotDefectCoverage coverage =
            spot_defect_coverage(&likelihoods, score->verdicts.items, score->verdicts.count);
        SPOT_TABLE_PUT(&table, score->name, score->length_text);
        spot_table_add_coverage(&table, &coverage, SPOT_FORMAT_TABLE);
        spot_table_add(&table, "%zu of %zu", spot_verdicts_defects(&score->verdicts, SPOT_POSSIBLE),
                       spot_verdicts_defects(&score->verdicts, SPOT_DETECTED));
        marks[rows++] = mark_of(page, &likelihoods, score);
    }
    spot_page_table(page, table, "numbers", marks);
}

/* An end that an imported file left out is open. */
static SpotMapSpan span_of(const SpotPage *page, const SpotRangeVerdict *range) {
    return (SpotMapSpan){spot_scale_point(page->map.scale, fmax(range->min_ohms, 0)),
                         spot_scale_point(page->map.scale, fmin(range->max_ohms, INFINITY))};
}

static bool has_range(const SpotRangeVerdict *range) {
    return !isnan(range->min_ohms) || !isnan(range->max_ohms);
}

static void add_track(const SpotPage *page, const SpotRangeVerdict *ranges, size_t count) {
    SPOT_AUTO_FREE SpotMapSpan *spans = spot_alloc(count, sizeof *spans);
    size_t placed = 0;
    for (size_t i = 0; i < count; i++) {
        if (has_range(&ranges[i])) {
            spans[placed++] = span_of(page, &ranges[i]);
        }
    }
    SPOT_AUTO_FREE SpotExtent *extents = spot_axis_place(page->map.scale, spans, placed);
    const SpotExtent *extent = extents;
    spot_text_add(page->html, "<div class='track'>");
    for (size_t i = 0; i < count; i++) {
        SpotOhmRange ohms = {ranges[i].min_ohms, ranges[i].max_ohms};
        if (has_range(&ranges[i])) {
            spot_xml(page->html,
                     "<i class='band %s' style='left:%.2f%%;width:%.2f%%' title='%s: %s'></i>",
                     spot_verdict_names[ranges[i].verdict], extent->left, extent->width,
                     spot_range_text(ohms).text, verdict_meanings[ranges[i].verdict]);
            extent++;
        }
    }
    spot_text_add(page->html, "</div>");
}

/* Nothing if the test detects the defect wherever it causes a fault. */
static void add_row(const SpotPage *page, const SpotMapLane *lane, const SpotRangeVerdict *ranges,
                    size_t count) {
    SpotOhmRanges missed = {0};
    SPOT_AUTO(spot_text_free) SpotText note = {0};
    for (const SpotRangeVerdict *range = ranges; range < ranges + count; range++) {
        if (range->verdict != SPOT_DETECTED && has_range(range)) {
            SPOT_PUSH(missed.items, missed.count,
                      (SpotOhmRange){fmax(range->min_ohms, 0), fmin(range->max_ohms, INFINITY)});
        } else if (range->verdict != SPOT_DETECTED) {
            spot_text_join(&note, ", ", "faults without a range");
        }
    }
    spot_ranges_unite(&missed);
    for (size_t i = 0; i < missed.count; i++) {
        spot_text_join(&note, ", ", spot_range_text(missed.items[i]).text);
    }
    if (note.length > 0) {
        spot_page_open_row(page, lane, false);
        add_track(page, ranges, count);
        spot_page_close_row(page, &note);
    }
    free(missed.items);
}

static void add_chart(const SpotPage *page, const SpotVerdicts *verdicts) {
    SPOT_AUTO_FREE SpotVerdicts *own = spot_page_verdicts_by_lane(page, verdicts);
    spot_text_add(page->html, "<div class='chart'>");
    spot_axis_row(page->map.scale, "Defect", "Not surely detected", page->html);
    for (size_t i = 0; i < page->map.lane_count; i++) {
        add_row(page, &page->map.lanes[i], own[i].items, own[i].count);
    }
    spot_text_add(page->html, "</div>");
}

static void add_score(const SpotPage *page, const SpotScore *score, size_t number) {
    size_t missed = spot_verdicts_defects(&score->verdicts, SPOT_POSSIBLE);
    spot_xml(page->html, "<details id='test-%zu'%s><summary>%s <small%s>", number,
             score->is_prominent ? " open" : "", score->name,
             score->error.message ? "" : " class=unfiltered");
    if (score->error.message) {
        spot_xml(page->html, "not shown: %s", score->error.message);
    } else {
        spot_xml(page->html, "%zu defect%s not always detected", missed, missed == 1 ? "" : "s");
    }
    spot_xml(page->html, "</small></summary><p class='notation'><code>%s</code></p>",
             score->notation);
    if (missed > 0) {
        spot_text_add(page->html, "<ul class='legend'>");
        for (size_t v = 0; v < SPOT_VERDICT_COUNT; v++) {
            spot_xml(page->html, "<li><i class='%s'></i>%s</li>", spot_verdict_names[v],
                     verdict_meanings[v]);
        }
        spot_text_add(page->html, "</ul>");
        add_chart(page, &score->verdicts);
    }
    spot_text_add(page->html, "</details>\n");
}

void spot_page_march(const SpotPage *page, const SpotScores *scores) {
    SpotMemory memory = spot_default_memory(page->catalog, SPOT_DEFAULT_SIDE, 0);
    SPOT_AUTO(spot_text_free) SpotText size = {0};
    spot_memory_describe(&memory, &size);
    spot_xml(page->html,
             "<p class='lead'>The worst case over every place of the defect in a memory of %s. "
             "A single-port test runs through each port in turn. The shares are of the "
             "resistances that cause a fault, weighted evenly in log R and %s. The generated test "
             "comes from a short search for this cell.</p>\n",
             size.data, spot_catalog_weighting(page->catalog));
    add_overview(page, scores->items, scores->count);
    for (size_t i = 0; i < scores->count; i++) {
        add_score(page, &scores->items[i], i + 1);
    }
}
