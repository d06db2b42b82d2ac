/* The page that the parts of report.html write to. Each appends HTML, and the scripts rely on the
 * classes and ids in it. */
#ifndef SPOT_REPORT_SECTIONS_H
#define SPOT_REPORT_SECTIONS_H

#include "report/draw/xml.h"
#include "report/map/map.h"

typedef struct {
    const SpotCatalog *catalog;
    const SpotText *march; /* what spot_report_march wrote, once it has */
    SpotMap map;
    SpotNames corners; /* those that have a lane */
    SpotText *html;
} SpotPage;

/* NULL in an imported catalog. */
static inline const SpotCatalogDefect *spot_page_defect(const SpotPage *page,
                                                        const SpotMapLane *lane) {
    return lane->response ? &page->catalog->defects[lane->response->defect] : NULL;
}

/* A name for people, where an imported file gave none. */
static inline const char *spot_page_name(const char *name) {
    return name[0] ? name : "(unnamed)";
}

#endif
