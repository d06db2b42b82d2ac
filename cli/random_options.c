#include "cli/random_options.h"

#include "cli/march_options.h"

#include <stdlib.h>
#include <string.h>

enum { PAPER_SIDE = 1024, TRIAL_SIDE = 16, MAX_TRIALS = 10000000, MAX_GOALS = 1000 };

const SpotOption spot_random_question_options[] = {
    {"quality", 0, "Q,...", "the probability of detection to reach (default 0.999, or 99.9%)"},
    {"length", 0, "VECTORS,...", "instead, find the quality that so many vectors per cell reach"},
    {"init", 0, "0|1|random", "what the cells hold at first (default random)"},
    {"read", 0, "P", "the probability that a port reads (default 0.5, or what --write leaves)"},
    {"write", 0, "P", "that it writes (default what --read leaves); it idles otherwise"},
    {"data-bias", 0, "P", "that a write is of 1 (default 0.5)"},
    {"address-bias", 0, "P", "that an address line is 1 (default 0.5); the rarest cell counts"},
    {"same-address", 0, "P", "that all ports share one address in a cycle (default 0)"},
    {"pause", 0, "P", "that a vector is a delay for retention faults (default 0)"},
    {"unknown-fails", 0, "P", "that a read of ? is caught (default 0)"},
    {"rows", 0, "N", "rows of the array (default 1024, or 16 with --trials)"},
    {"columns", 0, "N", "cells in a row (the same)"},
    {"ports", 0, "PORTS", "2, 1w4r or rw,r,w, all in use (default as many as a fault needs)"},
    {"no-read-while-write", 0, NULL, "a cell cannot be read while it is being written"},
    {"cycle-time", 0, "SECONDS", "for the test time (default 50ns)"},
    {"design", 0, "sequential|parallel",
     "a cell a vector (default), or half a row whose cells are compared with each other"},
    {"trials", 0, "N", "check each chain against so many Monte Carlo runs on the whole array"},
    {"seed", 0, "N", "of those runs (default 1)"},
    {0},
};

static SpotStatus read_probability(const SpotArgs *args, const char *name, double *value,
                                   SpotError *error) {
    const char *given = spot_args_value(args, name);
    if (!given) {
        return SPOT_OK;
    }
    bool is_valid = spot_number_parse(given, "", value) && *value >= 0 && *value <= 1;
    return is_valid ? SPOT_OK
                    : SPOT_REFUSE(error,
                                  "--%s must be a probability from 0 to 1, such as 0.25 or 25%%, "
                                  "not '%s'",
                                  name, given);
}

static SpotStatus read_test(const SpotArgs *args, SpotRandomTest *test, SpotError *error) {
    static const SpotValue initials[] = {SPOT_ZERO, SPOT_ONE, SPOT_NONE};
    const struct {
        const char *name;
        double *value;
    } probabilities[] = {{"read", &test->read},
                         {"write", &test->write},
                         {"data-bias", &test->data_bias},
                         {"address-bias", &test->address_bias},
                         {"same-address", &test->same_address},
                         {"pause", &test->pause},
                         {"unknown-fails", &test->unknown_fails}};
    for (size_t i = 0; i < SPOT_COUNT(probabilities); i++) {
        SPOT_TRY(read_probability(args, probabilities[i].name, probabilities[i].value, error));
    }
    if (!spot_args_has(args, "write")) {
        test->write = 1 - test->read;
    } else if (!spot_args_has(args, "read")) {
        test->read = 1 - test->write;
    }
    size_t choice = spot_args_choice(args, "init", SPOT_COUNT(initials) - 1);
    test->initial = initials[choice];
    return spot_random_test_check(test, error);
}

static SpotStatus read_goal(const char *text, bool is_length, const char *list,
                            SpotRandomGoal *goal, SpotError *error) {
    double value = 0;
    if (is_length) {
        bool is_valid = spot_number_parse(text, "", &value) && !strchr(text, '%') && value > 0 &&
                        value <= 1e100;
        *goal = spot_goal_of_length(value);
        return is_valid
                   ? SPOT_OK
                   : SPOT_REFUSE(error,
                                 "--length must list vectors per cell above 0 and up to 1e100, "
                                 "such as 10,100,1k, not '%s'",
                                 list);
    }
    bool is_valid = spot_number_parse(text, "", &value) && value > 0 && value < 1;
    *goal = spot_goal_of_quality(value);
    return is_valid ? SPOT_OK
                    : SPOT_REFUSE(error,
                                  "--quality must be above 0 and below 1, such as 0.999 or 99.9%%, "
                                  "not '%s'; no random test is certain",
                                  list);
}

static SpotStatus read_goals(const SpotArgs *args, SpotRandomQuestion *question, SpotError *error) {
    bool is_length = spot_args_has(args, "length");
    if (is_length && spot_args_has(args, "quality")) {
        return SPOT_REFUSE(error, "give --quality to find a length, or --length to find a quality");
    }
    const char *list = spot_args_value(args, is_length ? "length" : "quality");
    list = list ? list : "0.999";
    SPOT_AUTO_FREE char *copy = spot_strdup(list);
    for (char *rest = copy; rest;) {
        SpotRandomGoal goal;
        SPOT_TRY(read_goal(strsep(&rest, ","), is_length, list, &goal, error));
        SPOT_PUSH(question->goals, question->goal_count, goal);
    }
    if (question->goal_count > MAX_GOALS) {
        return SPOT_REFUSE(error, "give at most %d qualities or lengths", MAX_GOALS);
    }
    return SPOT_OK;
}

static SpotStatus read_design(const SpotArgs *args, SpotRandomQuestion *question,
                              SpotError *error) {
    question->is_parallel = spot_args_choice(args, "design", 0) == 1;
    if (!question->is_parallel) {
        return SPOT_OK;
    }
    SpotRandomTest parallel;
    SPOT_TRY(spot_random_parallel(&question->test, &parallel, error));
    SpotMemory *memory = &question->test.memory;
    if (spot_args_has(args, "ports") && memory->ports > 1) {
        return SPOT_REFUSE(error, "the parallel design has one port; leave --ports out");
    }
    *memory = spot_memory_new(memory->rows, memory->columns, 1);
    return SPOT_OK;
}

SpotStatus spot_args_random_question(const SpotArgs *args, SpotMemory memory,
                                     SpotRandomQuestion *question, SpotError *error) {
    *question = (SpotRandomQuestion){.cycle_seconds = 50e-9};
    size_t seed = 1;
    SPOT_TRY(spot_args_count(args, "trials", 1, MAX_TRIALS, &question->trials.count, error));
    SPOT_TRY(spot_args_count(args, "seed", 0, UINT32_MAX, &seed, error));
    question->trials.seed = seed;
    memory.rows = memory.columns = question->trials.count > 0 ? TRIAL_SIDE : PAPER_SIDE;
    SPOT_TRY(spot_args_memory(args, &memory, error));
    question->test = spot_random_test_new(memory);
    SPOT_TRY(read_test(args, &question->test, error));
    SPOT_TRY(spot_args_number(args, "cycle-time", (SpotLimits){"s", 1e-12, 1},
                              &question->cycle_seconds, error));
    SPOT_TRY(read_design(args, question, error));
    return read_goals(args, question, error);
}

void spot_random_question_free(SpotRandomQuestion *question) {
    free(question->goals);
}
