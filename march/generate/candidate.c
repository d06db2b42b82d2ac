#include "march/generate/candidate.h"

#include <stdlib.h>
#include <string.h>

void spot_candidate_free(SpotCandidate *candidate) {
    free(candidate->cycles);
    free(candidate->marks);
    *candidate = (SpotCandidate){.before = candidate->before};
}

static void reserve(SpotCandidate *candidate, size_t length) {
    if (!candidate->cycles || length > candidate->capacity) {
        candidate->capacity = 2 * length + 8;
        candidate->cycles =
            spot_realloc(candidate->cycles, candidate->capacity, sizeof *candidate->cycles);
        candidate->marks =
            spot_realloc(candidate->marks, candidate->capacity, sizeof *candidate->marks);
    }
}

void spot_candidate_copy(const SpotCandidate *from, SpotCandidate *to) {
    reserve(to, from->length);
    to->before = from->before;
    to->length = from->length;
    if (from->length > 0) {
        memcpy(to->cycles, from->cycles, from->length * sizeof *to->cycles);
        memcpy(to->marks, from->marks, from->length * sizeof *to->marks);
    }
}

void spot_candidate_insert(SpotCandidate *candidate, size_t at, const SpotMarchCycle *cycle,
                           SpotMark mark) {
    SpotMarchCycle inserted = *cycle;
    reserve(candidate, candidate->length + 1);
    size_t moved = candidate->length++ - at;
    memmove(candidate->cycles + at + 1, candidate->cycles + at, moved * sizeof *candidate->cycles);
    memmove(candidate->marks + at + 1, candidate->marks + at, moved * sizeof *candidate->marks);
    candidate->cycles[at] = inserted;
    candidate->marks[at] = mark;
    candidate->marks[0].begins = true;
}

void spot_candidate_remove(SpotCandidate *candidate, size_t at) {
    size_t moved = --candidate->length - at;
    if (moved > 0 && !candidate->marks[at + 1].begins) {
        candidate->marks[at + 1] = candidate->marks[at];
    }
    memmove(candidate->cycles + at, candidate->cycles + at + 1, moved * sizeof *candidate->cycles);
    memmove(candidate->marks + at, candidate->marks + at + 1, moved * sizeof *candidate->marks);
}

void spot_candidate_invert(SpotCandidate *candidate, size_t first, size_t end) {
    for (size_t i = first; i < end; i++) {
        size_t writer = spot_march_cycle_writer(&candidate->cycles[i]);
        if (writer < SPOT_MARCH_PORTS) {
            candidate->cycles[i].ports[writer].value ^= 1U;
        }
    }
}

void spot_candidate_extend(SpotCandidate *candidate, const SpotCandidate *more) {
    for (size_t i = 0; i < more->length; i++) {
        spot_candidate_insert(candidate, candidate->length, &more->cycles[i], more->marks[i]);
    }
}

size_t spot_candidate_element_first(const SpotCandidate *candidate, size_t at) {
    while (!candidate->marks[at].begins) {
        at--;
    }
    return at;
}

size_t spot_candidate_element_end(const SpotCandidate *candidate, size_t at) {
    do {
        at++;
    } while (at < candidate->length && !candidate->marks[at].begins);
    return at;
}

static bool is_passed(SpotOp guard, bool descends) {
    return (guard.target == SPOT_AT_NORTH || guard.target == SPOT_AT_WEST) != descends;
}

bool spot_element_reads_well(const SpotMarchElement *element, SpotContents before, size_t ports) {
    if (before.value != SPOT_NONE && before.background == element->background) {
        return true;
    }
    for (size_t i = 0; i < element->cycle_count; i++) {
        for (size_t port = 0; port < ports; port++) {
            SpotOp op = element->cycles[i].ports[port];
            bool is_written = op.target == SPOT_AT_BASE
                                  ? i > 0
                                  : is_passed(op, element->order == SPOT_ORDER_DOWN);
            if (op.kind == SPOT_OP_READ && !is_written) {
                return false;
            }
        }
    }
    return spot_march_cycle_writer(&element->cycles[0]) < SPOT_MARCH_PORTS;
}

bool spot_candidate_reads_well(const SpotCandidate *candidate, const SpotRules *rules) {
    SpotContents held = candidate->before;
    for (size_t first = 0, end = 0; first < candidate->length; first = end) {
        SpotMark mark = candidate->marks[first];
        end = spot_candidate_element_end(candidate, first);
        SpotMarchElement element = {mark.descends ? SPOT_ORDER_DOWN : SPOT_ORDER_UP,
                                    mark.background, candidate->cycles + first, end - first, 0};
        if (!spot_element_reads_well(&element, held, rules->memory.ports)) {
            return false;
        }
        if (!rules->traits.backgrounds) {
            break;
        }
        held = (SpotContents){SPOT_ZERO, mark.background}; /* which value plays no part */
    }
    return true;
}

