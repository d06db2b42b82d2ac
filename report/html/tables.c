#include "report/html/tables.h"

#include "fp_db/catalog/bench_text.h"
#include "report/catalog/claims.h"
#include "report/summary.h"

#include <stdlib.h>
#include <string.h>

/* A longer table starts folded. */
enum { MAX_OPEN_ROWS = 20 };

/* A line may break between primitives, but not inside one. */
static void add_cell(SpotText *html, const char *cell) {
    if (cell[0] != '<') {
        spot_xml(html, "%s", cell);
        return;
    }
    SPOT_AUTO_FREE char *copy = spot_strdup(cell);
    for (char *rest = copy; rest;) {
        spot_xml(html, "<span>%s</span>", strsep(&rest, " "));
        spot_text_add(html, rest ? " " : "");
    }
}

void spot_page_table(const SpotPage *page, SpotTable table, const char *style) {
    spot_xml(page->html, "<div class='scroll'><table class='%s'><thead>", style);
    for (size_t i = 0; i < table.cell_count; i++) {
        const char *tag = i < table.columns ? "th" : "td";
        spot_text_add(page->html, i % table.columns == 0 ? "<tr>" : "");
        spot_xml(page->html, "<%s>", tag);
        add_cell(page->html, table.cells[i]);
        spot_xml(page->html, "</%s>", tag);
        spot_text_add(page->html, (i + 1) % table.columns == 0 ? "</tr>\n" : "");
        spot_text_add(page->html, i + 1 == table.columns ? "</thead><tbody>" : "");
    }
    spot_text_add(page->html, "</tbody></table></div>\n");
    spot_table_free(&table);
}

static void add_folded(const SpotPage *page, const char *title, SpotTable table,
                       const char *style) {
    size_t rows = table.cell_count / table.columns - 1;
    spot_xml(page->html, "<details%s><summary>%s <small>%zu row%s</small></summary>",
             rows <= MAX_OPEN_ROWS ? " open" : "", title, rows, rows == 1 ? "" : "s");
    spot_page_table(page, table, style);
    spot_text_add(page->html, "</details>\n");
}

void spot_page_paper(const SpotPage *page) {
    spot_text_add(page->html,
                  "<p class='lead'>The claims and tables of Hamdioui, van de Goor, Eastwick and "
                  "Rodgers, “Realistic Fault Models and Test Procedure for Multi-Port SRAMs”, for "
                  "this cell. A claim is a defect’s class, a model’s cause or a primitive. A "
                  "fault at any corner counts, and in a symmetric cell so does its mirror "
                  "image.</p>\n");
    SPOT_AUTO(spot_claims_free)
    SpotClaims claims = spot_claims_judge(page->catalog, &(SpotFaultFilter){0});
    spot_page_table(page, spot_claims_summary(&claims), "numbers");
    size_t count = 0;
    SPOT_AUTO_FREE SpotPaperTable *tables = spot_paper_tables(&claims, &count);
    for (size_t i = 0; i < count; i++) {
        add_folded(page, tables[i].title, tables[i].table, "paper");
    }
}

static void add_fact(const SpotPage *page, const char *name, char *value) {
    spot_xml(page->html, "<dt>%s</dt><dd>%s</dd>\n", name, value);
    free(value);
}

static void add_facts(const SpotPage *page) {
    const SpotCatalog *catalog = page->catalog;
    SpotCatalogProgress progress = spot_catalog_progress(catalog);
    spot_text_add(page->html, "<dl>");
    add_fact(page, "Bench", spot_catalog_bench_text(catalog));
    add_fact(page, "Ports", spot_ports_text(&catalog->ports));
    SpotText versions = {0};
    for (size_t i = 0; i < catalog->version_count; i++) {
        spot_text_join(&versions, ", ", catalog->versions[i]);
    }
    add_fact(page, "Simulated by",
             versions.length ? spot_text_take(&versions) : spot_strdup("unknown"));
    add_fact(page, "Experiments",
             spot_format("%zu of %zu, each of %s", progress.done, progress.planned,
                         catalog->depth > 1 ? "one or two cycles" : "one cycle"));
    add_fact(page, "Sweep",
             catalog->grid_step > 0
                 ? spot_format("a grid of %g points a decade",
                               (double)SPOT_POINTS_PER_DECADE / (double)catalog->grid_step)
                 : spot_format("adaptive, on %d points a decade", SPOT_POINTS_PER_DECADE));
    for (size_t i = 0; i < catalog->ports.excluded_count; i++) {
        add_fact(page, "Fails in a good cell", spot_combination_text(catalog->ports.excluded[i]));
    }
    for (size_t i = 0; i < catalog->note_count; i++) {
        add_fact(page, "Note", spot_strdup(catalog->notes[i]));
    }
    spot_text_add(page->html, "</dl>\n");
}

static SpotTable corner_table(const SpotCatalog *catalog) {
    SpotTable table = spot_table_new("corner,supply,temperature,the good cell");
    for (size_t i = 0; i < catalog->corner_count; i++) {
        const SpotCatalogCorner *corner = &catalog->corners[i];
        SPOT_TABLE_PUT(&table, corner->name);
        spot_table_add(&table, "%g V", corner->vdd_volts);
        spot_table_add(&table, "%g °C", corner->celsius);
        SPOT_TABLE_PUT(&table, corner->problem ? corner->problem : "works");
    }
    return table;
}

static SpotTable device_table(const SpotCatalog *catalog) {
    SpotTable table = spot_table_new("transistor,in the netlist,type,role");
    for (size_t i = 0; i < catalog->device_count; i++) {
        const SpotCatalogDevice *device = &catalog->devices[i];
        SPOT_TABLE_PUT(&table, device->name, device->user_name, device->is_pmos ? "PMOS" : "NMOS",
                       device->role);
    }
    return table;
}

void spot_page_conditions(const SpotPage *page) {
    add_facts(page);
    add_folded(page, "Corners", corner_table(page->catalog), "plain");
    add_folded(page, "The bench, the sweep and the solver", spot_figures_table(page->catalog),
               "plain");
    add_folded(page, "The cell", device_table(page->catalog), "plain");
}
