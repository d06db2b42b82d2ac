#include "base/interner.h"
#include "march/random/graph.h"
#include "march/random/rig.h"
#include "march/random/vectors.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_STATES = 30000, MAX_STEPS = 50000000, MAX_OTHERS = 2 * SPOT_MARCH_PORTS };

typedef struct {
    const SpotRandomTest *test;
    const SpotRandomProxy *proxy;
    SpotProxyLines own;
    SpotRandomRig rig;
    SpotGraph *graph;
    /* A key is a byte for each cell's value and its expected one, then the array's tail: its
     * latches and history. */
    SpotInterner keys;
    uint8_t *key;
    size_t key_size;
    size_t tail_start;
    size_t steps;
} Explorer;

static uint8_t *expected_of(const Explorer *explorer, SpotPlace cell) {
    const SpotRandomRig *rig = &explorer->rig;
    return spot_rig_expected(rig, spot_memory_word_of(&rig->array.memory, cell));
}

static void write_key(const Explorer *explorer) {
    const SpotArray *array = &explorer->rig.array;
    uint8_t *at = explorer->key;
    for (size_t i = 0; i < explorer->proxy->cell_count; i++) {
        SpotPlace cell = explorer->proxy->cells[i];
        *at++ = (uint8_t)(spot_array_get(array, cell) + 4 * *expected_of(explorer, cell));
    }
    memcpy(at, array->state + explorer->tail_start, array->state_size - explorer->tail_start);
}

static void restore(Explorer *explorer, size_t state) {
    const SpotRandomProxy *proxy = explorer->proxy;
    SpotRandomRig *rig = &explorer->rig;
    const uint8_t *key = spot_interner_bytes(&explorer->keys, state);
    spot_rig_fill(rig, SPOT_ZERO);
    for (size_t i = 0; i < proxy->cell_count; i++) {
        spot_rig_store(rig, spot_memory_word_of(&rig->array.memory, proxy->cells[i]),
                       (SpotValue)(key[i] / 4));
    }
    for (size_t i = 0; i < proxy->cell_count; i++) {
        spot_array_set(&rig->array, proxy->cells[i], (SpotValue)(*key++ % 4));
    }
    memcpy(rig->array.state + explorer->tail_start, key,
           rig->array.state_size - explorer->tail_start);
}

/* The number of the state whose key was written last. */
static size_t intern(Explorer *explorer) {
    SpotGraph *graph = explorer->graph;
    size_t state = spot_interner_add(&explorer->keys, explorer->key, explorer->key_size);
    if (state == graph->count) {
        SPOT_PUSH(graph->states, graph->count, (SpotGraphState){0});
    }
    return state;
}

static void power_up(Explorer *explorer) {
    const SpotRandomProxy *proxy = explorer->proxy;
    SpotValue initial = explorer->test->initial;
    unsigned count = initial == SPOT_NONE ? 1U << proxy->cell_count : 1;
    for (unsigned values = 0; values < count; values++) {
        spot_rig_fill(&explorer->rig, SPOT_ZERO);
        for (size_t i = 0; i < proxy->cell_count; i++) {
            spot_rig_power_up(&explorer->rig, proxy->cells[i],
                              initial == SPOT_NONE ? (SpotValue)((values >> i) & 1U) : initial);
        }
        spot_array_rest(&explorer->rig.array, false);
        write_key(explorer);
        size_t state = intern(explorer);
        explorer->graph->states[state].start += 1.0 / count;
    }
}

/* Records that `from` leads to the rig's present state. */
static void add_arc(Explorer *explorer, size_t from, double probability) {
    explorer->graph->findings.is_unresolved |= explorer->rig.array.unresolved;
    write_key(explorer);
    if (probability == 0 || memcmp(explorer->key, spot_interner_bytes(&explorer->keys, from),
                                   explorer->key_size) == 0) {
        return;
    }
    size_t to = intern(explorer);
    SpotGraphState *state = &explorer->graph->states[from];
    for (size_t i = 0; i < state->arc_count; i++) {
        if (state->arcs[i].to == to) {
            state->arcs[i].probability += probability;
            return;
        }
    }
    SPOT_PUSH(state->arcs, state->arc_count, (SpotGraphArc){to, probability});
}

/* The words that take part in a cycle although the chain does not follow them. */
static size_t list_others(const Explorer *explorer, const SpotAccess *accesses, SpotPlace *others) {
    SpotNotice notices = explorer->proxy->notices;
    uint32_t rows = 0;
    for (size_t port = 0; port < explorer->test->memory.ports; port++) {
        rows |= accesses[port].kind == SPOT_OP_IDLE ? 0 : 1U << accesses[port].word.row;
    }
    uint32_t columns = notices == SPOT_NOTICES_LINES ? explorer->own.columns : 1U;
    size_t count = 0;
    for (; rows && !spot_proxy_is_exact(explorer->proxy); rows &= rows - 1) {
        for (uint32_t left = columns; left; left &= left - 1) {
            SpotPlace word = {(uint32_t)__builtin_ctz(rows), (uint32_t)__builtin_ctz(left)};
            bool is_followed = notices == SPOT_NOTICES_LINES
                                   ? spot_proxy_follows(explorer->proxy, word)
                                   : (explorer->own.rows >> word.row) & 1U;
            if (!is_followed) {
                others[count++] = word;
            }
        }
    }
    return count;
}

/* The ports that read within the slice. */
static uint32_t checked_ports(const Explorer *explorer, const SpotAccess *accesses) {
    const SpotRandomProxy *proxy = explorer->proxy;
    uint32_t checked = 0;
    for (size_t port = 0; port < explorer->test->memory.ports; port++) {
        SpotPlace word = accesses[port].word;
        if ((explorer->own.columns >> word.column) & 1U &&
            (proxy->slicing != SPOT_SLICE_ROWS || word.row == proxy->cells[0].row)) {
            checked |= 1U << port;
        }
    }
    return checked;
}

