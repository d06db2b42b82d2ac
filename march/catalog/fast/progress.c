/* The runs that a test has not detected yet, and moving them through an element. */
#include "march/catalog/fast/site.h"
#include "march/catalog/start.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

/* One state of a site in each live lane. A site has several while initial contents or directions
 * still matter. */
typedef struct {
    size_t site;
    size_t cells; /* where they begin */
    SpotLaneFlags flags;
} LaneRun;

struct SpotBandProgress {
    SpotBandSimulator *simulator;
    SpotContents contents;
    LaneRun *runs; /* those of a site are together */
    size_t run_count, run_capacity;
    SpotLaneValue *cells;
    size_t cell_count, cell_capacity;
};

static void reserve(SpotBandProgress *progress, size_t runs, size_t cells) {
    if (runs >= progress->run_capacity) {
        progress->run_capacity = 2 * runs + 1;
        progress->runs = spot_realloc(progress->runs, progress->run_capacity, sizeof(LaneRun));
    }
    if (cells >= progress->cell_capacity) {
        progress->cell_capacity = 2 * cells + 1;
        progress->cells =
            spot_realloc(progress->cells, progress->cell_capacity, sizeof(SpotLaneValue));
    }
}

/* Room for the cells of the next run, and twice as much after them to work in. */
static SpotLaneValue *next_cells(SpotBandProgress *progress, size_t count) {
    reserve(progress, progress->run_count + 1, progress->cell_count + 3 * count);
    return progress->cells + progress->cell_count;
}

static SpotLanes blend(SpotLanes old, SpotLanes new, SpotLanes lanes) {
    return (old & ~lanes) | (new &lanes);
}

/* Takes the run in next_cells. A lane that the site has in that state already is dropped, and the
 * others go into older runs where those have room. */
static void add_run(SpotBandProgress *progress, size_t site, size_t count, SpotLaneFlags flags) {
    const SpotLaneValue *cells = progress->cells + progress->cell_count;
    LaneRun *end = progress->runs + progress->run_count;
    LaneRun *first = end;
    while (flags.live && first > progress->runs && first[-1].site == site) {
        LaneRun *old = --first;
        const SpotLaneValue *others = progress->cells + old->cells;
        SpotLanes same = flags.live & old->flags.live & ~(flags.unresolved ^ old->flags.unresolved);
        for (size_t i = 0; same && i < count; i++) {
            same &= ~(cells[i].may[0] ^ others[i].may[0]) & ~(cells[i].may[1] ^ others[i].may[1]);
        }
        old->flags.possible &= flags.possible | ~same;
        flags.live &= ~same;
    }
    for (LaneRun *old = first; old < end; old++) {
        SpotLanes moved = flags.live & ~old->flags.live;
        SpotLaneValue *others = progress->cells + old->cells;
        for (size_t i = 0; moved && i < count; i++) {
            others[i].may[0] = blend(others[i].may[0], cells[i].may[0], moved);
            others[i].may[1] = blend(others[i].may[1], cells[i].may[1], moved);
        }
        old->flags = (SpotLaneFlags){old->flags.live | moved,
                                     blend(old->flags.possible, flags.possible, moved),
                                     blend(old->flags.unresolved, flags.unresolved, moved)};
        flags.live &= ~moved;
    }
    if (flags.live) {
        progress->runs[progress->run_count++] = (LaneRun){site, progress->cell_count, flags};
        progress->cell_count += count;
    }
}

static SpotLaneValue in_every_lane(uint8_t value) {
    return (SpotLaneValue){
        {value == SPOT_ONE ? 0 : ~(SpotLanes)0, value == SPOT_ZERO ? 0 : ~(SpotLanes)0}};
}

static void power_up(SpotBandProgress *progress, size_t number, SpotLanes lanes) {
    SpotBandSite site = spot_band_site(progress->simulator, number);
    const SpotMoves *moves = &site.block->moves;
    const SpotFootprint *footprint = spot_study_footprint(moves->catalog, moves->bands->study);
    size_t count = spot_band_site_cells(&site);
    SpotPowerUp starts[SPOT_MAX_POWER_UPS];
    lanes &= spot_moves_lanes(moves);
    for (size_t start = spot_power_ups_list(footprint, starts); start-- > 0;) {
        SpotLaneValue *cells = next_cells(progress, count);
        for (size_t i = 0; i < count; i++) {
            cells[i] = in_every_lane(starts[start].rest);
        }
        for (size_t cell = 0; cell < SPOT_BENCH_CELLS; cell++) {
            if (spot_bit(footprint->cells, cell)) {
                cells[site.rows->own[spot_cell_row(cell)] * site.columns->line_count +
                      site.columns->own[spot_cell_column(cell)]] =
                    in_every_lane(starts[start].own[cell]);
            }
        }
        add_run(progress, number, count, (SpotLaneFlags){.live = lanes});
    }
}

