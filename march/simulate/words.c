#include "march/simulate/words.h"

#include "march/simulate/local.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_CHOICES = 1 << 19, ALL_DIGITS = SPOT_WIDEST_WORD_BITS - 1 };

/* The low digits of each cell's bit number, and the runs that are still undetected with them. */
typedef struct {
    uint64_t key[2]; /* all that the rest of the test can tell */
    uint16_t numbers[SPOT_BENCH_CELLS];
    uint32_t contents;
} BitChoice;

typedef struct {
    const SpotMarchFault *fault;
    SpotFaultShape shape;
    const SpotMarch *test;
    const SpotLocalCycle *cycles;
    const unsigned *later; /* for each element, the digits that those after it use */
    uint32_t word_bits;
    BitChoice *choices;
    size_t count;
    unsigned digits; /* chosen so far */
} BitSearch;

static unsigned digit_of(SpotBackground background) {
    return background < SPOT_WORD_1 ? 0 : 1U << (background - SPOT_WORD_1);
}

static int compare_choices(const void *left, const void *right) {
    return memcmp(left, right, sizeof((BitChoice){0}.key));
}

/* Beside the digits in use, a key has how the numbers compare so far, with each other and with the
 * last bit's. Higher digits decide the rest. */
static void merge(BitSearch *search, unsigned in_use) {
    unsigned last = (search->word_bits - 1) & ((1U << search->digits) - 1);
    for (BitChoice *it = search->choices; it < search->choices + search->count; it++) {
        it->key[0] = it->contents;
        it->key[1] = 0;
        for (size_t i = 0; i < search->shape.cells; i++) {
            it->key[1] = it->key[1] << 16U | (it->numbers[i] & in_use);
            it->key[0] = it->key[0] << 1U | (it->numbers[i] <= last);
            for (size_t j = 0; j < i; j++) {
                it->key[0] = it->key[0] << 2U | (it->numbers[i] < it->numbers[j] ? 2U : 0U) |
                             (it->numbers[i] > it->numbers[j]);
            }
        }
    }
    qsort(search->choices, search->count, sizeof *search->choices, compare_choices);
    size_t kept = 0;
    for (size_t i = 0; i < search->count; i++) {
        if (search->choices[i].contents &&
            (kept == 0 || compare_choices(&search->choices[kept - 1], &search->choices[i]) != 0)) {
            search->choices[kept++] = search->choices[i];
        }
    }
    search->count = kept;
}

/* Chooses digits until all of `needed` are there. False if the choices grow too many. */
static bool choose(BitSearch *search, unsigned needed, unsigned in_use) {
    unsigned ways = 1U << search->shape.cells;
    unsigned bound = search->shape.same_bit ? ways - 2 : search->shape.neighbours;
    while (search->count > 0 && needed >> search->digits) {
        size_t count = search->count;
        if (count * ways > MAX_CHOICES) {
            return false;
        }
        search->choices = spot_realloc(search->choices, count * ways, sizeof *search->choices);
        for (unsigned way = 1; way < ways; way++) {
            for (size_t i = 0; (way & bound) == (way & 1U ? bound : 0) && i < count; i++) {
                BitChoice choice = search->choices[i];
                for (size_t cell = 0; cell < search->shape.cells; cell++) {
                    choice.numbers[cell] |= (uint16_t)(((way >> cell) & 1U) << search->digits);
                }
                search->choices[search->count++] = choice;
            }
        }
        search->digits++;
        merge(search, in_use);
    }
    return true;
}

static void run_element(BitSearch *search, const SpotFaultProxy *proxy,
                        const SpotLocalElement *element, SpotVerdict level) {
    SpotLayout layout = *proxy->layout;
    SpotFaultProxy placed = *proxy;
    placed.layout = &layout;
    for (BitChoice *it = search->choices; it < search->choices + search->count; it++) {
        for (size_t cell = 0; cell < search->shape.cells; cell++) {
            layout.backgrounds[cell] =
                (uint16_t)(proxy->layout->backgrounds[cell] | it->numbers[cell] << SPOT_WORD_1);
        }
        it->contents = spot_local_step(search->fault, &placed, element, level, it->contents);
    }
}

/* 1 << SpotSide for each side on which one of the choices is a placement. */
static unsigned sides_of(const BitSearch *search, const SpotFaultProxy *proxy) {
    SpotMemory memory = *proxy->memory;
    memory.word_bits = search->word_bits;
    unsigned sides = 0;
    for (const BitChoice *it = search->choices; it < search->choices + search->count; it++) {
        SpotPlace cells[SPOT_BENCH_CELLS] = {0};
        bool exists = true;
        for (size_t i = 0; i < search->shape.cells; i++) {
            SpotPlace word = spot_memory_word_of(&memory, proxy->placement.cells[i]);
            cells[i] = spot_memory_cell(&memory, word, it->numbers[i]);
            exists &= it->numbers[i] < search->word_bits;
        }
        if (exists && spot_fault_shape_allows(search->shape, &memory, cells)) {
            sides |= 1U << spot_placement_side(search->fault, &memory, cells);
        }
    }
    return sides;
}

