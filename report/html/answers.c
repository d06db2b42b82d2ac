#include "report/html/answers.h"

#include "fp_db/catalog/bench_text.h"
#include "march/stress/recommend.h"
#include "march/stress/score.h"
#include "report/html/ranking.h"
#include "report/html/spread_section.h"
#include "report/verdicts.h"

#include <math.h>
#include <stdlib.h>

static void open_answer(const SpotPage *page, const char *id, const char *question) {
    spot_xml(page->html, "<article id='%s'><h3>%s</h3>\n", id, question);
}

static void add_corner(const SpotPage *page, const SpotCatalogCorner *corner) {
    spot_xml(page->html, "<b>%s</b> (%g V, %g °C", corner->name, corner->vdd_volts,
             corner->celsius);
    if (spot_corner_clock_speed(corner) != 1) {
        spot_xml(page->html, ", clock × %g", corner->clock_speed);
    }
    spot_xml(page->html, "%s%s)", corner->is_test_only ? ", for test only" : "",
             corner->problem ? ", left out" : "");
}

static void add_basis(const SpotPage *page) {
    const SpotCatalog *catalog = page->catalog;
    SPOT_AUTO_FREE char *bench = spot_catalog_bench_text(catalog);
    open_answer(page, "basis", "What this rests on");
    spot_xml(page->html, "<dl><dt>Bench</dt><dd>%s</dd>\n<dt>Solver</dt><dd>", bench);
    if (spot_catalog_is_draft(catalog)) {
        spot_text_add(page->html, "Device tables. This is a draft that ngspice has not confirmed.");
    } else if (catalog->imported) {
        spot_text_add(page->html, "None: the primitives are taken as they were given.");
    } else {
        spot_xml(page->html, "The boundaries were simulated by %s.",
                 catalog->simulator && catalog->simulator[0] ? catalog->simulator : "ngspice");
    }
    spot_text_add(page->html, "</dd>\n<dt>Corners</dt><dd>");
    for (size_t i = 0; i < catalog->corner_count; i++) {
        spot_text_add(page->html, i > 0 ? ", " : "");
        add_corner(page, &catalog->corners[i]);
    }
    for (size_t i = 0; catalog->imported && i < page->corners.count; i++) {
        spot_xml(page->html, "%s%s", i > 0 ? ", " : "", spot_page_name(page->corners.items[i]));
    }
    if (!catalog->imported) {
        spot_text_add(page->html, ", with nominal devices.");
        spot_text_add(page->html, spot_page_has_spread(page)
                                      ? " <a href='#mismatch'>Mismatch</a> moves the boundaries."
                                      : " Mismatch has not been sampled.");
    }
    spot_text_add(page->html, "</dd></dl></article>\n");
}

/* The bands of the map, as the verdicts of a test that detects just the tiers below `from`. */
static SpotVerdicts bands_from(const SpotPage *page, SpotTier from) {
    SpotVerdicts verdicts = {0};
    for (size_t i = 0; i < page->map.lane_count; i++) {
        const SpotMapLane *lane = &page->map.lanes[i];
        for (const SpotMapBand *band = lane->bands; band < lane->bands + lane->band_count; band++) {
            SPOT_PUSH(verdicts.items, verdicts.count,
                      (SpotRangeVerdict){lane->defect, lane->corner, band->ohms.min_ohms,
                                         band->ohms.max_ohms,
                                         band->tier < from ? SPOT_DETECTED : SPOT_ESCAPED});
        }
    }
    return verdicts;
}

static void add_weightiest(const SpotPage *page) {
    SpotVerdicts bands = bands_from(page, SPOT_TIER_1PF1);
    open_answer(page, "weightiest", "Which defects matter most");
    if (bands.count == 0) {
        spot_text_add(page->html, "<p>No fault is known over any range of resistance.</p>");
    } else {
        spot_xml(page->html,
                 "<p>A share is of all the resistances that cause a fault at that corner, weighted "
                 "evenly in log R and %s.</p>\n",
                 spot_catalog_weighting(page->catalog));
    }
    spot_page_ranking(page, &bands, "faulty at");
    spot_text_add(page->html, "</article>\n");
    free(bands.items);
}

static void add_multi_port(const SpotPage *page) {
    SpotVerdicts bands = bands_from(page, SPOT_TIER_2PF1);
    size_t count = spot_verdicts_defects(&bands, SPOT_ESCAPED);
    open_answer(page, "multi-port", "Which need more than one port");
    if (count > 0) {
        spot_xml(page->html,
                 "<p><a href='#map&amp;only=1'>%zu defect%s</a> a range in which no port alone "
                 "shows a fault, and only ports that act at once do.</p>\n",
                 count, count == 1 ? " has" : "s have");
    } else {
        spot_xml(page->html, "<p>None%s.</p>",
                 page->catalog->ports.count == 1 ? ": the cell has one port"
                                                 : " of the faulty ranges that are known does");
    }
    spot_page_ranking(page, &bands, "multi-port only at");
    spot_text_add(page->html, "</article>\n");
    free(bands.items);
}

void spot_page_catalog_answers(const SpotPage *page) {
    add_basis(page);
    add_weightiest(page);
    add_multi_port(page);
}

