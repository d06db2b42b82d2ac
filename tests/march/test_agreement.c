/* The fast simulator against the plain one, on random tests, faults and memories. Setting
 * SPOTFP_TRIALS multiplies the number of trials. */
#include "march/faults/sets.h"
#include "march/notation/library.h"
#include "march/notation/text.h"
#include "march/simulate/fast.h"
#include "tests/support/harness.h"
#include "tests/support/march_trials.h"

#include <stdio.h>

#include <stdlib.h>

static void report(const SpotMarch *test, const SpotMemory *memory, const SpotMarchFault *fault) {
    SpotText text = {0};
    spot_text_printf(&text, "%s%s in ", fault->name, fault->each_port ? " by port" : "");
    spot_memory_describe(memory, &text);
    spot_text_printf(&text, " (rows first %d, push back %d) under ", memory->rows_first,
                     memory->push_back);
    SPOT_AUTO_FREE char *notation = spot_march_text(test, SPOT_STYLE_UNICODE);
    spot_text_add(&text, notation);
    CHECK_TEXT(text.data, "the two simulators agree");
    spot_text_free(&text);
}

static void check_good_memory_passes(const SpotMarch *test, const SpotMemory *memory) {
    SpotArray array = spot_array_new(memory, (SpotArrayHooks){0});
    CU_ASSERT_EQUAL(spot_array_run_test(&array, test), SPOT_ESCAPED);
    spot_array_free(&array);
}

/* Picks faults from the source whose kind is in the range. */
static void compare(const char *source, SpotFaultKind first, SpotFaultKind last,
                    uint32_t most_cells, unsigned long trials) {
    SpotRandom random = {most_cells + 1000U * first};
    size_t seen[SPOT_VERDICT_COUNT] = {0};
    for (trials = test_trials(trials); trials > 0;) {
        SpotError error = {0};
        SpotFaultSet all = {0};
        SpotMemory memory = test_random_memory(&random, most_cells);
        REQUIRE_OK(spot_fault_set_load(source, &memory, &all, &error), &error);
        SpotMarch test = test_random_march(&random, &memory, 27);
        check_good_memory_passes(&test, &memory);
        for (int i = 0; i < 8 && trials > 0; i++) {
            SpotFaultSet one = {&all.items[spot_random_below(&random, all.count)], 1};
            if (one.items->kind < first || one.items->kind > last) {
                continue;
            }
            one.items->each_port = spot_random_below(&random, 4) == 0;
            SpotCoverage fast;
            REQUIRE_OK(spot_simulate(&test, &memory, &one, &fast, NULL, &error), &error);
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
    printf("[%zu escaped, %zu possible, %zu detected] ", seen[SPOT_ESCAPED], seen[SPOT_POSSIBLE],
           seen[SPOT_DETECTED]);
    CU_ASSERT(seen[SPOT_ESCAPED] > 0 && seen[SPOT_DETECTED] > 0);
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

/* Random elements are too short for these, so the repeats of a fixed test are drawn instead. */
static void long_primitives(void) {
    SpotRandom random = {17};
    size_t seen[SPOT_VERDICT_COUNT] = {0};
    for (int trial = 0; trial < 12; trial++) {
        SpotError error = {0};
        SpotFaultSet faults = {0};
        SpotMarch test = {0};
        SpotMemory memory = spot_memory_new(3, 3, 2);
        char *text =
            spot_format("any(w0); up(r0^%zu,w1,r1^%zu); down(r1:r1^%zu,(w0,w1)^%zu); any(r1)",
                        8 + spot_random_below(&random, 6), 12 + spot_random_below(&random, 6),
                        8 + spot_random_below(&random, 5), 3 + spot_random_below(&random, 4));
        REQUIRE_OK(spot_march_load(text, &test, &error), &error);
        REQUIRE_OK(
            spot_fault_set_load("<0r0^11/1/0> <0w1r1^16/0/0> <1r1:r1^10;y/~y/-> <x;1(w0w1)^5/0/->"
                                "<0r0^9/1/0>*<1r1^9/0/1>",
                                &memory, &faults, &error),
            &error);
        SpotCoverage fast[7];
        REQUIRE(faults.count == SPOT_COUNT(fast));
        REQUIRE_OK(spot_simulate(&test, &memory, &faults, fast, NULL, &error), &error);
        for (size_t i = 0; i < faults.count; i++) {
            SpotCoverage plain = spot_plain_simulate(&test, &memory, &faults.items[i]);
            CU_ASSERT(fast[i].sides[0] == plain.sides[0] && fast[i].sides[1] == plain.sides[1]);
            seen[spot_coverage_worst(plain)]++;
        }
        spot_fault_set_free(&faults);
        spot_march_free(&test);
        free(text);
    }
    CU_ASSERT(seen[SPOT_ESCAPED] > 0 && seen[SPOT_DETECTED] > 0);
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
          TEST(shorts), TEST(long_primitives))
