#include "march/diagnose/digits.h"

#include "base/units.h"

#include <ctype.h>
#include <string.h>

static const char decimal_digits[] = "0123456789";

typedef struct {
    const char *start, *end;
    SpotRadix radix;
} Spelling;

static bool is_undecided(char digit) {
    return strchr("?xzu", tolower((unsigned char)digit)) != NULL;
}

/* Among bare hexadecimal digits, 0b11 is a number like any other unless it is too long for one. */
static Spelling spelling_of(const char *text, SpotRadix radix, uint32_t bits) {
    static const char letters[] = "dhb";
    const char *end = text + strlen(text);
    const char *tick = text + strspn(text, decimal_digits);
    const char *letter =
        *tick == '\'' && tick[1] ? strchr(letters, tolower((unsigned char)tick[1])) : NULL;
    int prefix = text[0] == '0' && end - text > 2 ? tolower((unsigned char)text[1]) : 0;
    if (letter) {
        return (Spelling){tick + 2, end, (SpotRadix)(letter - letters)};
    }
    if (prefix == 'x' && !(radix == SPOT_BINARY && end - text == bits)) {
        return (Spelling){text + 2, end, SPOT_HEXADECIMAL};
    }
    if (end > text && tolower((unsigned char)end[-1]) == 'h') {
        return (Spelling){text, end - 1, SPOT_HEXADECIMAL};
    }
    if (prefix == 'b' && (radix != SPOT_HEXADECIMAL || end - text > (bits + 3) / 4)) {
        return (Spelling){text + 2, end, SPOT_BINARY};
    }
    return *text == '$' ? (Spelling){text + 1, end, SPOT_HEXADECIMAL}
                        : (Spelling){text, end, radix};
}

static bool parse_exponent(const char *text, uint64_t *value) {
    double number = 0;
    bool is_whole = spot_number_parse(text, "", &number) && number >= 0 && number < 0x1p53 &&
                    number == floor(number);
    *value = is_whole ? (uint64_t)number : 0;
    return is_whole;
}

static bool parse_decimal(Spelling spelling, uint64_t *value) {
    if (strchr(spelling.start, '+')) {
        return parse_exponent(spelling.start, value);
    }
    for (const char *at = spelling.start; at < spelling.end; at++) {
        if (isdigit((unsigned char)*at)) {
            if (__builtin_mul_overflow(*value, 10, value) ||
                __builtin_add_overflow(*value, *at - '0', value)) {
                return false;
            }
        } else if (at == spelling.start || !strchr(",.' _", *at)) {
            return false;
        } else if (*value == 0 || strspn(at + 1, decimal_digits) != 3) {
            /* A spreadsheet may give a whole number decimals. */
            return strchr(",.", *at) && at + 1 + strspn(at + 1, "0") == spelling.end;
        }
    }
    return true;
}

static bool parse_bits(Spelling spelling, SpotReadWord *word) {
    static const char digits[] = "0123456789abcdef";
    unsigned width = spelling.radix == SPOT_BINARY ? 1 : 4;
    for (const char *at = spelling.start; at < spelling.end; at++) {
        const char *digit = memchr(digits, tolower((unsigned char)*at), 1U << width);
        if (at > spelling.start && (*at == '_' || *at == ' ')) {
            continue;
        }
        if ((!digit && !is_undecided(*at)) || word->ones >> (64 - width)) {
            return false;
        }
        word->ones = word->ones << width | (digit ? (uint64_t)(digit - digits) : 0);
        word->unknown = word->unknown << width | (digit ? 0 : (1U << width) - 1);
    }
    return true;
}

bool spot_digits_parse(const char *text, SpotRadix radix, uint32_t bits, SpotReadWord *word) {
    assert(bits >= 1 && bits <= 64);
    uint64_t all = UINT64_MAX >> (64 - bits);
    *word = (SpotReadWord){0};
    if (text[0] && !text[1] && is_undecided(text[0])) {
        word->unknown = all;
        return true;
    }
    Spelling spelling = spelling_of(text, radix, bits);
    bool is_valid = spelling.radix == SPOT_DECIMAL ? parse_decimal(spelling, &word->ones)
                                                   : parse_bits(spelling, word);
    word->unknown &= all;
    return is_valid && spelling.start < spelling.end && word->ones <= all;
}

bool spot_digits_number(const char *text, SpotRadix radix, uint64_t *number) {
    SpotReadWord word;
    bool is_valid = spot_digits_parse(text, radix, 64, &word);
    *number = word.ones;
    return is_valid && !word.unknown;
}
