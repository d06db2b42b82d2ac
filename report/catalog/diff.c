/* Deciding which corners, defects and primitives of two catalogs correspond. */
#include "report/catalog/diff.h"

#include "fp_db/primitive_forms.h"
#include "report/catalog/excerpt.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* SC2, of SC2.1 and SC2.2. */
typedef struct {
    bool is_on[2];
    bool has_lone_part; /* one that the other side lacks */
    size_t *units;      /* what is compared of it, by number */
    size_t unit_count;
    size_t last_pair; /* of corners at which it was met, from 1 */
} DefectGroup;

typedef struct {
    const SpotDiffRequest *request;
    const SpotCatalog *catalogs[2];
    SpotExcerpts *excerpts[2];
    SpotNames defects[2];
    SpotNames group_names; /* in lower case */
    DefectGroup *groups;
    size_t group_count;
    SpotNames units; /* a defect each, or a group that the two sides split differently */
    size_t pairs;
    const char *corners[2]; /* the pair being compared */
    SpotNames left_out[2];  /* what that side lacks or has not finished */
    size_t compared;
    SpotDiff *diff;
} Comparison;

/* One primitive of one defect. */
typedef struct {
    char *fp;
    char *model;
    bool present[2];
    SpotOhmRanges ranges[2];
} Entry;

typedef struct {
    SpotNames keys;
    Entry *items;
    size_t count;
} Entries;

static void add_entry(Entries *entries, size_t side, const char *fp, const char *model,
                      const SpotFault *fault) {
    SPOT_AUTO_FREE char *key = spot_format("%s %s", fp, model);
    size_t at = spot_names_add(&entries->keys, key);
    if (at >= entries->count) {
        at = entries->count;
        SPOT_PUSH(entries->items, entries->count,
                  (Entry){.fp = spot_strdup(fp), .model = spot_strdup(model)});
    }
    SpotOhmRanges *ranges = &entries->items[at].ranges[side];
    entries->items[at].present[side] = true;
    SPOT_PUSH(ranges->items, ranges->count, (SpotOhmRange){fault->min_ohms, fault->max_ohms});
}

static void gather(const Comparison *comparison, size_t side, const char *defect, bool with_images,
                   Entries *entries) {
    SpotCatalog part = spot_excerpt(comparison->excerpts[side], comparison->corners[side], defect);
    SpotSelection selection = spot_faults_select(&part, &(SpotFaultFilter){0}, with_images);
    for (size_t i = 0; i < selection.count; i++) {
        const SpotFault *fault = selection.items[i].fault;
        if (comparison->request->summary) {
            add_entry(entries, side, "any", "", fault);
            if (spot_fault_port_count(fault) == 1) {
                add_entry(entries, side, "single-port", "", fault);
            }
        } else {
            SPOT_AUTO_FREE char *fp = spot_primitive_text(&selection.items[i].primitive);
            add_entry(entries, side, fp, fault->model, fault);
        }
    }
    free(selection.items);
}

static bool is_comparable(Comparison *comparison, const char *defect) {
    SpotCompleteness sides[2];
    for (size_t side = 0; side < 2; side++) {
        SpotCatalog part =
            spot_excerpt(comparison->excerpts[side], comparison->corners[side], defect);
        sides[side] = spot_catalog_completeness(&part, NULL, NULL);
    }
    bool comparable = sides[0].present || sides[1].present;
    for (size_t side = 0; side < 2 && (sides[0].present || sides[1].present); side++) {
        if (!sides[side].present || sides[side].unfinished) {
            spot_names_add(&comparison->left_out[side], defect ? defect : "all defects");
            comparable = false;
        }
    }
    return comparable;
}

/* `defect` is NULL to take all defects together. */
static void compare_defect(Comparison *comparison, const char *defect, bool with_images) {
    if (!is_comparable(comparison, defect)) {
        return;
    }
    comparison->compared++;
    Entries entries = {0};
    gather(comparison, 0, defect, with_images, &entries);
    gather(comparison, 1, defect, with_images, &entries);
    const char *const *corners = comparison->corners;
    bool one_name = strcasecmp(corners[0], corners[1]) == 0 || !corners[0][0] || !corners[1][0];
    SpotChange change = {
        .defect = spot_strdup(defect ? defect : ""),
        .corner = one_name ? spot_strdup(corners[!corners[0][0]])
                           : spot_format("%s to %s", corners[0], corners[1]),
    };
    for (size_t i = 0; i < entries.count; i++) {
        Entry *entry = &entries.items[i];
        change.fp = entry->fp;
        change.model = entry->model;
        change.kind = entry->present[1] ? SPOT_CHANGE_MOVED : SPOT_CHANGE_LOST;
        change.kind = entry->present[0] ? change.kind : SPOT_CHANGE_GAINED;
        spot_ranges_unite(&entry->ranges[0]);
        spot_ranges_unite(&entry->ranges[1]);
        spot_diff_add_ranges(comparison->diff, &change, entry->ranges,
                             comparison->request->ignored_percent);
        free(entry->ranges[0].items);
        free(entry->ranges[1].items);
        free(entry->fp);
        free(entry->model);
    }
    free(change.defect);
    free(change.corner);
    free(entries.items);
    spot_names_free(&entries.keys);
}

