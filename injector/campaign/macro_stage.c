#include "injector/campaign/macro_stage.h"

#include "injector/campaign/stages.h"
#include "injector/macro/map.h"
#include "injector/macro/params.h"
#include "injector/macro/proof.h"
#include "injector/macro/trim.h"

#include <math.h>
#include <stdlib.h>

enum {
    ALL_CELLS = (1 << SPOT_BENCH_CELLS) - 1,
    MAX_WHOLE_TRANSISTORS = 20000, /* a larger memory is not run whole */
    MAX_DOUBLINGS = 6,
    BISECTIONS = 3,
};

/* Of the period: how far trimming may move an edge. */
#define TRIMMING_TOLERANCE 0.03

typedef struct {
    const SpotSetup *setup;
    size_t corner;
    SpotPreparation *prepared;
    SpotCatalog *catalog;
    SpotError *error;
    SpotSolver *ngspice;
    SpotSolver *solver; /* on tables, if they can describe the memory */
    SpotCellArray array;
    SpotSkeleton skeleton;
    SpotWaves proof; /* of the skeleton */
} Stage;

static SpotBench bench_on(const Stage *stage, const SpotCatalogCorner *corner) {
    SpotBench bench = spot_bench_good(stage->catalog, stage->corner);
    bench.corner = corner;
    return bench;
}

static void set_period(Stage *stage, double seconds) {
    stage->catalog->macro.period_seconds = seconds;
    stage->catalog->params =
        spot_macro_params(&stage->setup->params, &stage->prepared->measured.pins,
                          &stage->catalog->macro, stage->catalog->corners[0].vdd_volts);
}

/* The victim is by default in the last row and column, which a netlist lists furthest from the
 * word-line drivers and the sense amplifiers. */
static SpotStatus place_victim(Stage *stage) {
    const SpotMacroSettings *settings = &stage->setup->macro;
    const SpotCellArray *array = &stage->array;
    size_t spares = stage->prepared->pinout.spare_columns;
    size_t row = settings->has_victim ? settings->victim_row : array->rows - 1;
    size_t column = settings->has_victim
                        ? settings->victim_column
                        : array->columns - 1 - (spares < array->columns ? spares : 0);
    if (row >= array->rows || column >= array->columns) {
        return SPOT_REFUSE(stage->error,
                           "the victim cannot be in row %zu, column %zu: %s has rows 0 to %zu and "
                           "columns 0 to %zu",
                           row, column, array->memory->name, array->rows - 1, array->columns - 1);
    }
    spot_macro_free(&stage->catalog->macro);
    stage->catalog->macro =
        (SpotMacro){.name = spot_strdup(array->memory->name),
                    .rows = spot_alloc(array->rows, sizeof(SpotMacroLine)),
                    .row_count = array->rows,
                    .columns = spot_alloc(array->columns, sizeof(SpotMacroLine)),
                    .column_count = array->columns,
                    .bench_rows = {row, row > 0 ? row - 1 : 1},
                    .bench_columns = {column, column > 0 ? column - 1 : 1}};
    return SPOT_OK;
}

static SpotStatus understand(Stage *stage) {
    const SpotCorner *design = &stage->prepared->design.corners[stage->corner];
    SpotPinout *pinout = &stage->prepared->pinout;
    SPOT_TRY(spot_cell_array_find(design->memory, design->cell, &stage->array, stage->error));
    if (stage->corner > 0) {
        return SPOT_OK;
    }
    free(pinout->pins);
    SPOT_TRY(spot_pinout_find(design->memory, &stage->setup->macro, pinout, stage->error));
    if (pinout->port_count != design->cell->port_count) {
        return SPOT_REFUSE(stage->error,
                           "the pins of %s make %zu ports, but its cell has %zu. Name each port's "
                           "pins under [memory], as in 'address = aa ab'",
                           design->memory->name, pinout->port_count, design->cell->port_count);
    }
    if (stage->setup->macro.period_seconds == 0) {
        return SPOT_REFUSE(stage->error, "the clock's period is not set; give it with --period, or "
                                         "as period under [memory]");
    }
    SpotBench bench = spot_bench_good(stage->catalog, 0);
    SPOT_TRY(
        spot_pins_measure(&bench, stage->ngspice, &stage->prepared->measured.pins, stage->error));
    SPOT_TRY(place_victim(stage));
    set_period(stage, stage->setup->macro.period_seconds);
    return spot_macro_params_check(&stage->setup->params, &stage->catalog->params, stage->error);
}

