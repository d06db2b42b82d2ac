#ifndef SPOT_TESTS_REPORT_COUNT_H
#define SPOT_TESTS_REPORT_COUNT_H

#include <string.h>

/* How often `part` occurs in the text. */
static inline size_t test_count_in(const char *text, const char *part) {
    size_t count = 0;
    for (const char *at = strstr(text, part); at; at = strstr(at + 1, part)) {
        count++;
    }
    return count;
}

#endif
