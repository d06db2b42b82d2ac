#include "march/catalog/fast/cycle.h"

#include <string.h>

/* One view's columns, as lines of the proxy; SPOT_NO_LINE for those that it lacks. */
typedef struct {
    size_t lines[SPOT_VIEW_COLUMNS];
    bool is_borrowed;
} ViewColumns;

static size_t cell_at(const SpotProxyRun *run, size_t row, size_t line) {
    return row * run->proxy->columns->line_count + line;
}

static size_t move_cell(const SpotProxyRun *run, const ViewColumns *columns, SpotMoveCell cell) {
    return cell_at(run, run->cycle->rows[cell.row_kind], columns->lines[cell.column]);
}

static bool addresses(const SpotProxyRun *run, const SpotProxyAccess *access, size_t line) {
    return line != SPOT_NO_LINE && run->proxy->columns->lines[line].word == access->word;
}

static bool data_of(const SpotProxyRun *run, const SpotProxyAccess *access, size_t line) {
    const SpotBandProxy *proxy = run->proxy;
    unsigned backgrounds =
        proxy->rows->lines[access->row].backgrounds ^ proxy->columns->lines[line].backgrounds;
    return (access->data.value ^ proxy->member->inverted ^ backgrounds >> access->data.background) &
           1U;
}

static bool is_compared(const SpotProxyRun *run, const SpotProxyAccess *access) {
    return access != run->cycle->write && access->data.value != SPOT_NONE;
}

static size_t witnessed_at(const SpotProxyRun *run, size_t read, size_t row, size_t line) {
    return read * spot_band_proxy_levels(run->proxy) + cell_at(run, row, line);
}

/* Tells any witness in which bands a compared read can be right and wrong, and returns what was
 * seen of it. Without one, the chips that are followed are those that pass. */
static SpotSeen testify(const SpotProxyRun *run, const SpotProxyAccess *access, size_t line,
                        SpotBandMask right, SpotBandMask wrong) {
    SpotWitness *witness = run->proxy->witness;
    if (!witness) {
        return SPOT_SEEN_RIGHT;
    }
    size_t at = witnessed_at(run, access->read, access->row, line);
    witness->could[at].may[0] |= right;
    witness->could[at].may[1] |= wrong;
    return (SpotSeen)witness->seen[at];
}

/* What the witness saw of the port's last read, in the bit of this line. Another word's line may be
 * in any bit, and bits without a line pass. */
static SpotSeen last_seen(const SpotProxyRun *run, size_t port, size_t line) {
    const SpotWitness *witness = run->proxy->witness;
    const SpotAxis *axis = run->proxy->columns;
    SpotWitnessedRead last = witness->last[port];
    const uint8_t *seen = &witness->seen[witnessed_at(run, last.read, last.row, 0)];
    if (axis->lines[line].word == last.word) {
        return (SpotSeen)seen[line];
    }
    bool has_all_bits = axis->line_count > 2 || run->proxy->simulator->memory.word_bits == 1;
    unsigned kinds = has_all_bits ? 0 : 1U << SPOT_SEEN_RIGHT;
    for (size_t i = 0; i < axis->line_count; i++) {
        kinds |= axis->lines[i].word == last.word ? 1U << seen[i] : 0;
    }
    return kinds <= 1U << SPOT_SEEN_RIGHT   ? SPOT_SEEN_RIGHT
           : kinds == 1U << SPOT_SEEN_WRONG ? SPOT_SEEN_WRONG
                                            : SPOT_SEEN_NOTHING;
}

static SpotMoveKey drives_key(const SpotProxyRun *run, const SpotProxyCycle *cycle, size_t step,
                              const ViewColumns *columns) {
    SpotMoveKey key = 0;
    for (size_t i = 0; cycle->write && i < SPOT_VIEW_COLUMNS; i++) {
        if (addresses(run, cycle->write, columns->lines[i])) {
            key |= spot_key_drive(step, cycle->write->port, i,
                                  data_of(run, cycle->write, columns->lines[i]));
        }
    }
    return key;
}

static SpotMoveKey selects_key(const SpotProxyRun *run, const ViewColumns *columns) {
    const SpotPorts *ports = run->proxy->block->batch.machine.ports;
    SpotMoveKey key = 0;
    for (size_t i = 0; i < run->cycle->access_count * SPOT_VIEW_COLUMNS; i++) {
        const SpotProxyAccess *access = &run->cycle->accesses[i / SPOT_VIEW_COLUMNS];
        if (ports->port[access->port].has_column_line &&
            addresses(run, access, columns->lines[i % SPOT_VIEW_COLUMNS])) {
            key |= spot_key_select(access->port, i % SPOT_VIEW_COLUMNS);
        }
    }
    return key;
}

