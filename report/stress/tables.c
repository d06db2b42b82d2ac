#include "report/stress/tables.h"

#include "report/catalog/selection.h"
#include "report/verdicts.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

char *spot_corner_set_text(const SpotCatalog *catalog, SpotCornerSet set) {
    SpotText text = {0};
    for (size_t i = 0; i < catalog->corner_count; i++) {
        if (set & spot_corner_set(i)) {
            spot_text_join(&text, "+", catalog->corners[i].name);
        }
    }
    return spot_text_take(&text);
}

static char *bounds_text(double low, double high, const char *unit) {
    SpotNumberText ends[2];
    for (size_t i = 0; i < 2; i++) {
        double value = i ? high : low;
        snprintf(ends[i].text, sizeof ends[i].text, value >= 100 ? "%.0f%s" : "%.3g%s", value,
                 unit);
    }
    return strcmp(ends[0].text, ends[1].text) == 0
               ? spot_strdup(ends[0].text)
               : spot_format("%s to %s", ends[0].text, ends[1].text);
}

char *spot_ppm_text(SpotBounds shares, double defects_per_part) {
    return bounds_text(spot_parts_per_million(shares.low, defects_per_part),
                       spot_parts_per_million(shares.high, defects_per_part), "");
}

static void add_corner_row(SpotTable *table, const SpotStressPlan *plan, SpotCornerSet set,
                           bool is_csv, const char *remark) {
    SpotStressScore score = spot_stress_score(plan->stress, set);
    SPOT_AUTO_FREE char *names = spot_corner_set_text(plan->stress->catalog, set);
    spot_table_add(table, "%s%s", names, is_csv ? "" : remark);
    spot_table_add_coverage(table, &score.harmful, is_csv ? SPOT_FORMAT_CSV : SPOT_FORMAT_TABLE);
    bool has_ppm = !isnan(plan->defects_per_part);
    if (!is_csv) {
        spot_table_take(table,
                        bounds_text(100 * score.yield_loss.low, 100 * score.yield_loss.high, "%"));
        if (has_ppm) {
            spot_table_take(table, spot_ppm_text(score.escapes, plan->defects_per_part));
            spot_table_take(table, spot_ppm_text(score.yield_loss, plan->defects_per_part));
        }
        return;
    }
    const double shares[] = {score.escapes.low, score.escapes.high, score.yield_loss.low,
                             score.yield_loss.high};
    spot_table_add_numbers(table, "%.6g,%.6g", score.yield_loss.low, score.yield_loss.high);
    for (size_t i = 0; i < SPOT_COUNT(shares); i++) {
        spot_table_take(table, has_ppm ? spot_format("%.6g", spot_parts_per_million(
                                                                 shares[i], plan->defects_per_part))
                                       : spot_strdup(""));
    }
}

SpotTable spot_stress_corner_table(const SpotStressPlan *plan, SpotFormat format) {
    bool is_csv = format == SPOT_FORMAT_CSV;
    SpotTable table = spot_table_new(
        is_csv ? "corners,detected,possible,escaped,unresolved,yield_loss_low,yield_loss_high,"
                 "escapes_ppm_low,escapes_ppm_high,yield_loss_ppm_low,yield_loss_ppm_high"
        : isnan(plan->defects_per_part) ? "corners,detected,possible,escaped,unresolved,yield loss"
                                        : "corners,detected,possible,escaped,unresolved,yield "
                                          "loss,escapes in ppm,yield loss in ppm");
    for (SpotCornerSet left = plan->allowed; left; left &= left - 1) {
        SpotCornerSet corner = left & -left;
        add_corner_row(&table, plan, corner, is_csv,
                       corner & plan->stress->of_use ? "" : " (test only)");
    }
    add_corner_row(&table, plan, plan->chosen, is_csv, " (recommended)");
    return table;
}

/* A run of neighbouring ranges that have one label. */
typedef struct {
    const char *label; /* NULL for ranges that are not wanted */
    size_t defect;
    SpotOhmRange ohms;
    SpotCornerSet faulty;
    double weight;
} Run;

typedef const char *Labeller(const SpotStressRange *range, SpotCornerSet tested);

