#include "report/catalog/selection.h"

#include "fp_db/primitive_forms.h"

#include <math.h>
#include <stdlib.h>

SpotSelection spot_faults_select(const SpotCatalog *catalog, const SpotFaultFilter *filter,
                                 bool with_images) {
    SpotSelection selection = {0};
    for (size_t i = 0; i < catalog->fault_count; i++) {
        SpotSelected item = {.fault = &catalog->faults[i]};
        if (!spot_filter_passes(filter, catalog, item.fault) ||
            !spot_primitive_read(item.fault->fp, &item.primitive)) {
            continue;
        }
        SPOT_PUSH(selection.items, selection.count, item);
        if (with_images && spot_catalog_mirrors(catalog, item.fault->defect)) {
            SPOT_PUSH(selection.items, selection.count,
                      (SpotSelected){item.fault, spot_primitive_inverted(&item.primitive)});
        }
    }
    return selection;
}

void spot_table_add_names(SpotTable *table, SpotNames *names, const char *separator) {
    spot_table_take(table, spot_names_join(names, separator));
    spot_names_free(names);
}

static SpotNumberText end_text(double ohms) {
    return isnan(ohms) ? (SpotNumberText){"?"} : spot_number_pretty(ohms, "Ω");
}

SpotRangeText spot_range_text(SpotOhmRange range) {
    SpotRangeText result = {""};
    if (!isnan(range.min_ohms) || !isnan(range.max_ohms)) {
        snprintf(result.text, sizeof result.text,
                 range.min_ohms == range.max_ohms ? "%s" : "%s to %s",
                 end_text(range.min_ohms).text, end_text(range.max_ohms).text);
    }
    return result;
}

void spot_table_add_range(SpotTable *table, SpotOhmRange range, bool is_data) {
    if (is_data) {
        SPOT_TABLE_PUT(table, spot_ohms_plain(range.min_ohms).text,
                       spot_ohms_plain(range.max_ohms).text);
    } else {
        SPOT_TABLE_PUT(table, spot_range_text(range).text);
    }
}
