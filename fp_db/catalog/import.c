#include "fp_db/catalog/import.h"

#include "fp_db/catalog/filter.h"
#include "fp_db/csv_in/columns.h"
#include "fp_db/paper/paper.h"
#include "fp_db/primitive_forms.h"
#include "fp_db/primitive_model.h"
#include "fp_db/primitive_ports.h"
#include "fp_db/primitive_table.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    FP,
    DEFECT,
    CORNER,
    MIN,
    MAX,
    OHMS,
    MODEL,
    CLASS,
    IN_PAPER,
    PORTS,
    VICTIM,
    AGGRESSOR,
    HISTORY,
    STATUS,
    ESSENTIAL
};

static const SpotCsvColumn columns[] = {
    [FP] = {SPOT_COLUMN_FP},
    [DEFECT] = {.names = SPOT_DEFECT_HEADINGS},
    [CORNER] = {.names = "corner|corner name|pvt|pvt corner"},
    [MIN] = {SPOT_COLUMN_MIN_OHMS},
    [MAX] = {SPOT_COLUMN_MAX_OHMS},
    [OHMS] = {SPOT_COLUMN_OHMS},
    [MODEL] = {SPOT_COLUMN_MODEL},
    [CLASS] = {.names = "class|fault class"},
    [IN_PAPER] = {.names = "in_paper"},
    [PORTS] = {SPOT_COLUMN_PORTS},
    [VICTIM] = {.names = "victim"},
    [AGGRESSOR] = {.names = "aggressor"},
    [HISTORY] = {.names = "history"},
    [STATUS] = {.names = "status"},
    [ESSENTIAL] = {.names = "essential"},
};

static void replace(char **field, char *text) {
    free(*field);
    *field = text;
}

/* NAF or USF if the fault says so and the primitive, taken alone, is of a fitting kind. */
static const char *whole_model(const SpotFault *fault, const SpotModel *alone) {
    static const struct {
        const char *name, *parts;
    } wholes[] = {{"NAF", "TF,RRF"}, {"USF", "UWF,URF"}};
    for (size_t i = 0; i < SPOT_COUNT(wholes); i++) {
        if (strcasecmp(fault->model, wholes[i].name) == 0 &&
            spot_name_is_listed(wholes[i].parts, alone->model)) {
            return wholes[i].name;
        }
    }
    return NULL;
}

void spot_fault_derive(SpotFault *fault) {
    SpotPrimitive primitive;
    if (spot_primitive_read(fault->fp, &primitive)) {
        SpotModel model = spot_primitive_model(&primitive);
        const char *whole = whole_model(fault, &model);
        replace(&fault->fp, spot_primitive_text(&primitive));
        replace(&fault->model, spot_strdup(whole ? whole : model.model));
        replace(&fault->fault_class, spot_strdup(model.fault_class));
        fault->in_paper = whole ? primitive.read > SPOT_ONE : model.in_paper;
    }
}

static char *in_case(const char *text, int (*convert)(int)) {
    char *copy = spot_strdup(text);
    for (char *at = copy; *at; at++) {
        *at = (char)convert((unsigned char)*at);
    }
    return copy;
}

/* The paper's defects get the paper's letter case. */
static char *defect_name(const char *cell) {
    const SpotPaperDefect *known = spot_paper_defect(cell);
    return known ? spot_format("%s%s", known->name, cell + strlen(known->name)) : spot_strdup(cell);
}

/* As faults.csv will have it, so that 7.43k and 7430 are one number. */
static double as_listed(double ohms) {
    return isnan(ohms) ? NAN : fabs(strtod(spot_ohms_plain(ohms).text, NULL));
}