static Run next_run(const SpotStress *stress, SpotCornerSet tested, Labeller *label_of,
                    size_t *at) {
    const SpotStressRange *first = &stress->ranges[*at];
    Run run = {.label = label_of(first, tested), .defect = first->defect};
    int last = first->first - 1;
    for (; *at < stress->range_count; ++*at) {
        const SpotStressRange *range = &stress->ranges[*at];
        if (range->defect != first->defect || range->process != first->process ||
            range->first != last + 1 || label_of(range, tested) != run.label) {
            break;
        }
        last = range->last;
        run.faulty |= range->faulty & (range->is_harmful ? stress->of_use : tested);
        run.weight += range->weight;
    }
    SpotOhmScale scale = spot_ohm_scale_of(&stress->catalog->params);
    run.ohms = (SpotOhmRange){spot_scale_ohms(scale, first->first), spot_scale_ohms(scale, last)};
    return run;
}

static const char *fate_of(const SpotStressRange *range, SpotCornerSet tested) {
    static const char *const losses[SPOT_VERDICT_COUNT] = {[SPOT_UNDECIDED] =
                                                               "unresolved yield loss",
                                                           [SPOT_POSSIBLE] = "possible yield loss",
                                                           [SPOT_DETECTED] = "yield loss"};
    SpotVerdict verdict = spot_stress_verdict(range, tested);
    return !range->is_harmful         ? losses[verdict]
           : verdict == SPOT_DETECTED ? NULL
                                      : spot_verdict_names[verdict];
}

SpotTable spot_stress_range_table(const SpotStressPlan *plan, SpotFormat format) {
    const SpotCatalog *catalog = plan->stress->catalog;
    bool is_csv = format == SPOT_FORMAT_CSV;
    SpotTable table = spot_table_new(is_csv ? "defect,fails_at,r_min_ohm,r_max_ohm,verdict,share"
                                            : "defect,fails at,resistance,verdict,of all defects");
    for (size_t at = 0; at < plan->stress->range_count;) {
        Run run = next_run(plan->stress, plan->chosen, fate_of, &at);
        if (!run.label) {
            continue;
        }
        SPOT_TABLE_PUT(&table, catalog->defects[run.defect].name);
        spot_table_take(&table, spot_corner_set_text(catalog, run.faulty));
        spot_table_add_range(&table, run.ohms, is_csv);
        SPOT_TABLE_PUT(&table, run.label);
        spot_table_take(&table, is_csv ? spot_format("%.6g", run.weight)
                                       : spot_format("%.2g%%", 100 * run.weight));
    }
    return table;
}

SpotTable spot_stress_defect_table(const SpotStressPlan *plan, SpotFormat format) {
    const SpotCatalog *catalog = plan->stress->catalog;
    bool is_csv = format == SPOT_FORMAT_CSV;
    SpotTable table =
        spot_table_new(is_csv ? "defect,best_corner,detected,possible,escaped,unresolved"
                              : "defect,best corner,detected,possible,escaped,unresolved");
    for (size_t at = 0; at < plan->stress->range_count;) {
        SpotStress own = spot_stress_next_defect(plan->stress, &at);
        size_t defect = own.ranges->defect;
        size_t best = spot_stress_best_corner(&own, plan->allowed, defect);
        if (best != SIZE_MAX) {
            SpotStressScore score = spot_stress_score(&own, spot_corner_set(best));
            SPOT_TABLE_PUT(&table, catalog->defects[defect].name, catalog->corners[best].name);
            spot_table_add_coverage(&table, &score.harmful, format);
        }
    }
    return table;
}

static const char *unseen(const SpotStressRange *range, SpotCornerSet tested) {
    static const char label[] = "unseen";
    return range->is_harmful && range->process & tested && !(range->faulty & tested) ? label : NULL;
}

void spot_stress_describe_unseen(const SpotStress *stress, SpotCornerSet tested, SpotText *text) {
    for (size_t at = 0; at < stress->range_count;) {
        Run run = next_run(stress, tested, unseen, &at);
        if (run.label) {
            SPOT_AUTO_FREE char *corners = spot_corner_set_text(stress->catalog, run.faulty);
            spot_text_printf(text, "%s%s at ", text->length ? ", " : "",
                             stress->catalog->defects[run.defect].name);
            spot_text_printf(text, "%s (fails at %s)", spot_range_text(run.ohms).text, corners);
        }
    }
}
