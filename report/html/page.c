#include "report/html/page.h"

#include "report/html/answers.h"
#include "report/html/assets.h"
#include "report/html/axis.h"
#include "report/html/details.h"
#include "report/html/map_section.h"
#include "report/html/march_section.h"
#include "report/html/paper_section.h"
#include "report/html/sections.h"
#include "report/html/shmoo_section.h"
#include "report/html/spread_section.h"
#include "report/html/tables.h"

#include <string.h>

/* Between the answers on march tests and their own section. spot_xml writes no such character. */
#define PART_BREAK "\f"

typedef struct {
    const char *id;
    const char *title;
    void (*add)(const SpotPage *page);
    bool applies;
} Section;

const SpotOutputKind spot_report_output = {"a report", "<!DOCTYPE html>\n<html lang='en'>",
                                           "<footer>Written by spotfp "};

static void add_head(const SpotPage *page) {
    spot_xml(page->html,
             "<!DOCTYPE html>\n<html lang='en'><head><meta charset='utf-8'>\n"
             "<meta name='viewport' content='width=device-width, initial-scale=1'>\n"
             "<meta http-equiv='Content-Security-Policy' content=\"default-src 'none'; "
             "img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n"
             "<title>%s: fault catalog</title>\n<style>\n",
             page->catalog->cell_name);
    spot_text_add(page->html, spot_asset_page_css);
    spot_text_add(page->html, spot_asset_drawing_css);
    spot_axis_grid(page->map.scale, page->html);
    spot_text_add(page->html, "</style></head><body>\n");
}

static void add_subtitle(const SpotPage *page) {
    const SpotCatalog *catalog = page->catalog;
    if (catalog->imported) {
        spot_text_add(page->html, "An imported list of primitives, with no simulations behind it");
        return;
    }
    SPOT_AUTO_FREE char *ports = spot_ports_text(&catalog->ports);
    spot_xml(page->html, "%s", ports);
    for (size_t i = 0; i < catalog->corner_count; i++) {
        const SpotCatalogCorner *corner = &catalog->corners[i];
        spot_xml(page->html, " · %s: %g V, %g °C%s", corner->name, corner->vdd_volts,
                 corner->celsius, corner->problem ? " (left out)" : "");
    }
}

static void add_totals(const SpotPage *page) {
    enum { DEFECTS, FAULTY, MULTI_PORT, MODELS, PRIMITIVES, TOTALS };
    static const char *const labels[TOTALS] = {
        "defect", "with faults", "with a multi-port-only range", "fault model", "primitive"};
    SpotNames names[TOTALS] = {{0}};
    for (size_t i = 0; i < page->map.lane_count; i++) {
        const SpotMapLane *lane = &page->map.lanes[i];
        spot_names_add(&names[DEFECTS], lane->defect);
        for (size_t j = 0; j < lane->fault_count; j++) {
            spot_names_add(&names[FAULTY], lane->defect);
            spot_names_add(&names[MODELS], lane->faults[j]->model);
            spot_names_add(&names[PRIMITIVES], lane->faults[j]->fp);
        }
        for (size_t j = 0; j < lane->band_count; j++) {
            if (spot_tier_is_multi_port(lane->bands[j].tier)) {
                spot_names_add(&names[MULTI_PORT], lane->defect);
            }
        }
    }
    spot_text_add(page->html, "<ul class='totals'>");
    for (size_t i = 0; i < TOTALS; i++) {
        bool is_plural = names[i].count != 1 && i != FAULTY && i != MULTI_PORT;
        spot_xml(page->html, "<li><b>%zu</b> %s%s</li>", names[i].count, labels[i],
                 is_plural ? "s" : "");
        spot_names_free(&names[i]);
    }
    spot_text_add(page->html, "</ul>");
}

static void add_warnings(const SpotPage *page) {
    SPOT_AUTO_FREE char *warnings = spot_catalog_warnings(page->catalog);
    if (warnings) {
        spot_text_add(page->html,
                      "<aside id='warnings' role='alert'><h2>This catalog is incomplete</h2><ul>");
        for (char *rest = warnings; rest && *rest;) {
            spot_xml(page->html, "<li>%s</li>", strsep(&rest, "\n"));
        }
        spot_text_add(page->html, "</ul></aside>\n");
    }
}

