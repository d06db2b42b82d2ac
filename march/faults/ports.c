/* The ways in which a memory's ports can apply a primitive's operations. */
#include "march/faults/placement.h"

#include <stdlib.h>

/* A slot is one cell's writes (even slots) or reads (odd slots). */
enum { SLOTS = 2 * SPOT_BENCH_CELLS };

typedef struct {
    const SpotMemory *memory;
    SpotPortChoice allowed;
    int needed[SLOTS];        /* ports */
    unsigned together[SLOTS]; /* 1 << slot for each slot that is busy in the same cycle */
    uint16_t chosen[SLOTS];
    size_t limit;
    SpotPortChoice *choices;
    size_t count;
} PortSearch;

static void note_cycle(PortSearch *search, const SpotPrimitive *primitive, size_t back) {
    unsigned busy = 0;
    for (size_t part = 0; part < primitive->part_count; part++) {
        SpotStep step = spot_part_step(&primitive->parts[part], back);
        const int counts[2] = {step.write != SPOT_NONE, step.reads};
        for (size_t i = 0; i < 2; i++) {
            int *needed = &search->needed[2 * part + i];
            *needed = counts[i] > *needed ? counts[i] : *needed;
            busy |= counts[i] > 0 ? 1U << (2 * part + i) : 0;
        }
        if (counts[0] && counts[1] && search->memory->exclusive) {
            search->limit = 0;
        }
    }
    for (size_t slot = 0; slot < SLOTS; slot++) {
        search->together[slot] |= (busy >> slot) & 1U ? busy : 0;
    }
}

static void choose(PortSearch *search, size_t slot) {
    if (slot == SLOTS) {
        SpotPortChoice choice;
        for (size_t part = 0; part < SPOT_BENCH_CELLS; part++) {
            choice.writers[part] = search->chosen[2 * part];
            choice.readers[part] = search->chosen[2 * part + 1];
        }
        SPOT_PUSH(search->choices, search->count, choice);
        return;
    }
    if (search->needed[slot] == 0) {
        search->chosen[slot] = UINT16_MAX;
        choose(search, slot + 1);
        return;
    }
    uint32_t available = slot % 2 ? search->memory->read_ports & search->allowed.readers[slot / 2]
                                  : search->memory->write_ports & search->allowed.writers[slot / 2];
    for (size_t other = 0; other < slot; other++) {
        if ((search->together[slot] >> other) & 1U) {
            available &= ~(uint32_t)search->chosen[other];
        }
    }
    /* Each subset of the available ports, in ascending order. */
    for (uint32_t ports = available & -available; ports && search->count < search->limit;
         ports = (ports - available) & available) {
        if (__builtin_popcount(ports) == search->needed[slot]) {
            search->chosen[slot] = (uint16_t)ports;
            choose(search, slot + 1);
        }
    }
}

static SpotPortChoice ports_of(const SpotLinked *linked) {
    return linked->names_ports ? linked->ports : SPOT_ANY_PORTS;
}

static PortSearch search_choices(const SpotLinked *linked, const SpotMemory *memory, size_t limit) {
    PortSearch search = {.memory = memory, .allowed = ports_of(linked), .limit = limit};
    for (size_t i = 0; i < linked->count; i++) {
        for (size_t back = 0; back < spot_primitive_cycles(&linked->primitives[i]); back++) {
            note_cycle(&search, &linked->primitives[i], back);
        }
    }
    choose(&search, 0);
    return search;
}

size_t spot_linked_last_port(const SpotLinked *linked) {
    unsigned named = 1;
    for (size_t cell = 0; linked->names_ports && cell < SPOT_BENCH_CELLS; cell++) {
        named |= linked->ports.writers[cell] == UINT16_MAX ? 0 : linked->ports.writers[cell];
        named |= linked->ports.readers[cell] == UINT16_MAX ? 0 : linked->ports.readers[cell];
    }
    return 31 - (size_t)__builtin_clz(named);
}

bool spot_linked_fits(const SpotLinked *linked, const SpotMemory *memory) {
    PortSearch search = search_choices(linked, memory, 1);
    free(search.choices);
    return search.count > 0;
}

SpotPortChoice *spot_fault_port_choices(const SpotMarchFault *fault, const SpotMemory *memory,
                                        size_t *count) {
    PortSearch search = {0};
    if (fault->kind == SPOT_FAULT_PRIMITIVES && fault->each_port) {
        search = search_choices(&fault->linked, memory, SPOT_MAX_PORT_CHOICES);
    }
    if (search.count == 0) {
        SPOT_PUSH(search.choices, search.count, ports_of(&fault->linked));
    }
    *count = search.count;
    return search.choices;
}
