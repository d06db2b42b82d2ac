/* A diagnosis as tables and sentences. Sites count from 1. */
#ifndef SPOT_REPORT_DIAGNOSIS_TABLES_H
#define SPOT_REPORT_DIAGNOSIS_TABLES_H

#include "march/diagnose/diagnosis.h"
#include "report/table.h"

/* For other tools: up to `top` candidates of each site from `first` up to `end`. */
SpotTable spot_candidates_data(const SpotDiagnosis *diagnosis, size_t first, size_t end,
                               size_t top);

/* For people: up to `top` candidates of a site that has some. */
SpotTable spot_candidates_table(const SpotDiagnosis *diagnosis, const SpotSite *site, size_t top);

/* A row for each site from `first` up to `end`, explained or not. */
SpotTable spot_sites_table(const SpotDiagnosis *diagnosis, size_t first, size_t end);

/* Appends, for example, "row 3, columns 0 to 63". */
void spot_site_describe(const SpotSite *site, SpotText *text);

#endif
