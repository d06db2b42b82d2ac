#include "march/catalog/fast/cycle.h"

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

static const SpotMove *move_of(const SpotProxyRun *run, const ViewColumns *columns, size_t depth,
                               SpotMoveKey drives) {
    return spot_moves_find(&run->proxy->block->moves, &run->proxy->block->batch,
                           run->cycle->rows_key | drives |
                               spot_key_view(depth, columns->is_borrowed));
}

/* What the alternatives of one or two moves leave in the cells, which are the same for both. */
typedef struct {
    SpotBatchValue final[SPOT_BENCH_CELLS];
    SpotBandMask passing;
} JoinedCells;

/* Returns the bands in which a read fails for certain, and adds those where it may to `doubted`. */
static SpotBandMask check_reads(const SpotProxyRun *run, const ViewColumns *columns,
                                const SpotMove *move, const SpotBatchOutcome *outcome,
                                SpotBandMask *doubted) {
    const SpotProxyCycle *cycle = run->cycle;
    SpotBandMask failed = 0;
    for (const SpotProxyAccess *access = cycle->accesses;
         access < cycle->accesses + cycle->access_count; access++) {
        for (size_t i = 0; i < move->cell_count && is_compared(run, access); i++) {
            size_t line = columns->lines[move->cells[i].column];
            if (addresses(run, access, line)) {
                const SpotBandMask *may =
                    outcome->reads[access->port][move->cells[i].bench_column].may;
                bool expected = data_of(run, access, line);
                *doubted |= may[!expected];
                failed |= may[!expected] & ~may[expected];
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
        if (!passing) {
            continue;
        }
        if (flags) {
            SpotBandMask doubted = 0;
            SpotBandMask failed = check_reads(run, columns, move, outcome, &doubted);
            flags->possible |= passing & doubted;
            flags->unresolved |= passing & outcome->unresolved;
            passing &= ~failed;
        }
        joined->passing |= passing;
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
            run->flags.possible |= may[!data];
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
    for (size_t i = 0; i < 2; i++) {
        if (run->proxy->rows->own[i] != SPOT_NO_LINE) {
            run->cells[cell_at(run, run->proxy->rows->own[i], line)] = unknown;
        }
    }
    for (size_t i = 0; i < run->cycle->access_count; i++) {
        run->cells[cell_at(run, run->cycle->accesses[i].row, line)] = unknown;
    }
}

static void decide(SpotProxyRun *run, const ViewColumns *columns) {
    const SpotMove *move =
        move_of(run, columns, run->cycle->depth, drives_key(run, run->cycle, 0, columns));
    bool acts =
        move->status == SPOT_VIEW_FOUND && (run->first || (move->harmful & run->flags.live));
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
    for (size_t line = 0; line < axis->line_count - own_count; line++) {
        decide(run, &(ViewColumns){{axis->own[0], axis->own[1], line}, true});
    }
    if (own_count > 0) {
        decide(run, &(ViewColumns){{axis->own[0], axis->own[1], SPOT_NO_LINE}, false});
    }
}