/* A port does what its pins allow. Only ports that can do the same are twins. */
static void take_ports(Stage *stage) {
    SpotPorts *ports = &stage->catalog->ports;
    ports->mirrored = ports->mirrored && !stage->setup->macro.both_sides;
    for (size_t k = 0; k < ports->count; k++) {
        ports->port[k].can_read = stage->prepared->pinout.widths[k][SPOT_PIN_DATA_OUT] > 0;
        ports->port[k].can_write = stage->prepared->pinout.widths[k][SPOT_PIN_DATA_IN] > 0;
        const SpotPortInfo *twin = &ports->port[ports->port[k].twin];
        if (twin->can_read != ports->port[k].can_read ||
            twin->can_write != ports->port[k].can_write) {
            ports->port[k].twin = (uint8_t)k;
        }
    }
}

/* SPOT_BAD_INPUT if the memory does not work at the catalog's period. */
static SpotStatus try_memory(Stage *stage) {
    SpotBench bench = bench_on(stage, &stage->skeleton.corner);
    if (stage->corner == 0) {
        SPOT_TRY(spot_macro_map(&bench, stage->solver, &stage->array, &stage->skeleton,
                                &stage->prepared->pinout, &stage->catalog->macro, stage->error));
        take_ports(stage);
    }
    SPOT_TRY(spot_macro_rest(&bench, stage->solver, &stage->skeleton.corner.cell, stage->error));
    spot_waves_free(&stage->proof);
    return spot_macro_prove(&bench, stage->solver, (SpotProofScope){ALL_CELLS, true}, &stage->proof,
                            stage->error);
}

/* To two digits. */
static bool works_at(Stage *stage, double *seconds) {
    double unit = pow(10, floor(log10(*seconds)) - 1);
    *seconds = ceil(*seconds / unit - 1e-6) * unit;
    set_period(stage, *seconds);
    return try_memory(stage) == SPOT_OK;
}

static SpotStatus refuse_period(Stage *stage) {
    double asked = stage->catalog->macro.period_seconds;
    SPOT_AUTO_FREE char *seen = spot_strdup(stage->error->message);
    double fails = asked;
    double works = 0;
    for (int i = 0; i < MAX_DOUBLINGS && works == 0; i++) {
        double next = 2 * fails;
        *(works_at(stage, &next) ? &works : &fails) = next;
    }
    for (int i = 0; i < BISECTIONS && works > 0; i++) {
        double next = sqrt(fails * works);
        *(works_at(stage, &next) ? &works : &fails) = next;
    }
    SPOT_AUTO_FREE char *advice =
        works > 0 ? spot_format("It works at %s, so try --period %gn.",
                                spot_number_pretty(works, "s").text, works * 1e9)
                  : spot_format("No period up to %s works. Check --vdd and the models, the pins "
                                "under [memory] and whether they are active low (!NAME), or try "
                                "another --victim.",
                                spot_number_pretty(fails, "s").text);
    return SPOT_REFUSE(stage->error, "the good memory %s fails at a period of %s: %s.\n%s",
                       stage->catalog->macro.name, spot_number_pretty(asked, "s").text, seen,
                       advice);
}

static size_t count_transistors(const SpotCircuit *circuit) {
    size_t count = 0;
    for (size_t i = 0; i < circuit->element_count; i++) {
        count += spot_element_is_transistor(&circuit->elements[i]);
    }
    return count;
}

/* Proves the victim on the whole memory or, if that is too large, on the skeleton. */
static SpotStatus prove_untrimmed(Stage *stage, bool whole, SpotWaves *waves) {
    const SpotCatalogCorner *corner = &stage->catalog->corners[stage->corner];
    SPOT_AUTO(spot_skeleton_free) SpotSkeleton all = {0};
    whole = whole && stage->array.rows > 2 && stage->array.columns > 2; /* or the two are one */
    SpotBench bench = bench_on(stage, whole ? &all.corner : &stage->skeleton.corner);
    if (whole) {
        all = spot_skeleton_new(&stage->array, &stage->prepared->pinout, &stage->catalog->macro,
                                corner, true);
        SPOT_TRY(spot_macro_rest(&bench, stage->solver, &all.corner.cell, stage->error));
    }
    return spot_macro_prove(&bench, stage->solver, (SpotProofScope){1, false}, waves, stage->error);
}