static const SpotMove *move_of(const SpotProxyRun *run, const ViewColumns *columns, size_t depth,
                               SpotMoveKey drives) {
    SpotMoveKey selects = run->proxy->block->has_column_lines ? selects_key(run, columns) : 0;
    return spot_moves_find(&run->proxy->block->moves, &run->proxy->block->batch,
                           run->cycle->rows_key | drives | selects |
                               spot_key_view(depth, columns->is_borrowed));
}

/* What the alternatives of one or two moves leave in the cells, which are the same for both. */
typedef struct {
    SpotBatchValue final[SPOT_BENCH_CELLS];
    SpotBandMask levels[SPOT_MAX_HIDDEN];
    SpotBandMask passing, harmful;
} JoinedCells;

/* What a chip that has passed so far gave at this bit in the port's last read; else SPOT_UNKNOWN.
 */
static SpotValue last_output(const SpotProxyRun *run, const SpotProxyAccess *access, size_t line) {
    SpotLastRead last = run->flags.past.reads[access->port];
    bool needs_word =
        last.background == SPOT_CHECKERBOARD || last.background == SPOT_COLUMN_STRIPES;
    bool needs_row = last.background == SPOT_CHECKERBOARD || last.background == SPOT_ROW_STRIPES;
    if (!last.known || (needs_word && last.word != access->word) ||
        (needs_row && last.row != access->row)) {
        return SPOT_UNKNOWN;
    }
    SpotProxyAccess earlier = *access;
    earlier.data = (SpotContents){(SpotValue)(last.known - 1), (SpotBackground)last.background};
    SpotSeen seen = run->proxy->witness ? last_seen(run, access->port, line) : SPOT_SEEN_RIGHT;
    return seen > SPOT_SEEN_WRONG
               ? SPOT_UNKNOWN
               : (SpotValue)(data_of(run, &earlier, line) != (seen == SPOT_SEEN_WRONG));
}

static void keep_reads(SpotProxyRun *run) {
    const SpotProxyCycle *cycle = run->cycle;
    for (const SpotProxyAccess *access = cycle->accesses;
         access < cycle->accesses + cycle->access_count; access++) {
        SpotLastRead *last = &run->flags.past.reads[access->port];
        bool is_solid = access->data.background == SPOT_SOLID;
        if (is_compared(run, access)) {
            *last = (SpotLastRead){
                (uint8_t)(1 + access->data.value), (uint8_t)access->data.background,
                is_solid ? 0 : (uint16_t)access->row, is_solid ? 0 : (uint16_t)access->word};
        } else if (access != cycle->write) {
            *last = (SpotLastRead){0};
        }
        if (run->proxy->witness && is_compared(run, access)) {
            run->proxy->witness->last[access->port] =
                (SpotWitnessedRead){access->read, access->row, access->word};
        }
    }
}

/* Returns the bands in which a read fails for certain, and adds those where it may to `doubted`. */
static SpotBandMask check_reads(const SpotProxyRun *run, const ViewColumns *columns,
                                const SpotMove *move, const SpotBatchOutcome *outcome,
                                SpotBandMask bands, SpotBandMask *doubted) {
    const SpotProxyCycle *cycle = run->cycle;
    SpotBandMask failed = 0;
    for (const SpotProxyAccess *access = cycle->accesses;
         access < cycle->accesses + cycle->access_count; access++) {
        for (size_t i = 0; i < move->cell_count && is_compared(run, access); i++) {
            size_t line = columns->lines[move->cells[i].column];
            if (addresses(run, access, line)) {
                size_t column = move->cells[i].bench_column;
                SpotBatchValue read = outcome->reads[access->port][column];
                SpotBandMask silent = outcome->silent[access->port][column];
                SpotValue last = silent ? last_output(run, access, line) : SPOT_UNKNOWN;
                if (last != SPOT_UNKNOWN) {
                    read.may[!last] &= ~silent;
                }
                bool expected = data_of(run, access, line);
                SpotSeen seen = testify(run, access, line, bands & read.may[expected],
                                        bands & read.may[!expected]);
                bool got = expected != (seen == SPOT_SEEN_WRONG);
                *doubted |= read.may[!expected];
                failed |= seen > SPOT_SEEN_WRONG ? 0 : read.may[!got] & ~read.may[got];
            }
        }
    }
    return failed;
}

