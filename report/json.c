#include "report/json.h"

#include <string.h>

static const char name_columns[] =
    "defect|defects|corner|corners|best_corner|fails_at|test|net|transistor|names|between|open|"
    "word lines|bit lines|pattern|predicted reads|predicted cells|ngspice reads|ngspice cells|"
    "likeliest|member_numbers";

static const SpotReplacement words[] = {
    {"", "null"}, {"yes", "true"}, {"no", "false"}, {"inf", "1e999"}, {"-inf", "-1e999"}, {0},
};

void spot_json_add_string(SpotText *text, const char *string) {
    spot_text_add(text, "\"");
    for (const char *at = string; *at; at++) {
        if ((unsigned char)*at < ' ') {
            spot_text_printf(text, "\\u%04x", (unsigned)*at);
        } else {
            spot_text_add(text, *at == '"' || *at == '\\' ? "\\" : "");
            spot_text_add_bytes(text, at, 1);
        }
    }
    spot_text_add(text, "\"");
}

/* Moves past some digits; false if there are none. */
static bool skip_digits(const char **at) {
    size_t count = strspn(*at, "0123456789");
    *at += count;
    return count > 0;
}

/* By JSON's grammar, which has no 007, .5 or 0x10. */
static bool is_number(const char *cell) {
    const char *first = cell + (*cell == '-');
    const char *at = first;
    bool fits = skip_digits(&at) && (*first != '0' || at == first + 1);
    if (fits && *at == '.') {
        at++;
        fits = skip_digits(&at);
    }
    if (fits && *at == 'e') {
        at += at[1] == '+' || at[1] == '-' ? 2 : 1;
        fits = skip_digits(&at);
    }
    return fits && *at == '\0';
}

/* NULL for a cell that is text. */
static const char *literal_of(const char *cell) {
    for (const SpotReplacement *word = words; word->from; word++) {
        if (strcmp(cell, word->from) == 0) {
            return word->to;
        }
    }
    const char *without_plus = cell + (cell[0] == '+' && cell[1] != '-');
    return is_number(without_plus) ? without_plus : NULL;
}

void spot_table_json(const SpotTable *table, SpotText *text) {
    spot_text_add(text, "[");
    for (size_t i = table->columns; i < table->cell_count; i++) {
        size_t column = i % table->columns;
        const char *cell = table->cells[i];
        bool is_name = *cell && spot_word_index(name_columns, table->cells[column]) != SIZE_MAX;
        const char *literal = is_name ? NULL : literal_of(cell);
        spot_text_add(text, column > 0 ? ", " : i > table->columns ? ",\n{" : "\n{");
        spot_json_add_string(text, table->cells[column]);
        spot_text_add(text, ": ");
        if (literal) {
            spot_text_add(text, literal);
        } else {
            spot_json_add_string(text, cell);
        }
        spot_text_add(text, column + 1 == table->columns ? "}" : "");
    }
    spot_text_add(text, table->cell_count > table->columns ? "\n]" : "]");
}
