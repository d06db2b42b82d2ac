/* The places of a subject that a random test can tell apart. */
#include "march/faults/inject.h"
#include "march/pattern/neighbourhood.h"
#include "march/random/subject.h"

#include <string.h>

/* The base cell, its north, east, west and south neighbours, and then the diagonal ones. */
static SpotStatus add_pattern(const SpotPatternFault *fault, SpotForecast *forecast,
                              SpotError *error) {
    static const SpotPlace cells[SPOT_MAX_PATTERN_CELLS] = {{1, 1}, {0, 1}, {1, 2}, {1, 0}, {2, 1},
                                                            {0, 0}, {0, 2}, {2, 0}, {2, 2}};
    const SpotMemory *memory = &forecast->test.memory;
    if (memory->rows < 3 || memory->columns * memory->word_bits < 3) {
        return SPOT_REFUSE(error, "a neighbourhood needs at least 3 rows and 3 columns");
    }
    SpotPatternInjection injection = {*fault, {.count = fault->cell_count}};
    SpotRandomProxy proxy = {.hooks = spot_pattern_hooks(&injection)};
    for (size_t i = 0; i < fault->cell_count; i++) {
        injection.place.cells[i] = cells[i];
        spot_proxy_follow(&proxy, cells[i]);
    }
    return spot_forecast_add(forecast, proxy, sizeof injection, SPOT_LIES_APART, error);
}

/* Up to three ports are cheap to follow in full. */
static bool is_sparse(const SpotRandomTest *test, const SpotRandomProxy *proxy) {
    const double most_cycles = 0.15; /* the share in which some port meets one of the cells */
    double share = 0;
    for (size_t i = 0; i < proxy->cell_count; i++) {
        share += spot_random_word_weight(test, proxy->cells[i]) * (double)test->memory.ports;
    }
    return !spot_proxy_is_exact(proxy) && test->memory.ports > 3 && test->same_address == 0 &&
           share <= most_cycles;
}

static SpotRandomProxy proxy_of(const SpotRandomTest *test, const SpotInjection *injection) {
    static const struct {
        SpotNotice notices;
        SpotSlicing slicing;
    } wide[] = {
        [SPOT_FAULT_STUCK_OPEN] = {SPOT_NOTICES_LAST_READ, SPOT_SLICE_NONE},
        [SPOT_FAULT_WORD_LINES] = {SPOT_NOTICES_LINES, SPOT_SLICE_COLUMNS},
        [SPOT_FAULT_BIT_LINES] = {SPOT_NOTICES_LINES, SPOT_SLICE_ROWS},
    };
    const SpotMarchFault *fault = injection->fault;
    SpotRandomProxy proxy = {.hooks = spot_injection_hooks(injection),
                             .notices = wide[fault->kind].notices,
                             .slicing = wide[fault->kind].slicing};
    for (size_t i = 0; i < spot_fault_shape(fault).cells; i++) {
        spot_proxy_follow(&proxy, injection->placement.cells[i]);
    }
    proxy.is_sparse = is_sparse(test, &proxy);
    proxy.ignores_repeats =
        fault->kind != SPOT_FAULT_PRIMITIVES && fault->kind != SPOT_FAULT_STUCK_OPEN;
    if (proxy.notices == SPOT_NOTICES_LINES) {
        proxy.named_ports = 1U << fault->ports[0] | 1U << fault->ports[1];
    } else if (proxy.notices == SPOT_NOTICES_LAST_READ) {
        proxy.named_ports = proxy.is_sparse ? 0 : UINT32_MAX;
    } else if (fault->kind != SPOT_FAULT_PRIMITIVES) {
        proxy.named_ports = 1U << fault->ports[0];
    } else if (fault->each_port || fault->linked.names_ports) {
        proxy.named_ports = UINT32_MAX;
    }
    return proxy;
}

/* A decoder fault in the row decoder takes every bit of its words with it. */
static void route_across(const SpotArray *array, const SpotAccess *accesses, size_t port,
                         SpotReach *reach) {
    SpotInjection moved = *(const SpotInjection *)array->hooks.context;
    uint32_t bit = spot_memory_bit_of(&array->memory, reach->cells[0]);
    for (SpotPlace *cell = moved.placement.cells; cell < moved.placement.cells + 2; cell++) {
        *cell = spot_memory_cell(&array->memory, spot_memory_word_of(&array->memory, *cell), bit);
    }
    SpotArray seen = *array;
    seen.hooks = spot_injection_hooks(&moved);
    seen.hooks.route(&seen, accesses, port, reach);
}

/* Two bits stand for a half-row of any length, since all of them behave alike. */
static SpotStatus add_across(const SpotMarchFault *fault, SpotForecast *forecast,
                             SpotError *error) {
    SPOT_AUTO(spot_forecast_free) SpotForecast narrow = {.test = forecast->test};
    narrow.test.memory.word_bits = 2;
    SpotInjection injection = {fault, {.cells = {{0, 0}, {1, 0}}}};
    SpotRandomProxy proxy = {.hooks = {.context = &injection, .route = route_across},
                             .cells = {{0, 0}, {0, 2}, {1, 0}, {1, 2}},
                             .cell_count = 4};
    SpotStatus status =
        spot_forecast_add(&narrow, proxy, sizeof injection, SPOT_LIES_ACROSS, error);
    forecast->blind |= narrow.blind;
    return status;
}

