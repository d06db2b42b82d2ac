/* Joining two catalogs that belong together. */
#include "fp_db/catalog/catalog.h"

#include <stdlib.h>
#include <string.h>

/* corner_count if there is none of that name. */
static size_t find_corner(const SpotCatalog *catalog, const char *name) {
    size_t at = 0;
    while (at < catalog->corner_count && strcmp(catalog->corners[at].name, name) != 0) {
        at++;
    }
    return at;
}

/* A new corner follows the one that it followed in `from`. Corners that neither catalog puts in an
 * order go by name, so that the result does not depend on which catalog came first. */
static size_t place_corner(const SpotCatalog *into, const SpotCatalog *from, size_t index) {
    size_t at = index > 0 ? find_corner(into, from->corners[index - 1].name) + 1 : 0;
    while (at < into->corner_count &&
           find_corner(from, into->corners[at].name) == from->corner_count &&
           strcmp(into->corners[at].name, from->corners[index].name) < 0) {
        at++;
    }
    return at;
}

/* Returns where each corner of `from` is in `into`. */
static size_t *absorb_corners(SpotCatalog *into, SpotCatalog *from) {
    for (size_t i = 0; i < from->corner_count; i++) {
        SpotCatalogCorner *corner = &from->corners[i];
        if (find_corner(into, corner->name) < into->corner_count) {
            continue;
        }
        size_t at = place_corner(into, from, i);
        SPOT_PUSH(into->corners, into->corner_count, *corner);
        memmove(into->corners + at + 1, into->corners + at,
                (into->corner_count - 1 - at) * sizeof *into->corners);
        into->corners[at] = *corner;
        *corner = (SpotCatalogCorner){.name = spot_strdup(corner->name)};
        for (size_t j = 0; j < into->study_count; j++) {
            into->studies[j].corner += into->studies[j].corner >= at;
        }
    }
    size_t *places = spot_alloc(from->corner_count, sizeof *places);
    for (size_t i = 0; i < from->corner_count; i++) {
        places[i] = find_corner(into, from->corners[i].name);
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

static size_t weakness(const SpotResult *result) {
    return spot_result_is_unresolved(result) ? SPOT_SOLVER_DRAFT + 1 : result->solver;
}

/* Whether `rival` resolves or confirms more of the experiments that both have. */
static bool is_firmer(const SpotBehaviour *rival, const SpotBehaviour *held) {
    size_t gained = 0;
    size_t lost = 0;
    for (size_t i = 0; i < rival->count; i++) {
        const SpotResult *old = spot_behaviour_find(held, &rival->results[i].experiment);
        gained += old && weakness(old) > weakness(&rival->results[i]);
        lost += old && weakness(old) < weakness(&rival->results[i]);
    }
    return gained > lost;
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
    if (is_firmer(&study->behaviour, &target->behaviour)) {
        SpotStudy worse = *target;
        *target = *study;
        *study = worse;
    }
    if (study->spread.sample_count > target->spread.sample_count) {
        spot_spread_free(&target->spread);
        target->spread = study->spread;
        study->spread = (SpotSpread){0};
    }
    /* A draft's waveforms are the tables' too. */
    if (spot_behaviour_solver(&study->behaviour) == SPOT_SOLVER_DRAFT &&
        target->behaviour.count > 0) {
        spot_study_clear_recordings(study);
    }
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
    for (size_t i = 0; i < from->version_count; i++) {
        spot_catalog_add_version(into, from->versions[i]);
    }
    SPOT_AUTO_FREE size_t *corner_places = absorb_corners(into, from);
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
}
