#include "report/html/tables.h"

#include "report/summary.h"

#include <stdlib.h>
#include <string.h>

/* A longer table starts folded. */
enum { MAX_OPEN_ROWS = 20 };

/* A line may break between primitives or defects, but not inside one. */
static void add_cell(SpotText *html, const char *heading, const char *cell) {
    bool lists_defects = strcmp(heading, "defects") == 0;
    if (cell[0] == '\0' || (cell[0] != '<' && !lists_defects)) {
        spot_xml(html, "%s", cell);
        return;
    }
    SPOT_AUTO_FREE char *copy = spot_strdup(cell);
    for (char *rest = copy; rest;) {
        const char *word = strsep(&rest, " ");
        if (lists_defects) {
            spot_xml(html, "<span data-defect='%s'>%s</span>", word, word);
        } else {
            spot_xml(html, "<span>%s</span>", word);
        }
        spot_text_add(html, rest ? " " : "");
    }
}

static void add_row(SpotText *html, const SpotTable *table, char *const *cells, const char *mark) {
    spot_text_printf(html, "<tr%s", mark);
    for (size_t c = 0; c < table->columns; c++) {
        if (spot_word_index("defect|corner|model", table->cells[c]) != SIZE_MAX) {
            spot_xml(html, " data-%s='%s'", table->cells[c], cells[c]);
        }
        spot_text_add(html, strcmp(table->cells[c], "defects") == 0 ? " data-list" : "");
    }
    spot_text_add(html, ">");
    for (size_t c = 0; c < table->columns; c++) {
        spot_text_add(html, "<td>");
        add_cell(html, table->cells[c], cells[c]);
        spot_text_add(html, "</td>");
    }
    spot_text_add(html, "</tr>\n");
}

void spot_page_table(const SpotPage *page, SpotTable table, const char *style, SpotText *marks) {
    spot_xml(page->html, "<div class='scroll'><table class='%s'><thead><tr>", style);
    for (size_t c = 0; c < table.columns; c++) {
        spot_xml(page->html, "<th>%s</th>", table.cells[c]);
    }
    spot_text_add(page->html, "</tr></thead><tbody>\n");
    for (size_t row = 1; row < table.cell_count / table.columns; row++) {
        SPOT_AUTO_FREE char *mark = spot_text_take(marks ? &marks[row - 1] : &(SpotText){0});
        add_row(page->html, &table, table.cells + row * table.columns, mark);
    }
    spot_text_add(page->html, "</tbody></table></div>\n");
    spot_table_free(&table);
}

void spot_page_folded(const SpotPage *page, const char *id, const char *title, SpotTable table,
                      const char *style) {
    size_t rows = spot_table_rows(&table);
    spot_xml(page->html,
             "<details id='%s'%s><summary>%s <small class='unfiltered'>%zu row%s</small></summary>",
             id, rows <= MAX_OPEN_ROWS ? " open" : "", title, rows, rows == 1 ? "" : "s");
    spot_page_table(page, table, style, NULL);
    spot_text_add(page->html, "</details>\n");
}

void spot_page_add_part(SpotText *mark, size_t lane, const SpotDefectCoverage *part,
                        SpotBounds more) {
    spot_text_printf(mark, "%zu,%g,%g,%g,%g,%g,%g ", lane, part->weights[SPOT_DETECTED],
                     part->weights[SPOT_POSSIBLE], part->weights[SPOT_ESCAPED],
                     part->weights[SPOT_UNDECIDED], more.low, more.high);
}

static void add_fact(const SpotPage *page, const char *name, char *value) {
    spot_xml(page->html, "<dt>%s</dt><dd>%s</dd>\n", name, value);
    free(value);
}

static void add_facts(const SpotPage *page) {
    const SpotCatalog *catalog = page->catalog;
    SpotCatalogProgress progress = spot_catalog_progress(catalog);
    spot_text_add(page->html, "<dl>");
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
    spot_page_folded(page, "corner-list", "Corners", corner_table(page->catalog), "plain");
    spot_page_folded(page, "figures", "The bench, the sweep and the solver",
                     spot_sim_params_table(page->catalog), "plain");
    spot_page_folded(page, "cell", "The cell", device_table(page->catalog), "plain");
}
