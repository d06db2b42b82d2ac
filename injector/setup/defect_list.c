#include "injector/setup/defect_list.h"

#include "fp_db/csv_in/columns.h"
#include "fp_db/csv_in/csv_in.h"

#include <stdlib.h>
#include <string.h>

enum { NAME, BETWEEN, NET_1, NET_2, NEIGHBOUR, OPEN, TERMINAL, TWINS, LIKELIHOOD };

static const SpotCsvColumn columns[] = {
    [NAME] = {SPOT_DEFECT_HEADINGS "|name|id", .required = true},
    [BETWEEN] = {"between|nets"},
    [NET_1] = {"net 1|net a|node 1|node a"},
    [NET_2] = {"net 2|net b|node 2|node b"},
    [NEIGHBOUR] = {"neighbour|neighbor"},
    [OPEN] = {"open|device|transistor|instance"},
    [TERMINAL] = {"terminal|pin"},
    [TWINS] = {"twins|twin"},
    [LIKELIHOOD] = {SPOT_LIKELIHOOD_HEADINGS, .unit = ""},
};

/* A value may be spread over two columns. */
static SpotStatus set(SpotOwnSetter *setter, const char *one, const char *other, SpotOwnDefect *own,
                      SpotError *error) {
    SPOT_AUTO_FREE char *value = spot_format("%s %s", one, other);
    return *one || *other ? setter(own, spot_trim(value), error) : SPOT_OK;
}

static SpotStatus read_place(char *const *cells, SpotOwnDefect *own, SpotError *error) {
    if (!spot_name_is_plain(own->name, "_-.")) {
        return SPOT_REFUSE(error,
                           "a defect needs a name of up to %d letters, digits and _-, not '%s'",
                           SPOT_MAX_NAME_LENGTH, own->name);
    }
    if (*cells[BETWEEN] && (*cells[NET_1] || *cells[NET_2])) {
        return SPOT_REFUSE(error, "the nets of %s are given twice; keep one form", own->name);
    }
    SPOT_TRY(set(spot_own_set_between, cells[BETWEEN], "", own, error));
    SPOT_TRY(set(spot_own_set_between, cells[NET_1], cells[NET_2], own, error));
    SPOT_TRY(set(spot_own_set_neighbour, cells[NEIGHBOUR], "", own, error));
    SPOT_TRY(set(spot_own_set_open, cells[OPEN], cells[TERMINAL], own, error));
    SPOT_TRY(set(spot_own_set_twins, cells[TWINS], "", own, error));
    return own->open || own->nets[0] || own->neighbour ? spot_own_check(own, error) : SPOT_OK;
}

static SpotStatus read_row(const SpotCsv *csv, const SpotCsvRow *row, SpotOwnDefect *own,
                           SpotError *error) {
    if (read_place(row->cells, own, error) != SPOT_OK) {
        return SPOT_REFUSE_AT(error, csv->path, row->line, "%s", error->message);
    }
    own->has_likelihood = csv->headings[LIKELIHOOD] != NULL;
    SPOT_TRY(own->has_likelihood ? spot_csv_number(csv, row, LIKELIHOOD, &own->likelihood, error)
                                 : SPOT_OK);
    if (!(own->likelihood >= 0 && own->likelihood < 1e100)) {
        return SPOT_REFUSE_AT(error, csv->path, row->line,
                              "the likelihood of %s must be a number, 0 or more, not '%s'",
                              own->name, row->cells[LIKELIHOOD]);
    }
    return SPOT_OK;
}

static SpotStatus read_rows(const SpotCsv *csv, SpotOwnDefects *list, SpotError *error) {
    if (csv->row_count > SPOT_MAX_LISTED_DEFECTS) {
        return SPOT_REFUSE_AT(error, csv->path, 0,
                              "the list passes the limit of %d defects; keep the likeliest",
                              SPOT_MAX_LISTED_DEFECTS);
    }
    double total = 0;
    for (size_t i = 0; i < csv->row_count; i++) {
        const SpotCsvRow *row = &csv->rows[i];
        if (!row->is_total) {
            SPOT_PUSH(list->items, list->count,
                      (SpotOwnDefect){.name = spot_strdup(row->cells[NAME]), .line = row->line});
            SpotOwnDefect *own = &list->items[list->count - 1];
            SPOT_TRY(read_row(csv, row, own, error));
            total += own->has_likelihood ? own->likelihood : 1;
        }
    }
    return total > 0 ? SPOT_OK
                     : SPOT_REFUSE_AT(error, csv->path, 0, "the list has no defect%s",
                                      list->count ? " with a likelihood above 0" : "");
}

SpotStatus spot_defect_list_read(const char *path, SpotOwnDefects *list, SpotNames *notes,
                                 SpotError *error) {
    SPOT_AUTO(spot_csv_free) SpotCsv csv = {0};
    SpotStatus status = spot_csv_read(path, columns, SPOT_COUNT(columns), &csv, error);
    if (status == SPOT_OK) {
        status = read_rows(&csv, list, error);
    }
    char *rest = NULL;
    for (char *line = csv.notes.data ? strtok_r(csv.notes.data, "\n", &rest) : NULL; line;
         line = strtok_r(NULL, "\n", &rest)) {
        spot_names_add(notes, line);
    }
    return status;
}
