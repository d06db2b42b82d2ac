/* The stated limits that the commands reach slowly or not at all, from both sides. With
 * SPOTFP_SLOW_LIMITS set, it also lists 4 million placements. */
#include "include/spotfp.h"
#include "injector/macro/params.h"
#include "injector/setup/setup.h"
#include "injector/sizing/rules.h"
#include "injector/table/cache.h"
#include "march/faults/sets.h"
#include "march/rtl/flaw.h"
#include "march/simulate/proxies.h"
#include "tests/support/harness.h"
#include "tests/support/random_catalog.h"

#include <glob.h>
#include <stdlib.h>
#include <string.h>

static bool is_taken(const SpotSimParamInfo *info, double value) {
    SPOT_AUTO_FREE char *text = spot_format("[%s]\n%s = %.15g\n", info->section, info->key, value);
    SPOT_AUTO(spot_setup_free) SpotSetup setup = spot_setup_empty();
    SPOT_AUTO(spot_error_clear) SpotError error = {0};
    SpotStatus status = spot_setup_read(test_scratch_file("setup.ini", text), &setup, &error);
    if (status != SPOT_OK) {
        CHECK_CONTAINS(error.message, "must be from");
    }
    return status == SPOT_OK;
}

static void each_key_of_the_bench_has_its_range(void) {
    for (size_t i = 0; i < SPOT_SIM_PARAM_COUNT; i++) {
        const SpotSimParamInfo *info = &spot_sim_param_info[i];
        CU_ASSERT(is_taken(info, info->min) && !is_taken(info, info->min * 0.9999));
        CU_ASSERT(is_taken(info, info->max) && !is_taken(info, info->max * 1.0001));
    }
}

static void edges_and_steps_must_fit_the_cycle(void) {
    const SpotSimParams none = {0};
    SpotSimParams params = {
        {[SPOT_MIN_OHMS] = 1, [SPOT_MAX_OHMS] = 1e9, [SPOT_STEP_SECONDS] = 5.0001e-15}};
    SPOT_AUTO(spot_error_clear) SpotError error = {0};
    params.value[SPOT_PULSE_SECONDS] = 500e-12;
    params.value[SPOT_EDGE_SECONDS] = 250e-12;
    REQUIRE_OK(spot_sim_params_check(&params, &error), &error);
    params.value[SPOT_EDGE_SECONDS] = 251e-12;
    CU_ASSERT_EQUAL(spot_sim_params_check(&params, &error), SPOT_BAD_INPUT);
    CHECK_CONTAINS(error.message, "at most half");
    /* A memory's pulse is half of its period. */
    params.value[SPOT_EDGE_SECONDS] = 100e-12;
    REQUIRE_OK(spot_macro_params_check(&none, &params, &error), &error);
    params.value[SPOT_EDGE_SECONDS] = 101e-12;
    CU_ASSERT_EQUAL(spot_macro_params_check(&none, &params, &error), SPOT_BAD_INPUT);
    CHECK_CONTAINS(error.message, "at most a tenth");
    params.value[SPOT_STEP_SECONDS] = 4.9999e-15;
    CU_ASSERT_EQUAL(spot_sim_params_check(&params, &error), SPOT_BAD_INPUT);
    CHECK_CONTAINS(error.message, "over 100,000 steps");
}

static void the_cache_holds_400_files(void) {
    setenv("SPOTFP_CACHE", test_scratch_path("cache"), 1);
    for (size_t written = 1; written <= 401; written++) {
        SPOT_AUTO_FREE char *key = spot_format("%zu", written);
        spot_cache_write(key, &written, sizeof written);
        if (written >= 400) {
            glob_t files;
            REQUIRE(glob(test_scratch_path("cache/*"), 0, NULL, &files) == 0);
            CU_ASSERT_EQUAL(files.gl_pathc, 400);
            globfree(&files);
        }
    }
}

