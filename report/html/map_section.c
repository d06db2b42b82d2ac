#include "report/html/map_section.h"

#include "report/html/axis.h"
#include "report/html/spread_section.h"
#include "report/html/track.h"

#include <math.h>
#include <string.h>

static void add_select(const SpotPage *page, const char *id, const char *label,
                       const SpotNames *names) {
    spot_xml(page->html, "<label>%s <select id='%s'><option value=''>any</option>", label, id);
    for (size_t i = 0; i < names->count; i++) {
        spot_xml(page->html, "<option value='%s'>%s</option>", spot_page_name(names->items[i]),
                 spot_page_name(names->items[i]));
    }
    spot_text_add(page->html, "</select></label>");
}

void spot_page_filters(const SpotPage *page) {
    SpotNames found[2] = {{0}};
    for (size_t i = 0; i < page->catalog->fault_count; i++) {
        const SpotFault *fault = &page->catalog->faults[i];
        SPOT_AUTO_FREE char *ports = spot_format("%zu", spot_fault_port_count(fault));
        spot_names_add(&found[0], fault->model);
        spot_names_add(&found[1], ports);
    }
    spot_text_add(page->html, "<form id='filters' role='search' autocomplete='off' "
                              "hidden><label>Defect <input id='filter-defect' "
                              "type='search' placeholder='OC3, rBCC*' size='16'></label>");
    for (size_t i = 0; i < SPOT_COUNT(found); i++) {
        SPOT_AUTO(spot_names_free) SpotNames sorted = spot_names_sorted(&found[i]);
        add_select(page, i ? "filter-ports" : "filter-model", i ? "Ports at once" : "Model",
                   &sorted);
        spot_names_free(&found[i]);
    }
    if (page->corners.count > 1) {
        add_select(page, "filter-corner", "Corner", &page->corners);
    }
    spot_text_add(
        page->html,
        "<label><input id='filter-only' type='checkbox'> Multi-port-only "
        "bands</label><button type='reset'>Clear</button><output id='shown'></output></form>\n");
}

static const char *group_of(const SpotPage *page, const SpotMapLane *lane) {
    static const char *const groups[][2] = {
        {"open", "Opens"}, {"short", "Shorts"}, {"bridge", "Bridges"}};
    const SpotCatalogDefect *defect = spot_page_defect(page, lane);
    for (size_t i = 0; defect && i < SPOT_COUNT(groups); i++) {
        if (strcmp(defect->kind, groups[i][0]) == 0) {
            return groups[i][1];
        }
    }
    return "Defects";
}

void spot_page_open_row(const SpotPage *page, const SpotMapLane *lane, bool in_map) {
    const SpotCatalogDefect *defect = spot_page_defect(page, lane);
    const char *location = defect ? defect->location : "";
    spot_xml(page->html, "<div class='row' data-defect='%s' data-corner='%s'", lane->defect,
             lane->corner);
    if (in_map) {
        bool is_first = lane == page->map.lanes || strcmp(lane[-1].defect, lane->defect) != 0;
        spot_xml(page->html, " data-lane='%zu'%s", (size_t)(lane - page->map.lanes),
                 is_first ? "" : " hidden");
    }
    spot_xml(page->html, "><div class='label' title='%s'><b>%s</b> ", location,
             spot_page_name(lane->defect));
    if (page->corners.count > 1) {
        spot_xml(page->html, "<i>%s%s</i> ", spot_page_name(lane->corner), location[0] ? ":" : "");
    }
    spot_xml(page->html, "%s</div>", location);
}

void spot_page_close_row(const SpotPage *page, const SpotText *ranges) {
    SPOT_AUTO_FREE char *copy = spot_strdup(spot_text_get(ranges));
    spot_text_add(page->html, "<div class='note'>");
    for (char *rest = copy; rest;) {
        spot_xml(page->html, "%s", strsep(&rest, ","));
        spot_text_add(page->html, rest ? ",<br>" : "");
    }
    spot_text_add(page->html, "</div></div>\n");
}

