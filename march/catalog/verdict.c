#include "march/catalog/verdict.h"

#include "march/catalog/fast/progress.h"
#include "march/catalog/imported.h"

/* A band is left as soon as it escapes on one proxy. Once it is undecided, only an escape can lower
 * its verdict. `progress` is room for two. */
static void run_block(const SpotBandSimulator *simulator, const SpotBandBlock *block,
                      const SpotMarch *test, SpotBandProgress *progress, SpotVerdict *verdicts) {
    SpotBandMask below[SPOT_VERDICT_COUNT] = {0};
    SpotBandMask bands = spot_batch_mask(&block->batch);
    for (size_t number = 0; bands && number < block->proxy_count; number++) {
        SpotBandProxy proxy = spot_band_proxy(simulator, block->first_proxy + number);
        proxy.only_escapes = below[SPOT_POSSIBLE];
        spot_band_progress_start(progress, proxy, bands);
        for (size_t i = 0; i < test->element_count; i++) {
            spot_band_progress_step(&progress[i % 2], &test->elements[i], &progress[(i + 1) % 2]);
        }
        for (SpotVerdict level = SPOT_UNDECIDED; level <= SPOT_DETECTED; level++) {
            below[level] |= spot_band_progress_below(&progress[test->element_count % 2], level);
        }
        bands &= ~below[SPOT_UNDECIDED];
    }
    for (size_t i = 0; i < block->batch.count; i++) {
        verdicts[i] = SPOT_DETECTED;
        while (below[verdicts[i]] >> i & 1U) {
            verdicts[i]--;
        }
    }
}

void spot_band_verdicts(const SpotCatalog *catalog, const SpotDefectBand *bands, size_t count,
                        const SpotMarch *test, const SpotMemory *memory, const SpotWatcher *watcher,
                        SpotVerdict *verdicts) {
    if (memory->word_bits > SPOT_MAX_WORD_BITS) {
        SpotMemory narrow = *memory;
        SpotMarch head = spot_march_head(test, SPOT_CATALOG_SPAN_BITS, &narrow);
        spot_band_verdicts(catalog, bands, count, &head, &narrow, watcher, verdicts);
        return;
    }
    SpotBandSimulator *simulator =
        spot_band_simulator_new(catalog, bands, count, memory, spot_march_traits(test));
    SpotBandProgress progress[2] = {0};
    for (size_t i = 0; i < simulator->block_count; i++) {
        const SpotBandBlock *block = &simulator->blocks[i];
        spot_watcher_progress(watcher, "Simulating",
                              (double)block->first_proxy / (double)simulator->proxy_count);
        run_block(simulator, block, test, progress, verdicts + block->first_band);
    }
    spot_band_progress_free(&progress[0]);
    spot_band_progress_free(&progress[1]);
    spot_band_simulator_free(simulator);
    spot_watcher_progress(watcher, "Simulating", 1);
}

SpotVerdicts spot_verdicts_of_bands(const SpotCatalog *catalog, const SpotDefectBand *bands,
                                    const SpotVerdict *verdicts, size_t count) {
    SpotOhmScale scale = spot_ohm_scale_of(&catalog->params);
    SpotVerdicts ranges = {0};
    for (size_t first = 0, i = 0; i < count; i++) {
        if (i + 1 < count && bands[i + 1].response == bands[i].response &&
            bands[i + 1].first == bands[i].last + 1 && verdicts[i + 1] == verdicts[i]) {
            continue;
        }
        SpotRangeVerdict range = {catalog->defects[bands[i].response->defect].name,
                                  catalog->corners[bands[i].response->corner].name,
                                  spot_scale_ohms(scale, bands[first].first),
                                  spot_scale_ohms(scale, bands[i].last), verdicts[i]};
        SPOT_PUSH(ranges.items, ranges.count, range);
        first = i + 1;
    }
    return ranges;
}

SpotStatus spot_catalog_verdicts(const SpotCatalog *catalog, SpotVerdictScope scope,
                                 const SpotMarch *test, const SpotMemory *memory,
                                 SpotVerdicts *verdicts, SpotError *error) {
    *verdicts = (SpotVerdicts){0};
    SPOT_TRY(spot_catalog_check_test(catalog, test, memory, error));
    if (catalog->imported) {
        return spot_imported_verdicts(catalog, scope, test, memory, verdicts, error);
    }
    size_t count = 0;
    SPOT_AUTO_FREE SpotDefectBand *bands =
        spot_catalog_bands(catalog, scope.defects, scope.corners, &count);
    SPOT_AUTO_FREE SpotVerdict *by_band = spot_alloc(count, sizeof *by_band);
    spot_band_verdicts(catalog, bands, count, test, memory, NULL, by_band);
    *verdicts = spot_verdicts_of_bands(catalog, bands, by_band, count);
    return SPOT_OK;
}

size_t spot_verdicts_count(const SpotVerdicts *ranges, SpotVerdict verdict) {
    size_t count = 0;
    for (size_t i = 0; i < ranges->count; i++) {
        count += ranges->items[i].verdict == verdict;
    }
    return count;
}
