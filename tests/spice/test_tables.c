/* The table solver against ngspice, on the reference cell. */
#include "fp_db/behaviour/history.h"
#include "injector/campaign/campaign.h"
#include "injector/spice/ngspice_solver.h"
#include "injector/sweep/sweep.h"
#include "injector/table/kernel/choice.h"
#include "tests/support/harness.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    SpotSetup setup;
    SpotPreparation prepared;
    SpotUnits units;
    SpotPool pool;
    SpotSolver *ngspice;
    SpotSolver *tables;
    SpotBench bench;
    SpotError error;
} Rig;

static void rig_open(Rig *rig, const char *defect) {
    *rig = (Rig){.pool.tables.with_thresholds = true,
                 .setup = spot_setup_empty(),
                 .ngspice = spot_ngspice_solver_new(0)};
    SpotScope scope = {.defects = defect, .depth = 1};
    SpotCatalog *catalog = &rig->prepared.catalog;
    REQUIRE_OK(spot_campaign_prepare(&rig->setup, &scope, &rig->prepared, &rig->error),
               &rig->error);
    REQUIRE_OK(spot_stage_tables(catalog, &rig->pool, &rig->error), &rig->error);
    rig->units = spot_units_list(catalog, 0, 0);
    rig->bench = spot_bench_of(catalog, catalog->responses);
    rig->tables = spot_stage_table_solver(&rig->pool, catalog->corners, rig->ngspice);
    REQUIRE(rig->tables);
}

static void rig_close(Rig *rig) {
    spot_solver_free(&rig->tables);
    spot_solver_free(&rig->ngspice);
    spot_tables_free(&rig->pool.tables);
    spot_units_free(&rig->units);
    spot_preparation_free(&rig->prepared);
    spot_setup_free(&rig->setup);
}

static void run(Rig *rig, SpotSolver *solver, const SpotTransient *transient,
                const SpotRunValues *values, size_t count, SpotWaves *waves) {
    SpotStatus statuses[SPOT_LANES];
    REQUIRE_OK(spot_transient_load(transient, solver, &rig->error), &rig->error);
    REQUIRE_OK(solver->run(solver, values, count, waves, statuses, &rig->error), &rig->error);
    for (size_t i = 0; i < count; i++) {
        REQUIRE(statuses[i] == SPOT_OK);
    }
}

/* The largest difference of any signal, when the reads are sensed and at the end. */
static double gap_volts(const SpotTransient *transient, const SpotWaves *one,
                        const SpotWaves *other) {
    double instants[] = {transient->last_sense_seconds, transient->final_seconds};
    double gap = 0;
    for (size_t s = 0; s < one->signal_count; s++) {
        for (size_t i = 0; i < SPOT_COUNT(instants); i++) {
            gap = fmax(
                gap,
                fabs(spot_waves_at(one, one->volts + s * one->point_count, instants[i]) -
                     spot_waves_at(other, other->volts + s * other->point_count, instants[i])));
        }
    }
    return gap;
}

static double gap_to_ngspice(Rig *rig, const SpotTransient *transient, SpotRunValues values) {
    SpotWaves waves[2];
    run(rig, rig->tables, transient, &values, 1, &waves[0]);
    run(rig, rig->ngspice, transient, &values, 1, &waves[1]);
    double gap = gap_volts(transient, &waves[0], &waves[1]);
    spot_waves_free(&waves[0]);
    spot_waves_free(&waves[1]);
    return gap;
}

/* An open at a gate depends on charges, and one in a pull-up on leakage through a hold. */
static void voltages_follow_ngspice_from_a_short_to_a_full_open(void) {
    static const char *const defects[] = {"OC1", "OC7", "SB2"};
    static const double ohms[] = {0.1, 2e3, 3e7, 1e18};
    for (size_t d = 0; d < SPOT_COUNT(defects); d++) {
        Rig rig;
        rig_open(&rig, defects[d]);
        const SpotUnit *unit = rig.units.items;
        for (size_t i = 0; i<unit->count; i += unit->experiments[i].depth> 0 ? 7 : 1) {
            SpotTransient transient = spot_bench_transient(&rig.bench, &unit->experiments[i], true);
            for (size_t k = 0; k < SPOT_COUNT(ohms); k++) {
                CU_ASSERT(gap_to_ngspice(&rig, &transient,
                                         (SpotRunValues){.defect_ohms = ohms[k]}) < 0.02);
            }
            spot_transient_free(&transient);
        }
        CU_ASSERT_EQUAL(rig.tables->usage.table_fallbacks, 0);
        rig_close(&rig);
    }
}

