/* The read operations of a test, numbered in their order, and the way from a cycle to one of them.
 * ⇕ elements ascend, and cycles count as in spot_march_export. */
#ifndef SPOT_MARCH_DIAGNOSE_READS_H
#define SPOT_MARCH_DIAGNOSE_READS_H

#include "march/memory/walk.h"

typedef struct {
    size_t element, cycle;
    bool is_guard;
} SpotTestRead;

typedef struct {
    uint64_t first_cycle; /* in the whole run */
    size_t first_read;
    SpotContents before;
    /* By cycle, then port. Where a guard is pushed back, it has the next number. */
    uint32_t *numbers;
} SpotElementReads;

typedef struct {
    const SpotMarch *test;
    const SpotMemory *memory;
    SpotTestRead *items;
    size_t count;
    SpotElementReads *elements; /* and one more, for the end of the test */
} SpotTestReads;

/* The test has passed spot_march_check. It and the memory must outlive the result. */
SpotTestReads spot_test_reads_new(const SpotMarch *test, const SpotMemory *memory);
void spot_test_reads_free(SpotTestReads *reads);

static inline uint64_t spot_test_reads_cycles(const SpotTestReads *reads) {
    return reads->elements[reads->test->element_count].first_cycle;
}

/* The walk at a cycle below spot_test_reads_cycles, to look at and not to go on with. */
SpotWalk spot_test_reads_walk(const SpotTestReads *reads, uint64_t cycle);

/* The number of what a port reads in such a walk. */
uint32_t spot_test_reads_number(const SpotTestReads *reads, const SpotWalk *walk, size_t port);

#endif
