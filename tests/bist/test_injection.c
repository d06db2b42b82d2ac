/* Faults under the self-test: the comparators, the decoders, and traces against whole arrays. */
#include "base/random.h"
#include "march/bist/decoder_fault.h"
#include "march/bist/run.h"
#include "march/bist/trace.h"
#include "march/notation/library.h"
#include "march/simulate/plain.h"
#include "tests/support/harness.h"

#include <stdlib.h>
#include <string.h>

static void a_comparator_flags_only_disagreement(void) {
    const SpotComparatorFault good = {0};
    CU_ASSERT_EQUAL(spot_comparator_flag(good, 0, (SpotReadWord){0, 0}, 4), SPOT_ZERO);
    CU_ASSERT_EQUAL(spot_comparator_flag(good, 0, (SpotReadWord){0xF, 0}, 4), SPOT_ZERO);
    CU_ASSERT_EQUAL(spot_comparator_flag(good, 0, (SpotReadWord){UINT64_MAX, 0}, 64), SPOT_ZERO);
    CU_ASSERT_EQUAL(spot_comparator_flag(good, 0, (SpotReadWord){0xB, 0}, 4), SPOT_ONE);
    CU_ASSERT_EQUAL(spot_comparator_flag(good, 0, (SpotReadWord){0xB, 0x4}, 4), SPOT_UNKNOWN);
    CU_ASSERT_EQUAL(spot_comparator_flag(good, 0, (SpotReadWord){0x3, 0x4}, 4), SPOT_ONE);
}

static size_t comparator_escapes(const SpotBist *bist) {
    size_t count = 0;
    size_t escapes = 0;
    SpotComparatorFault *faults = spot_comparator_faults(bist->memory.columns / 2, &count);
    SpotArray array = spot_bist_array(bist, (SpotArrayHooks){0});
    for (size_t i = 0; i < count; i++) {
        spot_array_fill(&array, SPOT_UNKNOWN);
        escapes += spot_bist_run(bist, &array, faults[i]).verdict != SPOT_DETECTED;
    }
    spot_array_free(&array);
    free(faults);
    return escapes;
}

/* Each verification in turn is replaced by a repeat of the write before it. */
static void the_comparator_test_needs_all_its_patterns(void) {
    SpotBist bist = spot_bist_new(4, 12, SPOT_PART_COMPARATORS);
    CU_ASSERT_EQUAL(comparator_escapes(&bist), 0);
    size_t patterns = 0;
    for (size_t i = 1; i < bist.count; i++) {
        SpotBistCycle kept = bist.cycles[i];
        if (kept.op == SPOT_BIST_VERIFY) {
            bist.cycles[i] = bist.cycles[i - 1];
            CU_ASSERT(comparator_escapes(&bist) > 0);
            bist.cycles[i] = kept;
            patterns++;
        }
    }
    CU_ASSERT_EQUAL(patterns, 12 + 2);
    spot_bist_free(&bist);
}

/* The paper's example: port 1's row address selects port 2's line, so port 2 writes two cells. */
static void a_line_of_the_other_port_takes_its_write(void) {
    SpotMemory memory = spot_memory_new(4, 4, 2);
    SpotDecoderFault fault = {&spot_decoder_types[4], false, 0, {2, 2}, SPOT_ZERO, SPOT_ONE};
    CHECK_TEXT(fault.type->name, "E");
    SpotArray array = spot_array_new(&memory, spot_decoder_hooks(&fault));
    SpotAccess accesses[] = {{SPOT_OP_READ, {2, 1}, 0, true, 0},
                             {SPOT_OP_WRITE, {0, 3}, 1, false, 0}};
    SpotReadWord reads[2];
    spot_array_fill(&array, SPOT_ZERO);
    spot_array_step(&array, accesses, reads);
    CU_ASSERT_EQUAL(reads[0].ones, 1);
    for (uint32_t i = 0; i < 16; i++) {
        CU_ASSERT_EQUAL(spot_array_get(&array, (SpotPlace){i / 4, i % 4}), i == 3 || i == 11);
    }
    spot_array_free(&array);
}

static bool escapes(const SpotBist *bist, const SpotDecoderFault *fault) {
    return spot_bist_run_worst(bist, spot_decoder_hooks(fault), NULL, 0).verdict != SPOT_DETECTED;
}

/* As the paper says, Decoder_1 misses mismatches, and faults that join an address to its mirror
 * image. Decoder_2 finds those, but for some of type G. */
static void check_decoder_fault(const SpotBist *first, const SpotBist *both,
                                const SpotDecoderFault *fault, size_t *missed) {
    uint32_t lines = fault->is_columns ? first->memory.columns : first->memory.rows;
    bool is_mirrored = fault->addresses[0] + fault->addresses[1] == lines - 1;
    if (escapes(first, fault)) {
        missed[0]++;
        CU_ASSERT(fault->type->is_cross_port ? is_mirrored
                                             : strcmp(fault->type->name, "mismatch") == 0);
    }
    if (escapes(both, fault)) {
        missed[1]++;
        CHECK_TEXT(fault->type->name, "G");
    }
}

