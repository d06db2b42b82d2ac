/* A line is followed across the hierarchy, resistors and NMOS channels (a column multiplexer), up
 * to the supplies. Whatever is in doubt counts as sensed. */
#include "injector/netlist/flatten/sensing.h"
#include "injector/netlist/flatten/nets.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MAX_STEPS = 1000000, MIN_CELL_TRANSISTORS = 4 };
enum { DRIVEN = 1, SENSED = 2, UNKNOWN = 4 };

/* Where a net meets a device, or the pin list if `device` is NULL. */
typedef struct Contact {
    const SpotElementCard *device;
    size_t position;
    struct Contact *next;
} Contact;

/* A subcircuit, and the instance through which it was entered. Without one it stands for all. */
typedef struct Level {
    const SpotSubcircuit *subcircuit;
    const SpotElementCard *instance;
    struct Level *outer;
    SpotSymbols *contacts;
    SpotSymbols *seen;
} Level;

typedef struct {
    Level *level;
    const char *net;
} Step;

typedef struct {
    const SpotNetlist *netlist;
    const SpotSubcircuit *cell;
    SpotArena arena;
    SpotSymbols *indexes; /* by subcircuit */
    SpotSymbols *levels;  /* of the current line */
    Step *steps;
    size_t step_count, work;
    unsigned found;
} Trace;

static void add_contact(Trace *trace, SpotSymbols *index, const char *net, Contact contents) {
    Contact *contact = SPOT_ARENA_NEW(&trace->arena, Contact);
    *contact = contents;
    contact->next = spot_symbols_get(index, net);
    spot_symbols_set(index, net, contact);
}

/* Other bit cells, replicas and dummies among them, say nothing about the periphery. */
static bool is_bit_cell(const Trace *trace, const SpotSubcircuit *other) {
    bool same = other && other->pin_count == trace->cell->pin_count;
    for (size_t i = 0; same && other != trace->cell && i < other->pin_count; i++) {
        same = strcasecmp(other->pins[i], trace->cell->pins[i]) == 0;
    }
    return same;
}

static SpotSymbols *contacts_of(Trace *trace, const SpotSubcircuit *subcircuit) {
    const char *key = spot_arena_format(&trace->arena, "%p", (const void *)subcircuit);
    SpotSymbols *index = spot_symbols_get(trace->indexes, key);
    if (index) {
        return index;
    }
    index = spot_symbols_new(&trace->arena);
    spot_symbols_set(trace->indexes, key, index);
    for (size_t i = 0; i < subcircuit->pin_count; i++) {
        add_contact(trace, index, subcircuit->pins[i], (Contact){NULL, i, NULL});
    }
    for (size_t i = 0; i < subcircuit->device_count; i++) {
        const SpotElementCard *device = &subcircuit->devices[i];
        size_t end = device->line.word_count - (device->target || device->model);
        for (size_t j = 1; j < end && !is_bit_cell(trace, device->target); j++) {
            add_contact(trace, index, device->line.words[j], (Contact){device, j - 1, NULL});
        }
    }
    return index;
}

static Level *level_of(Trace *trace, const SpotSubcircuit *subcircuit,
                       const SpotElementCard *instance, Level *outer) {
    char *key = spot_arena_format(&trace->arena, "%p %p %p", (const void *)subcircuit,
                                  (const void *)instance, (void *)outer);
    Level *level = spot_symbols_get(trace->levels, key);
    if (!level) {
        level = SPOT_ARENA_NEW(&trace->arena, Level);
        *level = (Level){subcircuit, instance, outer, contacts_of(trace, subcircuit),
                         spot_symbols_new(&trace->arena)};
        spot_symbols_set(trace->levels, key, level);
    }
    return level;
}

static void reach(Trace *trace, Level *level, const char *net) {
    if (++trace->work > MAX_STEPS) {
        trace->found |= UNKNOWN;
    } else if (!spot_symbols_get(level->seen, net)) {
        spot_symbols_set(level->seen, net, level);
        SPOT_PUSH(trace->steps, trace->step_count, (Step){level, net});
    }
}

static void cross(Trace *trace, Level *level, const SpotElementCard *device, size_t position) {
    if (position + 1 < device->line.word_count) {
        reach(trace, level, device->line.words[position + 1]);
    }
}

