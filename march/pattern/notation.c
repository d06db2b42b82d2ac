#include "march/pattern/pattern.h"

#include "fp_db/spelling.h"

#include <string.h>

/* A cell's part, in folded symbols. The first row that fits is taken. */
static const struct {
    char symbols[4];
    bool value, changes;
} parts[] = {
    {"0w1", true, true},
    {"1w0", false, true},
    {{'w', SPOT_SYMBOL_UP}, true, true},
    {{'w', SPOT_SYMBOL_DOWN}, false, true},
    {{SPOT_SYMBOL_UP}, true, true},
    {{SPOT_SYMBOL_DOWN}, false, true},
    {"0", false, false},
    {"1", true, false},
};

static bool take(const char **at, const char *symbols) {
    bool fits = spot_starts_with(*at, symbols);
    *at += fits ? strlen(symbols) : 0;
    return fits;
}

/* Each function below returns what is wrong, or NULL. */

static const char *read_cells(const char **at, SpotPatternFault *fault) {
    for (size_t cell = 1; cell <= SPOT_MAX_PATTERN_CELLS; cell++) {
        size_t row = 0;
        while (row < SPOT_COUNT(parts) && !take(at, parts[row].symbols)) {
            row++;
        }
        if (row == SPOT_COUNT(parts) || (**at != ';' && **at != '/')) {
            return "each cell must be 0, 1, 0w1 or 1w0, followed by ';' or, after the last, '/'";
        }
        bool is_base = *(*at)++ == '/';
        size_t bit = is_base ? 0 : cell;
        fault->values |= (uint16_t)((unsigned)parts[row].value << bit);
        fault->changing |= (uint16_t)((unsigned)parts[row].changes << bit);
        if (is_base) {
            fault->cell_count = (uint8_t)cell;
            return NULL;
        }
    }
    return "a neighbourhood has at most 9 cells";
}

static const char *read_fault(const char *at, SpotPatternFault *fault) {
    if (!take(&at, "<")) {
        return "it must begin with '<'";
    }
    const char *problem = read_cells(&at, fault);
    if (problem) {
        return problem;
    }
    bool is_one = *at == '1' || *at == SPOT_SYMBOL_UP;
    if (!is_one && *at != '0' && *at != SPOT_SYMBOL_DOWN) {
        return "the base cell's faulty value must be 0 or 1";
    }
    if (strcmp(at + 1, "/->") != 0 && strcmp(at + 1, ">") != 0) {
        return "it must end with '/->', as nothing is read";
    }
    if (is_one == (fault->values & 1U)) {
        return "that is what a good base cell holds; the base cell comes last";
    }
    if (spot_pattern_kind(fault) == SPOT_PATTERN_KIND_COUNT) {
        return "either the base cell changes, or at most two neighbours do";
    }
    return NULL;
}

SpotStatus spot_pattern_parse(const char *text, SpotPatternFault *fault, SpotError *error) {
    SPOT_AUTO(spot_spelling_free) SpotSpelling spelling = spot_spelling_fold(text);
    char *end = spelling.symbols;
    for (const char *at = spelling.symbols; *at; at++) {
        if (*at != ' ' && *at != '\n') {
            *end++ = *at;
        }
    }
    *end = '\0';
    *fault = (SpotPatternFault){0};
    const char *problem = read_fault(spelling.symbols, fault);
    if (problem) {
        return SPOT_REFUSE(error, "'%s' is not a pattern fault such as <0w1;1;1;0;0/1/->: %s", text,
                           problem);
    }
    return SPOT_OK;
}

char *spot_pattern_text(const SpotPatternFault *fault) {
    static const char *const spellings[2][2] = {{"0", "1"}, {"1w0", "0w1"}};
    SpotText text = {0};
    for (size_t i = 1; i <= fault->cell_count; i++) {
        size_t cell = i % fault->cell_count;
        spot_text_printf(&text, "%c%s", i == 1 ? '<' : ';',
                         spellings[(fault->changing >> cell) & 1U][(fault->values >> cell) & 1U]);
    }
    spot_text_printf(&text, "/%d/->", !(fault->values & 1U));
    return spot_text_take(&text);
}
