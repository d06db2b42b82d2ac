/* The runs that a test has not detected yet, and moving them through an element. */
#include "march/catalog/fast/proxy.h"
#include "march/catalog/start.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

/* One state of a proxy in each live band. A proxy has several while initial contents or directions
 * still matter. */
typedef struct {
    size_t proxy;
    size_t cells; /* where they begin */
    SpotBatchFlags flags;
} BatchRun;

struct SpotBandProgress {
    SpotBandSimulator *simulator;
    SpotContents contents;
    BatchRun *runs; /* those of a proxy are together */
    size_t run_count, run_capacity;
    SpotBatchValue *cells;
    size_t cell_count, cell_capacity;
};

static void reserve(SpotBandProgress *progress, size_t runs, size_t cells) {
    if (runs >= progress->run_capacity) {
        progress->run_capacity = 2 * runs + 1;
        progress->runs = spot_realloc(progress->runs, progress->run_capacity, sizeof(BatchRun));
    }
    if (cells >= progress->cell_capacity) {
        progress->cell_capacity = 2 * cells + 1;
        progress->cells =
            spot_realloc(progress->cells, progress->cell_capacity, sizeof(SpotBatchValue));
    }
}

/* Room for the cells of the next run, and twice as much after them to work in. */
static SpotBatchValue *next_cells(SpotBandProgress *progress, size_t count) {
    reserve(progress, progress->run_count + 1, progress->cell_count + 3 * count);
    return progress->cells + progress->cell_count;
}

static SpotBandMask blend(SpotBandMask old, SpotBandMask new, SpotBandMask bands) {
    return (old & ~bands) | (new &bands);
}

/* Takes the run in next_cells. A band that the proxy has in that state already is dropped, and the
 * others go into older runs where those have room. */
static void add_run(SpotBandProgress *progress, size_t proxy, size_t count, SpotBatchFlags flags) {
    const SpotBatchValue *cells = progress->cells + progress->cell_count;
    BatchRun *end = progress->runs + progress->run_count;
    BatchRun *first = end;
    while (flags.live && first > progress->runs && first[-1].proxy == proxy) {
        BatchRun *old = --first;
        const SpotBatchValue *others = progress->cells + old->cells;
        SpotBandMask same =
            flags.live & old->flags.live & ~(flags.unresolved ^ old->flags.unresolved);
        for (size_t i = 0; same && i < count; i++) {
            same &= ~(cells[i].may[0] ^ others[i].may[0]) & ~(cells[i].may[1] ^ others[i].may[1]);
        }
        old->flags.possible &= flags.possible | ~same;
        flags.live &= ~same;
    }
    for (BatchRun *old = first; old < end; old++) {
        SpotBandMask moved = flags.live & ~old->flags.live;
        SpotBatchValue *others = progress->cells + old->cells;
        for (size_t i = 0; moved && i < count; i++) {
            others[i].may[0] = blend(others[i].may[0], cells[i].may[0], moved);
            others[i].may[1] = blend(others[i].may[1], cells[i].may[1], moved);
        }
        old->flags = (SpotBatchFlags){old->flags.live | moved,
                                      blend(old->flags.possible, flags.possible, moved),
                                      blend(old->flags.unresolved, flags.unresolved, moved)};
        flags.live &= ~moved;
    }
    if (flags.live) {
        progress->runs[progress->run_count++] = (BatchRun){proxy, progress->cell_count, flags};
        progress->cell_count += count;
    }
}

static SpotBatchValue in_every_band(uint8_t value) {
    return (SpotBatchValue){
        {value == SPOT_ONE ? 0 : ~(SpotBandMask)0, value == SPOT_ZERO ? 0 : ~(SpotBandMask)0}};
}

static void power_up(SpotBandProgress *progress, size_t number, SpotBandMask bands) {
    SpotBandProxy proxy = spot_band_proxy(progress->simulator, number);
    const SpotMoves *moves = &proxy.block->moves;
    const SpotFootprint *footprint = spot_study_footprint(moves->catalog, moves->bands->study);
    size_t count = spot_band_proxy_cells(&proxy);
    SpotPowerUp starts[SPOT_MAX_POWER_UPS];
    bands &= spot_moves_bands(moves);
    for (size_t start = spot_power_ups_list(footprint, starts); start-- > 0;) {
        SpotBatchValue *cells = next_cells(progress, count);
        for (size_t i = 0; i < count; i++) {
            cells[i] = in_every_band(starts[start].rest);
        }
        for (size_t cell = 0; cell < SPOT_BENCH_CELLS; cell++) {
            if (spot_bit(footprint->cells, cell)) {
                cells[proxy.rows->own[spot_cell_row(cell)] * proxy.columns->line_count +
                      proxy.columns->own[spot_cell_column(cell)]] =
                    in_every_band(starts[start].own[cell]);
            }
        }
        add_run(progress, number, count, (SpotBatchFlags){.live = bands});
    }
}

SpotBandProgress *spot_band_progress_new(SpotBandSimulator *simulator, const size_t *proxies,
                                         size_t count) {
    SpotBandProgress *progress = spot_alloc(1, sizeof *progress);
    progress->simulator = simulator;
    progress->contents = SPOT_POWER_UP;
    reserve(progress, 0, 0);
    for (size_t i = 0; i < (proxies ? count : simulator->proxy_count); i++) {
        power_up(progress, proxies ? proxies[i] : i, ~(SpotBandMask)0);
    }
    return progress;
}

void spot_band_progress_restart(SpotBandProgress *progress, size_t proxy, SpotBandMask bands) {
    progress->contents = SPOT_POWER_UP;
    progress->run_count = 0;
    progress->cell_count = 0;
    power_up(progress, proxy, bands);
}

