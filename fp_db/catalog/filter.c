#include "fp_db/catalog/filter.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* Whether an item of a list covers a name that begins with it and goes on with `rest`. */
typedef bool (*Covers)(const char *item, size_t length, const char *rest);

static bool covers_name(const char *item, size_t length, const char *rest) {
    (void)item;
    (void)length;
    return *rest == '\0';
}

static bool covers_defect(const char *item, size_t length, const char *rest) {
    return covers_name(item, length, rest) || *rest == '.';
}

/* 2PF2a does not cover 2PF2av. */
static bool covers_class(const char *item, size_t length, const char *rest) {
    return *rest == '\0' || (length > 0 && tolower((unsigned char)item[length - 1]) != 'a');
}

static bool is_listed(const char *list, const char *name, Covers covers) {
    /* A name may itself contain a comma. */
    if (!list || strcasecmp(list, name) == 0) {
        return true;
    }
    for (const char *item = list; *item; item += strcspn(item, ",")) {
        item += strspn(item, ", ");
        size_t length = strcspn(item, ",");
        while (length > 0 && item[length - 1] == ' ') {
            length--;
        }
        if (length > 0 && strncasecmp(item, name, length) == 0 &&
            covers(item, length, name + length)) {
            return true;
        }
    }
    return false;
}

bool spot_defect_is_listed(const char *list, const char *defect) {
    return is_listed(list, defect, covers_defect);
}

bool spot_name_is_listed(const char *list, const char *name) {
    return is_listed(list, name, covers_name);
}

size_t spot_defect_group_length(const char *defect) {
    return strcspn(defect, ".");
}

static bool holds_at(const SpotCatalog *catalog, const SpotFault *fault, double ohms) {
    /* An imported range has been rounded to six digits. */
    const double slack = 1 + 1e-5;
    if (!catalog->imported) {
        SpotOhmScale scale = spot_ohm_scale_of(&catalog->params);
        ohms = spot_scale_ohms(scale, spot_scale_point(scale, ohms));
    }
    return !(ohms * slack < fault->min_ohms) && !(ohms > fault->max_ohms * slack);
}

bool spot_filter_passes(const SpotFaultFilter *filter, const SpotCatalog *catalog,
                        const SpotFault *fault) {
    return (!filter->only_essential || fault->standing == SPOT_ESSENTIAL) &&
           spot_defect_is_listed(filter->defects, fault->defect) &&
           spot_name_is_listed(filter->corners, fault->corner) &&
           spot_name_is_listed(filter->models, fault->model) &&
           is_listed(filter->classes, fault->fault_class, covers_class) &&
           (!filter->has_ohms || holds_at(catalog, fault, filter->ohms));
}

static bool covers_any(const char *item, const SpotNames *known, Covers covers) {
    for (size_t i = 0; i < known->count; i++) {
        if (is_listed(item, known->items[i], covers)) {
            return true;
        }
    }
    return false;
}

static SpotStatus check_list(const char *list, const SpotNames *known, Covers covers,
                             const char *what, SpotError *error) {
    if (!list || spot_names_has(known, list)) {
        return SPOT_OK;
    }
    SPOT_AUTO_FREE char *copy = spot_strdup(list);
    for (char *rest = copy; rest;) {
        const char *item = spot_trim(strsep(&rest, ","));
        if (!covers_any(item, known, covers)) {
            SPOT_AUTO_FREE char *names = spot_names_join(known, ", ");
            return SPOT_REFUSE(error, "the catalog has no %s '%s'; it has %s", what, item,
                               names[0] ? names : "none");
        }
    }
    return SPOT_OK;
}

SpotStatus spot_filter_check(const SpotFaultFilter *filter, const SpotCatalog *catalog,
                             SpotError *error) {
    SPOT_AUTO(spot_names_free) SpotNames defects = spot_catalog_defect_names(catalog);
    SPOT_AUTO(spot_names_free) SpotNames corners = spot_catalog_corner_names(catalog);
    SPOT_TRY(check_list(filter->defects, &defects, covers_defect, "defect", error));
    return check_list(filter->corners, &corners, covers_name, "corner", error);
}

SpotNames spot_catalog_defect_names(const SpotCatalog *catalog) {
    SpotNames names = {0};
    for (size_t i = 0; i < catalog->defect_count; i++) {
        spot_names_add(&names, catalog->defects[i].name);
    }
    for (size_t i = 0; catalog->imported && i < catalog->fault_count; i++) {
        spot_names_add(&names, catalog->faults[i].defect);
    }
    return names;
}

SpotNames spot_catalog_corner_names(const SpotCatalog *catalog) {
    SpotNames names = {0};
    for (size_t i = 0; i < catalog->corner_count; i++) {
        spot_names_add(&names, catalog->corners[i].name);
    }
    for (size_t i = 0; catalog->imported && i < catalog->fault_count; i++) {
        spot_names_add(&names, catalog->faults[i].corner);
    }
    return names;
}

bool spot_response_is_listed(const SpotCatalog *catalog, const SpotResponse *response,
                             const char *defects, const char *corners) {
    return spot_defect_is_listed(defects, catalog->defects[response->defect].name) &&
           spot_name_is_listed(corners, catalog->corners[response->corner].name);
}

SpotCompleteness spot_catalog_completeness(const SpotCatalog *catalog, const char *defects,
                                           const char *corners) {
    SpotCompleteness coverage = {0};
    for (size_t i = 0; i < catalog->response_count; i++) {
        const SpotResponse *response = &catalog->responses[i];
        if (spot_response_is_listed(catalog, response, defects, corners)) {
            coverage.present = true;
            coverage.unfinished |= !spot_response_is_finished(response);
            coverage.unresolved |= spot_behaviour_unresolved(&response->behaviour) > 0;
        }
    }
    for (size_t i = 0; catalog->imported && !coverage.present && i < catalog->fault_count; i++) {
        coverage.present = spot_defect_is_listed(defects, catalog->faults[i].defect) &&
                           spot_name_is_listed(corners, catalog->faults[i].corner);
    }
    return coverage;
}

size_t spot_fault_port_count(const SpotFault *fault) {
    return strtoul(fault->fault_class, NULL, 10);
}
