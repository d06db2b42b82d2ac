/* spotfp inspect */
#include "base/output.h"
#include "base/units.h"
#include "cli/scope_options.h"
#include "injector/cell/words.h"
#include "report/summary.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const SpotOption options[] = {
    {"write-config", 'o', "FILE", "write it all as a set-up file for --config; - prints it"},
    {"force", 0, NULL, "replace that file if it exists"},
    {0},
};

static void add_owned(SpotTable *table, char *text) {
    spot_table_add(table, "%s", text);
    free(text);
}

static SpotTable nets_table(const SpotPreparation *prepared) {
    const SpotCell *cell = prepared->design.corners[0].cell;
    SpotTable table = spot_table_new("net,pin,label,role");
    for (size_t node = 0; node < cell->circuit->node_count; node++) {
        size_t net = cell->net_of_node[node];
        if (cell->circuit->nodes[node].is_pin || cell->nets[net].node == node) {
            spot_table_add(&table, "%s", cell->circuit->nodes[node].name);
            spot_table_add(&table, "%s", cell->circuit->nodes[node].is_pin ? "yes" : "no");
            add_owned(&table, spot_net_label(cell, net));
            spot_table_add(&table, "%s", spot_net_role_name(cell->nets[net].role));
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
        add_owned(&table, spot_text_take(&names));
        add_owned(&table, spot_device_label(cell, i));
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
        add_owned(&table, spot_port_describe(port));
        for (size_t i = 0; i < port->word_line_count; i++) {
            spot_text_join(&lines, " ", spot_cell_net_name(cell, port->word_lines[i].net));
        }
        add_owned(&table, spot_text_take(&lines));
        for (size_t i = 0; i < port->bit_line_count; i++) {
            spot_text_join(&lines, " ", spot_cell_net_name(cell, port->bit_lines[i].net));
        }
        add_owned(&table, spot_text_take(&lines));
    }
    return table;
}

static SpotTable figures_table(const SpotPreparation *prepared) {
    return spot_figures_table(&prepared->catalog.figures);
}

static void add_measure(SpotTable *table, bool applies, double value, const char *unit) {
    spot_table_add(table, "%s",
                   applies && isfinite(value) ? spot_number_pretty(value, unit).text : "");
}

static SpotTable margins_table(const SpotPreparation *prepared) {
    SpotTable table = spot_table_new("the good cell under,result,read signal,least T-F,write time");
    for (size_t i = 0; i < prepared->measured.survey.count; i++) {
        const SpotSurveyEntry *trial = &prepared->measured.survey.trials[i];
        bool holds = spot_combination_ports(trial->combination) == 0;
        bool writes = trial->combination.writer != SPOT_NO_PORT;
        add_owned(&table,
                  holds ? spot_strdup("a hold") : spot_combination_text(trial->combination));
        spot_table_add(&table, "%s", trial->failure ? "fails: left out" : "passes");
        add_measure(&table, true, trial->read_volts, "V");
        add_measure(&table, true, trial->gap_volts, "V");
        add_measure(&table, writes && !trial->failure, trial->needs_seconds, "s");
    }
    return table;
}

static void add_experiments(SpotTable *table, const SpotCatalog *catalog) {
    size_t planned = spot_catalog_progress(catalog).planned;
    size_t counted = 0;
    for (size_t i = 0; i < catalog->study_count; i++) {
        counted += catalog->studies[i].planned > 0;
    }
    if (counted == 0 || counted == catalog->study_count) {
        spot_table_add(table, "%zu", planned);
        return;
    }
    double estimate = (double)planned / (double)counted * (double)catalog->study_count;
    double unit = pow(10, floor(log10(estimate)) - 1);
    spot_table_add(table, "about %.0f (estimated from %zu of the defect groups)",
                   round(estimate / unit) * unit,
                   counted * catalog->defect_count / catalog->study_count);
}

static SpotTable overview_table(const SpotPreparation *prepared) {
    const SpotCatalog *catalog = &prepared->catalog;
    const SpotPins *pins = &prepared->measured.pins;
    SpotTable table = spot_table_new("item,value");
    spot_table_add(&table, "cell");
    spot_table_add(&table, "%s", catalog->cell_name);
    spot_table_add(&table, "ports");
    add_owned(&table, spot_ports_text(&catalog->ports));
    spot_table_add(&table, "sides");
    spot_table_add(&table, "%s", catalog->ports.mirrored ? "alike" : "different");
    for (size_t i = 0; i < catalog->corner_count; i++) {
        const SpotCatalogCorner *corner = &catalog->corners[i];
        spot_table_add(&table, "corner %s", corner->name);
        spot_table_add(&table, "%g V, %g °C%s%s", corner->vdd_volts, corner->celsius,
                       corner->problem ? "; left out: " : "",
                       corner->problem ? corner->problem : "");
    }
    spot_table_add(&table, "weakest port current");
    add_measure(&table, true, pins->weakest_amps, "A");
    spot_table_add(&table, "bit-line pin");
    add_measure(&table, true, pins->bit_pin_farads, "F");
    spot_table_add(&table, "defect groups");
    spot_table_add(&table, "%zu", catalog->defect_count);
    spot_table_add(&table, "experiments");
    add_experiments(&table, catalog);
    for (size_t i = 0; i < catalog->note_count; i++) {
        spot_table_add(&table, "note");
        spot_table_add(&table, "%s", catalog->notes[i]);
    }
    return table;
}

static void print_tables(const SpotPreparation *prepared, SpotFormat format) {
    static SpotTable (*const makers[])(const SpotPreparation *) = {
        overview_table, ports_table, nets_table, devices_table, figures_table, margins_table};
    for (size_t i = 0; i < SPOT_COUNT(makers); i++) {
        SpotTable table = makers[i](prepared);
        fputs(i > 0 ? "\n" : "", stdout);
        spot_table_print(&table, format, stdout);
        spot_table_free(&table);
    }
}

static SpotStatus write_setup(const char *path, const SpotOutputKind *kind, const SpotSetup *setup,
                              const SpotPreparation *prepared, SpotError *error) {
    SpotText text = {0};
    SpotStatus status = SPOT_OK;
    spot_setup_write(setup, prepared->design.corners[0].cell, &prepared->proposed,
                     &prepared->catalog.figures, &text);
    if (strcmp(path, "-") == 0) {
        fputs(text.data, stdout);
    } else {
        status = spot_output_write(path, kind, &text, error);
    }
    spot_text_free(&text);
    return status;
}

static SpotStatus run(const SpotArgs *args, SpotError *error) {
    SpotFormat format = SPOT_FORMAT_TABLE;
    const char *path = spot_args_value(args, "write-config");
    bool to_output = path && strcmp(path, "-") == 0;
    SPOT_TRY(spot_args_format(args, &format, error));
    /* A set-up file is written to be edited, so even spotfp's own is the user's. */
    static const SpotOutputKind setup_output = {.name = "a set-up file"};
    const SpotOutputKind *kind = spot_args_has(args, "force") ? NULL : &setup_output;
    SPOT_TRY(path && !to_output ? spot_output_check(path, kind, error) : SPOT_OK);
    SpotSetup setup;
    SpotPreparation prepared;
    SpotStatus status = spot_args_prepare(args, true, &setup, &prepared, error);
    if (status == SPOT_OK && !to_output) {
        print_tables(&prepared, format);
    }
    if (status == SPOT_OK && path) {
        status = write_setup(path, kind, &setup, &prepared, error);
    }
    spot_preparation_free(&prepared);
    spot_setup_free(&setup);
    return status;
}

const SpotCommand spot_inspect_command = {
    .name = "inspect",
    .operands = "[CELL]",
    .max_operands = 1,
    .summary = "Show a cell's roles, ports, bench and margins, before any defect",
    .example = "spotfp inspect cell.sp -m kit.lib:tt --vdd 1.8 --write-config cell.ini",
    .options = {spot_cell_options, spot_scope_options, options, spot_format_options},
    .run = run,
};
