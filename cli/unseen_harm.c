#include "cli/unseen_harm.h"

#include "report/stress/tables.h"

#include <stdlib.h>

void spot_warn_of_unseen_harm(const SpotCatalog *catalog, SpotVerdictScope scope,
                              const SpotLikelihoods *likelihoods) {
    SpotError error = {0};
    if (!scope.corners || spot_stress_check(catalog, &error) != SPOT_OK) {
        spot_error_clear(&error);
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