/* All that a random test sees of a placement. */
typedef struct {
    double weights[SPOT_BENCH_CELLS];
    uint64_t sharing; /* a bit for each pair of cells in one word */
    SpotPortChoice ports;
} Look;

static Look look_of(const SpotRandomTest *test, const SpotPlacement *placement, size_t cells) {
    const SpotMemory *memory = &test->memory;
    Look look = {0};
    if (memory->read_ports != memory->write_ports) {
        look.ports = placement->ports;
    }
    for (size_t i = 0; i < cells; i++) {
        SpotPlace word = spot_memory_word_of(memory, placement->cells[i]);
        look.weights[i] = spot_random_word_weight(test, word);
        for (size_t j = 0; j < i; j++) {
            look.sharing = look.sharing << 1U |
                           spot_place_equal(word, spot_memory_word_of(memory, placement->cells[j]));
        }
    }
    return look;
}

static bool is_among(const Look *look, const Look *seen, size_t count) {
    for (const Look *other = seen; other < seen + count; other++) {
        bool is_same = other->sharing == look->sharing &&
                       memcmp(&other->ports, &look->ports, sizeof look->ports) == 0;
        for (size_t i = 0; i < SPOT_BENCH_CELLS; i++) {
            is_same &= other->weights[i] == look->weights[i];
        }
        if (is_same) {
            return true;
        }
    }
    return false;
}

static uint32_t at_most(uint32_t limit, uint32_t number) {
    return number < limit ? number : limit;
}

/* Holds the rarest addresses, and room for every shape. */
static SpotMemory rarest_corner(const SpotRandomTest *test, uint32_t cells) {
    SpotMemory corner = test->memory;
    uint32_t side = cells < 3 ? 2 : 3;
    corner.rows = at_most(corner.columns == 1 ? SPOT_BENCH_CELLS : side, corner.rows);
    corner.columns = at_most(corner.rows == 1 ? SPOT_BENCH_CELLS : side, corner.columns);
    corner.word_bits = at_most(cells, corner.word_bits);
    return corner;
}

static SpotStatus add_placements(const SpotMarchFault *fault, SpotForecast *forecast,
                                 SpotError *error) {
    size_t cells = spot_fault_shape(fault).cells;
    SpotMemory corner = rarest_corner(&forecast->test, (uint32_t)cells);
    SpotMarchFault any_port = *fault;
    any_port.each_port = false;
    size_t count = 0;
    size_t choice_count = 0;
    SPOT_AUTO_FREE SpotPlacement *placements = spot_fault_placements(&any_port, &corner, &count);
    SPOT_AUTO_FREE SpotPortChoice *choices = spot_fault_port_choices(fault, &corner, &choice_count);
    SPOT_AUTO_FREE Look *seen = NULL;
    size_t seen_count = 0;
    for (size_t i = 0; i < count * choice_count; i++) {
        SpotInjection injection = {fault, placements[i / choice_count]};
        injection.placement.ports = choices[i % choice_count];
        Look look = look_of(&forecast->test, &injection.placement, cells);
        if (!is_among(&look, seen, seen_count)) {
            SPOT_PUSH(seen, seen_count, look);
            bool is_together = look.sharing && corner.word_bits > 1;
            SPOT_TRY(spot_forecast_add(forecast, proxy_of(&forecast->test, &injection),
                                       sizeof injection,
                                       is_together ? SPOT_LIES_TOGETHER : SPOT_LIES_APART, error));
        }
    }
    return SPOT_OK;
}

static SpotStatus add_places(const SpotRandomSubject *subject, SpotForecast *forecast,
                             SpotError *error) {
    const SpotMarchFault *fault = &subject->fault;
    if (subject->pattern.cell_count > 0) {
        return add_pattern(&subject->pattern, forecast, error);
    }
    SPOT_TRY(add_placements(fault, forecast, error));
    if (forecast->count == 0) {
        return SPOT_REFUSE(error, "its cells do not fit the memory; give more rows and columns");
    }
    bool is_decoder = fault->kind != SPOT_FAULT_PRIMITIVES && spot_fault_is_local(fault);
    bool can_span = is_decoder && !fault->spared && forecast->test.memory.word_bits > 1;
    return can_span ? add_across(fault, forecast, error) : SPOT_OK;
}

SpotStatus spot_subject_forecast(const SpotRandomSubject *subject, SpotForecast *forecast,
                                 SpotError *error) {
    if (add_places(subject, forecast, error) != SPOT_OK) {
        return SPOT_REFUSE(error, "%s: %s", subject->fault.name, error->message);
    }
    return SPOT_OK;
}
