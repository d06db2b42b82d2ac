#include "report/random/published.h"

#include "march/random/subject.h"

enum { QUALITIES = 13, PAPER_SIDE = 1024 };

static const double qualities[QUALITIES] = {0.1, 0.2, 0.3,  0.4,   0.5,    0.6,    0.7,
                                            0.8, 0.9, 0.99, 0.999, 0.9999, 0.99999};

/* One column of a table. Its lengths end where the paper's do, or where they could not be read.
 * Table 2 from 0 is the mirror image of Table 2 from 1, as far as it is legible and beyond. */
typedef struct {
    const char *source, *label, *fp;
    SpotValue initial;
    bool reads_destructively;
    int printed[QUALITIES];
} Series;

/* clang-format off */
static const Series all_series[] = {
    {"Table 1", "stuck-at 0", "<∀/0/->",
     SPOT_ZERO, false, {2, 3, 4, 5, 7, 8, 10, 13, 18, 33, 49, 65, 81}},
    {"Table 1", "stuck-at 0", "<∀/0/->",
     SPOT_ONE, false, {1, 1, 1, 2, 2, 3, 4, 7, 11, 27, 43, 59, 75}},
    {"Table 1", "stuck-at 0", "<∀/0/->",
     SPOT_NONE, false, {1, 1, 2, 3, 4, 6, 8, 10, 15, 31, 47, 63, 79}},
    {"Table 1", "stuck-at 1", "<∀/1/->",
     SPOT_ZERO, false, {1, 1, 1, 2, 2, 3, 4, 7, 11, 27, 43, 59, 75}},
    {"Table 1", "stuck-at 1", "<∀/1/->",
     SPOT_ONE, false, {2, 3, 4, 5, 7, 8, 10, 13, 18, 33, 49, 65, 81}},
    {"Table 1", "stuck-at 1", "<∀/1/->",
     SPOT_NONE, false, {1, 1, 2, 3, 4, 6, 8, 10, 15, 31, 47, 63, 79}},
    {"Table 2", "↓X⇒↓Y", "<1w0;1/0/->",
     SPOT_ZERO, false, {8, 12, 16, 21, 27, 34, 44, 57, 79, 154, 228}},
    {"Table 2", "↓X⇒↓Y", "<1w0;1/0/->",
     SPOT_ONE, false, {2, 4, 8, 12, 18, 25, 35, 48, 70, 145, 220}},
    {"Table 2", "↓X⇒↓Y", "<1w0;1/0/->", SPOT_NONE, false, {5, 9, 13, 18, 24, 31, 40, 54, 76, 151}},
    {"Table 2", "↓X⇒↑Y", "<1w0;0/1/->",
     SPOT_ZERO, false, {6, 10, 14, 19, 25, 32, 41, 55, 77, 152, 226}},
    {"Table 2", "↓X⇒↑Y", "<1w0;0/1/->",
     SPOT_ONE, false, {6, 10, 14, 19, 25, 32, 41, 55, 77, 152, 226}},
    {"Table 2", "↓X⇒↑Y", "<1w0;0/1/->", SPOT_NONE, false, {5, 9, 13, 18, 24, 31, 40, 54, 76, 151}},
    {"Table 2", "↑X⇒↓Y", "<0w1;1/0/->",
     SPOT_ZERO, false, {6, 10, 14, 19, 25, 32, 41, 55, 77, 152, 226}},
    {"Table 2", "↑X⇒↓Y", "<0w1;1/0/->",
     SPOT_ONE, false, {6, 10, 14, 19, 25, 32, 41, 55, 77, 152, 226}},
    {"Table 2", "↑X⇒↓Y", "<0w1;1/0/->", SPOT_NONE, false, {5, 9, 13, 18, 24, 31, 40, 54, 76, 151}},
    {"Table 2", "↑X⇒↑Y", "<0w1;0/1/->",
     SPOT_ZERO, false, {2, 4, 8, 12, 18, 25, 35, 48, 70, 145, 220}},
    {"Table 2", "↑X⇒↑Y", "<0w1;0/1/->",
     SPOT_ONE, false, {8, 12, 16, 21, 27, 34, 44, 57, 79, 154, 228}},
    {"Table 2", "↑X⇒↑Y", "<0w1;0/1/->",
     SPOT_NONE, false, {5, 9, 13, 18, 24, 31, 40, 54, 76, 151, 225}},
    {"Table 2", "↑↓X⇒↓Y", "<0w1;1/0/->*<1w0;1/0/->",
     SPOT_ZERO, false, {5, 8, 11, 14, 18, 23, 29, 38, 53, 102, 151}},
    {"Table 2", "↑↓X⇒↓Y", "<0w1;1/0/->*<1w0;1/0/->",
     SPOT_ONE, false, {2, 4, 7, 10, 14, 18, 25, 33, 48, 98, 147}},
    {"Table 2", "↑↓X⇒↓Y", "<0w1;1/0/->*<1w0;1/0/->",
     SPOT_NONE, false, {3, 6, 9, 12, 16, 21, 27, 36, 50, 100}},
    {"Table 2", "↑↓X⇒↑Y", "<0w1;0/1/->*<1w0;0/1/->",
     SPOT_ZERO, false, {2, 4, 7, 10, 14, 18, 25, 33, 48, 98, 147}},
    {"Table 2", "↑↓X⇒↑Y", "<0w1;0/1/->*<1w0;0/1/->",
     SPOT_ONE, false, {5, 8, 11, 14, 18, 23, 29, 38, 53, 102, 151}},
    {"Table 2", "↑↓X⇒↑Y", "<0w1;0/1/->*<1w0;0/1/->",
     SPOT_NONE, false, {3, 6, 9, 12, 16, 21, 27, 36, 50, 100}},
    {"Table 2", "↑↓X⇒¬Y", "<0w1;0/1/->*<0w1;1/0/->*<1w0;0/1/->*<1w0;1/0/->",
     SPOT_ZERO, false, {2, 4, 5, 7, 9, 12, 15, 19, 27, 53, 79}},
    {"Table 2", "↑↓X⇒¬Y", "<0w1;0/1/->*<0w1;1/0/->*<1w0;0/1/->*<1w0;1/0/->",
     SPOT_ONE, false, {2, 4, 5, 7, 9, 12, 15, 19, 27, 53, 79}},
    {"Table 2", "↑↓X⇒¬Y", "<0w1;0/1/->*<0w1;1/0/->*<1w0;0/1/->*<1w0;1/0/->",
     SPOT_NONE, false, {2, 4, 5, 7, 9, 12, 15, 19, 27, 53}},
    {"Table 2", "↓X⇒¬Y", "<1w0;0/1/->*<1w0;1/0/->",
     SPOT_ZERO, false, {5, 7, 9, 11, 14, 17, 22, 28, 38, 72, 106}},
    {"Table 2", "↓X⇒¬Y", "<1w0;0/1/->*<1w0;1/0/->",
     SPOT_ONE, false, {2, 4, 5, 7, 9, 13, 17, 23, 33, 67, 102}},
    {"Table 2", "↓X⇒¬Y", "<1w0;0/1/->*<1w0;1/0/->",
     SPOT_NONE, false, {3, 4, 7, 9, 12, 15, 20, 26, 36, 70}},
    {"Table 2", "↑X⇒¬Y", "<0w1;0/1/->*<0w1;1/0/->",
     SPOT_ZERO, false, {2, 4, 5, 7, 9, 13, 17, 23, 33, 67, 102}},
    {"Table 2", "↑X⇒¬Y", "<0w1;0/1/->*<0w1;1/0/->",
     SPOT_ONE, false, {5, 7, 9, 11, 14, 17, 22, 28, 38, 72, 106}},
    {"Table 2", "↑X⇒¬Y", "<0w1;0/1/->*<0w1;1/0/->",
     SPOT_NONE, false, {3, 5, 7, 9, 12, 15, 20, 26, 36, 70}},
    {"Figure 7", "destructive read", "<0w1;0/1/->",
     SPOT_ZERO, true, {1, 2, 3, 4, 6, 8, 12, 17, 25, 53, 81}},
    {"Figure 7", "destructive read", "<0w1;0/1/->",
     SPOT_ONE, true, {4, 5, 7, 9, 11, 14, 17, 22, 31, 59, 87}},
    {"Figure 7", "destructive read", "<0w1;0/1/->",
     SPOT_NONE, true, {2, 3, 5, 7, 9, 12, 15, 20, 29, 56, 84}},
    {"Table 3", "static, 3 cells", "<1;1;0w1/0/->",
     SPOT_NONE, false, {7, 13, 20, 28, 37, 49, 63, 84, 120, 239, 356}},
    {"Table 3", "static, 4 cells", "<1;1;1;0w1/0/->",
     SPOT_NONE, false, {13, 26, 40, 57, 77, 101, 132, 176, 250, 499, 748}},
    {"Table 3", "static, 5 cells", "<1;1;1;1;0w1/0/->",
     SPOT_NONE, false, {25, 51, 81, 115, 155, 204, 268, 358, 511, 1021, 1531}},
    {"Table 4", "dynamic, 3 cells", "<0w1;1;0/1/->",
     SPOT_NONE, false, {6, 14, 23, 33, 45, 59, 78, 104, 149, 299, 449}},
    {"Table 4", "dynamic, 4 cells", "<0w1;1;1;0/1/->",
     SPOT_NONE, false, {12, 27, 44, 65, 88, 118, 155, 208, 299, 600, 901}},
    {"Table 4", "dynamic, 5 cells", "<0w1;1;1;1;0/1/->",
     SPOT_NONE, false, {22, 53, 88, 129, 176, 235, 310, 416, 598, 1200, 1803}},
};
/* clang-format on */

