#include "march/catalog/bands.h"

#include "fp_db/catalog/filter.h"

SpotDefectBand *spot_response_bands(const SpotCatalog *catalog, const SpotResponse *response,
                                    size_t *count) {
    int last = spot_ohm_scale_of(&catalog->params).last;
    SPOT_AUTO_FREE bool *starts = spot_alloc((size_t)last + 2, sizeof *starts);
    SPOT_AUTO_FREE int *faults_added = spot_alloc((size_t)last + 2, sizeof *faults_added);
    for (size_t i = 0; i < response->behaviour.count; i++) {
        const SpotResult *result = &response->behaviour.results[i];
        SpotOutcome good = spot_experiment_expected(&catalog->ports, &result->experiment);
        for (const SpotBand *band = result->bands; band < result->bands + result->band_count;
             band++) {
            int is_wrong = !spot_outcome_same_values(&band->outcome, &good);
            starts[band->first] = true;
            faults_added[band->first] += is_wrong;
            faults_added[band->last + 1] -= is_wrong;
        }
    }
    SpotDefectBand *bands = NULL;
    *count = 0;
    int faults = !spot_response_is_finished(response);
    for (int first = 0, point = 0; point <= last; point++) {
        faults += faults_added[point];
        if (point == last || starts[point + 1]) {
            SPOT_PUSH(bands, *count, (SpotDefectBand){response, first, point, faults > 0});
            first = point + 1;
        }
    }
    return bands;
}

SpotDefectBand *spot_catalog_bands(const SpotCatalog *catalog, const char *defects,
                                   const char *corners, size_t *count) {
    SpotDefectBand *faulty = NULL;
    *count = 0;
    for (size_t i = 0; i < catalog->response_count; i++) {
        if (!spot_response_is_listed(catalog, &catalog->responses[i], defects, corners)) {
            continue;
        }
        size_t band_count = 0;
        SPOT_AUTO_FREE SpotDefectBand *bands =
            spot_response_bands(catalog, &catalog->responses[i], &band_count);
        for (size_t k = 0; k < band_count; k++) {
            if (bands[k].is_faulty) {
                SPOT_PUSH(faulty, *count, bands[k]);
            }
        }
    }
    return faulty;
}
