/* Finding the delimiter, the headings and the wanted columns. */
#include "fp_db/csv_in/csv_in.h"

#include "base/file.h"
#include "fp_db/csv_in/grid.h"
#include "fp_db/csv_in/heading.h"

#include <ctype.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_TITLE_ROWS = 100, ROWS_AT_ONCE = 256 };

typedef struct {
    SpotCsvVisit visit;
    void *context;
    const char *text;
} Stream;

/* How many wanted columns the row names; 0 if it lacks a required one. */
static size_t count_headings(const SpotCsv *csv, const SpotGridRow *row) {
    size_t count = 0;
    for (size_t c = 0; c < csv->column_count; c++) {
        bool found = false;
        double scale = 1;
        for (size_t i = 0; !found && i < row->count; i++) {
            found = spot_heading_names(&csv->columns[c], row->cells[i], &scale);
        }
        if (!found && csv->columns[c].required) {
            return 0;
        }
        count += found;
    }
    return count;
}

/* Sets the delimiter under which some row names the most columns, and returns that row's index,
 * or SIZE_MAX. A title may well be a heading too, as "Fault primitives" is. */
static size_t find_headings(SpotCsv *csv, const char *text) {
    size_t best = 0;
    size_t index = SIZE_MAX;
    for (const char *delimiter = ",;\t|"; *delimiter; delimiter++) {
        SPOT_AUTO(spot_grid_free) SpotGrid grid = spot_grid_parse(text, *delimiter, MAX_TITLE_ROWS);
        for (size_t i = 0; i < grid.count; i++) {
            size_t score = count_headings(csv, &grid.rows[i]);
            score = score > 0 ? 2 * score + (grid.rows[i].count > 1) : 0;
            if (score > best) {
                best = score;
                index = i;
                csv->delimiter = *delimiter;
            }
        }
    }
    return index;
}

static int usual_length(const SpotCsvColumn *column) {
    return (int)strcspn(column->names, "|");
}

/* Notes the place of the wanted column that a heading names, if there is one. */
static SpotStatus place_heading(SpotCsv *csv, const SpotGridRow *row, size_t index, size_t *places,
                                SpotText *ignored, SpotError *error) {
    const char *heading = row->cells[index];
    for (size_t c = 0; c < csv->column_count; c++) {
        const SpotCsvColumn *column = &csv->columns[c];
        double scale = 1;
        if (!spot_heading_names(column, heading, &scale)) {
            continue;
        }
        if (csv->headings[c]) {
            return SPOT_REFUSE_AT(error, csv->path, row->line,
                                  "the columns '%s' and '%s' both stand for %.*s; rename one",
                                  csv->headings[c], heading, usual_length(column), column->names);
        }
        if (scale == 0) {
            return SPOT_REFUSE_AT(error, csv->path, row->line,
                                  "the unit of the column '%s' is unknown or ambiguous; write it "
                                  "like ohm, kohm or megohm",
                                  heading);
        }
        csv->headings[c] = spot_strdup(heading);
        csv->scales[c] = scale;
        places[c] = index;
        return SPOT_OK;
    }
    if (heading[0] != '\0') {
        spot_text_join(ignored, ", ", heading);
    }
    return SPOT_OK;
}

static bool is_total(const char *cell) {
    static const SpotCsvColumn words = {.names = "total|totals|subtotal|grand total|sum|count"};
    double scale = 1;
    return !isdigit((unsigned char)cell[0]) && spot_heading_names(&words, cell, &scale);
}

static bool has_data(const SpotCsv *csv, const SpotGridRow *row) {
    for (size_t i = 0; i < row->count * csv->column_count; i++) {
        const char *start = csv->columns[i % csv->column_count].bare_start;
        const char *found = start ? strstr(row->cells[i / csv->column_count], start) : NULL;
        if (found && strchr(found, '/') && strpbrk(found, "01")) {
            return true;
        }
    }
    return false;
}

