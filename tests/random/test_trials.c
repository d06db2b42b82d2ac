/* Chains against Monte Carlo on the whole array, cell by cell and in the parallel design. */
#include "tests/random/subjects.h"

#include <stdio.h>
#include <stdlib.h>

enum { TRIALS = 1000 };

/* Runs up to the chain's median, but no more than `max_cycles`. */
static bool agrees(const SpotRandomTest *test, const SpotRandomCase *one, double max_cycles) {
    SpotTrialPlan plan = {TRIALS, 5, fmin(spot_chain_cycles(one->chain, 0.5), max_cycles), false};
    double *failures = spot_trials_run(test, &one->proxy, plan);
    double gap = spot_trials_gap(failures, plan, one->chain);
    free(failures);
    return gap <= spot_trials_tolerance(TRIALS);
}

static void check_all(const char *faults, SpotRandomTest test) {
    SpotRandomSubjects subjects = subjects_of(faults, &test.memory);
    for (size_t i = 0; i < subjects.count; i++) {
        SpotForecast forecast = forecast_of(&subjects.items[i], test);
        for (size_t j = 0; j < forecast.count; j++) {
            CHECK_TEXT(agrees(&test, &forecast.cases[j], 400) ? "" : subjects.items[i].fault.name,
                       "");
        }
        spot_forecast_free(&forecast);
    }
    spot_subjects_free(&subjects);
}

static void drawn_faults_and_tests_agree(void) {
    SpotRandom random = {3};
    size_t telling = 0;
    for (int i = 0; i < 30; i++) {
        SpotRandomTest test = drawn_test(&random);
        SpotRandomSubjects subjects;
        const SpotRandomSubject *subject = drawn_subject(&random, &test.memory, &subjects);
        SpotForecast forecast = forecast_of(subject, test);
        const SpotRandomCase *one = &forecast.cases[spot_random_below(&random, forecast.count)];
        if (spot_chain_quality(one->chain, 300) > 0.15) {
            CHECK_TEXT(agrees(&test, one, 300) ? "" : subject->fault.name, "");
            telling++;
        }
        spot_forecast_free(&forecast);
        spot_subjects_free(&subjects);
    }
    CU_ASSERT(telling >= 15);
}

static void estimates_of_wide_faults_agree(void) {
    SpotRandomTest test = spot_random_test_new(spot_memory_new(8, 16, 2));
    SpotRandomSubjects subjects = subjects_of("ramses", &test.memory);
    size_t wide = 0;
    for (const SpotRandomSubject *at = subjects.items; at < subjects.items + subjects.count; at++) {
        if (!spot_fault_is_local(&at->fault)) {
            SpotForecast forecast = forecast_of(at, test);
            CU_ASSERT(forecast.is_estimate);
            CHECK_TEXT(agrees(&test, forecast.cases, 400) ? "" : at->fault.name, "");
            spot_forecast_free(&forecast);
            wide++;
        }
    }
    CU_ASSERT_EQUAL(wide, 7);
    spot_subjects_free(&subjects);
}

static void sparse_estimates_agree(void) {
    SpotRandomTest test = spot_random_test_new(spot_memory_new(8, 16, 7));
    SpotRandomSubjects subjects = subjects_of("ramses", &test.memory);
    size_t checked = 0;
    for (const SpotRandomSubject *at = subjects.items; at < subjects.items + subjects.count; at++) {
        if (at->fault.kind == SPOT_FAULT_STUCK_OPEN ||
            (at->fault.ports[0] == 2 && at->fault.ports[1] == 5)) {
            SpotForecast forecast = forecast_of(at, test);
            CU_ASSERT(forecast.cases->proxy.is_sparse);
            CHECK_TEXT(agrees(&test, forecast.cases, 200) ? "" : at->fault.name, "");
            spot_forecast_free(&forecast);
            checked++;
        }
    }
    CU_ASSERT_EQUAL(checked, 7);
    spot_subjects_free(&subjects);
}

static void the_wrong_chain_is_noticed(void) {
    SpotRandomTest test = spot_random_test_new(spot_memory_new(4, 4, 1));
    SpotRandomSubjects subjects = subjects_of("<∀/0/->", &test.memory);
    SpotForecast forecast = forecast_of(subjects.items, test);
    CU_ASSERT(agrees(&test, forecast.cases, 400));
    test.data_bias = 0.8;
    CU_ASSERT(!agrees(&test, forecast.cases, 400));
    spot_forecast_free(&forecast);
    spot_subjects_free(&subjects);
}

static SpotRandomTest parallel_test(uint32_t rows, uint32_t columns) {
    SpotRandomTest test = spot_random_test_new(spot_memory_new(rows, columns, 1));
    SpotRandomTest parallel;
    SpotError error = {0};
    REQUIRE_OK(spot_random_parallel(&test, &parallel, &error), &error);
    return parallel;
}

static void the_parallel_design_agrees(void) {
    check_all("<∀/0/-> <r1/↓/1> <0w1;1/0/-> <1;1;1;1;0w1/0/->", parallel_test(3, 10));
    check_all("<∀/1/->", parallel_test(2, 128));
}

static void only_the_latches_prevent_false_alarms(void) {
    SpotRandomTest test = parallel_test(8, 16);
    SpotTrialPlan plan = {200, 1, 400, false};
    for (int without = 0; without < 2; without++) {
        plan.without_latches = without;
        double *failures = spot_trials_run(&test, &(SpotRandomProxy){0}, plan);
        CU_ASSERT_EQUAL(spot_trials_quality(failures, plan.count, INFINITY), without);
        free(failures);
    }
}

TEST_MAIN(TEST(drawn_faults_and_tests_agree), TEST(estimates_of_wide_faults_agree),
          TEST(sparse_estimates_agree), TEST(the_wrong_chain_is_noticed),
          TEST(the_parallel_design_agrees), TEST(only_the_latches_prevent_false_alarms))
