/* spotfp defects: lists the defect groups of a cell. */
#include "cli/cell_options.h"
#include "injector/cell/words.h"

#include <stdlib.h>

static void print_defects(const SpotCell *cell, const SpotDefects *defects, SpotFormat format) {
    SpotTable table = spot_table_new("defect,kind,location,members");
    size_t members = 0;
    for (size_t i = 0; i < defects->count; i++) {
        const SpotDefect *defect = &defects->items[i];
        spot_table_add(&table, "%s", defect->name);
        spot_table_add(&table, "%s", spot_defect_kind_name(defect->kind));
        spot_table_add(&table, "%s", defect->location);
        spot_table_add(&table, "%zu", defect->members);
        members += defect->members;
    }
    spot_table_print(&table, format, stdout);
    spot_table_free(&table);
    fflush(stdout);
    for (size_t i = 0; i < cell->circuit->note_count; i++) {
        fprintf(stderr, "note: %s\n", cell->circuit->notes[i]);
    }
    char *summary = spot_cell_summary(cell);
    fprintf(stderr, "%s (%s): %zu groups stand for %zu defects\n", cell->circuit->name, summary,
            defects->count, members);
    free(summary);
}

static SpotStatus run(const SpotArgs *args, SpotError *error) {
    SpotFormat format = SPOT_FORMAT_TABLE;
    SPOT_TRY(spot_args_format(args, &format, error));
    SpotSetup setup;
    SpotDesign design = {0};
    SpotDefects defects = {0};
    SpotStatus status = spot_args_setup(args, &setup, error);
    if (status == SPOT_OK) {
        status = spot_design_load(&setup, false, &design, error);
    }
    if (status == SPOT_OK) {
        status = spot_setup_defects(&setup, design.corners[0].cell, &defects, error);
    }
    if (status == SPOT_OK) {
        print_defects(design.corners[0].cell, &defects, format);
    }
    spot_defects_free(&defects);
    spot_design_free(&design);
    spot_setup_free(&setup);
    return status;
}

const SpotCommand spot_defects_command = {
    .name = "defects",
    .operands = "[CELL]",
    .max_operands = 1,
    .summary = "list a cell's opens, shorts and bridges",
    .example = "spotfp defects --ports 3",
    .options = {spot_cell_options, spot_format_options},
    .run = run,
};
