#include "march/catalog/bands.h"

#include "fp_db/catalog/filter.h"

SpotDefectBand *spot_study_bands(const SpotCatalog *catalog, const SpotStudy *study,
                                 size_t *count) {
    int last = spot_ohm_scale_of(&catalog->figures).last;
    SPOT_AUTO_FREE bool *starts = spot_alloc((size_t)last + 2, sizeof *starts);
    SPOT_AUTO_FREE int *faults_added = spot_alloc((size_t)last + 2, sizeof *faults_added);
    for (size_t i = 0; i < study->behaviour.count; i++) {
        const SpotResult *result = &study->behaviour.results[i];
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
    int faults = !spot_study_is_finished(study);
    for (int first = 0, point = 0; point <= last; point++) {
        faults += faults_added[point];
        if (point == last || starts[point + 1]) {
            SPOT_PUSH(bands, *count, (SpotDefectBand){study, first, point, faults > 0});
            first = point + 1;
        }
    }
    return bands;
}

bool spot_study_is_listed(const SpotCatalog *catalog, const SpotStudy *study, const char *defects,
                          const char *corners) {
    return spot_defect_is_listed(defects, catalog->defects[study->defect].name) &&
           spot_name_is_listed(corners, catalog->corners[study->corner].name);
}

SpotDefectBand *spot_catalog_bands(const SpotCatalog *catalog, const char *defects,
                                   const char *corners, size_t *count) {
    SpotDefectBand *faulty = NULL;
    *count = 0;
    for (size_t i = 0; i < catalog->study_count; i++) {
        if (!spot_study_is_listed(catalog, &catalog->studies[i], defects, corners)) {
            continue;
        }
        size_t band_count = 0;
        SPOT_AUTO_FREE SpotDefectBand *bands =
            spot_study_bands(catalog, &catalog->studies[i], &band_count);
        for (size_t k = 0; k < band_count; k++) {
            if (bands[k].is_faulty) {
                SPOT_PUSH(faulty, *count, bands[k]);
            }
        }
    }
    return faulty;
}