static DefectGroup *group_of(Comparison *comparison, const char *defect) {
    SPOT_AUTO_FREE char *name = spot_strndup(defect, spot_defect_group_length(defect));
    for (char *at = name; *at; at++) {
        *at = (char)tolower((unsigned char)*at);
    }
    size_t number = spot_names_add(&comparison->group_names, name);
    if (number >= comparison->group_count) {
        number = comparison->group_count;
        SPOT_PUSH(comparison->groups, comparison->group_count, (DefectGroup){0});
    }
    return &comparison->groups[number];
}

/* Whether a group's parts mean the same on both sides. Resizing one side of a cell splits them. */
static bool splits_alike(const Comparison *comparison, const DefectGroup *group) {
    const SpotCatalog *const *catalogs = comparison->catalogs;
    if (!catalogs[0]->imported && !catalogs[1]->imported &&
        catalogs[0]->ports.mirrored != catalogs[1]->ports.mirrored) {
        return false;
    }
    return !group->has_lone_part || !group->is_on[0] || !group->is_on[1];
}

static void list_units(Comparison *comparison) {
    const SpotNames *defects = comparison->defects;
    for (size_t side = 0; side < 2; side++) {
        for (size_t i = 0; i < defects[side].count; i++) {
            DefectGroup *group = group_of(comparison, defects[side].items[i]);
            group->is_on[side] = true;
            group->has_lone_part |= !spot_names_has(&defects[!side], defects[side].items[i]);
        }
    }
    for (size_t side = 0; side < 2; side++) {
        for (size_t i = 0; i < defects[side].count; i++) {
            const char *name = defects[side].items[i];
            DefectGroup *group = group_of(comparison, name);
            SPOT_AUTO_FREE char *unit = spot_strndup(name, splits_alike(comparison, group)
                                                               ? strlen(name)
                                                               : spot_defect_group_length(name));
            if (spot_defect_is_listed(comparison->request->defects, name) &&
                !spot_names_has(&comparison->units, unit)) {
                SPOT_PUSH(group->units, group->unit_count,
                          spot_names_add(&comparison->units, unit));
            }
        }
    }
}

static bool names_no_defect(const SpotNames *defects) {
    return defects->count == 1 && defects->items[0][0] == '\0';
}

static int compare_numbers(const void *left, const void *right) {
    return SPOT_ORDER(*(const size_t *)left, *(const size_t *)right);
}

/* The units of the groups that either side has at its corner, in order. The caller frees them. */
static size_t *units_at_corners(Comparison *comparison, size_t *count) {
    size_t *units = NULL;
    for (size_t side = 0; side < 2; side++) {
        SpotCatalog part =
            spot_excerpt(comparison->excerpts[side], comparison->corners[side], NULL);
        for (size_t i = 0; i < (part.imported ? part.fault_count : part.response_count); i++) {
            DefectGroup *group =
                group_of(comparison, part.imported ? part.faults[i].defect
                                                   : part.defects[part.responses[i].defect].name);
            for (size_t k = 0; group->last_pair != comparison->pairs && k < group->unit_count;
                 k++) {
                SPOT_PUSH(units, *count, group->units[k]);
            }
            group->last_pair = comparison->pairs;
        }
    }
    spot_sort(units, *count, sizeof *units, compare_numbers);
    return units;
}

static void compare_corners(Comparison *comparison) {
    comparison->pairs++;
    if (names_no_defect(&comparison->defects[0]) || names_no_defect(&comparison->defects[1])) {
        compare_defect(comparison, NULL, true);
        return;
    }
    size_t count = 0;
    SPOT_AUTO_FREE size_t *units = units_at_corners(comparison, &count);
    for (size_t i = 0; i < count; i++) {
        const char *unit = comparison->units.items[units[i]];
        compare_defect(comparison, unit, !splits_alike(comparison, group_of(comparison, unit)));
    }
}

static const char *find_name(const SpotNames *names, const char *name) {
    for (size_t i = 0; i < names->count; i++) {
        if (strcasecmp(names->items[i], name) == 0) {
            return names->items[i];
        }
    }
    return NULL;
}

static SpotStatus refuse_corners(const SpotDiffSide sides[2], const SpotNames corners[2],
                                 SpotError *error) {
    SPOT_AUTO_FREE char *a = spot_names_join(&corners[0], ", ");
    SPOT_AUTO_FREE char *b = spot_names_join(&corners[1], ", ");
    return SPOT_REFUSE(error,
                       "no corners to compare: %s has %s, and %s has %s; choose one of each with "
                       "--corner-a and --corner-b",
                       sides[0].name, a, sides[1].name, b);
}

