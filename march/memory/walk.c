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

SpotWalk spot_walk_element(const SpotMemory *memory, const SpotMarchElement *element,
                           size_t direction, SpotContents before) {
    return (SpotWalk){.number = UINT64_MAX,
                      .element = element,
                      .memory = memory,
                      .element_count = 1,
                      .direction = direction,
                      .after = before};
}

SpotWalk spot_walk_test(const SpotMemory *memory, const SpotMarch *test) {
    SpotWalk walk = spot_walk_element(memory, test->elements, 0, SPOT_POWER_UP);
    walk.element_count = test->element_count;
    return walk;
}

static uint64_t word_data(const SpotMemory *memory, SpotContents contents, SpotPlace word) {
    assert(memory->word_bits >= 1 && memory->word_bits <= SPOT_WIDEST_WORD_BITS);
    uint32_t bits = memory->word_bits < 64 ? memory->word_bits : 64;
    if (contents.background == SPOT_SOLID) {
        return contents.value == SPOT_ONE ? UINT64_MAX >> (64 - bits) : 0;
    }
    uint64_t data = 0;
    for (uint32_t bit = 0; contents.value != SPOT_NONE && bit < bits; bit++) {
        SpotPlace cell = spot_memory_cell(memory, word, bit);
        bool is_set =
            spot_background_bit(memory, contents.background, cell) != (contents.value == SPOT_ONE);
        data |= (uint64_t)is_set << bit;
    }
    return data;
}

SpotContents spot_walk_contents(const SpotWalk *walk, SpotTarget target) {
    bool is_passed = (target == SPOT_AT_NORTH || target == SPOT_AT_WEST) !=
                     spot_element_descends(walk->element, walk->direction);
    return target == SPOT_AT_BASE ? walk->at_base : is_passed ? walk->after : walk->before;
}

static SpotAccess access_of(const SpotMemory *memory, SpotOpKind kind, SpotContents contents,
                            SpotPlace word, bool compared) {
    SpotAccess access = {kind, word, word_data(memory, contents, word), compared, 0};
    for (uint32_t part = 1; 64 * part < memory->word_bits; part++) {
        bool differs = spot_background_bit(memory, contents.background, word) !=
                       spot_background_bit(memory, contents.background,
                                           spot_memory_cell(memory, word, 64 * part));
        access.inverted |= (uint16_t)((unsigned)differs << part);
    }
    return access;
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
    SpotContents held = spot_walk_contents(walk, target);
    bool compared = held.value != SPOT_NONE && !(target == SPOT_AT_BASE && base_is_written);
    return access_of(memory, SPOT_OP_READ, held, word, compared);
}

/* Moves to the first cycle at the next word, which may be in the next element. */
static bool visit_next(SpotWalk *walk) {
    size_t index = walk->element_index + walk->ends_element;
    if (index == walk->element_count) {
        return false;
    }
    if (walk->ends_element || walk->visited == 0) {
        walk->element += walk->ends_element;
        walk->element_index = index;
        walk->before = walk->after;
        walk->after = spot_contents_after(walk->before, walk->element);
        walk->visited = 0;
    }
    uint64_t step = spot_element_descends(walk->element, walk->direction)
                        ? spot_memory_words(walk->memory) - 1 - walk->visited
                        : walk->visited;
    walk->base = spot_memory_word_at(walk->memory, step);
    walk->at_base = walk->before;
    walk->cycle = 0;
    walk->visited++;
    return true;
}

bool spot_walk_next(SpotWalk *walk) {
    static const SpotMarchCycle idle;
    if ((walk->visited == 0 || ++walk->cycle >= walk->element->cycle_count) && !visit_next(walk)) {
        return false;
    }
    size_t length = walk->element->cycle_count;
    const SpotMarchCycle *cycle = length > 0 ? &walk->element->cycles[walk->cycle] : &idle;
    walk->number++;
    walk->ends_element = length == 0 || (walk->cycle + 1 == length &&
                                         walk->visited == spot_memory_words(walk->memory));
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
        walk->accesses[writer] =
            access_of(walk->memory, SPOT_OP_WRITE, walk->at_base, walk->base, false);
    }
    return true;
}

void spot_walk_jump(SpotWalk *walk, uint64_t passed, size_t cycle) {
    assert(walk->visited == 0 && cycle < walk->element->cycle_count);
    SpotMarchElement so_far = *walk->element;
    so_far.cycle_count = cycle;
    visit_next(walk);
    walk->visited = passed;
    if (passed > 0) {
        visit_next(walk);
    }
    walk->visited = passed + 1;
    walk->at_base = spot_contents_after(walk->before, &so_far);
    walk->number += passed * walk->element->cycle_count + cycle;
    walk->cycle = cycle - 1;
    spot_walk_next(walk);
}
