#include "base/random.h"
#include "fp_db/primitive_model.h"
#include "fp_db/primitive_text.h"
#include "tests/support/harness.h"

static SpotPrimitive parse(const char *text) {
    SpotPrimitive primitive;
    SpotError error = {0};
    REQUIRE_OK(spot_primitive_parse(text, &primitive, &error), &error);
    return primitive;
}

static void check_spelling(const char *typed, const char *printed) {
    SpotPrimitive primitive = parse(typed);
    SpotText text = {0};
    spot_primitive_format(&primitive, &text);
    CHECK_TEXT(text.data, printed);
    spot_text_free(&text);
}

static void primitives_have_models(void) {
    static const struct {
        const char *text, *model, *fault_class;
        bool in_paper;
    } cases[] = {
        {"<∀/0/->", "SAF", "1PF1", true},
        {"<w↑/0/->", "TF", "1PF1", true},
        {"<1_T/↓/->", "DRF", "1PF1", true},
        {"<0_T/?/->", "DRF", "1PF1", true},
        {"<r1/1/?>", "RRF", "1PF1", true},
        {"<1/0/->", "SF", "1PF1", false},
        {"<w1/↓/->", "WDF", "1PF1", false},
        {"<1w1/?/->", "UWF", "1PF1", false},
        {"<w0/?/->", "UWF", "1PF1", false},
        {"<r0/↑/?>", "RRDF", "1PF1", false},
        {"<0;1/0/->", "CFst", "1PF2", true},
        {"<0;1_T/↓/->", "CFret", "1PF2", false},
        {"<w↑;0/↑/->", "CFds", "1PF2", true},
        {"<1w1;0/↑/->", "CFds", "1PF2", true},
        {"<1;r0/↑/0>", "CFdr", "1PF2", true},
        {"<r0:r0/↑/0>", "wDRDF&wDRDF", "2PF1", true},
        {"<r0:r0/0/1>", "wIRF&wIRF", "2PF1", false},
        {"<r0:w↑/0/->", "wRDF&wTF", "2PF1", true},
        {"<r0:r0:w↑/0/->", "wRDF&wRDF&wTF", "3PF1", false},
        {"<w0:rd;0/↑/->", "wCFds&wCFds", "2PF2a", true},
        {"<w0:r1:r1;0/↑/->", "wCFds&wCFds&wCFds", "3PF2a", true},
        {"<0;r1:r1/↓/1>", "wCFdr&wDRDF", "2PF2v", true},
        {"<w0:r1/1/0>av", "wCFds&wIRF", "2PF2av", true},
        {"<r0:r1/1/?>av", "wCFdsr&wRRF_av", "2PF2av", false},
        {"<w0:w↑/0/->av", "wCFds&wTF_av", "2PF2av", false},
        {"<w0;r1:r1/↓/0>", "wCFds&wRDF&wRDF_av", "3PF2av", false},
        {"<1;w0;r1/1/0>", "3cell-wCFds&wIRF", "2PF3", false},
        {"<0w0r0/↑/1>", "dRDF", "1PF1", false},
        {"<0w1r1;0/↑/->", "dCFds", "1PF2", false},
    };
    for (size_t i = 0; i < SPOT_COUNT(cases); i++) {
        SpotPrimitive primitive = parse(cases[i].text);
        SpotModel model = spot_primitive_model(&primitive);
        check_spelling(cases[i].text, cases[i].text);
        CHECK_TEXT(model.model, cases[i].model);
        CHECK_TEXT(model.fault_class, cases[i].fault_class);
        CU_ASSERT_EQUAL(model.in_paper, cases[i].in_paper);
    }
}

