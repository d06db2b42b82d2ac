#include "base/file.h"
#include "base/units.h"
#include "fp_db/csv_out.h"
#include "tests/support/harness.h"

#include <math.h>
#include <stdlib.h>

static void numbers_take_spice_suffixes(void) {
    static const struct {
        const char *text, *unit;
        double value;
    } cases[] = {{"7.5k", "Ω", 7500},    {"1MEG", "", 1e6},    {"7.5 kΩ", "Ω", 7500},
                 {"2 MΩ", "Ω", 2e6},     {"1m", "s", 1e-3},    {"60fF", "F", 60e-15},
                 {"1μ", "F", 1e-6},      {"1µs", "s", 1e-6},   {"-40", "°C", -40},
                 {"1.8V", "V", 1.8},     {"1e3", "", 1000},    {" 5 ohm ", "Ω", 5},
                 {"230p", "s", 2.3e-10}, {"900mV", "V", 0.9},  {"358K", "°C", 84.85},
                 {"358k", "°C", 84.85},  {"185 °F", "°C", 85}, {"-40C", "°C", -40},
                 {"2%", "%", 2},         {"2", "%", 2},        {"2 %", "", 0.02}};
    for (size_t i = 0; i < SPOT_COUNT(cases); i++) {
        double value = 0;
        CU_ASSERT(spot_number_parse(cases[i].text, cases[i].unit, &value));
        CU_ASSERT_EQUAL(value, cases[i].value);
    }
}

static void doubtful_numbers_are_refused(void) {
    static const char *const cases[][2] = {
        {"", "Ω"},     {"k", "Ω"},     {"1M", "Ω"},  {"1,5", "Ω"},  {"nan", "Ω"}, {"inf", "Ω"},
        {"0x10", "Ω"}, {"1e999", "Ω"}, {"4k7", "Ω"}, {"1A", "V"},   {"10F", "Ω"}, {"5%", "Ω"},
        {"1kV", "Ω"},  {"2ns", ""},    {"1MV", "V"}, {"27m", "°C"}, {"1MF", "F"}, {"2k", "%"}};
    for (size_t i = 0; i < SPOT_COUNT(cases); i++) {
        double value = 0;
        CU_ASSERT_FALSE(spot_number_parse(cases[i][0], cases[i][1], &value));
    }
}

static void numbers_print_with_a_prefix(void) {
    CHECK_TEXT(spot_number_pretty(7434, "Ω").text, "7.43 kΩ");
    CHECK_TEXT(spot_number_pretty(999.9, "Ω").text, "1 kΩ");
    CHECK_TEXT(spot_number_pretty(1e15, "Ω").text, "1e+15 Ω");
    CHECK_TEXT(spot_number_pretty(0, "V").text, "0 V");
    CHECK_TEXT(spot_number_pretty(INFINITY, "Ω").text, "∞");
    CHECK_TEXT(spot_number_spice(2.5e6).text, "2.5meg");
}

static void check_decoded(const char *bytes, size_t length) {
    SpotError error = {0};
    char *text = NULL;
    REQUIRE_OK(spot_file_decode("f", bytes, length, &text, &error), &error);
    CHECK_TEXT(text, "1µ\nb\n");
    free(text);
}

static void every_encoding_reads_the_same(void) {
    check_decoded("1µ\nb\n", 6);
    check_decoded("\xEF\xBB\xBF\x31µ\r\nb\r\n", 11);
    check_decoded("1\xB5\rb\r", 5);
    check_decoded("\xFF\xFE\x31\0\xB5\0\n\0b\0\n\0", 12);
    check_decoded("\0\x31\0\xB5\0\n\0b\0\n", 10);
}

static void unusable_files_are_refused(void) {
    SpotError error = {0};
    char *text = NULL;
    CU_ASSERT_EQUAL(spot_file_decode("f", "binary\0file", 11, &text, &error), SPOT_BAD_INPUT);
    CHECK_CONTAINS(error.message, "not a text file");
    const char *path = test_scratch_file("long", "12345");
    CU_ASSERT_EQUAL(spot_file_read(path, 4, &text, &error), SPOT_BAD_INPUT);
    CHECK_CONTAINS(error.message, "larger than the limit");
    spot_error_clear(&error);
}

static void csv_keeps_text_as_text(void) {
    static const char *const fields[] = {"<0;1/0/->", "a,\"b\"", "=1+1", "-40", "-", "-x"};
    SpotText csv = {0};
    spot_csv_add_row(&csv, fields, SPOT_COUNT(fields));
    CHECK_TEXT(csv.data, "<0;1/0/->,\"a,\"\"b\"\"\",'=1+1,-40,-,'-x\n");
    spot_text_free(&csv);
}

TEST_MAIN(TEST(numbers_take_spice_suffixes), TEST(doubtful_numbers_are_refused),
          TEST(numbers_print_with_a_prefix), TEST(every_encoding_reads_the_same),
          TEST(unusable_files_are_refused), TEST(csv_keeps_text_as_text))
