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
        for (size_t j = 0; j < into->response_count; j++) {
            into->responses[j].corner += into->responses[j].corner >= at;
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
    for (size_t i = 0; i < into->response_count; i++) {
        into->responses[i].defect += into->responses[i].defect >= at;
    }
    return at;
}

static int compare_responses(const void *left, const void *right) {
    const SpotResponse *a = left;
    const SpotResponse *b = right;
    return SPOT_FIRST_ORDER(SPOT_ORDER(a->defect, b->defect), SPOT_ORDER(a->corner, b->corner));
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

static void absorb_response(SpotCatalog *into, SpotResponse *response) {
    size_t at = 0;
    while (at < into->response_count && compare_responses(&into->responses[at], response) != 0) {
        at++;
    }
    if (at == into->response_count) {
        SPOT_PUSH(into->responses, into->response_count, *response);
        *response = (SpotResponse){0};
        return;
    }
    SpotResponse *target = &into->responses[at];
    if (is_firmer(&response->behaviour, &target->behaviour)) {
        SpotResponse worse = *target;
        *target = *response;
        *response = worse;
    }
    if (response->spread.sample_count > target->spread.sample_count) {
        spot_spread_free(&target->spread);
        target->spread = response->spread;
        response->spread = (SpotSpread){0};
    }
    /* A draft's waveforms are the tables' too. */
    if (spot_behaviour_solver(&response->behaviour) == SPOT_SOLVER_DRAFT &&
        target->behaviour.count > 0) {
        spot_response_clear_recordings(response);
    }
    spot_behaviour_add(&target->behaviour, response->behaviour.results, response->behaviour.count);
    for (size_t i = 0; i < response->recording_count; i++) {
        SpotRecording *recording = &response->recordings[i];
        if (!spot_response_recording(target, &recording->experiment, recording->point)) {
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
        for (; next < from->response_count && from->responses[next].defect == i; next++) {
            SpotResponse *response = &from->responses[next];
            response->defect = place;
            response->corner = corner_places[response->corner];
            absorb_response(into, response);
        }
    }
    spot_sort(into->responses, into->response_count, sizeof *into->responses, compare_responses);
}
