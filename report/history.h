/* What a response's bursts and holds show, in words. */
#ifndef SPOT_REPORT_HISTORY_H
#define SPOT_REPORT_HISTORY_H

#include "fp_db/catalog/catalog.h"

/* How far "no fault" looked: "16 operations in a row, and a hold of 1 ms at 27 °C". */
void spot_history_reach(const SpotCatalog *catalog, const SpotResponse *response, SpotText *text);

/* "fails after 32 ms to 56 ms" or "still holds after 1 s", for the cell at one scale point. False,
 * with nothing appended, unless the defect is an open whose long hold was simulated. */
bool spot_history_endurance(const SpotCatalog *catalog, const SpotResponse *response, int point,
                            SpotText *text);

/* Whether it is finished and resolved, and has no fault. */
bool spot_response_is_harmless(const SpotCatalog *catalog, const SpotResponse *response);

/* The reach and the endurance, the second for the full open, as one phrase. */
void spot_history_no_fault(const SpotCatalog *catalog, const SpotResponse *response,
                           SpotText *text);

/* The critical resistance against the number of successive reads through one port, as items such
 * as "3 reads: from 264 kΩ" with `separator` between them. False, with nothing appended, unless
 * repeating a read moves it. */
bool spot_history_reads(const SpotCatalog *catalog, const SpotResponse *response,
                        const char *separator, SpotText *text);

#endif