static void add_body(const SpotPage *page, const Section *sections, size_t count) {
    spot_xml(page->html, "<header><div><h1>Fault catalog of <span>%s</span></h1><p>",
             page->catalog->cell_name);
    add_subtitle(page);
    spot_text_add(page->html, "</p></div>");
    add_totals(page);
    spot_text_add(page->html, "</header>\n<nav>");
    for (size_t i = 0; i < count; i++) {
        if (sections[i].applies) {
            spot_xml(page->html, "<a href='#%s'>%s</a>", sections[i].id, sections[i].title);
        }
    }
    spot_text_add(page->html, "</nav>\n");
    spot_page_filters(page);
    spot_text_add(page->html, "<main>\n");
    add_warnings(page);
    for (size_t i = 0; i < count; i++) {
        if (sections[i].applies) {
            spot_xml(page->html, "<section id='%s'><h2>%s</h2>\n", sections[i].id,
                     sections[i].title);
            sections[i].add(page);
            spot_text_add(page->html, "</section>\n");
        }
    }
    spot_text_add(page->html, "</main>\n<footer>Written by spotfp " SPOTFP_VERSION "</footer>\n");
}

static SpotPage page_new(const SpotCatalog *catalog, const SpotText *march, SpotText *html) {
    SpotPage page = {catalog, march, spot_map_new(catalog, &(SpotFaultFilter){0}), {0}, html};
    for (size_t i = 0; i < page.map.lane_count; i++) {
        spot_names_add(&page.corners, page.map.lanes[i].corner);
    }
    return page;
}

static void page_free(SpotPage *page) {
    spot_names_free(&page->corners);
    spot_map_free(&page->map);
}

void spot_report_march(const SpotCatalog *catalog, const SpotMarchList *own_tests,
                       SpotText *march) {
    SPOT_AUTO(page_free) SpotPage page = page_new(catalog, NULL, march);
    if (page.map.lane_count > 0 && catalog->shard == 0) {
        SPOT_AUTO(spot_scores_free)
        SpotScores scores = spot_scores_new(catalog, own_tests ? own_tests : &(SpotMarchList){0});
        spot_page_test_answers(&page, &scores);
        spot_text_add(march, PART_BREAK);
        spot_page_march(&page, &scores);
    }
}

static void add_answers(const SpotPage *page) {
    spot_text_add(page->html,
                  "<p class='lead'>A <i>defect</i> is an open, a short or a bridge at one place, "
                  "and may have any resistance. A <i>fault</i> is what it then makes a cell do "
                  "wrong. A <i>march test</i> of 10N applies ten cycles to each address. T and F "
                  "are a cell’s two nodes, BL is a bit line and WL a word line; a digit numbers "
                  "the cell or line, and a letter the port. "
                  "<b class='filtered'>The tables follow the filter; the sentences are about the "
                  "whole catalog.</b></p>\n<div class='answers'>");
    spot_page_catalog_answers(page);
    const char *march = spot_text_get(page->march);
    spot_text_add_bytes(page->html, march, strcspn(march, PART_BREAK));
    spot_text_add(page->html, "</div>");
}

static void add_march(const SpotPage *page) {
    spot_text_add(page->html, page->march->data + strcspn(page->march->data, PART_BREAK) + 1);
}

void spot_report_html(const SpotCatalog *catalog, const SpotText *march, SpotText *html) {
    SPOT_AUTO(page_free) SpotPage page = page_new(catalog, march, html);
    const Section sections[] = {
        {"answers", "Answers", add_answers, true},
        {"map", "Fault map", spot_page_map, true},
        {"march", "What march tests miss", add_march, march->length > 0},
        {"corners", "Corners", spot_page_corners, page.corners.count > 1},
        {"stress", "Stress", spot_page_shmoo,
         page.corners.count > 1 && !catalog->imported && catalog->shard == 0},
        {"mismatch", "Mismatch", spot_page_spread, spot_page_has_spread(&page)},
        {"paper", "Beside the paper", spot_page_paper, true},
        {"conditions", "Conditions", spot_page_conditions, !catalog->imported},
    };
    add_head(&page);
    add_body(&page, sections, SPOT_COUNT(sections));
    spot_page_details(&page);
    spot_text_printf(html, "<script>\n%s%s%s%s</script>\n</body></html>\n", spot_asset_data_js,
                     spot_asset_filter_js, spot_asset_panel_js, spot_asset_page_js);
}

SpotStatus spot_report_write(const SpotCatalog *catalog, const SpotText *march, const char *path,
                             SpotError *error) {
    SPOT_AUTO(spot_text_free) SpotText html = {0};
    spot_report_html(catalog, march, &html);
    return spot_output_write(path, &spot_report_output, &html, error);
}
