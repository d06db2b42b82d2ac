#include "injector/macro/array.h"

#include "injector/cell/sets.h"

#include <string.h>

typedef struct {
    size_t first;
    size_t lines[2]; /* the nets of a word line and a bit line */
} Instance;

static bool is_instance(const SpotCircuit *memory, const SpotCircuit *cell, size_t first) {
    if (first + cell->element_count > memory->element_count) {
        return false;
    }
    for (size_t i = 0; i < cell->element_count; i++) {
        const SpotElement *own = &cell->elements[i];
        const SpotElement *found = &memory->elements[first + i];
        if (own->line != found->line || own->node_count != found->node_count ||
            strcmp(own->file, found->file) != 0 ||
            strcmp(own->signature[0], found->signature[0]) != 0) {
            return false;
        }
    }
    return true;
}

/* Where the cell's pin or, for a net that has none, its own node is in that instance. */
static size_t node_of(const SpotCircuit *memory, const SpotCell *cell, size_t first, size_t net) {
    for (size_t i = 0; i < cell->circuit->element_count; i++) {
        const SpotElement *element = &cell->circuit->elements[i];
        for (size_t slot = 0; slot < element->node_count; slot++) {
            size_t node = element->nodes[slot];
            if (cell->net_of_node[node] == net &&
                (spot_cell_is_driven(cell, node) ? cell->is_terminal[node]
                                                 : cell->nets[net].node == node)) {
                return memory->elements[first + i].nodes[slot];
            }
        }
    }
    return SPOT_NO_INDEX;
}

size_t spot_cell_array_node(const SpotCellArray *array, size_t row, size_t column, size_t net) {
    return node_of(array->memory, array->cell, array->firsts[row * array->columns + column], net);
}

/* Those with a line on a pin of the memory, such as ground, hold no data. */
static Instance *list_instances(const SpotCircuit *memory, const SpotCell *cell, size_t *count) {
    Instance *instances = NULL;
    SPOT_AUTO_FREE size_t *wires = spot_wires_new(memory);
    const size_t nets[] = {cell->ports[0].word_lines[0].net, cell->ports[0].bit_lines[0].net};
    for (size_t first = 0; first < memory->element_count; first++) {
        Instance instance = {.first = first};
        bool stores = is_instance(memory, cell->circuit, first);
        for (size_t i = 0; i < SPOT_COUNT(nets) && stores; i++) {
            size_t node = node_of(memory, cell, first, nets[i]);
            stores = node != SPOT_NO_INDEX && !memory->nodes[node].is_pin;
            instance.lines[i] = stores ? spot_sets_find(wires, node) : 0;
        }
        if (stores) {
            SPOT_PUSH(instances, *count, instance);
        }
    }
    return instances;
}

/* Returns how many are left. */
static size_t keep_largest_set(Instance *instances, size_t count, size_t node_count) {
    SPOT_AUTO_FREE size_t *sets = spot_sets_new(node_count);
    SPOT_AUTO_FREE size_t *sizes = spot_alloc(node_count, sizeof *sizes);
    size_t largest = 0;
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        spot_sets_join(sets, instances[i].lines[0], instances[i].lines[1]);
    }
    for (size_t i = 0; i < count; i++) {
        size_t set = spot_sets_find(sets, instances[i].lines[0]);
        sizes[set]++;
        largest = sizes[set] > sizes[largest] ? set : largest;
    }
    for (size_t i = 0; i < count; i++) {
        instances[kept] = instances[i];
        kept += spot_sets_find(sets, instances[i].lines[0]) == largest;
    }
    return kept;
}

/* Replaces each instance's line by its number, and returns how many there are. */
static size_t number_lines(Instance *instances, size_t count, size_t which, size_t node_count) {
    SPOT_AUTO_FREE size_t *numbers = spot_alloc(node_count, sizeof *numbers);
    size_t lines = 0;
    for (size_t i = 0; i < count; i++) {
        size_t *number = &numbers[instances[i].lines[which]];
        *number = *number ? *number : ++lines;
        instances[i].lines[which] = *number - 1;
    }
    return lines;
}

SpotStatus spot_cell_array_find(const SpotCircuit *memory, const SpotCell *cell,
                                SpotCellArray *array, SpotError *error) {
    *array = (SpotCellArray){.memory = memory, .cell = cell};
    for (size_t k = 0; k < cell->port_count; k++) {
        if (cell->ports[k].has_column_line || spot_cell_rivals(cell, k)) {
            return SPOT_REFUSE_AT(error, memory->file, memory->line,
                                  "%s has column lines, or ports with lines in common, which only "
                                  "the generic bench can drive; leave --macro out",
                                  cell->circuit->name);
        }
    }
    size_t count = 0;
    SPOT_AUTO_FREE Instance *instances = list_instances(memory, cell, &count);
    count = keep_largest_set(instances, count, memory->node_count);
    array->rows = number_lines(instances, count, 0, memory->node_count);
    array->columns = number_lines(instances, count, 1, memory->node_count);
    bool is_array =
        array->rows >= 2 && array->columns >= 2 && array->rows * array->columns == count;
    array->firsts = spot_alloc(count, sizeof *array->firsts);
    for (size_t i = 0; i < count && is_array; i++) {
        size_t *place =
            &array->firsts[instances[i].lines[0] * array->columns + instances[i].lines[1]];
        is_array = *place == 0;
        *place = instances[i].first + 1;
    }
    for (size_t i = 0; i < count && is_array; i++) {
        array->firsts[i]--;
    }
    return is_array ? SPOT_OK
                    : SPOT_REFUSE_AT(error, memory->file, memory->line,
                                     "%s is no memory of %s: it has %zu such cells on %zu word "
                                     "lines and %zu bit lines, not a full array of at least 2×2. "
                                     "Name the bit cell with --subckt, or the memory with 'top = "
                                     "NAME' under [memory]",
                                     memory->name, cell->circuit->name, count, array->rows,
                                     array->columns);
}