/* Its model has no gate leakage, so an attoamp in the table would move it by a volt. */
static void a_floating_gate_rests_where_ngspice_has_it(void) {
    Rig rig;
    rig_open(&rig, "OC7");
    for (const SpotUnit *unit = rig.units.items; unit < rig.units.items + rig.units.count; unit++) {
        for (size_t i = 0; i < unit->count; i++) {
            SpotTransient transient = spot_bench_transient(&rig.bench, &unit->experiments[i], true);
            transient.last_sense_seconds = transient.final_seconds = 0;
            CU_ASSERT(gap_to_ngspice(&rig, &transient, (SpotRunValues){.defect_ohms = 1e18}) <
                      0.02);
            spot_transient_free(&transient);
        }
    }
    CU_ASSERT_EQUAL(rig.tables->usage.table_fallbacks, 0);
    rig_close(&rig);
}

static const SpotExperiment one_read = {
    .cells = 1, .observed = 1, .depth = 1, .cycles = {{{{.active = 1}}}}};

static SpotTransient a_read(const Rig *rig) {
    return spot_bench_transient(&rig->bench, &one_read, true);
}

/* Otherwise a point's outcome would depend on which points the search had tried before. */
static void a_burst_that_is_cut_short_has_the_voltages_of_the_whole(void) {
    Rig rig;
    rig_open(&rig, "OC12");
    SpotExperiment burst = spot_experiment_burst(&one_read);
    SpotTransient whole = spot_bench_transient(&rig.bench, &burst, true);
    SpotWaves waves[2];
    run(&rig, rig.ngspice, &whole, &(SpotRunValues){.defect_ohms = 1e7}, 1, &waves[0]);
    for (size_t cycles = 1; cycles <= SPOT_BURST_CYCLES / 2; cycles++) {
        SpotTransient brief = spot_transient_shortened(&whole, cycles);
        brief.last_sense_seconds = whole.sense_seconds[cycles - 1];
        brief.final_seconds = whole.analysis.windows[cycles].from_seconds;
        run(&rig, rig.ngspice, &brief, &(SpotRunValues){.defect_ohms = 1e7}, 1, &waves[1]);
        CU_ASSERT(gap_volts(&brief, &waves[0], &waves[1]) < 1e-9);
        spot_waves_free(&waves[1]);
    }
    spot_waves_free(&waves[0]);
    spot_transient_free(&whole);
    rig_close(&rig);
}

static bool same_bits(const SpotWaves *one, const SpotWaves *other) {
    size_t values = one->signal_count * one->point_count;
    return one->point_count == other->point_count &&
           memcmp((const char *)one->volts, other->volts, values * sizeof(double)) == 0;
}

static void a_run_has_the_same_bits_in_any_lane_and_any_instruction_set(void) {
    static const char *const sets[] = {"portable", "avx2", "avx512"};
    Rig rig;
    rig_open(&rig, "SC2");
    SpotTransient transient = a_read(&rig);
    SpotRunValues values[SPOT_LANES];
    SpotWaves together[SPOT_LANES];
    for (size_t lane = 0; lane < SPOT_LANES; lane++) {
        values[lane] = (SpotRunValues){.defect_ohms = pow(7, (double)lane)};
    }
    run(&rig, rig.tables, &transient, values, SPOT_LANES, together);
    for (size_t set = 0; set < SPOT_COUNT(sets); set++) {
        setenv("SPOTFP_INSTRUCTIONS", sets[set], 1);
        CU_ASSERT(set > 0 || spot_kernel_choose().pass == spot_newton_portable);
        SpotSolver *solver = spot_stage_table_solver(&rig.pool, rig.bench.corner, rig.ngspice);
        for (size_t lane = 0; lane < SPOT_LANES; lane++) {
            SpotWaves alone;
            run(&rig, solver, &transient, &values[lane], 1, &alone);
            CU_ASSERT(same_bits(&alone, &together[lane]));
            spot_waves_free(&alone);
        }
        spot_solver_free(&solver);
    }
    unsetenv("SPOTFP_INSTRUCTIONS");
    for (size_t lane = 0; lane < SPOT_LANES; lane++) {
        spot_waves_free(&together[lane]);
    }
    spot_transient_free(&transient);
    rig_close(&rig);
}

static void a_shifted_threshold_acts_as_in_ngspice(void) {
    Rig rig;
    rig_open(&rig, "SC2");
    SpotTransient transient = a_read(&rig);
    double *shifts = spot_alloc(transient.network.device_count, sizeof *shifts);
    for (size_t i = 0; i < transient.network.device_count; i++) {
        shifts[i] = transient.network.devices[i].kind == SPOT_PART_NMOS ? 0.08 : -0.05;
    }
    SpotRunValues values[] = {{.defect_ohms = 1e5}, {1e5, shifts}};
    SpotWaves waves[2];
    run(&rig, rig.tables, &transient, values, 2, waves);
    CU_ASSERT(gap_volts(&transient, &waves[0], &waves[1]) > 0.04);
    CU_ASSERT(gap_to_ngspice(&rig, &transient, values[1]) < 0.005);
    CU_ASSERT(gap_to_ngspice(&rig, &transient, values[0]) < 0.005);
    spot_waves_free(&waves[0]);
    spot_waves_free(&waves[1]);
    free(shifts);
    spot_transient_free(&transient);
    rig_close(&rig);
}

