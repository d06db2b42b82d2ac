#include "injector/cell/names.h"

#include <ctype.h>
#include <stdbool.h>
#include <string.h>
#include <strings.h>

enum { MAX_COMPARED = 100 };

int spot_name_compare(const char *one, const char *other) {
    size_t a = strlen(one);
    size_t b = strlen(other);
    return a != b ? (a > b) - (a < b) : strcasecmp(one, other);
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

void spot_nearest_offer(SpotNearest *nearest, const char *name) {
    size_t length = strlen(nearest->typed);
    size_t distance = spot_name_distance(nearest->typed, name);
    bool close = distance <= 1 + length / 4 || (length >= 3 && strcasestr(name, nearest->typed));
    if (close && (!nearest->name || distance < nearest->distance)) {
        nearest->name = name;
        nearest->distance = distance;
    }
}
