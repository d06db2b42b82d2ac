#include "march/bist/bands.h"

#include "march/bist/lookahead.h"
#include "march/bist/run.h"

#include <string.h>

static bool is_legal(const SpotPorts *ports, const SpotBistCycle *cycle) {
    SpotBusCycle bus = {0};
    for (size_t port = 0; port < SPOT_BIST_PORTS; port++) {
        SpotBistUse use = cycle->ports[port];
        bus.port[port] =
            (SpotPortUse){spot_bist_op_writes(cycle->op) ? SPOT_PORT_WRITES_0 : SPOT_PORT_READS,
                          use.row, use.column};
    }
    return spot_bus_cycle_is_legal(ports, &bus);
}

static SpotStatus check_ports(const SpotPorts *ports, SpotError *error) {
    bool fits = ports->count == SPOT_BIST_PORTS;
    for (size_t port = 0; port < ports->count; port++) {
        fits = fits && ports->port[port].can_read && ports->port[port].can_write;
    }
    if (!fits) {
        SPOT_AUTO_FREE char *text = spot_ports_text(ports);
        return SPOT_REFUSE(
            error,
            "the self-test needs a cell with exactly two read-write ports, and this one "
            "has %s; 'spotfp march generate --catalog' suits any ports",
            text);
    }
    return SPOT_OK;
}

SpotStatus spot_bist_check_catalog(const SpotBist *bist, const SpotCatalog *catalog,
                                   SpotError *error) {
    if (catalog->imported) {
        return SPOT_REFUSE(error, "an imported catalog does not say what two writes in one cycle "
                                  "do; use one from 'spotfp characterize'");
    }
    SPOT_TRY(check_ports(&catalog->ports, error));
    for (size_t i = 0; i < bist->count; i++) {
        if (!is_legal(&catalog->ports, &bist->cycles[i])) {
            return SPOT_REFUSE(error,
                               "the good cell does not survive cycle %zu of the self-test (%s), in "
                               "which both ports open one row",
                               i, spot_bist_stage_names[bist->cycles[i].stage]);
        }
    }
    return SPOT_OK;
}

/* One band, with one member in one place. */
typedef struct {
    const SpotBist *bist;
    SpotLookahead *lookahead; /* NULL runs every cycle */
    size_t band;              /* of the lookahead */
    SpotInstance instance;
    SpotArray array;
    SpotVerdict so_far; /* the band's worst verdict elsewhere */
} BandRun;

/* Whether a run that has come to this verdict cannot end below the band's worst. */
static bool cannot_lower(const BandRun *run, SpotVerdict verdict) {
    return (verdict == SPOT_UNDECIDED || verdict == SPOT_POSSIBLE) &&
           (run->so_far == SPOT_UNDECIDED ||
            (run->so_far == SPOT_POSSIBLE &&
             spot_lookahead_is_resolved(run->lookahead, run->band)));
}

static SpotVerdict run_skipping(BandRun *run) {
    SpotArray *array = &run->array;
    size_t cells = spot_memory_words(&run->bist->memory);
    SpotVerdict reads = SPOT_ESCAPED;
    SpotVerdict verdict = SPOT_ESCAPED;
    for (size_t cycle = 0; cycle < run->bist->count && verdict != SPOT_DETECTED; cycle++) {
        if (memcmp(array->state, spot_lookahead_good_cells(run->lookahead, cycle), cells) == 0) {
            cycle = spot_lookahead_next(run->lookahead, run->band, cycle);
            if (cycle == run->bist->count) {
                break;
            }
            memcpy(array->state, spot_lookahead_good_cells(run->lookahead, cycle), cells);
        }
        SpotBist one = {run->bist->memory, &run->bist->cycles[cycle], 1};
        reads =
            spot_verdict_best(reads, spot_bist_run(&one, array, (SpotComparatorFault){0}).verdict);
        SpotVerdict before = verdict;
        verdict = spot_verdict_of_run(reads, array->unresolved);
        if (verdict != before && cannot_lower(run, verdict)) {
            break;
        }
    }
    return verdict;
}

static SpotVerdict run_from(BandRun *run, const SpotPlace *cells, size_t count, unsigned contents,
                            SpotValue rest) {
    spot_array_power_up(&run->array, cells, count, contents, rest);
    if (run->lookahead) {
        return run_skipping(run);
    }
    SpotBistResult result = spot_bist_run(run->bist, &run->array, (SpotComparatorFault){0});
    return spot_verdict_of_run(result.verdict, run->array.unresolved);
}