/* Notes remember a cycle for the next one. A word that is not followed stands for many, so two
 * cycles on it are no pair. */
static bool keeps_notes(const Explorer *explorer, const SpotAccess *accesses) {
    size_t busy = 0;
    bool is_followed = false;
    for (size_t port = 0; port < explorer->test->memory.ports; port++) {
        if (accesses[port].kind != SPOT_OP_IDLE) {
            busy++;
            is_followed = spot_proxy_follows(explorer->proxy, accesses[port].word);
        }
    }
    return busy == 1 && is_followed;
}

/* Gives the latch of each port that reads this value. */
static void fill_latches(Explorer *explorer, const SpotAccess *accesses, SpotValue value) {
    SpotArray *array = &explorer->rig.array;
    for (size_t port = 0; port < array->memory.ports; port++) {
        if (accesses[port].kind == SPOT_OP_READ) {
            array->state[explorer->tail_start + port] = (uint8_t)value;
        }
    }
}

static void apply_vector(Explorer *explorer, size_t from, const SpotVector *vector) {
    SpotPortAccesses bus;
    SpotPlace others[MAX_OTHERS];
    spot_vector_accesses(explorer->test, vector, bus.of);
    size_t other_count = list_others(explorer, bus.of, others);
    uint32_t checked = checked_ports(explorer, bus.of);
    bool keeps = keeps_notes(explorer, bus.of);
    double bias = explorer->test->data_bias;
    bool draws_latch = explorer->proxy->is_sparse && explorer->rig.array.hooks.has_latches;
    for (uint64_t values = 0; values >> (other_count + draws_latch) == 0; values++) {
        double probability = vector->probability;
        restore(explorer, from);
        for (size_t i = 0; i < other_count; i++) {
            SpotValue value = (SpotValue)((values >> i) & 1U);
            spot_rig_store(&explorer->rig, others[i], value);
            probability *= value == SPOT_ONE ? bias : 1 - bias;
        }
        if (draws_latch) {
            fill_latches(explorer, bus.of, (SpotValue)(values >> other_count));
            probability *= values >> other_count ? bias : 1 - bias;
        }
        double fails = spot_rig_step(&explorer->rig, bus.of, checked);
        if (draws_latch) {
            fill_latches(explorer, bus.of, SPOT_UNKNOWN);
        }
        if (!keeps) {
            memset(spot_array_notes(&explorer->rig.array), 0, explorer->rig.array.hooks.note_bytes);
        }
        explorer->graph->states[from].fails += probability * fails;
        add_arc(explorer, from, probability * (1 - fails));
        explorer->steps++;
    }
}

/* The steps are forecast from the states that have been found, so that a refusal comes early. */
static SpotStatus explore(Explorer *explorer, const SpotVectors *vectors, SpotError *error) {
    SpotGraph *graph = explorer->graph;
    power_up(explorer);
    for (size_t from = 0; from < graph->count; from++) {
        for (size_t i = 0; i < vectors->count; i++) {
            apply_vector(explorer, from, &vectors->items[i]);
        }
        if (explorer->test->pause > 0) {
            restore(explorer, from);
            spot_array_rest(&explorer->rig.array, true);
            add_arc(explorer, from, explorer->test->pause);
        }
        bool is_large = graph->count > MAX_STATES;
        if (is_large || explorer->steps / (from + 1) * graph->count > MAX_STEPS) {
            return SPOT_REFUSE(
                error, "its Markov chain is too large, with over %d %s; use fewer ports or cells",
                is_large ? MAX_STATES : MAX_STEPS, is_large ? "states" : "steps to simulate");
        }
    }
    return SPOT_OK;
}

static SpotStatus explore_corner(const SpotRandomTest *test, const SpotRandomProxy *proxy,
                                 const SpotVectors *vectors, SpotGraph *graph, SpotError *error) {
    SpotMemory corner = spot_vectors_corner(test, proxy, vectors);
    SpotArrayHooks hooks =
        proxy->hooks_for ? proxy->hooks_for(proxy->hooks.context, &corner) : proxy->hooks;
    Explorer explorer = {.test = test,
                         .proxy = proxy,
                         .own = spot_proxy_lines(proxy, &corner),
                         .rig = spot_rig_new(&corner, hooks, test->unknown_fails),
                         .graph = graph,
                         .tail_start = (size_t)spot_memory_words(&corner) * corner.word_bits};
    explorer.key_size = proxy->cell_count + explorer.rig.array.state_size - explorer.tail_start;
    explorer.key = spot_alloc(explorer.key_size, 1);
    SpotStatus status = explore(&explorer, vectors, error);
    graph->findings.reads_unknown = explorer.rig.read_unknown;
    free(explorer.key);
    spot_interner_free(&explorer.keys);
    spot_rig_free(&explorer.rig);
    return status;
}

SpotStatus spot_graph_explore(const SpotRandomTest *test, const SpotRandomProxy *proxy,
                              SpotGraph *graph, SpotError *error) {
    SpotVectors vectors = {0};
    SpotStatus status = proxy->vectors ? SPOT_OK : spot_vectors_list(test, proxy, &vectors, error);
    if (status == SPOT_OK) {
        status =
            explore_corner(test, proxy, proxy->vectors ? proxy->vectors : &vectors, graph, error);
    }
    free(vectors.items);
    return status;
}

void spot_graph_free(SpotGraph *graph) {
    for (size_t i = 0; i < graph->count; i++) {
        free(graph->states[i].arcs);
    }
    free(graph->states);
    *graph = (SpotGraph){0};
}
