/* spotfp march generate --catalog. */
#include "cli/catalog_read.h"
#include "cli/march_generate.h"
#include "cli/march_simulate_catalog.h"
#include "march/generate/catalog.h"
#include "report/generated.h"
#include "report/verdicts.h"

static void print_comparison(const SpotCatalog *catalog, const SpotComparison *comparison) {
    SpotLikelihoods likelihoods = spot_likelihoods_default(catalog);
    SpotVerdictMatrix matrix = {&comparison->tests, comparison->verdicts, &likelihoods};
    spot_print_aside("Defect coverage, weighted as by 'spotfp march simulate --catalog':",
                     spot_verdicts_by_test(&matrix, SPOT_FORMAT_TABLE));
    spot_likelihoods_free(&likelihoods);
    spot_print_aside("No test was found to detect these for certain:",
                     spot_undetected_ranges_table(comparison->verdicts));
    for (size_t i = 0; i < comparison->verdicts->count; i++) {
        if (comparison->verdicts->items[i].verdict == SPOT_UNDECIDED) {
            fputs("\nA range is unresolved where a cycle has no experiment on the four-cell bench, "
                  "or its\nsimulation failed or has not been run.\n",
                  stderr);
            return;
        }
    }
}

static SpotStatus generate(const SpotArgs *args, SpotCatalog *catalog, SpotComparison *comparison,
                           SpotError *error) {
    SpotVerdictScope scope;
    SpotWishes wishes;
    size_t each_port = 0;
    SPOT_TRY(spot_args_march_catalog(args, catalog, &scope, error));
    SPOT_TRY(spot_args_choice(args, "fault-ports", &each_port, error));
    if (!catalog->imported && spot_args_has(args, "fault-ports")) {
        return SPOT_REFUSE(error,
                           "this catalog knows each defect's ports; leave --fault-ports out");
    }
    scope.each_port = each_port;
    SpotMemory memory = spot_catalog_memory(catalog, SPOT_DEFAULT_SIDE, SPOT_DEFAULT_SIDE);
    SPOT_TRY(spot_args_wishes(args, &memory, &wishes, error));
    SPOT_TRY(spot_generate_for_catalog(catalog, scope, &memory, wishes, comparison, error));
    if (comparison->verdicts->count == 0) {
        return SPOT_FAIL(error, "the catalog has no fault to detect%s",
                         scope.defects || scope.corners ? " in these defects and corners" : "");
    }
    SPOT_TRY(spot_print_generated(args, &comparison->tests.items[0].test, &comparison->memory,
                                  comparison->confirmation, error));
    print_comparison(catalog, comparison);
    return spot_catalog_status(catalog, SPOT_OK);
}

SpotStatus spot_generate_catalog_run(const SpotArgs *args, SpotError *error) {
    SpotCatalog catalog = {0};
    SpotComparison comparison = {0};
    SpotStatus status = generate(args, &catalog, &comparison, error);
    spot_comparison_free(&comparison);
    spot_catalog_free(&catalog);
    return status;
}