size_t spot_candidate_delays(const SpotCandidate *candidate) {
    size_t delays = 0;
    for (size_t i = 0; i < candidate->length; i++) {
        delays += candidate->marks[i].begins && candidate->marks[i].after_delay;
    }
    return delays;
}

double spot_candidate_cost(const SpotCandidate *candidate, const SpotRules *rules) {
    return (double)candidate->length +
           rules->delay_cycles * (double)spot_candidate_delays(candidate);
}

SpotCandidate spot_candidate_of(const SpotMarch *test) {
    SpotCandidate candidate = {.before = SPOT_POWER_UP};
    for (size_t i = 0; i < test->element_count; i++) {
        const SpotMarchElement *element = &test->elements[i];
        SpotMark mark = {true, element->order == SPOT_ORDER_DOWN,
                         i > 0 && element[-1].order == SPOT_ORDER_DELAY,
                         (uint8_t)element->background};
        for (size_t j = 0; j < element->cycle_count; j++) {
            SpotMarchCycle cycle = element->cycles[j];
            for (SpotOp *op = cycle.ports; op < cycle.ports + SPOT_MARCH_PORTS; op++) {
                op->value = op->kind == SPOT_OP_READ ? SPOT_NONE : op->value;
            }
            spot_candidate_insert(&candidate, candidate.length, &cycle,
                                  j == 0 ? mark : (SpotMark){0});
        }
    }
    return candidate;
}

static void spell_reads(SpotMarchElement *element, SpotContents before) {
    SpotContents after = spot_contents_after(before, element);
    bool descends = element->order == SPOT_ORDER_DOWN;
    for (size_t i = 0; i < element->cycle_count; i++) {
        SpotMarchElement so_far = {element->order, element->background, element->cycles, i, 0};
        for (size_t port = 0; port < SPOT_MARCH_PORTS; port++) {
            SpotOp *op = &element->cycles[i].ports[port];
            if (op->kind == SPOT_OP_READ) {
                SpotContents held = op->target == SPOT_AT_BASE
                                        ? spot_contents_after(before, &so_far)
                                    : is_passed(*op, descends) ? after
                                                               : before;
                op->value =
                    (uint8_t)(held.background == element->background ? held.value : SPOT_NONE);
            }
        }
    }
}

void spot_candidate_append_to(const SpotCandidate *candidate, SpotMarch *test) {
    SpotPasses passes = {0};
    spot_candidate_passes(candidate, SPOT_MARCH_PORTS, &passes);
    for (size_t i = 0; i < passes.count; i++) {
        spot_march_append(test, &passes.items[i].element);
        spell_reads(&test->elements[test->element_count - 1], passes.items[i].before);
    }
    free(passes.items);
}

SpotPass spot_pass_of(const SpotMarchElement *element, SpotContents before, size_t ports) {
    SpotPass pass = {*element, before, 0};
    uint64_t hash = spot_hash_mix(element->order + 4U * element->background,
                                  (uint64_t)256 * (before.value + 4U * before.background));
    for (size_t i = 0; i < element->cycle_count; i++) {
        for (size_t port = 0; port < ports; port++) {
            SpotOp op = element->cycles[i].ports[port];
            hash = spot_hash_mix(hash, op.kind + 4U * op.target + 32U * op.value);
        }
    }
    pass.hash = hash | 1U;
    return pass;
}

static void add_pass(SpotPasses *passes, const SpotMarchElement *element, size_t ports) {
    if (passes->count == passes->capacity) {
        passes->capacity = 2 * passes->count + 8;
        passes->items = spot_realloc(passes->items, passes->capacity, sizeof *passes->items);
    }
    passes->items[passes->count++] = spot_pass_of(element, passes->after, ports);
    passes->after = spot_contents_after(passes->after, element);
}

void spot_candidate_passes(const SpotCandidate *candidate, size_t ports, SpotPasses *passes) {
    passes->count = passes->delays = 0;
    passes->after = candidate->before;
    for (size_t first = 0, end = 0; first < candidate->length; first = end) {
        SpotMark mark = candidate->marks[first];
        end = spot_candidate_element_end(candidate, first);
        if (mark.after_delay) {
            add_pass(passes, &(SpotMarchElement){SPOT_ORDER_DELAY, mark.background, NULL, 0, 0},
                     ports);
            passes->delays++;
        }
        add_pass(passes,
                 &(SpotMarchElement){mark.descends ? SPOT_ORDER_DOWN : SPOT_ORDER_UP,
                                     mark.background, candidate->cycles + first, end - first, 0},
                 ports);
    }
}
