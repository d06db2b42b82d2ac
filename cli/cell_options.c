#include "cli/cell_options.h"

#include <stdlib.h>

const SpotOption spot_cell_options[] = {
    {"models", 'm', "FILE[:SECTION]", "a model file, or a section of a library; may be repeated"},
    SPOT_OSDI_OPTION,
    {"subckt", 0, "NAME", "the cell's subcircuit, if the file has several cells"},
    {"vdd", 0, "VOLTS", "the supply voltage (1 for the reference cell)"},
    {"temp", 0, "CELSIUS", "the temperature (default 27)"},
    {"ports", 0, "P", "ports of the reference cell, which is used without CELL (default 2)"},
    {"list", 0, "FILE", "a table of defects and likelihoods, in place of the built-in ones"},
    {"config", 0, "FILE", "a set-up file; other options override it"},
    {0},
};

static void replace(char **text, const char *with) {
    free(*text);
    *text = spot_strdup(with);
}

SpotStatus spot_args_setup(const SpotArgs *args, SpotSetup *setup, SpotError *error) {
    *setup = spot_setup_empty();
    if (spot_args_nth(args, "config", 1)) {
        return SPOT_REFUSE(error, "--config is given twice; put all settings in one file");
    }
    if (spot_args_has(args, "config")) {
        SPOT_TRY(spot_setup_read(spot_args_value(args, "config"), setup, error));
    }
    if (args->operand_count) {
        replace(&setup->cell_path, args->operands[0]);
        setup->ports = 0;
    }
    if (spot_args_has(args, "subckt")) {
        replace(&setup->subckt, spot_args_value(args, "subckt"));
    }
    if (spot_args_has(args, "list")) {
        replace(&setup->defect_list, spot_args_value(args, "list"));
    }
    if (spot_args_has(args, "models")) {
        spot_corner_clear_models(&setup->base);
    }
    for (size_t i = 0; spot_args_nth(args, "models", i); i++) {
        spot_corner_add_model(&setup->base, spot_args_nth(args, "models", i));
    }
    SPOT_TRY(spot_args_number(args, "vdd", SPOT_SUPPLY_RANGE, &setup->base.vdd_volts, error));
    SPOT_TRY(spot_args_number(args, "temp", SPOT_TEMPERATURE_RANGE, &setup->base.celsius, error));
    return spot_args_count(args, "ports", 1, SPOT_MAX_PORTS, &setup->ports, error);
}
