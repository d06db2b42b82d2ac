#include "fp_db/primitive_list.h"

#include "fp_db/spelling.h"

#include <csv.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MAX_QUOTED_BYTES = 200 };

/* The text with the variable, and its complement (~x, !x or x with a bar), replaced by digits. */
static char *substitute(const char *text, char variable, bool value) {
    SpotText result = {0};
    for (const char *at = text; *at; at++) {
        bool negated = (*at == '~' || *at == '!') && (at[1] | ' ') == variable;
        at += negated;
        if ((*at | ' ') != variable) {
            spot_text_add_bytes(&result, at, 1);
            continue;
        }
        if (spot_starts_with(at + 1, "\u0304") || spot_starts_with(at + 1, "\u0305")) {
            negated = !negated;
            at += 2;
        }
        spot_text_add(&result, value != negated ? "1" : "0");
    }
    return spot_text_take(&result);
}

/* The members of one entry, as typed. */
typedef struct {
    size_t count;
    char *members[SPOT_MAX_LINKED];
    bool has_x, has_y;
} Entry;

static unsigned count_prefixes(const SpotLinked *linked) {
    unsigned prefixes = 0;
    for (size_t i = 0; i < linked->count; i++) {
        unsigned cycles = spot_primitive_cycles(&linked->members[i]);
        prefixes += cycles > 0 ? cycles - 1 : 0;
    }
    return prefixes;
}

static SpotStatus add_entry(const Entry *entry, SpotPrimitiveList *list, SpotError *error) {
    for (unsigned values = 0; values < 4; values++) {
        if (((values & 2U) && !entry->has_x) || ((values & 1U) && !entry->has_y)) {
            continue;
        }
        SpotLinked linked = {.count = entry->count};
        for (size_t i = 0; i < entry->count; i++) {
            char *half = substitute(entry->members[i], 'x', values & 2U);
            char *whole = substitute(half, 'y', values & 1U);
            SpotStatus status =
                spot_primitive_parse(entry->has_x || entry->has_y ? whole : entry->members[i],
                                     &linked.members[i], error);
            free(half);
            free(whole);
            SPOT_TRY(status);
        }
        if (count_prefixes(&linked) > SPOT_MAX_PREFIXES) {
            return SPOT_REFUSE(error,
                               "linked primitives can have at most %d operations between them, "
                               "besides the last of each",
                               SPOT_MAX_PREFIXES);
        }
        if (list->count == SPOT_MAX_LISTED) {
            return SPOT_REFUSE(error, "more than %d fault primitives; split the list",
                               SPOT_MAX_LISTED);
        }
        SPOT_PUSH(list->items, list->count, linked);
    }
    return SPOT_OK;
}

/* Where the primitive that starts at `at` ends: after its '>' and its subscript. */
static size_t primitive_end(const char *symbols, size_t at) {
    static const char *const subscripts[] = {"_{a,v}", "_{av}", "_{v}", "_a,v", "_av",
                                             "_v",     "a,v",   "av",   "v",    " av"};
    at += 1 + strcspn(symbols + at + 1, "<>");
    if (symbols[at] != '>') {
        return at;
    }
    for (size_t i = 0; i < SPOT_COUNT(subscripts); i++) {
        if (spot_starts_with(symbols + at + 1, subscripts[i])) {
            return at + 1 + strlen(subscripts[i]);
        }
    }
    return at + 1;
}

static SpotStatus read_entry(const char *line, const SpotSpelling *spelling, size_t *at,
                             Entry *entry, SpotError *error) {
    const char *symbols = spelling->symbols;
    for (bool is_linked = true; is_linked;) {
        size_t start = spelling->offsets[*at];
        size_t end = symbols[*at] == '<' ? primitive_end(symbols, *at) : *at;
        if (end == *at || spelling->offsets[end] - start > MAX_QUOTED_BYTES) {
            return SPOT_REFUSE(error, "expected a fault primitive such as <0w1/0/-> at '%.40s'",
                               line + start);
        }
        if (entry->count == SPOT_MAX_LINKED) {
            return SPOT_REFUSE(error, "at most %d primitives can be linked", SPOT_MAX_LINKED);
        }
        entry->members[entry->count++] = spot_strndup(line + start, spelling->offsets[end] - start);
        entry->has_x |= memchr(symbols + *at, 'x', end - *at) != NULL;
        entry->has_y |= memchr(symbols + *at, 'y', end - *at) != NULL;
        *at = end + strspn(symbols + end, " ");
        is_linked = symbols[*at] == '*' || spot_starts_with(symbols + *at, "->");
        if (is_linked) {
            *at += symbols[*at] == '*' ? 1 : 2;
            *at += strspn(symbols + *at, " ");
        }
    }
    return SPOT_OK;
}

static SpotStatus read_line(const char *line, SpotPrimitiveList *list, SpotError *error) {
    SpotSpelling spelling = spot_spelling_fold(line);
    SpotStatus status = SPOT_OK;
    size_t at = 0;
    while (status == SPOT_OK && spelling.symbols[at += strspn(spelling.symbols + at, " ,;\"'")]) {
        Entry entry = {0};
        status = read_entry(line, &spelling, &at, &entry, error);
        if (status == SPOT_OK) {
            status = add_entry(&entry, list, error);
        }
        for (size_t i = 0; i < entry.count; i++) {
            free(entry.members[i]);
        }
    }
    spot_spelling_free(&spelling);
    return status;
}

