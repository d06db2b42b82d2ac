/* The parts of report.html. Each appends HTML, and page.js relies on the classes and ids in it. */
#ifndef SPOT_REPORT_SECTIONS_H
#define SPOT_REPORT_SECTIONS_H

#include "march/notation/library.h"
#include "report/draw/xml.h"
#include "report/map/map.h"

typedef struct {
    const SpotCatalog *catalog;
    const SpotText *march; /* that section, once it is made */
    SpotMap map;
    SpotNames corners; /* those that have a lane */
    SpotText *html;
} SpotPage;

void spot_page_map(const SpotPage *page);
void spot_page_march(const SpotPage *page, const SpotMarchList *own_tests);
void spot_page_corners(const SpotPage *page);
void spot_page_paper(const SpotPage *page);
void spot_page_conditions(const SpotPage *page);

/* What opens below a band, as JSON in a script element. */
void spot_page_details(const SpotPage *page);

/* Adds the table, and frees it. */
void spot_page_table(const SpotPage *page, SpotTable table, const char *style);

/* NULL in an imported catalog. */
static inline const SpotCatalogDefect *spot_page_defect(const SpotPage *page,
                                                        const SpotMapLane *lane) {
    return lane->study ? &page->catalog->defects[lane->study->defect] : NULL;
}

/* A name for people, where an imported file gave none. */
static inline const char *spot_page_name(const char *name) {
    return name[0] ? name : "(unnamed)";
}

/* A lane's bands and what is unknown about it, on the axis. Only the map's own bands have ids. */
void spot_page_lane_track(const SpotPage *page, const SpotMapLane *lane, bool with_ids);

/* Opens a lane's row with its label, and leaves the row open. */
void spot_page_open_row(const SpotPage *page, const SpotMapLane *lane, bool in_map);

/* Ends a row with a list of ranges, separated by commas. */
void spot_page_close_row(const SpotPage *page, const SpotText *ranges);

/* The key to the bands' colours. */
void spot_page_legend(const SpotPage *page);

#endif
