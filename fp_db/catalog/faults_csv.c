#include "fp_db/catalog/catalog.h"
#include "fp_db/csv_out.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

SpotNumberText spot_ohms_plain(double ohms) {
    SpotNumberText result = {""};
    if (isnan(ohms)) {
        return result;
    }
    snprintf(result.text, sizeof result.text, "%.6g", ohms);
    /* Fifteen digits show the rounded value exactly, and need no exponent below 1e15. */
    double rounded = strtod(result.text, NULL);
    snprintf(result.text, sizeof result.text, "%.15g", rounded);
    return result;
}

void spot_catalog_faults_csv(const SpotCatalog *catalog, SpotText *csv) {
    spot_text_add(csv, "defect,corner,r_min_ohm,r_max_ohm,fp,model,class,in_paper,"
                       "ports,victim,aggressor,history\n");
    for (size_t i = 0; i < catalog->fault_count; i++) {
        const SpotFault *fault = &catalog->faults[i];
        SpotNumberText low = spot_ohms_plain(fault->min_ohms);
        SpotNumberText high = spot_ohms_plain(fault->max_ohms);
        const char *fields[] = {
            fault->defect, fault->corner, low.text,           high.text,
            fault->fp,     fault->model,  fault->fault_class, fault->in_paper ? "yes" : "no",
            fault->ports,  fault->victim, fault->aggressor,   fault->history ? "yes" : "no",
        };
        spot_csv_add_row(csv, fields, SPOT_COUNT(fields));
    }
}
