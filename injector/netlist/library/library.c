#include "injector/netlist/library/library.h"

#include "injector/netlist/limits.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { SATURATED = 1000000000 };

const char *spot_device_reference(const SpotElementCard *device) {
    return device->line.words[device->line.word_count - 1];
}

bool spot_device_is_transistor(const SpotElementCard *device) {
    if (device->target || !strchr("mxn", device->letter)) {
        return false;
    }
    return !device->model || !spot_word_is_in(device->model->type, "r res c d");
}

const SpotModelCard *spot_library_model(const SpotSubcircuit *owner, const char *name) {
    const SpotModelCard *model = spot_symbols_get(owner->models, name);
    return model || !owner->outer ? model : spot_library_model(owner->outer, name);
}

/* Netlisters do not agree on whether a kit's device takes an M or an X, so either letter may name
 * a model or a subcircuit. If there are both, the letter decides. */
static void resolve(SpotElementCard *device) {
    SpotWords *line = &device->line;
    if (!strchr("mxnrcd", device->letter) || line->word_count < 2) {
        return;
    }
    if (device->letter == 'm' && spot_word_is_in(spot_device_reference(device), "off")) {
        line->word_count--;
    }
    const char *name = spot_device_reference(device);
    SpotSubcircuit *target = NULL;
    device->model = spot_library_model(device->owner, name);
    for (const SpotSubcircuit *level = device->owner; level; level = level->outer) {
        target = target ? target : spot_symbols_get(level->subcircuits, name);
    }
    if (!target && !device->model && *name == '/' && name[1]) { /* CDL's "/name" */
        line->words[line->word_count - 1] += strspn(name, "/");
        resolve(device);
    } else if (target && (device->letter == 'x' || (!device->model && target != device->owner))) {
        device->model = NULL;
        device->target = target;
    }
}

static bool shares_a_node(const SpotElementCard *device) {
    const SpotSubcircuit *owner = device->owner;
    for (size_t i = 0; i < owner->device_count; i++) {
        const SpotWords *other = &owner->devices[i].line;
        for (size_t j = 1; j < other->word_count && other->words != device->line.words; j++) {
            if (strcasecmp(other->words[j], device->line.words[1]) == 0) {
                return true;
            }
        }
    }
    return false;
}

/* A deck's first line is its title, but a file of bare devices starts with a device. */
static bool is_title(const SpotElementCard *device) {
    const SpotWords *line = &device->line;
    if (!device->may_be_title) {
        return false;
    }
    if (line->word_count < 3 || !strchr("mxrcdv.", device->letter) || !shares_a_node(device)) {
        return true;
    }
    return strchr("mx", device->letter) && !device->model && !device->target &&
           line->setting_count == 0 && line->word_count != 6;
}

static void link_devices(SpotSubcircuit *subcircuit) {
    size_t kept = 0;
    for (size_t i = 0; i < subcircuit->device_count; i++) {
        SpotElementCard *device = &subcircuit->devices[kept];
        *device = subcircuit->devices[i];
        resolve(device);
        if (is_title(device)) {
            continue;
        }
        kept++;
        if (device->target) {
            device->next_instance = device->target->instances;
            device->target->instances = device;
        }
    }
    subcircuit->device_count = kept;
}

static size_t saturate(size_t count) {
    return count < SATURATED ? count : SATURATED;
}

/* Recursion and deep nesting count as two transistors, so that flattening gets to refuse them. */
static void count(SpotSubcircuit *subcircuit, size_t depth) {
    if (subcircuit->counting != SPOT_UNCOUNTED || depth > SPOT_MAX_NESTING) {
        return;
    }
    subcircuit->counting = SPOT_COUNTING;
    for (size_t i = 0; i < subcircuit->device_count; i++) {
        SpotSubcircuit *target = subcircuit->devices[i].target;
        size_t transistors = spot_device_is_transistor(&subcircuit->devices[i]);
        size_t devices = 1;
        if (target) {
            count(target, depth + 1);
            transistors = target->counting == SPOT_COUNTED ? target->flat_transistors : 2;
            devices += target->counting == SPOT_COUNTED ? target->flat_devices : 0;
        }
        subcircuit->flat_transistors = saturate(subcircuit->flat_transistors + transistors);
        subcircuit->flat_devices = saturate(subcircuit->flat_devices + devices);
    }
    subcircuit->counting = SPOT_COUNTED;
}

static bool is_candidate(const SpotSubcircuit *subcircuit) {
    if (subcircuit->flat_transistors < 2) {
        return false;
    }
    if (subcircuit->outer) {
        return subcircuit->origin != SPOT_FROM_MODELS &&
               spot_symbols_get(subcircuit->outer->subcircuits, subcircuit->name) == subcircuit;
    }
    /* A deck that only instantiates one subcircuit is no second cell. */
    for (size_t i = 0; i < subcircuit->device_count; i++) {
        const SpotSubcircuit *target = subcircuit->devices[i].target;
        if (target && target->flat_transistors == subcircuit->flat_transistors) {
            return target->origin == SPOT_FROM_MODELS;
        }
    }
    return true;
}

void spot_library_link(SpotNetlist *netlist) {
    size_t total = netlist->subcircuit_count;
    for (size_t i = 0; i < total; i++) {
        link_devices(netlist->subcircuits[i]);
    }
    for (size_t i = 1; i <= total; i++) {
        SpotSubcircuit *subcircuit = netlist->subcircuits[i % total]; /* the top level last */
        count(subcircuit, 0);
        if (is_candidate(subcircuit)) {
            SPOT_PUSH(netlist->candidates, netlist->candidate_count, subcircuit);
        }
    }
}

size_t spot_netlist_candidate_count(const SpotNetlist *netlist) {
    return netlist->candidate_count;
}

const char *spot_netlist_candidate_name(const SpotNetlist *netlist, size_t index) {
    return netlist->candidates[index]->name;
}

void spot_netlist_free(SpotNetlist *netlist) {
    if (!netlist) {
        return;
    }
    for (size_t i = 0; i < netlist->subcircuit_count; i++) {
        free(netlist->subcircuits[i]->devices);
        free(netlist->subcircuits[i]->parameter_names);
    }
    free(netlist->subcircuits);
    free(netlist->candidates);
    free(netlist->entries);
    spot_notes_free(&netlist->notes);
    spot_arena_free(&netlist->arena);
    free(netlist);
}
