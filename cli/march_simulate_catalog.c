#include "cli/march_simulate_catalog.h"

#include "cli/catalog_read.h"
#include "cli/likelihood_options.h"
#include "cli/unseen_harm.h"
#include "fp_db/catalog/filter.h"
#include "report/verdicts.h"

#include <stdlib.h>

typedef enum { BY_RANGE, BY_DEFECT, BY_TEST } VerdictRows;

typedef struct {
    SpotCatalog catalog;
    SpotVerdictScope scope;
    SpotMemory memory;
    SpotLikelihoods likelihoods;
    SpotFormat format;
    VerdictRows rows;
} VerdictRequest;

SpotStatus spot_args_march_catalog(const SpotArgs *args, SpotCatalog *catalog,
                                   SpotVerdictScope *scope, SpotError *error) {
    *scope = (SpotVerdictScope){.defects = spot_args_value(args, "defects"),
                                .corners = spot_args_value(args, "corner"),
                                .each_port = spot_args_choice(args, "fault-ports", 0)};
    SPOT_TRY(
        spot_catalog_read(spot_args_value(args, "catalog"), SPOT_LOAD_BEHAVIOUR, catalog, error));
    if (!catalog->imported && spot_args_has(args, "fault-ports")) {
        return SPOT_REFUSE(error,
                           "this catalog knows each defect's ports; leave --fault-ports out");
    }
    SpotFaultFilter filter = {.defects = scope->defects, .corners = scope->corners};
    return spot_filter_check(&filter, catalog, error);
}

static SpotStatus read_request(const SpotArgs *args, SpotMarchList *tests, VerdictRequest *request,
                               SpotError *error) {
    request->format = spot_args_format(args);
    size_t rows = request->format == SPOT_FORMAT_CSV ? BY_RANGE
                  : tests->count > 1                 ? BY_TEST
                                                     : BY_DEFECT;
    rows = spot_args_choice(args, "by", rows + SPOT_FAULT_ROW_KINDS);
    if (rows < SPOT_FAULT_ROW_KINDS) {
        return SPOT_REFUSE(error, "with --catalog, --by must be range, defect or test");
    }
    request->rows = (VerdictRows)(rows - SPOT_FAULT_ROW_KINDS);
    SPOT_TRY(spot_args_march_catalog(args, &request->catalog, &request->scope, error));
    SPOT_TRY(spot_args_fit_tests(args, &request->catalog, SPOT_DEFAULT_SIDE, &request->memory,
                                 tests, error));
    return spot_args_likelihoods(args, &request->catalog, &request->likelihoods, error);
}

static void print_weighting(const SpotArgs *args, const VerdictRequest *request) {
    const char *path = spot_args_value(args, "likelihoods");
    SpotOhmScale scale = request->likelihoods.scale;
    printf("Weighting: of the resistances that cause a fault; %s%s; corners alike;\n",
           path ? "likelihoods from " : spot_catalog_weighting(&request->catalog),
           path ? path : "");
    printf("           evenly in log R, from %s to %s%s\n",
           spot_number_pretty(spot_scale_ohms(scale, 1), "Ω").text,
           spot_number_pretty(spot_scale_ohms(scale, scale.last - 1), "Ω").text,
           path ? " or over a row's own range" : "");
}

static void print_coverage(const SpotVerdictMatrix *matrix) {
    SpotDefectCoverage coverage =
        spot_defect_coverage(matrix->likelihoods, matrix->verdicts->items, matrix->verdicts->count);
    printf("Defect coverage: %s (possible %s, escaped %s, unresolved %s)\n",
           spot_coverage_percent_text(&coverage, SPOT_DETECTED).text,
           spot_coverage_percent_text(&coverage, SPOT_POSSIBLE).text,
           spot_coverage_percent_text(&coverage, SPOT_ESCAPED).text,
           spot_coverage_percent_text(&coverage, SPOT_UNDECIDED).text);
}

