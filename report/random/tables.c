#include "report/random/tables.h"

#include "report/random/words.h"

#include <string.h>

typedef struct {
    const SpotRandomQuestion *question;
    const SpotRandomEntry *entry;
    size_t goal;
    bool is_csv;
} Row;

static void add_ohms(const Row *row, double ohms, SpotTable *table) {
    SPOT_TABLE_PUT(table, row->is_csv || isnan(ohms) ? spot_ohms_plain(ohms).text
                                                     : spot_number_pretty(ohms, "Ω").text);
}

/* A range can have dozens of primitives, which only a file has room for. */
static void add_list(const Row *row, const char *list, SpotTable *table) {
    size_t length = row->is_csv || !row->entry->defect ? strlen(list) : strcspn(list, " ");
    spot_table_add(table, "%.*s%s", (int)length, list, list[length] ? " …" : "");
}

static void add_ratio(double numerator, double denominator, SpotTable *table) {
    if (isfinite(numerator) && isfinite(denominator)) {
        spot_table_add(table, "%.1f", numerator / denominator);
    } else {
        SPOT_TABLE_PUT(table, "");
    }
}

static void add_main(const Row *row, SpotTable *table) {
    const SpotRandomAnswer *answer = &row->entry->results[row->goal].answer;
    add_list(row, row->entry->fp, table);
    bool is_open = answer->is_unresolved && isinf(answer->cycles);
    SPOT_TABLE_PUT(table,
                   is_open ? "unresolved" : spot_random_count_text(answer->vectors_per_cell).text,
                   spot_random_quality_text(answer->quality).text);
}

static void add_defect(const Row *row, SpotTable *table) {
    SPOT_TABLE_PUT(table, row->entry->defect, row->entry->corner);
    add_ohms(row, row->entry->min_ohms, table);
    add_ohms(row, row->entry->max_ohms, table);
}

static void add_cost(const Row *row, SpotTable *table) {
    const SpotRandomAnswer *answer = &row->entry->results[row->goal].answer;
    double seconds = answer->cycles * row->question->cycle_seconds;
    add_list(row, row->entry->model, table);
    spot_table_add(table, "%zu", answer->ports);
    SPOT_TABLE_PUT(table, isinf(seconds) ? "" : spot_random_count_text(answer->cycles).text);
    if (isinf(seconds)) {
        SPOT_TABLE_PUT(table, "");
    } else if (row->is_csv) {
        spot_table_add(table, "%.6g", seconds);
    } else {
        SPOT_TABLE_PUT(table, spot_random_time_text(seconds).text);
    }
    SPOT_TABLE_PUT(table, answer->is_unresolved ? "bound"
                          : answer->is_estimate ? "estimate"
                                                : "exact");
}

static void add_speed_up(const Row *row, SpotTable *table) {
    add_ratio(row->entry->sequential[row->goal].answer.fewest_cycles,
              row->entry->results[row->goal].answer.fewest_cycles, table);
}

static void add_trials(const Row *row, SpotTable *table) {
    const SpotRandomCheck *check = &row->entry->results[row->goal].check;
    double vectors = check->vectors_per_cell;
    SPOT_TABLE_PUT(table, isinf(vectors) ? "" : spot_random_count_text(vectors).text);
    spot_table_add_numbers(table, "%.6g,%.4f", check->quality, check->gap);
    SPOT_TABLE_PUT(table, check->gap <= check->tolerance ? "yes" : "no");
}

static void add_trial_speed_up(const Row *row, SpotTable *table) {
    add_ratio(row->entry->sequential[row->goal].check.fewest_cycles,
              row->entry->results[row->goal].check.fewest_cycles, table);
}

static void explain_never(const Row *row, SpotText *note) {
    const SpotRandomAnswer *answer = &row->entry->results[row->goal].answer;
    const SpotRandomEntry *entry = row->entry;
    if (answer->best_quality > 0) {
        spot_text_printf(note, "no length passes quality %.3g", answer->best_quality);
    } else if (entry->needs_ports > answer->ports) {
        spot_text_printf(note, "needs %zu ports", entry->needs_ports);
    } else if (answer->reads_unknown) {
        spot_text_add(note, "reads ? at worst: see --unknown-fails");
    } else if (entry->needs_pause && row->question->test.pause == 0) {
        spot_text_add(note, "a retention fault: see --pause");
    } else {
        spot_text_add(note, "no read fails");
    }
    if (entry->sequential && isfinite(entry->sequential[row->goal].answer.cycles)) {
        spot_text_add(note, "; a test cell by cell detects it");
    }
}

/* With half of the accesses writes, under 1% of the cells are still unwritten after so many. */
enum { SETTLED_VECTORS = 10 };

static bool is_unsettled(const SpotRandomTest *test) {
    return test->data_bias != (test->initial == SPOT_NONE ? 0.5 : (double)test->initial);
}