static void the_decoder_tests_divide_the_work(void) {
    SpotBist first = spot_bist_new(8, 4, SPOT_PART_DECODER_1);
    SpotBist both = spot_bist_new(8, 4, SPOT_PART_DECODER_1 | SPOT_PART_DECODER_2);
    size_t missed[2] = {0};
    for (size_t type = 0; type < SPOT_DECODER_TYPE_COUNT; type++) {
        size_t count = 0;
        SpotDecoderFault *faults = spot_decoder_variants(&spot_decoder_types[type], &count);
        for (uint32_t i = 0; i < 64 * count; i++) {
            SpotDecoderFault fault = faults[i / 64];
            fault.addresses[0] = i % 8;
            fault.addresses[1] = i / 8 % 8;
            if (spot_decoder_fits(&fault, &first.memory)) {
                check_decoder_fault(&first, &both, &fault, missed);
            }
        }
        free(faults);
    }
    CU_ASSERT(missed[0] > missed[1] && missed[1] > 0);
    spot_bist_free(&first);
    spot_bist_free(&both);
}

static SpotPatternInjection draw_injection(const SpotMemory *memory, SpotRandom *random) {
    SpotPlace base =
        spot_memory_word_at(memory, spot_random_below(random, spot_memory_words(memory)));
    SpotPatternInjection injection = {.place = spot_neighbourhood_of(memory, base)};
    size_t count = 0;
    SpotPatternFault *faults =
        spot_pattern_faults((SpotPatternKind)spot_random_below(random, SPOT_PATTERN_KIND_COUNT),
                            injection.place.count, &count);
    injection.fault = faults[spot_random_below(random, count)];
    free(faults);
    return injection;
}

static void traces_of_the_self_test_agree_with_whole_arrays(void) {
    SpotRandom random = {8};
    size_t verdicts[SPOT_VERDICT_COUNT] = {0};
    for (int trial = 0; trial < 150; trial++) {
        SpotBist bist = spot_bist_new(trial % 3 ? 4 : 8, trial % 4 ? 4 : 8,
                                      1 + (unsigned)spot_random_below(&random, SPOT_PART_ALL));
        SpotPatternInjection injection = draw_injection(&bist.memory, &random);
        SpotTrace *trace = spot_trace_bist(&bist, &injection.place);
        SpotVerdict plain = spot_bist_run_worst(&bist, spot_pattern_hooks(&injection),
                                                injection.place.cells, injection.place.count)
                                .verdict;
        CU_ASSERT_EQUAL(spot_trace_detects(trace, &injection.fault), plain);
        verdicts[plain]++;
        spot_trace_free(trace);
        spot_bist_free(&bist);
    }
    CU_ASSERT(verdicts[SPOT_ESCAPED] > 20 && verdicts[SPOT_DETECTED] > 20);
}

static SpotVerdict run_plain(const SpotMarch *test, const SpotMemory *memory,
                             const SpotPatternInjection *injection) {
    SpotArray array = spot_array_new(memory, spot_pattern_hooks(injection));
    SpotVerdict worst = SPOT_DETECTED;
    for (unsigned contents = 0; contents < 1U << injection->place.count; contents++) {
        spot_array_power_up(&array, injection->place.cells, injection->place.count, contents,
                            SPOT_UNKNOWN);
        worst = spot_verdict_worst(worst, spot_array_run_test(&array, test));
    }
    spot_array_free(&array);
    return worst;
}

static void traces_of_march_tests_agree_with_whole_arrays(void) {
    static const char *const tests[] = {
        "March C-", "any(w0); any(r0,w1); any(r1,w0); any(r0)",
        "up(w0); up(r0:rN1,w1:rS0); down(r1:r1,w0:rW1); any(r0:rE0)"};
    SpotMemory memory = spot_memory_new(4, 4, 2);
    SpotRandom random = {3};
    size_t verdicts[SPOT_VERDICT_COUNT] = {0};
    for (size_t i = 0; i < SPOT_COUNT(tests); i++) {
        SpotMarch test = {0};
        SpotError error = {0};
        REQUIRE_OK(spot_march_load(tests[i], &test, &error), &error);
        REQUIRE_OK(spot_march_check(&test, &memory, &error), &error);
        for (int trial = 0; trial < 200; trial++) {
            SpotPatternInjection injection = draw_injection(&memory, &random);
            SpotTrace *trace = spot_trace_march(&test, &memory, &injection.place);
            SpotVerdict plain = run_plain(&test, &memory, &injection);
            CU_ASSERT_EQUAL(spot_trace_detects(trace, &injection.fault), plain);
            verdicts[plain]++;
            spot_trace_free(trace);
        }
        spot_march_free(&test);
    }
    CU_ASSERT(verdicts[SPOT_ESCAPED] > 20 && verdicts[SPOT_DETECTED] > 20);
}

TEST_MAIN(TEST(a_comparator_flags_only_disagreement),
          TEST(the_comparator_test_needs_all_its_patterns),
          TEST(a_line_of_the_other_port_takes_its_write), TEST(the_decoder_tests_divide_the_work),
          TEST(traces_of_the_self_test_agree_with_whole_arrays),
          TEST(traces_of_march_tests_agree_with_whole_arrays))
