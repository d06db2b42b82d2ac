/* Whether two catalogs come from the same inputs. */
#include "fp_db/catalog/catalog.h"

#include <string.h>

enum { DIGEST_DIGITS = 16 };

static bool same(const char *left, const char *right) {
    return strcmp(left ? left : "", right ? right : "") == 0;
}

static bool all_same(char *const *left, char *const *right, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (!same(left[i], right[i])) {
            return false;
        }
    }
    return true;
}

static bool same_devices(const SpotCatalog *left, const SpotCatalog *right) {
    bool equal = left->device_count == right->device_count;
    for (size_t i = 0; equal && i < left->device_count; i++) {
        const SpotCatalogDevice *a = &left->devices[i];
        const SpotCatalogDevice *b = &right->devices[i];
        equal = same(a->name, b->name) && a->is_pmos == b->is_pmos &&
                all_same(a->nets, b->nets, SPOT_COUNT(a->nets));
    }
    return equal;
}

/* A deck's name for a model ends with a digest of its parameters, which belong to the corner. */
static const char *skip_digest(const char *text) {
    bool is_digest = text[0] == '_' && strspn(text + 1, "0123456789abcdef") == DIGEST_DIGITS;
    return is_digest ? text + 1 + DIGEST_DIGITS : text;
}

static bool same_but_for_models(const char *left, const char *right) {
    for (;; left++, right++) {
        left = skip_digest(left);
        right = skip_digest(right);
        if (*left != *right || *left == '\0') {
            return *left == *right;
        }
    }
}

/* The cell's text may depend on the corner, so any one match will do. */
static bool share_a_cell(const SpotCatalog *left, const SpotCatalog *right) {
    for (size_t i = 0; i < left->corner_count; i++) {
        for (size_t j = 0; j < right->corner_count; j++) {
            if (same_but_for_models(left->corners[i].cell, right->corners[j].cell)) {
                return true;
            }
        }
    }
    return left->corner_count == 0 || right->corner_count == 0;
}

/* Ports, combinations and footprints consist of bytes, so they have no padding. */
static bool same_ports(const SpotPorts *left, const SpotPorts *right) {
    return left->count == right->count && left->mirrored == right->mirrored &&
           left->excluded_count == right->excluded_count &&
           memcmp(left->port, right->port, left->count * sizeof *left->port) == 0 &&
           (left->excluded_count == 0 ||
            memcmp(left->excluded, right->excluded,
                   left->excluded_count * sizeof *left->excluded) == 0);
}

static char *cell_conflict(const SpotCatalog *left, const SpotCatalog *right) {
    bool equal = same_devices(left, right) && share_a_cell(left, right);
    return equal ? NULL : spot_strdup("the cell differs");
}

static const char *corner_difference(const SpotCatalogCorner *a, const SpotCatalogCorner *b) {
    if (!same(a->models, b->models)) {
        return "the models differ";
    }
    if (!same(a->cell, b->cell)) {
        return "the cell differs";
    }
    if (a->vdd_volts != b->vdd_volts) {
        return "the supply differs";
    }
    return a->celsius != b->celsius ? "the temperature differs" : NULL;
}

static char *corner_conflict(const SpotCatalog *left, const SpotCatalog *right) {
    for (size_t i = 0; i < left->corner_count; i++) {
        for (size_t j = 0; j < right->corner_count; j++) {
            const char *difference = same(left->corners[i].name, right->corners[j].name)
                                         ? corner_difference(&left->corners[i], &right->corners[j])
                                         : NULL;
            if (difference) {
                return spot_format("%s at corner %s", difference, left->corners[i].name);
            }
        }
    }
    return NULL;
}

static char *settings_conflict(const SpotCatalog *left, const SpotCatalog *right) {
    if (left->depth != right->depth) {
        return spot_format("the depth differs (%zu and %zu)", left->depth, right->depth);
    }
    if (left->grid_step != right->grid_step) {
        return spot_strdup("the sweep differs");
    }
    if (!same(left->simulator, right->simulator)) {
        return spot_format("the simulator differs (%s and %s)",
                           left->simulator ? left->simulator : "unknown",
                           right->simulator ? right->simulator : "unknown");
    }
    for (size_t i = 0; i < SPOT_FIGURE_COUNT; i++) {
        if (left->figures.value[i] != right->figures.value[i]) {
            return spot_format("the figure %s differs (%g and %g)", spot_figure_info[i].key,
                               left->figures.value[i], right->figures.value[i]);
        }
    }
    return same_ports(&left->ports, &right->ports) ? NULL : spot_strdup("the ports differ");
}

static bool same_defect(const SpotCatalogDefect *a, const SpotCatalogDefect *b) {
    return same(a->kind, b->kind) && a->members == b->members && a->rank == b->rank &&
           memcmp(&a->footprint, &b->footprint, sizeof a->footprint) == 0 &&
           all_same(a->ends, b->ends, SPOT_COUNT(a->ends));
}

static bool same_study(const SpotStudy *a, const SpotStudy *b) {
    return a->planned == b->planned && a->fixture.cut == b->fixture.cut &&
           all_same(a->fixture.cells, b->fixture.cells, SPOT_COUNT(a->fixture.cells)) &&
           all_same(a->fixture.nodes, b->fixture.nodes, SPOT_COUNT(a->fixture.nodes));
}

static char *defect_conflict(const SpotCatalog *left, const SpotCatalog *right) {
    for (size_t i = 0; i < left->defect_count; i++) {
        for (size_t j = 0; j < right->defect_count; j++) {
            if (same(left->defects[i].name, right->defects[j].name) &&
                !same_defect(&left->defects[i], &right->defects[j])) {
                return spot_format("the defect %s differs", left->defects[i].name);
            }
        }
    }
    return NULL;
}

static char *study_conflict(const SpotCatalog *left, const SpotCatalog *right) {
    for (size_t i = 0; i < left->study_count; i++) {
        const SpotStudy *a = &left->studies[i];
        const char *name = left->defects[a->defect].name;
        for (size_t j = 0; j < right->study_count; j++) {
            const SpotStudy *b = &right->studies[j];
            if (same(name, right->defects[b->defect].name) &&
                same(left->corners[a->corner].name, right->corners[b->corner].name) &&
                !same_study(a, b)) {
                return spot_format("the experiments of %s differ", name);
            }
        }
    }
    return NULL;
}

char *spot_catalog_conflict(const SpotCatalog *left, const SpotCatalog *right) {
    /* Causes come before their effects: another supply also gives other figures. */
    static char *(*const checks[])(const SpotCatalog *, const SpotCatalog *) = {
        cell_conflict, corner_conflict, settings_conflict, defect_conflict, study_conflict};
    if (left->imported || right->imported) {
        return spot_strdup("an imported catalog has no simulations to join");
    }
    char *conflict = NULL;
    for (size_t i = 0; !conflict && i < SPOT_COUNT(checks); i++) {
        conflict = checks[i](left, right);
    }
    return conflict;
}
