#include "march/bist/euler.h"

#include "base/memory.h"

#include <stdbool.h>
#include <stdlib.h>

typedef struct {
    uint16_t *pairs; /* every two bits */
    size_t pair_count;
    size_t pattern_count;
    uint8_t *tried; /* for each pattern, how many of the pairs */
    bool *visited;
    SpotEulerStep *steps;
    size_t step_count;
    uint8_t subtours;
} EulerSearch;

/* Follows an arc out of the pattern that has not been used, if there is one. */
static bool take_arc(EulerSearch *search, uint16_t *pattern) {
    while (search->tried[*pattern] < search->pair_count) {
        uint16_t pair = search->pairs[search->tried[*pattern]++];
        if ((*pattern & pair) == 0 || (*pattern & pair) == pair) {
            *pattern ^= pair;
            return true;
        }
    }
    return false;
}

/* Hierholzer's method. It yields the tour backwards, which is as good, since every arc has its
 * reverse. The start is the last step already. */
static void add_subtour(EulerSearch *search, uint16_t start) {
    SPOT_AUTO_FREE uint16_t *path =
        spot_alloc(search->pattern_count * search->pair_count + 1, sizeof *path);
    size_t depth = 1;
    path[0] = start;
    search->subtours++;
    for (bool is_start = true; depth > 0;) {
        uint16_t pattern = path[depth - 1];
        search->visited[pattern] = true;
        if (take_arc(search, &pattern)) {
            path[depth++] = pattern;
            continue;
        }
        if (!is_start) {
            SPOT_PUSH(search->steps, search->step_count,
                      (SpotEulerStep){pattern, search->subtours});
        }
        is_start = false;
        depth--;
    }
}

static void add_link(EulerSearch *search, uint16_t target) {
    unsigned pattern = search->steps[search->step_count - 1].pattern;
    while (pattern != target) {
        unsigned left = pattern ^ target;
        left &= left - 1;
        left &= left - 1;
        pattern = target ^ left;
        SPOT_PUSH(search->steps, search->step_count, (SpotEulerStep){(uint16_t)pattern, 0});
    }
}

SpotEuler spot_euler_sequence(unsigned bits) {
    unsigned patterns = 1U << bits;
    EulerSearch search = {.pattern_count = patterns,
                          .tried = spot_alloc(patterns, 1),
                          .visited = spot_alloc(patterns, sizeof(bool))};
    for (unsigned pair = 0; pair < patterns; pair++) {
        if (__builtin_popcount(pair) == 2) {
            SPOT_PUSH(search.pairs, search.pair_count, (uint16_t)pair);
        }
    }
    SPOT_PUSH(search.steps, search.step_count, (SpotEulerStep){0, 1});
    add_subtour(&search, 0);
    /* Only with two bits is there a third start: no arc joins 10 and 01. */
    const uint16_t starts[] = {(uint16_t)(bits % 2 ? patterns - 1 : patterns / 2), 1};
    for (size_t i = 0; i < SPOT_COUNT(starts); i++) {
        if (!search.visited[starts[i]]) {
            add_link(&search, starts[i]);
            add_subtour(&search, starts[i]);
        }
    }
    free(search.pairs);
    free(search.tried);
    free(search.visited);
    return (SpotEuler){search.steps, search.step_count - 1};
}
