/* The terminal summary of a catalog. */
#ifndef SPOT_REPORT_SUMMARY_H
#define SPOT_REPORT_SUMMARY_H

#include "fp_db/catalog/catalog.h"
#include "report/table.h"

/* A row per defect: where its faults begin, where only several ports at once show them, its best
 * corner (march/stress/score.h), and its models. For people the list of models is cut to fit a
 * line. */
SpotTable spot_summary_table(const SpotCatalog *catalog, SpotFormat format);

/* The bench's parameters, as the set-up file names them. */
SpotTable spot_sim_params_table(const SpotCatalog *catalog);

#endif
