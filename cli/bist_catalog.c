#include "cli/bist_catalog.h"

#include "cli/catalog_options.h"
#include "cli/catalog_read.h"
#include "cli/progress.h"
#include "march/bist/bands.h"
#include "march/catalog/verdict.h"
#include "report/bist.h"
#include "report/verdicts.h"

#include <stdlib.h>
#include <string.h>

/* One defect and corner at a time, to show progress. */
static SpotVerdicts find_verdicts(const SpotBist *bist, const SpotCatalog *catalog,
                                  SpotVerdictScope scope) {
    size_t count = 0;
    SPOT_AUTO_FREE SpotDefectBand *bands =
        spot_catalog_bands(catalog, scope.defects, scope.corners, &count);
    SPOT_AUTO_FREE SpotVerdict *by_band = spot_alloc(count, sizeof *by_band);
    SPOT_AUTO(spot_progress_bar_clear) SpotProgressBar bar = {0};
    SpotWatcher watcher = spot_progress_bar_watcher(&bar);
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && bands[end].response == bands[first].response) {
            end++;
        }
        spot_watcher_progress(&watcher, "Running the self-test", (double)first / (double)count);
        SPOT_AUTO_FREE SpotVerdict *some =
            spot_bist_band_verdicts(bist, catalog, bands + first, end - first, false);
        memcpy(by_band + first, some, (end - first) * sizeof *some);
    }
    return spot_verdicts_of_bands(catalog, bands, by_band, count);
}

static void print_fractions(const SpotCatalog *catalog, const SpotVerdictMatrix *matrix) {
    SpotDefectCoverage coverage =
        spot_defect_coverage(matrix->likelihoods, matrix->verdicts->items, matrix->verdicts->count);
    printf("\nOf the resistances that cause a fault, evenly in log R and %s:\n",
           spot_catalog_weighting(catalog));
    for (int verdict = SPOT_DETECTED; verdict >= SPOT_ESCAPED; verdict--) {
        printf("%s %s%s", spot_verdict_names[verdict],
               spot_coverage_percent_text(&coverage, (SpotVerdict)verdict).text,
               verdict > SPOT_ESCAPED ? ", " : "\n");
    }
}

static SpotStatus print_verdicts(const SpotBist *bist, const SpotCatalog *catalog,
                                 const SpotVerdicts *verdicts, SpotFormat format) {
    char name[] = "self-test";
    SpotMarchList tests = {&(SpotNamedMarch){.name = name}, 1};
    SPOT_AUTO(spot_likelihoods_free)
    SpotLikelihoods likelihoods = spot_likelihoods_default(catalog);
    SpotVerdictMatrix matrix = {&tests, verdicts, &likelihoods};
    SpotTable table = format == SPOT_FORMAT_CSV ? spot_verdicts_by_range(&matrix, format)
                                                : spot_verdicts_by_defect(&matrix, format);
    spot_print_defect_table(table, spot_bist_title(bist).text, catalog, format);
    if (format == SPOT_FORMAT_TABLE) {
        print_fractions(catalog, &matrix);
        spot_catalog_print_bench(catalog, stdout);
    }
    if (spot_verdicts_count(verdicts, SPOT_UNDECIDED) == 0) {
        return SPOT_OK;
    }
    fflush(stdout);
    spot_print_lines("warning: ",
                     "some ranges are unresolved: the test opens rows that the four-cell bench "
                     "cannot show together, or a simulation failed or has not been run");
    return SPOT_UNRESOLVED;
}

SpotStatus spot_bist_show_bands(const SpotArgs *args, const SpotBist *bist, SpotFormat format,
                                SpotError *error) {
    SPOT_AUTO(spot_catalog_free) SpotCatalog catalog = {0};
    SpotVerdictScope scope;
    SPOT_TRY(spot_args_march_catalog(args, &catalog, &scope, error));
    SPOT_TRY(spot_bist_check_catalog(bist, &catalog, error));
    SpotVerdicts verdicts = find_verdicts(bist, &catalog, scope);
    SpotStatus status = print_verdicts(bist, &catalog, &verdicts, format);
    free(verdicts.items);
    return spot_catalog_status(&catalog, status);
}
