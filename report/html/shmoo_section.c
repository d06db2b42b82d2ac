#include "report/html/shmoo_section.h"

#include "march/stress/recommend.h"
#include "report/html/axis.h"
#include "report/html/tables.h"
#include "report/stress/tables.h"

#include <math.h>
#include <stdlib.h>

/* What the test makes of a range at one corner. The first are the verdicts on a harmful one. */
enum { YIELD_LOSS = SPOT_VERDICT_COUNT, FATE_COUNT, PASSES };

static const struct {
    const char *style, *meaning;
} fates[FATE_COUNT] = {
    [SPOT_ESCAPED] = {"escaped", "harmful, and passes the test"},
    [SPOT_UNDECIDED] = {"unresolved", "unresolved"},
    [SPOT_POSSIBLE] = {"possible", "harmful, and may pass"},
    [SPOT_DETECTED] = {"caught", "harmful, and fails the test"},
    [YIELD_LOSS] = {"lost", "harmless, and may fail the test"},
};

static size_t fate_of(const SpotStressRange *range, SpotCornerSet corner) {
    SpotVerdict verdict = spot_stress_verdict(range, corner);
    return !(range->process & corner) ? PASSES
           : range->is_harmful        ? (size_t)verdict
           : verdict > SPOT_ESCAPED   ? YIELD_LOSS
                                      : PASSES;
}

/* `own` has the ranges of one defect. */
static void add_track(const SpotPage *page, const SpotStress *own, SpotCornerSet corner) {
    SPOT_AUTO_FREE SpotMapSpan *spans = spot_alloc(own->range_count, sizeof *spans);
    SPOT_AUTO_FREE size_t *kinds = spot_alloc(own->range_count, sizeof *kinds);
    size_t count = 0;
    for (size_t i = 0; i < own->range_count; i++) {
        const SpotStressRange *range = &own->ranges[i];
        size_t fate = fate_of(range, corner);
        if (count > 0 && kinds[count - 1] == fate && spans[count - 1].last + 1 == range->first) {
            spans[count - 1].last = range->last;
        } else if (fate != PASSES) {
            spans[count] = (SpotMapSpan){range->first, range->last};
            kinds[count++] = fate;
        }
    }
    SPOT_AUTO_FREE SpotExtent *extents = spot_axis_place(page->map.scale, spans, count);
    spot_text_add(page->html, "<div class='track'>");
    for (size_t i = 0; i < count; i++) {
        SpotRangeText range = spot_range_text(spot_map_ohms(&page->map, spans[i]));
        spot_xml(page->html,
                 "<i class='tile %s' style='left:%.2f%%;width:%.2f%%' title='%s: %s'></i>",
                 fates[kinds[i]].style, extents[i].left, extents[i].width, range.text,
                 fates[kinds[i]].meaning);
    }
    spot_text_add(page->html, "</div>");
}

static size_t first_of_process(const SpotCatalog *catalog, const SpotCatalogCorner *corner) {
    size_t first = 0;
    while (&catalog->corners[first] != corner &&
           !spot_corners_share_process(&catalog->corners[first], corner)) {
        first++;
    }
    return first;
}

/* By process, then falling supply, rising temperature and rising speed. */
static int compare_stresses(const void *left, const void *right, void *context) {
    const SpotCatalog *catalog = ((const SpotStress *)context)->catalog;
    const SpotCatalogCorner *a = &catalog->corners[*(const size_t *)left];
    const SpotCatalogCorner *b = &catalog->corners[*(const size_t *)right];
    return SPOT_FIRST_ORDER(
        SPOT_ORDER(first_of_process(catalog, a), first_of_process(catalog, b)),
        SPOT_ORDER(b->vdd_volts, a->vdd_volts), SPOT_ORDER(a->celsius, b->celsius),
        SPOT_ORDER(spot_corner_clock_speed(a), spot_corner_clock_speed(b)), SPOT_ORDER(a, b));
}

