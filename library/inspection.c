#include "library/inspection.h"

#include "fp_db/catalog/bench_text.h"
#include "injector/cell/words.h"
#include "report/summary.h"

#include <assert.h>
#include <string.h>

static SpotTable nets_table(const SpotPreparation *prepared) {
    const SpotCell *cell = prepared->design.corners[0].cell;
    SpotTable table = spot_table_new("net,pin,label,role");
    for (size_t node = 0; node < cell->circuit->node_count; node++) {
        size_t net = cell->net_of_node[node];
        if (cell->circuit->nodes[node].is_pin || cell->nets[net].node == node) {
            SPOT_TABLE_PUT(&table, cell->circuit->nodes[node].name,
                           cell->circuit->nodes[node].is_pin ? "yes" : "no");
            spot_table_take(&table, spot_net_label(cell, net));
            SPOT_TABLE_PUT(&table, spot_net_role_name(cell->nets[net].role));
        }
    }
    return table;
}

static SpotTable devices_table(const SpotPreparation *prepared) {
    const SpotCell *cell = prepared->design.corners[0].cell;
    SpotTable table = spot_table_new("transistor,role");
    for (size_t i = 0; i < cell->device_count; i++) {
        SpotText names = {0};
        for (size_t j = 0; j < cell->devices[i].element_count; j++) {
            spot_text_join(&names, " ", cell->circuit->elements[cell->devices[i].elements[j]].name);
        }
        spot_table_take(&table, spot_text_take(&names));
        spot_table_take(&table, spot_device_label(cell, i));
    }
    return table;
}

static SpotTable ports_table(const SpotPreparation *prepared) {
    const SpotCell *cell = prepared->design.corners[0].cell;
    SpotTable table = spot_table_new("port,kind,word lines,bit lines");
    for (size_t k = 0; k < cell->port_count; k++) {
        const SpotPort *port = &cell->ports[k];
        SpotText lines = {0};
        spot_table_add(&table, "%c", spot_port_letter(k));
        spot_table_take(&table, spot_port_describe(port));
        for (size_t i = 0; i < port->word_line_count; i++) {
            spot_text_join(&lines, " ", spot_cell_net_name(cell, port->word_lines[i].net));
        }
        if (port->has_column_line) {
            spot_text_printf(&lines, " (and %s along the column)",
                             spot_cell_net_name(cell, port->column_line.net));
        }
        spot_table_take(&table, spot_text_take(&lines));
        for (size_t i = 0; i < port->bit_line_count; i++) {
            spot_text_join(&lines, " ", spot_cell_net_name(cell, port->bit_lines[i].net));
        }
        spot_table_take(&table, spot_text_take(&lines));
    }
    return table;
}

static SpotTable params_table(const SpotPreparation *prepared) {
    return spot_sim_params_table(&prepared->catalog);
}

static void add_measure(SpotTable *table, bool applies, double value, const char *unit) {
    SPOT_TABLE_PUT(table, applies && isfinite(value) ? spot_number_pretty(value, unit).text : "");
}

static SpotTable margins_table(const SpotPreparation *prepared) {
    SpotTable table = spot_table_new("the good cell under,result,read signal,least T-F,write time");
    for (size_t i = 0; i < prepared->measured.survey.count; i++) {
        const SpotSurveyEntry *trial = &prepared->measured.survey.trials[i];
        bool holds = spot_combination_ports(trial->combination) == 0;
        bool writes = trial->combination.writer != SPOT_NO_PORT;
        spot_table_take(&table,
                        holds ? spot_strdup("a hold") : spot_combination_text(trial->combination));
        SPOT_TABLE_PUT(&table, trial->failure ? "fails: left out" : "passes");
        add_measure(&table, true, trial->read_volts, "V");
        add_measure(&table, true, trial->gap_volts, "V");
        add_measure(&table, writes && !trial->failure, trial->needs_seconds, "s");
    }
    return table;
}

static void add_experiments(SpotTable *table, const SpotCatalog *catalog) {
    size_t planned = spot_catalog_progress(catalog).planned;
    size_t counted = 0;
    for (size_t i = 0; i < catalog->response_count; i++) {
        counted += catalog->responses[i].planned > 0;
    }
    if (counted == 0 || counted == catalog->response_count) {
        spot_table_add(table, "%zu", planned);
        return;
    }
    double estimate = (double)planned / (double)counted * (double)catalog->response_count;
    double unit = pow(10, floor(log10(estimate)) - 1);
    spot_table_add(table, "about %.0f (estimated from %zu of the defect groups)",
                   round(estimate / unit) * unit,
                   counted * catalog->defect_count / catalog->response_count);
}

static SpotTable overview_table(const SpotPreparation *prepared) {
    const SpotCatalog *catalog = &prepared->catalog;
    const SpotPins *pins = &prepared->measured.pins;
    SpotTable table = spot_table_new("item,value");
    SPOT_TABLE_PUT(&table, "cell", catalog->cell_name, "ports");
    spot_table_take(&table, spot_ports_text(&catalog->ports));
    SPOT_TABLE_PUT(&table, "sides", catalog->ports.mirrored ? "alike" : "different");
    for (size_t i = 0; i < catalog->corner_count; i++) {
        const SpotCatalogCorner *corner = &catalog->corners[i];
        spot_table_add(&table, "corner %s", corner->name);
        spot_table_add(&table, "%g V, %g °C%s%s", corner->vdd_volts, corner->celsius,
                       corner->problem ? "; left out: " : "",
                       corner->problem ? corner->problem : "");
    }
    SPOT_AUTO_FREE char *bench = spot_catalog_bench_text(catalog);
    for (char *rest = bench; rest;) {
        SPOT_TABLE_PUT(&table, rest == bench ? "bench" : "");
        SPOT_TABLE_PUT(&table, strsep(&rest, "\n"));
    }
    SPOT_TABLE_PUT(&table, "weakest port current");
    add_measure(&table, true, pins->weakest_amps, "A");
    SPOT_TABLE_PUT(&table, "bit-line pin");
    add_measure(&table, true, pins->bit_pin_farads, "F");
    SPOT_TABLE_PUT(&table, "defect groups");
    spot_table_add(&table, "%zu", catalog->defect_count);
    SPOT_TABLE_PUT(&table, "experiments");
    add_experiments(&table, catalog);
    for (size_t i = 0; i < catalog->note_count; i++) {
        SPOT_TABLE_PUT(&table, "note", catalog->notes[i]);
    }
    return table;
}

SpotTable spot_inspection_table(const SpotPreparation *prepared, size_t number) {
    static SpotTable (*const makers[SPOT_INSPECTION_TABLES])(const SpotPreparation *) = {
        overview_table, ports_table, nets_table, devices_table, params_table, margins_table};
    assert(number < SPOT_INSPECTION_TABLES);
    return makers[number](prepared);
}
