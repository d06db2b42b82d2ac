/* The proxies of some bands, and a whole test on them. */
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
    SpotAxes *axes = &simulator->axes[simulator->axes_count++];
    *axes = spot_axes_find(kind, &simulator->memory, simulator->traits);
    return axes;
}

static void add_block(SpotBandSimulator *simulator, const SpotCatalog *catalog,
                      const SpotDefectBand *bands, size_t count) {
    const SpotFootprint *footprint = spot_study_footprint(catalog, bands->study);
    SpotBandBlock block = {.moves = {.catalog = catalog, .bands = bands, .band_count = count},
                           .rows = axes_for(simulator, spot_axis_kind(footprint, false)),
                           .columns = axes_for(simulator, spot_axis_kind(footprint, true)),
                           .first_proxy = simulator->proxy_count};
    block.members = spot_members_list(&catalog->ports, footprint, &block.member_count);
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
    simulator->bands = spot_alloc(band_count, sizeof *bands);
    simulator->band_count = band_count;
    for (size_t first = 0, i = 0; i < band_count; i++) {
        simulator->bands[i] = bands[i];
        if (i + 1 == band_count || bands[i + 1].study != bands[i].study ||
            i + 1 - first == SPOT_BATCH_BANDS) {
            add_block(simulator, catalog, simulator->bands + first, i + 1 - first);
            first = i + 1;
        }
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
    free(simulator->bands);
    free(simulator);
}

size_t spot_band_simulator_proxies(const SpotBandSimulator *simulator) {
    return simulator->proxy_count;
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
    return (SpotBandProxy){block, &block->members[within % block->member_count],
                           &block->rows->items[place / block->columns->count],
                           &block->columns->items[place % block->columns->count]};
}

size_t spot_band_simulator_proxy_bands(const SpotBandSimulator *simulator, size_t proxy,
                                       size_t *count) {
    const SpotMoves *moves = &spot_band_proxy(simulator, proxy).block->moves;
    *count = moves->band_count;
    return (size_t)(moves->bands - simulator->bands);
}

static void run_block(const SpotBandBlock *block, const SpotMarch *test, SpotBandProgress *progress,
                      SpotVerdict *verdicts, size_t *worst_proxies) {
    size_t count = block->moves.band_count;
    for (size_t i = 0; i < count; i++) {
        verdicts[i] = SPOT_DETECTED;
        worst_proxies[i] = block->first_proxy;
    }
    SpotBandMask bands = spot_moves_bands(&block->moves);
    for (size_t proxy = block->first_proxy;
         bands && proxy < block->first_proxy + block->proxy_count; proxy++) {
        spot_band_progress_restart(progress, proxy, bands);
        spot_band_progress_run(progress, test->elements, test->element_count);
        for (SpotVerdict level = SPOT_DETECTED; level > SPOT_ESCAPED; level--) {
            SpotBandMask below = spot_band_progress_bands(progress, level);
            for (size_t i = 0; below && i < count; i++) {
                if ((below >> i & 1U) && verdicts[i] >= level) {
                    verdicts[i] = level - 1;
                    worst_proxies[i] = proxy;
                }
            }
        }
        bands &= ~spot_band_progress_bands(progress, SPOT_UNDECIDED);
    }
}

void spot_band_simulator_run(SpotBandSimulator *simulator, const SpotMarch *test,
                             SpotVerdict *verdicts, size_t *worst_proxies) {
    size_t unwanted[SPOT_BATCH_BANDS] = {0};
    SpotBandProgress *progress = spot_band_progress_new(simulator, unwanted, 0);
    for (size_t i = 0; i < simulator->block_count; i++) {
        const SpotBandBlock *block = &simulator->blocks[i];
        size_t first = (size_t)(block->moves.bands - simulator->bands);
        run_block(block, test, progress, verdicts + first,
                  worst_proxies ? worst_proxies + first : unwanted);
    }
    spot_band_progress_free(progress);
}