static void add_coverage(const SpotPage *page, const SpotDefectCoverage *coverage) {
    static const char *const phrases[] = {[SPOT_POSSIBLE] = "are detected only by chance",
                                          [SPOT_UNDECIDED] = "are unresolved",
                                          [SPOT_ESCAPED] = "escape"};
    spot_xml(page->html, "<b>%s</b> are detected",
             spot_coverage_percent_text(coverage, SPOT_DETECTED).text);
    for (SpotVerdict verdict = SPOT_DETECTED; verdict-- > 0;) {
        if (coverage->weights[verdict] > 0) {
            spot_xml(page->html, ", %s %s", spot_coverage_percent_text(coverage, verdict).text,
                     phrases[verdict]);
        }
    }
    spot_text_add(page->html, ".");
}

static SpotDefectCoverage coverage_of(const SpotLikelihoods *likelihoods, const SpotScore *score) {
    return spot_defect_coverage(likelihoods, score->verdicts.items, score->verdicts.count);
}

static void add_missed(const SpotPage *page, const SpotLikelihoods *likelihoods,
                       const SpotScore *standard) {
    SPOT_AUTO_FREE char *question = spot_format("What %s misses", standard->name);
    SpotDefectCoverage coverage = coverage_of(likelihoods, standard);
    open_answer(page, "missed", question);
    if (standard->error.message) {
        spot_xml(page->html, "<p>It cannot be scored: %s.</p>", standard->error.message);
    } else {
        spot_xml(page->html, "<p>This is the usual test (%zuN%s). Of the faulty resistances, ",
                 standard->length, page->catalog->ports.count > 1 ? ", through each port" : "");
        add_coverage(page, &coverage);
        spot_text_add(page->html, "</p>\n");
        spot_page_ranking(page, &standard->verdicts, "not surely detected at");
    }
    spot_text_add(page->html, "</article>\n");
}

/* Certain of most, then with a chance at most, then the shortest. NULL if none could be scored. */
static const SpotScore *best_score(const SpotLikelihoods *likelihoods, const SpotScores *scores) {
    const SpotScore *best = NULL;
    SpotDefectCoverage most = {0};
    for (const SpotScore *score = scores->items; score < scores->items + scores->count; score++) {
        SpotDefectCoverage own = coverage_of(likelihoods, score);
        double gain = own.weights[SPOT_DETECTED] - most.weights[SPOT_DETECTED];
        double tie = 1e-9 * own.total;
        gain = fabs(gain) > tie ? gain : own.weights[SPOT_POSSIBLE] - most.weights[SPOT_POSSIBLE];
        if (!score->error.message &&
            (!best || (fabs(gain) > tie ? gain > 0 : score->length < best->length))) {
            best = score;
            most = own;
        }
    }
    return best;
}

static void add_stress(const SpotPage *page, const SpotLikelihoods *likelihoods,
                       const SpotScore *best) {
    SPOT_AUTO(spot_error_clear) SpotError error = {0};
    if (page->corners.count < 2) {
        spot_text_add(page->html, "<p>There is one corner, so there is no stress to choose.</p>");
        return;
    }
    if (spot_stress_check(page->catalog, &error) != SPOT_OK) {
        spot_xml(page->html, "<p>No stress can be chosen: %s.</p>", error.message);
        return;
    }
    SpotStress stress = spot_stress_new(page->catalog, NULL, &best->verdicts, likelihoods);
    SpotCornerSet chosen = spot_stress_recommend(&stress, stress.corners);
    spot_text_add(page->html, "<p>Run it at ");
    for (SpotCornerSet left = chosen; left; left &= left - 1) {
        spot_text_add(page->html, left == chosen ? "" : " and at ");
        add_corner(page, &page->catalog->corners[__builtin_ctzll(left)]);
    }
    SpotStressScore score = spot_stress_score(&stress, chosen);
    spot_text_add(page->html, ". Of the defects that cause a fault at any corner of use, ");
    add_coverage(page, &score.harmful);
    if (score.yield_loss.high > 0) {
        spot_text_add(page->html, " It may also reject parts whose defect is harmless in use.");
    }
    spot_text_add(page->html, "</p>");
    free(stress.ranges);
}

static void add_recommended(const SpotPage *page, const SpotLikelihoods *likelihoods,
                            const SpotScore *best) {
    SpotDefectCoverage coverage = coverage_of(likelihoods, best);
    open_answer(page, "recommended", "The recommended test and stress");
    spot_xml(page->html,
             "<p>The best of <a href='#march'>the tests compared</a> is <b>%s</b> (%s). Of the "
             "faulty resistances, ",
             best->name, best->length_text);
    add_coverage(page, &coverage);
    spot_xml(page->html, "</p>\n<p class='notation'><code>%s</code></p>\n", best->notation);
    add_stress(page, likelihoods, best);
    spot_text_add(page->html,
                  "<p>That score is for this catalog’s defects alone. <code>spotfp march generate "
                  "--catalog DIR --faults static48 --faults ramses</code> searches for a test to "
                  "ship, which covers the decoders too.</p></article>\n");
}

void spot_page_test_answers(const SpotPage *page, const SpotScores *scores) {
    if (page->catalog->fault_count == 0) {
        return;
    }
    SPOT_AUTO(spot_likelihoods_free)
    SpotLikelihoods likelihoods = spot_likelihoods_default(page->catalog);
    const SpotScore *standard = scores->items;
    while (!standard->is_prominent) {
        standard++;
    }
    add_missed(page, &likelihoods, standard);
    const SpotScore *best = best_score(&likelihoods, scores);
    if (best) {
        add_recommended(page, &likelihoods, best);
    }
}