static void add_row(SpotCsv *csv, const SpotGridRow *source, const size_t *places) {
    SpotCsvRow row = {.line = source->line,
                      .has_data = has_data(csv, source),
                      .cells = spot_alloc(csv->column_count, sizeof(char *))};
    for (size_t i = 0; i < source->count; i++) {
        if (source->cells[i][0] != '\0' && row.filled++ == 0) {
            row.is_total = is_total(source->cells[i]);
        }
    }
    for (size_t c = 0; c < csv->column_count; c++) {
        bool present = csv->headings[c] && places[c] < source->count;
        row.cells[c] = spot_strdup(present ? source->cells[places[c]] : "");
    }
    SPOT_PUSH(csv->rows, csv->row_count, row);
}

/* "# text" is a comment, but "#3,OC1,..." is a numbered row. */
static bool is_comment(const SpotGridRow *row) {
    return row->cells[0][0] == '#' && !isalnum((unsigned char)row->cells[0][1]);
}

static bool same_cells(const SpotGridRow *a, const SpotGridRow *b) {
    bool same = a->count == b->count;
    for (size_t i = 0; same && i < a->count; i++) {
        same = strcmp(a->cells[i], b->cells[i]) == 0;
    }
    return same;
}

/* Such as the "|---|---|" of Markdown. */
static bool is_rule(const SpotGridRow *row) {
    bool rule = strstr(row->cells[row->count - 1], "--") != NULL;
    for (size_t i = 0; rule && i < row->count; i++) {
        rule = row->cells[i][strspn(row->cells[i], "-:")] == '\0';
    }
    return rule;
}

static SpotStatus add_rows(SpotCsv *csv, const SpotGrid *grid, size_t first,
                           const SpotGridRow *headings, const size_t *places, SpotError *error) {
    size_t width = headings ? headings->count : 1;
    for (size_t i = first; i < grid->count; i++) {
        const SpotGridRow *row = &grid->rows[i];
        if (is_comment(row) || is_rule(row) || (headings && same_cells(row, headings))) {
            continue;
        }
        if (row->count > width) {
            return SPOT_REFUSE_AT(error, csv->path, row->line,
                                  "the row has %zu cells, not %zu; put quotes around a "
                                  "cell that contains '%c', and give every column a heading",
                                  row->count, width, csv->delimiter);
        }
        add_row(csv, row, places);
    }
    return SPOT_OK;
}

static bool is_bare_number(const char *cell) {
    return strpbrk(cell, "123456789") && cell[strspn(cell, "0123456789.,'eE+- ")] == '\0';
}

/* A column of resistances in which a number will be taken as ohms; SIZE_MAX if there is none. */
static size_t column_in_ohms(const SpotCsv *csv) {
    for (size_t c = 0; c < csv->column_count; c++) {
        const char *unit = csv->columns[c].unit;
        for (size_t i = 0; unit && *unit && csv->scales[c] == 1 && i < csv->row_count; i++) {
            if (is_bare_number(csv->rows[i].cells[c])) {
                return c;
            }
        }
    }
    return SIZE_MAX;
}

/* A title, a remark, or a cell beside the numbers, may give them a unit that is not applied. */
static SpotStatus check_units(SpotCsv *csv, const SpotGrid *grid, SpotError *error) {
    size_t column = column_in_ohms(csv);
    for (size_t i = 0; column != SIZE_MAX && i < grid->count; i++) {
        const SpotGridRow *row = &grid->rows[i];
        for (size_t k = 0; row->line != csv->heading_line && k < row->count; k++) {
            const char *heading = csv->headings[column];
            SpotUnitMention mention = spot_unit_mention(row->cells[k]);
            bool is_remark = row->line < csv->heading_line || row->count == 1 || is_comment(row);
            if (mention == SPOT_UNIT_ABSENT || (mention != SPOT_UNIT_ALONE && !is_remark)) {
                continue;
            }
            spot_error_set_at(error, csv->path, row->line,
                              "the skipped title or remark '%.60s' names a unit, but the numbers "
                              "under '%s' count as ohms; give the unit in the heading, as in 'R "
                              "min (kΩ)', or after each number",
                              row->cells[k], heading);
            if (mention == SPOT_UNIT_ALONE && !spot_heading_has_unit(heading)) {
                return SPOT_BAD_INPUT;
            }
            spot_text_printf(&csv->notes, "%s\n", error->message);
            spot_error_clear(error);
            return SPOT_OK;
        }
    }
    return SPOT_OK;
}

