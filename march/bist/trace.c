#include "march/bist/trace.h"

#include "march/bist/run.h"

#include <assert.h>
#include <stdlib.h>

enum { TRACED_CELLS = 5 };

/* A cycle that writes a cell of the neighbourhood, or that would notice a wrong base cell. */
typedef struct {
    SpotTouch touches[TRACED_CELLS];
    bool writes;
    uint8_t expected; /* the base cell, if the cycle would notice; else SPOT_NONE */
} TraceEvent;

typedef struct {
    TraceEvent *events;
    size_t count;
} TracePass;

/* A ⇕ element has two passes, of which either may run. */
typedef struct {
    TracePass passes[2];
    size_t pass_count;
} TraceElement;

struct SpotTrace {
    TraceElement *elements;
    size_t count;
};

/* Makes the port's read what it would be with a wrong base cell. False if it does not read it. */
static bool spoil(const SpotArray *array, SpotPlace base, const SpotAccess *access,
                  SpotReadWord *read) {
    read->ones ^= (uint64_t)1 << spot_memory_bit_of(&array->memory, base);
    return access->kind == SPOT_OP_READ &&
           spot_place_equal(access->word, spot_memory_word_of(&array->memory, base));
}

static void record(TracePass *pass, const SpotArray *array, const SpotNeighbourhood *place,
                   bool notices) {
    assert(place->count <= TRACED_CELLS);
    TraceEvent event = {
        .expected = (uint8_t)(notices ? spot_array_before(array, place->cells[0]) : SPOT_NONE)};
    event.writes = spot_neighbourhood_touches(array, place, event.touches);
    if (event.writes || notices) {
        SPOT_PUSH(pass->events, pass->count, event);
    }
}

SpotTrace *spot_trace_bist(const SpotBist *bist, const SpotNeighbourhood *place) {
    SPOT_AUTO(spot_array_free) SpotArray array = spot_bist_array(bist, (SpotArrayHooks){0});
    TraceElement whole = {.pass_count = 1};
    for (size_t i = 0; i < bist->count; i++) {
        SpotAccess accesses[SPOT_BIST_PORTS];
        SpotReadWord reads[SPOT_BIST_PORTS];
        spot_bist_step(bist, &bist->cycles[i], &array, accesses, reads);
        bool notices = false;
        for (size_t port = 0; port < SPOT_BIST_PORTS; port++) {
            notices |= spoil(&array, place->cells[0], &accesses[port], &reads[port]) &&
                       spot_bist_read_verdict(bist, &bist->cycles[i], port, reads[port],
                                              (SpotComparatorFault){0}) == SPOT_DETECTED;
        }
        record(&whole.passes[0], &array, place, notices);
    }
    SpotTrace *trace = spot_alloc(1, sizeof *trace);
    SPOT_PUSH(trace->elements, trace->count, whole);
    return trace;
}

static TracePass record_walk(SpotArray *array, SpotWalk walk, const SpotNeighbourhood *place) {
    TracePass pass = {0};
    while (spot_walk_next(&walk)) {
        SpotReadWord reads[SPOT_MARCH_PORTS];
        spot_array_step(array, walk.accesses, reads);
        bool notices = false;
        for (size_t port = 0; port < array->memory.ports; port++) {
            notices |= spoil(array, place->cells[0], &walk.accesses[port], &reads[port]) &&
                       spot_read_verdict(&walk.accesses[port], reads[port]) == SPOT_DETECTED;
        }
        record(&pass, array, place, notices);
    }
    return pass;
}

SpotTrace *spot_trace_march(const SpotMarch *test, const SpotMemory *memory,
                            const SpotNeighbourhood *place) {
    SpotTrace *trace = spot_alloc(1, sizeof *trace);
    /* One array for each choice of direction. They agree between elements. */
    SpotArray arrays[] = {spot_array_new(memory, (SpotArrayHooks){0}),
                          spot_array_new(memory, (SpotArrayHooks){0})};
    SpotContents contents = SPOT_POWER_UP;
    for (size_t i = 0; i < test->element_count; i++) {
        const SpotMarchElement *element = &test->elements[i];
        TraceElement traced = {.pass_count = spot_element_directions(element)};
        for (size_t turn = 0; turn < 2; turn++) {
            SpotWalk walk = spot_walk_element(memory, element, turn % traced.pass_count, contents);
            traced.passes[turn] = record_walk(&arrays[turn], walk, place);
        }
        SPOT_PUSH(trace->elements, trace->count, traced);
        contents = spot_contents_after(contents, element);
    }
    spot_array_free(&arrays[0]);
    spot_array_free(&arrays[1]);
    return trace;
}

void spot_trace_free(SpotTrace *trace) {
    for (size_t i = 0; trace && i < trace->count; i++) {
        free(trace->elements[i].passes[0].events);
        free(trace->elements[i].passes[1].events);
    }
    free(trace ? trace->elements : NULL);
    free(trace);
}

/* A set of contents has a bit for each of the 32 that five cells can hold. */

static uint32_t step_all(const SpotPatternFault *fault, const SpotTouch *touches, uint32_t set) {
    uint32_t next = 0;
    for (; set; set &= set - 1) {
        unsigned contents = (unsigned)__builtin_ctz(set);
        uint8_t cells[TRACED_CELLS];
        for (size_t i = 0; i < TRACED_CELLS; i++) {
            cells[i] = (contents >> i) & 1U;
        }
        spot_pattern_step(fault, touches, cells);
        contents = 0;
        for (size_t i = 0; i < fault->cell_count; i++) {
            contents |= (unsigned)cells[i] << i;
        }
        next |= 1U << contents;
    }
    return next;
}

/* The contents that get through the pass unnoticed. */
static uint32_t survive(const SpotPatternFault *fault, const TracePass *pass, uint32_t set) {
    static const uint32_t with_base[] = {[SPOT_ZERO] = 0x55555555,
                                         [SPOT_ONE] = 0xAAAAAAAA,
                                         [SPOT_UNKNOWN] = UINT32_MAX,
                                         [SPOT_NONE] = UINT32_MAX};
    for (size_t i = 0; i < pass->count && set; i++) {
        set &= with_base[pass->events[i].expected];
        if (pass->events[i].writes) {
            set = step_all(fault, pass->events[i].touches, set);
        }
    }
    return set;
}

SpotVerdict spot_trace_detects(const SpotTrace *trace, const SpotPatternFault *fault) {
    uint32_t set = step_all(fault, NULL, UINT32_MAX);
    for (size_t i = 0; i < trace->count; i++) {
        uint32_t next = 0;
        for (size_t turn = 0; turn < trace->elements[i].pass_count; turn++) {
            next |= survive(fault, &trace->elements[i].passes[turn], set);
        }
        set = next;
    }
    return set ? SPOT_ESCAPED : SPOT_DETECTED;
}
