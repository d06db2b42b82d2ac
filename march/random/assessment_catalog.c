/* A catalog's defects, range by range. */
#include "march/catalog/imported.h"
#include "march/random/assessment.h"
#include "march/random/defect.h"

#include <stdlib.h>
#include <string.h>

/* One defect at one corner. */
typedef struct {
    const SpotCatalog *catalog;
    SpotDefectBand *bands;
    SpotRandomEntry *answers; /* of each faulty band, without trials or a curve */
    size_t count;
    SpotVectors vectors;
} Sweep;

static SpotStatus answer_band(Sweep *sweep, const SpotRandomQuestion *question, size_t band,
                              SpotRandomEntry *entry, SpotError *error) {
    SPOT_AUTO(spot_forecast_free) SpotForecast forecast = {.test = question->test};
    SPOT_TRY(
        spot_band_forecast(sweep->catalog, &sweep->bands[band], &sweep->vectors, &forecast, error));
    return spot_random_entry_new(question, &forecast, entry, error);
}

static bool are_same(const SpotRandomEntry *first, const SpotRandomEntry *second, size_t goals) {
    bool is_same = second->results != NULL;
    for (size_t i = 0; is_same && i < goals; i++) {
        const SpotRandomAnswer *a = &first->results[i].answer;
        const SpotRandomAnswer *b = &second->results[i].answer;
        is_same = a->vectors_per_cell == b->vectors_per_cell &&
                  a->is_unresolved == b->is_unresolved && fabs(a->quality - b->quality) < 1e-12 &&
                  fabs(a->best_quality - b->best_quality) < 1e-6 &&
                  (isfinite(a->cycles) || a->reads_unknown == b->reads_unknown);
    }
    return is_same;
}

static void name_faults(const SpotCatalog *catalog, SpotRandomEntry *entry) {
    /* The ends have been through text, and scale points are 1% apart. */
    const double slack = 1.001;
    SPOT_AUTO(spot_names_free) SpotNames fps = {0};
    SPOT_AUTO(spot_names_free) SpotNames models = {0};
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
}

/* Adds the range that begins at band *next, and moves past it. Its hardest band stands for it. */
static SpotStatus add_range(SpotAssessment *assessment, Sweep *sweep, size_t *next,
                            SpotError *error) {
    const SpotRandomQuestion *question = assessment->question;
    const SpotCatalog *catalog = sweep->catalog;
    SpotRandomEntry *answers = sweep->answers;
    size_t first = *next;
    size_t hardest = first;
    while (++*next < sweep->count &&
           are_same(&answers[first], &answers[*next], question->goal_count)) {
        if (spot_answer_is_worse(&answers[*next].results->answer,
                                 &answers[hardest].results->answer)) {
            hardest = *next;
        }
    }
    SpotRandomEntry entry = {0};
    SpotStatus status = SPOT_OK;
    if (question->trials.count > 0 || question->wants_curves) {
        status = answer_band(sweep, question, hardest, &entry, error);
    } else {
        entry = answers[hardest];
        answers[hardest] = (SpotRandomEntry){0};
    }
    SpotOhmScale scale = spot_ohm_scale_of(&catalog->params);
    entry.defect = catalog->defects[sweep->bands->response->defect].name;
    entry.corner = catalog->corners[sweep->bands->response->corner].name;
    entry.min_ohms = spot_scale_ohms(scale, sweep->bands[first].first);
    entry.max_ohms = spot_scale_ohms(scale, sweep->bands[*next - 1].last);
    name_faults(catalog, &entry);
    SPOT_PUSH(assessment->entries, assessment->count, entry);
    return status;
}

static SpotStatus add_simulated(SpotAssessment *assessment, const SpotCatalog *catalog,
                                const SpotResponse *response, SpotError *error) {
    SpotRandomQuestion plain = *assessment->question;
    plain.trials.count = 0;
    plain.wants_curves = false;
    Sweep sweep = {.catalog = catalog};
    sweep.bands = spot_response_bands(catalog, response, &sweep.count);
    sweep.answers = spot_alloc(sweep.count, sizeof *sweep.answers);
    SpotStatus status = SPOT_OK;
    for (size_t i = 0; status == SPOT_OK && i < sweep.count; i++) {
        if (sweep.bands[i].is_faulty) {
            status = answer_band(&sweep, &plain, i, &sweep.answers[i], error);
        }
    }
    for (size_t next = 0; status == SPOT_OK && next < sweep.count;) {
        if (sweep.answers[next].results) {
            status = add_range(assessment, &sweep, &next, error);
        } else {
            next++;
        }
    }
    for (size_t i = 0; i < sweep.count; i++) {
        spot_random_entry_free(&sweep.answers[i]);
    }
    free(sweep.answers);
    free(sweep.bands);
    free(sweep.vectors.items);
    return status;
}

static SpotStatus add_imported(SpotAssessment *assessment, const SpotFault *fault,
                               SpotError *error) {
    SPOT_AUTO(spot_subjects_free) SpotRandomSubjects subjects = {0};
    SPOT_TRY(spot_subjects_load(fault->fp, &assessment->question->test.memory, &subjects, error));
    SpotMarchFault on_ports;
    SPOT_TRY(spot_imported_fault(fault, &on_ports, error));
    for (size_t i = 0; i < subjects.count; i++) {
        subjects.items[i].fault.linked = on_ports.linked;
        subjects.items[i].fault.each_port = on_ports.each_port;
        SPOT_TRY(spot_assess_fault(assessment, &subjects.items[i], error));
        SpotRandomEntry *entry = &assessment->entries[assessment->count - 1];
        entry->defect = fault->defect;
        entry->corner = fault->corner;
        entry->min_ohms = fault->min_ohms;
        entry->max_ohms = fault->max_ohms;
    }
    return SPOT_OK;
}

/* The catalog's fault, if it is imported, or else its response of this number. */
static SpotStatus add_item(SpotAssessment *assessment, const SpotCatalog *catalog,
                           const SpotFaultFilter *filter, size_t number, SpotError *error) {
    if (catalog->imported) {
        return spot_filter_passes(filter, catalog, &catalog->faults[number])
                   ? add_imported(assessment, &catalog->faults[number], error)
                   : SPOT_OK;
    }
    const SpotResponse *response = &catalog->responses[number];
    if (spot_response_is_listed(catalog, response, filter->defects, filter->corners) &&
        add_simulated(assessment, catalog, response, error) != SPOT_OK) {
        return SPOT_REFUSE(error, "%s: %s", catalog->defects[response->defect].name,
                           error->message);
    }
    return SPOT_OK;
}

SpotStatus spot_assess_catalog(SpotAssessment *assessment, const SpotCatalog *catalog,
                               const SpotFaultFilter *filter, SpotError *error) {
    SpotRandomQuestion rehearsal = *assessment->question;
    if (rehearsal.trials.count > 0 && !rehearsal.is_rehearsal) {
        rehearsal.is_rehearsal = true;
        SPOT_AUTO(spot_assessment_free) SpotAssessment unused = {.question = &rehearsal};
        SPOT_TRY(spot_assess_catalog(&unused, catalog, filter, error));
    }
    size_t count = catalog->imported ? catalog->fault_count : catalog->response_count;
    SpotStatus status = SPOT_OK;
    assessment->has_defects = true;
    for (size_t i = 0; status == SPOT_OK && i < count; i++) {
        spot_watcher_progress(&assessment->question->watcher, "Defects", (double)i / (double)count);
        status = add_item(assessment, catalog, filter, i, error);
    }
    spot_watcher_progress(&assessment->question->watcher, "Defects", 1);
    return status;
}
