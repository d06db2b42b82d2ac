/* Tables of what a test does at a catalog's corners. */
#ifndef SPOT_REPORT_STRESS_TABLES_H
#define SPOT_REPORT_STRESS_TABLES_H

#include "march/stress/score.h"
#include "report/table.h"

typedef struct {
    const SpotStress *stress;
    SpotCornerSet allowed; /* the corners at which the test may be applied */
    SpotCornerSet chosen;
    double defects_per_part; /* NAN for no parts per million */
} SpotStressPlan;

/* Their names, joined by "+". The caller frees it. */
char *spot_corner_set_text(const SpotCatalog *catalog, SpotCornerSet set);

/* A row for each allowed corner alone, then one for the chosen set. */
SpotTable spot_stress_corner_table(const SpotStressPlan *plan, SpotFormat format);

/* A row for each range that the chosen set is not certain to catch though it is harmful, or may
 * reject though it is not. */
SpotTable spot_stress_range_table(const SpotStressPlan *plan, SpotFormat format);

/* A row for each harmful defect, with its best corner. */
SpotTable spot_stress_defect_table(const SpotStressPlan *plan, SpotFormat format);

/* "12.3 to 45.6", or one number if both read alike. The caller frees it. */
char *spot_ppm_text(SpotBounds shares, double defects_per_part);

/* Appends "SC2 from 33 kΩ to 61 kΩ, ..." for what is harmful in their processes, and causes no
 * fault at any of the tested corners. */
void spot_stress_describe_unseen(const SpotStress *stress, SpotCornerSet tested, SpotText *text);

#endif