/* Fills the fields that own nothing. */
static SpotStatus read_values(const SpotCsv *csv, const SpotCsvRow *row, SpotFault *fault,
                              SpotError *error) {
    SPOT_TRY(spot_csv_range(csv, row, MIN, &fault->min_ohms, &fault->max_ohms, error));
    fault->min_ohms = as_listed(fault->min_ohms);
    fault->max_ohms = as_listed(fault->max_ohms);
    if (spot_name_is_listed("draft", row->cells[STATUS])) {
        fault->solver = SPOT_SOLVER_DRAFT;
    }
    const char *history = row->cells[HISTORY];
    fault->history = spot_name_is_listed("yes,y,true,1,x", history);
    if (!fault->history && history[0] && !spot_name_is_listed("no,n,false,0,-,n/a", history)) {
        return SPOT_REFUSE_AT(error, csv->path, row->line, "history must be yes or no, not '%s'",
                              history);
    }
    return SPOT_OK;
}

/* As typed, unless the stored spelling has the operations in another order. */
static char *ports_of(const SpotCsvRow *row, const SpotLinked *linked) {
    SPOT_AUTO(spot_error_clear) SpotError error = {0};
    SPOT_AUTO_FREE char *fp = spot_primitive_text(linked->primitives);
    SpotLinked stored = *linked;
    bool is_alike = !linked->names_ports ||
                    (spot_linked_read_ports(&stored, fp, row->cells[PORTS], &error) == SPOT_OK &&
                     memcmp(&stored.ports, &linked->ports, sizeof stored.ports) == 0);
    return is_alike ? in_case(row->cells[PORTS], tolower) : spot_linked_ports_text(linked);
}

static void add_fault(SpotCatalog *catalog, const SpotCsvRow *row, SpotFault values,
                      const SpotLinked *linked, const SpotPrimitive *primitive) {
    SPOT_PUSH(catalog->faults, catalog->fault_count, values);
    SpotFault *fault = &catalog->faults[catalog->fault_count - 1];
    fault->defect = defect_name(row->cells[DEFECT]);
    fault->corner = spot_strdup(row->cells[CORNER]);
    fault->fp = spot_primitive_text(primitive);
    fault->model = spot_strdup(row->cells[MODEL]);
    fault->ports = ports_of(row, linked);
    fault->victim = in_case(row->cells[VICTIM], toupper);
    fault->aggressor = in_case(row->cells[AGGRESSOR], toupper);
    spot_fault_derive(fault);
}

static SpotStatus read_primitives(const SpotCsv *csv, const SpotCsvRow *row,
                                  SpotPrimitiveList *list, SpotError *error) {
    const char *cell = row->cells[FP];
    SPOT_TRY(spot_primitive_row_parse(csv, row, FP, MODEL, PORTS, list, error));
    for (size_t i = 0; i < list->count; i++) {
        if (list->items[i].count > 1) {
            return SPOT_REFUSE_AT(error, csv->path, row->line,
                                  "a catalog holds no linked faults such as '%s'; give them to "
                                  "`spotfp march` with --faults",
                                  cell);
        }
    }
    return SPOT_OK;
}

static SpotStatus import_row(const SpotCsv *csv, const SpotCsvRow *row, bool mirror,
                             SpotCatalog *catalog, SpotError *error) {
    SpotFault fault = {0};
    SPOT_AUTO(spot_primitive_list_free) SpotPrimitiveList list = {0};
    SPOT_TRY(read_primitives(csv, row, &list, error));
    SPOT_TRY(read_values(csv, row, &fault, error));
    for (size_t i = 0; i < list.count; i++) {
        const SpotPrimitive *primitive = &list.items[i].primitives[0];
        SpotPrimitive image = spot_primitive_inverted(primitive);
        add_fault(catalog, row, fault, &list.items[i], primitive);
        if (mirror && !spot_primitive_equal(&image, primitive)) {
            add_fault(catalog, row, fault, &list.items[i], &image);
        }
    }
    if (catalog->fault_count > SPOT_MAX_LISTED) {
        return SPOT_REFUSE_AT(error, csv->path, row->line, "more than the limit of %d primitives",
                              SPOT_MAX_LISTED);
    }
    return SPOT_OK;
}

