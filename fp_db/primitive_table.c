#include "fp_db/primitive_table.h"

#include "fp_db/csv_in/columns.h"
#include "fp_db/primitive_model.h"
#include "fp_db/primitive_ports.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

enum { FP, MODEL, PORTS };

static const SpotCsvColumn columns[] = {
    [FP] = {SPOT_COLUMN_FP}, [MODEL] = {SPOT_COLUMN_MODEL}, [PORTS] = {SPOT_COLUMN_PORTS}};

static const char encoding_advice[] = "if the ? was an arrow or ∀, save the file again as UTF-8";

/* "RDF" and "RDF0" both name the model RDF. */
static bool is_named(const SpotPrimitive *primitive, const char *label) {
    SpotModel model = spot_primitive_model(primitive);
    size_t length = strlen(model.model);
    return strncasecmp(label, model.model, length) == 0 && !isalpha((unsigned char)label[length]);
}

/* A code page without arrows and ∀ saves each as "?", which is a value too. */
static bool has_lost_symbol(const SpotPrimitive *primitive, const char *label) {
    SpotPrimitive flips = *primitive;
    SpotPrimitive stuck = *primitive;
    const SpotPart *victim = &primitive->parts[0];
    SpotValue before = spot_part_state(victim, victim->step_count ? victim->step_count - 1U : 0);
    if (primitive->final == SPOT_UNKNOWN) {
        /* Before a write, only the arrow showed the state. */
        before = before == SPOT_NONE && victim->step_count == 1 ? victim->steps[0].write : before;
        flips.parts[0].initial = victim->initial == SPOT_NONE ? before : victim->initial;
        flips.final = before == SPOT_ZERO ? SPOT_ONE : SPOT_ZERO;
    }
    if (victim->initial == SPOT_UNKNOWN && victim->step_count == 0) {
        stuck.when = SPOT_WHEN_ALWAYS;
    }
    return !is_named(primitive, label) && (is_named(&flips, label) || is_named(&stuck, label));
}

/* A message has no place yet. */
static SpotStatus read_line(const char *line, const char *label, SpotPrimitiveList *list,
                            SpotError *error) {
    size_t first = list->count;
    if (spot_primitive_line_parse(line, label, list, error) != SPOT_OK) {
        return strchr(line, '?') ? SPOT_REFUSE(error, "%s; %s", error->message, encoding_advice)
                                 : SPOT_BAD_INPUT;
    }
    for (size_t i = first; i < list->count; i++) {
        const SpotLinked *linked = &list->items[i];
        if (linked->count == 1 && has_lost_symbol(linked->primitives, linked->label)) {
            return SPOT_REFUSE(error,
                               "the model %s contradicts the primitive '%s', whose model is %s; %s",
                               linked->label, line, spot_primitive_model(linked->primitives).model,
                               encoding_advice);
        }
    }
    return SPOT_OK;
}

bool spot_row_may_hold_primitive(const SpotCsvRow *row, size_t fp) {
    const char *cell = row->cells[fp];
    return row->has_data || strpbrk(cell, "<>") || strstr(cell, "⟨") || strstr(cell, "\\langle") ||
           (strchr(cell, '/') && strchr("01wrWR?", cell[0]));
}

SpotStatus spot_primitive_row_parse(const SpotCsv *csv, const SpotCsvRow *row, size_t fp,
                                    size_t model, size_t ports, SpotPrimitiveList *list,
                                    SpotError *error) {
    size_t first = list->count;
    SpotStatus status = read_line(row->cells[fp], row->cells[model], list, error);
    for (size_t i = first; status == SPOT_OK && i < list->count; i++) {
        status = spot_linked_read_ports(&list->items[i], row->cells[fp], row->cells[ports], error);
    }
    if (status != SPOT_OK) {
        return SPOT_REFUSE_AT(error, csv->path, row->line, "%s", error->message);
    }
    return list->count > first
               ? SPOT_OK
               : SPOT_REFUSE_AT(error, csv->path, row->line, "the row has nothing under '%s'",
                                csv->headings[fp]);
}

static SpotStatus read_rows(const SpotCsv *csv, SpotPrimitiveList *list, SpotError *error) {
    for (size_t i = 0; i < csv->row_count; i++) {
        const SpotCsvRow *row = &csv->rows[i];
        bool is_remark = row->filled == 1 || row->is_total || row->cells[FP][0] == '\0';
        if (!is_remark || spot_row_may_hold_primitive(row, FP)) {
            SPOT_TRY(spot_primitive_row_parse(csv, row, FP, MODEL, PORTS, list, error));
        }
    }
    return SPOT_OK;
}

/* Titles may stand above a heading, but no primitive may. */
static SpotStatus read_lines(const char *name, const char *text, size_t heading_line,
                             SpotPrimitiveList *list, SpotError *error) {
    SPOT_AUTO_FREE char *copy = spot_strdup(text);
    char *rest = copy;
    SpotStatus status = SPOT_OK;
    for (size_t number = 1; status == SPOT_OK && rest; number++) {
        const char *line = strsep(&rest, "\n");
        bool is_title = number <= heading_line && !strchr(line, '/');
        if (!is_title && line[strspn(line, " \t\"")] != '#') {
            status = read_line(line, "", list, error);
        }
        if (status != SPOT_OK && name) {
            spot_error_set_at(error, name, number, "%s", error->message);
        }
    }
    return status;
}

/* A comment may look like headings; "#" alone heads a column of numbers. */
static bool is_table(const SpotCsv *csv, const char *text) {
    for (size_t line = 1; line < csv->heading_line; line++) {
        text += strcspn(text, "\n") + 1;
    }
    text += strspn(text, " \t\"");
    return csv->width > 1 && (text[0] != '#' || text[1] == csv->delimiter);
}

SpotStatus spot_primitive_list_parse(const char *name, const char *text, SpotPrimitiveList *list,
                                     SpotError *error) {
    size_t first = list->count;
    SPOT_AUTO(spot_csv_free) SpotCsv csv = {0};
    SpotStatus status =
        spot_csv_parse(name ? name : "the list", text, columns, SPOT_COUNT(columns), &csv, error);
    if (!is_table(&csv, text)) {
        spot_error_clear(error);
        status = read_lines(name, text, csv.heading_line, list, error);
    } else if (status == SPOT_OK) {
        status = read_rows(&csv, list, error);
    }
    if (status == SPOT_OK && list->count == first) {
        return SPOT_REFUSE(error, "%s%sno fault primitives; write one a line, such as <0w1/0/->",
                           name ? name : "", name ? ": " : "");
    }
    return status;
}
