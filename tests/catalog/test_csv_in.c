#include "fp_db/csv_in/csv_in.h"
#include "tests/support/harness.h"

#include <stdlib.h>

static const SpotCsvColumn columns[] = {
    {.names = "fp|fault primitive", .required = true, .bare_start = "<"},
    {.names = "r_min_ohm|r min", .unit = "Ω"},
};

/* "fp=number " for each row, or the message. */
static void check_read(const char *text, const char *expected) {
    SpotError error = {0};
    SpotCsv csv;
    SpotText rows = {0};
    const char *path = test_scratch_file("in.csv", text);
    SpotStatus status = spot_csv_read(path, columns, SPOT_COUNT(columns), &csv, &error);
    for (size_t i = 0; status == SPOT_OK && i < csv.row_count; i++) {
        double value = 0;
        status = spot_csv_number(&csv, &csv.rows[i], 1, &value, &error);
        spot_text_printf(&rows, "%s=%.9g ", csv.rows[i].cells[0], value);
    }
    if (spot_starts_with(expected, "in.csv")) {
        CU_ASSERT_EQUAL(status, SPOT_BAD_INPUT);
        CHECK_CONTAINS(error.message ? error.message : rows.data, expected);
    } else {
        CHECK_TEXT(status == SPOT_OK ? spot_text_get(&rows) : error.message, expected);
    }
    spot_text_free(&rows);
    spot_csv_free(&csv);
    spot_error_clear(&error);
}

static void layouts_give_the_same_rows(void) {
    static const char *const texts[] = {
        "fp,r_min_ohm\n<0;1/0/->,7500\n",
        "\uFEFFsep=;\r\nFault primitive\r\n;;\r\n;R min (kΩ);FP;\r\n\r\n;7,5;\"<0;1/0/->\";",
        "fp;r_min_ohm\n<0;1/0/->;7,5 kΩ\n",
        "Note\tFault Primitive\tR MIN in kOhm\n\"two\nlines\"\t <0;1/0/->\u00A0\t7.5\n",
        "# by hand\nfp , rMinOhm\n# a remark, with, commas\nfp , rMinOhm\n'<0;1/0/-> , 7.5K\n",
        "| fp | r_min_kohm |\n|---|--:|\n| <0;1/0/-> | 7500 ohm |\n",
    };
    for (size_t i = 0; i < SPOT_COUNT(texts); i++) {
        check_read(texts[i], "<0;1/0/->=7500 ");
    }
    check_read("# no headings\n<0;1/0/->\n<1/0/->\n", "<0;1/0/->=nan <1/0/->=nan ");
}

static void numbers_are_read_or_refused_but_never_guessed(void) {
    static const char *const cases[][2] = {
        {"a;1.234,5\nb;1 250 000\nc;1'250\nd;2,5E+03", "a=1234.5 b=1250000 c=1250 d=2500 "},
        {"a;7,500\nb;0,5", "a=7.5 b=0.5 "},
        {"a;7.500\nb;0,5", "a=7500 b=0.5 "},
        {"a;7,500\nb;1,250,000", "a=7500 b=1250000 "},
        {"a;0,125\nb;120m\nc;∞\nd;N/A\ne;1 MΩ\nf;2 kω",
         "a=0.125 b=0.12 c=inf d=nan e=1000000 f=2000 "},
        {"a;1\n\nb;7,500", "in.csv:4: r min '7,500' is ambiguous"},
        {"a;7.500", "in.csv:2: r min '7.500' is ambiguous"},
        {"a;7,500\nb;0,5\nc;0.5", "in.csv:2: r min '7,500' is ambiguous"},
        {"a;1M", "in.csv:2: r min '1M' is ambiguous: M is milli"},
        {"a;1,2,3", "in.csv:2: r min '1,2,3' is not a number"},
        {"a;12 34", "in.csv:2: r min '12 34' is not a number"},
        {"a;#DIV/0!", "in.csv:2: r min '#DIV/0!' is not a number"},
    };
    for (size_t i = 0; i < SPOT_COUNT(cases); i++) {
        char *text = spot_format("fp;r min\n%s\n", cases[i][0]);
        check_read(text, cases[i][1]);
        free(text);
    }
    check_read("fp,r min\na,7.500\n", "a=7.5 ");
}

static void broken_tables_name_their_cause(void) {
    check_read("\n\n", "in.csv: the file is empty");
    check_read("name,ohms\na,1\n", "in.csv: no row names the columns; it needs a row of headings");
    check_read("fp,r min\na,7,5\n", "in.csv:2: the row has 3 cells, not 2");
    check_read("fp,r min\na,1\n\"b,2\nc,3\n", "in.csv:3: a quote opens");
    check_read("fp,r min,R_MIN_OHM\n", "in.csv:1: the columns 'r min' and 'R_MIN_OHM' both");
    check_read("fp,r_min_mohm\n", "in.csv:1: the unit of the column 'r_min_mohm'");
    check_read("fp,r min (furlongs)\n", "in.csv:1: the unit of the column");
}

TEST_MAIN(TEST(layouts_give_the_same_rows), TEST(numbers_are_read_or_refused_but_never_guessed),
          TEST(broken_tables_name_their_cause))
