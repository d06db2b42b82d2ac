#include "march/random/defect.h"

#include "march/catalog/instance.h"

static bool allows(const void *context, const SpotAccess *accesses, size_t ports) {
    const SpotInstance *instance = context;
    SpotBusCycle cycle = {0};
    for (size_t k = 0; k < ports; k++) {
        if (accesses[k].kind != SPOT_OP_IDLE) {
            SpotPortOp op = accesses[k].kind == SPOT_OP_READ ? SPOT_PORT_READS : SPOT_PORT_WRITES_0;
            cycle.port[k] = (SpotPortUse){op, accesses[k].word.row, accesses[k].word.column};
        }
    }
    return spot_bus_cycle_is_legal(&instance->catalog->ports, &cycle);
}

static SpotArrayHooks hooks_for(const void *context, const SpotMemory *memory) {
    return spot_instance_hooks(context, memory);
}

/* A defect of lines that all run one way is cut into slices. Where it also has a cell, or a line
 * that crosses, the slices depend on each other; then the chain follows the bench's cells on the
 * lines, and forgets harm to the rest. */
static SpotRandomSite site_of(const SpotInstance *instance, const SpotMemory *memory) {
    const SpotFootprint *footprint = spot_study_footprint(instance->catalog, instance->study);
    bool has_word = spot_footprint_has_word_line(footprint);
    bool has_bit = footprint->bit_ports[0] || footprint->bit_ports[1];
    SpotRandomSite site = {.hooks = spot_instance_hooks(instance, memory),
                           .hooks_for = hooks_for,
                           .notices = has_word || has_bit ? SPOT_NOTICES_LINES : SPOT_NOTICES_ROWS,
                           .named_ports = UINT32_MAX,
                           .allows = instance->catalog->ports.excluded_count ? allows : NULL};
    if (!footprint->cells && has_word != has_bit) {
        site.slicing = has_word ? SPOT_SLICE_COLUMNS : SPOT_SLICE_ROWS;
    }
    for (uint32_t cell = 0; cell < SPOT_BENCH_CELLS; cell++) {
        SpotPlace place = {cell % 2, cell / 2};
        bool is_touched = spot_bit(footprint->cells, cell) || footprint->word_ports[place.row] ||
                          footprint->bit_ports[place.column];
        bool is_in_slice = (site.slicing != SPOT_SLICE_ROWS || place.row == 0) &&
                           (site.slicing != SPOT_SLICE_COLUMNS || place.column == 0);
        if (is_touched && is_in_slice) {
            spot_site_follow(&site, place);
        }
    }
    return site;
}

/* The test treats twin ports alike, so only the cell's other side can differ, and only if the test
 * tells 0 from 1. */
SpotStatus spot_band_forecast(const SpotCatalog *catalog, const SpotDefectBand *band,
                              SpotForecast *forecast, SpotError *error) {
    const SpotRandomTest *test = &forecast->test;
    bool has_image =
        catalog->ports.mirrored && (test->initial != SPOT_NONE || test->data_bias != 0.5);
    for (int side = 0; side <= has_image; side++) {
        SpotInstance instance = {catalog,          band->study, band->first, SPOT_SIMULATED_MEMBER,
                                 {{0, 1}, {0, 1}}, NULL};
        instance.member.inverted = side == 1;
        if (spot_forecast_add(forecast, site_of(&instance, &test->memory), sizeof instance,
                              SPOT_LIES_APART, error) != SPOT_OK) {
            return SPOT_REFUSE(error, "%s: %s", catalog->defects[band->study->defect].name,
                               error->message);
        }
    }
    return SPOT_OK;
}
