#include "march/catalog/fast/progress.h"

#include "march/catalog/start.h"

#include <stdlib.h>
#include <string.h>

/* Room for the cells of the next run, and twice as much after them to work in. */
static SpotBatchValue *next_cells(SpotBandProgress *progress) {
    size_t count = spot_band_proxy_cells(&progress->proxy);
    if (progress->run_count >= progress->run_capacity) {
        progress->run_capacity = 2 * progress->run_count + 1;
        progress->runs =
            spot_realloc(progress->runs, progress->run_capacity, sizeof *progress->runs);
    }
    if ((progress->run_count + 3) * count > progress->cell_capacity) {
        progress->cell_capacity = (2 * progress->run_count + 3) * count;
        progress->cells =
            spot_realloc(progress->cells, progress->cell_capacity, sizeof *progress->cells);
    }
    return progress->cells + progress->run_count * count;
}

static SpotBandMask blend(SpotBandMask old, SpotBandMask new, SpotBandMask bands) {
    return (old & ~bands) | (new &bands);
}

static bool has_same_past(const SpotBatchFlags *a, const SpotBatchFlags *b) {
    return memcmp(&a->past, &b->past, sizeof a->past) == 0;
}

/* Takes the run in next_cells. A band that is in that state already is dropped, and the others go
 * into older runs where those have room. */
static void add_run(SpotBandProgress *progress, SpotBatchFlags flags) {
    size_t count = spot_band_proxy_cells(&progress->proxy);
    const SpotBatchValue *cells = progress->cells + progress->run_count * count;
    for (size_t run = progress->run_count; flags.live && run-- > 0;) {
        SpotBatchFlags *old = &progress->runs[run];
        const SpotBatchValue *others = progress->cells + run * count;
        SpotBandMask same = flags.live & old->live & ~(flags.unresolved ^ old->unresolved);
        same = same && has_same_past(old, &flags) ? same : 0;
        for (size_t i = 0; same && i < count; i++) {
            same &= ~(cells[i].may[0] ^ others[i].may[0]) & ~(cells[i].may[1] ^ others[i].may[1]);
        }
        old->possible &= flags.possible | ~same;
        flags.live &= ~same;
    }
    for (size_t run = 0; flags.live && run < progress->run_count; run++) {
        SpotBatchFlags *old = &progress->runs[run];
        SpotBatchValue *others = progress->cells + run * count;
        SpotBandMask moved = has_same_past(old, &flags) ? flags.live & ~old->live : 0;
        for (size_t i = 0; moved && i < count; i++) {
            others[i].may[0] = blend(others[i].may[0], cells[i].may[0], moved);
            others[i].may[1] = blend(others[i].may[1], cells[i].may[1], moved);
        }
        *old = (SpotBatchFlags){old->live | moved, blend(old->possible, flags.possible, moved),
                                blend(old->unresolved, flags.unresolved, moved), old->past};
        flags.live &= ~moved;
    }
    if (flags.live) {
        progress->runs[progress->run_count++] = flags;
    }
}

static SpotBatchValue in_every_band(uint8_t value) {
    return (SpotBatchValue){
        {value == SPOT_ONE ? 0 : ~(SpotBandMask)0, value == SPOT_ZERO ? 0 : ~(SpotBandMask)0}};
}

void spot_band_progress_start(SpotBandProgress *progress, SpotBandProxy proxy, SpotBandMask bands) {
    const SpotFootprint *footprint = proxy.block->batch.machine.footprint;
    assert(!(bands & ~spot_batch_mask(&proxy.block->batch)));
    progress->proxy = proxy;
    progress->contents = SPOT_POWER_UP;
    progress->run_count = 0;
    SpotPowerUp starts[SPOT_MAX_POWER_UPS];
    for (size_t start = spot_power_ups_list(footprint, starts); start-- > 0;) {
        SpotBatchValue *cells = next_cells(progress);
        for (size_t i = 0; i < spot_band_proxy_cells(&proxy); i++) {
            cells[i] = in_every_band(starts[start].rest);
        }
        for (size_t cell = 0; cell < SPOT_BENCH_CELLS; cell++) {
            if (spot_bit(footprint->cells, cell)) {
                cells[proxy.rows->own[spot_cell_row(cell)] * proxy.columns->line_count +
                      proxy.columns->own[spot_cell_column(cell)]] =
                    in_every_band(starts[start].own[cell]);
            }
        }
        SpotBatchFlags flags = {.live = bands};
        if (proxy.block->has_levels) {
            uint8_t levels = spot_float_levels(starts[start].level);
            for (size_t i = 0; i < 4; i++) {
                cells[spot_band_proxy_levels(&proxy) + i / 2].may[i % 2] =
                    spot_bit(levels, i) ? ~(SpotBandMask)0 : 0;
            }
            spot_band_proxy_hold(&proxy, spot_past_of_delay(&proxy.block->batch.machine, 0), cells,
                                 &flags);
        }
        add_run(progress, flags);
    }
}

