/* Wide words, digit by digit, against a simulator that lists every pair of bits. */
#include "march/faults/sets.h"
#include "march/simulate/fast.h"
#include "march/simulate/words.h"
#include "tests/support/harness.h"
#include "tests/support/march_trials.h"

/* A random test, and another repeated on some word backgrounds in any order. */
static SpotMarch drawn_test(SpotRandom *random, const SpotMemory *memory) {
    SpotMarch test = test_random_march(random, memory, 14);
    SpotMemory bits = *memory;
    bits.word_bits = 1;
    SPOT_AUTO(spot_march_free) SpotMarch section = {0};
    do {
        spot_march_free(&section);
        section = test_random_march(random, &bits, 14);
    } while (spot_march_traits(&section).backgrounds);
    size_t count = (size_t)__builtin_popcount(spot_standard_backgrounds(memory)) - 1;
    size_t first = spot_random_below(random, count);
    for (size_t i = spot_random_below(random, 2); i < count; i++) {
        spot_march_append_on(&test, &section, (SpotBackground)(SPOT_WORD_1 + (first + i) % count));
    }
    return test;
}

static void compare(const char *source, unsigned long trials) {
    SpotRandom random = {5};
    size_t seen[SPOT_VERDICT_COUNT] = {0};
    for (trials = test_trials(trials); trials > 0; trials--) {
        SpotError error = {0};
        SpotMemory memory = test_random_memory(&random, 8);
        memory.word_bits = SPOT_NARROW_WORD_BITS + 1 + (uint32_t)spot_random_below(&random, 10);
        SPOT_AUTO(spot_fault_set_free) SpotFaultSet all = {0};
        SPOT_AUTO(spot_march_free) SpotMarch test = drawn_test(&random, &memory);
        REQUIRE_OK(spot_fault_set_load(source, &memory, &all, &error), &error);
        SpotFaultSet one = {&all.items[spot_random_below(&random, all.count)], 1};
        SpotCoverage by_digits;
        REQUIRE_OK(spot_simulate(&test, &memory, &one, &by_digits, NULL, &error), &error);
        SpotSimulator *simulator = NULL;
        const SpotFaultProxy *worst[2];
        REQUIRE_OK(spot_simulator_new(&memory, &one, spot_march_traits(&test), &simulator, &error),
                   &error);
        SpotCoverage listed = spot_simulator_cover(simulator, 0, &test, worst);
        bool agrees =
            listed.sides[0] == by_digits.sides[0] && listed.sides[1] == by_digits.sides[1];
        CHECK_TEXT(agrees ? "" : one.items->name, "");
        seen[spot_coverage_worst(listed)]++;
        spot_simulator_free(simulator);
    }
    CU_ASSERT(seen[SPOT_ESCAPED] > 0 && seen[SPOT_DETECTED] > 0);
}

static void primitives_agree(void) {
    compare("static48", 80);
    compare("hamdioui", 40);
    compare("<x;y;0/1/-> <x;0w1;y/~y/->", 12);
}

static void port_faults_agree(void) {
    compare("ramses", 60);
}

TEST_MAIN(TEST(primitives_agree), TEST(port_faults_agree))
