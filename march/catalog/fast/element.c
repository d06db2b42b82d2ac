#include "march/catalog/fast/element.h"

#include <math.h>
#include <string.h>

typedef struct {
    const SpotBandProxy *proxy;
    const SpotMemory *memory;
    const SpotMarchElement *element;
    bool descending;
    SpotContents before, after, at_base;
    size_t row, word;
    size_t step;
    size_t visited; /* 0, or 1 + the last step with a visit to the defect's rows */
} ProxyWalk;

static void set_rows(const SpotBandProxy *proxy, size_t marching_row, SpotProxyCycle *cycle) {
    cycle->rows[SPOT_OWN_ROW] = proxy->rows->own[0];
    cycle->rows[SPOT_OWN_ROW + 1] = proxy->rows->own[1];
    cycle->rows[SPOT_MARCHING_ROW - 1] = marching_row - 1;
    cycle->rows[SPOT_MARCHING_ROW] = marching_row;
    cycle->rows[SPOT_MARCHING_ROW + 1] = marching_row + 1;
}

/* Moves a read to its guard's word and sets what it expects; false if the port idles. */
static bool aim_read(const ProxyWalk *walk, SpotTarget target, bool base_is_written,
                     SpotProxyAccess *access) {
    size_t row = walk->row + (target == SPOT_AT_SOUTH) - (target == SPOT_AT_NORTH);
    size_t word = walk->word + (target == SPOT_AT_EAST) - (target == SPOT_AT_WEST);
    bool is_inside = row < walk->proxy->rows->words && word < walk->proxy->columns->words;
    if (target != SPOT_AT_BASE && is_inside) {
        bool is_passed = (target == SPOT_AT_NORTH || target == SPOT_AT_WEST) != walk->descending;
        *access = (SpotProxyAccess){access->port, row, word, is_passed ? walk->after : walk->before,
                                    access->read};
        return true;
    }
    access->read += !is_inside;
    access->data = base_is_written ? SPOT_POWER_UP : walk->at_base;
    return is_inside || (walk->memory->push_back && !(walk->memory->exclusive && base_is_written));
}

static void expand(ProxyWalk *walk, const SpotMarchCycle *operations, SpotProxyCycle *cycle) {
    const SpotBandProxy *proxy = walk->proxy;
    size_t first = (size_t)(operations - walk->element->cycles) * walk->memory->ports;
    bool base_is_written = false;
    for (size_t k = 0; k < walk->memory->ports; k++) {
        base_is_written = base_is_written || operations->ports[k].kind == SPOT_OP_WRITE;
    }
    cycle->depth = 1;
    cycle->rows_key = 0;
    cycle->access_count = 0;
    cycle->write = NULL;
    cycle->cut = NULL;
    cycle->fills_cut = false;
    set_rows(proxy, walk->row, cycle);
    for (size_t k = 0; k < walk->memory->ports; k++) {
        SpotOp op = operations->ports[k];
        SpotProxyAccess *access = &cycle->accesses[cycle->access_count];
        *access = (SpotProxyAccess){proxy->member->port[k],
                                    walk->row,
                                    walk->word,
                                    {(SpotValue)op.value, walk->element->background},
                                    proxy->witness ? proxy->witness->read_numbers[first + k] : 0};
        if (op.kind == SPOT_OP_WRITE) {
            cycle->write = access;
            walk->at_base = access->data;
        } else if (op.kind == SPOT_OP_IDLE ||
                   !aim_read(walk, (SpotTarget)op.target, base_is_written, access)) {
            continue;
        }
        size_t kind = SPOT_OWN_ROW;
        while (cycle->rows[kind] != access->row) {
            kind++;
        }
        cycle->rows_key |= spot_key_row(access->port, kind);
        cycle->access_count++;
    }
}

static bool is_pair(const SpotProxyCycle *first, const SpotProxyCycle *second) {
    const SpotProxyAccess *a = first->accesses;
    const SpotProxyAccess *b = second->accesses;
    return first->access_count == 1 && second->access_count == 1 && a->port == b->port &&
           a->row == b->row && a->word == b->word;
}

static void visit(ProxyWalk *walk, size_t step) {
    size_t fast_side =
        walk->memory->rows_first ? walk->proxy->rows->words : walk->proxy->columns->words;
    walk->row = walk->memory->rows_first ? step % fast_side : step / fast_side;
    walk->word = walk->memory->rows_first ? step / fast_side : step % fast_side;
    walk->at_base = walk->before;
}

void spot_band_proxy_hold(const SpotBandProxy *proxy, SpotPast past, SpotBatchValue *cells,
                          SpotBatchFlags *flags) {
    SpotProxyCycle cycle = {.hold = past};
    SpotProxyRun run = {.proxy = proxy, .cells = cells, .flags = *flags, .cycle = &cycle};
    set_rows(proxy, 0, &cycle);
    spot_proxy_cycle_apply(&run);
    *flags = run.flags;
}

/* The proxy has lost the lines that time is counted in, so the wait before a visit has bounds that
 * hold for every place. Two elements that march the same way leave each row alone while they pass
 * all the others; where they turn round, the last row does not wait at all. */
