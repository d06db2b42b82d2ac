/* Twin experiments against simulating each of them, on device tables from ngspice. */
#include "fp_db/behaviour/plan.h"
#include "injector/bench/symmetry.h"
#include "injector/campaign/campaign.h"
#include "injector/spice/ngspice_solver.h"
#include "injector/sweep/prober.h"
#include "tests/support/cell_loading.h"

#include <stdlib.h>
#include <string.h>

enum { SAMPLES = 4, MOST_EXPERIMENTS = 12 };

/* At 1 kΩ, 20 kΩ, 400 kΩ and 8 MΩ. */
static void simulate(const SpotBench *bench, SpotSolver *solver, const SpotExperiment *experiment,
                     SpotSample samples[SAMPLES]) {
    SPOT_AUTO(spot_transient_free)
    SpotTransient transient = spot_bench_transient(bench, experiment, true);
    SPOT_AUTO(spot_text_free) SpotText failure = {0};
    SpotProber prober = {.bench = bench,
                         .experiment = experiment,
                         .transient = &transient,
                         .solver = solver,
                         .failure = &failure};
    SpotSearch search = spot_prober_search(&prober);
    for (int i = 0; i < SAMPLES; i++) {
        samples[i] = (SpotSample){.point = spot_scale_point(search.scale, 1e3) + 312 * i};
    }
    SpotError error = {0};
    REQUIRE_OK(search.probe(search.context, samples, SAMPLES, &error), &error);
}

static bool are_twins(const SpotBench *bench, SpotSolver *solver, const SpotBenchSymmetry *symmetry,
                      const SpotExperiment *one, const SpotExperiment *other) {
    SpotSample samples[2][SAMPLES];
    simulate(bench, solver, one, samples[0]);
    simulate(bench, solver, other, samples[1]);
    bool are = true;
    for (size_t i = 0; i < SAMPLES; i++) {
        SpotOutcome image = spot_symmetry_outcome(symmetry, &samples[0][i].outcome);
        are = are && spot_outcome_equal(&image, &samples[1][i].outcome) &&
              spot_samples_match(&samples[0][i], &samples[1][i], 1e-3);
    }
    return are;
}

/* Checks an even sample of the defect's experiments, and says whether any has a twin. */
static bool check_defect(const SpotBench *bench, SpotSolver *solver, const char *name) {
    SpotBenchSymmetries symmetries = spot_bench_symmetries(bench);
    size_t count = 0;
    SpotExperiment *all = spot_experiments_list(bench->ports, &bench->footprint, 2, &count);
    size_t stride = count / MOST_EXPERIMENTS | 1;
    bool has_twins = false;
    for (size_t k = 0; k < symmetries.count; k++) {
        for (size_t i = k % stride; i < count; i += stride) {
            SpotExperiment twin;
            if (spot_symmetry_twin(&symmetries.items[k], &bench->footprint, &all[i], &twin) &&
                spot_experiment_compare(&twin, &all[i]) != 0 &&
                bsearch(&twin, all, count, sizeof *all, spot_experiment_compare)) {
                has_twins = true;
                CHECK_TEXT(are_twins(bench, solver, &symmetries.items[k], &all[i], &twin)
                               ? name
                               : "a false twin",
                           name);
            }
        }
    }
    free(symmetries.items);
    free(all);
    return has_twins;
}

/* The names of the defects that have twins, each between spaces. The caller frees them. */
static char *check_cell(const SpotSetup *setup) {
    SpotPreparation prepared;
    SpotPool pool = {0};
    SpotError error = {0};
    const SpotCatalog *catalog = &prepared.catalog;
    REQUIRE_OK(spot_campaign_prepare(setup, &(SpotScope){.depth = 1}, &prepared, &error), &error);
    REQUIRE_OK(spot_stage_tables(catalog, &pool, &error), &error);
    SpotSolver *ngspice = spot_ngspice_solver_new(0);
    SpotSolver *tables = spot_stage_table_solver(&pool, catalog->corners, ngspice);
    REQUIRE(tables);
    SpotText names = {0};
    spot_text_add(&names, " ");
    for (size_t i = 0; i < catalog->response_count; i++) {
        const char *name = catalog->defects[catalog->responses[i].defect].name;
        SpotBench bench = spot_bench_of(catalog, &catalog->responses[i]);
        if (check_defect(&bench, tables, name)) {
            spot_text_printf(&names, "%s ", name);
        }
    }
    spot_solver_free(&tables);
    spot_solver_free(&ngspice);
    spot_tables_free(&pool.tables);
    spot_preparation_free(&prepared);
    return spot_text_take(&names);
}

static void sides_rows_columns_and_ports_of_the_reference_cell_make_twins(void) {
    static const char *const symmetric[] = {" OC12 ", " OC15 ",  " OW ",    " BC1 ",
                                            " BC6 ",  " rBCC2 ", " cBCC1 ", " dBCC2 "};
    SPOT_AUTO(spot_setup_free) SpotSetup setup = spot_setup_empty();
    SPOT_AUTO_FREE char *names = check_cell(&setup);
    for (size_t i = 0; i < SPOT_COUNT(symmetric); i++) {
        CHECK_CONTAINS(names, symmetric[i]);
    }
    CU_ASSERT(!strstr(names, " OC1 ") && !strstr(names, " OC3 "));
}

static void no_kind_of_cell_has_a_false_twin(void) {
    static const char *const cells[] = {"read_stack",       "differential_buffer", "cross_point",
                                        "shared_bit_lines", "pull_down_write",     "gated_ground",
                                        "split_word_line",  "two_pairs_on_one",    "extracted"};
    for (size_t i = 0; i < SPOT_COUNT(cells); i++) {
        SPOT_AUTO_FREE char *names = check_cell(&test_cell_load(cells[i], "")->setup);
        CHECK_CONTAINS(names, " cBCC1");
    }
}

TEST_MAIN(TEST(sides_rows_columns_and_ports_of_the_reference_cell_make_twins),
          TEST(no_kind_of_cell_has_a_false_twin))
