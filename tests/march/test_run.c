/* The plain runner's log of failing reads. */
#include "march/memory/run.h"
#include "march/notation/library.h"
#include "tests/support/harness.h"

#include <inttypes.h>

/* Bit 1 of the word in row 1 and column 0 always reads as the context's value. */
static void misread(SpotArray *array, const SpotAccess *accesses, SpotReadWord *reads) {
    for (size_t port = 0; port < array->memory.ports; port++) {
        if (accesses[port].kind == SPOT_OP_READ &&
            spot_place_equal(accesses[port].word, (SpotPlace){1, 0})) {
            spot_read_word_set(&reads[port], 1, *(const SpotValue *)array->hooks.context);
        }
    }
}

static void add_line(void *context, const SpotWalk *walk, const SpotFailingRead *read) {
    spot_text_printf(context,
                     "cycle %" PRIu64 " element %zu port %zu address %" PRIu64 ": %" PRIu64
                     " for %" PRIu64 ", %s\n",
                     read->cycle, walk->element_index, read->port, read->address, read->got.ones,
                     read->expected, spot_verdict_names[read->verdict]);
}

static void check_log(SpotValue value, SpotVerdict verdict, const char *expected) {
    SpotError error = {0};
    SpotMarch test = {0};
    REQUIRE_OK(spot_march_load("any(w0); del; up(r0,w1); down(r1,w0,n:r0)", &test, &error), &error);
    SpotMemory memory = spot_memory_new(2, 2, 2);
    memory.word_bits = 2;
    SpotArray array =
        spot_array_new(&memory, (SpotArrayHooks){.context = &value, .react = misread});
    SpotText text = {0};
    SpotRunLog log = {.context = &text, .failed = add_line};
    CU_ASSERT_EQUAL(spot_array_run(&array, spot_walk_test(&memory, &test), &log), verdict);
    CHECK_TEXT(spot_text_get(&text), expected);
    CU_ASSERT_EQUAL(spot_array_run_test(&array, &test), verdict);
    spot_text_free(&text);
    spot_array_free(&array);
    spot_march_free(&test);
}

/* The elements begin in cycles 0, 4, 5 and 13. */
static void the_log_goes_on_after_a_failure(void) {
    check_log(SPOT_ONE, SPOT_DETECTED,
              "cycle 9 element 2 port 0 address 2: 2 for 0, detected\n"
              "cycle 18 element 3 port 1 address 2: 2 for 0, detected\n");
}

static void an_undefined_read_is_only_possible(void) {
    check_log(SPOT_UNKNOWN, SPOT_POSSIBLE,
              "cycle 9 element 2 port 0 address 2: 0 for 0, possible\n"
              "cycle 16 element 3 port 0 address 2: 1 for 3, possible\n"
              "cycle 18 element 3 port 1 address 2: 0 for 0, possible\n");
}

TEST_MAIN(TEST(the_log_goes_on_after_a_failure), TEST(an_undefined_read_is_only_possible))