static void other_spellings_are_read(void) {
    static const char *const cases[][2] = {
        {"<0w1/0/->", "<w↑/0/->"},
        {"<0W1;0/1/->", "<w↑;0/↑/->"},
        {"⟨w↑/0/−⟩", "<w↑/0/->"},
        {"<r0 : r0 / ↑ / 0>", "<r0:r0/↑/0>"},
        {"<r0/^/1>", "<r0/↑/1>"},
        {"<r1/v/0>", "<r1/↓/0>"},
        {"<w0:r0/↑/1>", "<w0:r0/↑/1>av"},
        {"<w0:r0/↑/1>_{a,v}", "<w0:r0/↑/1>av"},
        {"<0 : r0 : r0/↑/0>", "<0;r0:r0/↑/0>"},
        {"<w1:r0/0/->", "<r0:w↑/0/->"},
        {"$\\langle 1_T/\\downarrow/- \\rangle$", "<1_T/↓/->"},
    };
    for (size_t i = 0; i < SPOT_COUNT(cases); i++) {
        check_spelling(cases[i][0], cases[i][1]);
    }
}

static void nonsense_is_refused(void) {
    static const char *const cases[][2] = {
        {"", "<S/F/R>"},
        {"<0w1/1/->", "good cell"},
        {"<0r1/1/0>", "contradicts"},
        {"<r1/↑/0>", "contradicts"},
        {"<r0/1/->", "R must"},
        {"<w1/0/1>", "R must"},
        {"<w0:w1/0/->", "two writes"},
        {"<0w2/0/->", "w needs"},
        {"<0w1/0/-", "must end"},
        {"<;0/1/->", "neither"},
        {"<0;0;0;0;0/1/->", "4 cells"},
        {"<rx/x/?>", "two primitives"},
        {"<0w0w0w0w0w0w0w0w0w0w0w0w0w0w0w0w0w0w0/1/->", "in a row"},
        {"<0w1/", "F must"},
        {"<0w1:/0/->", "expected"},
    };
    for (size_t i = 0; i < SPOT_COUNT(cases); i++) {
        SpotPrimitive primitive;
        SpotError error = {0};
        REQUIRE(spot_primitive_parse(cases[i][0], &primitive, &error) == SPOT_BAD_INPUT);
        CHECK_CONTAINS(error.message, cases[i][1]);
        spot_error_clear(&error);
    }
}

static SpotPrimitive random_primitive(SpotRandom *random) {
    static const SpotValue writes[] = {SPOT_ZERO, SPOT_ONE, SPOT_NONE, SPOT_NONE};
    SpotPrimitive primitive = {.part_count = (uint8_t)(1 + spot_random_below(random, 3))};
    for (size_t i = 0; i < primitive.part_count; i++) {
        SpotPart *part = &primitive.parts[i];
        part->initial = (SpotValue)spot_random_below(random, 4);
        part->step_count = (uint8_t)spot_random_below(random, 3);
        for (size_t j = 0; j < part->step_count; j++) {
            part->steps[j].write = writes[spot_random_below(random, 4)];
            part->steps[j].reads = (uint8_t)spot_random_below(random, 2);
        }
    }
    const SpotPart *victim = &primitive.parts[0];
    SpotStep last = spot_part_step(victim, 0);
    SpotValue good = spot_part_state(victim, victim->step_count);
    primitive.final = (SpotValue)((good + 1 + spot_random_below(random, 2)) % 3);
    bool is_read = last.reads > 0 && last.write == SPOT_NONE;
    primitive.read = is_read ? (SpotValue)spot_random_below(random, 3) : SPOT_NONE;
    return primitive;
}

static void what_is_printed_is_read_back(void) {
    SpotRandom random = {1};
    SpotText text = {0};
    for (int i = 0; i < 20000; i++) {
        SpotPrimitive primitive = random_primitive(&random);
        spot_text_reset(&text);
        spot_primitive_format(&primitive, &text);
        SpotPrimitive again = parse(text.data);
        if (!spot_primitive_equal(&primitive, &again)) {
            test_stop(text.data, __FILE__, __LINE__);
        }
        CU_ASSERT(spot_primitive_model(&primitive).model[0] != '\0');
    }
    spot_text_free(&text);
}

TEST_MAIN(TEST(primitives_have_models), TEST(other_spellings_are_read), TEST(nonsense_is_refused),
          TEST(what_is_printed_is_read_back))
