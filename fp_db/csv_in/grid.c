#include "fp_db/csv_in/grid.h"

#include <csv.h>
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    SpotGrid grid;
    SpotGridRow row;
    bool in_row;
    char delimiter;
} Builder;

/* One line of plain text: without the spaces that only look like spaces, and without the
 * apostrophe that keeps a spreadsheet from seeing a formula. */
static char *clean(const char *bytes, size_t length) {
    static const SpotReplacement swaps[] = {
        {"\n", " "},     {"\t", " "},    {"\u00A0", " "}, {"\u202F", " "},
        {"\u2009", " "}, {"\u200B", ""}, {"\uFEFF", ""},  {0}};
    SPOT_AUTO_FREE char *raw = spot_strndup(bytes ? bytes : "", length);
    SPOT_AUTO(spot_text_free) SpotText text = {0};
    spot_text_add_replacing(&text, raw, swaps);
    const char *start = text.data ? spot_trim(text.data) : "";
    return spot_strdup(start + (start[0] == '\'' && start[1] != '\0' && strchr("=+-@<", start[1])));
}

/* The last of the cells over which <...> runs, if it starts in cell `first`. */
static size_t bracket_end(const SpotGridRow *row, size_t first) {
    const char *open = strrchr(row->cells[first], '<');
    for (size_t i = first + 1; open && !strchr(open, '>') && i < row->count; i++) {
        const char *next = strpbrk(row->cells[i], "<>");
        if (next) {
            return *next == '>' && memchr(row->cells[i], '/', (size_t)(next - row->cells[i]))
                       ? i
                       : first;
        }
    }
    return first;
}

static void rejoin_brackets(SpotGridRow *row, char delimiter) {
    size_t kept = 0;
    for (size_t i = 0; i < row->count; i++) {
        SpotText cell = {0};
        for (size_t last = bracket_end(row, i); i < last; i++) {
            spot_text_printf(&cell, "%s%c", row->cells[i], delimiter);
            free(row->cells[i]);
        }
        char *tail = row->cells[i];
        row->cells[kept++] = cell.data ? spot_format("%s%s", cell.data, tail) : tail;
        if (cell.data) {
            free(tail);
            spot_text_free(&cell);
        }
    }
    row->count = kept;
}

static void free_row(SpotGridRow *row) {
    for (size_t i = 0; i < row->count; i++) {
        free(row->cells[i]);
    }
    free(row->cells);
}

static bool is_one_word(const char *bytes, size_t length) {
    size_t count = 0;
    while (count < length && isalnum((unsigned char)bytes[count])) {
        count++;
    }
    return length > 0 && count == length;
}

static void end_cell(void *bytes, size_t length, void *context) {
    Builder *builder = context;
    SPOT_PUSH(builder->row.cells, builder->row.count,
              is_one_word(bytes, length) ? spot_strndup(bytes, length) : clean(bytes, length));
}

static void end_row(int terminator, void *context) {
    (void)terminator;
    Builder *builder = context;
    SpotGridRow *row = &builder->row;
    while (row->count > 0 && row->cells[row->count - 1][0] == '\0') {
        free(row->cells[--row->count]);
    }
    rejoin_brackets(row, builder->delimiter);
    if (row->count > 0) {
        SPOT_PUSH(builder->grid.rows, builder->grid.count, *row);
    } else {
        free_row(row);
    }
    *row = (SpotGridRow){0};
    builder->in_row = false;
}

void spot_grid_advance(SpotGrid *grid, char delimiter, size_t max_rows) {
    Builder builder = {.delimiter = delimiter};
    const char *text = grid->rest;
    size_t line = grid->last_line;
    spot_grid_free(grid);
    struct csv_parser parser;
    csv_init(&parser, CSV_REPALL_NL);
    csv_set_delim(&parser, (unsigned char)delimiter);
    csv_set_blk_size(&parser, 1U << 16);
    /* Line by line, so that each row knows where it began. */
    while (*text && builder.grid.count < max_rows) {
        line++;
        size_t length = strcspn(text, "\n");
        if (!builder.in_row) {
            builder.row.line = line;
            builder.in_row = true;
        }
        csv_parse(&parser, text, length, end_cell, end_row, &builder);
        csv_parse(&parser, "\n", 1, end_cell, end_row, &builder);
        text += length + (text[length] == '\n');
    }
    free_row(&builder.row);
    csv_free(&parser);
    *grid = (SpotGrid){builder.grid.rows, builder.grid.count, text, line};
}

SpotGrid spot_grid_parse(const char *text, char delimiter, size_t max_rows) {
    SpotGrid grid = {.rest = text};
    spot_grid_advance(&grid, delimiter, max_rows);
    return grid;
}

void spot_grid_free(SpotGrid *grid) {
    for (size_t i = 0; i < grid->count; i++) {
        free_row(&grid->rows[i]);
    }
    free(grid->rows);
    *grid = (SpotGrid){0};
}

/* Where the quoted cell that begins at `at` closes, as libcsv sees it: at a quote before a
 * delimiter or a line's end. NULL if it never does. *is_clean says that all others are doubled. */
static const char *closing_quote(const char *at, char delimiter, bool *is_clean) {
    *is_clean = true;
    while ((at = strchr(at + 1, '"'))) {
        char next = at[1 + strspn(at + 1, delimiter == '\t' ? " " : " \t")];
        if (next == delimiter || next == '\n' || next == '\0') {
            return at;
        }
        *is_clean = *is_clean && at[1] == '"';
        at += at[1] == '"';
    }
    return NULL;
}

/* Whether a line of a quoted cell has delimiters, and either a primitive or a row's worth of them
 * and a number. */
static bool holds_row(const char *at, const char *end, char delimiter, size_t width) {
    size_t cells = 1;
    bool in_brackets = false;
    bool has_brackets = false;
    bool has_digit = false;
    for (; at < end; at++) {
        if (*at == '\n') {
            cells = 1;
            in_brackets = has_brackets = has_digit = false;
        }
        in_brackets = *at == '<' || (in_brackets && *at != '>');
        has_brackets |= in_brackets && *at == '/';
        has_digit |= isdigit((unsigned char)*at) != 0;
        cells += *at == delimiter && !in_brackets && at[1] != '\n';
        if (cells > 1 && (has_brackets || (cells >= width && has_digit))) {
            return true;
        }
    }
    return false;
}

size_t spot_grid_stray_quote(const char *text, char delimiter, size_t width) {
    size_t line = 1;
    bool begins_cell = true;
    for (const char *at = text; *at; at++) {
        if (begins_cell && *at == '"') {
            bool is_clean = true;
            const char *end = closing_quote(at, delimiter, &is_clean);
            size_t length = end ? (size_t)(end - at) : 0;
            bool has_lines = memchr(at, '\n', length) != NULL;
            if (!end || (!is_clean && (has_lines || memchr(at, delimiter, length))) ||
                (has_lines && holds_row(at, end, delimiter, width))) {
                return line;
            }
            for (; at < end; at++) {
                line += *at == '\n';
            }
        }
        line += *at == '\n';
        begins_cell =
            *at == delimiter || *at == '\n' || (begins_cell && isblank((unsigned char)*at));
    }
    return 0;
}
