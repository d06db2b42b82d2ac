/* spotfp inspect */
#include "base/output.h"
#include "cli/scope_options.h"
#include "library/inspection.h"
#include "report/json.h"

#include <string.h>

static const SpotOption options[] = {
    {"table", 0, SPOT_INSPECTION_NAMES, "print only this table; the last three need --macro"},
    {"write-config", 'o', "FILE", "write it all as a set-up file for --config; - prints it"},
    {"force", 0, NULL, "replace that file if it exists"},
    {0},
};

static SpotStatus write_setup(const char *path, const SpotOutputKind *kind, const SpotSetup *setup,
                              const SpotPreparation *prepared, SpotError *error) {
    SPOT_AUTO(spot_text_free) SpotText text = {0};
    spot_setup_write(setup, prepared->design.corners[0].cell, &prepared->proposed,
                     &prepared->catalog.params, &text);
    if (strcmp(path, "-") == 0) {
        fputs(text.data, stdout);
    } else {
        SPOT_TRY(spot_output_write(path, kind, &text, error));
    }
    return SPOT_OK;
}

/* One object, with each table under its name. */
static void print_json(const SpotPreparation *prepared, size_t count) {
    SPOT_AUTO(spot_text_free) SpotText text = {0};
    const char *name = SPOT_INSPECTION_NAMES;
    for (size_t i = 0; i < count; i++) {
        int length = (int)strcspn(name, "|");
        spot_text_printf(&text, "%s\"%.*s\": ", i > 0 ? ",\n" : "{", length, name);
        SPOT_AUTO(spot_table_free) SpotTable table = spot_inspection_table(prepared, i, true);
        spot_table_json(&table, &text);
        name += length + 1;
    }
    printf("%s}\n", spot_text_get(&text));
}

static void print_tables(const SpotArgs *args, const SpotPreparation *prepared, size_t count) {
    SpotFormat format = spot_args_format(args);
    if (spot_args_has(args, "table")) {
        spot_print_table(spot_inspection_table(prepared, spot_args_choice(args, "table", 0),
                                               format == SPOT_FORMAT_CSV),
                         NULL, format, stdout);
    } else if (spot_args_want_json(args)) {
        print_json(prepared, count);
    } else {
        for (size_t i = 0; i < count; i++) {
            fputs(i > 0 ? "\n" : "", stdout);
            spot_print_table(spot_inspection_table(prepared, i, false), NULL, format, stdout);
        }
    }
}

static SpotStatus run(const SpotArgs *args, SpotError *error) {
    const char *path = spot_args_value(args, "write-config");
    bool to_output = path && strcmp(path, "-") == 0;
    /* A set-up file is written to be edited, so even spotfp's own is the user's. */
    static const SpotOutputKind setup_output = {.name = "a set-up file"};
    const SpotOutputKind *kind = spot_args_has(args, "force") ? NULL : &setup_output;
    SPOT_TRY(path && !to_output ? spot_output_check(path, kind, error) : SPOT_OK);
    SPOT_AUTO(spot_setup_free) SpotSetup setup = {0};
    SPOT_AUTO(spot_preparation_free) SpotPreparation prepared = {0};
    SPOT_TRY(spot_args_prepare(args, true, &setup, &prepared, error));
    size_t count = SPOT_INSPECTION_TABLES + (setup.macro.wanted ? SPOT_MACRO_INSPECTION_TABLES : 0);
    if (spot_args_choice(args, "table", 0) >= count) {
        return SPOT_REFUSE(error, "--table %s is of a whole memory; add --macro",
                           spot_args_value(args, "table"));
    }
    if (!to_output) {
        print_tables(args, &prepared, count);
    }
    if (path) {
        SPOT_TRY(write_setup(path, kind, &setup, &prepared, error));
    }
    return SPOT_OK;
}

const SpotCommand spot_inspect_command = {
    .name = "inspect",
    .operands = "[CELL]",
    .summary = "Show a cell's roles, ports, bench and margins, before any defect",
    .example = "spotfp inspect cell.sp -m kit.lib:tt --vdd 1.8 --write-config cell.ini\n"
               "spotfp inspect --table margins --format csv",
    .options = {spot_cell_options, spot_scope_options, options, spot_format_options},
    .run = run,
};
