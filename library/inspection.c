#include "library/inspection.h"

#include "fp_db/catalog/bench_text.h"
#include "injector/cell/words.h"
#include "report/summary.h"

#include <math.h>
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

enum { OVERVIEW = 0, PARAMS = 4, MARGINS = 5 };

typedef struct {
    double value;
    const char *unit;
} Quantity;

/* Of a row of the overview or the parameters, by its first cell; NAN if it has none. */
static Quantity quantity_named(const SpotPreparation *prepared, const char *name) {
    for (size_t i = 0; i < SPOT_SIM_PARAM_COUNT; i++) {
        if (strcmp(name, spot_sim_param_info[i].key) == 0) {
            return (Quantity){prepared->catalog.params.value[i], spot_sim_param_info[i].unit};
        }
    }
    const SpotPins *pins = &prepared->measured.pins;
    return strcmp(name, "weakest port current") == 0 ? (Quantity){pins->weakest_amps, "A"}
           : strcmp(name, "bit-line pin") == 0       ? (Quantity){pins->bit_pin_farads, "F"}
                                                     : (Quantity){NAN, ""};
}

static char *number_text(double value) {
    return isnan(value) ? spot_strdup("") : spot_format("%.6g", value);
}

static void add_quantities(const SpotPreparation *prepared, SpotTable *table) {
    SpotTable more = spot_table_new("number,unit");
    for (size_t i = table->columns; i < table->cell_count; i += table->columns) {
        Quantity quantity = quantity_named(prepared, table->cells[i]);
        spot_table_take(&more, number_text(table->cells[i + 1][0] ? quantity.value : NAN));
        SPOT_TABLE_PUT(&more, quantity.unit);
    }
    spot_table_widen(table, more);
}

/* A measure that does not apply has no text, and so no number. */
static void add_margins(const SpotPreparation *prepared, SpotTable *table) {
    SpotTable more = spot_table_new("read_signal_volts,least_gap_volts,write_seconds");
    for (size_t i = 0; i < prepared->measured.survey.count; i++) {
        const SpotSurveyEntry *trial = &prepared->measured.survey.trials[i];
        const double values[] = {trial->read_volts, trial->gap_volts, trial->needs_seconds};
        char **texts = table->cells + (i + 2) * table->columns - SPOT_COUNT(values);
        for (size_t k = 0; k < SPOT_COUNT(values); k++) {
            spot_table_take(&more, number_text(texts[k][0] ? values[k] : NAN));
        }
    }
    spot_table_widen(table, more);
}

SpotTable spot_inspection_table(const SpotPreparation *prepared, size_t number, bool with_numbers) {
    static SpotTable (*const makers[SPOT_INSPECTION_TABLES])(const SpotPreparation *) = {
        overview_table, ports_table, nets_table, devices_table, params_table, margins_table};
    if (number >= SPOT_INSPECTION_TABLES) {
        return spot_macro_inspection_table(prepared, number - SPOT_INSPECTION_TABLES);
    }
    SpotTable table = makers[number](prepared);
    if (with_numbers && (number == OVERVIEW || number == PARAMS)) {
        add_quantities(prepared, &table);
    } else if (with_numbers && number == MARGINS) {
        add_margins(prepared, &table);
    }
    return table;
}
