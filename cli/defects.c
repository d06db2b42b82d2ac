/* spotfp defects: lists the defect groups of a cell. */
#include "cli/cell_options.h"
#include "injector/campaign/prepare.h"
#include "injector/cell/words.h"
#include "injector/defects/layout.h"
#include "injector/setup/ini_file.h"

static const SpotOption options[] = {
    {"layout", 0, NULL,
     "list and weigh what the extracted capacitors and resistors point to, for --list"},
    {0},
};

static const SpotOptionRule rules[] = {{"layout", SPOT_EXCLUDES, "list", NULL}, {0}};

/* The columns between and open, as --list reads them. */
static void add_place(const SpotCell *cell, const SpotDefect *defect, SpotTable *table) {
    SPOT_AUTO(spot_text_free) SpotText words = {0};
    bool is_open = defect->kind == SPOT_DEFECT_OPEN;
    for (size_t i = 0; i < (is_open ? 1U : 2U); i++) {
        spot_ini_add_word(&words, is_open ? cell->circuit->elements[defect->wire.element].name
                                          : spot_cell_net_name(cell, defect->ends[i].net));
    }
    SPOT_TABLE_PUT(table, is_open ? "" : words.data + 1, is_open ? words.data + 1 : "");
}

static void print_defects(const SpotCell *cell, const SpotDefects *defects, bool from_layout,
                          SpotFormat format) {
    bool is_weighted = false;
    for (size_t i = 0; i < defects->count; i++) {
        is_weighted |= defects->items[i].has_likelihood;
    }
    SpotTable table =
        spot_table_new(from_layout   ? "defect,kind,location,members,likelihood,between,open"
                       : is_weighted ? "defect,kind,location,members,likelihood"
                                     : "defect,kind,location,members");
    size_t members = 0;
    for (size_t i = 0; i < defects->count; i++) {
        const SpotDefect *defect = &defects->items[i];
        SPOT_TABLE_PUT(&table, defect->name, spot_defect_kind_name(defect->kind), defect->location);
        spot_table_add(&table, "%zu", defect->members);
        if (is_weighted) {
            spot_table_add(&table, "%.4g",
                           defect->has_likelihood ? defect->likelihood : (double)defect->members);
        }
        if (from_layout) {
            add_place(cell, defect, &table);
        }
        members += defect->members;
    }
    spot_print_table(table, NULL, format, stdout);
    SPOT_AUTO_FREE char *summary = spot_cell_summary(cell);
    fprintf(stderr, "%s (%s): %zu groups stand for %zu defects\n", cell->circuit->name, summary,
            defects->count, members);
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

static SpotStatus list_layout(const SpotCell *cell, SpotDefects *defects, SpotError *error) {
    *defects = spot_layout_defects(cell);
    return defects->count > 0
               ? SPOT_OK
               : SPOT_REFUSE_AT(error, cell->circuit->file, cell->circuit->line,
                                "%s has no capacitors between its nets and no wiring resistors; "
                                "--layout needs a netlist extracted with its parasitics",
                                cell->circuit->name);
}

static SpotStatus run(const SpotArgs *args, SpotError *error) {
    SpotFormat format = spot_args_format(args);
    bool from_layout = spot_args_has(args, "layout");
    SPOT_AUTO(spot_setup_free) SpotSetup setup = {0};
    SPOT_AUTO(spot_preparation_free) SpotPreparation prepared = {.measured.may_sample = true};
    SPOT_AUTO(spot_defects_free) SpotDefects defects = {0};
    SPOT_TRY(spot_args_setup(args, &setup, error));
    SPOT_TRY(load(&setup, &prepared, error));
    const SpotCell *cell = prepared.design.corners[0].cell;
    SPOT_TRY(from_layout ? list_layout(cell, &defects, error)
                         : spot_setup_defects(&setup, cell, &defects, error));
    print_notes(defects.notes.items, defects.notes.count);
    print_defects(prepared.design.corners[0].cell, &defects, from_layout, format);
    return SPOT_OK;
}

const SpotCommand spot_defects_command = {
    .name = "defects",
    .operands = "[CELL]",
    .summary = "List a cell's opens, shorts and bridges",
    .example = "spotfp defects --ports 3\n"
               "spotfp defects cell.sp -m kit.lib:tt --vdd 1.8 --format csv\n"
               "spotfp defects extracted.sp -m kit.lib:tt --layout --format csv > list.csv",
    .options = {spot_cell_options, options, spot_format_options},
    .rules = rules,
    .run = run,
};
