#include "march/memory/walk.h"

size_t spot_march_cycle_writer(const SpotMarchCycle *cycle) {
    size_t port = 0;
    while (port < SPOT_MARCH_PORTS && cycle->ports[port].kind != SPOT_OP_WRITE) {
        port++;
    }
    return port;
}

SpotContents spot_contents_after(SpotContents before, const SpotMarchElement *element) {
    for (size_t i = element->cycle_count; i-- > 0;) {
        size_t writer = spot_march_cycle_writer(&element->cycles[i]);
        if (writer < SPOT_MARCH_PORTS) {
            return (SpotContents){(SpotValue)element->cycles[i].ports[writer].value,
                                  element->background};
        }
    }
    return before;
}

SpotWalk spot_walk_begin(const SpotMemory *memory, const SpotMarchElement *element, bool descending,
                         SpotContents before) {
    return (SpotWalk){.cycle = element->cycle_count,
                      .memory = memory,
                      .element = element,
                      .descending = descending,
                      .before = before,
                      .after = spot_contents_after(before, element)};
}

static uint64_t word_data(const SpotMemory *memory, SpotContents contents, SpotPlace word) {
    uint64_t data = 0;
    for (uint32_t bit = 0; contents.value != SPOT_NONE && bit < memory->word_bits; bit++) {
        SpotPlace cell = spot_memory_cell(memory, word, bit);
        bool is_set =
            spot_background_bit(memory, contents.background, cell) != (contents.value == SPOT_ONE);
        data |= (uint64_t)is_set << bit;
    }
    return data;
}

static SpotAccess read_access(const SpotWalk *walk, SpotTarget target, bool base_is_written) {
    const SpotMemory *memory = walk->memory;
    SpotPlace word;
    if (!spot_memory_neighbour(memory, walk->base, target, &word)) {
        if (!memory->push_back || (memory->exclusive && base_is_written)) {
            return (SpotAccess){0};
        }
        word = walk->base;
        target = SPOT_AT_BASE;
    }
    bool is_passed = (target == SPOT_AT_NORTH || target == SPOT_AT_WEST) != walk->descending;
    SpotContents held = target == SPOT_AT_BASE ? walk->at_base
                        : is_passed            ? walk->after
                                               : walk->before;
    bool compared = held.value != SPOT_NONE && !(target == SPOT_AT_BASE && base_is_written);
    return (SpotAccess){SPOT_OP_READ, word, word_data(memory, held, word), compared};
}

static bool advance(SpotWalk *walk) {
    if (++walk->cycle < walk->element->cycle_count) {
        return true;
    }
    uint64_t words = spot_memory_words(walk->memory);
    if (walk->visited == words || walk->element->cycle_count == 0) {
        return false;
    }
    uint64_t step = walk->descending ? words - 1 - walk->visited : walk->visited;
    walk->base = spot_memory_word_at(walk->memory, step);
    walk->at_base = walk->before;
    walk->cycle = 0;
    walk->visited++;
    return true;
}

bool spot_walk_next(SpotWalk *walk) {
    if (!advance(walk)) {
        return false;
    }
    const SpotMarchCycle *cycle = &walk->element->cycles[walk->cycle];
    size_t writer = spot_march_cycle_writer(cycle);
    for (size_t port = 0; port < walk->memory->ports; port++) {
        SpotOp op = cycle->ports[port];
        walk->accesses[port] = op.kind == SPOT_OP_READ ? read_access(walk, (SpotTarget)op.target,
                                                                     writer < SPOT_MARCH_PORTS)
                                                       : (SpotAccess){0};
    }
    if (writer < SPOT_MARCH_PORTS) {
        walk->at_base =
            (SpotContents){(SpotValue)cycle->ports[writer].value, walk->element->background};
        walk->accesses[writer] = (SpotAccess){
            SPOT_OP_WRITE, walk->base, word_data(walk->memory, walk->at_base, walk->base), false};
    }
    return true;
}