static void add_rows(const Series *series, const SpotForecast *forecast, SpotTable *table) {
    static const char *const initials[] = {"0", "1", [SPOT_NONE] = "random"};
    for (size_t i = 0; i < QUALITIES && series->printed[i] > 0; i++) {
        double computed =
            spot_forecast_answer(forecast, spot_goal_of_quality(qualities[i])).vectors_per_cell;
        SPOT_TABLE_PUT(table, series->fp);
        spot_table_add_numbers(table, "%.0f,%d,%.0f,%g", computed, series->printed[i],
                               computed - series->printed[i], qualities[i]);
        SPOT_TABLE_PUT(table, initials[series->initial], series->source, series->label);
    }
}

static SpotStatus add_series(const Series *series, SpotTable *table, SpotError *error) {
    SPOT_AUTO(spot_forecast_free)
    SpotForecast forecast = {.test =
                                 spot_random_test_new(spot_memory_new(PAPER_SIDE, PAPER_SIDE, 1))};
    forecast.test.initial = series->initial;
    SPOT_AUTO(spot_subjects_free) SpotRandomSubjects subjects = {0};
    SPOT_TRY(spot_subjects_load(series->fp, &forecast.test.memory, &subjects, error));
    if (series->reads_destructively) {
        SPOT_TRY(spot_subject_read_destructively(subjects.items, error));
    }
    SPOT_TRY(spot_subject_forecast(subjects.items, &forecast, error));
    add_rows(series, &forecast, table);
    return SPOT_OK;
}

SpotStatus spot_random_published(SpotTable *table, SpotError *error) {
    *table = spot_table_new("fp,vectors_per_cell,paper,difference,quality,init,source,fault");
    for (size_t i = 0; i < SPOT_COUNT(all_series); i++) {
        SPOT_TRY(add_series(&all_series[i], table, error));
    }
    return SPOT_OK;
}
