#include "base/units.h"

#include "base/text.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef struct {
    const char *spice;
    const char *si;
    double scale;
} Prefix;

/* "meg" stands before "m", so that the longer spelling is tried first. */
static const Prefix prefixes[] = {
    {"t", "T", 1e12}, {"g", "G", 1e9},  {"meg", "M", 1e6}, {"k", "k", 1e3},   {"", "", 1},
    {"m", "m", 1e-3}, {"u", "µ", 1e-6}, {"n", "n", 1e-9},  {"p", "p", 1e-12}, {"f", "f", 1e-15},
};

static bool is_one_of(const char *text, const char *const *words, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (strcasecmp(text, words[i]) == 0) {
            return true;
        }
    }
    return false;
}

static bool is_ohm(const char *text) {
    static const char *const spellings[] = {"ohm", "ohms", "\u03A9", "\u2126"};
    return is_one_of(text, spellings, SPOT_COUNT(spellings));
}

static bool is_unit(const char *text) {
    static const char *const units[] = {"", "v", "a", "s", "f", "c", "°c"};
    return is_ohm(text) || is_one_of(text, units, SPOT_COUNT(units));
}

static bool parse_suffix(const char *suffix, double *scale) {
    if (suffix[0] == 'M' && strncasecmp(suffix, "meg", 3) != 0) {
        *scale = 1e6;
        return is_ohm(suffix + 1);
    }
    if (spot_starts_with(suffix, "\u00B5") || spot_starts_with(suffix, "\u03BC")) {
        *scale = 1e-6;
        return is_unit(suffix + 2);
    }
    for (size_t i = 0; i < SPOT_COUNT(prefixes); i++) {
        size_t length = strlen(prefixes[i].spice);
        if (length > 0 && strncasecmp(suffix, prefixes[i].spice, length) == 0) {
            *scale = prefixes[i].scale;
            return is_unit(suffix + length);
        }
    }
    *scale = 1;
    return is_unit(suffix);
}

bool spot_number_parse(const char *text, double *value) {
    char *copy = spot_strdup(text);
    char *start = spot_trim(copy);
    char *end = NULL;
    double number = strtod(start, &end);
    double scale = 1;
    bool decimal = end != start && strspn(start, "+-.0123456789eE") >= (size_t)(end - start);
    bool valid = decimal && parse_suffix(spot_trim(end), &scale) && isfinite(number * scale);
    free(copy);
    if (valid) {
        *value = number * scale;
    }
    return valid;
}

int spot_number_compare(const void *left, const void *right) {
    double a = *(const double *)left;
    double b = *(const double *)right;
    return (a > b) - (a < b);
}

/* The prefix under which the value, rounded by up to `slack`, is at least 1; none past tera. */
static const Prefix *prefix_for(double value, double slack) {
    size_t i = 0;
    double size = fabs(value) * (1 + slack);
    if (size == 0 || size >= 1e3 * prefixes[0].scale) {
        size = 1;
    }
    while (i + 1 < SPOT_COUNT(prefixes) && size < prefixes[i].scale) {
        i++;
    }
    return &prefixes[i];
}

SpotNumberText spot_number_pretty(double value, const char *unit) {
    SpotNumberText result = {"∞"};
    if (!isinf(value)) {
        const Prefix *prefix = prefix_for(value, 5e-4);
        snprintf(result.text, sizeof result.text, "%.3g %s%s", value / prefix->scale, prefix->si,
                 unit);
    }
    return result;
}

SpotNumberText spot_number_spice(double value) {
    SpotNumberText result;
    const Prefix *prefix = prefix_for(value, 5e-7);
    snprintf(result.text, sizeof result.text, "%.6g%s", value / prefix->scale, prefix->spice);
    return result;
}
