/* Tables of the defects that weigh most in some respect. */
#ifndef SPOT_REPORT_HTML_RANKING_H
#define SPOT_REPORT_HTML_RANKING_H

#include "march/catalog/verdict.h"
#include "report/html/sections.h"

/* For each lane, its own part of the verdicts, which it borrows. The caller frees the list. */
SpotVerdicts *spot_page_verdicts_by_lane(const SpotPage *page, const SpotVerdicts *verdicts);

/* How many defects have a range with that verdict or a worse one. */
size_t spot_verdicts_defects(const SpotVerdicts *verdicts, SpotVerdict worst);

/* Ranks the lanes by their ranges that are not detected, as shares of all ranges at their corner.
 * Each has a row, but only the first few defects show, so that a filter can bring up others. */
void spot_page_ranking(const SpotPage *page, const SpotVerdicts *verdicts, const char *heading);

#endif
