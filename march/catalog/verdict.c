#include "march/catalog/verdict.h"

#include "march/catalog/imported.h"
#include "march/catalog/progress.h"

#include <stdlib.h>

SpotVerdicts spot_verdicts_of_bands(const SpotCatalog *catalog, const SpotDefectBand *bands,
                                    const SpotVerdict *verdicts, size_t count) {
    SpotOhmScale scale = spot_ohm_scale_of(&catalog->figures);
    SpotVerdicts ranges = {0};
    for (size_t first = 0, i = 0; i < count; i++) {
        if (i + 1 < count && bands[i + 1].study == bands[i].study &&
            bands[i + 1].first == bands[i].last + 1 && verdicts[i + 1] == verdicts[i]) {
            continue;
        }
        SpotRangeVerdict range = {catalog->defects[bands[i].study->defect].name,
                                  catalog->corners[bands[i].study->corner].name,
                                  spot_scale_ohms(scale, bands[first].first),
                                  spot_scale_ohms(scale, bands[i].last), verdicts[i]};
        SPOT_PUSH(ranges.items, ranges.count, range);
        first = i + 1;
    }
    return ranges;
}

SpotStatus spot_catalog_verdicts(const SpotCatalog *catalog, SpotVerdictScope scope,
                                 const SpotMarch *test, const SpotMemory *memory,
                                 SpotVerdicts *verdicts, SpotError *error) {
    *verdicts = (SpotVerdicts){0};
    SPOT_TRY(spot_catalog_check_test(catalog, test, memory, error));
    if (catalog->imported) {
        return spot_imported_verdicts(catalog, scope, test, memory, verdicts, error);
    }
    size_t count = 0;
    SpotDefectBand *bands = spot_catalog_bands(catalog, scope.defects, scope.corners, &count);
    SpotBandSimulator *simulator =
        spot_band_simulator_new(catalog, bands, count, memory, spot_march_traits(test));
    SpotVerdict *by_band = spot_alloc(count, sizeof *by_band);
    spot_band_simulator_run(simulator, test, by_band, NULL);
    *verdicts = spot_verdicts_of_bands(catalog, bands, by_band, count);
    free(by_band);
    spot_band_simulator_free(simulator);
    free(bands);
    return SPOT_OK;
}
