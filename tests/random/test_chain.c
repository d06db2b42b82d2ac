/* Chains against closed forms, and their shortcuts against the plain ways. */
#include "march/random/graph.h"
#include "march/random/vectors.h"
#include "tests/random/subjects.h"

#include <stdlib.h>
#include <string.h>

static SpotRandomAnswer answer(const char *fault, SpotRandomTest test, SpotRandomGoal goal) {
    SpotRandomSubjects subjects = subjects_of(fault, &test.memory);
    SpotForecast forecast = forecast_of(subjects.items, test);
    SpotRandomAnswer result = spot_forecast_answer(&forecast, goal);
    spot_forecast_free(&forecast);
    spot_subjects_free(&subjects);
    return result;
}

static SpotRandomTest test_of(uint32_t side, size_t ports) {
    return spot_random_test_new(spot_memory_new(side, side, ports));
}

static void stuck_at_follows_its_recurrence(void) {
    SpotRandomTest test = test_of(8, 1);
    test.initial = SPOT_ZERO;
    test.read = 0.3;
    test.write = 0.6;
    test.data_bias = 0.25;
    double w1 = 0.15 / 64;
    double w0 = 0.45 / 64;
    double r = 0.3 / 64;
    double zero = 1;
    double one = 0;
    size_t cycles = 0;
    for (; zero + one > 0.001; cycles++) {
        double next_zero = zero * (1 - w1) + one * w0;
        one = zero * w1 + one * (1 - w0 - r);
        zero = next_zero;
    }
    CU_ASSERT_EQUAL(answer("<∀/0/->", test, spot_goal_of_quality(0.999)).fewest_cycles, cycles);
    SpotRandomGoal length = spot_goal_of_length((double)cycles / 64);
    CU_ASSERT_DOUBLE_EQUAL(answer("<∀/0/->", test, length).quality, 1 - zero - one, 1e-12);
}

/* With reads alone, a cycle detects these with a fixed probability: that k ports hit the cell. */
static void rare_cycles_keep_their_digits(void) {
    static const char *const faults[] = {"<r0/↑/1>", "<r0:r0/↑/1>", "<r0:r0:r0/↑/1>"};
    for (size_t ports = 1; ports <= SPOT_COUNT(faults); ports++) {
        SpotRandomTest test = test_of(SPOT_MAX_SIDE, ports);
        test.initial = SPOT_ZERO;
        test.read = 1;
        test.write = 0;
        double cycles = answer(faults[ports - 1], test, spot_goal_of_quality(0.999)).fewest_cycles;
        CU_ASSERT_DOUBLE_EQUAL(cycles / (log(1000) * pow(2, 48 * (double)ports)), 1, 1e-9);
    }
}

/* Writes make the cell 0 half of the time, and are 10¹⁴ times as frequent as the double read. */
static void fast_and_slow_transitions_mix(void) {
    SpotRandomGoal goal = spot_goal_of_quality(0.999);
    double cycles = answer("<r0:r0/↑/1>", test_of(SPOT_MAX_SIDE, 2), goal).fewest_cycles;
    CU_ASSERT_DOUBLE_EQUAL(cycles / (log(1000) * 8 * 0x1p96), 1, 1e-9);
}

static void the_rarest_address_counts(void) {
    SpotRandomTest test = test_of(1024, 1);
    SpotRandomGoal goal = spot_goal_of_quality(0.999);
    double uniform = answer("<∀/0/->", test, goal).fewest_cycles;
    for (int side = 0; side < 2; side++) {
        test.address_bias = side ? 0.75 : 0.25;
        CU_ASSERT_DOUBLE_EQUAL(answer("<∀/0/->", test, goal).fewest_cycles / uniform, 0x1p20, 2);
    }
}

static void a_quality_out_of_reach_is_never(void) {
    SpotRandomTest test = test_of(1024, 1);
    test.read = 1;
    test.write = 0;
    CU_ASSERT_EQUAL(answer("<∀/0/->", test, spot_goal_of_quality(0.25)).vectors_per_cell, 1);
    for (int i = 0; i < 2; i++) {
        SpotRandomAnswer never = answer("<∀/0/->", test, spot_goal_of_quality(i ? 0.5 : 0.9));
        CU_ASSERT(isinf(never.vectors_per_cell));
        CU_ASSERT_DOUBLE_EQUAL(never.best_quality, 0.5, 1e-12);
    }
}

/* Cycle by cycle over every state: no lumps and no powers. */
static double plain_quality(const SpotRandomTest *test, const SpotRandomProxy *proxy,
                            size_t cycles) {
    SpotGraph graph = {0};
    SpotError error = {0};
    REQUIRE_OK(spot_graph_explore(test, proxy, &graph, &error), &error);
    double *now = spot_alloc(graph.count, sizeof *now);
    double *before = spot_alloc(graph.count, sizeof *before);
    double detected = 0;
    for (size_t i = 0; i < graph.count; i++) {
        now[i] = graph.states[i].start;
    }
    while (cycles-- > 0) {
        memcpy(before, now, graph.count * sizeof *now);
        for (size_t i = 0; i < graph.count; i++) {
            const SpotGraphState *state = &graph.states[i];
            detected += before[i] * state->fails;
            now[i] -= before[i] * state->fails;
            for (size_t j = 0; j < state->arc_count; j++) {
                now[state->arcs[j].to] += before[i] * state->arcs[j].probability;
                now[i] -= before[i] * state->arcs[j].probability;
            }
        }
    }
    free(now);
    free(before);
    spot_graph_free(&graph);
    return detected;
}

