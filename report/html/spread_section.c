#include "report/html/spread_section.h"

#include "report/html/axis.h"
#include "report/html/tables.h"
#include "report/mismatch/statistics.h"
#include "report/mismatch/tables.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const SpotFaultFilter everything;

bool spot_page_has_spread(const SpotPage *page) {
    return spot_next_sampled(page->catalog, &everything, NULL) != NULL;
}

/* A percentile without a fault lies beyond the far end, and is drawn there. */
static double percent_at(const SpotPage *page, const SpotResponse *response, double ohms) {
    SpotOhmScale scale = page->map.scale;
    int point = isnan(ohms) ? scale.last - spot_response_harmless_point(page->catalog, response)
                            : spot_scale_point(scale, ohms);
    SPOT_AUTO_FREE SpotExtent *extent = spot_axis_place(scale, &(SpotMapSpan){point, point}, 1);
    double percent = extent->left + extent->width / 2;
    return percent;
}

static void add_whisker(const SpotPage *page, const SpotResponse *response, SpotOnsetKind kind) {
    static const double shares[] = {0.05, 0.5, 0.95};
    double percents[SPOT_COUNT(shares)];
    SPOT_AUTO(spot_text_free) SpotText title = {0};
    bool has_fault = false;
    for (size_t i = 0; i < SPOT_COUNT(shares); i++) {
        double ohms = spot_spread_percentile(page->catalog, response, kind, shares[i]).value;
        has_fault = has_fault || !isnan(ohms);
        percents[i] = percent_at(page, response, ohms);
        spot_text_printf(&title, "%s%g%%: %s", i ? ", " : "", 100 * shares[i],
                         isnan(ohms) ? "none" : spot_number_pretty(ohms, "Ω").text);
    }
    const char *side = kind == SPOT_ONSET_SINGLE_PORT ? "below" : "above";
    if (has_fault) {
        spot_xml(
            page->html,
            "<i class='whisker %s' style='left:%.2f%%;width:%.2f%%' title='Where %s begin under "
            "mismatch. %s'></i><i class='median %s' style='left:%.2f%%'></i>",
            side, percents[0], percents[2] - percents[0],
            kind == SPOT_ONSET_SINGLE_PORT ? "single-port faults" : "faults", title.data, side,
            percents[1]);
    }
}

void spot_page_whiskers(const SpotPage *page, const SpotMapLane *lane) {
    if (lane->response && lane->response->spread.sample_count > 0) {
        add_whisker(page, lane->response, SPOT_ONSET_SINGLE_PORT);
        if (page->catalog->ports.count > 1) {
            add_whisker(page, lane->response, SPOT_ONSET_ANY_PORTS);
        }
    }
}

static void add_methods(const SpotPage *page) {
    SPOT_AUTO(spot_names_free) SpotNames methods = {0};
    SPOT_AUTO_FREE SpotText *users = spot_alloc(page->catalog->response_count, sizeof *users);
    for (const SpotResponse *response = NULL;
         (response = spot_next_sampled(page->catalog, &everything, response));) {
        SPOT_AUTO_FREE char *method = spot_spread_method_text(&response->spread);
        size_t at = spot_names_add(&methods, method);
        spot_text_printf(&users[at], "%s%s at %s", users[at].length ? ", " : "",
                         page->catalog->defects[response->defect].name,
                         page->catalog->corners[response->corner].name);
    }
    size_t count = methods.count;
    for (size_t i = 0; i < count; i++) {
        spot_xml(page->html, "<li>%s%s%s</li>", methods.items[i], count > 1 ? ": " : "",
                 count > 1 ? users[i].data : "");
        spot_text_free(&users[i]);
    }
}

void spot_page_spread(const SpotPage *page) {
    spot_text_add(
        page->html,
        "<p class='lead'>Where faults begin when every cell transistor's threshold varies, "
        "on a fixed bench. On the fault map a whisker spans the 5th to the 95th percentile, "
        "with a dot at the median: below the bands for single-port faults, and above them "
        "for all faults. In brackets are 95% confidence intervals.</p>\n<ul>");
    add_methods(page);
    SPOT_AUTO(spot_text_free) SpotText warnings = {0};
    spot_spread_warnings(page->catalog, &everything, &warnings);
    for (char *rest = warnings.data; rest && *rest;) {
        spot_xml(page->html, "<li>Warning: %s</li>", strsep(&rest, "\n"));
    }
    spot_text_add(page->html, "</ul>\n");
    spot_page_table(page, spot_spread_onset_table(page->catalog, &everything, SPOT_FORMAT_TABLE),
                    "numbers", NULL);
    SPOT_AUTO(spot_table_free)
    SpotTable bands = spot_spread_band_table(page->catalog, &everything, SPOT_FORMAT_TABLE);
    if (spot_table_rows(&bands) > 0) {
        spot_text_add(page->html, "<h3>Narrow bands</h3>\n");
        spot_page_table(page, SPOT_MOVE(bands), "numbers", NULL);
    }
}