static void go_up(Trace *trace, const SpotSubcircuit *subcircuit, size_t pin) {
    trace->found |= subcircuit->instances ? 0 : UNKNOWN;
    for (const SpotElementCard *use = subcircuit->instances; use; use = use->next_instance) {
        cross(trace, level_of(trace, use->owner, NULL, NULL), use, pin);
    }
}

static void follow(Trace *trace, Level *level, const Contact *contact) {
    const SpotElementCard *device = contact->device;
    size_t position = contact->position;
    if (!device && level->instance) {
        cross(trace, level->outer, level->instance, position);
    } else if (!device) {
        go_up(trace, level->subcircuit, position);
    } else if (device->target && position < device->target->pin_count) {
        reach(trace, level_of(trace, device->target, device, level),
              device->target->pins[position]);
    } else if (device->model && spot_device_is_transistor(device)) {
        bool is_channel = position == SPOT_DRAIN || position == SPOT_SOURCE;
        if (is_channel && spot_word_is_in(device->model->type, "nmos")) {
            trace->found |= DRIVEN;
            cross(trace, level, device, SPOT_SOURCE - position);
        } else {
            trace->found |= SENSED;
        }
    } else if (device->letter == 'r' && position < 2) {
        cross(trace, level, device, 1 - position);
    } else if (!strchr("rcd", device->letter)) {
        trace->found |= UNKNOWN;
    }
}

static bool is_rail(const Trace *trace, Step step) {
    for (const Contact *at = spot_symbols_get(step.level->contacts, step.net); at; at = at->next) {
        if (at->device && at->position == SPOT_BULK && spot_device_is_transistor(at->device)) {
            return true;
        }
    }
    return spot_net_has_supply_name(step.net) ||
           spot_symbols_get(trace->netlist->globals, step.net);
}

static unsigned trace_pin(Trace *trace, size_t pin) {
    trace->levels = spot_symbols_new(&trace->arena);
    trace->found = 0;
    trace->step_count = 0;
    go_up(trace, trace->cell, pin);
    for (size_t i = 0; i < trace->step_count && !(trace->found & (SENSED | UNKNOWN)); i++) {
        Step step = trace->steps[i];
        if (is_rail(trace, step)) {
            continue;
        }
        for (const Contact *at = spot_symbols_get(step.level->contacts, step.net); at;
             at = at->next) {
            follow(trace, step.level, at);
        }
    }
    free(trace->steps);
    trace->steps = NULL;
    return trace->found;
}

static bool may_be_bit_line(const SpotCircuit *circuit, size_t node) {
    bool on_channel = false;
    for (size_t i = 0; i < circuit->element_count; i++) {
        const SpotElement *element = &circuit->elements[i];
        if (spot_element_is_transistor(element)) {
            if (element->nodes[SPOT_BULK] == node) {
                return false;
            }
            on_channel |= element->nodes[SPOT_DRAIN] == node || element->nodes[SPOT_SOURCE] == node;
        }
    }
    return on_channel;
}

void spot_sensing_trace(const SpotNetlist *netlist, const SpotSubcircuit *cell,
                        SpotCircuit *circuit) {
    if (!cell->instances || cell->flat_transistors < MIN_CELL_TRANSISTORS) {
        return;
    }
    Trace trace = {.netlist = netlist, .cell = cell};
    trace.indexes = spot_symbols_new(&trace.arena);
    bool any_sensed = false;
    /* Pins are the first nodes, in order, less those that are joined to an earlier one. */
    for (size_t pin = 0, node = 0; pin < cell->pin_count && node < circuit->node_count; pin++) {
        if (strcasecmp(circuit->nodes[node].name, cell->pins[pin]) != 0) {
            continue;
        }
        unsigned found = may_be_bit_line(circuit, node) ? trace_pin(&trace, pin) : 0;
        circuit->nodes[node++].never_sensed = found == DRIVEN;
        any_sensed |= (found & SENSED) != 0;
    }
    /* A test bench that reads no line at all has left its read circuits out. */
    for (size_t node = 0; node < circuit->node_count; node++) {
        circuit->nodes[node].never_sensed &= any_sensed;
    }
    spot_arena_free(&trace.arena);
}
