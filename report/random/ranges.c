/* A catalog's defects, range by range. */
#include "march/random/defect.h"
#include "report/random/study.h"

#include <stdlib.h>
#include <string.h>

static bool is_same(const SpotRandomAnswer *a, const SpotRandomAnswer *b) {
    return a->vectors_per_cell == b->vectors_per_cell && a->is_unresolved == b->is_unresolved &&
           fabs(a->quality - b->quality) < 1e-12 &&
           fabs(a->best_quality - b->best_quality) < 1e-6 &&
           (isfinite(a->cycles) || a->reads_unknown == b->reads_unknown);
}

/* Extends the last entry over the new one if their answers are the same. The harder of the two
 * gives the figures that are not rounded. */
static bool join(SpotRandomStudy *study, SpotRandomEntry *entry) {
    SpotRandomEntry *last = &study->entries[study->count - 1];
    for (size_t i = 0; i < study->question->goal_count; i++) {
        if (!is_same(&last->results[i].answer, &entry->results[i].answer)) {
            return false;
        }
    }
    entry->min_ohms = last->min_ohms;
    last->max_ohms = entry->max_ohms;
    if (spot_answer_is_worse(&entry->results->answer, &last->results->answer)) {
        SpotRandomEntry easier = *last;
        *last = *entry;
        *entry = easier;
    }
    spot_random_entry_free(entry);
    return true;
}

static SpotStatus add_band(SpotRandomStudy *study, const SpotCatalog *catalog,
                           const SpotDefectBand *band, bool touches_last, SpotError *error) {
    SpotLattice lattice = spot_lattice_of(&catalog->figures);
    SpotForecast forecast = {.test = study->question->test};
    SpotRandomEntry entry = {0};
    SpotStatus status = spot_band_forecast(catalog, band, &forecast, error);
    if (status == SPOT_OK) {
        status = spot_random_entry_new(study->question, &forecast, &entry, error);
    }
    spot_forecast_free(&forecast);
    entry.defect = catalog->defects[band->study->defect].name;
    entry.corner = catalog->corners[band->study->corner].name;
    entry.min_ohms = spot_lattice_ohms(lattice, band->first);
    entry.max_ohms = spot_lattice_ohms(lattice, band->last);
    if (status != SPOT_OK || !touches_last || !join(study, &entry)) {
        SPOT_PUSH(study->entries, study->count, entry);
    }
    return status;
}

static void name_faults(const SpotCatalog *catalog, SpotRandomEntry *entry) {
    /* The ends have been through text, and lattice points are 1% apart. */
    const double slack = 1.001;
    SpotNames fps = {0};
    SpotNames models = {0};
    for (const SpotFault *fault = catalog->faults; fault < catalog->faults + catalog->fault_count;
         fault++) {
        if (strcmp(fault->defect, entry->defect) == 0 &&
            strcmp(fault->corner, entry->corner) == 0 &&
            fault->min_ohms <= entry->max_ohms * slack &&
            entry->min_ohms <= fault->max_ohms * slack) {
            spot_names_add(&fps, fault->fp);
            spot_names_add(&models, fault->model);
            entry->needs_pause |= strstr(fault->fp, "_T") != NULL;
        }
    }
    entry->fp = spot_names_join(&fps, " ");
    entry->model = spot_names_join(&models, " ");
    spot_names_free(&fps);
    spot_names_free(&models);
}

static SpotStatus add_imported(SpotRandomStudy *study, const SpotFault *fault, SpotError *error) {
    SpotRandomSubjects subjects = {0};
    SpotStatus status =
        spot_subjects_load(fault->fp, &study->question->test.memory, &subjects, error);
    for (size_t i = 0; status == SPOT_OK && i < subjects.count; i++) {
        status = spot_random_study_fault(study, &subjects.items[i], error);
        SpotRandomEntry *entry = &study->entries[study->count - 1];
        entry->defect = fault->defect;
        entry->corner = fault->corner;
        entry->min_ohms = fault->min_ohms;
        entry->max_ohms = fault->max_ohms;
    }
    spot_subjects_free(&subjects);
    return status;
}

SpotStatus spot_random_study_catalog(SpotRandomStudy *study, const SpotCatalog *catalog,
                                     const SpotFaultFilter *filter, SpotError *error) {
    study->has_defects = true;
    for (size_t i = 0; catalog->imported && i < catalog->fault_count; i++) {
        if (spot_filter_passes(filter, catalog, &catalog->faults[i])) {
            SPOT_TRY(add_imported(study, &catalog->faults[i], error));
        }
    }
    size_t first = study->count;
    size_t count = 0;
    SpotDefectBand *bands = spot_catalog_bands(catalog, filter->defects, filter->corners, &count);
    SpotStatus status = SPOT_OK;
    for (size_t i = 0; status == SPOT_OK && i < count; i++) {
        bool touches_last = i > 0 && bands[i - 1].study == bands[i].study &&
                            bands[i - 1].last + 1 == bands[i].first;
        status = add_band(study, catalog, &bands[i], touches_last, error);
    }
    free(bands);
    for (size_t i = first; i < study->count; i++) {
        name_faults(catalog, &study->entries[i]);
    }
    return status;
}
