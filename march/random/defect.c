#include "march/random/defect.h"

#include "march/catalog/instance.h"

#include <string.h>

static bool allows(const void *context, const SpotAccess *accesses, size_t ports) {
    const SpotInstance *instance = context;
    SpotMemory memory = {.ports = ports};
    SpotBusCycle cycle = spot_member_cycle(&SPOT_SIMULATED_MEMBER, &memory, accesses);
    return spot_bus_cycle_is_legal(instance->machine.ports, &cycle);
}

static SpotArrayHooks hooks_for(const void *context, const SpotMemory *memory) {
    return spot_instance_hooks(context, memory);
}

/* A defect of lines that all run one way is cut into slices. Where it also has a cell, or a line
 * that crosses, the slices depend on each other; then the chain follows the bench's cells on the
 * lines, and forgets harm to the rest. */
static SpotRandomProxy proxy_of(const SpotInstance *instance, const SpotMemory *memory) {
    const SpotFootprint *footprint = instance->machine.footprint;
    bool has_word = spot_footprint_has_word_line(footprint);
    bool has_bit = footprint->bit_ports[0] || footprint->bit_ports[1];
    bool is_crossed = spot_ports_have_column_lines(instance->machine.ports);
    SpotRandomProxy proxy = {
        .hooks = spot_instance_hooks(instance, memory),
        .hooks_for = hooks_for,
        .notices = has_word || has_bit || is_crossed ? SPOT_NOTICES_LINES : SPOT_NOTICES_ROWS,
        .named_ports = UINT32_MAX,
        .allows = spot_ports_are_restricted(instance->machine.ports) ? allows : NULL};
    if (!footprint->cells && has_word != has_bit) {
        proxy.slicing = has_word ? SPOT_SLICE_COLUMNS : SPOT_SLICE_ROWS;
    }
    for (uint32_t cell = 0; cell < SPOT_BENCH_CELLS; cell++) {
        SpotPlace place = {(uint32_t)spot_cell_row(cell), (uint32_t)spot_cell_column(cell)};
        bool is_touched = spot_bit(footprint->cells, cell) || footprint->word_ports[place.row] ||
                          footprint->bit_ports[place.column];
        bool is_in_slice = (proxy.slicing != SPOT_SLICE_ROWS || place.row == 0) &&
                           (proxy.slicing != SPOT_SLICE_COLUMNS || place.column == 0);
        if (is_touched && is_in_slice) {
            spot_proxy_follow(&proxy, place);
        }
    }
    return proxy;
}

/* Whether two cycles run the same experiments on the proxy's columns. */
static bool look_alike(const SpotRandomProxy *proxy, const SpotMemory *memory, const SpotAccess *a,
                       const SpotAccess *b) {
    for (size_t column = 0; column < spot_lines_end(spot_proxy_lines(proxy, memory).columns);
         column++) {
        SpotView views[2];
        SpotViewStatus status =
            spot_instance_view(proxy->hooks.context, memory, &a, 1, column, &views[0]);
        if (status == SPOT_VIEW_OUTSIDE ||
            status != spot_instance_view(proxy->hooks.context, memory, &b, 1, column, &views[1]) ||
            memcmp(&views[0].experiment, &views[1].experiment, sizeof views->experiment) != 0) {
            return false;
        }
    }
    return true;
}

/* Outside the proxy's columns an access only opens its row, and most accesses play no part at all.
 */
static void simplify(const SpotRandomTest *test, const SpotRandomProxy *proxy, SpotVector *vector) {
    const SpotMemory *memory = &test->memory;
    SpotProxyLines own = spot_proxy_lines(proxy, memory);
    uint8_t next_row = (uint8_t)spot_lines_end(own.rows);
    uint8_t renamed[SPOT_MAX_FOLLOWED + SPOT_MARCH_PORTS] = {0};
    SpotPortAccesses drawn;
    SpotPortAccesses fewer;
    spot_vector_accesses(test, vector, drawn.of);
    spot_vector_accesses(test, vector, fewer.of);
    for (size_t port = 0; port < memory->ports; port++) {
        SpotVectorPort *use = &vector->ports[port];
        fewer.of[port] = (SpotAccess){0};
        if (!use->operation || (!spot_proxy_follows(proxy, drawn.of[port].word) &&
                                look_alike(proxy, memory, drawn.of, fewer.of))) {
            *use = (SpotVectorPort){0};
            continue;
        }
        fewer.of[port] = drawn.of[port];
        if (!spot_bit(own.columns, use->column)) {
            *use = (SpotVectorPort){1, use->row, (uint8_t)spot_lines_end(own.columns)};
        }
        if (!spot_bit(own.rows, use->row)) {
            renamed[use->row] = renamed[use->row] ? renamed[use->row] : next_row++;
            use->row = renamed[use->row];
        }
    }
}

/* The test treats twin ports alike, so only the cell's other side can differ, and only if the test
 * tells 0 from 1. */
SpotStatus spot_band_forecast(const SpotCatalog *catalog, const SpotDefectBand *band,
                              SpotVectors *vectors, SpotForecast *forecast, SpotError *error) {
    SpotInstance instance = spot_instance_of(catalog, band->response, band->first);
    instance.has_past = false; /* a chain over counts and times would have no end of states */
    const SpotRandomTest *test = &forecast->test;
    SpotRandomProxy proxy = proxy_of(&instance, &test->memory);
    if (!vectors->items) {
        SPOT_TRY(spot_vectors_list(test, &proxy, vectors, error));
        for (size_t i = 0; i < vectors->count; i++) {
            simplify(test, &proxy, &vectors->items[i]);
        }
        spot_vectors_merge(vectors);
    }
    proxy.vectors = vectors;
    SPOT_TRY(spot_forecast_add(forecast, proxy, sizeof instance, SPOT_LIES_APART, error));
    if (!spot_catalog_mirrors(catalog, catalog->defects[band->response->defect].name) ||
        (test->initial == SPOT_NONE && test->data_bias == 0.5)) {
        return SPOT_OK;
    }
    instance.member.inverted = true;
    return spot_forecast_add(forecast, proxy, sizeof instance, SPOT_LIES_APART, error);
}
