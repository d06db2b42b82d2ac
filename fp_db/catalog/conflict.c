/* Whether two catalogs come from the same inputs. */
#include "fp_db/catalog/catalog.h"
#include "fp_db/network/compiled.h"

#include <math.h>
#include <string.h>
#include <strings.h>

static bool same(const char *left, const char *right) {
    return strcmp(left ? left : "", right ? right : "") == 0;
}

static bool same_devices(const SpotCatalog *left, const SpotCatalog *right) {
    bool equal = left->device_count == right->device_count;
    for (size_t i = 0; equal && i < left->device_count; i++) {
        const SpotCatalogDevice *a = &left->devices[i];
        const SpotCatalogDevice *b = &right->devices[i];
        equal = same(a->name, b->name) && a->is_pmos == b->is_pmos &&
                memcmp(a->nets, b->nets, sizeof a->nets) == 0;
    }
    return equal;
}

static bool same_kit(const SpotNetwork *a, const SpotNetwork *b) {
    bool equal =
        spot_network_parameters_equal(&a->options, &b->options) && a->model_count == b->model_count;
    for (size_t i = 0; equal && i < a->model_count; i++) {
        equal = a->models[i].kind == b->models[i].kind &&
                spot_models_share_code(&a->models[i], &b->models[i]) &&
                spot_network_parameters_equal(&a->models[i].parameters, &b->models[i].parameters);
    }
    return equal;
}

static size_t counted_devices(const SpotNetwork *network, bool with_periphery) {
    size_t count = 0;
    while (count < network->device_count && (with_periphery || network->devices[count].cell > 0)) {
        count++;
    }
    return count;
}

/* Models and the values inside the kit's wrappers belong to the process. A memory's periphery is
 * trimmed anew at each supply and temperature, so it belongs to the corner. */
typedef enum { ANY_PROCESS, ONE_PROCESS, ONE_CORNER } Likeness;

static bool same_cell(const SpotNetwork *left, const SpotNetwork *right, Likeness likeness) {
    bool one_process = likeness != ANY_PROCESS;
    size_t count = counted_devices(left, likeness == ONE_CORNER);
    bool equal = count == counted_devices(right, likeness == ONE_CORNER);
    for (size_t i = 0; equal && i < count; i++) {
        const SpotNetworkDevice *a = &left->devices[i];
        const SpotNetworkDevice *b = &right->devices[i];
        equal = a->kind == b->kind && a->element == b->element && a->pin_count == b->pin_count &&
                (!one_process || a->model == b->model);
        for (size_t k = 0; equal && k < a->pin_count; k++) {
            equal = spot_node_equal(left->nodes[a->pins[k].node], right->nodes[b->pins[k].node]);
        }
        if (equal && (one_process || a->part == 0)) {
            equal = (a->value == b->value || (isnan(a->value) && isnan(b->value))) &&
                    spot_network_parameters_equal(&a->parameters, &b->parameters);
        }
    }
    return equal;
}

/* The cell's values may depend on the corner, so any one match will do. */
static bool share_a_cell(const SpotCatalog *left, const SpotCatalog *right) {
    for (size_t i = 0; i < left->corner_count; i++) {
        for (size_t j = 0; j < right->corner_count; j++) {
            if (same_cell(&left->corners[i].cell, &right->corners[j].cell, ANY_PROCESS)) {
                return true;
            }
        }
    }
    return left->corner_count == 0 || right->corner_count == 0;
}

/* Ports, combinations, footprints, roles and terminals have no padding. */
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
    if (equal && !spot_macro_equal(&left->macro, &right->macro)) {
        return spot_strdup("the memory, its period or the victim's place differs");
    }
    return equal ? NULL : spot_strdup("the cell differs");
}

static const char *corner_difference(const SpotCatalogCorner *a, const SpotCatalogCorner *b) {
    if (!same_kit(&a->cell, &b->cell)) {
        return "the models differ";
    }
    if (!same_cell(&a->cell, &b->cell, ONE_CORNER)) {
        return "the cell differs";
    }
    if (!spot_assist_equal(&a->assist, &b->assist)) {
        return "the assist levels differ";
    }
    if (!spot_number_same(a->vdd_volts, b->vdd_volts)) {
        return "the supply differs";
    }
    if (!spot_number_same(spot_corner_clock_speed(a), spot_corner_clock_speed(b))) {
        return "the clock speed differs";
    }
    return !spot_number_same(a->celsius, b->celsius) ? "the temperature differs" : NULL;
}

bool spot_corners_share_process(const SpotCatalogCorner *one, const SpotCatalogCorner *other) {
    if (one->process || other->process) {
        return one->process && other->process && strcasecmp(one->process, other->process) == 0;
    }
    return same_kit(&one->cell, &other->cell) && same_cell(&one->cell, &other->cell, ONE_PROCESS);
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
    for (size_t i = 0; i < SPOT_SIM_PARAM_COUNT; i++) {
        if (!spot_number_same(left->params.value[i], right->params.value[i])) {
            return spot_format("the figure %s differs (%.13g and %.13g)",
                               spot_sim_param_info[i].key, left->params.value[i],
                               right->params.value[i]);
        }
    }
    return same_ports(&left->ports, &right->ports) ? NULL : spot_strdup("the ports differ");
}

/* What a defect weighs, and what else it stands for, changes none of its simulations. */
static bool same_defect(const SpotCatalogDefect *a, const SpotCatalogDefect *b) {
    SpotFootprint footprint = a->footprint;
    footprint.stands_alone = b->footprint.stands_alone;
    return same(a->kind, b->kind) && a->rank == b->rank &&
           memcmp(&footprint, &b->footprint, sizeof a->footprint) == 0 && a->cut == b->cut &&
           memcmp(a->ends, b->ends, sizeof a->ends) == 0 &&
           a->terminal_count == b->terminal_count &&
           (a->terminal_count == 0 ||
            memcmp(a->terminals, b->terminals, a->terminal_count * sizeof *a->terminals) == 0);
}

static bool same_response(const SpotResponse *a, const SpotResponse *b) {
    return a->planned == b->planned && spot_injection_equal(&a->injection, &b->injection);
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

static char *response_conflict(const SpotCatalog *left, const SpotCatalog *right) {
    for (size_t i = 0; i < left->response_count; i++) {
        const SpotResponse *a = &left->responses[i];
        const char *name = left->defects[a->defect].name;
        for (size_t j = 0; j < right->response_count; j++) {
            const SpotResponse *b = &right->responses[j];
            if (same(name, right->defects[b->defect].name) &&
                same(left->corners[a->corner].name, right->corners[b->corner].name) &&
                !same_response(a, b)) {
                return spot_format("the experiments of %s differ", name);
            }
        }
    }
    return NULL;
}

char *spot_catalog_conflict(const SpotCatalog *left, const SpotCatalog *right) {
    /* Causes come before their effects: another supply also gives other parameters. */
    static char *(*const checks[])(const SpotCatalog *, const SpotCatalog *) = {
        cell_conflict, corner_conflict, settings_conflict, defect_conflict, response_conflict};
    if (left->imported || right->imported) {
        return spot_strdup("an imported catalog has no simulations to join");
    }
    char *conflict = NULL;
    for (size_t i = 0; !conflict && i < SPOT_COUNT(checks); i++) {
        conflict = checks[i](left, right);
    }
    return conflict;
}
