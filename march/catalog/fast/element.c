#include "march/catalog/fast/element.h"

#include <string.h>

typedef struct {
    const SpotBandProxy *proxy;
    const SpotMemory *memory;
    const SpotMarchElement *element;
    bool descending;
    SpotContents before, after, at_base;
    size_t row, word;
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
        *access =
            (SpotProxyAccess){access->port, row, word, is_passed ? walk->after : walk->before};
        return true;
    }
    access->data = base_is_written ? SPOT_POWER_UP : walk->at_base;
    return is_inside || (walk->memory->push_back && !(walk->memory->exclusive && base_is_written));
}

static void expand(ProxyWalk *walk, const SpotMarchCycle *operations, SpotProxyCycle *cycle) {
    const SpotBandProxy *proxy = walk->proxy;
    bool base_is_written = false;
    for (size_t k = 0; k < walk->memory->ports; k++) {
        base_is_written = base_is_written || operations->ports[k].kind == SPOT_OP_WRITE;
    }
    cycle->depth = 1;
    cycle->rows_key = 0;
    cycle->access_count = 0;
    cycle->write = NULL;
    set_rows(proxy, walk->row, cycle);
    for (size_t k = 0; k < walk->memory->ports; k++) {
        SpotOp op = operations->ports[k];
        SpotProxyAccess *access = &cycle->accesses[cycle->access_count];
        *access = (SpotProxyAccess){proxy->member->port[k],
                                    walk->row,
                                    walk->word,
                                    {(SpotValue)op.value, walk->element->background}};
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

void spot_band_proxy_run(const SpotBandProxy *proxy, const SpotMemory *memory,
                         const SpotMarchElement *element, bool descending, SpotContents before,
                         SpotBatchValue *cells, SpotBatchValue *scratch, SpotBatchFlags *flags) {
    SpotProxyCycle cycles[2] = {0};
    SpotProxyRun run = {.proxy = proxy, .cells = cells, .flags = *flags, .cycle = cycles};
    if (element->order == SPOT_ORDER_DELAY) {
        set_rows(proxy, 0, cycles);
        spot_proxy_cycle_apply(&run);
    }
    ProxyWalk walk = {proxy,      memory, element,
                      descending, before, spot_contents_after(before, element),
                      before,     0,      0};
    bool has_pairs = proxy->block->batch.machine.depth > 1;
    size_t cell_count = spot_band_proxy_cells(proxy);
    size_t words = proxy->rows->words * proxy->columns->words;
    size_t now = 0;
    for (size_t step = 0; step < words && run.flags.live; step++) {
        visit(&walk, descending ? words - 1 - step : step);
        for (size_t i = 0; i < element->cycle_count; i++) {
            expand(&walk, &element->cycles[i], &cycles[now]);
            run.cycle = &cycles[now];
            if (has_pairs) {
                memcpy(scratch + now * cell_count, cells, cell_count * sizeof *cells);
                now = !now;
                run.first = is_pair(&cycles[now], run.cycle) ? &cycles[now] : NULL;
                run.earlier = scratch + now * cell_count;
            }
            spot_proxy_cycle_apply(&run);
        }
    }
    *flags = run.flags;
}
