/* The page's section on stress: the corners' scores, and a shmoo plot for each defect. */
#ifndef SPOT_REPORT_HTML_SHMOO_SECTION_H
#define SPOT_REPORT_HTML_SHMOO_SECTION_H

#include "report/html/sections.h"

/* For a catalog with its behaviour. */
void spot_page_shmoo(const SpotPage *page);

#endif
