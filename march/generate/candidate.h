/* A march test in the form that searches edit: one row of cycles, marked where elements begin.
 * Every read expects whatever a good memory holds, so no edit makes a good memory fail. */
#ifndef SPOT_MARCH_GENERATE_CANDIDATE_H
#define SPOT_MARCH_GENERATE_CANDIDATE_H

#include "march/generate/rules.h"

/* All but `begins` count only where an element begins. The first cycle always begins one. */
typedef struct {
    bool begins;
    bool descends;
    bool after_delay;
    uint8_t background; /* SpotBackground */
} SpotMark;

/* Start from {.before = ...}. */
typedef struct {
    SpotContents before; /* what the memory holds when the candidate starts */
    SpotMarchCycle *cycles;
    SpotMark *marks;
    size_t length, capacity;
} SpotCandidate;

void spot_candidate_free(SpotCandidate *candidate);

/* Reuses the room of `to`. */
void spot_candidate_copy(const SpotCandidate *from, SpotCandidate *to);

/* Puts a cycle and its mark before the cycle at `at`, or at the end. */
void spot_candidate_insert(SpotCandidate *candidate, size_t at, const SpotMarchCycle *cycle,
                           SpotMark mark);

/* The rest of the cycle's element, if there is any, stays an element. */
void spot_candidate_remove(SpotCandidate *candidate, size_t at);

/* Inverts the data that the cycles from `first` to before `end` write. */
void spot_candidate_invert(SpotCandidate *candidate, size_t first, size_t end);

/* Appends the cycles of `more`, which must not be the candidate itself. */
void spot_candidate_extend(SpotCandidate *candidate, const SpotCandidate *more);

/* The first cycle of the element that holds cycle `at`, and one past its last. */
size_t spot_candidate_element_first(const SpotCandidate *candidate, size_t at);
size_t spot_candidate_element_end(const SpotCandidate *candidate, size_t at);

/* Whether it reads no word before writing it on the element's background. */
bool spot_element_reads_well(const SpotMarchElement *element, SpotContents before, size_t ports);
bool spot_candidate_reads_well(const SpotCandidate *candidate, const SpotRules *rules);

size_t spot_candidate_delays(const SpotCandidate *candidate);

/* Its time, in cycles a word. */
double spot_candidate_cost(const SpotCandidate *candidate, const SpotRules *rules);

/* A candidate from power-up, in which the test's ⇕ elements ascend. */
SpotCandidate spot_candidate_of(const SpotMarch *test);

/* Appends the candidate's elements to the test, with the value of each read written out. */
void spot_candidate_append_to(const SpotCandidate *candidate, SpotMarch *test);

/* An ascending or descending element, or a delay, as it meets the memory. */
typedef struct {
    SpotMarchElement element;
    SpotContents before;
    uint64_t hash; /* of both; never 0 */
} SpotPass;

/* Start from {0}; free(items) releases it. */
typedef struct {
    SpotPass *items;
    size_t count, capacity;
    SpotContents after;
    size_t delays;
} SpotPasses;

/* Replaces the passes by the candidate's. They point into it, and last until it changes. */
void spot_candidate_passes(const SpotCandidate *candidate, size_t ports, SpotPasses *passes);

SpotPass spot_pass_of(const SpotMarchElement *element, SpotContents before, size_t ports);

static inline uint64_t spot_hash_mix(uint64_t hash, uint64_t value) {
    hash = (hash + value + 1) * 0x9E3779B97F4A7C15U;
    return hash ^ (hash >> 29U);
}

#endif
