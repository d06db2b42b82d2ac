/* The public functions that simulate a march test, with the defaults of `spotfp march simulate`. */
#include "fp_db/store/store.h"
#include "library/public/result.h"
#include "march/catalog/verdict.h"
#include "march/simulate/fast.h"
#include "report/coverage.h"

#include <stdlib.h>

enum { SIDE = 64, LEAST_PORTS = 2 };

/* Moves a single-port test to the memory's default port. */
static void fit_test(SpotMarch *test, const SpotMemory *memory) {
    if (spot_march_ports(test) <= 1) {
        SpotMarch moved = {0};
        spot_march_append_for_port(&moved, test, memory, spot_memory_default_port(memory));
        spot_march_free(test);
        *test = moved;
    }
}

static SpotStatus load_test(SpotfpResult *result, const char *text, SpotMarch *test) {
    SPOT_TRY(spot_result_require(result, text, "test"));
    return spot_march_load(text, test, &result->error);
}

static SpotStatus against_faults(SpotfpResult *result, const SpotMarch *test, const char *source) {
    SPOT_TRY(spot_result_require(result, source, "faults"));
    size_t ports = spot_march_ports(test);
    SpotMemory memory = spot_memory_new(SIDE, SIDE, ports > LEAST_PORTS ? ports : LEAST_PORTS);
    memory.topological = spot_march_traits(test).guards != 0;
    SpotFaultSet faults = {0};
    SpotStatus status = spot_fault_set_load(source, &memory, &faults, &result->error);
    SpotCoverage *coverages = spot_alloc(faults.count, sizeof *coverages);
    if (status == SPOT_OK) {
        status = spot_simulate(test, &memory, &faults, coverages, &result->error);
    }
    if (status == SPOT_OK) {
        SpotNamedMarch named = {(char[]){""}, *test};
        SpotCoverageMatrix matrix = {&(SpotMarchList){&named, 1}, &faults, coverages};
        result->table = spot_coverage_by_fault(&matrix, SPOT_FORMAT_CSV);
    }
    free(coverages);
    spot_fault_set_free(&faults);
    return status;
}

SpotfpResult *spotfp_simulate_faults(const char *test, const char *faults) {
    SpotfpResult *result = spot_result_begin();
    SpotMarch march = {0};
    SpotStatus status = load_test(result, test, &march);
    if (status == SPOT_OK) {
        status = against_faults(result, &march, faults);
    }
    spot_march_free(&march);
    return spot_result_end(result, status);
}

static SpotStatus against_catalog(SpotfpResult *result, SpotMarch *test,
                                  const SpotCatalog *catalog) {
    SpotMemory memory = spot_catalog_memory(catalog, SIDE, SIDE);
    if (catalog->imported && spot_march_ports(test) > memory.ports) {
        memory = spot_memory_new(SIDE, SIDE, spot_march_ports(test));
    }
    memory.topological = spot_march_traits(test).guards != 0;
    fit_test(test, &memory);
    SpotVerdicts verdicts = {0};
    SPOT_TRY(spot_catalog_verdicts(catalog, (SpotVerdictScope){0}, test, &memory, &verdicts,
                                   &result->error));
    SpotStatus status = spot_result_qualify(result, catalog);
    result->table = spot_table_new("defect,corner,r_min_ohm,r_max_ohm,verdict");
    for (size_t i = 0; i < verdicts.count; i++) {
        const SpotRangeVerdict *range = &verdicts.items[i];
        spot_result_add_row(result, (const char *[]){range->defect, range->corner,
                                                     spot_ohms_plain(range->min_ohms).text,
                                                     spot_ohms_plain(range->max_ohms).text,
                                                     spot_verdict_names[range->verdict]});
        status = range->verdict == SPOT_UNDECIDED ? SPOT_UNRESOLVED : status;
    }
    free(verdicts.items);
    return status;
}

SpotfpResult *spotfp_simulate_catalog(const char *test, const char *folder) {
    SpotfpResult *result = spot_result_begin();
    SpotMarch march = {0};
    SpotCatalog catalog = {0};
    SpotStatus status = spot_result_require(result, folder, "folder");
    if (status == SPOT_OK) {
        status = load_test(result, test, &march);
    }
    if (status == SPOT_OK) {
        status = spot_catalog_load(folder, SPOT_LOAD_BEHAVIOUR, &catalog, &result->error);
    }
    if (status == SPOT_OK) {
        status = against_catalog(result, &march, &catalog);
    }
    spot_catalog_free(&catalog);
    spot_march_free(&march);
    return spot_result_end(result, status);
}
