/* spotfp march stress: at which corners should this test run, and what still ships? */
#include "cli/catalog_options.h"
#include "cli/catalog_read.h"
#include "cli/march_options.h"
#include "fp_db/catalog/filter.h"
#include "march/stress/recommend.h"
#include "report/stress/tables.h"

#include <stdlib.h>

typedef enum { BY_CORNERS, BY_RANGE, BY_DEFECT } Rows;

static const SpotOption options[] = {
    {"catalog", 0, "DIR", "a catalog, best of several corners"},
    {"defects", 0, "NAME,...", "only these defects"},
    {"corner", 0, "NAME,...", "test only at these corners; harm at the others still counts"},
    {"likelihoods", 0, "CSV", "weights of the defects, and histograms of their resistance"},
    SPOT_SENSE_OPTION,
    SPOT_CYCLE_TIME_OPTION,
    {"density", 0, "D", "defects a bit, of any resistance, for escapes in parts per million"},
    {"bits", 0, "N", "bits a part, as in 1048576 or 4meg"},
    {"by", 0, "corners|range|defect",
     "what a row stands for: test corners, a range that escapes, or a defect's best corner"},
    {0},
};

static const SpotOptionRule rules[] = {
    {NULL, SPOT_NEEDS, "catalog", "name the cell's catalog with --catalog DIR"},
    {"density", SPOT_NEEDS, "bits", NULL},
    {"bits", SPOT_NEEDS, "density", NULL},
    {0},
};

typedef struct {
    SpotMarchList tests;
    SpotCatalog catalog;
    SpotVerdictScope scope;
    SpotMemory memory;
    SpotLikelihoods likelihoods;
    SpotVerdicts verdicts;
    double density, bits; /* NAN if not given */
} Request;

static SpotStatus read_request(const SpotArgs *args, Request *request, SpotError *error) {
    SPOT_TRY(spot_args_number(args, "density", (SpotLimits){"", 0, 1}, &request->density, error));
    SPOT_TRY(spot_args_number(args, "bits", (SpotLimits){"", 1, 1e15}, &request->bits, error));
    SPOT_TRY(spot_args_tests(args, &request->tests, error));
    if (request->tests.count != 1) {
        return SPOT_REFUSE(error, "%s holds %zu tests; give one", args->operands[0],
                           request->tests.count);
    }
    SPOT_TRY(spot_args_march_catalog(args, &request->catalog, &request->scope, error));
    SPOT_TRY(spot_stress_check(&request->catalog, error));
    SPOT_TRY(spot_args_fit_tests(args, &request->catalog, SPOT_DEFAULT_SIDE, &request->memory,
                                 &request->tests, error));
    SPOT_TRY(spot_args_likelihoods(args, &request->catalog, &request->likelihoods, error));
    return spot_catalog_verdicts(
        &request->catalog, (SpotVerdictScope){.defects = request->scope.defects},
        &request->tests.items->test, &request->memory, &request->verdicts, error);
}

static void print_assumptions(const SpotArgs *args, const Request *request,
                              const SpotStress *stress, FILE *out) {
    const char *path = spot_args_value(args, "likelihoods");
    SpotOhmScale scale = request->likelihoods.scale;
    SPOT_AUTO_FREE char *of_use = spot_corner_set_text(&request->catalog, stress->of_use);
    fprintf(out,
            "Harmful: a fault at any of %s, with nominal devices%s. The verdicts are shares of "
            "the harmful defects, and yield loss of all.\n",
            of_use,
            spot_catalog_is_draft(&request->catalog) ? ", in a draft that ngspice has not confirmed"
                                                     : "");
    fprintf(out,
            "Weights assumed: %s%s; resistance evenly in log R from %s to %s%s; a full open as %d "
            "decade.\n",
            path ? "likelihoods from " : spot_catalog_weighting(&request->catalog),
            path ? path : "", spot_number_pretty(spot_scale_ohms(scale, 1), "Ω").text,
            spot_number_pretty(spot_scale_ohms(scale, scale.last - 1), "Ω").text,
            path ? ", or over the ranges of a defect's rows or its kind's" : "",
            SPOT_FULL_OPEN_DECADES);
    if (stress->process_count > 1) {
        fprintf(
            out,
            "Processes: %zu, in equal shares. A corner catches only its own process's defects.\n",
            stress->process_count);
    }
    if (!isnan(request->density)) {
        fprintf(
            out,
            "Parts per million: of parts with %.0f bits and %g independent defects a bit, shared "
            "among the defects scored here. Where two figures are given, the higher also counts "
            "what is possible or unresolved.\n",
            request->bits, request->density);
    }
}