/* Follows every alternative from `cells` in these bands. Without flags no read is checked. */
static void follow(const SpotProxyRun *run, const ViewColumns *columns, const SpotMove *move,
                   const SpotBatchValue *cells, SpotBandMask bands, SpotBatchFlags *flags,
                   JoinedCells *joined) {
    /* starts[ones] are the bands in which just the cells in `ones` may hold 1. */
    SpotBandMask starts[1U << SPOT_BENCH_CELLS];
    starts[0] = bands;
    const SpotBatchValue *levels =
        run->proxy->block->has_levels ? cells + spot_band_proxy_levels(run->proxy) : NULL;
    for (size_t i = 0; i < move->cell_count; i++) {
        SpotBatchValue value = cells[move_cell(run, columns, move->cells[i])];
        for (size_t states = 0; states < 1U << i; states++) {
            starts[states | 1U << i] = starts[states] & value.may[1];
            starts[states] &= value.may[0];
        }
    }
    for (size_t at = 0; at < move->state_count; at++) {
        const SpotBatchOutcome *outcome = &move->outcomes[at];
        SpotBandMask passing = starts[move->ones[at]];
        if (levels) {
            passing &= levels[move->hidden[at] / 2].may[move->hidden[at] % 2];
        }
        if (!passing) {
            continue;
        }
        if (flags) {
            SpotBandMask doubted = 0;
            SpotBandMask failed = check_reads(run, columns, move, outcome, passing, &doubted);
            flags->possible |= passing & doubted;
            flags->unresolved |= passing & outcome->unresolved;
            passing &= ~failed;
        }
        joined->passing |= passing;
        joined->harmful |= passing & outcome->harmful;
        for (size_t i = 0; i < SPOT_MAX_HIDDEN; i++) {
            joined->levels[i] |= passing & outcome->levels[i];
        }
        for (size_t i = 0; i < move->cell_count; i++) {
            joined->final[i].may[0] |= passing & outcome->final[i].may[0];
            joined->final[i].may[1] |= passing & outcome->final[i].may[1];
        }
    }
}

/* Follows the pair's experiment in the bands where it applies, and returns them. */
static SpotBandMask follow_pair(SpotProxyRun *run, const ViewColumns *columns,
                                JoinedCells *joined) {
    SpotMoveKey drives = drives_key(run, run->first, 0, columns);
    const SpotMove *first = move_of(run, columns, 1, drives);
    const SpotMove *pair =
        move_of(run, columns, 2, drives | drives_key(run, run->cycle, 1, columns));
    if (first->status != SPOT_VIEW_FOUND || pair->status != SPOT_VIEW_FOUND) {
        return 0;
    }
    SpotBandMask bands = run->flags.live;
    if (run->proxy->block->batch.machine.footprint->remembers && !first->writes && !pair->writes) {
        /* Two harmless reads are left to the burst. */
        JoinedCells both = {0};
        follow(run, columns, pair, run->earlier, bands, NULL, &both);
        bands &= both.harmful;
    }
    JoinedCells alone = {0};
    follow(run, columns, first, run->earlier, bands, NULL, &alone);
    for (size_t i = 0; i < first->cell_count; i++) {
        SpotBatchValue now = run->cells[move_cell(run, columns, first->cells[i])];
        if (first->cells[i].is_observed) {
            bands &= ~(now.may[0] ^ alone.final[i].may[0]) & ~(now.may[1] ^ alone.final[i].may[1]);
        }
    }
    follow(run, columns, pair, run->earlier, bands, &run->flags, joined);
    return bands;
}

static void apply_move(SpotProxyRun *run, const ViewColumns *columns, const SpotMove *move) {
    JoinedCells joined = {0};
    SpotBandMask paired = run->first ? follow_pair(run, columns, &joined) : 0;
    follow(run, columns, move, run->cells, run->flags.live & ~paired, &run->flags, &joined);
    run->flags.live &= joined.passing;
    run->decided |= joined.passing;
    for (size_t i = 0; i < SPOT_MAX_HIDDEN; i++) {
        run->levels[i] |= joined.levels[i];
    }
    for (size_t i = 0; i < move->cell_count; i++) {
        if (move->cells[i].is_observed) {
            run->cells[move_cell(run, columns, move->cells[i])] = joined.final[i];
        }
    }
}

/* The accesses to a line's cells that `move` does not decide. It may be NULL. */
static void apply_good(SpotProxyRun *run, const ViewColumns *columns, const SpotMove *move,
                       size_t line) {
    const SpotProxyCycle *cycle = run->cycle;
    for (const SpotProxyAccess *access = cycle->accesses;
         access < cycle->accesses + cycle->access_count; access++) {
        size_t cell = cell_at(run, access->row, line);
        bool is_good = addresses(run, access, line) && access->data.value != SPOT_NONE;
        for (size_t i = 0; is_good && move && i < move->cell_count; i++) {
            is_good =
                !move->cells[i].is_observed || move_cell(run, columns, move->cells[i]) != cell;
        }
        if (!is_good) {
            continue;
        }
        bool data = data_of(run, access, line);
        SpotBandMask *may = run->cells[cell].may;
        if (access != cycle->write) {
            SpotSeen seen = testify(run, access, line, may[data], may[!data]);
            if (seen > SPOT_SEEN_WRONG) {
                continue;
            }
            run->flags.possible |= may[!data];
            data ^= seen == SPOT_SEEN_WRONG;
            run->flags.live &= may[data];
        }
        may[data] = ~(SpotBandMask)0;
        may[!data] = 0;
    }
}

