/* The fault map in words. */
#include "report/catalog/sentence.h"
#include "report/map/map.h"

#include <stdlib.h>

const char *const spot_tier_meanings[SPOT_TIER_COUNT] = {
    "one port, one cell",       "one port, several cells", "two ports, one cell",
    "two ports, several cells", "three or more ports",
};

typedef struct {
    const SpotFault *fault;
    int width;
} Overlap;

static int compare_overlaps(const void *left_overlap, const void *right_overlap) {
    const Overlap *left = left_overlap;
    const Overlap *right = right_overlap;
    return left->width != right->width ? right->width - left->width
                                       : SPOT_ORDER(left->fault, right->fault);
}

/* The faults of the band's tier in it, the widest first. The caller frees the list. */
static Overlap *list_overlaps(const SpotMap *map, const SpotMapLane *lane, const SpotMapBand *band,
                              size_t *count) {
    Overlap *overlaps = spot_alloc(lane->fault_count, sizeof *overlaps);
    *count = 0;
    for (size_t i = 0; i < lane->fault_count; i++) {
        SpotMapSpan span;
        if (spot_fault_tier(lane->faults[i]) != band->tier ||
            !spot_map_span(map, lane->faults[i], &span)) {
            continue;
        }
        int first = span.first > band->span.first ? span.first : band->span.first;
        int last = span.last < band->span.last ? span.last : band->span.last;
        if (first <= last) {
            overlaps[(*count)++] = (Overlap){lane->faults[i], last - first};
        }
    }
    qsort(overlaps, *count, sizeof *overlaps, compare_overlaps);
    return overlaps;
}

typedef enum { CLASSES, MODELS, PLAIN_MODELS } Naming;

static SpotNames band_names(const SpotMap *map, const SpotMapLane *lane, const SpotMapBand *band,
                            Naming naming) {
    size_t count = 0;
    SPOT_AUTO_FREE Overlap *overlaps = list_overlaps(map, lane, band, &count);
    SpotNames names = {0};
    bool only_essential = false;
    for (size_t i = 0; naming == PLAIN_MODELS && i < count; i++) {
        only_essential |= overlaps[i].fault->standing == SPOT_ESSENTIAL;
    }
    for (size_t i = 0; i < count; i++) {
        const SpotFault *fault = overlaps[i].fault;
        const char *const texts[] = {fault->fault_class, fault->model,
                                     spot_fault_plain_model(fault)};
        if (!only_essential || fault->standing == SPOT_ESSENTIAL) {
            spot_names_add(&names, texts[naming]);
        }
    }
    return names;
}

SpotNames spot_map_band_models(const SpotMap *map, const SpotMapLane *lane,
                               const SpotMapBand *band) {
    return band_names(map, lane, band, PLAIN_MODELS);
}

void spot_map_describe_multi_port(const SpotMapLane *lane, SpotText *text) {
    for (size_t i = 0; i < lane->band_count; i++) {
        if (!spot_tier_is_multi_port(lane->bands[i].tier)) {
            continue;
        }
        SpotOhmRange ohms = lane->bands[i].ohms;
        while (i + 1 < lane->band_count && spot_tier_is_multi_port(lane->bands[i + 1].tier) &&
               lane->bands[i + 1].span.first == lane->bands[i].span.last + 1) {
            ohms.max_ohms = lane->bands[++i].ohms.max_ohms;
        }
        spot_text_join(text, ", ", spot_range_text(ohms).text);
    }
}

static void add_band(SpotTable *table, const SpotMap *map, const SpotMapLane *lane,
                     const SpotMapBand *band, bool is_data) {
    SpotNames classes = band_names(map, lane, band, CLASSES);
    SpotNames models = band_names(map, lane, band, is_data ? MODELS : PLAIN_MODELS);
    SPOT_TABLE_PUT(table, lane->defect, lane->corner, spot_range_text(band->ohms).text);
    spot_table_add_names(table, &classes, " ");
    spot_table_add_names(table, &models, " ");
}

SpotTable spot_map_table(const SpotCatalog *catalog, const SpotFaultFilter *filter,
                         SpotFormat format) {
    bool is_data = format == SPOT_FORMAT_CSV;
    SpotTable table =
        spot_table_new(is_data ? "defect,corner,resistance,class,models,r_min_ohm,r_max_ohm"
                               : "defect,corner,resistance,class,models");
    SPOT_AUTO(spot_map_free) SpotMap map = spot_map_new(catalog, filter);
    for (size_t i = 0; i < map.lane_count; i++) {
        for (size_t j = 0; j < map.lanes[i].band_count; j++) {
            const SpotMapBand *band = &map.lanes[i].bands[j];
            add_band(&table, &map, &map.lanes[i], band, is_data);
            if (is_data) {
                spot_table_add_range(&table, band->ohms, true);
            }
        }
    }
    return table;
}
