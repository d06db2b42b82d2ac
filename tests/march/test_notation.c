#include "march/memory/walk.h"
#include "march/notation/library.h"
#include "march/notation/text.h"
#include "tests/support/harness.h"

static void check_load(const char *argument, const char *expected) {
    SpotError error = {0};
    SpotMarch test;
    REQUIRE_OK(spot_march_load(argument, &test, &error), &error);
    for (int style = SPOT_STYLE_ASCII; style >= SPOT_STYLE_UNICODE; style--) {
        SPOT_AUTO_FREE char *text = spot_march_text(&test, (SpotMarchStyle)style);
        spot_march_free(&test);
        REQUIRE_OK(spot_march_parse(NULL, 1, text, &test, &error), &error);
        if (style == SPOT_STYLE_UNICODE) {
            CHECK_TEXT(text, expected);
        }
    }
    spot_march_free(&test);
}

static void every_spelling_is_read(void) {
    static const char *const spellings[] = {
        "{⇕(w0); ⇑(r0,w1); ⇓(r1,w0)}",
        "{↕(w0); ↑(r0,w1); ↓(r1,w0)}",
        "{🡙(w0); 🡑(r0,w1); 🡓(r1,w0)}",
        "⇕W0⇑R0,W1⇓R1,W0",
        "any(w0); up(r0,w1); down(r1,w0)",
        "up/down(w0) Ascending(r0, w1) Descending(r1, w0)",
        "# MATS+\neither,w0\nup,r0,w1 # rising\n\ndown,r1,w0\n",
        "any;w0;\nup;r0;w1\ndown;r1;w0\n",
        "any w0\nup r0 w1\ndown r1 w0",
        "any w0, up r0 w1, down r1 w0",
        "$\\{\\Updownarrow(w0);\\ \\Uparrow(r0, w_1);\\ \\Downarrow(r_{1}, w0)\\}$",
        "b(w0);a(r0,w1);d(r1,w0)",
        "a(w0);u(r0,w1);d(r1,w0)",
        "M0: ⇕(w0); M1: ⇑(r0,w1); M2: ⇓(r1,w0)",
        "mine = {⇕(w0);\n ⇑(r0,w1); ⇓(r1,w0)}",
        "mats_plus",
        "MATS +",
    };
    for (size_t i = 0; i < SPOT_COUNT(spellings); i++) {
        check_load(spellings[i], "{⇕(w0); ⇑(r0,w1); ⇓(r1,w0)}");
        if (i + 2 < SPOT_COUNT(spellings)) {
            check_load(test_scratch_file("test.txt", spellings[i]), "{⇕(w0); ⇑(r0,w1); ⇓(r1,w0)}");
        }
    }
    check_load("{^(w0); ^(r0, w1); delay; v(r1, w0)}", "{⇑(w0); ⇑(r0,w1); Del; ⇓(r1,w0)}");
    check_load("up(w0:-); up(r0 : r^N 1, w1:rS0, n:rE, r:rW1)",
               "{⇑(w0:n); ⇑(r0:rN1,w1:rS0,n:rE,r:rW1)}");
    check_load("up(w0) [Checkerboard] up(w0) up(r0)", "{⇑(w0); [checkerboard] ⇑(w0); ⇑(r0)}");
}

static void names_are_found(void) {
    static const char *const cases[][2] = {
        {"March C−", "March C-"}, {"march-c-minus", "March C-"}, {"marchc-", "March C-"},
        {"march_c", "March C"},   {"mats++", "MATS++"},          {"ifa9", "IFA-9"},
    };
    for (size_t i = 0; i < SPOT_COUNT(cases); i++) {
        const SpotPublished *found = spot_published_find(cases[i][0]);
        REQUIRE(found);
        CHECK_TEXT(found->name, cases[i][1]);
    }
    CU_ASSERT_PTR_NULL(spot_published_find("March C+"));
    CU_ASSERT_PTR_NULL(spot_published_find("March C--"));
}

static void unknown_syntax_is_located(void) {
    static const char *const cases[][2] = {
        {"a(w0);d(r0)", "t:1: column 1, at 'a(w0);d(r0)': 'a' is ambiguous"},
        {"up(w0)\nup(r0,w2)", "t:2: column 7, at 'w2)'"},
        {"up(w0); sideways(r0)", "expected an address order"},
        {"up(w0); (r0)", "expected an address order"},
        {"up(w0; down(r0)", "expected ')'"},
        {"{up(w0)", "expected '}'"},
        {"up(w0)} up(r0)", "expected the end"},
        {"up()", "operations"},
        {"up(w)", "expected an operation"},
        {"up(w01)", "not a data word"},
        {"up(w0,rx)", "expected an operation"},
        {"up(w0:)", "expected an operation"},
        {"[plaid] up(w0)", "expected a background"},
        {"Del", "expected a march element"},
        {"", "expected a march element"},
    };
    for (size_t i = 0; i < SPOT_COUNT(cases); i++) {
        SpotError error = {0};
        SpotMarch test;
        REQUIRE(spot_march_parse("t", 1, cases[i][0], &test, &error) == SPOT_BAD_INPUT);
        CHECK_CONTAINS(error.message, cases[i][1]);
        spot_error_clear(&error);
    }
}

/* The last element as "port1 port2|...", each a logical address and its data. */
static void check_walk(const SpotMemory *memory, const char *notation, const char *expected) {
    SpotError error = {0};
    SpotMarch test;
    REQUIRE_OK(spot_march_parse(NULL, 1, notation, &test, &error), &error);
    REQUIRE_OK(spot_march_check(&test, memory, &error), &error);
    const SpotMarchElement *last = &test.elements[1];
    SpotWalk walk =
        spot_walk_element(memory, last, 0, spot_contents_after(SPOT_POWER_UP, &test.elements[0]));
    SpotText text = {0};
    while (spot_walk_next(&walk)) {
        for (const SpotAccess *access = walk.accesses; access < walk.accesses + 2; access++) {
            bool is_shown = access->kind == SPOT_OP_WRITE || access->compared;
            if (access->kind != SPOT_OP_IDLE) {
                spot_text_printf(&text, "%c%u=%c ", access->kind == SPOT_OP_READ ? 'r' : 'w',
                                 (unsigned)spot_memory_address(memory, access->word),
                                 is_shown ? '0' + (int)access->data : '-');
            }
        }
    }
    CHECK_TEXT(text.data, expected);
    spot_text_free(&text);
    spot_march_free(&test);
}

static void walks_follow_the_topology(void) {
    SpotMemory memory = spot_memory_new(4, 1, 2);
    check_walk(&memory, "up(w0) up(w1:rN1)", "w0=1 w1=1 r0=1 w2=1 r1=1 w3=1 r2=1 ");
    memory.push_back = true;
    check_walk(&memory, "up(w0) down(w1:rN0)", "w3=1 r2=0 w2=1 r1=0 w1=1 r0=0 w0=1 r0=- ");
    memory.row_scramble = (SpotScramble){4, {0, 1, 3, 2}};
    check_walk(&memory, "up(w0) [row-stripes] up(w0)", "w0=0 w1=1 w2=1 w3=0 ");
    memory.topological = true;
    check_walk(&memory, "up(w0) up(n:rS0)", "r1=0 r3=0 r2=0 r2=0 ");
    memory.word_bits = 3;
    check_walk(&memory, "up(w0) [word1] up(w1)", "w0=5 w1=5 w3=5 w2=5 ");
}

TEST_MAIN(TEST(every_spelling_is_read), TEST(names_are_found), TEST(unknown_syntax_is_located),
          TEST(walks_follow_the_topology))