static void add_plot(const SpotPage *page, const SpotStress *own, const size_t *order,
                     size_t count) {
    size_t defect = own->ranges->defect;
    size_t best = spot_stress_best_corner(own, own->corners, defect);
    const SpotCatalogDefect *known = &page->catalog->defects[defect];
    spot_xml(page->html, "<div class='shmoo' data-defect='%s'>", known->name);
    for (size_t i = 0; i < count; i++) {
        const SpotCatalogCorner *corner = &page->catalog->corners[order[i]];
        spot_xml(
            page->html,
            "<div class='row' data-corner='%s'><div class='label' title='%s'><b>%s</b> %g V, %g °C",
            corner->name, known->location, known->name, corner->vdd_volts, corner->celsius);
        if (spot_corner_clock_speed(corner) != 1) {
            spot_xml(page->html, ", clock × %g", corner->clock_speed);
        }
        spot_text_add(page->html, "</div>");
        add_track(page, own, spot_corner_set(order[i]));
        spot_xml(page->html, "<div class='note%s'>%s%s</div></div>",
                 order[i] == best ? " best" : "", corner->name,
                 corner->is_test_only ? " (test only)" : "");
    }
    spot_text_add(page->html, "</div>\n");
}

static void add_plots(const SpotPage *page, SpotStress *stress) {
    size_t order[SPOT_MAX_STRESS_CORNERS];
    size_t count = 0;
    for (SpotCornerSet left = stress->corners; left; left &= left - 1) {
        order[count++] = (size_t)__builtin_ctzll(left);
    }
    qsort_r(order, count, sizeof *order, compare_stresses, stress);
    spot_text_add(page->html, "<ul class='legend'>");
    for (size_t i = 0; i < FATE_COUNT; i++) {
        spot_xml(page->html, "<li><i class='%s'></i>%s</li>", fates[i].style, fates[i].meaning);
    }
    spot_text_add(page->html, "</ul><div class='chart'>");
    spot_axis_row(page->map.scale, "Defect and stress", "Corner", page->html);
    for (size_t at = 0; at < stress->range_count;) {
        SpotStress own = spot_stress_next_defect(stress, &at);
        add_plot(page, &own, order, count);
    }
    spot_text_add(page->html, "</div>\n");
}

static size_t first_lane_of(const SpotPage *page, size_t defect) {
    size_t lane = 0;
    while (!page->map.lanes[lane].response || page->map.lanes[lane].response->defect != defect) {
        lane++;
        assert(lane < page->map.lane_count);
    }
    return lane;
}

static SpotText mark_of(const SpotPage *page, const SpotStress *stress, SpotCornerSet tested) {
    SpotText mark = {0};
    spot_text_add(&mark, " data-parts='");
    for (size_t at = 0; at < stress->range_count;) {
        SpotStress own = spot_stress_next_defect(stress, &at);
        SpotStressScore score = spot_stress_score(&own, tested);
        spot_page_add_part(&mark, first_lane_of(page, own.ranges->defect), &score.harmful,
                           score.yield_loss);
    }
    spot_text_add(&mark, "'");
    return mark;
}

static void add_corner_table(const SpotPage *page, const SpotStress *stress) {
    SpotStressPlan plan = {stress, stress->corners, spot_stress_recommend(stress, stress->corners),
                           NAN};
    SpotText marks[SPOT_MAX_STRESS_CORNERS + 1];
    size_t count = 0;
    for (SpotCornerSet left = stress->corners; left; left &= left - 1) {
        marks[count] = mark_of(page, stress, left & -left);
        spot_xml(&marks[count++], " data-corner='%s'",
                 page->catalog->corners[__builtin_ctzll(left)].name);
    }
    marks[count] = mark_of(page, stress, plan.chosen);
    spot_page_table(page, spot_stress_corner_table(&plan, SPOT_FORMAT_TABLE), "numbers", marks);
}

void spot_page_shmoo(const SpotPage *page) {
    SpotStress stress;
    if (!spot_stress_usual(page->catalog, &stress)) {
        spot_text_add(page->html, "<p class='lead'>March C- cannot be scored at these corners; "
                                  "<code>spotfp march stress</code> says why.</p>\n");
        return;
    }
    spot_xml(page->html,
             "<p class='lead'>March C- through each port, at each corner, against every defect "
             "that causes a fault at some corner of use, weighted evenly in log R and %s. A corner "
             "catches only those of its own process. In each shmoo plot "
             "the corner where the test is certain of most is in bold. <code>spotfp march "
             "stress</code> takes your own test and weights.</p>\n",
             spot_catalog_weighting(page->catalog));
    add_corner_table(page, &stress);
    add_plots(page, &stress);
    free(stress.ranges);
}
