#include "report/map/map.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

SpotTier spot_fault_tier(const SpotFault *fault) {
    size_t ports = spot_fault_port_count(fault);
    const char *cells = strstr(fault->fault_class, "PF");
    bool one_cell = cells && cells[2] == '1';
    if (ports <= 1) {
        return one_cell ? SPOT_TIER_1PF1 : SPOT_TIER_1PF2;
    }
    if (ports == 2) {
        return one_cell ? SPOT_TIER_2PF1 : SPOT_TIER_2PF2;
    }
    return SPOT_TIER_3PF;
}

/* Whole decades around the resistances, within the limits of a sweep. */
static SpotOhmScale imported_scale(const SpotCatalog *catalog) {
    double low = INFINITY;
    double high = -INFINITY;
    for (size_t i = 0; i < 2 * catalog->fault_count; i++) {
        const SpotFault *fault = &catalog->faults[i / 2];
        double decades = log10(i % 2 ? fault->max_ohms : fault->min_ohms);
        if (isfinite(decades)) {
            low = fmin(low, ceil(decades) - 1);
            high = fmax(high, floor(decades) + 1);
        }
    }
    double least = spot_sim_param_info[SPOT_MIN_OHMS].min;
    double most = spot_sim_param_info[SPOT_MAX_OHMS].max;
    SpotSimParams params = {0};
    params.value[SPOT_MIN_OHMS] = low <= high ? fmin(fmax(pow(10, low), least), most / 10) : 1;
    params.value[SPOT_MAX_OHMS] =
        low <= high ? fmax(fmin(pow(10, high), most), least * 10) : most / 10;
    return spot_ohm_scale_of(&params);
}

bool spot_map_span(const SpotMap *map, const SpotFault *fault, SpotMapSpan *span) {
    if (!(fault->min_ohms <= fault->max_ohms)) {
        return false;
    }
    *span = (SpotMapSpan){spot_scale_point(map->scale, fault->min_ohms),
                          spot_scale_point(map->scale, fault->max_ohms)};
    return true;
}

/* An imported range ends at the file's own number, and not at the scale point nearest to it. */
static double edge_ohms(const SpotMap *map, const SpotMapLane *lane, int point, bool upper) {
    double ohms = spot_scale_ohms(map->scale, point);
    for (size_t i = 0; !lane->response && i < lane->fault_count; i++) {
        const SpotFault *fault = lane->faults[i];
        SpotMapSpan span;
        if (!spot_map_span(map, fault, &span)) {
            continue;
        }
        if ((upper ? span.last : span.first) == point) {
            return upper ? fault->max_ohms : fault->min_ohms;
        }
        if ((upper ? span.first - 1 : span.last + 1) == point) {
            ohms = upper ? fault->min_ohms : fault->max_ohms;
        }
    }
    return ohms;
}

/* The last point of the run of equal values that begins at `first`. */
static int run_end(const SpotMap *map, const uint8_t *values, int first) {
    int last = first;
    while (last < map->scale.last && values[last + 1] == values[first]) {
        last++;
    }
    return last;
}

static void find_bands(const SpotMap *map, SpotMapLane *lane) {
    uint8_t tiers[SPOT_MAX_POINTS];
    memset(tiers, SPOT_TIER_COUNT, sizeof tiers);
    for (size_t i = 0; i < lane->fault_count; i++) {
        uint8_t tier = (uint8_t)spot_fault_tier(lane->faults[i]);
        SpotMapSpan span = {0, -1};
        spot_map_span(map, lane->faults[i], &span);
        for (int point = span.first; point <= span.last; point++) {
            tiers[point] = tier < tiers[point] ? tier : tiers[point];
        }
    }
    for (int first = 0, last = 0; first <= map->scale.last; first = last + 1) {
        last = run_end(map, tiers, first);
        if (tiers[first] != SPOT_TIER_COUNT) {
            SpotOhmRange ohms = {edge_ohms(map, lane, first, false),
                                 edge_ohms(map, lane, last, true)};
            SPOT_PUSH(lane->bands, lane->band_count,
                      (SpotMapBand){{first, last}, ohms, (SpotTier)tiers[first]});
        }
    }
}

