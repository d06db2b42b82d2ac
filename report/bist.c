#include "report/bist.h"

#include <assert.h>
#include <stdio.h>
#include <string.h>

typedef struct {
    size_t per_row, per_column, constant;
} CycleFormula;

/* The paper's own counts, for comparison only. The array test's stages run four times. */
static const CycleFormula paper_cycles[SPOT_BIST_STAGE_COUNT] = {
    [SPOT_STAGE_COMPARATORS] = {0, 1, 1},      [SPOT_STAGE_INITIALIZE] = {8, 0, 0},
    [SPOT_STAGE_SUBTOUR_1] = {228, 0, 0},      [SPOT_STAGE_LINK] = {2, 0, 0},
    [SPOT_STAGE_SUBTOUR_2] = {230, 0, 0},      [SPOT_STAGE_ROW_DECODER_1] = {5, 0, 0},
    [SPOT_STAGE_ROW_DECODER_2] = {6, 0, 0},    [SPOT_STAGE_COLUMN_DECODER_1] = {0, 5, 0},
    [SPOT_STAGE_COLUMN_DECODER_2] = {0, 6, 0},
};

typedef struct {
    size_t runs, writes, reads;
    CycleFormula paper;
} StageCount;

static void add_formula(SpotTable *table, CycleFormula formula) {
    const size_t factors[] = {formula.per_row, formula.per_column, formula.constant};
    static const char *const variables[] = {"r", "q", ""};
    SpotText text = {0};
    for (size_t i = 0; i < SPOT_COUNT(factors); i++) {
        if (factors[i] > 0) {
            spot_text_add(&text, text.length > 0 ? " + " : "");
            if (factors[i] > 1 || !*variables[i]) {
                spot_text_printf(&text, "%zu", factors[i]);
            }
            spot_text_add(&text, variables[i]);
        }
    }
    spot_table_take(table, spot_text_take(&text));
}

static void add_stage(SpotTable *table, const char *name, StageCount count,
                      const SpotMemory *memory) {
    size_t paper = count.paper.per_row * memory->rows + count.paper.per_column * memory->columns +
                   count.paper.constant;
    SPOT_TABLE_PUT(table, name);
    spot_table_add_numbers(table, "%.0zu,%zu,%zu,%zu,%zu", count.runs, count.writes, count.reads,
                           count.writes + count.reads, paper);
    add_formula(table, count.paper);
}

SpotBistTitle spot_bist_title(const SpotBist *bist) {
    SpotBistTitle title;
    snprintf(title.text, sizeof title.text, "Self-test:  %u×%u, %zu cycles", bist->memory.rows,
             bist->memory.columns, bist->count);
    return title;
}

SpotTable spot_bist_cycle_table(const SpotBist *bist) {
    StageCount counts[SPOT_BIST_STAGE_COUNT] = {0};
    for (size_t i = 0; i < bist->count; i++) {
        const SpotBistCycle *cycle = &bist->cycles[i];
        counts[cycle->stage].runs += i == 0 || cycle->stage != bist->cycles[i - 1].stage;
        counts[cycle->stage].writes += spot_bist_op_writes(cycle->op);
        counts[cycle->stage].reads += !spot_bist_op_writes(cycle->op);
    }
    SpotTable table = spot_table_new("stage,runs,writes,reads,cycles,paper,formula");
    StageCount total = {0};
    for (size_t stage = 0; stage < SPOT_BIST_STAGE_COUNT; stage++) {
        if (counts[stage].runs > 0) {
            counts[stage].paper = paper_cycles[stage];
            add_stage(&table, spot_bist_stage_names[stage], counts[stage], &bist->memory);
            total.writes += counts[stage].writes;
            total.reads += counts[stage].reads;
            total.paper.per_row += paper_cycles[stage].per_row;
            total.paper.per_column += paper_cycles[stage].per_column;
            total.paper.constant += paper_cycles[stage].constant;
        }
    }
    add_stage(&table, "total", total, &bist->memory);
    return table;
}

SpotTable spot_euler_table(const SpotEuler *sequence, unsigned bits) {
    SpotTable table = spot_table_new("write,pattern,part");
    for (size_t i = 0; i <= sequence->length; i++) {
        SpotEulerStep step = sequence->steps[i];
        char pattern[SPOT_MAX_EULER_BITS + 1] = "";
        for (unsigned bit = 0; bit < bits; bit++) {
            pattern[bits - 1 - bit] = step.pattern & 1U << bit ? '1' : '0';
        }
        spot_table_add(&table, "%zu", i);
        SPOT_TABLE_PUT(&table, pattern);
        if (i == 0 || step.subtour == 0) {
            SPOT_TABLE_PUT(&table, i == 0 ? "start" : "link");
        } else {
            spot_table_add(&table, "subtour %d", step.subtour);
        }
    }
    return table;
}