static SpotStatus judge_trimming(Stage *stage, bool whole, double moved_seconds) {
    SpotCatalog *catalog = stage->catalog;
    const SpotCatalogCorner *corner = &catalog->corners[stage->corner];
    if (moved_seconds > TRIMMING_TOLERANCE * catalog->macro.period_seconds) {
        return SPOT_REFUSE(stage->error,
                           "trimming %s moves an edge of a word line or a data pin by %s, so the "
                           "trimmed memory cannot stand for it; a marginal period can do that",
                           catalog->macro.name, spot_number_pretty(moved_seconds, "s").text);
    }
    size_t kept = 0;
    for (const SpotNetworkDevice *it = corner->cell.devices;
         it < corner->cell.devices + corner->cell.device_count; it++) {
        kept += spot_part_is_transistor(it->kind) ? (it->cell ? SPOT_BENCH_CELLS : 1) : 0;
    }
    SPOT_PUSH(
        catalog->notes, catalog->note_count,
        spot_format(
            "at corner %s the memory's %zu transistors are trimmed to %zu, whose word "
            "lines and data pins in ngspice are within %s of those of %s",
            corner->name, count_transistors(stage->array.memory), kept,
            spot_number_pretty(fmax(moved_seconds, catalog->macro.period_seconds / 1000), "s").text,
            whole ? "the whole memory"
                  : "its whole periphery; the whole memory is too large to run"));
    return SPOT_OK;
}

static SpotStatus trim(Stage *stage) {
    SpotCatalogCorner *corner = &stage->catalog->corners[stage->corner];
    bool whole = stage->solver != stage->ngspice &&
                 count_transistors(stage->array.memory) <= MAX_WHOLE_TRANSISTORS;
    SPOT_AUTO(spot_waves_free) SpotWaves untrimmed = {0};
    SPOT_AUTO(spot_waves_free) SpotWaves trimmed = {0};
    SPOT_TRY(prove_untrimmed(stage, whole, &untrimmed));
    spot_network_free(&corner->cell);
    corner->cell = spot_macro_trim(&stage->skeleton.corner, &stage->catalog->macro, &stage->proof);
    SpotBench bench = bench_on(stage, corner);
    SPOT_TRY(spot_macro_prove(&bench, stage->ngspice, (SpotProofScope){1, false}, &trimmed,
                              stage->error));
    return judge_trimming(stage, whole, spot_macro_proofs_differ(&bench, &untrimmed, &trimmed));
}

/* Combinations of ports that the good memory does not survive are left out, as on any bench. */
static SpotStatus survey(Stage *stage) {
    SpotCatalog *catalog = stage->catalog;
    SpotBench bench = spot_bench_good(catalog, stage->corner);
    SpotSurvey *found = &stage->prepared->measured.survey;
    if (stage->corner > 0) {
        return spot_corner_check(catalog, stage->corner, stage->solver, stage->error);
    }
    spot_survey_free(found);
    SPOT_TRY(spot_survey_run(&bench, stage->solver, SPOT_SURVEY_ALL, found, stage->error));
    for (size_t i = 0; i < found->count; i++) {
        if (found->trials[i].failure && spot_combination_ports(found->trials[i].combination) < 2) {
            return SPOT_REFUSE(stage->error, "the good memory fails: %s", found->trials[i].failure);
        }
    }
    spot_survey_exclude(found, catalog);
    return SPOT_OK;
}

static SpotStatus simulate(Stage *stage) {
    SpotStatus status = try_memory(stage);
    if (status == SPOT_BAD_INPUT && stage->corner == 0) {
        return refuse_period(stage);
    }
    status = status == SPOT_OK ? trim(stage) : status;
    if (status == SPOT_BAD_INPUT && stage->corner > 0) {
        stage->catalog->corners[stage->corner].problem = spot_strdup(stage->error->message);
        spot_error_clear(stage->error);
        return SPOT_OK;
    }
    return status == SPOT_OK ? survey(stage) : status;
}

SpotStatus spot_stage_macro(const SpotSetup *setup, size_t corner, SpotSolver *ngspice,
                            SpotPreparation *prepared, SpotError *error) {
    SpotCatalog *catalog = &prepared->catalog;
    Stage stage = {setup, corner, prepared, catalog, error, .ngspice = ngspice};
    SpotPool pool = {.timeout_seconds = setup->timeout_seconds, .watcher = ngspice->watcher};
    SpotStatus status = understand(&stage);
    if (status == SPOT_OK) {
        stage.skeleton = spot_skeleton_new(&stage.array, &prepared->pinout, &catalog->macro,
                                           &catalog->corners[corner], false);
        SpotCatalog alone = {.corners = &stage.skeleton.corner, .corner_count = 1};
        status = spot_stage_tables(&alone, &pool, error);
    }
    if (status == SPOT_OK) {
        SpotSolver *tables = spot_stage_table_solver(&pool, &stage.skeleton.corner, ngspice);
        stage.solver = tables ? tables : ngspice;
        stage.solver->watcher = ngspice->watcher;
        status = simulate(&stage);
        spot_solver_free(&tables);
    }
    spot_usage_add(&ngspice->usage, &pool.usage);
    spot_tables_free(&pool.tables);
    spot_waves_free(&stage.proof);
    spot_skeleton_free(&stage.skeleton);
    free(stage.array.firsts);
    return status;
}