static void print_result(const SpotArgs *args, const VerdictRequest *request,
                         const SpotVerdictMatrix *matrix) {
    static SpotTable (*const makers[])(const SpotVerdictMatrix *, SpotFormat) = {
        spot_verdicts_by_range, spot_verdicts_by_defect, spot_verdicts_by_test};
    bool is_single = matrix->tests->count == 1;
    if (request->format == SPOT_FORMAT_TABLE) {
        spot_march_print_heading(is_single ? matrix->tests->items : NULL, &request->memory);
    }
    spot_print_table(makers[request->rows](matrix, request->format), NULL, request->format, stdout);
    if (request->format == SPOT_FORMAT_TABLE) {
        printf("\n");
        if (is_single) {
            print_coverage(matrix);
        }
        print_weighting(args, request);
        spot_catalog_print_bench(&request->catalog, stdout);
        if (spot_catalog_is_draft(&request->catalog)) {
            puts("These verdicts are a draft: ngspice has not confirmed the catalog.");
        }
    }
}

static bool uses_every_port(const SpotMarch *test, const SpotMemory *memory) {
    uint32_t used = 0;
    for (size_t i = 0; i < test->element_count; i++) {
        for (size_t k = 0; k < test->elements[i].cycle_count * memory->ports; k++) {
            SpotOp op = test->elements[i].cycles[k / memory->ports].ports[k % memory->ports];
            used |= (uint32_t)(op.kind != SPOT_OP_IDLE) << k % memory->ports;
        }
    }
    return used == (memory->read_ports | memory->write_ports);
}

static void print_notes(const SpotArgs *args, const VerdictRequest *request,
                        const SpotMarchList *tests) {
    if (request->catalog.imported) {
        spot_print_lines("note: ", "an imported catalog has primitives only, so each is simulated "
                                   "alone and none masks another");
        return;
    }
    for (size_t i = 0; i < tests->count && !spot_args_has(args, "through"); i++) {
        if (!uses_every_port(&tests->items[i].test, &request->memory)) {
            spot_print_lines("note: ", "defects on a port that a test leaves idle may escape it; "
                                       "'--through each' repeats a single-port test on every port");
            return;
        }
    }
}

static SpotStatus simulate(const SpotArgs *args, const VerdictRequest *request,
                           const SpotMarchList *tests, SpotError *error) {
    SPOT_AUTO_FREE SpotVerdicts *verdicts = spot_alloc(tests->count, sizeof *verdicts);
    SpotStatus status = SPOT_OK;
    size_t unresolved = 0;
    for (size_t i = 0; status == SPOT_OK && i < tests->count; i++) {
        status = spot_catalog_verdicts(&request->catalog, request->scope, &tests->items[i].test,
                                       &request->memory, &verdicts[i], error);
        unresolved += spot_verdicts_count(&verdicts[i], SPOT_UNDECIDED);
    }
    if (status == SPOT_OK) {
        print_result(args, request, &(SpotVerdictMatrix){tests, verdicts, &request->likelihoods});
        fflush(stdout);
        print_notes(args, request, tests);
        spot_warn_of_unseen_harm(&request->catalog, request->scope, &request->likelihoods);
    }
    if (status == SPOT_OK && unresolved > 0) {
        fprintf(stderr,
                "spotfp: warning: %zu of the ranges are unresolved: a cycle has no experiment on "
                "the four-cell bench, or its simulation failed or has not been run\n",
                unresolved);
        status = SPOT_UNRESOLVED;
    }
    for (size_t i = 0; i < tests->count; i++) {
        free(verdicts[i].items);
    }
    return spot_catalog_status(&request->catalog, status);
}

SpotStatus spot_simulate_catalog_run(const SpotArgs *args, SpotMarchList *tests, SpotError *error) {
    VerdictRequest request = {0};
    SpotStatus status = read_request(args, tests, &request, error);
    if (status == SPOT_OK) {
        status = simulate(args, &request, tests, error);
    }
    spot_likelihoods_free(&request.likelihoods);
    spot_catalog_free(&request.catalog);
    return status;
}