void spot_band_progress_free(SpotBandProgress *progress) {
    free(progress->runs);
    free(progress->cells);
}

SpotBandProgress spot_band_progress_copy(const SpotBandProgress *from) {
    SpotBandProgress to = *from;
    to.run_capacity = from->run_count;
    to.cell_capacity = from->run_count * spot_band_proxy_cells(&from->proxy);
    to.runs = spot_alloc(to.run_capacity, sizeof *to.runs);
    to.cells = spot_alloc(to.cell_capacity, sizeof *to.cells);
    memcpy(to.runs, from->runs, to.run_capacity * sizeof *to.runs);
    memcpy(to.cells, from->cells, to.cell_capacity * sizeof *to.cells);
    return to;
}

void spot_band_progress_step(const SpotBandProgress *from, const SpotMarchElement *element,
                             SpotBandProgress *to) {
    const SpotBandSimulator *simulator = from->proxy.simulator;
    size_t count = spot_band_proxy_cells(&from->proxy);
    assert(from != to);
    assert(element->background == SPOT_SOLID ||
           spot_bit(simulator->traits.backgrounds, element->background));
    to->proxy = from->proxy;
    to->contents = spot_contents_after(from->contents, element);
    to->run_count = 0;
    for (size_t run = 0; run < from->run_count; run++) {
        for (size_t direction = spot_element_directions(element); direction-- > 0;) {
            SpotBatchValue *cells = next_cells(to);
            SpotBatchFlags flags = from->runs[run];
            memcpy(cells, from->cells + run * count, count * sizeof *cells);
            spot_band_proxy_run(&from->proxy, &simulator->memory, element,
                                spot_element_descends(element, direction), from->contents, cells,
                                cells + count, &flags);
            add_run(to, flags);
        }
    }
}

SpotBandMask spot_band_progress_below(const SpotBandProgress *progress, SpotVerdict level) {
    SpotBandMask bands = 0;
    for (size_t i = 0; i < progress->run_count; i++) {
        SpotBatchFlags flags = progress->runs[i];
        const SpotBandMask below[SPOT_VERDICT_COUNT] = {
            [SPOT_UNDECIDED] = ~flags.possible & ~flags.unresolved,
            [SPOT_POSSIBLE] = ~flags.possible | flags.unresolved,
            [SPOT_DETECTED] = ~(SpotBandMask)0,
        };
        bands |= flags.live & below[level];
    }
    return bands;
}

static uint64_t mix(uint64_t hash, uint64_t value) {
    hash = (hash ^ value) * 0x9E3779B97F4A7C15U;
    hash = (hash ^ (hash >> 32U)) * 0xBF58476D1CE4E5B9U;
    return hash ^ (hash >> 29U);
}

/* A sum over the runs, because their order means nothing. */
uint64_t spot_band_progress_hash(const SpotBandProgress *progress) {
    size_t count = spot_band_proxy_cells(&progress->proxy);
    uint64_t sum = mix(mix(1, progress->contents.value), progress->contents.background);
    for (size_t i = 0; i < progress->run_count; i++) {
        SpotBatchFlags flags = progress->runs[i];
        uint64_t hash = mix(mix(1, progress->proxy.number), flags.live);
        hash = mix(mix(hash, flags.possible & flags.live), flags.unresolved & flags.live);
        uint64_t past[sizeof flags.past / sizeof(uint64_t)];
        memcpy(past, &flags.past, sizeof past);
        for (size_t k = 0; k < SPOT_COUNT(past); k++) {
            hash = past[k] ? mix(hash + k, past[k]) : hash;
        }
        for (size_t at = i * count; at < (i + 1) * count; at++) {
            const SpotBandMask *may = progress->cells[at].may;
            hash = mix(mix(hash, may[0] & flags.live), may[1] & flags.live);
        }
        sum += hash;
    }
    return sum;
}
