/* Deciding which corners, defects and primitives of two catalogs correspond. */
#include "report/catalog/diff.h"

#include "fp_db/primitive_forms.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef struct {
    const SpotDiffRequest *request;
    const SpotCatalog *catalogs[2];
    SpotNames defects[2];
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
    SpotFaultFilter filter = {.defects = defect, .corners = comparison->corners[side]};
    SpotSelection selection = spot_faults_select(comparison->catalogs[side], &filter, with_images);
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
    bool comparable = true;
    for (size_t side = 0; side < 2; side++) {
        SpotCompleteness coverage = spot_catalog_completeness(comparison->catalogs[side], defect,
                                                              comparison->corners[side]);
        if (!coverage.present || coverage.unfinished) {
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

/* Whether a group's parts mean the same on both sides. Resizing one side of a cell splits them. */
static bool splits_alike(const Comparison *comparison, const char *group) {
    const SpotCatalog *const *catalogs = comparison->catalogs;
    if (!catalogs[0]->imported && !catalogs[1]->imported &&
        catalogs[0]->ports.mirrored != catalogs[1]->ports.mirrored) {
        return false;
    }
    size_t counts[2] = {0};
    bool alike = true;
    for (size_t side = 0; side < 2; side++) {
        for (size_t i = 0; i < comparison->defects[side].count; i++) {
            const char *name = comparison->defects[side].items[i];
            if (spot_defect_is_listed(group, name)) {
                counts[side]++;
                alike = alike && spot_names_has(&comparison->defects[!side], name);
            }
        }
    }
    return alike || counts[0] == 0 || counts[1] == 0;
}

static bool names_no_defect(const SpotNames *defects) {
    return defects->count == 1 && defects->items[0][0] == '\0';
}

static void compare_corners(Comparison *comparison) {
    if (names_no_defect(&comparison->defects[0]) || names_no_defect(&comparison->defects[1])) {
        compare_defect(comparison, NULL, true);
        return;
    }
    SPOT_AUTO(spot_names_free) SpotNames done = {0};
    for (size_t side = 0; side < 2; side++) {
        for (size_t i = 0; i < comparison->defects[side].count; i++) {
            const char *name = comparison->defects[side].items[i];
            SPOT_AUTO_FREE char *group = spot_strndup(name, spot_defect_group_length(name));
            bool alike = splits_alike(comparison, group);
            const char *unit = alike ? name : group;
            if (spot_defect_is_listed(comparison->request->defects, name) &&
                !spot_names_has(&done, unit)) {
                spot_names_add(&done, unit);
                compare_defect(comparison, unit, !alike);
            }
        }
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
    size_t pairs = 0;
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
            pairs++;
        }
    }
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
    for (size_t i = 0; i < SPOT_FIGURE_COUNT; i++) {
        if (!spot_number_same(a->figures.value[i], b->figures.value[i])) {
            spot_text_printf(strcmp(spot_figure_info[i].section, "bench") == 0 ? &bench : &list,
                             ", %s %g to %g", spot_figure_info[i].key, a->figures.value[i],
                             b->figures.value[i]);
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
        corners[side] = spot_catalog_corner_names(comparison.catalogs[side]);
    }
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
    }
    return status;
}
