/* The spreads of a catalog's listed responses, as tables. */
#ifndef SPOT_REPORT_MISMATCH_TABLES_H
#define SPOT_REPORT_MISMATCH_TABLES_H

#include "fp_db/catalog/filter.h"
#include "report/table.h"

/* The next response after `response` (or the first, for NULL) that has a spread, and whose defect
 * and corner pass the filter. NULL at the end. */
const SpotResponse *spot_next_sampled(const SpotCatalog *catalog, const SpotFaultFilter *filter,
                                      const SpotResponse *response);

/* A row for each response and kind of onset. */
SpotTable spot_spread_onset_table(const SpotCatalog *catalog, const SpotFaultFilter *filter,
                                  SpotFormat format);

/* A row for each narrow band. */
SpotTable spot_spread_band_table(const SpotCatalog *catalog, const SpotFaultFilter *filter,
                                 SpotFormat format);

/* A row for each sample. */
SpotTable spot_spread_sample_table(const SpotCatalog *catalog, const SpotFaultFilter *filter,
                                   SpotFormat format);

/* "400 samples, Avt 2.5 mV·µm, seed 1, on device tables"; the caller frees it. */
char *spot_spread_method_text(const SpotSpread *spread);

/* Appends a line for each thing that a reader must know: failing good cells, unresolved samples,
 * and onsets that ngspice puts more than 10% away. False if any sample is unresolved. */
bool spot_spread_warnings(const SpotCatalog *catalog, const SpotFaultFilter *filter,
                          SpotText *lines);

#endif