void spot_band_progress_free(SpotBandProgress *progress) {
    if (progress) {
        free(progress->runs);
        free(progress->cells);
        free(progress);
    }
}

void spot_band_progress_copy(const SpotBandProgress *from, SpotBandProgress *to) {
    assert(from != to && from->simulator == to->simulator);
    reserve(to, from->run_count, from->cell_count);
    memcpy(to->runs, from->runs, from->run_count * sizeof(BatchRun));
    memcpy(to->cells, from->cells, from->cell_count * sizeof(SpotBatchValue));
    to->run_count = from->run_count;
    to->cell_count = from->cell_count;
    to->contents = from->contents;
}

void spot_band_progress_step(const SpotBandProgress *from, const SpotMarchElement *element,
                             SpotBandProgress *to) {
    const SpotBandSimulator *simulator = from->simulator;
    assert(from != to && simulator == to->simulator);
    assert(element->background == SPOT_SOLID ||
           ((simulator->traits.backgrounds >> element->background) & 1U));
    to->run_count = 0;
    to->cell_count = 0;
    to->contents = spot_contents_after(from->contents, element);
    for (const BatchRun *run = from->runs; run < from->runs + from->run_count; run++) {
        SpotBandProxy proxy = spot_band_proxy(simulator, run->proxy);
        size_t count = spot_band_proxy_cells(&proxy);
        for (int turn = element->order == SPOT_ORDER_ANY ? 2 : 1; turn > 0; turn--) {
            SpotBatchValue *cells = next_cells(to, count);
            SpotBatchFlags flags = run->flags;
            memcpy(cells, from->cells + run->cells, count * sizeof *cells);
            spot_band_proxy_run(&proxy, &simulator->memory, element,
                                turn == 2 || element->order == SPOT_ORDER_DOWN, from->contents,
                                cells, cells + count, &flags);
            add_run(to, run->proxy, count, flags);
        }
    }
}

void spot_band_progress_run(SpotBandProgress *progress, const SpotMarchElement *elements,
                            size_t count) {
    SpotBandProgress spare = {.simulator = progress->simulator};
    reserve(&spare, 0, 0);
    for (size_t i = 0; i < count; i++) {
        spot_band_progress_step(progress, &elements[i], &spare);
        SpotBandProgress old = *progress;
        *progress = spare;
        spare = old;
    }
    free(spare.runs);
    free(spare.cells);
}

SpotContents spot_band_progress_contents(const SpotBandProgress *progress) {
    return progress->contents;
}

static SpotBandMask bands_below(SpotBatchFlags flags, SpotVerdict level) {
    const SpotBandMask below[SPOT_VERDICT_COUNT] = {
        [SPOT_UNDECIDED] = ~flags.possible & ~flags.unresolved,
        [SPOT_POSSIBLE] = ~flags.possible | flags.unresolved,
        [SPOT_DETECTED] = ~(SpotBandMask)0,
    };
    return flags.live & below[level];
}

SpotBandMask spot_band_progress_bands(const SpotBandProgress *progress, SpotVerdict level) {
    SpotBandMask bands = 0;
    for (size_t i = 0; i < progress->run_count; i++) {
        bands |= bands_below(progress->runs[i].flags, level);
    }
    return bands;
}

size_t spot_band_progress_open(const SpotBandProgress *progress, SpotVerdict level) {
    size_t count = 0;
    SpotBandMask bands = 0;
    for (size_t i = 0; i < progress->run_count; i++) {
        bands |= bands_below(progress->runs[i].flags, level);
        if (i + 1 == progress->run_count ||
            progress->runs[i + 1].proxy != progress->runs[i].proxy) {
            count += (size_t)__builtin_popcountll(bands);
            bands = 0;
        }
    }
    return count;
}

static uint64_t mix(uint64_t hash, uint64_t value) {
    hash = (hash ^ value) * 0x9E3779B97F4A7C15U;
    hash = (hash ^ (hash >> 32U)) * 0xBF58476D1CE4E5B9U;
    return hash ^ (hash >> 29U);
}

/* A sum over the runs, because their order within a proxy means nothing. */
uint64_t spot_band_progress_hash(const SpotBandProgress *progress) {
    uint64_t sum = mix(mix(1, progress->contents.value), progress->contents.background);
    for (size_t i = 0; i < progress->run_count; i++) {
        const BatchRun *run = &progress->runs[i];
        SpotBandMask live = run->flags.live;
        size_t end = i + 1 < progress->run_count ? run[1].cells : progress->cell_count;
        uint64_t hash = mix(mix(1, run->proxy), live);
        hash = mix(mix(hash, run->flags.possible & live), run->flags.unresolved & live);
        for (size_t at = run->cells; at < end; at++) {
            const SpotBandMask *may = progress->cells[at].may;
            hash = mix(mix(hash, may[0] & live), may[1] & live);
        }
        sum += hash;
    }
    return sum;
}

void spot_band_progress_verdicts(const SpotBandProgress *progress, SpotVerdict *verdicts) {
    for (size_t i = 0; i < progress->simulator->band_count; i++) {
        verdicts[i] = SPOT_DETECTED;
    }
    for (const BatchRun *run = progress->runs; run < progress->runs + progress->run_count; run++) {
        size_t count = 0;
        size_t first = spot_band_simulator_proxy_bands(progress->simulator, run->proxy, &count);
        for (SpotVerdict level = SPOT_DETECTED; level > SPOT_ESCAPED; level--) {
            SpotBandMask below = bands_below(run->flags, level);
            for (size_t i = 0; i < count; i++) {
                if (below >> i & 1U) {
                    verdicts[first + i] = spot_verdict_worst(verdicts[first + i], level - 1);
                }
            }
        }
    }
}
