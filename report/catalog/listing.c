#include "report/catalog/listing.h"

#include "fp_db/primitive_forms.h"
#include "report/catalog/digest.h"
#include "report/catalog/sentence.h"

#include <stdlib.h>
#include <string.h>

static void add_ranges(SpotTable *table, const SpotOhmRange *ranges, size_t count) {
    SpotText text = {0};
    for (size_t i = 0; i < count; i++) {
        spot_text_add(&text, i > 0 ? ", " : "");
        spot_text_add(&text, spot_range_text(ranges[i]).text);
    }
    spot_table_take(table, spot_text_take(&text));
}

static char *remarks_of(const SpotFault *fault) {
    const char *const remarks[] = {
        fault->standing != SPOT_ESSENTIAL ? "implied" : NULL,
        fault->is_half_selected ? "half-selected" : NULL,
        fault->in_paper ? NULL : "not in the paper",
        fault->history ? "depends on history" : NULL,
    };
    SpotText text = {0};
    for (size_t i = 0; i < SPOT_COUNT(remarks); i++) {
        if (remarks[i]) {
            spot_text_join(&text, ", ", remarks[i]);
        }
    }
    return spot_text_take(&text);
}

SpotTable spot_listing_faults(const SpotCatalog *catalog, const SpotFaultFilter *filter) {
    SpotTable table =
        spot_table_new("defect,corner,resistance,fp,model,class,ports,victim,aggressor,remarks");
    for (size_t i = 0; i < catalog->fault_count; i++) {
        const SpotFault *fault = &catalog->faults[i];
        if (!spot_filter_passes(filter, catalog, fault)) {
            continue;
        }
        SPOT_TABLE_PUT(&table, fault->defect, fault->corner);
        add_ranges(&table, &(SpotOhmRange){fault->min_ohms, fault->max_ohms}, 1);
        SPOT_TABLE_PUT(&table, fault->fp,
                       filter->only_essential ? spot_fault_plain_model(fault) : fault->model,
                       fault->fault_class, fault->ports, fault->victim, fault->aggressor);
        spot_table_take(&table, remarks_of(fault));
    }
    return table;
}

SpotTable spot_listing_data(const SpotCatalog *catalog, const SpotFaultFilter *filter) {
    SpotTable table = spot_table_new(spot_faults_headings);
    for (size_t i = 0; i < catalog->fault_count; i++) {
        SpotFaultLine row;
        if (spot_filter_passes(filter, catalog, &catalog->faults[i])) {
            spot_fault_row(&catalog->faults[i], &row);
            for (size_t k = 0; k < SPOT_COUNT(row.fields); k++) {
                SPOT_TABLE_PUT(&table, row.fields[k]);
            }
        }
    }
    return table;
}

/* Faults that make one row. */
typedef struct {
    const SpotFault *first;
    SpotNames defects;
    SpotNames primitives;
    SpotOhmRanges ranges;
} Group;

static Group *group_faults(const SpotCatalog *catalog, const SpotFaultFilter *filter,
                           bool by_defect, size_t *count) {
    SPOT_AUTO(spot_names_free) SpotNames keys = {0};
    Group *groups = spot_alloc(catalog->fault_count, sizeof *groups);
    for (size_t i = 0; i < catalog->fault_count; i++) {
        const SpotFault *fault = &catalog->faults[i];
        if (!spot_filter_passes(filter, catalog, fault)) {
            continue;
        }
        SPOT_AUTO_FREE char *key =
            spot_format("%s\n%s\n%s\n%s", by_defect ? fault->defect : "",
                        by_defect ? fault->corner : "", fault->fault_class, fault->model);
        Group *group = &groups[spot_names_add(&keys, key)];
        group->first = group->first ? group->first : fault;
        if (fault->defect[0] != '\0') {
            spot_names_add(&group->defects, fault->defect);
        }
        spot_names_add(&group->primitives, fault->fp);
        SPOT_PUSH(group->ranges.items, group->ranges.count,
                  (SpotOhmRange){fault->min_ohms, fault->max_ohms});
    }
    *count = keys.count;
    return groups;
}

SpotTable spot_listing_by_defect(const SpotCatalog *catalog, const SpotFaultFilter *filter,
                                 SpotFormat format) {
    bool is_data = format == SPOT_FORMAT_CSV;
    SpotTable table = spot_table_new(
        is_data ? "defect,corner,model,class,resistance,primitives,r_min_ohm,r_max_ohm"
                : "defect,corner,model,class,resistance,primitives");
    size_t count = 0;
    SPOT_AUTO_FREE Group *groups = group_faults(catalog, filter, true, &count);
    for (Group *group = groups; group < groups + count; group++) {
        spot_table_add_names(&table, &group->defects, "");
        SPOT_TABLE_PUT(&table, group->first->corner,
                       filter->only_essential && !is_data ? spot_fault_plain_model(group->first)
                                                          : group->first->model,
                       group->first->fault_class);
        spot_ranges_unite(&group->ranges);
        add_ranges(&table, group->ranges.items, group->ranges.count);
        spot_table_add_names(&table, &group->primitives, " ");
        if (is_data) {
            const SpotOhmRange *ranges = group->ranges.items;
            size_t known = group->ranges.count;
            SPOT_TABLE_PUT(&table, known ? spot_ohms_plain(ranges[0].min_ohms).text : "",
                           known ? spot_ohms_plain(ranges[known - 1].max_ohms).text : "");
        }
        free(group->ranges.items);
    }
    return table;
}

/* By class, with the paper's models first. */
static int compare_models(const void *left, const void *right) {
    const SpotFault *a = ((const Group *)left)->first;
    const SpotFault *b = ((const Group *)right)->first;
    return SPOT_FIRST_ORDER(strcmp(a->fault_class, b->fault_class), b->in_paper - a->in_paper,
                            strcmp(a->model, b->model));
}

SpotTable spot_listing_by_model(const SpotCatalog *catalog, const SpotFaultFilter *filter) {
    SpotTable table = spot_table_new("model,class,in_paper,primitives,defects");
    size_t count = 0;
    SPOT_AUTO_FREE Group *groups = group_faults(catalog, filter, false, &count);
    qsort(groups, count, sizeof *groups, compare_models);
    for (Group *group = groups; group < groups + count; group++) {
        SPOT_TABLE_PUT(&table, group->first->model, group->first->fault_class,
                       group->first->in_paper ? "yes" : "no");
        spot_table_add(&table, "%zu", group->primitives.count);
        spot_table_add_names(&table, &group->defects, " ");
        spot_names_free(&group->primitives);
        free(group->ranges.items);
    }
    return table;
}

SpotNames spot_listing_plain(const SpotCatalog *catalog, const SpotFaultFilter *filter) {
    SpotNames spellings = {0};
    SpotSelection selection = spot_faults_select(catalog, filter, true);
    for (size_t i = 0; i < selection.count; i++) {
        spot_primitive_add_plain(&selection.items[i].primitive, &spellings);
    }
    free(selection.items);
    return spellings;
}
