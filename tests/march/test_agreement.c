/* The fast simulator against the plain one, on random tests, faults and memories. Setting
 * SPOTFP_TRIALS multiplies the number of trials. */
#include "base/random.h"
#include "march/simulate/fast.h"
#include "tests/support/harness.h"

#include <stdio.h>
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

static SpotMemory random_memory(SpotRandom *random, uint32_t most_cells) {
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

static SpotMarch random_test(SpotRandom *random, const SpotMemory *memory) {
    SpotMarch test = {0};
    bool has_backgrounds = below(random, 3) == 0;
    SpotContents contents = SPOT_POWER_UP;
    for (size_t wanted = 4 + below(random, 24); test.element_count < wanted;) {
        SpotMarchCycle cycles[4];
        SpotMarchElement element = {.cycles = cycles};
        element.order = below(random, 10) ? (SpotOrder)below(random, 3) : SPOT_ORDER_DELAY;
        element.background = has_backgrounds ? (SpotBackground)below(random, 6) : SPOT_SOLID;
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

static void report(const SpotMarch *test, const SpotMemory *memory, const SpotMarchFault *fault) {
    SpotText text = {0};
    spot_text_printf(&text, "%s%s in ", fault->name, fault->each_port ? " by port" : "");
    spot_memory_describe(memory, &text);
    spot_text_printf(&text, " (rows first %d, push back %d) under ", memory->rows_first,
                     memory->push_back);
    spot_march_format(test, SPOT_STYLE_UNICODE, &text);
    CHECK_TEXT(text.data, "the two simulators agree");
    spot_text_free(&text);
}

static void check_good_memory_passes(const SpotMarch *test, const SpotMemory *memory) {
    SpotArray array = spot_array_new(memory, (SpotArrayHooks){0});
    CU_ASSERT_EQUAL(spot_array_run_test(&array, test), SPOT_MISSED);
    spot_array_free(&array);
}

/* Picks faults from the source whose kind is in the range. */
static void compare(const char *source, SpotFaultKind first, SpotFaultKind last,
                    uint32_t most_cells, unsigned long trials) {
    const char *factor = getenv("SPOTFP_TRIALS");
    SpotRandom random = {most_cells + 1000U * first};
    size_t seen[3] = {0};
    for (trials *= factor ? strtoul(factor, NULL, 10) : 1; trials > 0;) {
        SpotError error = {0};
        SpotFaultSet all = {0};
        SpotMemory memory = random_memory(&random, most_cells);
        REQUIRE_OK(spot_fault_set_load(source, &memory, &all, &error), &error);
        SpotMarch test = random_test(&random, &memory);
        check_good_memory_passes(&test, &memory);
        for (int i = 0; i < 8 && trials > 0; i++) {
            SpotFaultSet one = {&all.items[below(&random, all.count)], 1};
            if (one.items->kind < first || one.items->kind > last) {
                continue;
            }
            one.items->each_port = below(&random, 4) == 0;
            SpotCoverage fast;
            REQUIRE_OK(spot_simulate(&test, &memory, &one, &fast, &error), &error);
            SpotCoverage plain = spot_plain_simulate(&test, &memory, one.items);
            if (fast.sides[0] != plain.sides[0] || fast.sides[1] != plain.sides[1]) {
                report(&test, &memory, one.items);
            }
            seen[spot_coverage_worst(plain)]++;
            trials--;
        }
        spot_march_free(&test);
        spot_fault_set_free(&all);
    }
    printf("[%zu missed, %zu possible, %zu caught] ", seen[0], seen[1], seen[2]);
    CU_ASSERT(seen[SPOT_MISSED] > 0 && seen[SPOT_CAUGHT] > 0);
}

static void compare_primitives(const char *source, uint32_t most_cells, unsigned long trials) {
    compare(source, SPOT_FAULT_PRIMITIVES, SPOT_FAULT_PRIMITIVES, most_cells, trials);
}

static void static_primitives(void) {
    compare_primitives("static48", 24, 40);
}

static void dynamic_primitives(void) {
    compare_primitives("dynamic126", 25, 60);
}

static void multi_port_primitives(void) {
    compare_primitives("hamdioui", 26, 60);
}

static void one_cell_in_large_arrays(void) {
    compare_primitives("<xrxrx/~x/x> <xw~xr~x/x/~x> <rx:rx/~x/x> <rx/~x/x> <xrxw~x/x/->", 160, 60);
}

static void two_cells_in_larger_arrays(void) {
    compare_primitives("<wx:ry/~y/y>av <rx;y/~y/-> <x;ry/~y/y> <xw~x;y/~y/-> <xrxrx;y/~y/->", 64,
                       12);
}

static void linked_and_three_cell_primitives(void) {
    compare_primitives("linked", 9, 40);
    compare_primitives("<x;wy;r1/1/0> <xw~xn;ynry/~y/y> <wx;ry:ry/~y/y> <x;y;0/1/->"
                       "<wx:ry/~y/y>av <xw~x/?/->*<r0;y/~y/->",
                       14, 60);
}

static void decoder_faults(void) {
    compare("ramses", SPOT_FAULT_NO_CELL, SPOT_FAULT_EXTRA_CELL, 24, 60);
}

static void stuck_open_cells(void) {
    compare("ramses", SPOT_FAULT_STUCK_OPEN, SPOT_FAULT_STUCK_OPEN, 120, 40);
}

static void shorts(void) {
    compare("ramses", SPOT_FAULT_WORD_LINES, SPOT_FAULT_BIT_LINES, 200, 150);
}

TEST_MAIN(TEST(static_primitives), TEST(dynamic_primitives), TEST(multi_port_primitives),
          TEST(one_cell_in_large_arrays), TEST(two_cells_in_larger_arrays),
          TEST(linked_and_three_cell_primitives), TEST(decoder_faults), TEST(stuck_open_cells),
          TEST(shorts))