static const char *test_name(const SpotMarchList *rivals, size_t test) {
    return test == 0 ? "self-test" : rivals->items[test - 1].name;
}

/* The named columns, and then one for each test. */
static SpotTable table_of_tests(const char *header, const SpotMarchList *rivals) {
    SpotTable table = spot_table_new(header);
    for (size_t test = 0; test <= rivals->count; test++) {
        SPOT_TABLE_PUT(&table, test_name(rivals, test));
    }
    table.columns = table.cell_count;
    return table;
}

typedef struct {
    const SpotInjected *first;
    size_t faults, at_edges;
    size_t verdicts[1 + SPOT_MAX_RIVALS][SPOT_VERDICT_COUNT];
} ModelCount;

static ModelCount count_model(const SpotInjected *first, const SpotInjected *end) {
    ModelCount count = {.first = first};
    for (const SpotInjected *item = first; item < end && strcmp(item->model, first->model) == 0;
         item++) {
        count.faults++;
        count.at_edges += item->is_edge;
        for (size_t test = 0; test < SPOT_COUNT(item->verdicts); test++) {
            count.verdicts[test][item->verdicts[test]]++;
        }
    }
    return count;
}

static void add_model(SpotTable *table, const ModelCount *count) {
    SPOT_TABLE_PUT(table, count->first->model, count->first->in_paper ? "yes" : "no");
    spot_table_add_numbers(table, "%zu,%zu", count->faults, count->at_edges);
}

static void add_for_people(SpotTable *table, const ModelCount *count, size_t tests) {
    assert(count->faults > 0);
    add_model(table, count);
    for (size_t test = 0; test < tests; test++) {
        const size_t *verdicts = count->verdicts[test];
        /* Rounded down, so that only complete coverage reads 100%. */
        size_t permille = 1000 * verdicts[SPOT_DETECTED] / count->faults;
        SPOT_AUTO(spot_text_free) SpotText text = {0};
        spot_text_printf(&text, "%zu (%zu.%zu%%)", verdicts[SPOT_DETECTED], permille / 10,
                         permille % 10);
        if (verdicts[SPOT_POSSIBLE] > 0) {
            spot_text_printf(&text, ", %zu possible", verdicts[SPOT_POSSIBLE]);
        }
        SPOT_TABLE_PUT(table, test > 0 && count->first->in_comparator ? "-" : text.data);
    }
}

static void add_for_programs(SpotTable *table, const ModelCount *count,
                             const SpotMarchList *rivals) {
    for (size_t test = 0; test <= (count->first->in_comparator ? 0 : rivals->count); test++) {
        add_model(table, count);
        spot_table_add(table, "%zu", count->verdicts[test][SPOT_DETECTED]);
        spot_table_add(table, "%zu", count->verdicts[test][SPOT_POSSIBLE]);
        SPOT_TABLE_PUT(table, test_name(rivals, test));
    }
}

SpotTable spot_bist_model_table(const SpotBistCoverage *coverage, const SpotMarchList *rivals,
                                SpotFormat format) {
    SpotTable table = format == SPOT_FORMAT_CSV
                          ? spot_table_new("model,claimed,faults,at_edges,detected,possible,test")
                          : table_of_tests("model,claimed,faults,at edges", rivals);
    for (size_t i = 0; i < coverage->count;) {
        ModelCount count = count_model(&coverage->items[i], coverage->items + coverage->count);
        if (format == SPOT_FORMAT_CSV) {
            add_for_programs(&table, &count, rivals);
        } else {
            add_for_people(&table, &count, 1 + rivals->count);
        }
        i += count.faults;
    }
    return table;
}

SpotTable spot_bist_escape_table(const SpotBistCoverage *coverage, const SpotMarchList *rivals) {
    SpotTable table = table_of_tests("fault,at,model,claimed", rivals);
    for (size_t i = 0; i < coverage->count; i++) {
        const SpotInjected *item = &coverage->items[i];
        if (item->verdicts[0] == SPOT_DETECTED) {
            continue;
        }
        SPOT_TABLE_PUT(&table, item->name, item->place, item->model, item->in_paper ? "yes" : "no");
        for (size_t test = 0; test <= rivals->count; test++) {
            SPOT_TABLE_PUT(&table, test > 0 && item->in_comparator
                                       ? ""
                                       : spot_fault_verdict_names[item->verdicts[test]]);
        }
    }
    return table;
}