/* Sorting a sheet with its headings leaves rows above them. */
static SpotStatus check_titles(SpotCsv *csv, const SpotGrid *grid, size_t count,
                               const size_t *places, SpotError *error) {
    for (const SpotGridRow *row = grid->rows; row < grid->rows + count; row++) {
        for (size_t c = 0; !is_comment(row) && c < csv->column_count; c++) {
            const SpotCsvColumn *column = &csv->columns[c];
            const char *cell =
                column->required && places[c] < row->count ? row->cells[places[c]] : "";
            if (column->bare_start && spot_starts_with(cell, column->bare_start) &&
                has_data(csv, row)) {
                return SPOT_REFUSE_AT(
                    error, csv->path, row->line,
                    "this row stands above the headings of line %zu; move them to the top",
                    csv->heading_line);
            }
            if (column->unit && is_bare_number(cell)) {
                spot_text_printf(&csv->notes,
                                 "%s:%zu: skipped, since it stands above the headings\n", csv->path,
                                 row->line);
            }
        }
    }
    return SPOT_OK;
}

static void free_cells(char **cells, size_t count) {
    for (size_t i = 0; i < count; i++) {
        free(cells[i]);
    }
    free(cells);
}

static void drop_rows(SpotCsv *csv) {
    for (size_t i = 0; i < csv->row_count; i++) {
        free_cells(csv->rows[i].cells, csv->column_count);
    }
    free(csv->rows);
    csv->rows = NULL;
    csv->row_count = 0;
}

/* Hands over the rows that the table has, and then those that follow `head`. */
static SpotStatus stream_rows(SpotCsv *csv, const SpotGrid *head, const SpotGridRow *headings,
                              const size_t *places, const Stream *stream, SpotError *error) {
    SPOT_AUTO(spot_grid_free) SpotGrid grid = {.rest = head->rest, .last_line = head->last_line};
    double length = (double)strlen(stream->text);
    do {
        double share = (double)(grid.rest - stream->text) / length;
        SPOT_TRY(stream->visit(stream->context, csv, share, error));
        drop_rows(csv);
        spot_grid_advance(&grid, csv->delimiter, ROWS_AT_ONCE);
        SPOT_TRY(add_rows(csv, &grid, 0, headings, places, error));
    } while (grid.count > 0);
    return SPOT_OK;
}

static SpotStatus read_table(SpotCsv *csv, const SpotGrid *grid, size_t index, const Stream *stream,
                             SpotError *error) {
    const SpotGridRow *headings = &grid->rows[index];
    SPOT_AUTO_FREE size_t *places = spot_alloc(csv->column_count, sizeof *places);
    SPOT_AUTO(spot_text_free) SpotText ignored = {0};
    for (size_t i = 0; i < headings->count; i++) {
        SPOT_TRY(place_heading(csv, headings, i, places, &ignored, error));
    }
    if (ignored.length > 0) {
        spot_text_printf(&csv->notes, "%s: these columns are not used: %s\n", csv->path,
                         ignored.data);
    }
    SPOT_TRY(check_titles(csv, grid, index, places, error));
    SPOT_TRY(add_rows(csv, grid, index + 1, headings, places, error));
    return stream ? stream_rows(csv, grid, headings, places, stream, error)
                  : check_units(csv, grid, error);
}

