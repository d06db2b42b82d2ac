#include "fp_db/primitive_table.h"
#include "tests/support/harness.h"

#include <stdlib.h>

static void lists_are_read(void) {
    static const char *const cases[][2] = {
        {"<wx;0/↑/->", "<w0;0/↑/-> <w1;0/↑/->"},
        {"<w0:rd;0/↑/->", "<w0:rd;0/↑/->"},
        {"<rx/x/?>, <x_T/?/->", "<r0/0/?> <r1/1/?> <0_T/?/-> <1_T/?/->"},
        {"<xwx̄/x/->", "<w↑/0/-> <w↓/1/->"},
        {"<0w0;0/1/-> * <0w1;0/1/->", "<0w0;0/↑/->*<w↑;0/↑/->"},
        {"# a comment\n\n\"<0/1/->\"  # another\n⟨r0:r1/1/0⟩_{a,v}\n", "<0/1/-> <r0:r1/1/0>av"},
        {"defect,fp,model\nOC3,<r0:r0/↑/0>,x\n,,\nBC6,<w0:r1/1/0>av,y\n",
         "<r0:r0/↑/0> <w0:r1/1/0>av"},
        {"model;FP\nCFst;\"<0;1/0/->\"\n", "<0;1/0/->"},
        {"My faults,\nnote,fp\n\"two\nlines\",<0/1/->\n5\" wafer,<1/0/->\n", "<0/1/-> <1/0/->"},
        {"fp\n<0;1/0/->\n", "<0;1/0/->"},
        {"Fault primitive;FFM\n<r1/?/0>;URF\n", "<r1/?/0>"},
        {"# model, fp\n<0/1/->, <1/0/->\n", "<0/1/-> <1/0/->"},
        {"1. SA0/1 = <0/1/->; x-y: <1/0/->\nSF\t<0/1/->", "<0/1/-> <1/0/-> <0/1/->"},
        {"<0r0^3/1/1> <1w0(r0)^{2}/1/0> <0(w1r1)²/0/0>",
         "<0r0r0r0/↑/1> <1w0r0r0/↑/0> <0w1r1w1r1/↓/0>"},
    };
    for (size_t i = 0; i < SPOT_COUNT(cases); i++) {
        SpotPrimitiveList list = {0};
        SpotError error = {0};
        SpotText text = {0};
        REQUIRE_OK(spot_primitive_list_parse("f", cases[i][0], &list, &error), &error);
        for (size_t j = 0; j < list.count; j++) {
            spot_text_add(&text, j > 0 ? " " : "");
            spot_linked_format(&list.items[j], &text);
        }
        CHECK_TEXT(text.data, cases[i][1]);
        spot_text_free(&text);
        free(list.items);
    }
}

static void mistakes_are_located(void) {
    static const char *const cases[][2] = {
        {"# nothing\n", "f: no fault primitives"},
        {"<0/1/->\n0w1/0/-\n", "f:2: expected a fault primitive"},
        {"<0/1/->*\n<1/0/->", "f:1: expected a fault primitive"},
        {"\n<0/1/- <1/0/->", "f:2: bad fault primitive '<0/1/- '"},
        {"fp,a\n<0/1/->,\"x\n<1/0/->,y\n", "f:2: a quote opens"},
        {"a,fp\n<0/1/->\n", "f:2: the row has nothing under 'fp'"},
        {"<0r0^18/1/1>", "17 operations in a row"},
        {"<0(r0w1)^2/0/->", "contradicts"},
        {"<0r0^9/1/1>*<1r1^10/0/0>", "at most 16 operations between them"},
        {"fp,model\n<r0/?/1>,RDF\n", "f:2: the model RDF contradicts"},
        {"fp,model\n<w1/?/->,WDF\n", "f:2: the model WDF contradicts"},
        {"SAF0: <?/0/->", "UTF-8"},
        {"<w?/0/->", "UTF-8"},
    };
    for (size_t i = 0; i < SPOT_COUNT(cases); i++) {
        SpotPrimitiveList list = {0};
        SpotError error = {0};
        REQUIRE(spot_primitive_list_parse("f", cases[i][0], &list, &error) == SPOT_BAD_INPUT);
        CHECK_CONTAINS(error.message, cases[i][1]);
        spot_error_clear(&error);
        free(list.items);
    }
}

TEST_MAIN(TEST(lists_are_read), TEST(mistakes_are_located))
