/* The fault map: for each defect and corner, the simplest kind of fault at every resistance. */
#ifndef SPOT_REPORT_MAP_H
#define SPOT_REPORT_MAP_H

#include "report/catalog/selection.h"

/* Fault classes as the map tells them apart, from the simplest to the hardest to test for. */
typedef enum {
    SPOT_TIER_1PF1,
    SPOT_TIER_1PF2, /* and more cells */
    SPOT_TIER_2PF1,
    SPOT_TIER_2PF2, /* and more cells */
    SPOT_TIER_3PF,  /* and more ports */
    SPOT_TIER_COUNT
} SpotTier;

extern const char *const spot_tier_meanings[SPOT_TIER_COUNT];

SpotTier spot_fault_tier(const SpotFault *fault);

static inline bool spot_tier_is_multi_port(SpotTier tier) {
    return tier >= SPOT_TIER_2PF1;
}

/* Scale points, inclusive. */
typedef struct {
    int first;
    int last;
} SpotMapSpan;

/* A range over which the simplest fault stays in one tier. So in a band of a multi-port tier, no
 * single port shows the defect. */
typedef struct {
    SpotMapSpan span;
    SpotOhmRange ohms;
    SpotTier tier;
} SpotMapBand;

/* One defect at one corner. */
typedef struct {
    const char *defect;
    const char *corner;
    const SpotResponse *response; /* NULL in an imported catalog */
    const SpotFault **faults;
    size_t fault_count;
    SpotMapBand *bands; /* in order */
    size_t band_count;
    SpotMapSpan *unresolved; /* where a simulation failed, in order */
    size_t unresolved_count;
} SpotMapLane;

/* It points into the catalog. An imported catalog gets a scale that spans its resistances. */
typedef struct {
    const SpotCatalog *catalog;
    SpotOhmScale scale;
    SpotMapLane *lanes; /* those of a defect are together */
    size_t lane_count;
} SpotMap;

/* Of all the faults of the filter's defects and corners; its other fields play no part. */
SpotMap spot_map_new(const SpotCatalog *catalog, const SpotFaultFilter *filter);
void spot_map_free(SpotMap *map);

static inline SpotOhmRange spot_map_ohms(const SpotMap *map, SpotMapSpan span) {
    return (SpotOhmRange){spot_scale_ohms(map->scale, span.first),
                          spot_scale_ohms(map->scale, span.last)};
}

/* False if an end of the fault's range is unknown, so that it is in no band. */
bool spot_map_span(const SpotMap *map, const SpotFault *fault, SpotMapSpan *span);

/* The models of the essential faults of the band's tier in it, the widest first. */
SpotNames spot_map_band_models(const SpotMap *map, const SpotMapLane *lane,
                               const SpotMapBand *band);

/* "7.43 kΩ to 14.7 kΩ, …" for the lane's multi-port bands, neighbours joined; or nothing. */
void spot_map_describe_multi_port(const SpotMapLane *lane, SpotText *text);

/* A row for each band. As data it also has the ends as numbers. */
SpotTable spot_map_table(const SpotCatalog *catalog, const SpotFaultFilter *filter,
                         SpotFormat format);

#endif
