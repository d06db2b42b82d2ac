#include "report/html/track.h"

#include "report/html/axis.h"
#include "report/html/spread_section.h"

static const char *const tier_names[SPOT_TIER_COUNT] = {"1PF1", "1PF2+", "2PF1", "2PF2+", "3PF+"};

static void add_band(const SpotPage *page, const SpotMapLane *lane, size_t index, SpotExtent extent,
                     bool with_id) {
    const SpotMapBand *band = &lane->bands[index];
    size_t number = (size_t)(lane - page->map.lanes);
    SPOT_AUTO(spot_names_free) SpotNames names = spot_map_band_models(&page->map, lane, band);
    SPOT_AUTO_FREE char *models = spot_names_join(&names, ", ");
    SpotRangeText range = spot_range_text(band->ohms);
    bool only = spot_tier_is_multi_port(band->tier);
    spot_xml(page->html, "<a class='band t%d%s' href='#band-%zu-%zu'", (int)band->tier,
             only ? " only" : "", number, index);
    if (with_id) {
        spot_xml(page->html, " id='band-%zu-%zu' aria-expanded='false'", number, index);
    }
    spot_xml(page->html, " data-first='%d' data-last='%d' data-range='%s'", band->span.first,
             band->span.last, range.text);
    spot_xml(page->html,
             " style='left:%.2f%%;width:%.2f%%' title='%s: %s (%s)' aria-label='%s, %s: %s'>",
             extent.left, extent.width, range.text, models, spot_tier_meanings[band->tier],
             lane->defect, range.text, models);
    if (with_id && extent.width > 12) {
        spot_xml(page->html, "<span>%s%s</span>", only ? names.items[0] : models,
                 only && names.count > 1 ? ", …" : "");
    }
    spot_text_add(page->html, "</a>");
}

static void add_unresolved(const SpotPage *page, const SpotMapLane *lane) {
    SPOT_AUTO_FREE SpotExtent *extents =
        spot_axis_place(page->map.scale, lane->unresolved, lane->unresolved_count);
    for (size_t i = 0; i < lane->unresolved_count; i++) {
        SpotRangeText range = spot_range_text(spot_map_ohms(&page->map, lane->unresolved[i]));
        spot_xml(page->html,
                 "<i class='unresolved' style='left:%.2f%%;width:%.2f%%' title='%s: a simulation "
                 "failed, so faults may be missing'></i>",
                 extents[i].left, extents[i].width, range.text);
    }
}

static size_t count_rangeless(const SpotPage *page, const SpotMapLane *lane) {
    size_t count = 0;
    for (size_t i = 0; i < lane->fault_count; i++) {
        SpotMapSpan span;
        count += !spot_map_span(&page->map, lane->faults[i], &span);
    }
    return count;
}

static void add_remark(const SpotPage *page, const SpotMapLane *lane, bool with_id) {
    size_t number = (size_t)(lane - page->map.lanes);
    size_t rangeless = count_rangeless(page, lane);
    if (lane->response && !spot_response_is_finished(lane->response)) {
        spot_xml(page->html, "<em class='unfinished'>unfinished: %zu of %zu experiments</em>",
                 lane->response->behaviour.count, lane->response->planned);
    } else if (rangeless > 0) {
        spot_xml(page->html, "<a class='rangeless' href='#band-%zu-x'", number);
        if (with_id) {
            spot_xml(page->html, " id='band-%zu-x'", number);
        }
        spot_xml(page->html, ">%zu without a range</a>", rangeless);
    } else if (lane->fault_count == 0 && lane->unresolved_count == 0) {
        spot_xml(page->html, "<em>no fault at any resistance</em>");
    }
}

void spot_page_lane_track(const SpotPage *page, const SpotMapLane *lane, bool with_ids) {
    SPOT_AUTO_FREE SpotMapSpan *spans = spot_alloc(lane->band_count, sizeof *spans);
    for (size_t i = 0; i < lane->band_count; i++) {
        spans[i] = lane->bands[i].span;
    }
    SPOT_AUTO_FREE SpotExtent *extents = spot_axis_place(page->map.scale, spans, lane->band_count);
    spot_text_add(page->html, "<div class='track'>");
    for (size_t i = 0; i < lane->band_count; i++) {
        add_band(page, lane, i, extents[i], with_ids);
    }
    add_unresolved(page, lane);
    add_remark(page, lane, with_ids);
    spot_page_whiskers(page, lane);
    spot_text_add(page->html, "</div>");
}

void spot_page_legend(const SpotPage *page) {
    bool present[SPOT_TIER_COUNT] = {false};
    for (size_t i = 0; i < page->catalog->fault_count; i++) {
        present[spot_fault_tier(&page->catalog->faults[i])] = true;
    }
    spot_text_add(page->html, "<ul class='legend'>");
    for (SpotTier tier = 0; tier < SPOT_TIER_COUNT; tier++) {
        if (present[tier]) {
            spot_xml(page->html, "<li><i class='t%d%s'></i><b>%s</b> %s</li>", (int)tier,
                     spot_tier_is_multi_port(tier) ? " only" : "", tier_names[tier],
                     spot_tier_meanings[tier]);
        }
    }
    if (spot_catalog_unresolved(page->catalog) > 0) {
        spot_text_add(page->html, "<li><i class='unresolved'></i>unresolved</li>");
    }
    spot_text_add(page->html, "</ul>\n");
}