static void shortcuts_change_nothing(void) {
    SpotRandom random = {8};
    size_t telling = 0;
    for (int i = 0; i < 80; i++) {
        SpotRandomTest test = drawn_test(&random);
        SpotRandomSubjects subjects;
        SpotForecast forecast = forecast_of(drawn_subject(&random, &test.memory, &subjects), test);
        SpotRandomProxy every_port = forecast.cases->proxy;
        every_port.named_ports = UINT32_MAX;
        size_t cycles = 1 + spot_random_below(&random, 500);
        double plain = plain_quality(&test, &every_port, cycles);
        CU_ASSERT_DOUBLE_EQUAL(spot_chain_quality(forecast.cases->chain, (double)cycles), plain,
                               1e-10);
        telling += plain > 0.01 && plain < 0.99;
        spot_forecast_free(&forecast);
        spot_subjects_free(&subjects);
    }
    CU_ASSERT(telling > 40);
}

/* A decoder fault sees in which order the other ports act, but only as before or after its own. */
static void decoder_faults_keep_the_order_of_ports(void) {
    SpotRandomTest test = test_of(2, 4);
    SpotRandomSubjects subjects = subjects_of("ramses", &test.memory);
    size_t checked = 0;
    for (const SpotRandomSubject *at = subjects.items; at < subjects.items + subjects.count; at++) {
        if (at->fault.kind == SPOT_FAULT_WRONG_CELL) {
            SpotForecast forecast = forecast_of(at, test);
            SpotRandomProxy every_port = forecast.cases->proxy;
            every_port.named_ports = UINT32_MAX;
            CU_ASSERT_DOUBLE_EQUAL(spot_chain_quality(forecast.cases->chain, 10),
                                   plain_quality(&test, &every_port, 10), 1e-10);
            spot_forecast_free(&forecast);
            checked++;
        }
    }
    CU_ASSERT_EQUAL(checked, 8);
    spot_subjects_free(&subjects);
}

static void sparse_chains_are_near_full_ones(void) {
    SpotRandomTest test = test_of(32, 4);
    test.data_bias = 0.7;
    SpotRandomSubjects subjects = subjects_of("ramses", &test.memory);
    size_t checked = 0;
    for (const SpotRandomSubject *at = subjects.items; at < subjects.items + subjects.count; at++) {
        const SpotMarchFault *fault = &at->fault;
        bool is_chosen = fault->ports[0] == 2 && fault->ports[1] == 3 && !fault->is_crossed &&
                         fault->dominant == SPOT_ONE;
        if (fault->kind != SPOT_FAULT_STUCK_OPEN && !is_chosen) {
            continue;
        }
        SpotForecast forecast = forecast_of(at, test);
        SpotRandomProxy full = forecast.cases->proxy;
        REQUIRE(full.is_sparse);
        full.is_sparse = false;
        full.named_ports = is_chosen ? full.named_ports : UINT32_MAX;
        SpotChain *chain = NULL;
        SpotError error = {0};
        REQUIRE_OK(spot_chain_new(&test, &full, &chain, &error), &error);
        CU_ASSERT_DOUBLE_EQUAL(spot_chain_cycles(forecast.cases->chain, 0.999) /
                                   spot_chain_cycles(chain, 0.999),
                               1, 0.02);
        spot_chain_free(chain);
        spot_forecast_free(&forecast);
        checked++;
    }
    CU_ASSERT_EQUAL(checked, 3);
    spot_subjects_free(&subjects);
}

static void vectors_add_up_to_one(void) {
    SpotRandom random = {9};
    for (int i = 0; i < 40; i++) {
        SpotRandomTest test = drawn_test(&random);
        SpotRandomProxy proxy = {.cells = {{0, 0}, {1, 0}},
                                 .cell_count = 2,
                                 .notices = (SpotNotice)(i % 4),
                                 .named_ports = (uint32_t)spot_random_below(&random, 4)};
        SpotVectors vectors = {0};
        SpotError error = {0};
        REQUIRE_OK(spot_vectors_list(&test, &proxy, &vectors, &error), &error);
        double sum = test.pause;
        for (size_t j = 0; j < vectors.count; j++) {
            sum += vectors.items[j].probability;
        }
        CU_ASSERT_DOUBLE_EQUAL(sum, 1, 1e-12);
        free(vectors.items);
    }
}

TEST_MAIN(TEST(stuck_at_follows_its_recurrence), TEST(rare_cycles_keep_their_digits),
          TEST(fast_and_slow_transitions_mix), TEST(the_rarest_address_counts),
          TEST(a_quality_out_of_reach_is_never), TEST(shortcuts_change_nothing),
          TEST(decoder_faults_keep_the_order_of_ports), TEST(sparse_chains_are_near_full_ones),
          TEST(vectors_add_up_to_one))
