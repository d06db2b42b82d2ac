#include "injector/cell/sets.h"

#include "base/memory.h"

size_t *spot_sets_new(size_t count) {
    size_t *sets = spot_alloc(count, sizeof *sets);
    for (size_t i = 0; i < count; i++) {
        sets[i] = i;
    }
    return sets;
}

size_t spot_sets_find(size_t *sets, size_t index) {
    while (sets[index] != index) {
        sets[index] = sets[sets[index]];
        index = sets[index];
    }
    return index;
}

void spot_sets_join(size_t *sets, size_t one, size_t other) {
    size_t a = spot_sets_find(sets, one);
    size_t b = spot_sets_find(sets, other);
    sets[a > b ? a : b] = a > b ? b : a;
}
