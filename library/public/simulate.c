/* The public functions that simulate a march test, with the defaults of `spotfp march simulate`. */
#include "fp_db/store/store.h"
#include "library/public/result.h"
#include "march/catalog/apply.h"
#include "march/faults/sets.h"
#include "march/simulate/fast.h"
#include "report/coverage.h"
#include "report/verdicts.h"

#include <stdlib.h>

/* `catalog` may be NULL. */
static SpotMemory fit_test(const SpotCatalog *catalog, SpotMarch *test) {
    SpotMemory memory = spot_default_memory(catalog, SPOT_DEFAULT_SIDE, spot_march_ports(test));
    memory.topological = spot_march_traits(test).guards != 0;
    spot_march_apply_ports(test, &memory, 1U << spot_memory_default_port(&memory));
    return memory;
}

static SpotStatus load_test(SpotfpResult *result, const char *text, SpotMarch *test) {
    SPOT_TRY(spot_result_require(result, text, "test"));
    return spot_march_load(text, test, &result->error);
}

static SpotStatus against_faults(SpotfpResult *result, const char *text, const char *source) {
    SPOT_AUTO(spot_march_free) SpotMarch test = {0};
    SPOT_TRY(load_test(result, text, &test));
    SPOT_TRY(spot_result_require(result, source, "faults"));
    SpotMemory memory = fit_test(NULL, &test);
    SPOT_AUTO(spot_fault_set_free) SpotFaultSet faults = {0};
    SPOT_TRY(spot_fault_set_load(source, &memory, &faults, &result->error));
    SPOT_AUTO_FREE SpotCoverage *coverages = spot_alloc(faults.count, sizeof *coverages);
    SPOT_TRY(spot_simulate(&test, &memory, &faults, coverages, &result->error));
    SpotNamedMarch named = {(char[]){""}, test};
    SpotCoverageMatrix matrix = {&(SpotMarchList){&named, 1}, &faults, coverages};
    result->table = spot_coverage_by_fault(&matrix, SPOT_FORMAT_CSV);
    return SPOT_OK;
}

SpotfpResult *spotfp_simulate_faults(const char *test, const char *faults) {
    SpotfpResult *result = spot_result_begin();
    return spot_result_end(result, against_faults(result, test, faults));
}

static SpotStatus against_catalog(SpotfpResult *result, const char *text, const char *folder) {
    SPOT_AUTO(spot_march_free) SpotMarch test = {0};
    SPOT_AUTO(spot_catalog_free) SpotCatalog catalog = {0};
    SPOT_TRY(spot_result_require(result, folder, "folder"));
    SPOT_TRY(load_test(result, text, &test));
    SPOT_TRY(spot_catalog_load(folder, SPOT_LOAD_BEHAVIOUR, &catalog, &result->error));
    SpotMemory memory = fit_test(&catalog, &test);
    SpotVerdicts verdicts = {0};
    SPOT_TRY(spot_catalog_verdicts(&catalog, (SpotVerdictScope){0}, &test, &memory, &verdicts,
                                   &result->error));
    SpotStatus status = spot_result_qualify(result, &catalog);
    SpotVerdictMatrix matrix = {&(SpotMarchList){&(SpotNamedMarch){(char[]){""}, test}, 1},
                                &verdicts, NULL};
    result->table = spot_verdicts_by_range(&matrix, SPOT_FORMAT_CSV);
    status = spot_verdicts_count(&verdicts, SPOT_UNDECIDED) > 0 ? SPOT_UNRESOLVED : status;
    free(verdicts.items);
    return status;
}

SpotfpResult *spotfp_simulate_catalog(const char *test, const char *folder) {
    SpotfpResult *result = spot_result_begin();
    return spot_result_end(result, against_catalog(result, test, folder));
}
