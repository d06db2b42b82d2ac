/* The section that the page opens on. */
#ifndef SPOT_REPORT_HTML_ANSWERS_H
#define SPOT_REPORT_HTML_ANSWERS_H

#include "march/generate/scores.h"
#include "report/html/sections.h"

/* What the catalog rests on, which defects matter most, and which need several ports. */
void spot_page_catalog_answers(const SpotPage *page);

/* What the standard test misses, and which of the scored tests to run at which corners. */
void spot_page_test_answers(const SpotPage *page, const SpotScores *scores);

#endif
