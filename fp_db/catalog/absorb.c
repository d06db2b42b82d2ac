/* Joining two catalogs that belong together. */
#include "fp_db/catalog/catalog.h"

#include <stdlib.h>
#include <string.h>

/* Returns where each corner of `from` is in `into`. */
static size_t *absorb_corners(SpotCatalog *into, SpotCatalog *from) {
    size_t *places = spot_alloc(from->corner_count, sizeof *places);
    for (size_t i = 0; i < from->corner_count; i++) {
        size_t at = 0;
        while (at < into->corner_count &&
               strcmp(into->corners[at].name, from->corners[i].name) != 0) {
            at++;
        }
        if (at == into->corner_count) {
            SPOT_PUSH(into->corners, into->corner_count, from->corners[i]);
            from->corners[i] = (SpotCatalogCorner){0};
        }
        places[i] = at;
    }
    return places;
}

/* The defect's index in `into`, where it is put by its rank if it is new. */
static size_t absorb_defect(SpotCatalog *into, SpotCatalogDefect *defect) {
    size_t at = 0;
    for (size_t i = 0; i < into->defect_count; i++) {
        if (strcmp(into->defects[i].name, defect->name) == 0) {
            return i;
        }
        at += into->defects[i].rank <= defect->rank;
    }
    SPOT_PUSH(into->defects, into->defect_count, *defect);
    memmove(into->defects + at + 1, into->defects + at,
            (into->defect_count - 1 - at) * sizeof *into->defects);
    into->defects[at] = *defect;
    *defect = (SpotCatalogDefect){0};
    for (size_t i = 0; i < into->study_count; i++) {
        into->studies[i].defect += into->studies[i].defect >= at;
    }
    return at;
}

static int compare_studies(const void *left, const void *right) {
    const SpotStudy *a = left;
    const SpotStudy *b = right;
    if (a->defect != b->defect) {
        return a->defect < b->defect ? -1 : 1;
    }
    return (a->corner > b->corner) - (a->corner < b->corner);
}

static void absorb_study(SpotCatalog *into, SpotStudy *study) {
    size_t at = 0;
    while (at < into->study_count && compare_studies(&into->studies[at], study) != 0) {
        at++;
    }
    if (at == into->study_count) {
        SPOT_PUSH(into->studies, into->study_count, *study);
        *study = (SpotStudy){0};
        return;
    }
    SpotStudy *target = &into->studies[at];
    spot_behaviour_add(&target->behaviour, study->behaviour.results, study->behaviour.count);
    for (size_t i = 0; i < study->recording_count; i++) {
        SpotRecording *recording = &study->recordings[i];
        if (!spot_study_recording(target, &recording->experiment, recording->point)) {
            SPOT_PUSH(target->recordings, target->recording_count, *recording);
            recording->waves = (SpotWaves){0};
        }
    }
}

void spot_catalog_absorb(SpotCatalog *into, SpotCatalog *from) {
    spot_catalog_clear_faults(into);
    size_t *corner_places = absorb_corners(into, from);
    size_t next = 0;
    for (size_t i = 0; i < from->defect_count; i++) {
        size_t place = absorb_defect(into, &from->defects[i]);
        for (; next < from->study_count && from->studies[next].defect == i; next++) {
            SpotStudy *study = &from->studies[next];
            study->defect = place;
            study->corner = corner_places[study->corner];
            absorb_study(into, study);
        }
    }
    if (into->study_count > 0) {
        qsort(into->studies, into->study_count, sizeof *into->studies, compare_studies);
    }
    free(corner_places);
}
