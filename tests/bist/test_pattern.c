/* Pattern faults: their notation, and that they act as primitives do. */
#include "base/random.h"
#include "fp_db/primitive_text.h"
#include "march/pattern/neighbourhood.h"
#include "tests/support/harness.h"

#include <stdlib.h>

static const char *respelt(const char *written) {
    static SpotText text;
    SpotError error = {0};
    SpotPatternFault fault;
    spot_text_reset(&text);
    if (spot_pattern_parse(written, &fault, &error) == SPOT_OK) {
        SPOT_AUTO_FREE char *spelling = spot_pattern_text(&fault);
        spot_text_add(&text, spelling);
        spot_text_printf(&text, " %s", spot_pattern_models[spot_pattern_kind(&fault)]);
    } else {
        spot_text_add(&text, error.message);
    }
    spot_error_clear(&error);
    return text.data;
}

static void spellings(void) {
    CHECK_TEXT(respelt("<0;1;1;0;0/1/->"), "<0;1;1;0;0/1/-> SNPSF");
    CHECK_TEXT(respelt("<0;1;1;0;w↑/0>"), "<0;1;1;0;0w1/0/-> PNPSF");
    CHECK_TEXT(respelt("⟨ ↓; 1; 1 / ↓ / − ⟩ # pasted"), "<1w0;1;1/0/-> ANPSF");
    CHECK_TEXT(respelt("<0W1;\\uparrow;1;0;0/1/->"), "<0w1;0w1;1;0;0/1/-> DDNPSF+");
    CHECK_TEXT(respelt("<↓;0;↓;0;1/0/->"), "<1w0;0;1w0;0;1/0/-> DDNPSF-");
    CHECK_TEXT(respelt("<↓;0;↑;0;1/0/->"), "<1w0;0;0w1;0;1/0/-> DDNPSF±");
}

static void refusals(void) {
    CHECK_CONTAINS(respelt(""), "begin with");
    CHECK_CONTAINS(respelt("<0;1"), "each cell must be");
    CHECK_CONTAINS(respelt("<0;r1;0/1/->"), "each cell must be");
    CHECK_CONTAINS(respelt("<0;1;0/"), "must be 0 or 1");
    CHECK_CONTAINS(respelt("<0;1;0/1/0>"), "nothing is read");
    CHECK_CONTAINS(respelt("<0;1;0/0/->"), "good base cell");
    CHECK_CONTAINS(respelt("<↑;↑;↑;0/1/->"), "at most two");
    CHECK_CONTAINS(respelt("<↑;0;↑/0/->"), "at most two");
    CHECK_CONTAINS(respelt("<0;0;0;0;0;0;0;0;0;0/1/->"), "at most 9");
}

/* 16 patterns on 2 base values; 4 neighbours that can change; 6 pairs of them. */
static void every_kind_is_listed_and_read_back(void) {
    static const size_t counts[SPOT_PATTERN_KIND_COUNT] = {32, 32, 128, 48, 48, 96};
    for (SpotPatternKind kind = 0; kind < SPOT_PATTERN_KIND_COUNT; kind++) {
        size_t count = 0;
        SpotPatternFault *faults = spot_pattern_faults(kind, 5, &count);
        CU_ASSERT_EQUAL(count, counts[kind]);
        for (size_t i = 0; i < count; i++) {
            SpotText text = {0};
            SpotError error = {0};
            SpotPatternFault read;
            SPOT_AUTO_FREE char *spelling = spot_pattern_text(&faults[i]);
            spot_text_add(&text, spelling);
            REQUIRE_OK(spot_pattern_parse(text.data, &read, &error), &error);
            CU_ASSERT(read.values == faults[i].values && read.changing == faults[i].changing);
            spot_text_free(&text);
        }
        free(faults);
    }
}

static void compare_with_primitive(const SpotPatternFault *fault, SpotRandom *random) {
    SpotText text = {0};
    SpotError error = {0};
    SpotLinked linked = {.count = 1};
    SPOT_AUTO_FREE char *spelling = spot_pattern_text(fault);
    spot_text_add(&text, spelling);
    REQUIRE_OK(spot_primitive_parse(text.data, linked.primitives, &error), &error);
    for (int trial = 0; trial < 300; trial++) {
        SpotCellStates states = {0};
        SpotTouch touches[SPOT_BENCH_CELLS] = {0};
        uint8_t cells[SPOT_BENCH_CELLS] = {0};
        for (size_t i = 0; i < fault->cell_count; i++) {
            cells[i] = states.cells[i] = (uint8_t)spot_random_below(random, 3);
            touches[i].writers = (uint16_t)spot_random_below(random, 2);
            touches[i].data = (uint8_t)spot_random_below(random, 2);
        }
        spot_linked_step(&linked, &SPOT_ANY_PORTS, touches, fault->cell_count, &states);
        spot_pattern_step(fault, touches, cells);
        CU_ASSERT(cells[0] == states.cells[0]);
    }
    spot_text_free(&text);
}

static void small_ones_act_as_primitives(void) {
    SpotRandom random = {1};
    for (SpotPatternKind kind = 0; kind <= SPOT_PATTERN_ACTIVE; kind++) {
        size_t count = 0;
        SpotPatternFault *faults = spot_pattern_faults(kind, 3, &count);
        for (size_t i = 0; i < count; i++) {
            compare_with_primitive(&faults[i], &random);
        }
        free(faults);
    }
}

static void a_duplex_fault_needs_one_cycle(void) {
    SpotMemory memory = spot_memory_new(3, 3, 2);
    SpotPatternInjection injection = {.place = spot_neighbourhood_of(&memory, (SpotPlace){1, 1})};
    SpotError error = {0};
    REQUIRE_OK(spot_pattern_parse("<0w1;0;0w1;0;0/1/->", &injection.fault, &error), &error);
    SpotAccess north = {SPOT_OP_WRITE, {0, 1}, 1, false, 0};
    SpotAccess west = {SPOT_OP_WRITE, {1, 0}, 1, false, 0};
    SpotReadWord reads[2];
    SpotArray array = spot_array_new(&memory, spot_pattern_hooks(&injection));
    spot_array_fill(&array, SPOT_ZERO);
    spot_array_step(&array, (SpotAccess[2]){north}, reads);
    spot_array_step(&array, (SpotAccess[2]){north, west}, reads);
    CU_ASSERT_EQUAL(spot_array_get(&array, (SpotPlace){1, 1}), SPOT_ZERO);
    spot_array_fill(&array, SPOT_ZERO);
    spot_array_step(&array, (SpotAccess[2]){north, west}, reads);
    CU_ASSERT_EQUAL(spot_array_get(&array, (SpotPlace){1, 1}), SPOT_ONE);
    CU_ASSERT_EQUAL(spot_neighbourhood_of(&memory, (SpotPlace){0, 1}).count, 4);
    CU_ASSERT_EQUAL(spot_neighbourhood_of(&memory, (SpotPlace){2, 2}).count, 3);
    spot_array_free(&array);
}

TEST_MAIN(TEST(spellings), TEST(refusals), TEST(every_kind_is_listed_and_read_back),
          TEST(small_ones_act_as_primitives), TEST(a_duplex_fault_needs_one_cycle))
