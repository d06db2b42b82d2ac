#include "base/units.h"

#include "base/text.h"

#include <ctype.h>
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

/* A value in the unit is the number plus `offset`, times `scale`. */
static const struct {
    const char *unit, *spellings;
    double offset, scale;
} units[] = {
    {"Ω", "ohm|ohms|\u03A9|\u2126", 0, 1},
    {"V", "v|volt|volts", 0, 1},
    {"A", "a", 0, 1},
    {"s", "s|sec", 0, 1},
    {"F", "f", 0, 1},
    {"°C", "c|°c|ºc|℃|degc", 0, 1},
    {"°C", "k|°k|\u212A", -273.15, 1},
    {"°C", "f|°f|ºf|℉|degf", -32, 5.0 / 9},
    {"%", "%", 0, 1},
    {"", "%", 0, 0.01},
};

static bool is_one_of(const char *text, const char *words) {
    return spot_word_index(words, text) != SIZE_MAX;
}

static bool apply_unit(const char *spelling, const char *unit, double *value) {
    for (size_t i = 0; i < SPOT_COUNT(units); i++) {
        if (strcmp(units[i].unit, unit) == 0 && is_one_of(spelling, units[i].spellings)) {
            *value = (*value + units[i].offset) * units[i].scale;
            return true;
        }
    }
    return *spelling == '\0';
}

/* Returns what follows the prefix. */
static const char *apply_prefix(const char *suffix, const char *unit, double *value) {
    if (suffix[0] == 'M' && strncasecmp(suffix, "meg", 3) != 0) {
        *value *= 1e6;
        return strcmp(unit, "Ω") == 0 && suffix[1] ? suffix + 1 : suffix;
    }
    if (spot_starts_with(suffix, "\u00B5") || spot_starts_with(suffix, "\u03BC")) {
        *value *= 1e-6;
        return suffix + 2;
    }
    /* Nothing but a time or a capacitance comes in femtos, so elsewhere f is the farad. */
    bool is_farad = is_one_of(suffix, "f") && !is_one_of(unit, "s|F");
    for (size_t i = 0; !is_farad && i < SPOT_COUNT(prefixes); i++) {
        size_t length = strlen(prefixes[i].spice);
        if (length > 0 && strncasecmp(suffix, prefixes[i].spice, length) == 0) {
            *value *= prefixes[i].scale;
            return suffix + length;
        }
    }
    return suffix;
}

bool spot_number_parse(const char *text, const char *unit, double *value) {
    SPOT_AUTO_FREE char *copy = spot_strdup(text);
    char *start = spot_trim(copy);
    char *end = NULL;
    double number = strtod(start, &end);
    bool valid = end != start && strspn(start, "+-.0123456789eE") >= (size_t)(end - start);
    const char *suffix = spot_trim(end);
    if (*suffix) {
        suffix = is_one_of(unit, "°C|%") ? suffix : apply_prefix(suffix, unit, &number);
        valid = valid && apply_unit(suffix, unit, &number);
        /* Drops the error of scaling, so that 230p is the same double as 2.3e-10. */
        char digits[32];
        snprintf(digits, sizeof digits, "%.14g", number);
        number = strtod(digits, NULL);
    }
    if (valid && isfinite(number)) {
        *value = number;
    }
    return valid && isfinite(number);
}

static SpotStatus refuse_number(const char *name, const char *text, const char *unit,
                                SpotError *error) {
    double value = 0;
    if (isdigit((unsigned char)text[0]) && text[strlen(text) - 1] == 'M') {
        return SPOT_REFUSE(
            error,
            "%s: '%s' is ambiguous, since SPICE reads M as milli; write it like 1.8, 7.5k or 1meg",
            name, text);
    }
    for (size_t i = 0; i < SPOT_COUNT(units); i++) {
        if (spot_number_parse(text, units[i].unit, &value)) {
            return SPOT_REFUSE(error, "%s: '%s' has the wrong unit; give %s%s", name, text,
                               *unit ? "it in " : "a number without one", unit);
        }
    }
    return SPOT_REFUSE(error, "%s: '%s' is not a number; write it like 1.8, 7.5k or 1meg", name,
                       text);
}

SpotStatus spot_number_read(const char *name, const char *text, SpotLimits limits, double *value,
                            SpotError *error) {
    double number = INFINITY;
    if (!is_one_of(text, "inf|∞") && !spot_number_parse(text, limits.unit, &number)) {
        return refuse_number(name, text, limits.unit, error);
    }
    if (number < limits.min || number > limits.max) {
        return SPOT_REFUSE(error, "%s must be from %g to %g, not %s", name, limits.min, limits.max,
                           text);
    }
    *value = number;
    return SPOT_OK;
}

bool spot_number_same(double a, double b) {
    return a == b || fabs(a - b) <= 1e-12 * fmin(fabs(a), fabs(b));
}

int spot_number_compare(const void *left, const void *right) {
    double a = *(const double *)left;
    double b = *(const double *)right;
    return SPOT_ORDER(a, b);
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