static SpotStatus read_bare_list(SpotCsv *csv, const SpotGrid *grid, SpotError *error) {
    size_t first = 0;
    while (first < grid->count && grid->rows[first].cells[0][0] == '#') {
        first++;
    }
    SPOT_AUTO(spot_text_free) SpotText required = {0};
    for (size_t c = 0; c < csv->column_count; c++) {
        const SpotCsvColumn *column = &csv->columns[c];
        if (column->bare_start && first < grid->count &&
            spot_starts_with(grid->rows[first].cells[0], column->bare_start)) {
            SPOT_AUTO_FREE size_t *places = spot_alloc(csv->column_count, sizeof *places);
            csv->headings[c] = spot_strndup(column->names, (size_t)usual_length(column));
            return add_rows(csv, grid, first, NULL, places, error);
        }
        if (column->required) {
            spot_text_printf(&required, "%s'%.*s'", required.length ? " and " : "",
                             usual_length(column), column->names);
        }
    }
    return SPOT_REFUSE_AT(error, csv->path, 0, "%s; it needs a row of headings with %s",
                          grid->count == 0 ? "the file is empty" : "no row names the columns",
                          spot_text_get(&required));
}

static SpotCsv csv_new(const char *path, const SpotCsvColumn *columns, size_t count) {
    return (SpotCsv){
        .path = spot_strdup(path),
        .columns = columns,
        .column_count = count,
        .headings = spot_alloc(count, sizeof(char *)),
        .scales = spot_alloc(count, sizeof(double)),
        .delimiter = ',',
        .decimal_advice = "drop the grouping, or give the number a fourth decimal",
    };
}

static SpotStatus parse(const char *text, const Stream *stream, SpotCsv *csv, SpotError *error) {
    size_t index = find_headings(csv, text);
    SPOT_AUTO(spot_grid_free)
    SpotGrid grid = spot_grid_parse(text, csv->delimiter, stream ? MAX_TITLE_ROWS : SIZE_MAX);
    if (index < grid.count) {
        csv->heading_line = grid.rows[index].line;
        csv->width = grid.rows[index].count;
    }
    size_t stray = spot_grid_stray_quote(text, csv->delimiter, csv->width);
    SpotStatus status = SPOT_OK;
    if (stray > 0) {
        status = SPOT_REFUSE_AT(
            error, csv->path, stray,
            "a quote opens a cell in this row and does not close it, which would swallow what "
            "follows; remove it, or quote the whole cell and double the quotes inside");
    } else {
        status = csv->width > 0 ? read_table(csv, &grid, index, stream, error)
                                : read_bare_list(csv, &grid, error);
    }
    csv->decimal = spot_csv_decimal_mark(csv);
    return status;
}

SpotStatus spot_csv_parse(const char *path, const char *text, const SpotCsvColumn *columns,
                          size_t count, SpotCsv *csv, SpotError *error) {
    *csv = csv_new(path, columns, count);
    return parse(text, NULL, csv, error);
}

SpotStatus spot_csv_stream(const char *path, size_t max_bytes, const SpotCsvColumn *columns,
                           size_t count, SpotCsvVisit visit, void *context, SpotCsv *csv,
                           SpotError *error) {
    SPOT_AUTO_FREE char *text = NULL;
    *csv = csv_new(path, columns, count);
    SPOT_TRY(spot_file_read(path, max_bytes, &text, error));
    return parse(text, &(Stream){visit, context, text}, csv, error);
}

SpotStatus spot_csv_read(const char *path, const SpotCsvColumn *columns, size_t count, SpotCsv *csv,
                         SpotError *error) {
    SPOT_AUTO_FREE char *text = NULL;
    *csv = (SpotCsv){0};
    SPOT_TRY(spot_file_read(path, SPOT_CSV_MAX_BYTES, &text, error));
    return spot_csv_parse(path, text, columns, count, csv, error);
}

void spot_csv_free(SpotCsv *csv) {
    drop_rows(csv);
    free_cells(csv->headings, csv->column_count);
    free(csv->scales);
    spot_text_free(&csv->notes);
    free(csv->path);
    *csv = (SpotCsv){0};
}