/* A subtitle, a footer or a total. */
static bool is_remark(const SpotCsvRow *row) {
    return !spot_row_may_hold_primitive(row, FP) && (row->filled == 1 || row->is_total);
}

/* Names that differ only in letter case are one name, spelt as it was first. */
static SpotStatus unify_names(const char *path, SpotCatalog *catalog, size_t column,
                              SpotError *error) {
    enum { MAX_NAMES = 2000 };
    SPOT_AUTO(spot_names_free) SpotNames folded = {0};
    SPOT_AUTO_FREE const char **first = spot_alloc(catalog->fault_count, sizeof *first);
    for (size_t i = 0; i < catalog->fault_count; i++) {
        char **name = column == DEFECT ? &catalog->faults[i].defect : &catalog->faults[i].corner;
        SPOT_AUTO_FREE char *key = in_case(*name, tolower);
        size_t at = spot_names_add(&folded, key);
        if (first[at]) {
            replace(name, spot_strdup(first[at]));
        } else {
            first[at] = *name;
        }
    }
    return folded.count <= MAX_NAMES
               ? SPOT_OK
               : SPOT_REFUSE_AT(error, path, 0, "more than the limit of %d %s", MAX_NAMES,
                                column == DEFECT ? "defects" : "corners");
}

static void note_gaps(const SpotCsv *csv, const SpotCatalog *catalog, size_t count,
                      const char *what, SpotText *notes) {
    if (count > 0 && count < catalog->fault_count) {
        spot_text_printf(
            notes,
            "%s: %zu of the primitives name no %s; if cells were merged, repeat it in every row\n",
            csv->path, count, what);
    }
}

static void add_notes(const SpotCsv *csv, const SpotCatalog *catalog, SpotText *notes) {
    size_t no_defect = 0;
    size_t no_corner = 0;
    size_t ends_known[3] = {0};
    for (size_t i = 0; i < catalog->fault_count; i++) {
        const SpotFault *fault = &catalog->faults[i];
        no_defect += fault->defect[0] == '\0';
        no_corner += fault->corner[0] == '\0';
        ends_known[!isnan(fault->min_ohms) + !isnan(fault->max_ohms)]++;
    }
    spot_text_add(notes, spot_text_get(&csv->notes));
    if (ends_known[1] > 0) {
        spot_text_printf(notes,
                         "%s: one end of the range is unknown for %zu of the primitives; write 0 "
                         "or inf for a range without that end\n",
                         csv->path, ends_known[1]);
    }
    note_gaps(csv, catalog, no_defect, "defect", notes);
    note_gaps(csv, catalog, no_corner, "corner", notes);
    note_gaps(csv, catalog, ends_known[0], "resistance", notes);
}

SpotStatus spot_catalog_import(const char *path, SpotImportOptions options, SpotCatalog *catalog,
                               SpotText *notes, SpotError *error) {
    *catalog = (SpotCatalog){.imported = true, .cell_name = spot_strdup(basename(path))};
    SPOT_AUTO(spot_csv_free) SpotCsv csv = {0};
    SPOT_TRY(spot_csv_read(path, columns, SPOT_COUNT(columns), &csv, error));
    csv.decimal_advice = "say which with --decimal point or --decimal comma";
    if (options.decimal) {
        csv.decimal = options.decimal;
    }
    for (size_t i = 0; i < csv.row_count; i++) {
        if (is_remark(&csv.rows[i])) {
            spot_text_printf(notes, "%s:%zu: skipped, since it holds no primitive\n", path,
                             csv.rows[i].line);
        } else {
            SPOT_TRY(import_row(&csv, &csv.rows[i], options.mirror, catalog, error));
        }
    }
    if (catalog->fault_count == 0) {
        return SPOT_REFUSE_AT(error, path, 0, "there are no primitives under '%s'",
                              csv.headings[FP]);
    }
    for (size_t column = DEFECT; column <= CORNER; column++) {
        SPOT_TRY(unify_names(path, catalog, column, error));
    }
    add_notes(&csv, catalog, notes);
    return SPOT_OK;
}
