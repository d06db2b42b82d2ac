/* The public functions that read what other commands have left in a catalog. */
#include "fp_db/store/store.h"
#include "library/public/result.h"
#include "report/catalog/digest.h"
#include "report/catalog/listing.h"
#include "report/catalog/sentence.h"
#include "report/mismatch/tables.h"

static SpotStatus list_essential(SpotfpResult *result, const char *folder) {
    SPOT_AUTO(spot_catalog_free) SpotCatalog catalog = {0};
    SPOT_TRY(spot_result_require(result, folder, "folder"));
    SPOT_TRY(spot_catalog_load(folder, SPOT_LOAD_BEHAVIOUR, &catalog, &result->error));
    SpotFaultFilter filter = {.only_essential = true};
    SpotTable words = spot_table_new("description,sentence");
    for (const SpotFault *fault = catalog.faults; fault < catalog.faults + catalog.fault_count;
         fault++) {
        if (spot_filter_passes(&filter, &catalog, fault)) {
            spot_table_take(&words, spot_defect_description(&catalog, fault->defect));
            spot_table_take(&words, spot_fault_sentence(fault));
        }
    }
    result->table = spot_listing_data(&catalog, &filter);
    spot_table_widen(&result->table, words);
    return spot_result_qualify(result, &catalog);
}

SpotfpResult *spotfp_catalog_essential(const char *folder) {
    SpotfpResult *result = spot_result_begin();
    return spot_result_end(result, list_essential(result, folder));
}

static SpotStatus list_spreads(SpotfpResult *result, const char *folder) {
    static const SpotFaultFilter everything;
    SPOT_AUTO(spot_catalog_free) SpotCatalog catalog = {0};
    SPOT_TRY(spot_result_require(result, folder, "folder"));
    SPOT_TRY(spot_catalog_load(folder, SPOT_LOAD_ALL, &catalog, &result->error));
    if (!spot_next_sampled(&catalog, &everything, NULL)) {
        return SPOT_REFUSE(&result->error,
                           "%s has no samples of mismatch; run `spotfp mismatch` on it", folder);
    }
    result->table = spot_spread_onset_table(&catalog, &everything, SPOT_FORMAT_CSV);
    SpotStatus status = spot_result_qualify(result, &catalog);
    SPOT_AUTO(spot_text_free) SpotText warnings = {0};
    bool is_resolved = spot_spread_warnings(&catalog, &everything, &warnings);
    spot_result_note(result, spot_text_get(&warnings));
    return is_resolved ? status : SPOT_UNRESOLVED;
}

SpotfpResult *spotfp_mismatch_read(const char *folder) {
    SpotfpResult *result = spot_result_begin();
    return spot_result_end(result, list_spreads(result, folder));
}
