/* spotfp defects: lists the defect groups of a cell. */
#include "cli/cell_options.h"
#include "injector/campaign/prepare.h"
#include "injector/cell/words.h"

#include <stdlib.h>

static void print_defects(const SpotCell *cell, const SpotDefects *defects, SpotFormat format) {
    SpotTable table = spot_table_new("defect,kind,location,members");
    size_t members = 0;
    for (size_t i = 0; i < defects->count; i++) {
        const SpotDefect *defect = &defects->items[i];
        SPOT_TABLE_PUT(&table, defect->name, spot_defect_kind_name(defect->kind), defect->location);
        spot_table_add(&table, "%zu", defect->members);
        members += defect->members;
    }
    spot_print_table(table, NULL, format, stdout);
    char *summary = spot_cell_summary(cell);
    fprintf(stderr, "%s (%s): %zu groups stand for %zu defects\n", cell->circuit->name, summary,
            defects->count, members);
    free(summary);
}

static void print_notes(char *const *notes, size_t count) {
    for (size_t i = 0; i < count; i++) {
        fprintf(stderr, "Note: %s\n", notes[i]);
    }
}

/* A port that turns out unable to read or write has fewer defects, so a user's cell is simulated
 * if its supply is known. */
static SpotStatus load(const SpotSetup *setup, SpotPreparation *prepared, SpotError *error) {
    bool has_supply =
        setup->base.vdd_volts > 0 || (setup->corner_count && setup->corners[0].vdd_volts > 0);
    if (setup->cell_path && has_supply) {
        SPOT_TRY(spot_campaign_confirm(setup, prepared, error));
        print_notes(prepared->catalog.notes, prepared->catalog.note_count);
        return SPOT_OK;
    }
    SPOT_TRY(spot_design_load(setup, false, &prepared->design, error));
    const SpotCircuit *circuit = prepared->design.corners[0].cell->circuit;
    print_notes(circuit->notes.items, circuit->notes.count);
    if (setup->cell_path) {
        fputs("Note: without --vdd, no simulation confirms what each port can do\n", stderr);
    }
    return SPOT_OK;
}

static SpotStatus run(const SpotArgs *args, SpotError *error) {
    SpotFormat format = spot_args_format(args);
    SpotSetup setup;
    SpotPreparation prepared = {.measured.may_sample = true};
    SpotDefects defects = {0};
    SpotStatus status = spot_args_setup(args, &setup, error);
    if (status == SPOT_OK) {
        status = load(&setup, &prepared, error);
    }
    if (status == SPOT_OK) {
        status = spot_setup_defects(&setup, prepared.design.corners[0].cell, &defects, error);
    }
    if (status == SPOT_OK) {
        print_defects(prepared.design.corners[0].cell, &defects, format);
    }
    spot_defects_free(&defects);
    spot_preparation_free(&prepared);
    spot_setup_free(&setup);
    return status;
}

const SpotCommand spot_defects_command = {
    .name = "defects",
    .operands = "[CELL]",
    .max_operands = 1,
    .summary = "List a cell's opens, shorts and bridges",
    .example = "spotfp defects --ports 3\n"
               "spotfp defects cell.sp -m kit.lib:tt --vdd 1.8 --format csv",
    .options = {spot_cell_options, spot_format_options},
    .run = run,
};
