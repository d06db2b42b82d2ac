#include "report/draw/defect.h"

#include "report/draw/array.h"
#include "report/draw/cell.h"

void spot_draw_defect(const SpotCatalog *catalog, const SpotCatalogDefect *defect, SpotText *svg) {
    bool inside = defect->cut == SPOT_CUT_CELL || spot_node_is_in_cell(defect->ends[0]) ||
                  spot_node_is_in_cell(defect->ends[1]);
    if (!inside || !spot_sketch_cell(catalog, defect, svg)) {
        spot_sketch_array(catalog, defect, svg);
    }
}