static void find_unresolved(const SpotMap *map, SpotMapLane *lane) {
    uint8_t failed[SPOT_MAX_POINTS] = {0};
    const SpotBehaviour *behaviour = &lane->response->behaviour;
    for (size_t i = 0; i < behaviour->count; i++) {
        for (size_t j = 0; j < behaviour->results[i].band_count; j++) {
            const SpotBand *band = &behaviour->results[i].bands[j];
            for (int point = band->first; band->outcome.unresolved && point <= band->last;
                 point++) {
                failed[point] = 1;
            }
        }
    }
    for (int first = 0, last = 0; first <= map->scale.last; first = last + 1) {
        last = run_end(map, failed, first);
        if (failed[first]) {
            SPOT_PUSH(lane->unresolved, lane->unresolved_count, (SpotMapSpan){first, last});
        }
    }
}

/* The lane of that defect and corner, new if need be; NULL if the filter leaves it out. */
static SpotMapLane *lane_for(SpotMap *map, const SpotFaultFilter *filter, SpotNames *keys,
                             const char *defect, const char *corner) {
    if (!spot_defect_is_listed(filter->defects, defect) ||
        !spot_name_is_listed(filter->corners, corner)) {
        return NULL;
    }
    SPOT_AUTO_FREE char *key = spot_format("%zu %s%s", strlen(defect), defect, corner);
    size_t index = spot_names_add(keys, key);
    if (index == map->lane_count) {
        SPOT_PUSH(map->lanes, map->lane_count, (SpotMapLane){.defect = defect, .corner = corner});
    }
    return &map->lanes[index];
}

/* An imported file may give its rows in any order. */
static int compare_lanes(const void *left_lane, const void *right_lane, void *defects) {
    const SpotMapLane *left = left_lane;
    const SpotMapLane *right = right_lane;
    size_t one = spot_names_add(defects, left->defect);
    size_t other = spot_names_add(defects, right->defect);
    return SPOT_FIRST_ORDER(SPOT_ORDER(one, other), SPOT_ORDER(left->faults[0], right->faults[0]));
}

SpotMap spot_map_new(const SpotCatalog *catalog, const SpotFaultFilter *filter) {
    SpotMap map = {
        catalog, catalog->imported ? imported_scale(catalog) : spot_ohm_scale_of(&catalog->params),
        NULL, 0};
    SPOT_AUTO(spot_names_free) SpotNames keys = {0};
    for (size_t i = 0; i < catalog->response_count; i++) {
        const SpotResponse *response = &catalog->responses[i];
        SpotMapLane *lane = lane_for(&map, filter, &keys, catalog->defects[response->defect].name,
                                     catalog->corners[response->corner].name);
        if (lane && !lane->response) {
            lane->response = response;
            find_unresolved(&map, lane);
        }
    }
    for (size_t i = 0; i < catalog->fault_count; i++) {
        const SpotFault *fault = &catalog->faults[i];
        SpotMapLane *lane = lane_for(&map, filter, &keys, fault->defect, fault->corner);
        if (lane) {
            SPOT_PUSH(lane->faults, lane->fault_count, fault);
        }
    }
    for (size_t i = 0; i < map.lane_count; i++) {
        find_bands(&map, &map.lanes[i]);
    }
    if (catalog->response_count == 0 && map.lane_count > 0) {
        SPOT_AUTO(spot_names_free) SpotNames defects = spot_catalog_defect_names(catalog);
        qsort_r(map.lanes, map.lane_count, sizeof *map.lanes, compare_lanes, &defects);
    }
    return map;
}

void spot_map_free(SpotMap *map) {
    for (size_t i = 0; i < map->lane_count; i++) {
        free(map->lanes[i].faults);
        free(map->lanes[i].bands);
        free(map->lanes[i].unresolved);
    }
    free(map->lanes);
    *map = (SpotMap){0};
}