/* One line of CSV. */
typedef struct {
    char **fields;
    size_t count;
} Row;

static void add_field(void *bytes, size_t length, void *context) {
    Row *row = context;
    SPOT_PUSH(row->fields, row->count, spot_strndup(bytes ? bytes : "", length));
}

static Row split_row(const char *line, char delimiter) {
    Row row = {0};
    struct csv_parser parser;
    csv_init(&parser, 0);
    csv_set_delim(&parser, (unsigned char)delimiter);
    csv_parse(&parser, line, strlen(line), add_field, NULL, &row);
    csv_fini(&parser, add_field, NULL, &row);
    csv_free(&parser);
    return row;
}

static void free_row(Row *row) {
    for (size_t i = 0; i < row->count; i++) {
        free(row->fields[i]);
    }
    free(row->fields);
}

/* The delimiter is 0 until a header has been seen. */
typedef struct {
    char delimiter;
    size_t column, columns;
} Header;

static bool read_header(const char *line, Header *header) {
    for (const char *delimiter = ",;\t"; *delimiter && !header->delimiter; delimiter++) {
        Row row = split_row(line, *delimiter);
        for (size_t i = 0; i < row.count && !header->delimiter; i++) {
            if (strcasecmp(row.fields[i], "fp") == 0) {
                *header = (Header){*delimiter, i, row.count};
            }
        }
        free_row(&row);
    }
    return header->delimiter != 0;
}

static SpotStatus read_row(const char *line, const Header *header, SpotPrimitiveList *list,
                           SpotError *error) {
    Row row = split_row(line, header->delimiter);
    SpotStatus status = SPOT_OK;
    if (header->column < row.count) {
        status = read_line(row.fields[header->column], list, error);
    } else if (line[strspn(line, " \t,;")] != '\0') {
        status = SPOT_REFUSE(error, "the row ends before its fp column");
    }
    free_row(&row);
    return status;
}

static bool is_comment(const char *line) {
    return line[strspn(line, " \t\"")] == '#';
}

/* The header's line, or 0. Titles may stand above it, but no primitive may. */
static size_t find_header(const char *text, Header *header) {
    bool may_follow = true;
    for (size_t number = 1; *text && may_follow; number++) {
        size_t length = strcspn(text, "\n");
        char *line = spot_strndup(text, length);
        SpotSpelling spelling = spot_spelling_fold(line);
        may_follow = !strchr(spelling.symbols, '<');
        bool found = !is_comment(line) && read_header(line, header);
        spot_spelling_free(&spelling);
        free(line);
        if (found) {
            return number;
        }
        text += length + (text[length] == '\n');
    }
    return 0;
}

/* Cuts off the next line or, for a table, the next row, whose quoted fields may span lines. */
static const char *take_line(char **rest, bool is_table, size_t *number) {
    char *line = *rest;
    char *at = line;
    bool is_quoted = false;
    is_table &= !is_comment(line);
    for (; *at && (*at != '\n' || is_quoted); at++) {
        bool opens = at == line || strchr(",;\t\"", at[-1]);
        is_quoted ^= is_table && *at == '"' && (is_quoted || opens);
        *number += *at == '\n';
    }
    *rest = *at ? at + 1 : NULL;
    *at = '\0';
    ++*number;
    return is_quoted ? NULL : line;
}

SpotStatus spot_primitive_list_parse(const char *name, const char *text, SpotPrimitiveList *list,
                                     SpotError *error) {
    char *copy = spot_strdup(text);
    size_t first = list->count;
    size_t number = 0;
    Header header = {0};
    size_t header_line = find_header(text, &header);
    SpotStatus status = SPOT_OK;
    for (char *rest = copy; status == SPOT_OK && rest;) {
        bool is_row = header.columns > 1 && number >= header_line;
        const char *line = take_line(&rest, is_row, &number);
        if (!line) {
            status = SPOT_REFUSE(error, "a quoted field is never closed");
        } else if (number > header_line && !is_comment(line)) {
            status = is_row ? read_row(line, &header, list, error) : read_line(line, list, error);
        }
    }
    free(copy);
    if (status == SPOT_OK && list->count == first) {
        number = 0;
        status = SPOT_REFUSE(error, "no fault primitives; write one a line, such as <0w1/0/->");
    }
    if (status != SPOT_OK && name) {
        spot_error_set_at(error, name, number, "%s", error->message);
    }
    return status;
}

void spot_linked_format(const SpotLinked *linked, SpotText *text) {
    for (size_t i = 0; i < linked->count; i++) {
        spot_text_add(text, i > 0 ? "*" : "");
        spot_primitive_format(&linked->members[i], text);
    }
}

void spot_linked_model(const SpotLinked *linked, SpotText *text) {
    for (size_t i = 0; i < linked->count; i++) {
        SpotModel model = spot_primitive_model(&linked->members[i]);
        spot_text_printf(text, "%s%s", i > 0 ? "*" : "", model.model);
    }
}
