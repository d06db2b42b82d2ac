#include "tests/support/march_trials.h"

#include "tests/support/harness.h"

#include <stdlib.h>

static uint32_t below(SpotRandom *random, size_t bound) {
    return (uint32_t)spot_random_below(random, bound);
}

static SpotScramble random_scramble(SpotRandom *random, uint32_t side) {
    uint8_t period = below(random, 2) ? 4 : below(random, 2) ? 3 : 2;
    SpotScramble scramble = {.period = period};
    for (uint8_t i = 0; i < scramble.period; i++) {
        uint32_t other = below(random, i + 1U);
        scramble.order[i] = scramble.order[other];
        scramble.order[other] = i;
    }
    return side % period == 0 && below(random, 3) > 0 ? scramble : (SpotScramble){0};
}

SpotMemory test_random_memory(SpotRandom *random, uint32_t most_cells) {
    static const char *const ports[] = {"1", "2", "2", "3", "1w2r", "r,rw"};
    SpotError error = {0};
    SpotMemory memory;
    do {
        memory = spot_memory_new(1 + below(random, 18), 1 + below(random, 18), 1);
        memory.word_bits = below(random, 4) > 0 ? 1 : 2 + below(random, 3);
    } while (spot_memory_words(&memory) < 4 ||
             spot_memory_words(&memory) * memory.word_bits > most_cells);
    REQUIRE_OK(spot_memory_parse_ports(ports[below(random, SPOT_COUNT(ports))], &memory, &error),
               &error);
    memory.row_scramble = random_scramble(random, memory.rows);
    memory.column_scramble = random_scramble(random, memory.columns);
    memory.rows_first = below(random, 2);
    memory.topological = below(random, 2);
    memory.push_back = below(random, 2);
    memory.exclusive = below(random, 5) == 0;
    REQUIRE_OK(spot_memory_check(&memory, &error), &error);
    return memory;
}

static SpotMarchCycle random_cycle(SpotRandom *random, const SpotMemory *memory) {
    SpotMarchCycle cycle = {0};
    for (size_t port = 0; port < memory->ports; port++) {
        if ((memory->read_ports >> port) & 1U && below(random, 3) > 0) {
            bool is_guard = memory->topological && below(random, 2);
            uint8_t target = is_guard ? (uint8_t)(1 + below(random, 4)) : SPOT_AT_BASE;
            cycle.ports[port] = (SpotOp){SPOT_OP_READ, target, SPOT_NONE};
        }
    }
    if (below(random, 2)) {
        cycle.ports[below(random, memory->ports)] =
            (SpotOp){SPOT_OP_WRITE, SPOT_AT_BASE, (uint8_t)below(random, 2)};
    }
    return cycle;
}

SpotMarch test_random_march(SpotRandom *random, const SpotMemory *memory, size_t most_elements) {
    SpotMarch test = {0};
    bool has_backgrounds = below(random, 3) == 0;
    SpotContents contents = SPOT_POWER_UP;
    for (size_t wanted = 4 + below(random, most_elements - 3); test.element_count < wanted;) {
        SpotMarchCycle cycles[4];
        SpotMarchElement element = {.cycles = cycles};
        element.order = below(random, 10) ? (SpotOrder)below(random, 3) : SPOT_ORDER_DELAY;
        element.background = has_backgrounds ? (SpotBackground)below(random, 6) : SPOT_SOLID;
        if (element.background >= SPOT_WORD_1 &&
            !((spot_standard_backgrounds(memory) >> element.background) & 1U)) {
            element.background = SPOT_SOLID;
        }
        element.cycle_count = element.order == SPOT_ORDER_DELAY ? 0 : 1 + below(random, 4);
        for (size_t i = 0; i < element.cycle_count; i++) {
            cycles[i] = random_cycle(random, memory);
        }
        if (spot_element_is_valid(&element, contents, memory)) {
            spot_march_append(&test, &element);
            contents = spot_contents_after(contents, &element);
        }
    }
    return test;
}

unsigned long test_trials(unsigned long usual) {
    const char *factor = getenv("SPOTFP_TRIALS");
    return usual * (factor ? strtoul(factor, NULL, 10) : 1);
}