/* Leaves the choices whose reads stay below the level. The proxy fixes their lowest digits. */
static bool follow(BitSearch *search, const SpotFaultProxy *proxy, SpotVerdict level) {
    BitChoice start = {.contents = spot_local_power_up(search->fault, proxy)};
    for (size_t i = 0; i < search->shape.cells; i++) {
        start.numbers[i] = spot_memory_bit_of(proxy->memory, proxy->placement.cells[i]) & 1U;
    }
    search->choices[0] = start;
    search->count = search->digits = 1;
    SpotLocalElement local = {search->test->elements, search->cycles, SPOT_POWER_UP,
                              proxy->memory->exclusive};
    for (size_t i = 0; search->count > 0 && i < search->test->element_count; i++) {
        unsigned own = digit_of(local.element->background);
        if (!choose(search, own, own | digit_of(local.before.background) | search->later[i])) {
            return false;
        }
        run_element(search, proxy, &local, level);
        local.before = spot_contents_after(local.before, local.element);
        local.cycles += local.element++->cycle_count;
        merge(search, digit_of(local.before.background) | search->later[i]);
    }
    return choose(search, ALL_DIGITS, 0);
}

SpotStatus spot_words_simulator_new(const SpotMemory *memory, const SpotMarch *test,
                                    SpotSimulator **simulator, SpotError *error) {
    static const SpotFaultSet none;
    SpotMemory narrow = *memory;
    SpotTraits traits = spot_march_traits(test);
    assert(memory->word_bits > SPOT_NARROW_WORD_BITS);
    narrow.word_bits = SPOT_NARROW_WORD_BITS;
    traits.backgrounds = (traits.backgrounds & ((1U << SPOT_WORD_1) - 1)) | 1U << SPOT_WORD_1;
    return spot_simulator_new(&narrow, &none, traits, simulator, error);
}

/* Lowers the coverage to what the proxy's placements reach. */
static bool cover_proxy(BitSearch *search, const SpotFaultProxy *proxy, SpotCoverage *coverage) {
    for (SpotVerdict level = SPOT_DETECTED; level != SPOT_ESCAPED;) {
        if (!follow(search, proxy, level)) {
            return false;
        }
        unsigned sides = sides_of(search, proxy);
        level = sides && level == SPOT_DETECTED ? SPOT_POSSIBLE : SPOT_ESCAPED;
        for (; sides; sides &= sides - 1) {
            SpotVerdict *side = &coverage->sides[__builtin_ctz(sides)];
            *side = spot_verdict_worst(*side, level);
        }
    }
    return true;
}

SpotStatus spot_words_cover(const SpotSimulator *simulator, const SpotMarch *test,
                            uint32_t word_bits, SpotCoverage *coverage, SpotError *error) {
    const SpotMarchFault *fault = simulator->faults->items;
    assert(simulator->faults->count == 1 && spot_fault_is_local(fault));
    SPOT_AUTO_FREE SpotLocalCycle *cycles =
        spot_local_cycles(test, simulator->memory.ports, simulator->traits.guards);
    SPOT_AUTO_FREE unsigned *later = spot_alloc(test->element_count, sizeof *later);
    for (size_t i = test->element_count; i-- > 1;) {
        later[i - 1] = later[i] | digit_of(test->elements[i].background);
    }
    BitSearch search = {fault,     spot_fault_shape(fault),          test, cycles, later,
                        word_bits, spot_alloc(1, sizeof(BitChoice)), 0,    0};
    SpotVerdict start = simulator->proxy_count > 0 ? SPOT_DETECTED : SPOT_ESCAPED;
    *coverage = (SpotCoverage){{start, start}};
    bool fits = true;
    for (size_t i = 0; fits && i < simulator->proxy_count; i++) {
        fits = cover_proxy(&search, &simulator->proxies[i], coverage);
        if (!spot_fault_has_sides(fault)) {
            coverage->sides[SPOT_ABOVE] = coverage->sides[SPOT_BELOW];
        }
        if (spot_verdict_best(coverage->sides[0], coverage->sides[1]) == SPOT_ESCAPED) {
            break;
        }
    }
    free(search.choices);
    return fits ? SPOT_OK
                : SPOT_REFUSE(error,
                              "%s has too many distinct placements under this test; take the word "
                              "backgrounds one after another, from word1 up",
                              fault->name);
}
