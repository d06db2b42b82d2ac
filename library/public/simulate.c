/* The public functions that simulate a march test, with the defaults of `spotfp march simulate`. */
#include "fp_db/store/store.h"
#include "library/public/result.h"
#include "march/catalog/apply.h"
#include "march/faults/sets.h"
#include "march/simulate/fast.h"
#include "march/stress/recommend.h"
#include "report/coverage.h"
#include "report/stress/tables.h"
#include "report/verdicts.h"

#include <math.h>
#include <stdlib.h>

static SpotStatus load_test(SpotfpResult *result, const char *text, SpotMarch *test) {
    SPOT_TRY(spot_result_require(result, text, "test"));
    return spot_march_load(text, test, &result->error);
}

static SpotStatus against_faults(SpotfpResult *result, const char *text, const char *source) {
    SPOT_AUTO(spot_march_free) SpotMarch test = {0};
    SPOT_TRY(load_test(result, text, &test));
    SPOT_TRY(spot_result_require(result, source, "faults"));
    SpotMemory memory = spot_march_apply_defaults(&test, NULL);
    SPOT_AUTO(spot_fault_set_free) SpotFaultSet faults = {0};
    SPOT_TRY(spot_fault_set_load(source, &memory, &faults, &result->error));
    SPOT_AUTO_FREE SpotCoverage *coverages = spot_alloc(faults.count, sizeof *coverages);
    SPOT_TRY(spot_simulate(&test, &memory, &faults, coverages, NULL, &result->error));
    SpotNamedMarch named = {(char[]){""}, test};
    SpotCoverageMatrix matrix = {&(SpotMarchList){&named, 1}, &faults, coverages};
    result->table = spot_coverage_by_fault(&matrix, SPOT_FORMAT_CSV);
    return SPOT_OK;
}

SpotfpResult *spotfp_simulate_faults(const char *test, const char *faults) {
    SpotfpResult *result = spot_result_begin();
    return spot_result_end(result, against_faults(result, test, faults));
}

/* A test that has run on a catalog. */
typedef struct {
    SpotMarch test;
    SpotCatalog catalog;
    SpotVerdicts verdicts;
} Trial;

static void trial_free(Trial *trial) {
    free(trial->verdicts.items);
    spot_catalog_free(&trial->catalog);
    spot_march_free(&trial->test);
}

static SpotStatus run_trial(SpotfpResult *result, const char *text, const char *folder,
                            Trial *trial) {
    SPOT_TRY(spot_result_require(result, folder, "folder"));
    SPOT_TRY(load_test(result, text, &trial->test));
    SPOT_TRY(spot_catalog_load(folder, SPOT_LOAD_BEHAVIOUR, &trial->catalog, &result->error));
    SpotMemory memory = spot_march_apply_defaults(&trial->test, &trial->catalog);
    return spot_catalog_verdicts(&trial->catalog, (SpotVerdictScope){0}, &trial->test, &memory,
                                 &trial->verdicts, &result->error);
}

static SpotStatus against_catalog(SpotfpResult *result, const char *text, const char *folder) {
    SPOT_AUTO(trial_free) Trial trial = {0};
    SPOT_TRY(run_trial(result, text, folder, &trial));
    SpotStatus status = spot_result_qualify(result, &trial.catalog);
    SpotVerdictMatrix matrix = {&(SpotMarchList){&(SpotNamedMarch){(char[]){""}, trial.test}, 1},
                                &trial.verdicts, NULL};
    result->table = spot_verdicts_by_range(&matrix, SPOT_FORMAT_CSV);
    return spot_verdicts_count(&trial.verdicts, SPOT_UNDECIDED) > 0 ? SPOT_UNRESOLVED : status;
}

SpotfpResult *spotfp_simulate_catalog(const char *test, const char *folder) {
    SpotfpResult *result = spot_result_begin();
    return spot_result_end(result, against_catalog(result, test, folder));
}

static SpotStatus across_corners(SpotfpResult *result, const char *text, const char *folder) {
    SPOT_AUTO(trial_free) Trial trial = {0};
    SPOT_TRY(run_trial(result, text, folder, &trial));
    SPOT_TRY(spot_stress_check(&trial.catalog, &result->error));
    SPOT_AUTO(spot_likelihoods_free)
    SpotLikelihoods likelihoods = spot_likelihoods_default(&trial.catalog);
    SpotStress stress = spot_stress_new(&trial.catalog, NULL, &trial.verdicts, &likelihoods);
    SpotStressPlan plan = {&stress, stress.corners, spot_stress_recommend(&stress, stress.corners),
                           NAN};
    result->table = spot_stress_corner_table(&plan, SPOT_FORMAT_CSV);
    SpotStatus status = spot_result_qualify(result, &trial.catalog);
    bool is_open = spot_stress_score(&stress, plan.chosen).harmful.weights[SPOT_UNDECIDED] > 0;
    free(stress.ranges);
    return is_open ? SPOT_UNRESOLVED : status;
}

SpotfpResult *spotfp_simulate_stress(const char *test, const char *folder) {
    SpotfpResult *result = spot_result_begin();
    return spot_result_end(result, across_corners(result, test, folder));
}