static SpotPast wait_before(const ProxyWalk *walk, const SpotRunPast *past) {
    const SpotMemory *memory = walk->memory;
    const SpotBandProxy *proxy = walk->proxy;
    const SpotFootprint *footprint = proxy->block->batch.machine.footprint;
    bool has_guards = proxy->simulator->traits.guards != 0;
    double near = spot_footprint_has_row(footprint, 0) + spot_footprint_has_row(footprint, 1) +
                  (has_guards ? 2 : 0);
    double rows = memory->rows + memory->lost_rows;
    double columns = memory->columns + memory->lost_columns;
    double words_a_row = memory->rows_first ? 1 : columns;
    double others = fmax(rows - near, 0) * words_a_row;
    double cycles = (double)walk->element->cycle_count;
    double least = 0;
    double most = past->is_away ? cycles * (memory->rows_first ? rows : columns) : 0;
    if (past->is_away && walk->visited == 0) {
        least =
            past->descended == walk->descending ? others * fmin(cycles, past->element_cycles) : 0;
        most = rows * words_a_row * (cycles + past->element_cycles);
    } else if (past->is_away && memory->rows_first && !has_guards && walk->step > walk->visited) {
        least = others * cycles;
    }
    return spot_pace_wait(&proxy->block->pace, least, most);
}

static void pass_time(ProxyWalk *walk, SpotProxyRun *run) {
    const size_t *own = walk->proxy->rows->own;
    bool visits = false;
    for (size_t i = 0; i < run->cycle->access_count; i++) {
        visits |= run->cycle->accesses[i].row == own[0] || run->cycle->accesses[i].row == own[1];
    }
    if (visits) {
        SpotPast wait = wait_before(walk, &run->flags.past);
        if (wait.most > 0) {
            spot_band_proxy_hold(walk->proxy, wait, run->cells, &run->flags);
        }
        walk->visited = walk->step + 1;
    }
    run->flags.past.is_away = !visits;
}

/* The last cycle at a word stands for the words that its gap has lost. They repeat it back to back
 * if every cycle at this word has used the same ports on the same rows. */
static void mark_cut(const ProxyWalk *walk, bool is_even, SpotProxyCycle *cycle) {
    const SpotAxis *columns = walk->proxy->columns;
    for (const SpotAxisCut *cut = columns->cuts; cut < columns->cuts + columns->cut_count; cut++) {
        if (cut->word == walk->word) {
            cycle->cut = cut;
            cycle->fills_cut = cut->is_long && is_even && !walk->memory->rows_first;
        }
    }
}

static void delay(const SpotBandProxy *proxy, double seconds, SpotBatchValue *cells,
                  SpotBatchFlags *flags) {
    spot_band_proxy_hold(proxy, spot_past_of_delay(&proxy->block->batch.machine, seconds), cells,
                         flags);
    spot_recent_delay(&flags->past.recent);
    flags->past.element_cycles = flags->past.descended = flags->past.is_away = 0;
}

void spot_band_proxy_run(const SpotBandProxy *proxy, const SpotMemory *memory,
                         const SpotMarchElement *element, bool descending, SpotContents before,
                         SpotBatchValue *cells, SpotBatchValue *scratch, SpotBatchFlags *flags) {
    if (element->order == SPOT_ORDER_DELAY) {
        delay(proxy, element->delay_seconds, cells, flags);
        return;
    }
    SpotProxyCycle cycles[2] = {0};
    SpotProxyRun run = {.proxy = proxy, .cells = cells, .flags = *flags, .cycle = cycles};
    ProxyWalk walk = {
        proxy,  memory, element, descending, before, spot_contents_after(before, element),
        before, 0,      0,       0,          0};
    bool has_pairs = proxy->block->batch.machine.depth > 1;
    size_t cell_count = spot_band_proxy_cells(proxy);
    size_t words = proxy->rows->words * proxy->columns->words;
    size_t now = 0;
    for (size_t step = 0; step < words && run.flags.live; step++) {
        visit(&walk, descending ? words - 1 - step : step);
        walk.step = step;
        SpotMoveKey rows_key = 0;
        bool is_even = true;
        for (size_t i = 0; i < element->cycle_count; i++) {
            expand(&walk, &element->cycles[i], &cycles[now]);
            run.cycle = &cycles[now];
            is_even = is_even && (i == 0 || rows_key == run.cycle->rows_key);
            rows_key = run.cycle->rows_key;
            if (i + 1 == element->cycle_count) {
                mark_cut(&walk, is_even, &cycles[now]);
            }
            if (proxy->block->needs.waits) {
                pass_time(&walk, &run);
            }
            if (has_pairs) {
                memcpy(scratch + now * cell_count, cells, cell_count * sizeof *cells);
                now = !now;
                run.first = is_pair(&cycles[now], run.cycle) ? &cycles[now] : NULL;
                run.earlier = scratch + now * cell_count;
            }
            spot_proxy_cycle_apply(&run);
        }
        run.flags.live &= ~(proxy->only_escapes & (run.flags.possible | run.flags.unresolved));
    }
    if (proxy->block->needs.waits) {
        run.flags.past.element_cycles = (uint32_t)element->cycle_count;
        run.flags.past.descended = descending;
    }
    *flags = run.flags;
}
