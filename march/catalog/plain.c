#include "march/catalog/plain.h"

#include "march/catalog/start.h"
#include "march/memory/run.h"

SpotVerdict spot_instance_verdict(const SpotInstance *instance, const SpotMarch *test,
                                  const SpotMemory *memory) {
    const SpotFootprint *footprint = instance->machine.footprint;
    SPOT_AUTO(spot_array_free)
    SpotArray array = spot_array_new(memory, spot_instance_hooks(instance, memory));
    SpotPowerUp starts[SPOT_MAX_POWER_UPS];
    SpotView own = {.location = instance->location};
    SpotVerdict worst = SPOT_DETECTED;
    for (size_t i = spot_power_ups_list(footprint, starts); i-- > 0;) {
        spot_array_fill(&array, (SpotValue)starts[i].rest);
        for (size_t cell = 0; cell < SPOT_BENCH_CELLS; cell++) {
            if (spot_bit(footprint->cells, cell)) {
                spot_array_set(&array, spot_view_place(&own, cell), (SpotValue)starts[i].own[cell]);
            }
        }
        if (starts[i].level != SPOT_FLOAT_NONE) {
            spot_instance_float(&array, (SpotFloat)starts[i].level);
            array.delay_seconds = 0;
            spot_array_rest(&array, true);
        }
        worst = spot_verdict_worst(worst, spot_array_run_test(&array, test));
    }
    return worst;
}

SpotVerdict spot_band_plain_verdict(const SpotCatalog *catalog, const SpotDefectBand *band,
                                    const SpotMarch *test, const SpotMemory *memory) {
    SpotInstance instance = spot_instance_of(catalog, band->response, band->first);
    const SpotFootprint *footprint = instance.machine.footprint;
    size_t member_count = 0;
    size_t location_count = 0;
    SPOT_AUTO_FREE SpotMember *members =
        spot_members_list(&catalog->ports, footprint, &member_count);
    SPOT_AUTO_FREE SpotLocation *locations =
        spot_locations_list(footprint, memory, &location_count);
    SpotVerdict worst = SPOT_DETECTED;
    for (size_t i = 0; i < member_count * location_count && worst != SPOT_ESCAPED; i++) {
        instance.member = members[i % member_count];
        instance.location = locations[i / member_count];
        worst = spot_verdict_worst(worst, spot_instance_verdict(&instance, test, memory));
    }
    return worst;
}
