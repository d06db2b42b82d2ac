/* A catalog's faults as tables for people, and as a list for other march tools. */
#ifndef SPOT_REPORT_LISTING_H
#define SPOT_REPORT_LISTING_H

#include "fp_db/catalog/filter.h"
#include "report/table.h"

/* A row for each fault. */
SpotTable spot_listing_faults(const SpotCatalog *catalog, const SpotFaultFilter *filter);

/* The same in the columns of faults.csv. */
SpotTable spot_listing_data(const SpotCatalog *catalog, const SpotFaultFilter *filter);

/* A row for each model of each defect and corner: its resistances and its primitives. As data it
 * also has the least and the greatest of them. */
SpotTable spot_listing_by_defect(const SpotCatalog *catalog, const SpotFaultFilter *filter,
                                 SpotFormat format);

/* A row for each model, by class: how many primitives it has, and the defects that cause it. */
SpotTable spot_listing_by_model(const SpotCatalog *catalog, const SpotFaultFilter *filter);

/* Each primitive once, spelt like <0w1/0/->, with the mirror images of a symmetric cell. */
SpotNames spot_listing_plain(const SpotCatalog *catalog, const SpotFaultFilter *filter);

#endif
