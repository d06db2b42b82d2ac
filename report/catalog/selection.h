/* The faults that pass a filter, with their primitives parsed, and what can be said of them. */
#ifndef SPOT_REPORT_SELECTION_H
#define SPOT_REPORT_SELECTION_H

#include "base/units.h"
#include "fp_db/catalog/filter.h"
#include "fp_db/catalog/ranges.h"
#include "fp_db/primitive.h"
#include "report/table.h"

typedef struct {
    const SpotFault *fault;
    SpotPrimitive primitive;
} SpotSelected;

/* It points into the catalog. The caller frees `items`. */
typedef struct {
    SpotSelected *items;
    size_t count;
} SpotSelection;

/* In the catalog's order. `with_images` adds, if the cell is symmetric, the mirror image that the
 * same defect causes on the other side. */
SpotSelection spot_faults_select(const SpotCatalog *catalog, const SpotFaultFilter *filter,
                                 bool with_images);

/* Adds the names as the table's next cell, and frees them. */
void spot_table_add_names(SpotTable *table, SpotNames *names, const char *separator);

/* Adds both ends as numbers for data, or else one cell in words. */
void spot_table_add_range(SpotTable *table, SpotOhmRange range, bool is_data);

/* "7.43 kΩ to ∞"; nothing if both ends are unknown. */
typedef struct {
    char text[2 * sizeof(SpotNumberText) + sizeof " to "];
} SpotRangeText;
SpotRangeText spot_range_text(SpotOhmRange range);

#endif
