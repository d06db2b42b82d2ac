#include "classifier/points.h"

#include <assert.h>

#include <stddef.h>

void spot_points_add_range(SpotPoints *set, int first, int last) {
    assert(first >= 0 && last < SPOT_POINT_WORDS * 64);
    for (int word = first / 64; word <= last / 64; word++) {
        uint64_t low = word == first / 64 ? UINT64_MAX << first % 64 : UINT64_MAX;
        uint64_t high = word == last / 64 ? UINT64_MAX >> (63 - last % 64) : UINT64_MAX;
        set->words[word] |= low & high;
    }
}

bool spot_points_has(const SpotPoints *set, int point) {
    return point >= 0 && point < SPOT_MAX_POINTS && (set->words[point / 64] >> point % 64 & 1U);
}

bool spot_points_empty(const SpotPoints *set) {
    uint64_t any = 0;
    for (size_t i = 0; i < SPOT_POINT_WORDS; i++) {
        any |= set->words[i];
    }
    return any == 0;
}

void spot_points_unite(SpotPoints *set, const SpotPoints *other) {
    for (size_t i = 0; i < SPOT_POINT_WORDS; i++) {
        set->words[i] |= other->words[i];
    }
}

void spot_points_intersect(SpotPoints *set, const SpotPoints *other) {
    for (size_t i = 0; i < SPOT_POINT_WORDS; i++) {
        set->words[i] &= other->words[i];
    }
}

void spot_points_subtract(SpotPoints *set, const SpotPoints *other) {
    for (size_t i = 0; i < SPOT_POINT_WORDS; i++) {
        set->words[i] &= ~other->words[i];
    }
}

/* Bit n: whether the set has the point below, or above, point n of word i. */
static uint64_t below(const SpotPoints *set, size_t i) {
    return set->words[i] << 1 | (i > 0 ? set->words[i - 1] >> 63 : 0);
}

static uint64_t above(const SpotPoints *set, size_t i) {
    return set->words[i] >> 1 | (i + 1 < SPOT_POINT_WORDS ? set->words[i + 1] << 63 : 0);
}

void spot_points_remove(SpotPoints *set, const SpotPoints *other) {
    SpotPoints rest = *set;
    SpotPoints taken = *set;
    spot_points_intersect(&taken, other);
    spot_points_subtract(&rest, other);
    for (size_t i = 0; i < SPOT_POINT_WORDS; i++) {
        uint64_t alone = ~(below(&rest, i) | above(&rest, i));
        set->words[i] = rest.words[i] & ~(alone & (below(&taken, i) | above(&taken, i)));
    }
}

void spot_points_add_edges(SpotPoints *set, const SpotPoints *other) {
    for (size_t i = 0; i < SPOT_POINT_WORDS; i++) {
        uint64_t lower = below(other, i) | (i == 0 ? other->words[0] & 1U : 0);
        set->words[i] |= (other->words[i] ^ lower) | (other->words[i] ^ above(other, i));
    }
}

bool spot_points_next_run(const SpotPoints *set, int from, int *first, int *last) {
    while (from < SPOT_MAX_POINTS && !spot_points_has(set, from)) {
        from = set->words[from / 64] >> from % 64 ? from + 1 : (from / 64 + 1) * 64;
    }
    *first = *last = from;
    while (spot_points_has(set, *last + 1)) {
        ++*last;
    }
    return from < SPOT_MAX_POINTS;
}
