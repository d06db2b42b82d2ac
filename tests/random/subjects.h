/* What the tests of random testing share. */
#ifndef SPOT_TESTS_RANDOM_SUBJECTS_H
#define SPOT_TESTS_RANDOM_SUBJECTS_H

#include "base/random.h"
#include "march/random/subject.h"
#include "tests/support/harness.h"

static inline SpotRandomSubjects subjects_of(const char *text, const SpotMemory *memory) {
    SpotRandomSubjects subjects = {0};
    SpotError error = {0};
    REQUIRE_OK(spot_subjects_load(text, memory, &subjects, &error), &error);
    return subjects;
}

static inline SpotForecast forecast_of(const SpotRandomSubject *subject, SpotRandomTest test) {
    SpotForecast forecast = {.test = test};
    SpotError error = {0};
    REQUIRE_OK(spot_subject_forecast(subject, &forecast, &error), &error);
    return forecast;
}

static inline double pick(SpotRandom *random, double first, double second, double third) {
    const double choices[] = {first, second, third};
    return choices[spot_random_below(random, SPOT_COUNT(choices))];
}

/* A test of a 4×4 memory with every setting drawn. */
static inline SpotRandomTest drawn_test(SpotRandom *random) {
    static const char *const ports[] = {"1", "2", "3", "1w1r", "rw,r,w"};
    static const SpotValue initials[] = {SPOT_ZERO, SPOT_ONE, SPOT_NONE};
    SpotRandomTest test = spot_random_test_new(spot_memory_new(4, 4, 1));
    SpotError error = {0};
    const char *chosen = ports[spot_random_below(random, SPOT_COUNT(ports))];
    REQUIRE_OK(spot_memory_parse_ports(chosen, &test.memory, &error), &error);
    test.memory.exclusive = spot_random_below(random, 4) == 0;
    test.initial = initials[spot_random_below(random, SPOT_COUNT(initials))];
    test.read = pick(random, 0.5, 0.3, 0.4);
    test.write = pick(random, 0.5, 0.5, 0.3);
    test.data_bias = pick(random, 0.5, 0.3, 0.8);
    test.address_bias = pick(random, 0.5, 0.4, 0.65);
    test.same_address = pick(random, 0, 0.3, 1);
    test.pause = pick(random, 0, 0, 0.05);
    test.unknown_fails = pick(random, 0, 0.5, 1);
    return test;
}

/* A fault whose chain is exact, from one of the named sets. */
static inline const SpotRandomSubject *drawn_subject(SpotRandom *random, const SpotMemory *memory,
                                                     SpotRandomSubjects *subjects) {
    static const char *const sets[] = {"static48", "dynamic126", "linked", "hamdioui",
                                       "hamdioui", "ramses",     "anpsf3", "pnpsf4"};
    *subjects = subjects_of(sets[spot_random_below(random, SPOT_COUNT(sets))], memory);
    const SpotRandomSubject *subject = NULL;
    do {
        subject = &subjects->items[spot_random_below(random, subjects->count)];
    } while (!spot_fault_is_local(&subject->fault));
    return subject;
}

#endif
