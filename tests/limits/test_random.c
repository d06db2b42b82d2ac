/* The limits of chains and trials, from both sides, on faults that are made to measure. With
 * SPOTFP_SLOW_LIMITS set, it also takes the 50 million steps. */
#include "march/random/trials.h"
#include "march/random/vectors.h"
#include "tests/support/harness.h"

#include <stdlib.h>

/* `complaint` is NULL if the input is within the limit. */
static void check_status(SpotStatus status, SpotError *error, const char *complaint) {
    CU_ASSERT_EQUAL(status, complaint ? SPOT_BAD_INPUT : SPOT_OK);
    CHECK_CONTAINS(error->message ? error->message : "", complaint ? complaint : "");
    spot_error_clear(error);
}

static void check_chain(const SpotRandomTest *test, const SpotRandomProxy *proxy,
                        const char *complaint) {
    SpotChain *chain = NULL;
    SpotError error = {0};
    check_status(spot_chain_new(test, proxy, &chain, &error), &error, complaint);
    spot_chain_free(chain);
}

static SpotRandomTest reads_only(size_t ports) {
    SpotRandomTest test = spot_random_test_new(spot_memory_new(16, 16, ports));
    test.read = 1;
    test.write = 0;
    return test;
}

static SpotRandomProxy proxy_of(size_t cells) {
    SpotRandomProxy proxy = {.named_ports = UINT32_MAX};
    for (uint32_t i = 0; i < cells; i++) {
        spot_proxy_follow(&proxy, (SpotPlace){0, i});
    }
    return proxy;
}

typedef struct {
    uint32_t states;
    bool fails; /* in the last one; otherwise all have the same future */
} Counter;

static void count_reads(SpotArray *array, const SpotAccess *accesses, SpotReadWord *reads) {
    const Counter *counter = array->hooks.context;
    uint32_t count = spot_array_history(array);
    if (accesses->kind == SPOT_OP_READ && count + 1 < counter->states) {
        spot_array_set_history(array, count + 1);
    } else if (accesses->kind == SPOT_OP_READ) {
        reads->ones = counter->fails;
    }
}

static void check_counter(Counter counter, const char *complaint) {
    SpotRandomTest test = reads_only(1);
    SpotRandomProxy proxy = proxy_of(1);
    test.initial = SPOT_ZERO;
    proxy.hooks = (SpotArrayHooks){.context = &counter, .react = count_reads};
    check_chain(&test, &proxy, complaint);
}

static void a_chain_has_30000_states_and_400_merged_ones(void) {
    check_counter((Counter){30000, false}, NULL);
    check_counter((Counter){30001, false}, "over 30000 states");
    check_counter((Counter){400, true}, NULL);
    check_counter((Counter){401, true}, "over 400 distinct states");
}

static void count_step(SpotArray *array, const SpotAccess *accesses, SpotReadWord *reads) {
    (void)accesses, (void)reads;
    ++**(size_t *const *)array->hooks.context;
}

/* Seven cells of random contents are 128 states. Returns how many steps were simulated. */
static size_t steps_with(size_t vector_count, const char *complaint) {
    size_t steps = 0;
    size_t *counter = &steps;
    SpotRandomTest test = reads_only(1);
    SpotRandomProxy proxy = proxy_of(7);
    SpotVectors idle = {spot_alloc(vector_count, sizeof(SpotVector)), vector_count};
    proxy.hooks = (SpotArrayHooks){.context = &counter, .react = count_step};
    proxy.vectors = &idle;
    check_chain(&test, &proxy, complaint);
    free(idle.items);
    return steps;
}

static void a_chain_takes_50_million_steps_and_is_refused_after_one_state(void) {
    enum { VECTORS = 50000000 / 128 };
    if (getenv("SPOTFP_SLOW_LIMITS")) {
        CU_ASSERT_EQUAL(steps_with(VECTORS, NULL), 50000000);
    }
    CU_ASSERT_EQUAL(steps_with(VECTORS + 1, "over 50000000 steps"), VECTORS + 1);
}

enum { PORTS = 11 };

/* Five ports may read one cell, and six any of four, which makes 2⁵ × 5⁶ = 500,000 vectors. One
 * more has the last port alone on a fifth cell. */
static bool allows(const void *context, const SpotAccess *accesses, size_t ports) {
    (void)context;
    uint32_t cell = accesses[ports - 1].word.column;
    size_t idle = 0;
    while (accesses[idle].kind == SPOT_OP_IDLE) {
        idle++;
    }
    return cell < (ports <= 5 ? 1 : 4) || (cell == 4 && idle == PORTS - 1);
}

static void a_chain_lists_500000_vectors(void) {
    for (size_t cells = 4; cells <= 5; cells++) {
        SpotRandomTest test = reads_only(PORTS);
        SpotRandomProxy proxy = proxy_of(cells);
        SpotVectors vectors = {0};
        SpotError error = {0};
        proxy.allows = allows;
        check_status(spot_vectors_list(&test, &proxy, &vectors, &error), &error,
                     cells == 5 ? "more than 500000 vectors" : NULL);
        CU_ASSERT(cells == 5 || vectors.count == 500000);
        free(vectors.items);
    }
}

static void trials_have_limits_of_size_and_work(void) {
    static const struct {
        uint32_t rows, columns, word_bits;
        double cycles;
        const char *complaint;
    } cases[] = {
        {2, 2, 64, 1, NULL},          {2, 2, 65, 1, "at most 128 columns"},
        {1 << 24, 1, 1, 1, NULL},     {97 * 257, 673, 1, 1, "at most 16777216 cells"},
        {10, 10, 1, 1e8 - 100, NULL}, {10, 10, 1, 1e8 - 99, "the limit is 1e+10"},
    };
    for (size_t i = 0; i < SPOT_COUNT(cases); i++) {
        SpotRandomTest test =
            spot_random_test_new(spot_memory_new(cases[i].rows, cases[i].columns, 1));
        SpotTrialPlan plan = {.count = 100, .max_cycles = cases[i].cycles};
        SpotError error = {0};
        test.memory.word_bits = cases[i].word_bits;
        check_status(spot_trials_check(&test, plan, &error), &error, cases[i].complaint);
    }
}

TEST_MAIN(TEST(a_chain_has_30000_states_and_400_merged_ones),
          TEST(a_chain_takes_50_million_steps_and_is_refused_after_one_state),
          TEST(a_chain_lists_500000_vectors), TEST(trials_have_limits_of_size_and_work))