static size_t own_cells(const SpotInstance *instance, SpotPlace *cells) {
    const SpotFootprint *footprint = instance->machine.footprint;
    size_t count = 0;
    for (size_t cell = 0; cell < SPOT_BENCH_CELLS; cell++) {
        if (spot_footprint_has_row(footprint, spot_cell_row(cell)) &&
            spot_footprint_has_column(footprint, spot_cell_column(cell))) {
            cells[count++] =
                (SpotPlace){(uint32_t)instance->location.rows[spot_cell_row(cell)],
                            (uint32_t)instance->location.columns[spot_cell_column(cell)]};
        }
    }
    return count;
}

/* What happens from "?" for certain happens from any contents. */
static bool is_certain(SpotVerdict verdict) {
    return verdict == SPOT_DETECTED || verdict == SPOT_ESCAPED;
}

/* While that leaves the verdict open, the defect's own cells are tried at each value, and then the
 * other cells on its lines at all 0s and all 1s. */
static SpotVerdict run_worst(BandRun *run) {
    SpotVerdict unknown_start = run_from(run, NULL, 0, 0, SPOT_UNKNOWN);
    if (is_certain(unknown_start)) {
        return unknown_start;
    }
    SpotPlace cells[SPOT_BENCH_CELLS];
    size_t count = own_cells(&run->instance, cells);
    bool has_line = spot_footprint_has_line(run->instance.machine.footprint);
    SpotVerdict worst = SPOT_DETECTED;
    for (unsigned contents = 0; contents < 1U << count; contents++) {
        SpotVerdict verdict =
            count > 0 ? run_from(run, cells, count, contents, SPOT_UNKNOWN) : unknown_start;
        worst = spot_verdict_worst(worst, verdict);
        for (SpotValue rest = SPOT_ZERO; rest <= SPOT_ONE && has_line && !is_certain(verdict);
             rest++) {
            worst = spot_verdict_worst(worst, run_from(run, cells, count, contents, rest));
        }
    }
    return worst;
}

/* The last places come first: the decoder tests pass them by, so they
 * are the likeliest to show an escape, which settles the band. */
static void run_bands(BandRun *run, const SpotBatch *batch, SpotVerdict *verdicts) {
    SpotInstance *instance = &run->instance;
    const SpotFootprint *footprint = batch->machine.footprint;
    size_t member_count = 0;
    size_t location_count = 0;
    SPOT_AUTO_FREE SpotMember *members =
        spot_members_list(batch->machine.ports, footprint, &member_count);
    SPOT_AUTO_FREE SpotLocation *locations =
        spot_locations_list(footprint, &run->bist->memory, &location_count);
    for (size_t i = 0; i < batch->count; i++) {
        verdicts[i] = SPOT_DETECTED;
    }
    for (size_t at = member_count * location_count; at-- > 0;) {
        instance->member = members[at % member_count];
        instance->location = locations[at / member_count];
        if (run->lookahead) {
            spot_lookahead_aim(run->lookahead, instance);
        }
        for (run->band = 0; run->band < batch->count; run->band++) {
            instance->point = batch->bands[run->band].first;
            run->so_far = verdicts[run->band];
            if (run->so_far != SPOT_ESCAPED) {
                verdicts[run->band] = spot_verdict_worst(run->so_far, run_worst(run));
            }
        }
    }
}

SpotVerdict *spot_bist_band_verdicts(const SpotBist *bist, const SpotCatalog *catalog,
                                     const SpotDefectBand *bands, size_t count, bool is_plain) {
    SpotVerdict *verdicts = spot_alloc(count, sizeof *verdicts);
    for (size_t first = 0; first < count;) {
        SpotBatch batch = spot_batch_of(catalog, bands + first, count - first);
        BandRun run = {.bist = bist,
                       .lookahead = is_plain ? NULL : spot_lookahead_new(bist, &batch),
                       .instance.machine = batch.machine};
        run.array = spot_bist_array(bist, spot_instance_hooks(&run.instance, &bist->memory));
        run_bands(&run, &batch, verdicts + first);
        spot_array_free(&run.array);
        spot_lookahead_free(run.lookahead);
        first += batch.count;
    }
    return verdicts;
}
