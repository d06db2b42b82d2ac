#include "march/catalog/fast/proxy.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

static const SpotAxes *axes_for(SpotBandSimulator *simulator, SpotAxisKind kind) {
    for (size_t i = 0; i < simulator->axes_count; i++) {
        if (memcmp(&simulator->axes[i].kind, &kind, sizeof kind) == 0) {
            return &simulator->axes[i];
        }
    }
    assert(simulator->axes_count < SPOT_AXIS_KINDS);
    SpotAxes *axes = &simulator->axes[simulator->axes_count++];
    *axes = spot_axes_find(kind, &simulator->memory, simulator->traits);
    return axes;
}

static void add_block(SpotBandSimulator *simulator, SpotBatch batch, size_t first_band) {
    const SpotFootprint *footprint = batch.machine.footprint;
    SpotNeeds needs =
        spot_machine_needs(&batch.machine, batch.bands[0].first, batch.bands[batch.count - 1].last);
    needs.latches = needs.latches && !simulator->memory.senses_randomly;
    SpotBandBlock block = {.batch = batch,
                           .needs = needs,
                           .pace = spot_pace_of(&batch.machine, &simulator->memory),
                           .has_levels = spot_machine_has_levels(&batch.machine),
                           .has_column_lines = spot_ports_have_column_lines(batch.machine.ports),
                           .first_band = first_band,
                           .rows = axes_for(simulator, spot_axis_kind(footprint, false, 0)),
                           .columns =
                               axes_for(simulator, spot_axis_kind(footprint, true, needs.count)),
                           .first_proxy = simulator->proxy_count};
    block.members = spot_members_list(batch.machine.ports, footprint, &block.member_count);
    block.proxy_count = block.member_count * block.rows->count * block.columns->count;
    simulator->proxy_count += block.proxy_count;
    SPOT_PUSH(simulator->blocks, simulator->block_count, block);
}

SpotBandSimulator *spot_band_simulator_new(const SpotCatalog *catalog, const SpotDefectBand *bands,
                                           size_t band_count, const SpotMemory *memory,
                                           SpotTraits traits) {
    assert(band_count == 0 || memory->ports == catalog->ports.count);
    SpotBandSimulator *simulator = spot_alloc(1, sizeof *simulator);
    simulator->memory = *memory;
    simulator->traits = traits;
    for (size_t first = 0; first < band_count;) {
        SpotBatch batch = spot_batch_of(catalog, bands + first, band_count - first);
        add_block(simulator, batch, first);
        first += batch.count;
    }
    return simulator;
}

void spot_band_simulator_free(SpotBandSimulator *simulator) {
    if (!simulator) {
        return;
    }
    for (size_t i = 0; i < simulator->block_count; i++) {
        spot_moves_free(&simulator->blocks[i].moves);
        free(simulator->blocks[i].members);
    }
    for (size_t i = 0; i < simulator->axes_count; i++) {
        spot_axes_free(&simulator->axes[i]);
    }
    free(simulator->blocks);
    free(simulator);
}

static int compare_proxy(const void *key, const void *item) {
    size_t proxy = *(const size_t *)key;
    const SpotBandBlock *block = item;
    return proxy < block->first_proxy ? -1 : proxy >= block->first_proxy + block->proxy_count;
}

/* Members change fastest, because they differ most and so show an escape soonest. */
SpotBandProxy spot_band_proxy(const SpotBandSimulator *simulator, size_t number) {
    assert(number < simulator->proxy_count);
    SpotBandBlock *block =
        bsearch(&number, simulator->blocks, simulator->block_count, sizeof *block, compare_proxy);
    size_t within = number - block->first_proxy;
    size_t place = within / block->member_count;
    return (SpotBandProxy){simulator,
                           number,
                           block,
                           &block->members[within % block->member_count],
                           &block->rows->items[place / block->columns->count],
                           &block->columns->items[place % block->columns->count],
                           NULL,
                           0};
}