static void add_note(const Row *row, SpotTable *table) {
    static const char *const blind_spots[SPOT_LIE_COUNT] = {
        [SPOT_LIES_TOGETHER] = "can hide if its cells share a half-row",
        [SPOT_LIES_ACROSS] = "hides if it spans the half-row"};
    const SpotRandomAnswer *answer = &row->entry->results[row->goal].answer;
    SpotText note = {0};
    if (answer->is_unresolved) {
        spot_text_add(&note, "the catalog has no outcome for some cycles");
    } else if (isinf(answer->cycles)) {
        explain_never(row, &note);
    } else if (answer->is_estimate && answer->vectors_per_cell < SETTLED_VECTORS &&
               is_unsettled(&row->question->test)) {
        spot_text_add(&note, "takes the other cells to hold random data already");
    }
    for (size_t lie = 0; lie < SPOT_LIE_COUNT && isfinite(answer->cycles); lie++) {
        if ((row->entry->blind >> lie) & 1U) {
            spot_text_join(&note, "; ", blind_spots[lie]);
        }
    }
    spot_table_take(table, spot_text_take(&note));
}

enum { DEFECTS = 1, SPEED_UP = 2, TRIALS = 4 };

static const struct {
    unsigned needs;
    const char *headings[2]; /* for each SpotFormat; NULL for the same as in a table */
    void (*add)(const Row *row, SpotTable *table);
} groups[] = {
    {0, {"fp,vectors_per_cell,quality"}, add_main},
    {DEFECTS, {"defect,corner,from,to", "defect,corner,r_min_ohm,r_max_ohm"}, add_defect},
    {0, {"model,ports,cycles,time,method", "model,ports,cycles,seconds,method"}, add_cost},
    {SPEED_UP, {"speed_up"}, add_speed_up},
    {TRIALS, {"trial_vectors,trial_quality,gap,agrees"}, add_trials},
    {SPEED_UP | TRIALS, {"trial_speed_up"}, add_trial_speed_up},
    {0, {"note"}, add_note},
};

static bool shows(const SpotAssessment *assessment, size_t group) {
    const SpotRandomQuestion *question = assessment->question;
    bool has_speed_up = question->is_parallel && !isnan(question->goals->quality);
    unsigned has = (assessment->has_defects ? DEFECTS : 0U) | (has_speed_up ? SPEED_UP : 0U) |
                   (question->trials.count > 0 ? TRIALS : 0U);
    return (groups[group].needs & ~has) == 0;
}

static SpotTable begin(const SpotAssessment *assessment, SpotFormat format, const char *more) {
    SPOT_AUTO(spot_text_free) SpotText header = {0};
    for (size_t i = 0; i < SPOT_COUNT(groups); i++) {
        const char *const *headings = groups[i].headings;
        if (shows(assessment, i)) {
            spot_text_join(&header, ",", headings[format] ? headings[format] : headings[0]);
        }
    }
    spot_text_add(&header, more);
    return spot_table_new(header.data);
}

static void add_row(const SpotAssessment *assessment, const SpotRandomEntry *entry, size_t goal,
                    SpotFormat format, SpotTable *table) {
    Row row = {assessment->question, entry, goal, format == SPOT_FORMAT_CSV};
    for (size_t i = 0; i < SPOT_COUNT(groups); i++) {
        if (shows(assessment, i)) {
            groups[i].add(&row, table);
        }
    }
}

SpotTable spot_random_table(const SpotAssessment *assessment, SpotFormat format) {
    SpotTable table = begin(assessment, format, "");
    size_t goals = assessment->question->goal_count;
    for (size_t i = 0; i < assessment->count * goals; i++) {
        add_row(assessment, &assessment->entries[i / goals], i % goals, format, &table);
    }
    return table;
}

SpotTable spot_random_table_by_defect(const SpotAssessment *assessment, SpotFormat format) {
    SpotTable table = begin(assessment, format, ",ranges_missed");
    const SpotRandomEntry *end = assessment->entries + assessment->count;
    for (const SpotRandomEntry *first = assessment->entries; first < end;) {
        size_t count = 1;
        while (first + count < end && strcmp(first[count].defect, first->defect) == 0 &&
               strcmp(first[count].corner, first->corner) == 0) {
            count++;
        }
        for (size_t goal = 0; goal < assessment->question->goal_count; goal++) {
            const SpotRandomEntry *hardest = spot_random_hardest(first, count, goal, false);
            const SpotRandomEntry *bound = spot_random_hardest(first, count, goal, true);
            if (bound && (!hardest || spot_answer_is_worse(&bound->results[goal].answer,
                                                           &hardest->results[goal].answer))) {
                hardest = bound;
            }
            size_t missed = 0;
            for (size_t i = 0; i < count; i++) {
                missed += isinf(first[i].results[goal].answer.cycles) != 0;
            }
            add_row(assessment, hardest ? hardest : first, goal, format, &table);
            spot_table_add(&table, "%zu", missed);
        }
        first += count;
    }
    return table;
}
