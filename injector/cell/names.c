#include "injector/cell/names.h"

#include "base/text.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

enum { MAX_COMPARED = 100 };

int spot_name_compare(const char *one, const char *other) {
    size_t a = strlen(one);
    size_t b = strlen(other);
    return a != b ? SPOT_ORDER(a, b) : strcasecmp(one, other);
}

static size_t smaller(size_t a, size_t b) {
    return a < b ? a : b;
}

size_t spot_name_distance(const char *one, const char *other) {
    size_t row[MAX_COMPARED + 1];
    size_t length = strnlen(other, MAX_COMPARED);
    for (size_t k = 0; k <= length; k++) {
        row[k] = k;
    }
    for (size_t i = 0; one[i] && i < MAX_COMPARED; i++) {
        size_t diagonal = row[0]++;
        for (size_t k = 0; k < length; k++) {
            bool differ = tolower((unsigned char)one[i]) != tolower((unsigned char)other[k]);
            size_t best = smaller(diagonal + differ, smaller(row[k], row[k + 1]) + 1);
            diagonal = row[k + 1];
            row[k + 1] = best;
        }
    }
    return row[length];
}

/* In lower case, without underscores. */
static char *squeezed(const char *name) {
    char *result = spot_strdup(name);
    char *out = result;
    for (; *name; name++) {
        *out = (char)tolower((unsigned char)*name);
        out += *name != '_';
    }
    *out = '\0';
    return result;
}

/* Whether putting `to` for `from`, at one place, turns `one` into `other`. */
static bool becomes(const char *one, const char *other, const char *from, const char *to) {
    for (size_t at = 0;; at++) {
        if (spot_starts_with(one + at, from) && spot_starts_with(other + at, to) &&
            strcmp(one + at + strlen(from), other + at + strlen(to)) == 0) {
            return true;
        }
        if (!one[at] || one[at] != other[at]) {
            return false;
        }
    }
}

bool spot_name_is_complement(const char *plain, const char *other) {
    static const char *const marks[][2] = {
        {"", "b"},  {"", "bar"},  {"", "n"},         {"", "not"},     {"", "x"},
        {"", "c"},  {"", "/"},    {"", "~"},         {"", "!"},       {"", "'"},
        {"", "#"},  {"t", "c"},   {"t", "f"},        {"t", "b"},      {"p", "n"},
        {"p", "m"}, {"bl", "br"}, {"true", "false"}, {"true", "comp"}};
    SPOT_AUTO_FREE char *one = squeezed(plain);
    SPOT_AUTO_FREE char *two = squeezed(other);
    bool found = strcmp(one, two) == 0 && strlen(other) > strlen(plain); /* q_ of q */
    for (size_t i = 0; i < SPOT_COUNT(marks); i++) {
        found |= becomes(one, two, marks[i][0], marks[i][1]);
    }
    return found;
}

void spot_nearest_offer(SpotNearest *nearest, const char *name) {
    size_t length = strlen(nearest->typed);
    size_t distance = spot_name_distance(nearest->typed, name);
    bool close = distance <= 1 + length / 4 || (length >= 3 && strcasestr(name, nearest->typed));
    if (close && (!nearest->name || distance < nearest->distance)) {
        nearest->name = name;
        nearest->distance = distance;
    }
}
