/* Judged claims as tables. */
#include "fp_db/paper/paper.h"
#include "report/catalog/claims.h"
#include "report/catalog/selection.h"

#include <stdlib.h>
#include <string.h>

static const char *const claim_topics[SPOT_CLAIM_TOPIC_COUNT] = {"class", "cause", "primitive"};
static const char *const claim_verdicts[SPOT_CLAIM_VERDICT_COUNT] = {
    "confirmed", "not seen", "new", "undecided", "not simulated", "not applicable"};

SpotTable spot_claims_table(const SpotClaims *claims) {
    SpotTable table = spot_table_new("topic,subject,claim,verdict,found");
    for (size_t i = 0; i < claims->count; i++) {
        const SpotClaim *claim = &claims->items[i];
        SPOT_TABLE_PUT(&table, claim_topics[claim->topic], claim->subject, claim->item,
                       claim_verdicts[claim->verdict]);
        spot_table_take(&table, spot_names_join(&claim->evidence, " "));
    }
    return table;
}

SpotTable spot_claims_summary(const SpotClaims *claims) {
    size_t counts[SPOT_CLAIM_TOPIC_COUNT][SPOT_CLAIM_VERDICT_COUNT] = {{0}};
    for (size_t i = 0; i < claims->count; i++) {
        counts[claims->items[i].topic][claims->items[i].verdict]++;
    }
    SpotTable table = spot_table_new("topic");
    for (size_t v = 0; v < SPOT_CLAIM_VERDICT_COUNT; v++) {
        SPOT_TABLE_PUT(&table, claim_verdicts[v]);
    }
    table.columns = table.cell_count;
    for (size_t t = 0; t < SPOT_CLAIM_TOPIC_COUNT; t++) {
        SPOT_TABLE_PUT(&table, claim_topics[t]);
        for (size_t v = 0; v < SPOT_CLAIM_VERDICT_COUNT; v++) {
            spot_table_add(&table, "%zu", counts[t][v]);
        }
    }
    return table;
}

static const char *class_here(const SpotClaim *claim) {
    const SpotNames *classes = &claim->evidence;
    if (classes->count > 0 && !spot_starts_with(classes->items[classes->count - 1], "1PF")) {
        return "MFD";
    }
    if (claim->verdict == SPOT_CLAIM_UNDECIDED || claim->verdict == SPOT_CLAIM_NOT_APPLICABLE) {
        return claim_verdicts[claim->verdict];
    }
    return classes->count > 0 ? "SFD" : "no fault";
}

static SpotTable defect_table(const SpotClaims *claims) {
    SpotTable table = spot_table_new("defect,in the paper,here,fault classes");
    for (size_t i = 0; i < claims->count; i++) {
        const SpotClaim *claim = &claims->items[i];
        if (claim->topic == SPOT_CLAIM_CLASS && claim->verdict != SPOT_CLAIM_NOT_SIMULATED) {
            SPOT_TABLE_PUT(&table, claim->subject, claim->item, class_here(claim));
            spot_table_take(&table, spot_names_join(&claim->evidence, " "));
        }
    }
    return table;
}

static bool is_in_table(const SpotClaim *claim, int number) {
    return claim->topic == SPOT_CLAIM_PRIMITIVE && claim->table == number &&
           claim->verdict != SPOT_CLAIM_NOT_APPLICABLE;
}

/* In the paper's order, with other defects after its own. */
static int compare_defects(const void *left, const void *right) {
    const char *names[] = {*(char *const *)left, *(char *const *)right};
    ptrdiff_t places[2];
    for (size_t i = 0; i < 2; i++) {
        const SpotPaperDefect *known = spot_paper_defect(names[i]);
        places[i] = known ? known - spot_paper_defects : SPOT_PAPER_DEFECT_COUNT;
    }
    return places[0] != places[1] ? (int)(places[0] - places[1]) : strverscmp(names[0], names[1]);
}

static void add_defects(SpotTable *table, const SpotNames *defects) {
    SPOT_AUTO_FREE char **names = spot_alloc(defects->count, sizeof *names);
    for (size_t i = 0; i < defects->count; i++) {
        names[i] = defects->items[i];
    }
    qsort(names, defects->count, sizeof *names, compare_defects);
    SpotText text = {0};
    for (size_t i = 0; i < defects->count; i++) {
        spot_text_join(&text, " ", names[i]);
    }
    spot_table_take(table, spot_text_take(&text));
}

/* Adds the row of the model whose claims begin at `first`, and returns where they end. */
static size_t add_model_row(SpotTable *table, const SpotClaims *claims, size_t first) {
    const SpotClaim *model = &claims->items[first];
    SpotNames seen = {0};
    SPOT_AUTO(spot_names_free) SpotNames missing = {0};
    SPOT_AUTO(spot_names_free) SpotNames defects = {0};
    size_t end = first;
    for (; end < claims->count && strcmp(claims->items[end].subject, model->subject) == 0; end++) {
        const SpotClaim *claim = &claims->items[end];
        if (is_in_table(claim, model->table)) {
            spot_names_add(claim->evidence.count > 0 ? &seen : &missing, claim->item);
        }
        for (size_t i = 0; i < claim->evidence.count; i++) {
            spot_names_add(&defects, claim->evidence.items[i]);
        }
    }
    SPOT_TABLE_PUT(table, model->subject);
    spot_table_add_names(table, &seen, " ");
    if (model->table != 0) {
        spot_table_add_names(table, &missing, " ");
    }
    add_defects(table, &defects);
    return end;
}

static SpotTable model_table(const SpotClaims *claims, int number) {
    SpotTable table = spot_table_new(number ? "model,seen,not seen,defects" : "model,seen,defects");
    for (size_t i = 0; i < claims->count;) {
        i = is_in_table(&claims->items[i], number) ? add_model_row(&table, claims, i) : i + 1;
    }
    return table;
}

SpotPaperTable *spot_paper_tables(const SpotClaims *claims, size_t *count) {
    static const struct {
        int number;
        const char *title;
    } kinds[] = {
        {1, "Defects with single-port faults only (SFD) or multi-port faults too (MFD), after "
            "Tables 1 and 2"},
        {3, "Single-port faults of one cell, after Table 3"},
        {4, "Single-port faults of two cells, after Table 4"},
        {5, "Two-port faults, after Table 5"},
        {6, "Three-port faults, after Table 6"},
        {SPOT_PAPER_EXTENSION, "Faults of more than three ports"},
        {0, "Faults that the paper does not list"},
    };
    SpotPaperTable *tables = spot_alloc(SPOT_COUNT(kinds), sizeof *tables);
    *count = 0;
    for (size_t i = 0; i < SPOT_COUNT(kinds); i++) {
        SPOT_AUTO(spot_table_free)
        SpotTable table = i == 0 ? defect_table(claims) : model_table(claims, kinds[i].number);
        if (spot_table_rows(&table) > 0) {
            tables[(*count)++] = (SpotPaperTable){kinds[i].title, SPOT_MOVE(table)};
        }
    }
    return tables;
}
