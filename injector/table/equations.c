#include "injector/table/equations.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

/* Ordering the nodes takes time with the square of their number. */
enum { MAX_NODES = 65536 };

#define UNPLACED UINT32_MAX

typedef struct {
    uint32_t column;
    uint32_t slot; /* UNPLACED until it has one */
} Entry;

/* The nodes that one is joined to, in rising order. */
typedef struct {
    Entry *entries;
    size_t count;
} Row;

typedef struct {
    const SpotNetwork *network;
    SpotEquations *equations;
    bool *driven;
    Row *rows; /* by the network's nodes */
    size_t *degrees;
} Builder;

/* Adds the entry if it is new. It moves with the next that its row gets. */
static Entry *entry(Builder *builder, size_t node, size_t column) {
    Row *row = &builder->rows[node];
    size_t at = 0;
    for (size_t end = row->count; at < end;) {
        size_t middle = (at + end) / 2;
        *(row->entries[middle].column < column ? &at : &end) =
            middle + (row->entries[middle].column < column);
    }
    if (at == row->count || row->entries[at].column != column) {
        SPOT_PUSH(row->entries, row->count, (Entry){0});
        memmove(row->entries + at + 1, row->entries + at, (row->count - 1 - at) * sizeof(Entry));
        row->entries[at] = (Entry){(uint32_t)column, UNPLACED};
        builder->degrees[node]++;
    }
    return &row->entries[at];
}

static void join(Builder *builder, size_t one, size_t other) {
    if (one != other && !builder->driven[one] && !builder->driven[other]) {
        entry(builder, one, other);
        entry(builder, other, one);
    }
}

static uint32_t slot_of(Builder *builder, size_t row, size_t column) {
    if (row == column) {
        return builder->equations->node_of[row];
    }
    uint32_t *slot = &entry(builder, row, column)->slot;
    *slot = *slot != UNPLACED ? *slot : (uint32_t)builder->equations->slot_count++;
    return *slot;
}

/* The nodes that are joined to `pivot` and not yet eliminated. */
static size_t list_neighbours(const Builder *builder, size_t pivot, size_t *neighbours) {
    const Row *row = &builder->rows[pivot];
    size_t count = 0;
    for (size_t i = 0; i < row->count; i++) {
        if (builder->equations->node_of[row->entries[i].column] == UNPLACED) {
            neighbours[count++] = row->entries[i].column;
        }
    }
    return count;
}

/* Eliminating a node joins all its neighbours. The slots of a diagonal are not known yet, so they
 * and the neighbours are noted as the network's nodes, for `place_nodes` to mend. */
static void eliminate(Builder *builder, size_t pivot, size_t *neighbours) {
    SpotEquations *equations = builder->equations;
    size_t count = list_neighbours(builder, pivot, neighbours);
    for (size_t i = 0; i < count; i++) {
        size_t row = neighbours[i];
        builder->degrees[row]--;
        SpotNeighbour neighbour = {.node = (uint32_t)row, .row_slot = slot_of(builder, pivot, row)};
        neighbour.column_slot = slot_of(builder, row, pivot);
        SPOT_PUSH(equations->neighbours, equations->neighbour_count, neighbour);
        for (size_t j = 0; j < count; j++) {
            join(builder, row, neighbours[j]);
            uint32_t slot = i == j ? UNPLACED : slot_of(builder, row, neighbours[j]);
            SPOT_PUSH(equations->fills, equations->fill_count, slot);
        }
    }
}

static void place_nodes(SpotEquations *equations) {
    for (size_t node = 0, next = equations->free_count; node < equations->node_count; node++) {
        equations->node_of[node] =
            equations->node_of[node] == UNPLACED ? (uint32_t)next++ : equations->node_of[node];
    }
    uint32_t *fill = equations->fills;
    for (size_t k = 0; k < equations->free_count; k++) {
        size_t count = equations->first_neighbours[k + 1] - equations->first_neighbours[k];
        for (size_t i = 0; i < count; i++, fill += count) {
            SpotNeighbour *neighbour = &equations->neighbours[equations->first_neighbours[k] + i];
            fill[i] = neighbour->node = equations->node_of[neighbour->node];
        }
    }
}

/* Least degree first, and no pivoting: capacitances and conductances weigh on the diagonal. */
static void order_nodes(Builder *builder) {
    SpotEquations *equations = builder->equations;
    SPOT_AUTO_FREE size_t *neighbours = spot_alloc(equations->node_count, sizeof *neighbours);
    equations->slot_count = equations->free_count;
    equations->first_neighbours = spot_alloc(equations->free_count + 1, sizeof(size_t));
    for (size_t k = 0; k < equations->free_count; k++) {
        size_t best = 0;
        for (size_t node = 1; node < equations->node_count; node++) {
            bool open = !builder->driven[node] && equations->node_of[node] == UNPLACED;
            best = open && (!best || builder->degrees[node] < builder->degrees[best]) ? node : best;
        }
        equations->node_of[best] = (uint32_t)k;
        eliminate(builder, best, neighbours);
        equations->first_neighbours[k + 1] = equations->neighbour_count;
    }
    place_nodes(equations);
}