static void a_table_of_verilog_holds_4194304_entries(void) {
    CU_ASSERT(!spot_flaw_table_is_full(&(SpotFlawTable){.count = 4194304}));
    CU_ASSERT(spot_flaw_table_is_full(&(SpotFlawTable){.count = 4194305}));
}

static void add_copies(const char *text, size_t count, const SpotMemory *memory,
                       SpotFaultSet *faults) {
    SPOT_AUTO(spot_error_clear) SpotError error = {0};
    for (size_t i = 0; i < count; i++) {
        REQUIRE_OK(spot_fault_set_load(text, memory, faults, &error), &error);
        faults->items[faults->count - 1].each_port = strchr(text, ':') != NULL;
    }
}

/* Four reads have 1,820 choices among 16 ports, and a state fault has one. */
static void the_simulator_takes_4_million_placements(void) {
    if (!getenv("SPOTFP_SLOW_LIMITS")) {
        return;
    }
    SpotMemory memory = spot_memory_new(4, 4, 16);
    SPOT_AUTO(spot_error_clear) SpotError error = {0};
    SPOT_AUTO(spot_fault_set_free) SpotFaultSet faults = {0};
    SpotSimulator *simulator = NULL;
    add_copies("<r0:r0:r0:r0/↑/1>", 4000000 / 1820, &memory, &faults);
    add_copies("<0/1/->", 4000000 % 1820, &memory, &faults);
    REQUIRE_OK(spot_simulator_new(&memory, &faults, (SpotTraits){0}, &simulator, &error), &error);
    CU_ASSERT_EQUAL(simulator->proxy_count, 4000000);
    add_copies("<0/1/->", 1, &memory, &faults);
    CU_ASSERT_EQUAL(spot_simulator_load(simulator, &faults, &error), SPOT_BAD_INPUT);
    CHECK_CONTAINS(error.message, "more than 4000000 distinct placements");
    spot_simulator_free(simulator);
}

static void check_refusal(SpotfpResult *result, const char *complaint) {
    CU_ASSERT_EQUAL(spotfp_result_status(result), SPOTFP_BAD_INPUT);
    CHECK_CONTAINS(spotfp_result_message(result), complaint);
    spotfp_result_free(result);
}

/* Arguments within the limits get as far as the file that is missing. */
static void the_public_functions_check_their_numbers(void) {
    const char *folder = test_scratch_path("catalog");
    const char *absent = test_scratch_path("absent");
    SpotCatalog catalog = test_random_catalog(1, 1);
    catalog.ports.excluded_count = 0;
    test_catalog_save(&catalog, folder);
    spot_catalog_free(&catalog);
    check_refusal(spotfp_campaign_run(folder, absent, NULL, 1, 0, NULL, NULL), absent);
    check_refusal(spotfp_campaign_run(folder, absent, NULL, 2, 1024, NULL, NULL), absent);
    check_refusal(spotfp_campaign_run(folder, absent, NULL, 0, 1, NULL, NULL), "from 1 to 2");
    check_refusal(spotfp_campaign_run(folder, absent, NULL, 3, 1, NULL, NULL), "from 1 to 2");
    check_refusal(spotfp_campaign_run(folder, absent, NULL, 1, 1025, NULL, NULL), "at most 1024");
    const unsigned side = 1U << 24;
    check_refusal(spotfp_diagnose(absent, "MATS+", folder, side, side, 64), absent);
    check_refusal(spotfp_diagnose(absent, "MATS+", folder, side + 1, 2, 1), "at most 16777216");
    check_refusal(spotfp_diagnose(absent, "MATS+", folder, 2, side + 1, 1), "at most 16777216");
    check_refusal(spotfp_diagnose(absent, "MATS+", folder, 2, 2, 65), "`word_bits` 64");
}

TEST_MAIN(TEST(each_key_of_the_bench_has_its_range), TEST(edges_and_steps_must_fit_the_cycle),
          TEST(the_cache_holds_400_files), TEST(a_table_of_verilog_holds_4194304_entries),
          TEST(the_simulator_takes_4_million_placements),
          TEST(the_public_functions_check_their_numbers))