/* Pairs the corners that were asked for, or else the only ones, or else those of one name. */
static SpotStatus compare_all(Comparison *comparison, const SpotNames corners[2],
                              SpotError *error) {
    const SpotDiffSide *sides = comparison->request->sides;
    bool is_fixed =
        (sides[0].corner || corners[0].count == 1) && (sides[1].corner || corners[1].count == 1);
    for (size_t i = 0; i < corners[0].count; i++) {
        const char *a = corners[0].items[i];
        const char *only = corners[1].count == 1 ? corners[1].items[0] : a;
        const char *b = find_name(&corners[1], sides[1].corner ? sides[1].corner : only);
        if (!b || (sides[0].corner && strcasecmp(a, sides[0].corner) != 0)) {
            continue;
        }
        if (is_fixed || strcasecmp(a, b) == 0) {
            comparison->corners[0] = a;
            comparison->corners[1] = b;
            compare_corners(comparison);
        }
    }
    size_t pairs = comparison->pairs;
    if (pairs > 0 && !sides[0].corner && !sides[1].corner &&
        (pairs < corners[0].count || pairs < corners[1].count)) {
        spot_text_add(&comparison->diff->notes, "corners that only one side has were left out\n");
    }
    return pairs > 0 ? SPOT_OK : refuse_corners(sides, corners, error);
}

/* Differences in how the two were simulated, which move boundaries just as the cell does. */
static void note_conditions(const SpotCatalog *a, const SpotCatalog *b, SpotText *notes) {
    if (a->imported || b->imported) {
        return;
    }
    SPOT_AUTO(spot_text_free) SpotText list = {0};
    const struct {
        const char *name;
        size_t a, b;
    } counts[] = {{"ports", a->ports.count, b->ports.count},
                  {"depth", a->depth, b->depth},
                  {"grid step", a->grid_step, b->grid_step}};
    for (size_t i = 0; i < SPOT_COUNT(counts); i++) {
        if (counts[i].a != counts[i].b) {
            spot_text_printf(&list, ", %s %zu to %zu", counts[i].name, counts[i].a, counts[i].b);
        }
    }
    SPOT_AUTO(spot_text_free) SpotText bench = {0};
    for (size_t i = 0; i < SPOT_SIM_PARAM_COUNT; i++) {
        if (!spot_number_same(a->params.value[i], b->params.value[i])) {
            spot_text_printf(strcmp(spot_sim_param_info[i].section, "bench") == 0 ? &bench : &list,
                             ", %s %g to %g", spot_sim_param_info[i].key, a->params.value[i],
                             b->params.value[i]);
        }
    }
    if (list.length > 0) {
        spot_text_printf(notes, "the conditions differ too:%s\n", list.data + 1);
    }
    if (bench.length > 0) {
        spot_text_printf(
            notes,
            "warning: the benches differ, so a change may be the bench's and not the cell's:%s\n"
            "to compare two cells on one bench, characterize the second with --bench-from and the "
            "first's folder\n",
            bench.data + 1);
    }
}

SpotStatus spot_catalog_diff(const SpotDiffRequest *request, SpotDiff *diff, SpotError *error) {
    Comparison comparison = {.request = request, .diff = diff};
    diff->summary = request->summary;
    SpotNames corners[2];
    for (size_t side = 0; side < 2; side++) {
        comparison.catalogs[side] = request->sides[side].catalog;
        comparison.defects[side] = spot_catalog_defect_names(comparison.catalogs[side]);
        comparison.excerpts[side] = spot_excerpts_new(comparison.catalogs[side]);
        corners[side] = spot_catalog_corner_names(comparison.catalogs[side]);
    }
    list_units(&comparison);
    SpotStatus status = compare_all(&comparison, corners, error);
    if (status == SPOT_OK && comparison.compared == 0) {
        status = SPOT_REFUSE(error, "%s and %s have no finished defect in common%s",
                             request->sides[0].name, request->sides[1].name,
                             request->defects ? " among those asked for" : "");
    }
    note_conditions(comparison.catalogs[0], comparison.catalogs[1], &diff->notes);
    for (size_t side = 0; side < 2; side++) {
        SPOT_AUTO_FREE char *names = spot_names_join(&comparison.left_out[side], ", ");
        if (names[0] != '\0') {
            spot_text_printf(&diff->notes, "not compared, since missing or unfinished in %s: %s\n",
                             request->sides[side].name, names);
        }
        spot_names_free(&comparison.left_out[side]);
        spot_names_free(&comparison.defects[side]);
        spot_names_free(&corners[side]);
        spot_excerpts_free(comparison.excerpts[side]);
    }
    for (size_t i = 0; i < comparison.group_count; i++) {
        free(comparison.groups[i].units);
    }
    free(comparison.groups);
    spot_names_free(&comparison.group_names);
    spot_names_free(&comparison.units);
    return status;
}