static void what_is_beyond_the_tables_goes_to_ngspice(void) {
    Rig rig;
    rig_open(&rig, "SC2");
    SpotTransient overdriven = a_read(&rig);
    for (size_t i = 0; i < overdriven.network.source_count; i++) {
        SpotNetworkSource *source = &overdriven.network.sources[i];
        for (size_t k = 0; k < source->point_count; k++) {
            source->points[k].volts *= k > 0 && source->points[0].volts == 0 ? 2 : 1;
        }
    }
    SpotTransient hotter = a_read(&rig);
    hotter.network.celsius += 50;
    CU_ASSERT_EQUAL(gap_to_ngspice(&rig, &overdriven, (SpotRunValues){.defect_ohms = 1e5}), 0);
    CU_ASSERT_EQUAL(gap_to_ngspice(&rig, &hotter, (SpotRunValues){.defect_ohms = 1e5}), 0);
    CU_ASSERT_EQUAL(rig.tables->usage.table_fallbacks, 2);
    spot_transient_free(&overdriven);
    spot_transient_free(&hotter);
    rig_close(&rig);
}

/* The first and last points of every band of the first unit. The caller frees it. */
static char *sweep(Rig *rig, SpotSweepMethod method) {
    const SpotUnit *unit = rig->units.items;
    SpotBehaviour swept = {spot_alloc(unit->count, sizeof(SpotResult)), unit->count};
    SpotText text = {0};
    method.fast_bench = true;
    for (size_t i = 0; i < unit->count; i++) {
        swept.results[i].experiment = unit->experiments[i];
    }
    REQUIRE_OK(spot_sweep_run(&rig->bench, rig->ngspice, method, &swept, &text, &rig->error),
               &rig->error);
    for (const SpotResult *result = swept.results; result < swept.results + swept.count; result++) {
        for (size_t i = 0; i < result->band_count; i++) {
            /* When a wrongly written cell settles rests on the tables. */
            SpotOutcome outcome = result->bands[i].outcome;
            outcome.finish = result->experiment.depth > 0 ? 0 : outcome.finish;
            if (i == 0 || result->experiment.depth == 0 || spot_result_has_boundary(result, i)) {
                spot_text_printf(&text, "\n%d ", result->bands[i].first);
                spot_outcome_describe(&result->experiment, &outcome, &text);
            }
        }
    }
    spot_behaviour_free(&swept);
    return spot_text_take(&text);
}

static void multiply_currents(SpotDeviceTables *tables, SpotPartKind kind, double factor) {
    for (SpotTableEntry *entry = tables->entries; entry < tables->entries + tables->count;
         entry++) {
        free(entry->table.knots);
        entry->table.knots = NULL;
        for (size_t i = SPOT_KNOT_CHANNEL;
             entry->specimen.device->kind == kind && i < 2 * spot_entry_floats(entry);
             i += SPOT_KNOT_SIZE) {
            entry->curves[i] += (float)log2(factor);
        }
    }
}

/* From tables that misplace the boundaries a little to ones in which the cell is another. */
static void wrong_tables_leave_ngspices_answers(void) {
    static const struct {
        SpotPartKind kind;
        double factor;
    } errors[] = {{SPOT_PART_PMOS, 1.06}, {SPOT_PART_PMOS, 2}, {SPOT_PART_NMOS, 1e-3}};
    Rig rig;
    rig_open(&rig, "SC2");
    char *truth = sweep(&rig, (SpotSweepMethod){0});
    for (size_t i = 0; i < SPOT_COUNT(errors); i++) {
        multiply_currents(&rig.pool.tables, errors[i].kind, errors[i].factor);
        char *draft = sweep(&rig, (SpotSweepMethod){.tables = rig.tables, .is_draft = true});
        char *screened = sweep(&rig, (SpotSweepMethod){.tables = rig.tables});
        CU_ASSERT_STRING_NOT_EQUAL(draft, truth);
        CHECK_TEXT(screened, truth);
        CU_ASSERT_EQUAL(rig.ngspice->usage.disagreements > 0, i > 0);
        free(draft);
        free(screened);
    }
    free(truth);
    rig_close(&rig);
}

TEST_MAIN(TEST(voltages_follow_ngspice_from_a_short_to_a_full_open),
          TEST(a_floating_gate_rests_where_ngspice_has_it),
          TEST(a_burst_that_is_cut_short_has_the_voltages_of_the_whole),
          TEST(a_run_has_the_same_bits_in_any_lane_and_any_instruction_set),
          TEST(a_shifted_threshold_acts_as_in_ngspice),
          TEST(what_is_beyond_the_tables_goes_to_ngspice),
          TEST(wrong_tables_leave_ngspices_answers))
