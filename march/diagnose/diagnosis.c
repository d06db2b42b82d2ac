#include "march/diagnose/diagnosis.h"

#include <stdlib.h>

static double *weigh(const SpotDiagnosisRequest *request, const SpotDefectBand *bands,
                     size_t count) {
    const SpotCatalog *catalog = request->catalog;
    SpotOhmScale scale = spot_ohm_scale_of(&catalog->params);
    double *weights = spot_alloc(count, sizeof *weights);
    for (size_t i = 0; i < count; i++) {
        SpotRangeVerdict range = {.defect = catalog->defects[bands[i].response->defect].name,
                                  .min_ohms = spot_scale_ohms(scale, bands[i].first),
                                  .max_ohms = spot_scale_ohms(scale, bands[i].last)};
        weights[i] = spot_defect_coverage(request->likelihoods, &range, 1).total;
    }
    return weights;
}

static void explain(SpotDiagnosis *diagnosis) {
    const SpotDiagnosisRequest *request = &diagnosis->request;
    const SpotMemory *memory = request->reads->memory;
    SpotTraits traits = spot_march_traits(request->reads->test);
    size_t count = 0;
    diagnosis->bands = spot_catalog_bands(request->catalog, request->scope.defects,
                                          request->scope.corners, &count);
    diagnosis->weights = weigh(request, diagnosis->bands, count);
    diagnosis->simulator =
        spot_band_simulator_new(request->catalog, diagnosis->bands, count, memory, traits);
    diagnosis->sides[SPOT_ROWS] = spot_side_of(memory, traits, false);
    diagnosis->sides[SPOT_COLUMNS] = spot_side_of(memory, traits, true);
    diagnosis->explainer =
        spot_explainer_new(diagnosis->simulator, request->reads, diagnosis->sides, &diagnosis->map,
                           request->end, diagnosis->weights);
    diagnosis->sites = spot_sites_find(&diagnosis->explainer, memory, &request->watcher);
}

SpotDiagnosis *spot_diagnose(const SpotDiagnosisRequest *request, SpotFailLog *log) {
    SpotDiagnosis *diagnosis = spot_alloc(1, sizeof *diagnosis);
    diagnosis->request = *request;
    diagnosis->map = spot_fail_map_new(log, request->reads->memory);
    if (diagnosis->map.count > 0) {
        explain(diagnosis);
    }
    for (size_t i = 0; i < diagnosis->sites.count; i++) {
        const SpotExplanation *explanation = diagnosis->sites.items[i].explanation;
        diagnosis->unexplained += !explanation;
        diagnosis->seems_cut |= explanation && explanation->candidates.suggests_cut;
    }
    return diagnosis;
}

void spot_diagnosis_free(SpotDiagnosis *diagnosis) {
    if (!diagnosis) {
        return;
    }
    spot_explainer_free(&diagnosis->explainer);
    spot_band_simulator_free(diagnosis->simulator);
    spot_fail_map_free(&diagnosis->map);
    free(diagnosis->sites.items);
    free(diagnosis->weights);
    free(diagnosis->bands);
    free(diagnosis);
}

size_t spot_diagnosis_first_rank(const SpotDiagnosis *diagnosis, const SpotSite *site) {
    const SpotCandidates *all = site->explanation ? &site->explanation->candidates : NULL;
    size_t count = 0;
    while (all && count < all->count &&
           spot_diagnosis_rank(diagnosis, all->items[count].needs_cut) == 1) {
        count++;
    }
    return count;
}
