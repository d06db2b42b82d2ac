#include "fp_db/catalog/catalog.h"
#include "fp_db/csv_out.h"

#include <assert.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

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

const char spot_faults_headings[] = "defect,corner,r_min_ohm,r_max_ohm,fp,model,class,in_paper,"
                                    "ports,victim,aggressor,history,status,essential";

void spot_fault_row(const SpotFault *fault, SpotFaultLine *row) {
    row->low = spot_ohms_plain(fault->min_ohms);
    row->high = spot_ohms_plain(fault->max_ohms);
    const char *status = fault->solver == SPOT_SOLVER_DRAFT ? "draft" : "";
    const char *essential = fault->standing == SPOT_ESSENTIAL ? "yes" : "no";
    const char *fields[] = {
        fault->defect, fault->corner, row->low.text,      row->high.text,
        fault->fp,     fault->model,  fault->fault_class, fault->in_paper ? "yes" : "no",
        fault->ports,  fault->victim, fault->aggressor,   fault->history ? "yes" : "no",
        status,        essential,
    };
    static_assert(sizeof fields == sizeof row->fields, "a field for each heading");
    memcpy(row->fields, fields, sizeof fields);
}

void spot_catalog_faults_csv(const SpotCatalog *catalog, SpotText *csv) {
    spot_text_printf(csv, "%s\n", spot_faults_headings);
    for (size_t i = 0; i < catalog->fault_count; i++) {
        SpotFaultLine row;
        spot_fault_row(&catalog->faults[i], &row);
        spot_csv_add_row(csv, row.fields, SPOT_COUNT(row.fields));
    }
}