SpotBandProgress *spot_band_progress_new(SpotBandSimulator *simulator, const size_t *sites,
                                         size_t count) {
    SpotBandProgress *progress = spot_alloc(1, sizeof *progress);
    progress->simulator = simulator;
    progress->contents = SPOT_POWER_UP;
    reserve(progress, 0, 0);
    for (size_t i = 0; i < (sites ? count : simulator->site_count); i++) {
        power_up(progress, sites ? sites[i] : i, ~(SpotLanes)0);
    }
    return progress;
}

void spot_band_progress_restart(SpotBandProgress *progress, size_t site, SpotLanes lanes) {
    progress->contents = SPOT_POWER_UP;
    progress->run_count = 0;
    progress->cell_count = 0;
    power_up(progress, site, lanes);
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
    memcpy(to->runs, from->runs, from->run_count * sizeof(LaneRun));
    memcpy(to->cells, from->cells, from->cell_count * sizeof(SpotLaneValue));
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
    for (const LaneRun *run = from->runs; run < from->runs + from->run_count; run++) {
        SpotBandSite site = spot_band_site(simulator, run->site);
        size_t count = spot_band_site_cells(&site);
        for (int turn = element->order == SPOT_ORDER_ANY ? 2 : 1; turn > 0; turn--) {
            SpotLaneValue *cells = next_cells(to, count);
            SpotLaneFlags flags = run->flags;
            memcpy(cells, from->cells + run->cells, count * sizeof *cells);
            spot_band_site_run(&site, &simulator->memory, element,
                               turn == 2 || element->order == SPOT_ORDER_DOWN, from->contents,
                               cells, cells + count, &flags);
            add_run(to, run->site, count, flags);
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

static SpotLanes lanes_below(SpotLaneFlags flags, SpotVerdict level) {
    const SpotLanes below[SPOT_VERDICT_COUNT] = {
        [SPOT_UNDECIDED] = ~flags.possible & ~flags.unresolved,
        [SPOT_POSSIBLE] = ~flags.possible | flags.unresolved,
        [SPOT_DETECTED] = ~(SpotLanes)0,
    };
    return flags.live & below[level];
}

SpotLanes spot_band_progress_lanes(const SpotBandProgress *progress, SpotVerdict level) {
    SpotLanes lanes = 0;
    for (size_t i = 0; i < progress->run_count; i++) {
        lanes |= lanes_below(progress->runs[i].flags, level);
    }
    return lanes;
}

size_t spot_band_progress_open(const SpotBandProgress *progress, SpotVerdict level) {
    size_t count = 0;
    SpotLanes lanes = 0;
    for (size_t i = 0; i < progress->run_count; i++) {
        lanes |= lanes_below(progress->runs[i].flags, level);
        if (i + 1 == progress->run_count || progress->runs[i + 1].site != progress->runs[i].site) {
            count += (size_t)__builtin_popcountll(lanes);
            lanes = 0;
        }
    }
    return count;
}

static uint64_t mix(uint64_t hash, uint64_t value) {
    hash = (hash ^ value) * 0x9E3779B97F4A7C15U;
    hash = (hash ^ (hash >> 32U)) * 0xBF58476D1CE4E5B9U;
    return hash ^ (hash >> 29U);
}

/* A sum over the runs, because their order within a site means nothing. */
uint64_t spot_band_progress_hash(const SpotBandProgress *progress) {
    uint64_t sum = mix(mix(1, progress->contents.value), progress->contents.background);
    for (size_t i = 0; i < progress->run_count; i++) {
        const LaneRun *run = &progress->runs[i];
        SpotLanes live = run->flags.live;
        size_t end = i + 1 < progress->run_count ? run[1].cells : progress->cell_count;
        uint64_t hash = mix(mix(1, run->site), live);
        hash = mix(mix(hash, run->flags.possible & live), run->flags.unresolved & live);
        for (size_t at = run->cells; at < end; at++) {
            const SpotLanes *may = progress->cells[at].may;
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
    for (const LaneRun *run = progress->runs; run < progress->runs + progress->run_count; run++) {
        size_t count = 0;
        size_t first = spot_band_simulator_site_bands(progress->simulator, run->site, &count);
        for (SpotVerdict level = SPOT_DETECTED; level > SPOT_ESCAPED; level--) {
            SpotLanes below = lanes_below(run->flags, level);
            for (size_t i = 0; i < count; i++) {
                if (below >> i & 1U) {
                    verdicts[first + i] = spot_verdict_worst(verdicts[first + i], level - 1);
                }
            }
        }
    }
}
