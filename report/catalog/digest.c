#include "report/catalog/digest.h"

#include "report/catalog/sentence.h"

#include <stdlib.h>
#include <string.h>

char *spot_defect_description(const SpotCatalog *catalog, const char *defect) {
    for (size_t i = 0; i < catalog->defect_count; i++) {
        const SpotCatalogDefect *known = &catalog->defects[i];
        if (strcmp(known->name, defect) == 0) {
            return spot_format("%s %s: %s", strcmp(known->kind, "open") == 0 ? "an" : "a",
                               known->kind, known->location);
        }
    }
    return spot_strdup("");
}

SpotTable spot_table_with_descriptions(SpotTable table, const SpotCatalog *catalog,
                                       SpotFormat format) {
    size_t column = 0;
    while (column < table.columns && strcmp(table.cells[column], "defect") != 0) {
        column++;
    }
    if (format == SPOT_FORMAT_CSV || !catalog || catalog->imported || column == table.columns) {
        return table;
    }
    SpotTable more = spot_table_new("the defect is");
    SPOT_AUTO(spot_names_free) SpotNames named = {0};
    for (size_t i = table.columns + column; i < table.cell_count; i += table.columns) {
        bool is_first = !spot_names_has(&named, table.cells[i]);
        spot_names_add(&named, table.cells[i]);
        spot_table_take(&more, spot_defect_description(catalog, is_first ? table.cells[i] : ""));
    }
    spot_table_widen(&table, more);
    return table;
}

char *spot_digest_title(const SpotMap *map, const SpotMapLane *lane) {
    SPOT_AUTO_FREE char *description = spot_defect_description(map->catalog, lane->defect);
    bool names_corner = map->catalog->corner_count != 1 && lane->corner[0];
    return spot_format("%s%s%s%s%s", lane->defect[0] ? lane->defect : "(unnamed)",
                       names_corner ? " at " : "", names_corner ? lane->corner : "",
                       description[0] ? ", " : "", description);
}

/* Those without a range go last. */
static int compare_starts(const void *left, const void *right) {
    const SpotFault *a = *(const SpotFault *const *)left;
    const SpotFault *b = *(const SpotFault *const *)right;
    return SPOT_FIRST_ORDER(SPOT_ORDER(a->min_ohms, b->min_ohms),
                            !(a->min_ohms >= 0) - !(b->min_ohms >= 0), SPOT_ORDER(a, b));
}

SpotTable spot_digest_table(const SpotMap *map, const SpotMapLane *lane,
                            const SpotFaultFilter *filter) {
    bool has_ports = map->catalog->ports.count > 1;
    SpotTable table = spot_table_new(has_ports ? "resistance,model,primitive,ports,what happens"
                                               : "resistance,model,primitive,what happens");
    SPOT_AUTO_FREE const SpotFault **faults = spot_alloc(lane->fault_count, sizeof(SpotFault *));
    size_t count = 0;
    for (size_t i = 0; i < lane->fault_count; i++) {
        if (spot_filter_passes(filter, map->catalog, lane->faults[i])) {
            faults[count++] = lane->faults[i];
        }
    }
    qsort(faults, count, sizeof(SpotFault *), compare_starts);
    for (size_t i = 0; i < count; i++) {
        SpotOhmRange range = {faults[i]->min_ohms, faults[i]->max_ohms};
        SPOT_TABLE_PUT(&table, spot_range_text(range).text, spot_fault_plain_model(faults[i]),
                       faults[i]->fp);
        if (has_ports) {
            SPOT_TABLE_PUT(&table, faults[i]->ports);
        }
        spot_table_take(&table, spot_fault_sentence(faults[i]));
    }
    return table;
}

void spot_digest_half_select(const SpotMap *map, const SpotMapLane *lane,
                             const SpotFaultFilter *filter, SpotText *text) {
    SpotFaultFilter implied_too = *filter;
    implied_too.only_essential = false;
    SpotOhmRanges ranges = {0};
    for (size_t i = 0; i < lane->fault_count; i++) {
        const SpotFault *fault = lane->faults[i];
        if (fault->is_half_selected && fault->standing == SPOT_ESSENTIAL) {
            ranges.count = 0;
            break;
        }
        if (fault->standing == SPOT_IMPLIED_REPEAT &&
            spot_filter_passes(&implied_too, map->catalog, fault)) {
            SPOT_PUSH(ranges.items, ranges.count, (SpotOhmRange){fault->min_ohms, fault->max_ohms});
        }
    }
    spot_ranges_unite(&ranges);
    for (size_t i = 0; i < ranges.count; i++) {
        spot_text_add(
            text,
            i > 0 ? ", " : "Half-select: raising its word line for a neighbour acts as a read (");
        spot_text_add(text, spot_range_text(ranges.items[i]).text);
    }
    spot_text_add(text, ranges.count > 0 ? ")." : "");
    free(ranges.items);
}
