#include "fp_db/csv_in/heading.h"

#include "base/units.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

/* Bytes above 127 count as letters, so that "kΩ" is one word. */
static bool is_letter(char c) {
    return isalnum((unsigned char)c) || (unsigned char)c > 127 || c == '%';
}

static bool same_letters(const char *a, const char *a_end, const char *b, const char *b_end) {
    for (;; a++, b++) {
        while (a < a_end && !is_letter(*a)) {
            a++;
        }
        while (b < b_end && !is_letter(*b)) {
            b++;
        }
        if (a == a_end || b == b_end) {
            return a == a_end && b == b_end;
        }
        if (tolower((unsigned char)*a) != tolower((unsigned char)*b)) {
            return false;
        }
    }
}

static bool has_name(const SpotCsvColumn *column, const char *heading, const char *end) {
    for (const char *name = column->names; *name; name += *name == '|') {
        const char *name_end = name + strcspn(name, "|");
        if (same_letters(name, name_end, heading, end)) {
            return true;
        }
        name = name_end;
    }
    return false;
}

/* Moves *end back over what is not a letter, and returns the start of the word that ends there. */
static const char *word_before(const char *text, const char **end) {
    while (*end > text && !is_letter((*end)[-1])) {
        --*end;
    }
    const char *start = *end;
    while (start > text && is_letter(start[-1])) {
        start--;
    }
    return start;
}

/* 0 for no unit, or for one that may mean milli as well as mega. */
static double unit_scale(const char *word, size_t length, const char *unit) {
    SPOT_AUTO_FREE char *text = spot_format("1%.*s", (int)length, word);
    double scale = 0;
    bool known =
        length > 0 && !isdigit((unsigned char)word[0]) && spot_number_parse(text, unit, &scale);
    return known && scale != 1e-3 ? scale : 0;
}

bool spot_heading_names(const SpotCsvColumn *column, const char *heading, double *scale) {
    const char *end = heading + strlen(heading);
    *scale = 1;
    if (has_name(column, heading, end)) {
        return true;
    }
    const char *unit = word_before(heading, &end);
    const char *link_end = unit;
    const char *link = word_before(heading, &link_end);
    bool has_link = link_end - link == 2 && strncasecmp(link, "in", 2) == 0;
    if (!column->unit || !has_name(column, heading, has_link ? link : unit)) {
        return false;
    }
    *scale = unit_scale(unit, (size_t)(end - unit), column->unit);
    return *scale > 0 || strpbrk(heading, "([") || strcasestr(unit, "ohm") || strstr(unit, "Ω");
}

bool spot_heading_has_unit(const char *heading) {
    return strcasestr(heading, "ohm") || strstr(heading, "\u03A9") || strstr(heading, "\u2126");
}

/* "kΩ", "megohms", "kilo-ohms" and "k ohm" each begin with one of these. */
static bool is_multiple(const char *word) {
    static const char *const starts[] = {"kilo",  "kil", "k",    "mega", "meg",
                                         "milli", "m",   "giga", "g"};
    static const char *const ends[] = {"ohm", "\u03A9", "\u2126", "ω", "?"};
    for (size_t i = 0; i < SPOT_COUNT(starts) * SPOT_COUNT(ends); i++) {
        const char *start = starts[i / SPOT_COUNT(ends)];
        const char *end = ends[i % SPOT_COUNT(ends)];
        if (strncasecmp(word, start, strlen(start)) == 0) {
            const char *rest = word + strlen(start);
            if (strncasecmp(rest + strspn(rest, " -"), end, strlen(end)) == 0) {
                return true;
            }
        }
    }
    return false;
}

SpotUnitMention spot_unit_mention(const char *text) {
    static const char *const scalings[] = {"(k)", "[k]", "x1000", "×1000", "thousands"};
    SpotUnitMention mention = SPOT_UNIT_ABSENT;
    bool follows_digit = false;
    for (const char *at = text; *at; at++) {
        if ((at == text || !isalpha((unsigned char)at[-1])) && is_multiple(at)) {
            if (!follows_digit) {
                return SPOT_UNIT_ALONE;
            }
            mention = SPOT_UNIT_IN_PASSING;
        }
        follows_digit = *at == ' ' ? follows_digit : isdigit((unsigned char)*at) != 0;
    }
    for (size_t i = 0; i < SPOT_COUNT(scalings); i++) {
        mention = strcasestr(text, scalings[i]) ? SPOT_UNIT_IN_PASSING : mention;
    }
    return mention;
}
