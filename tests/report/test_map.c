/* The fault map's bands and their places on the axis, against plain definitions. */
#include "base/random.h"
#include "report/html/axis.h"
#include "tests/support/harness.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static void add_fault(SpotCatalog *catalog, const char *defect, const char *fault_class,
                      double min_ohms, double max_ohms) {
    SpotFault fault = {.defect = spot_strdup(defect),
                       .corner = spot_strdup(""),
                       .model = spot_format("of %s", fault_class),
                       .fault_class = spot_strdup(fault_class),
                       .min_ohms = min_ohms,
                       .max_ohms = max_ohms};
    SPOT_PUSH(catalog->faults, catalog->fault_count, fault);
}

static const char *const classes[] = {"1PF1", "1PF3", "2PF1", "2PF2av", "4PF1"};

static SpotCatalog some_catalog(uint64_t seed) {
    SpotRandom random = {seed};
    SpotCatalog catalog = {.imported = true};
    for (size_t i = 0; i < 12; i++) {
        double low = pow(10, 6 * spot_random_unit(&random));
        double high = low * pow(10, pow(spot_random_unit(&random), 4));
        add_fault(&catalog, i % 2 ? "A" : "B", classes[spot_random_below(&random, 5)],
                  i == 0 ? 0 : low, i == 1 ? INFINITY : high);
    }
    return catalog;
}

/* The place of the simplest class that holds at the point, or SPOT_TIER_COUNT. */
static size_t plain_tier(const SpotMap *map, const char *defect, int point) {
    for (size_t tier = 0; tier < SPOT_COUNT(classes); tier++) {
        for (size_t i = 0; i < map->catalog->fault_count; i++) {
            const SpotFault *fault = &map->catalog->faults[i];
            if (strcmp(fault->defect, defect) == 0 &&
                strcmp(fault->fault_class, classes[tier]) == 0 &&
                spot_scale_point(map->scale, fault->min_ohms) <= point &&
                point <= spot_scale_point(map->scale, fault->max_ohms)) {
                return tier;
            }
        }
    }
    return SPOT_TIER_COUNT;
}

static void bands_show_the_simplest_fault(void) {
    for (uint64_t seed = 0; seed < 20; seed++) {
        SpotCatalog catalog = some_catalog(seed);
        SpotMap map = spot_map_new(&catalog, &(SpotFaultFilter){0});
        REQUIRE(map.lane_count == 2);
        size_t wrong = 0;
        for (const SpotMapLane *lane = map.lanes; lane < map.lanes + 2; lane++) {
            size_t at = 0;
            for (int point = 0; point <= map.scale.last; point++) {
                at += at < lane->band_count && lane->bands[at].span.last < point;
                bool inside = at < lane->band_count && lane->bands[at].span.first <= point;
                wrong += (inside ? lane->bands[at].tier : SPOT_TIER_COUNT) !=
                         plain_tier(&map, lane->defect, point);
            }
        }
        CU_ASSERT_EQUAL(wrong, 0);
        spot_map_free(&map);
        spot_catalog_free(&catalog);
    }
}

static void multi_port_ranges_leave_out_what_one_port_shows(void) {
    SpotCatalog catalog = {.imported = true};
    add_fault(&catalog, "A", "2PF1", 1234, 5000);
    add_fault(&catalog, "A", "3PF1", 777, 2000);
    add_fault(&catalog, "A", "1PF2", 3210, INFINITY);
    add_fault(&catalog, "A", "1PF1", NAN, NAN);
    SpotMap map = spot_map_new(&catalog, &(SpotFaultFilter){0});
    SpotText text = {0};
    spot_map_describe_multi_port(map.lanes, &text);
    CHECK_TEXT(spot_text_get(&text), "777 Ω to 3.21 kΩ");
    CU_ASSERT_EQUAL(map.lanes->band_count, 3);
    spot_text_free(&text);
    spot_map_free(&map);
    spot_catalog_free(&catalog);
}

static double centre_alone(SpotOhmScale scale, SpotMapSpan span) {
    SpotExtent *extent = spot_axis_place(scale, &span, 1);
    double centre = extent->left + extent->width / 2;
    free(extent);
    return centre;
}

static void narrow_bands_get_room_near_their_place(void) {
    const SpotOhmScale scale = {-1, 2642};
    const double slack = 1e-9;
    for (uint64_t seed = 0; seed < 200; seed++) {
        SpotRandom random = {seed};
        SpotMapSpan spans[8];
        size_t count = 0;
        int next = seed % 2 ? 0 : 2200;
        while (count < SPOT_COUNT(spans) && next <= scale.last) {
            int last = next + (int)(pow(spot_random_unit(&random), 6) * 600);
            spans[count++] = (SpotMapSpan){next, last < scale.last ? last : scale.last};
            next = last + 1 + (int)spot_random_below(&random, 2) * 9;
        }
        SpotExtent *extents = spot_axis_place(scale, spans, count);
        double edge = 0;
        for (size_t i = 0; i < count; i++) {
            CU_ASSERT(extents[i].left >= edge - slack);
            CU_ASSERT(extents[i].width >= SPOT_NARROWEST_PERCENT - slack);
            CU_ASSERT(
                fabs(extents[i].left + extents[i].width / 2 - centre_alone(scale, spans[i])) <=
                SPOT_NARROWEST_PERCENT * (double)count / 2);
            edge = extents[i].left + extents[i].width;
        }
        CU_ASSERT(edge <= 100 + slack);
        free(extents);
    }
}

TEST_MAIN(TEST(bands_show_the_simplest_fault),
          TEST(multi_port_ranges_leave_out_what_one_port_shows),
          TEST(narrow_bands_get_room_near_their_place))