static void add_map_row(const SpotPage *page, const SpotMapLane *lane) {
    spot_page_open_row(page, lane, true);
    spot_page_lane_track(page, lane, true);
    SPOT_AUTO(spot_text_free) SpotText ranges = {0};
    spot_map_describe_multi_port(lane, &ranges);
    spot_page_close_row(page, &ranges);
}

void spot_page_map(const SpotPage *page) {
    spot_text_add(page->html,
                  "<p class='lead'>Each band shows the simplest fault that the defect causes at "
                  "that resistance. In the tall, hatched bands no single port shows the defect. "
                  "Narrow bands are drawn wider than they are. ");
    if (page->corners.count > 1) {
        spot_text_add(page->html,
                      "Each defect is shown at its first corner that passes the filter. ");
    }
    if (spot_page_has_spread(page)) {
        spot_text_add(page->html,
                      "A whisker shows where faults begin in 90% of mismatched cells: below the "
                      "band through one port, and above it through several. ");
    }
    spot_text_add(page->html, "<span class='screen'>Choose a band for its faults in words, its "
                              "circuit and its waveforms.</span></p>\n");
    spot_page_legend(page);
    SPOT_AUTO(spot_names_free) SpotNames groups = {0};
    for (size_t i = 0; i < page->map.lane_count; i++) {
        spot_names_add(&groups, group_of(page, &page->map.lanes[i]));
    }
    for (size_t g = 0; g < groups.count; g++) {
        spot_text_add(page->html, "<div class='chart'>");
        spot_axis_row(page->map.scale, groups.items[g], "Multi-port only", page->html);
        for (size_t i = 0; i < page->map.lane_count; i++) {
            if (strcmp(group_of(page, &page->map.lanes[i]), groups.items[g]) == 0) {
                add_map_row(page, &page->map.lanes[i]);
            }
        }
        spot_text_add(page->html, "</div>\n");
    }
}

/* How many scale points have a fault. */
static int faulty_points(const SpotMapLane *lane) {
    int points = 0;
    for (size_t i = 0; i < lane->band_count; i++) {
        points += lane->bands[i].span.last - lane->bands[i].span.first + 1;
    }
    return points;
}

/* The range with any fault is in bold at the corner where it is the widest. */
static void add_corner_rows(const SpotPage *page, const SpotMapLane *lanes, size_t count) {
    int most = 0;
    int least = SPOT_MAX_POINTS;
    for (size_t i = 0; i < count; i++) {
        int points = faulty_points(&lanes[i]);
        most = points > most ? points : most;
        least = points < least ? points : least;
    }
    spot_xml(page->html, "<div class='stack' data-defect='%s'>", lanes->defect);
    for (const SpotMapLane *lane = lanes; lane < lanes + count; lane++) {
        spot_page_open_row(page, lane, false);
        spot_page_lane_track(page, lane, false);
        SpotOhmRange range = {NAN, NAN};
        if (lane->band_count > 0) {
            range.min_ohms = lane->bands[0].ohms.min_ohms;
            range.max_ohms = lane->bands[lane->band_count - 1].ohms.max_ohms;
        }
        spot_xml(page->html, "<div class='note%s'>%s</div></div>",
                 most > least && faulty_points(lane) == most ? " widest" : "",
                 spot_range_text(range).text);
    }
    spot_text_add(page->html, "</div>\n");
}

void spot_page_corners(const SpotPage *page) {
    spot_text_add(page->html, "<p class='lead'>The corner at which a defect fails over the widest "
                              "range is in bold. A test may be surer at another.</p>\n");
    spot_page_legend(page);
    spot_text_add(page->html, "<div class='chart'>");
    spot_axis_row(page->map.scale, "Defect and corner", "First to last fault", page->html);
    const SpotMapLane *lanes = page->map.lanes;
    for (size_t from = 0, to = 0; from < page->map.lane_count; from = to) {
        while (to < page->map.lane_count && strcmp(lanes[to].defect, lanes[from].defect) == 0) {
            to++;
        }
        add_corner_rows(page, lanes + from, to - from);
    }
    spot_text_add(page->html, "</div>\n");
}
