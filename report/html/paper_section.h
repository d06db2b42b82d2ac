/* The catalog beside the Hamdioui paper. */
#ifndef SPOT_REPORT_HTML_PAPER_SECTION_H
#define SPOT_REPORT_HTML_PAPER_SECTION_H

#include "report/html/sections.h"

void spot_page_paper(const SpotPage *page);

#endif
