/* Tests for fault lists that no paper has, on memories of every shape. */
#include "march/faults/sets.h"
#include "march/generate/generate.h"
#include "march/notation/text.h"
#include "march/simulate/fast.h"
#include "tests/support/harness.h"
#include "tests/support/march_trials.h"

#include <stdlib.h>

static const SpotWishes quick = {.effort = 0.01, .seed = 1};

static SpotFaultSet some_of(const char *set, const SpotMemory *memory, size_t count,
                            SpotRandom *random) {
    SpotError error = {0};
    SpotFaultSet all = {0};
    SpotFaultSet some = {0};
    REQUIRE_OK(spot_fault_set_load(set, memory, &all, &error), &error);
    while (some.count < count) {
        spot_fault_set_add(&some, &all.items[spot_random_below(random, all.count)]);
    }
    spot_fault_set_free(&all);
    return some;
}

static SpotGenerated generate(const SpotMemory *memory, const SpotFaultSet *faults,
                              SpotWishes wishes) {
    SpotError error = {0};
    SpotGenerated result;
    REQUIRE_OK(spot_generate(memory, faults, wishes, &result, &error), &error);
    return result;
}

static bool detects_all(const SpotSimulator *simulator, SpotMarch test) {
    const SpotFaultProxy *worst[2];
    bool detects = true;
    for (size_t i = 0; detects && i < simulator->faults->count; i++) {
        detects =
            spot_coverage_worst(spot_simulator_cover(simulator, i, &test, worst)) == SPOT_DETECTED;
    }
    return detects;
}

/* Whether at most `left` more single-port operations complete the test, which has room for as many
 * elements. The open element is `cycles[0..count)`. */
static bool can_complete(const SpotSimulator *simulator, SpotMarch test,
                         const SpotMarchCycle *cycles, size_t count, size_t left) {
    static const SpotOp ops[] = {{SPOT_OP_READ, SPOT_AT_BASE, SPOT_NONE},
                                 {SPOT_OP_WRITE, SPOT_AT_BASE, SPOT_ZERO},
                                 {SPOT_OP_WRITE, SPOT_AT_BASE, SPOT_ONE}};
    SpotMarchCycle longer[8] = {0};
    bool can = false;
    for (size_t i = 0; i < count; i++) {
        longer[i] = cycles[i];
    }
    for (int order = SPOT_ORDER_UP; !can && count > 0 && order <= SPOT_ORDER_DOWN; order++) {
        SpotMarch next = {test.elements, test.element_count + 1};
        test.elements[test.element_count] =
            (SpotMarchElement){(SpotOrder)order, SPOT_SOLID, longer, count, 0};
        can = detects_all(simulator, next) || can_complete(simulator, next, NULL, 0, left);
    }
    for (size_t i = 0; !can && left > 0 && i < SPOT_COUNT(ops); i++) {
        longer[count].ports[0] = ops[i];
        can = can_complete(simulator, test, longer, count + 1, left - 1);
    }
    return can;
}

static void short_tests_are_the_shortest_possible(void) {
    SpotRandom random = {3};
    SpotMemory memory = spot_memory_new(8, 8, 1);
    size_t proven = 0;
    for (size_t trial = 0; trial < test_trials(10); trial++) {
        SpotError error = {0};
        SpotFaultSet faults =
            some_of(trial % 2 ? "static48" : "dynamic126", &memory, 1 + trial % 2, &random);
        SpotGenerated result = generate(&memory, &faults, (SpotWishes){.effort = 0.3, .seed = 1});
        size_t length = spot_march_length(&result.test);
        SpotSimulator *simulator = NULL;
        REQUIRE_OK(spot_simulator_new(&memory, &faults, (SpotTraits){0}, &simulator, &error),
                   &error);
        SpotMarchElement room[8];
        SpotMarch start = {room, 0};
        if (length <= 6) {
            CU_ASSERT(!can_complete(simulator, start, NULL, 0, length - 1));
            CU_ASSERT(length > 5 || can_complete(simulator, start, NULL, 0, length));
            proven++;
        }
        spot_simulator_free(simulator);
        spot_generated_free(&result);
        spot_fault_set_free(&faults);
    }
    CU_ASSERT(proven >= 3);
}

