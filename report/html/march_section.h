/* Which resistances march tests miss. */
#ifndef SPOT_REPORT_HTML_MARCH_SECTION_H
#define SPOT_REPORT_HTML_MARCH_SECTION_H

#include "march/generate/scores.h"
#include "report/html/sections.h"

void spot_page_march(const SpotPage *page, const SpotScores *scores);

#endif