/* For a cycle that the bench cannot show. */
static void make_unknown(SpotProxyRun *run, size_t line) {
    static const SpotBatchValue unknown = {{~(SpotBandMask)0, ~(SpotBandMask)0}};
    run->flags.unresolved = ~(SpotBandMask)0;
    memset(run->levels, UINT8_MAX, sizeof run->levels);
    for (size_t i = 0; i < 2; i++) {
        if (run->proxy->rows->own[i] != SPOT_NO_LINE) {
            run->cells[cell_at(run, run->proxy->rows->own[i], line)] = unknown;
        }
    }
    for (size_t i = 0; i < run->cycle->access_count; i++) {
        const SpotProxyAccess *access = &run->cycle->accesses[i];
        run->cells[cell_at(run, access->row, line)] = unknown;
        if (is_compared(run, access) && addresses(run, access, line)) {
            testify(run, access, line, unknown.may[0], unknown.may[1]);
        }
    }
}

/* Counts the cycle, and gives its move after that past. */
static const SpotMove *count_move(SpotProxyRun *run, const SpotMove *move) {
    SpotBandBlock *block = run->proxy->block;
    const SpotProxyCycle *cycle = run->cycle;
    SpotCounting counting = {block->needs.count, block->pace.is_relaxed, 0,
                             cycle->cut ? SPOT_BURST_CYCLES : 0};
    if (cycle->fills_cut && !counting.is_relaxed) {
        counting.least_more = SPOT_BURST_CYCLES;
    }
    SpotPast past = spot_recent_add(&run->flags.past.recent, block->batch.machine.footprint,
                                    move->kind, counting);
    return past.most > 0
               ? spot_moves_find(&block->moves, &block->batch, move->key | spot_key_past(past))
               : move;
}

static void decide(SpotProxyRun *run, const ViewColumns *columns) {
    const SpotBandBlock *block = run->proxy->block;
    const SpotMove *move = move_of(run, columns, run->cycle->depth,
                                   run->cycle->depth > 0 ? drives_key(run, run->cycle, 0, columns)
                                                         : spot_key_past(run->cycle->hold));
    if (block->needs.count > 0 && run->cycle->depth > 0 && !columns->is_borrowed) {
        move = count_move(run, move);
    }
    bool acts = move->status == SPOT_VIEW_FOUND &&
                (run->first || block->has_levels || (move->harmful & run->flags.live));
    if (acts) {
        apply_move(run, columns, move);
    }
    size_t end = columns->is_borrowed ? SPOT_VIEW_COLUMNS : SPOT_ASKED_COLUMN;
    for (size_t i = columns->is_borrowed ? SPOT_ASKED_COLUMN : 0; i < end; i++) {
        if (columns->lines[i] == SPOT_NO_LINE) {
            continue;
        }
        if (move->status == SPOT_VIEW_OUTSIDE) {
            make_unknown(run, columns->lines[i]);
        } else {
            apply_good(run, columns, acts ? move : NULL, columns->lines[i]);
        }
    }
}

/* The defect's own columns come last, because the other views start from their cells too. */
void spot_proxy_cycle_apply(SpotProxyRun *run) {
    const SpotAxis *axis = run->proxy->columns;
    size_t own_count = (size_t)(axis->own[0] != SPOT_NO_LINE) + (axis->own[1] != SPOT_NO_LINE);
    memset(run->levels, 0, sizeof run->levels);
    run->decided = 0;
    for (size_t line = 0; line < axis->line_count - own_count; line++) {
        decide(run, &(ViewColumns){{axis->own[0], axis->own[1], line}, true});
    }
    if (own_count > 0) {
        decide(run, &(ViewColumns){{axis->own[0], axis->own[1], SPOT_NO_LINE}, false});
    }
    for (size_t i = 0; run->proxy->block->has_levels && i < SPOT_MAX_HIDDEN; i++) {
        SpotBandMask between = (run->levels[0] & run->levels[1]) | ~run->decided;
        run->cells[spot_band_proxy_levels(run->proxy) + i / 2].may[i % 2] =
            run->levels[i] | between;
    }
    if (run->proxy->block->needs.latches) {
        keep_reads(run);
    }
}
