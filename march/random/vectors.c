/* Vectors grow a port at a time. After each port, those that have become alike are merged, so that
 * interchangeable ports cost a polynomial number of vectors instead of an exponential one. */
#include "march/random/vectors.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_VECTORS = 500000,
    MAX_LINES = SPOT_MAX_FOLLOWED + SPOT_MARCH_PORTS,
    MAX_WORDS = MAX_LINES * MAX_LINES,
};

typedef struct {
    const SpotRandomTest *test;
    const SpotRandomProxy *proxy;
    SpotProxyLines own;
} Source;

typedef struct {
    uint32_t line;
    double weight;
} Line;

typedef struct {
    SpotPlace word;
    double weight;
    bool is_elsewhere; /* stands for all the words that are not the proxy's */
} Address;

/* The proxy's own lines, the others that earlier ports have drawn, and one for all the rest. */
static size_t list_lines(const SpotRandomTest *test, uint32_t lines, uint32_t own, uint32_t drawn,
                         Line *list) {
    size_t count = 0;
    double rest = 1;
    double collision = spot_random_line_collision(test, lines);
    uint32_t line = 0;
    for (; line < spot_lines_end(own); line++) {
        if ((own >> line) & 1U) {
            double weight = spot_random_line_weight(test, lines, line);
            list[count++] = (Line){line, weight};
            rest -= weight;
            collision -= weight * weight;
        }
    }
    double again = rest > 0 ? collision / rest : 0;
    for (; (drawn >> line) & 1U; line++) {
        list[count++] = (Line){line, fmin(again, rest)};
        rest -= fmin(again, rest);
    }
    if (count < lines) {
        list[count++] = (Line){line, rest};
    }
    return count;
}

static void add_lines(const SpotVector *vector, size_t ports, SpotProxyLines *lines) {
    for (size_t port = 0; port < ports; port++) {
        lines->rows |= 1U << vector->ports[port].row;
        lines->columns |= 1U << vector->ports[port].column;
    }
}

static size_t list_crossings(const Source *source, const SpotVector *vector, Address *list) {
    const SpotMemory *memory = &source->test->memory;
    SpotProxyLines drawn = {0};
    add_lines(vector, memory->ports, &drawn);
    Line rows[MAX_LINES];
    Line columns[MAX_LINES];
    size_t row_count = list_lines(source->test, memory->rows, source->own.rows, drawn.rows, rows);
    size_t column_count =
        list_lines(source->test, memory->columns, source->own.columns, drawn.columns, columns);
    size_t count = 0;
    for (size_t i = 0; i < row_count; i++) {
        bool is_own = (source->own.rows >> rows[i].line) & 1U;
        for (size_t j = 0; j < column_count; j++) {
            list[count++] = (Address){{rows[i].line, columns[j].line},
                                      rows[i].weight * columns[j].weight,
                                      !is_own && source->proxy->notices == SPOT_NOTICES_ROWS};
        }
    }
    return count;
}

static size_t list_own_words(const Source *source, size_t port, Address *list) {
    const SpotMemory *memory = &source->test->memory;
    SpotRandomProxy words = {0};
    for (size_t i = 0; i < source->proxy->cell_count; i++) {
        spot_proxy_follow(&words, spot_memory_word_of(memory, source->proxy->cells[i]));
    }
    double rest = 1;
    size_t count = 0;
    for (; count < words.cell_count; count++) {
        SpotPlace word = words.cells[count];
        list[count] = (Address){word, spot_random_word_weight(source->test, word), false};
        rest -= list[count].weight;
    }
    if (count < spot_memory_words(memory)) {
        SpotPlace spare = {spot_lines_end(source->own.rows) + (uint32_t)port, 0};
        list[count++] = (Address){spare, rest, true};
    }
    return count;
}

static bool notices_lines(const SpotRandomProxy *proxy) {
    return proxy->notices == SPOT_NOTICES_ROWS || proxy->notices == SPOT_NOTICES_LINES;
}

static bool is_named(const SpotRandomProxy *proxy, size_t port) {
    return (proxy->named_ports >> port) & 1U;
}

/* Sorts a port's operation in among those of the unnamed ports just before it. It does not pass a
 * named one, because ports act in order. */