/* Whatever a random test catches, the generated one must. */
static void nothing_detectable_is_given_up(void) {
    static const char *const sets[] = {"static48", "dynamic126", "linked", "hamdioui", "ramses"};
    SpotRandom random = {11};
    for (size_t trial = 0; trial < test_trials(10); trial++) {
        SpotError error = {0};
        SpotMemory memory = test_random_memory(&random, 12);
        SpotFaultSet faults = some_of(sets[trial % SPOT_COUNT(sets)], &memory, 4, &random);
        SpotGenerated result = generate(&memory, &faults, quick);
        SpotMarch other = test_random_march(&random, &memory, 12);
        SpotCoverage coverages[4];
        REQUIRE_OK(spot_simulate(&other, &memory, &faults, coverages, NULL, &error), &error);
        for (size_t i = 0; i < faults.count; i++) {
            SpotCoverage plain =
                spot_plain_simulate(&result.test, &result.memory, &faults.items[i]);
            CU_ASSERT_EQUAL(spot_coverage_worst(plain), spot_coverage_worst(result.coverages[i]));
            CU_ASSERT(spot_coverage_worst(plain) >= spot_coverage_worst(coverages[i]));
        }
        spot_march_free(&other);
        spot_generated_free(&result);
        spot_fault_set_free(&faults);
    }
}

static void long_sequences_are_found(void) {
    SpotError error = {0};
    SpotMemory memory = spot_memory_new(4, 4, 3);
    SpotFaultSet faults = {0};
    REQUIRE_OK(spot_fault_set_load("<0w1w0r0w1/0/-> <1w1w0w1r1;0/1/-> <0w1r1:r1w0r0:r0;1/0/->"
                                   "<1;0r0:r0:r0w1r1:r1:r1w1/0/->",
                                   &memory, &faults, &error),
               &error);
    SpotGenerated result = generate(&memory, &faults, quick);
    for (size_t i = 0; i < faults.count; i++) {
        CU_ASSERT_EQUAL(spot_coverage_worst(result.coverages[i]), SPOT_DETECTED);
    }
    spot_generated_free(&result);
    spot_fault_set_free(&faults);
}

static SpotVerdict wary_verdict(const SpotMarch *test, const SpotMemory *memory,
                                const SpotMarchFault *fault) {
    SpotError error = {0};
    SpotCoverage fast;
    SPOT_AUTO(spot_fault_set_free) SpotFaultSet wary = {0};
    spot_fault_set_add_wary(&wary, fault);
    REQUIRE_OK(spot_simulate(test, memory, &wary, &fast, NULL, &error), &error);
    SpotVerdict plain = spot_coverage_worst(spot_plain_simulate(test, memory, wary.items));
    CU_ASSERT_EQUAL(spot_coverage_worst(fast), plain);
    return plain;
}

/* One write beside a read would do for both faults, but the read may hide the first. */
static void one_port_faults_get_a_cycle_alone(void) {
    SpotError error = {0};
    SpotMemory memory = spot_memory_new(3, 3, 2);
    SPOT_AUTO(spot_fault_set_free) SpotFaultSet faults = {0};
    SPOT_AUTO(spot_march_free) SpotMarch shared = {0};
    REQUIRE_OK(spot_fault_set_load("<0w1/0/-> <w1:r0/0/->", &memory, &faults, &error), &error);
    REQUIRE_OK(spot_march_parse(NULL, 1, "up(w0:n,w1:r0,r1:n)", &shared, &error), &error);
    CU_ASSERT_EQUAL(spot_coverage_worst(spot_plain_simulate(&shared, &memory, faults.items)),
                    SPOT_DETECTED);
    CU_ASSERT_EQUAL(wary_verdict(&shared, &memory, &faults.items[0]), SPOT_POSSIBLE);
    CU_ASSERT_EQUAL(wary_verdict(&shared, &memory, &faults.items[1]), SPOT_DETECTED);
    SPOT_AUTO(spot_generated_free) SpotGenerated result = generate(&memory, &faults, quick);
    for (size_t i = 0; i < faults.count; i++) {
        CU_ASSERT_EQUAL(wary_verdict(&result.test, &memory, &faults.items[i]), SPOT_DETECTED);
    }
}

TEST_MAIN(TEST(short_tests_are_the_shortest_possible), TEST(nothing_detectable_is_given_up),
          TEST(long_sequences_are_found), TEST(one_port_faults_get_a_cycle_alone))