static size_t list_stamps(Builder *builder, const SpotNetworkPin *pins, uint8_t pin_count,
                          uint32_t *nodes, SpotStamp *stamps) {
    size_t count = 0;
    for (uint8_t row = 0; row < pin_count; row++) {
        nodes[row] = builder->equations->node_of[pins[row].node];
        for (uint8_t column = 0; column < pin_count; column++) {
            if (!builder->driven[pins[row].node] && !builder->driven[pins[column].node]) {
                stamps[count++] =
                    (SpotStamp){row, column, slot_of(builder, pins[row].node, pins[column].node)};
            }
        }
    }
    return count;
}

static SpotBranch branch_of(Builder *builder, const SpotNetworkPin pins[2], double value) {
    SpotBranch branch = {.value = value};
    branch.stamp_count = list_stamps(builder, pins, 2, branch.nodes, branch.stamps);
    return branch;
}

static bool add_device(Builder *builder, size_t index, const SpotDeviceTable *table) {
    SpotEquations *equations = builder->equations;
    const SpotNetworkDevice *device = &builder->network->devices[index];
    if (table) {
        SpotTabledTransistor transistor = {.table = table,
                                           .sign = device->kind == SPOT_PART_PMOS ? -1 : 1,
                                           .copies =
                                               (float)spot_device_copies(device) / table->copies,
                                           .device = index};
        transistor.stamp_count =
            list_stamps(builder, device->pins, 4, transistor.nodes, transistor.stamps);
        SPOT_PUSH(equations->transistors, equations->transistor_count, transistor);
        return true;
    }
    if (device->model != SPOT_NO_MODEL || device->parameters.count > 0) {
        return false;
    }
    if (device->kind == SPOT_PART_RESISTOR && device->value > 0) {
        SPOT_PUSH(equations->resistors, equations->resistor_count,
                  branch_of(builder, device->pins, 1 / device->value));
        return true;
    }
    if (device->kind == SPOT_PART_CAPACITOR && device->value >= 0) {
        SPOT_PUSH(equations->capacitors, equations->capacitor_count,
                  branch_of(builder, device->pins, device->value));
        return true;
    }
    return false;
}

static bool add_parts(Builder *builder, const SpotDeviceTable *const *tables) {
    const SpotNetwork *network = builder->network;
    SpotEquations *equations = builder->equations;
    bool described = true;
    for (size_t i = 0; i < network->device_count; i++) {
        described = add_device(builder, i, tables[i]) && described;
    }
    SpotNetworkPin ends[] = {{.node = network->defect[0]}, {.node = network->defect[1]}};
    equations->defect = branch_of(builder, ends, 0);
    for (size_t i = 0; i < network->switch_count; i++) {
        SpotNetworkSwitch part = network->switches[i];
        described = described && !builder->driven[part.node] && builder->driven[part.control];
        part.node = equations->node_of[part.node];
        part.control = equations->node_of[part.control];
        SPOT_PUSH(equations->switches, equations->switch_count, part);
    }
    for (size_t i = 0; i < network->initial_count; i++) {
        SpotInitialVoltage initial = network->initials[i];
        if (!builder->driven[initial.node]) {
            initial.node = equations->node_of[initial.node];
            SPOT_PUSH(equations->initials, equations->initial_count, initial);
        }
    }
    return described;
}

bool spot_equations_build(const SpotNetwork *network, const SpotDeviceTable *const *tables,
                          SpotEquations *equations) {
    size_t count = network->node_count;
    *equations = (SpotEquations){.node_count = count};
    if (count > MAX_NODES) {
        return false;
    }
    Builder builder = {network, equations, spot_alloc(count, sizeof(bool)),
                       spot_alloc(count, sizeof(Row)), spot_alloc(count, sizeof(size_t))};
    builder.driven[0] = true;
    for (size_t i = 0; i < network->source_count; i++) {
        builder.driven[network->sources[i].node] = true;
    }
    equations->node_of = spot_alloc(count, sizeof *equations->node_of);
    for (size_t node = 0; node < count; node++) {
        equations->node_of[node] = UNPLACED;
        equations->free_count += !builder.driven[node];
    }
    for (size_t i = 0; i < network->device_count; i++) {
        const SpotNetworkDevice *device = &network->devices[i];
        for (size_t one = 0; one < device->terminal_count; one++) {
            for (size_t other = 0; other < one; other++) {
                join(&builder, device->pins[one].node, device->pins[other].node);
            }
        }
    }
    join(&builder, network->defect[0], network->defect[1]);
    order_nodes(&builder);
    bool described = add_parts(&builder, tables);
    free(builder.driven);
    for (size_t node = 0; node < count; node++) {
        free(builder.rows[node].entries);
    }
    free(builder.rows);
    free(builder.degrees);
    return described;
}

void spot_equations_free(SpotEquations *equations) {
    free(equations->node_of);
    free(equations->transistors);
    free(equations->resistors);
    free(equations->capacitors);
    free(equations->switches);
    free(equations->initials);
    free(equations->first_neighbours);
    free(equations->neighbours);
    free(equations->fills);
    *equations = (SpotEquations){0};
}
