#include "march/diagnose/reads.h"

#include <stdlib.h>

static uint32_t *number_element(SpotTestReads *reads, size_t index) {
    const SpotMarchElement *element = &reads->test->elements[index];
    size_t ports = reads->memory->ports;
    uint32_t *numbers = spot_alloc(element->cycle_count * ports, sizeof *numbers);
    for (size_t i = 0; i < element->cycle_count * ports; i++) {
        SpotOp op = element->cycles[i / ports].ports[i % ports];
        bool is_guard = op.target != SPOT_AT_BASE;
        numbers[i] = (uint32_t)reads->count;
        if (op.kind == SPOT_OP_READ) {
            SPOT_PUSH(reads->items, reads->count, (SpotTestRead){index, i / ports, is_guard});
        }
        if (is_guard && reads->memory->push_back) {
            SPOT_PUSH(reads->items, reads->count, (SpotTestRead){index, i / ports, false});
        }
    }
    return numbers;
}

SpotTestReads spot_test_reads_new(const SpotMarch *test, const SpotMemory *memory) {
    SpotTestReads reads = {.test = test, .memory = memory};
    reads.elements = spot_alloc(test->element_count + 1, sizeof *reads.elements);
    reads.elements[0].before = SPOT_POWER_UP;
    for (size_t i = 0; i < test->element_count; i++) {
        const SpotMarchElement *element = &test->elements[i];
        SpotElementReads *at = &reads.elements[i];
        uint64_t cycles = element->cycle_count * spot_memory_words(memory);
        at->numbers = number_element(&reads, i);
        at[1] = (SpotElementReads){at->first_cycle + (cycles > 0 ? cycles : 1), reads.count,
                                   spot_contents_after(at->before, element), NULL};
    }
    return reads;
}

void spot_test_reads_free(SpotTestReads *reads) {
    for (size_t i = 0; reads->elements && i < reads->test->element_count; i++) {
        free(reads->elements[i].numbers);
    }
    free(reads->elements);
    free(reads->items);
    *reads = (SpotTestReads){0};
}

static int compare_cycle(const void *key, const void *item) {
    uint64_t cycle = *(const uint64_t *)key;
    const SpotElementReads *element = item;
    return cycle < element->first_cycle ? -1 : cycle >= element[1].first_cycle;
}

SpotWalk spot_test_reads_walk(const SpotTestReads *reads, uint64_t cycle) {
    const SpotElementReads *at =
        bsearch(&cycle, reads->elements, reads->test->element_count, sizeof *at, compare_cycle);
    assert(at);
    size_t index = (size_t)(at - reads->elements);
    const SpotMarchElement *element = &reads->test->elements[index];
    SpotWalk walk = spot_walk_element(reads->memory, element, 0, at->before);
    if (element->cycle_count > 0) {
        uint64_t within = cycle - at->first_cycle;
        spot_walk_jump(&walk, within / element->cycle_count, within % element->cycle_count);
    }
    walk.element_index = index;
    walk.number = cycle;
    return walk;
}

uint32_t spot_test_reads_number(const SpotTestReads *reads, const SpotWalk *walk, size_t port) {
    assert(walk->accesses[port].kind == SPOT_OP_READ);
    uint32_t number =
        reads->elements[walk->element_index].numbers[walk->cycle * reads->memory->ports + port];
    return number + (reads->items[number].is_guard &&
                     spot_place_equal(walk->accesses[port].word, walk->base));
}