static void print_for_people(const Request *request, const SpotStressPlan *plan) {
    spot_march_print_heading(request->tests.items, &request->memory);
    spot_print_table(spot_stress_corner_table(plan, SPOT_FORMAT_TABLE), NULL, SPOT_FORMAT_TABLE,
                     stdout);
    SPOT_AUTO_FREE char *chosen = spot_corner_set_text(&request->catalog, plan->chosen);
    SPOT_AUTO(spot_table_free) SpotTable left = spot_stress_range_table(plan, SPOT_FORMAT_TABLE);
    if (spot_table_rows(&left) > 0) {
        printf("\nTest at %s. These are then not certain to be caught, or are lost yield:\n\n",
               chosen);
        spot_print_defect_table(SPOT_MOVE(left), NULL, &request->catalog, SPOT_FORMAT_TABLE);
    } else {
        printf("\nTest at %s. No harmful defect then escapes.\n", chosen);
    }
    printf("\n");
}

static void print_notes(const SpotArgs *args, const Request *request, const SpotStress *stress) {
    if ((stress->corners & (stress->corners - 1)) == 0) {
        spot_print_lines("note: ",
                         "the catalog has one corner, so there is no stress to choose; add "
                         "[corner NAME] sections to the set-up, and characterize again");
    }
    for (size_t i = 0; i < request->catalog.corner_count; i++) {
        const SpotCatalogCorner *corner = &request->catalog.corners[i];
        bool is_used = corner->problem != NULL;
        for (size_t k = 0; k < request->catalog.corner_count; k++) {
            is_used |= stress->of_use & spot_corner_set(k) &&
                       spot_corners_share_process(corner, &request->catalog.corners[k]);
        }
        if (!is_used) {
            fprintf(stderr,
                    "spotfp: warning: no corner of use has the process of corner %s, so it catches "
                    "nothing; if it is of the same chips as one, give both the same 'process'\n",
                    corner->name);
        }
    }
    if (request->memory.ports > 1 && !spot_args_has(args, "through") &&
        spot_march_ports(&request->tests.items->test) == 1) {
        spot_print_lines("note: ", "'--through each' repeats a single-port test on every port");
    }
}

static SpotStatus answer(const SpotArgs *args, const Request *request, const SpotStress *stress,
                         SpotError *error) {
    static SpotTable (*const makers[])(const SpotStressPlan *,
                                       SpotFormat) = {[BY_CORNERS] = spot_stress_corner_table,
                                                      [BY_RANGE] = spot_stress_range_table,
                                                      [BY_DEFECT] = spot_stress_defect_table};
    SpotStressPlan plan = {stress, spot_stress_corners_named(stress, request->scope.corners), 0,
                           request->density * request->bits};
    if (!plan.allowed) {
        return SPOT_REFUSE(error,
                           "the good cell fails at those corners, so nothing can be tested there");
    }
    plan.chosen = spot_stress_recommend(stress, plan.allowed);
    SpotFormat format = spot_args_format(args);
    bool is_whole = format == SPOT_FORMAT_TABLE && !spot_args_has(args, "by");
    if (is_whole) {
        print_for_people(request, &plan);
    } else {
        spot_print_defect_table(makers[spot_args_choice(args, "by", BY_CORNERS)](&plan, format),
                                NULL, &request->catalog, format);
    }
    fflush(stdout);
    print_assumptions(args, request, stress, is_whole ? stdout : stderr);
    fflush(stdout);
    print_notes(args, request, stress);
    if (spot_stress_score(stress, plan.chosen).harmful.weights[SPOT_UNDECIDED] > 0) {
        spot_print_lines("warning: ", "some ranges are unresolved: a cycle has no experiment, or "
                                      "its simulation failed or has not been run");
        return SPOT_UNRESOLVED;
    }
    return spot_catalog_status(&request->catalog, SPOT_OK);
}

static SpotStatus run(const SpotArgs *args, SpotError *error) {
    Request request = {.density = NAN, .bits = NAN};
    SpotStatus status = read_request(args, &request, error);
    if (status == SPOT_OK) {
        SpotStress stress = spot_stress_new(&request.catalog, request.scope.defects,
                                            &request.verdicts, &request.likelihoods);
        status = answer(args, &request, &stress, error);
        free(stress.ranges);
    }
    free(request.verdicts.items);
    spot_likelihoods_free(&request.likelihoods);
    spot_catalog_free(&request.catalog);
    spot_march_list_free(&request.tests);
    return status;
}

const SpotCommand spot_march_stress_command = {
    .name = "march stress",
    .operands = "TEST",
    .summary = "Choose the corners to test at, and count the defective parts that still ship",
    .example = "spotfp march stress 'March C-' --catalog out\n"
               "spotfp march stress 'March SS' --catalog out --likelihoods fab.csv --density 2e-9 "
               "--bits 4meg",
    .options = {options, spot_test_options, spot_memory_options, spot_format_options},
    .rules = rules,
    .run = run,
};