static void sort_in(const SpotRandomProxy *proxy, SpotVector *vector, size_t port) {
    SpotVectorPort *ports = vector->ports;
    for (; port > 0 && !is_named(proxy, port) && !is_named(proxy, port - 1) &&
           memcmp(&ports[port - 1], &ports[port], sizeof *ports) < 0;
         port--) {
        SpotVectorPort later = ports[port];
        ports[port] = ports[port - 1];
        ports[port - 1] = later;
    }
}

/* Whether one of the unnamed ports just before this one does the same. */
static bool is_repeat(const SpotRandomProxy *proxy, const SpotVector *vector, size_t port,
                      SpotVectorPort use) {
    for (; port > 0 && !is_named(proxy, port) && !is_named(proxy, port - 1); port--) {
        if (memcmp(&vector->ports[port - 1], &use, sizeof use) == 0) {
            return true;
        }
    }
    return false;
}

static void add(const Source *source, SpotVector vector, size_t port, SpotVectorPort use,
                double weight, SpotVectors *next) {
    vector.probability *= weight;
    if (vector.probability > 0) {
        bool is_dropped =
            source->proxy->ignores_repeats && is_repeat(source->proxy, &vector, port, use);
        vector.ports[port] = is_dropped ? (SpotVectorPort){0} : use;
        sort_in(source->proxy, &vector, port);
        SPOT_PUSH(next->items, next->count, vector);
    }
}

static void extend(const Source *source, const SpotVector *vector, size_t port,
                   const Address *addresses, size_t address_count, SpotVectors *next) {
    const SpotRandomTest *test = source->test;
    const SpotRandomProxy *proxy = source->proxy;
    SpotPortAccesses bus;
    spot_vector_accesses(test, vector, bus.of);
    double idle = fmax(0, 1 - test->read - test->write);
    for (size_t i = 0; i < address_count * SPOT_RANDOM_OPERATIONS; i++) {
        const Address *address = &addresses[i / SPOT_RANDOM_OPERATIONS];
        size_t operation = i % SPOT_RANDOM_OPERATIONS;
        double weight =
            address->weight * spot_random_operation(test, operation, address->word, &bus.of[port]);
        bool is_noticed = !address->is_elsewhere || (proxy->notices == SPOT_NOTICES_LAST_READ &&
                                                     bus.of[port].kind == SPOT_OP_READ);
        if (is_noticed && spot_random_port_can(&test->memory, bus.of, port) &&
            (!proxy->allows || proxy->allows(proxy->hooks.context, bus.of, port + 1))) {
            SpotVectorPort use = {(uint8_t)(operation + 1), (uint8_t)address->word.row,
                                  (uint8_t)address->word.column};
            add(source, *vector, port, use, weight, next);
        } else {
            idle += weight;
        }
    }
    add(source, *vector, port, (SpotVectorPort){0}, idle, next);
}

static int compare(const void *left, const void *right) {
    const SpotVector *a = left;
    const SpotVector *b = right;
    int order = memcmp(a->ports, b->ports, sizeof a->ports);
    return order ? order : SPOT_ORDER(a->probability, b->probability);
}

void spot_vectors_merge(SpotVectors *vectors) {
    if (vectors->count == 0) {
        return;
    }
    qsort(vectors->items, vectors->count, sizeof *vectors->items, compare);
    SpotVector *last = vectors->items;
    for (size_t i = 1; i < vectors->count; i++) {
        if (memcmp(last->ports, vectors->items[i].ports, sizeof last->ports) == 0) {
            last->probability += vectors->items[i].probability;
        } else {
            *++last = vectors->items[i];
        }
    }
    vectors->count = (size_t)(last - vectors->items) + 1;
}

