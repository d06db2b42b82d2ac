#include "fp_db/spelling.h"

#include "base/text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* Each row's spellings are separated by '|'. Symbol 0 drops the spelling. */
static const struct {
    char symbol;
    const char *spellings;
} folds[] = {
    {SPOT_SYMBOL_UP, "↑|⇑|🡑|⬆|⇧|🠕|\\uparrow|\\Uparrow"},
    {SPOT_SYMBOL_DOWN, "↓|⇓|🡓|⬇|⇩|🠗|\\downarrow|\\Downarrow"},
    {SPOT_SYMBOL_BOTH, "↕|⇕|🡙|⬍|⇳|⇅|⇵|\\updownarrow|\\Updownarrow"},
    {SPOT_SYMBOL_ALL, "∀|\\forall"},
    {'<', "⟨|\u2329|\u3008|‹|＜|\\langle|\\lt"},
    {'>', "⟩|\u232A|\u3009|›|＞|\\rangle|\\gt"},
    {'-', "−|–|—|‐|‑|‒"},
    {'*', "∗|•|×|→|\\ast|\\times|\\rightarrow|\\to"},
    {'{', "\\{|\\lbrace|｛"},
    {'}', "\\}|\\rbrace|｝"},
    {'(', "（"},
    {')', "）"},
    {',', "，"},
    {';', "；"},
    {':', "：|∶"},
    {'/', "∕|⁄"},
    {'_', "\\_"},
    {'0', "₀"},
    {'1', "₁"},
    {'a', "ₐ"},
    {'v', "ᵥ"},
    {'t', "ₜ"},
    {'u', "\u00B5|\u03BC|\\mu"},
    {'"', "“|”|‘|’|`"},
    {' ', "\u00A0|\u2002|\u2003|\u2009|\u202F|\u3000|\\ |\\,|\\;|\\:|\\quad|\\qquad|\\\\"},
    {0, "\u200B|\uFEFF|\uFE0E|\uFE0F|\\!|\\left|\\right|\\text|\\textrm|\\textit|\\mathrm|"
        "\\mathit|\\(|\\)|\\[|\\]"},
};

/* The length of the character or LaTeX command that starts the text. */
static size_t token_length(const char *text) {
    size_t length = 1;
    if (text[0] == '\\') {
        while (isalpha((unsigned char)text[length])) {
            length++;
        }
        if (length > 1 || text[1] == '\0') {
            return length;
        }
        length++;
    }
    while (((unsigned char)text[length] & 0xC0U) == 0x80U) {
        length++;
    }
    return length;
}

static char fold(const char *token, size_t length) {
    unsigned char first = (unsigned char)token[0];
    if (first < 0x80 && first != '\\') {
        if (isspace(first)) {
            return first == '\n' ? '\n' : ' ';
        }
        return (char)(first == '$' ? 0 : iscntrl(first) ? SPOT_SYMBOL_FOREIGN : tolower(first));
    }
    for (size_t i = 0; i < SPOT_COUNT(folds); i++) {
        for (const char *spelling = folds[i].spellings; *spelling;) {
            size_t size = strcspn(spelling, "|");
            if (size == length && memcmp(spelling, token, length) == 0) {
                return folds[i].symbol;
            }
            spelling += size + (spelling[size] == '|');
        }
    }
    return SPOT_SYMBOL_FOREIGN;
}

/* The digit that a superscript stands for, or 0. */
static char raised_digit(const char *token) {
    static const char *const digits[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    for (size_t i = 0; (unsigned char)*token > 127 && i < SPOT_COUNT(digits); i++) {
        if (spot_starts_with(token, digits[i])) {
            return (char)('0' + i);
        }
    }
    return 0;
}

SpotSpelling spot_spelling_fold(const char *text) {
    size_t length = strlen(text);
    SpotSpelling spelling = {spot_alloc(length + 1, 1), spot_alloc(length + 1, sizeof(size_t))};
    size_t count = 0;
    bool is_raised = false;
    for (size_t at = 0; at < length;) {
        if (text[at] == '#') {
            at += strcspn(text + at, "\n");
            continue;
        }
        size_t size = token_length(text + at);
        char digit = raised_digit(text + at);
        if (digit && !is_raised) {
            /* A superscript has two bytes or more, so there is room. */
            spelling.symbols[count] = '^';
            spelling.offsets[count++] = at;
        }
        is_raised = digit != 0;
        char symbol = (char)(is_raised ? digit : fold(text + at, size));
        if (symbol) {
            spelling.symbols[count] = symbol;
            spelling.offsets[count++] = at;
        }
        at += size;
    }
    spelling.offsets[count] = length;
    return spelling;
}

void spot_spelling_free(SpotSpelling *spelling) {
    free(spelling->symbols);
    free(spelling->offsets);
    *spelling = (SpotSpelling){0};
}
