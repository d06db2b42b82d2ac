#include "cli/march_simulate_catalog.h"

#include "cli/catalog_options.h"
#include "cli/catalog_read.h"
#include "fp_db/catalog/filter.h"
#include "march/catalog/recent.h"
#include "report/history.h"
#include "report/stress/tables.h"
#include "report/verdicts.h"

#include <stdlib.h>
#include <string.h>

typedef enum { BY_RANGE, BY_DEFECT, BY_TEST } VerdictRows;

typedef struct {
    SpotCatalog catalog;
    SpotVerdictScope scope;
    SpotMemory memory;
    SpotLikelihoods likelihoods;
    SpotFormat format;
    VerdictRows rows;
} VerdictRequest;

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
    if (!request->catalog.imported) {
        printf("           a full open weighs as much as %d decade of resistance\n",
               SPOT_FULL_OPEN_DECADES);
    }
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

static void print_assumptions(const VerdictRequest *request, FILE *out) {
    const SpotCatalog *catalog = &request->catalog;
    if (catalog->imported || catalog->response_count == 0) {
        return;
    }
    bool remembers = spot_catalog_has_history(catalog);
    fprintf(out, "Sensing:   %s\n",
            catalog->macro.name ? "the memory's own; its output latch starts each experiment at 0"
            : request->memory.senses_randomly
                ? "random; a read without a signal may give either value"
            : remembers ? "real; a differential port without any signal repeats its last output"
                        : "random, because this catalog does not tell no signal from a weak one");
    SpotMachine machine = spot_machine_of(catalog, catalog->responses);
    fprintf(
        out, "Cycle:     %s\n",
        remembers
            ? spot_number_pretty(spot_pace_of(&machine, &request->memory).cycle_seconds, "s").text
            : "not counted, because this catalog has no history; cells leak only in delays");
}

/* Coverage is a share of what causes a fault, so a defect without one is no part of it. */
static void print_left_out(const VerdictRequest *request, FILE *out) {
    const SpotCatalog *catalog = &request->catalog;
    double total = 0;
    for (size_t i = 0; i < request->likelihoods.count; i++) {
        const SpotLikelihood *item = &request->likelihoods.items[i];
        total += spot_defect_is_listed(request->scope.defects, item->defect) ? item->weight : 0;
    }
    for (size_t i = 0; i < catalog->response_count; i++) {
        const SpotResponse *response = &catalog->responses[i];
        const char *name = catalog->defects[response->defect].name;
        if (!spot_response_is_listed(catalog, response, request->scope.defects,
                                     request->scope.corners) ||
            !spot_response_is_harmless(catalog, response)) {
            continue;
        }
        double weight = 0;
        for (size_t k = 0; k < request->likelihoods.count; k++) {
            const SpotLikelihood *item = &request->likelihoods.items[k];
            weight += strcmp(item->defect, name) == 0 ? item->weight : 0;
        }
        SPOT_AUTO(spot_text_free) SpotText reach = {0};
        spot_history_no_fault(catalog, response, &reach);
        fprintf(out, "Left out:  %s at corner %s, with %.3g%% of the likelihood: %s\n", name,
                catalog->corners[response->corner].name, total > 0 ? 100 * weight / total : 0,
                reach.data);
    }
}

static void print_result(const SpotArgs *args, const VerdictRequest *request,
                         const SpotVerdictMatrix *matrix) {
    static SpotTable (*const makers[])(const SpotVerdictMatrix *, SpotFormat) = {
        spot_verdicts_by_range, spot_verdicts_by_defect, spot_verdicts_by_test};
    bool is_single = matrix->tests->count == 1;
    if (request->format == SPOT_FORMAT_TABLE) {
        spot_march_print_heading(is_single ? matrix->tests->items : NULL, &request->memory);
    }
    spot_print_defect_table(makers[request->rows](matrix, request->format), NULL, &request->catalog,
                            request->format);
    if (request->format == SPOT_FORMAT_TABLE) {
        printf("\n");
        if (is_single) {
            print_coverage(matrix);
        }
        print_left_out(request, stdout);
        print_weighting(args, request);
        spot_catalog_print_bench(&request->catalog, stdout);
        print_assumptions(request, stdout);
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
    if (request->format != SPOT_FORMAT_TABLE) {
        print_left_out(request, stderr);
        print_assumptions(request, stderr);
    }
    double height = request->catalog.params.value[SPOT_COLUMN_HEIGHT];
    if (spot_args_has(args, "rows") && request->memory.rows != height) {
        fprintf(stderr,
                "spotfp: warning: the catalog was made for columns of %.0f cells, not %u; the "
                "resistances hold only for bit lines of that length. For others, set column_height "
                "and characterize again\n",
                height, request->memory.rows);
    }
    for (size_t i = 0; i < tests->count && !spot_args_has(args, "through"); i++) {
        if (!uses_every_port(&tests->items[i].test, &request->memory)) {
            spot_print_lines("note: ", "defects on a port that a test leaves idle may escape it; "
                                       "'--through each' repeats a single-port test on every port");
            return;
        }
    }
}

/* Harmful defects that cause no fault at any of the scope's corners escape every test there. */
static void warn_of_unseen_harm(const SpotCatalog *catalog, SpotVerdictScope scope,
                                const SpotLikelihoods *likelihoods) {
    SPOT_AUTO(spot_error_clear) SpotError error = {0};
    if (!scope.corners || spot_stress_check(catalog, &error) != SPOT_OK) {
        return;
    }
    /* Only where the faults are matters, so they are all taken to escape. */
    size_t count = 0;
    SPOT_AUTO_FREE SpotDefectBand *bands = spot_catalog_bands(catalog, scope.defects, NULL, &count);
    SPOT_AUTO_FREE SpotVerdict *escapes = spot_alloc(count, sizeof *escapes);
    SpotVerdicts faulty = spot_verdicts_of_bands(catalog, bands, escapes, count);
    SpotStress stress = spot_stress_new(catalog, scope.defects, &faulty, likelihoods);
    SPOT_AUTO(spot_text_free) SpotText ranges = {0};
    spot_stress_describe_unseen(&stress, spot_stress_corners_named(&stress, scope.corners),
                                &ranges);
    if (ranges.length > 0) {
        fprintf(stderr,
                "spotfp: warning: these escape too, since they fail in use but not at %s; 'spotfp "
                "march stress' counts them: %s\n",
                scope.corners, ranges.data);
    }
    free(stress.ranges);
    free(faulty.items);
}

static SpotStatus simulate(const SpotArgs *args, const VerdictRequest *request,
                           const SpotMarchList *tests, SpotError *error) {
    SPOT_AUTO_FREE SpotVerdicts *verdicts = spot_alloc(tests->count, sizeof *verdicts);
    SpotStatus status = SPOT_OK;
    size_t unresolved = 0;
    for (size_t i = 0; status == SPOT_OK && i < tests->count; i++) {
        spot_note_wide_words(&tests->items[i].test, request->memory);
        status = spot_catalog_verdicts(&request->catalog, request->scope, &tests->items[i].test,
                                       &request->memory, &verdicts[i], error);
        unresolved += spot_verdicts_count(&verdicts[i], SPOT_UNDECIDED);
    }
    if (status == SPOT_OK) {
        print_result(args, request, &(SpotVerdictMatrix){tests, verdicts, &request->likelihoods});
        fflush(stdout);
        print_notes(args, request, tests);
        warn_of_unseen_harm(&request->catalog, request->scope, &request->likelihoods);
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
