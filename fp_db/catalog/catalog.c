#include "fp_db/catalog/catalog.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static void free_strings(char *const *strings, size_t count) {
    for (size_t i = 0; i < count; i++) {
        free(strings[i]);
    }
}

void spot_fault_free(SpotFault *fault) {
    char *strings[] = {fault->defect,      fault->corner, fault->fp,     fault->model,
                       fault->fault_class, fault->ports,  fault->victim, fault->aggressor};
    free_strings(strings, SPOT_COUNT(strings));
    *fault = (SpotFault){0};
}

void spot_catalog_clear_faults(SpotCatalog *catalog) {
    for (size_t i = 0; i < catalog->fault_count; i++) {
        spot_fault_free(&catalog->faults[i]);
    }
    free(catalog->faults);
    catalog->faults = NULL;
    catalog->fault_count = 0;
}

void spot_response_free(SpotResponse *response) {
    free(response->injection.contacts);
    spot_spread_free(&response->spread);
    spot_behaviour_free(&response->behaviour);
    spot_response_clear_recordings(response);
}

void spot_response_clear_recordings(SpotResponse *response) {
    for (size_t i = 0; i < response->recording_count; i++) {
        spot_waves_free(&response->recordings[i].waves);
    }
    free(response->recordings);
    response->recordings = NULL;
    response->recording_count = 0;
}

void spot_catalog_free(SpotCatalog *catalog) {
    spot_catalog_clear_faults(catalog);
    for (size_t i = 0; i < catalog->device_count; i++) {
        const SpotCatalogDevice *device = &catalog->devices[i];
        char *strings[] = {device->name, device->user_name, device->role};
        free_strings(strings, SPOT_COUNT(strings));
    }
    for (size_t i = 0; i < catalog->corner_count; i++) {
        free(catalog->corners[i].name);
        free(catalog->corners[i].problem);
        free(catalog->corners[i].process);
        spot_network_free(&catalog->corners[i].cell);
    }
    for (size_t i = 0; i < catalog->defect_count; i++) {
        const SpotCatalogDefect *defect = &catalog->defects[i];
        char *strings[] = {defect->name, defect->kind, defect->location};
        free_strings(strings, SPOT_COUNT(strings));
        free_strings(defect->labels, SPOT_COUNT(defect->labels));
        free(defect->terminals);
    }
    for (size_t i = 0; i < catalog->response_count; i++) {
        spot_response_free(&catalog->responses[i]);
    }
    free_strings(catalog->notes, catalog->note_count);
    free(catalog->notes);
    free(catalog->cell_name);
    spot_macro_free(&catalog->macro);
    free(catalog->simulator);
    free_strings(catalog->versions, catalog->version_count);
    free(catalog->versions);
    free(catalog->ports.excluded);
    free(catalog->devices);
    free(catalog->corners);
    free(catalog->defects);
    free(catalog->responses);
    *catalog = (SpotCatalog){0};
}

void spot_catalog_add_version(SpotCatalog *catalog, const char *version) {
    size_t at = 0;
    while (at < catalog->version_count && strverscmp(catalog->versions[at], version) < 0) {
        at++;
    }
    if (at == catalog->version_count || strcmp(catalog->versions[at], version) != 0) {
        SPOT_PUSH(catalog->versions, catalog->version_count, NULL);
        memmove(catalog->versions + at + 1, catalog->versions + at,
                (catalog->version_count - 1 - at) * sizeof *catalog->versions);
        catalog->versions[at] = spot_strdup(version);
    }
    SpotText simulators = {0};
    for (size_t i = 0; i < catalog->version_count; i++) {
        if (spot_starts_with(catalog->versions[i], "ngspice")) {
            spot_text_join(&simulators, ", ", catalog->versions[i]);
        }
    }
    free(catalog->simulator);
    catalog->simulator = spot_text_take(&simulators);
}

int spot_response_harmless_point(const SpotCatalog *catalog, const SpotResponse *response) {
    bool is_open = strcmp(catalog->defects[response->defect].kind, "open") == 0;
    return is_open ? 0 : spot_ohm_scale_of(&catalog->params).last;
}