/* Appends the vectors of one kind of cycle: with the address that all ports share, or else NULL. */
static bool add_all(const Source *source, const Address *shared, double probability,
                    SpotVectors *all) {
    SpotVectors now = {0};
    SPOT_PUSH(now.items, now.count, (SpotVector){.probability = probability});
    bool fits = true;
    for (size_t port = 0; fits && port < source->test->memory.ports; port++) {
        if (source->proxy->is_sparse && !is_named(source->proxy, port)) {
            continue;
        }
        SpotVectors next = {0};
        for (size_t i = 0; fits && i < now.count; i++) {
            Address addresses[MAX_WORDS];
            size_t count = 1;
            if (shared) {
                addresses[0] = (Address){shared->word, 1, shared->is_elsewhere};
            } else if (notices_lines(source->proxy) && is_named(source->proxy, port)) {
                count = list_crossings(source, &now.items[i], addresses);
            } else {
                count = list_own_words(source, port, addresses);
            }
            extend(source, &now.items[i], port, addresses, count, &next);
            fits = next.count <= MAX_VECTORS;
        }
        free(now.items);
        now = next;
        spot_vectors_merge(&now);
    }
    for (size_t i = 0; fits && i < now.count; i++) {
        SPOT_PUSH(all->items, all->count, now.items[i]);
    }
    free(now.items);
    return fits;
}

/* Appends each access of an unnamed port to the proxy's own words, alone in its cycle. The
 * vectors then add up to more than 1, which does no harm, since an idle one changes no state. */
static void add_lone_accesses(const Source *source, double probability, SpotVectors *all) {
    for (size_t port = 0; port < source->test->memory.ports; port++) {
        Address addresses[MAX_WORDS];
        size_t count = is_named(source->proxy, port) ? 0 : list_own_words(source, port, addresses);
        if (count > 0) {
            extend(source, &(SpotVector){.probability = probability}, port, addresses,
                   count - addresses[count - 1].is_elsewhere, all);
        }
    }
}

SpotStatus spot_vectors_list(const SpotRandomTest *test, const SpotRandomProxy *proxy,
                             SpotVectors *vectors, SpotError *error) {
    Source source = {test, proxy, spot_proxy_lines(proxy, &test->memory)};
    double busy = 1 - test->pause;
    bool fits = add_all(&source, NULL, busy * (1 - test->same_address), vectors);
    if (proxy->is_sparse) {
        add_lone_accesses(&source, busy, vectors);
    }
    if (test->same_address > 0) {
        Address shared[MAX_WORDS];
        size_t count = notices_lines(proxy) ? list_crossings(&source, &(SpotVector){0}, shared)
                                            : list_own_words(&source, 0, shared);
        for (size_t i = 0; fits && i < count; i++) {
            double probability = busy * test->same_address * shared[i].weight;
            fits = add_all(&source, &shared[i], probability, vectors);
        }
    }
    spot_vectors_merge(vectors);
    return fits ? SPOT_OK
                : SPOT_REFUSE(error,
                              "on %zu ports its chain must list more than %d vectors; use fewer "
                              "ports or cells",
                              test->memory.ports, MAX_VECTORS);
}

void spot_vector_accesses(const SpotRandomTest *test, const SpotVector *vector,
                          SpotAccess *accesses) {
    for (size_t port = 0; port < test->memory.ports; port++) {
        SpotVectorPort use = vector->ports[port];
        accesses[port] = (SpotAccess){0};
        if (use.operation > 0) {
            spot_random_operation(test, use.operation - 1U, (SpotPlace){use.row, use.column},
                                  &accesses[port]);
        }
    }
}

SpotMemory spot_vectors_corner(const SpotRandomTest *test, const SpotRandomProxy *proxy,
                               const SpotVectors *vectors) {
    SpotMemory corner = test->memory;
    SpotProxyLines used = spot_proxy_lines(proxy, &corner);
    for (size_t i = 0; i < vectors->count; i++) {
        add_lines(&vectors->items[i], corner.ports, &used);
    }
    corner.rows = spot_lines_end(used.rows);
    if (corner.word_bits == 1) {
        corner.columns = spot_lines_end(used.columns);
        return corner;
    }
    /* The comparator needs no more than one good bit beside the proxy's. */
    uint32_t bits = 0;
    for (size_t i = 0; i < proxy->cell_count; i++) {
        bits |= 1U << spot_memory_bit_of(&corner, proxy->cells[i]);
    }
    if (corner.word_bits > spot_lines_end(bits)) {
        corner.word_bits = spot_lines_end(bits) + 1;
    }
    return corner;
}
