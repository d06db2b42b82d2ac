/* spotfp inspect */
#include "base/output.h"
#include "cli/scope_options.h"
#include "library/inspection.h"
#include "library/macro_inspection.h"

#include <string.h>

static const SpotOption options[] = {
    {"write-config", 'o', "FILE", "write it all as a set-up file for --config; - prints it"},
    {"force", 0, NULL, "replace that file if it exists"},
    {0},
};

static SpotStatus write_setup(const char *path, const SpotOutputKind *kind, const SpotSetup *setup,
                              const SpotPreparation *prepared, SpotError *error) {
    SPOT_AUTO(spot_text_free) SpotText text = {0};
    spot_setup_write(setup, prepared->design.corners[0].cell, &prepared->proposed,
                     &prepared->catalog.figures, &text);
    if (strcmp(path, "-") == 0) {
        fputs(text.data, stdout);
    } else {
        SPOT_TRY(spot_output_write(path, kind, &text, error));
    }
    return SPOT_OK;
}

static SpotStatus run(const SpotArgs *args, SpotError *error) {
    SpotFormat format = spot_args_format(args);
    const char *path = spot_args_value(args, "write-config");
    bool to_output = path && strcmp(path, "-") == 0;
    /* A set-up file is written to be edited, so even spotfp's own is the user's. */
    static const SpotOutputKind setup_output = {.name = "a set-up file"};
    const SpotOutputKind *kind = spot_args_has(args, "force") ? NULL : &setup_output;
    SPOT_TRY(path && !to_output ? spot_output_check(path, kind, error) : SPOT_OK);
    SPOT_AUTO(spot_setup_free) SpotSetup setup = {0};
    SPOT_AUTO(spot_preparation_free) SpotPreparation prepared = {0};
    SPOT_TRY(spot_args_prepare(args, true, &setup, &prepared, error));
    for (size_t i = 0; !to_output && i < SPOT_INSPECTION_TABLES; i++) {
        fputs(i > 0 ? "\n" : "", stdout);
        spot_print_table(spot_inspection_table(&prepared, i), NULL, format, stdout);
    }
    for (size_t i = 0; !to_output && setup.macro.wanted && i < SPOT_MACRO_INSPECTION_TABLES; i++) {
        fputs("\n", stdout);
        spot_print_table(spot_macro_inspection_table(&prepared, i), NULL, format, stdout);
    }
    if (path) {
        SPOT_TRY(write_setup(path, kind, &setup, &prepared, error));
    }
    return SPOT_OK;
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