bool spot_fault_is_of(const SpotCatalog *catalog, const SpotFault *fault,
                      const SpotResponse *response) {
    return strcmp(fault->defect, catalog->defects[response->defect].name) == 0 &&
           strcmp(fault->corner, catalog->corners[response->corner].name) == 0;
}

const SpotWaves *spot_response_recording(const SpotResponse *response,
                                         const SpotExperiment *experiment, int point) {
    for (size_t i = 0; i < response->recording_count; i++) {
        const SpotRecording *recording = &response->recordings[i];
        if (recording->point == point &&
            spot_experiment_compare(&recording->experiment, experiment) == 0) {
            return &recording->waves;
        }
    }
    return NULL;
}

static SpotStatus find_defect(const SpotCatalog *catalog, const char *name, size_t *index,
                              SpotError *error) {
    SPOT_AUTO(spot_text_free) SpotText known = {0};
    for (*index = 0; *index < catalog->defect_count; ++*index) {
        if (strcasecmp(catalog->defects[*index].name, name) == 0) {
            return SPOT_OK;
        }
        spot_text_join(&known, ", ", catalog->defects[*index].name);
    }
    return SPOT_REFUSE(error, "the catalog has no defect '%s'; it has %s", name,
                       known.length ? known.data : "none");
}

static SpotStatus find_corner(const SpotCatalog *catalog, const char *name, size_t *index,
                              SpotError *error) {
    SPOT_AUTO(spot_text_free) SpotText known = {0};
    for (*index = 0; *index < catalog->corner_count; ++*index) {
        const SpotCatalogCorner *corner = &catalog->corners[*index];
        if (strcasecmp(corner->name, name) == 0) {
            return corner->problem ? SPOT_REFUSE(error, "corner %s was not characterized: %s",
                                                 corner->name, corner->problem)
                                   : SPOT_OK;
        }
        spot_text_join(&known, ", ", corner->name);
    }
    return SPOT_REFUSE(error, "the catalog has no corner '%s'; it has %s", name,
                       spot_text_get(&known));
}

SpotStatus spot_catalog_response(const SpotCatalog *catalog, const char *defect, const char *corner,
                                 const SpotResponse **response, SpotError *error) {
    if (catalog->imported) {
        return SPOT_REFUSE(error, "the catalog was imported, so it has primitives but no "
                                  "simulations; use one that `spotfp characterize` wrote");
    }
    size_t defect_index = 0;
    size_t corner_index = 0;
    SPOT_TRY(find_defect(catalog, defect, &defect_index, error));
    if (corner) {
        SPOT_TRY(find_corner(catalog, corner, &corner_index, error));
    }
    for (size_t i = 0; i < catalog->response_count; i++) {
        const SpotResponse *candidate = &catalog->responses[i];
        if (candidate->defect == defect_index && (!corner || candidate->corner == corner_index)) {
            *response = candidate;
            return SPOT_OK;
        }
    }
    return SPOT_REFUSE(error, "%s was not simulated%s%s in this catalog",
                       catalog->defects[defect_index].name, corner ? " at corner " : "",
                       corner ? corner : "");
}

bool spot_catalog_mirrors(const SpotCatalog *catalog, const char *defect) {
    for (size_t i = 0; i < catalog->defect_count; i++) {
        if (catalog->defects[i].footprint.stands_alone &&
            strcmp(catalog->defects[i].name, defect) == 0) {
            return false;
        }
    }
    return catalog->ports.mirrored;
}

bool spot_catalog_has_history(const SpotCatalog *catalog) {
    bool remembers = false;
    for (size_t i = 0; i < catalog->defect_count; i++) {
        remembers |= catalog->defects[i].footprint.remembers;
    }
    return remembers;
}

const char *spot_catalog_weighting(const SpotCatalog *catalog) {
    for (size_t i = 0; i < catalog->defect_count; i++) {
        if (catalog->defects[i].has_likelihood) {
            return "each defect by its listed likelihood";
        }
    }
    return catalog->imported ? "defects alike" : "each defect by its members";
}
