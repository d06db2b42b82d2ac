#include "fp_db/csv_in/heading.h"

#include "base/units.h"

#include <ctype.h>
#include <stdlib.h>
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
static double unit_scale(const char *unit, size_t length) {
    char *text = spot_format("1%.*s", (int)length, unit);
    double scale = strcmp(text, "1%") == 0 ? 0.01 : 0;
    if (!isalpha((unsigned char)unit[0]) && (unsigned char)unit[0] < 128) {
        text[0] = '\0';
    }
    bool known = spot_number_parse(text, &scale);
    free(text);
    return known && scale == 1e-3 ? 0 : scale;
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
    if (!column->numeric || !has_name(column, heading, has_link ? link : unit)) {
        return false;
    }
    *scale = unit_scale(unit, (size_t)(end - unit));
    return *scale > 0 || strpbrk(heading, "([") || strcasestr(unit, "ohm") || strstr(unit, "Ω");
}
