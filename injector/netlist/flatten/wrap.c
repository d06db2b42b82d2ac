/* Packs parts into a generated subcircuit, so that they stand in the cell as one element. */
#include "injector/netlist/flatten/flat.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_WRAPPED_PARTS = 64 };

static const char probe[] = "v(n";

/* A list of nets without repeats. */
typedef struct {
    size_t *nets;
    size_t count;
} Nets;

static size_t position(const Nets *list, size_t net) {
    size_t index = 0;
    while (index < list->count && list->nets[index] != net) {
        index++;
    }
    return index;
}

static size_t include(Nets *list, size_t net) {
    size_t index = position(list, net);
    if (index == list->count) {
        SPOT_PUSH(list->nets, list->count, net);
    }
    return index;
}

/* Copies *rest up to the net of its next v(n<net>), and moves past that. False at the end. */
static bool copy_to_probe(SpotText *text, const char **rest, size_t *net) {
    const char *found = strstr(*rest, probe);
    if (!found) {
        spot_text_add(text, *rest);
        return false;
    }
    char *end = NULL;
    found += strlen(probe);
    spot_text_add_bytes(text, *rest, (size_t)(found - *rest));
    *net = strtoul(found, &end, 10);
    *rest = end;
    return true;
}

/* Writes the part's line, with each net named by its position in the list, which may grow. */
static void write_part(SpotText *text, const SpotFlatPart *part, size_t number, Nets *list) {
    spot_text_printf(text, "\n%c%zu ", part->letter, number);
    for (size_t i = 0; i < part->node_count; i++) {
        spot_text_printf(text, "n%zu ", include(list, part->nodes[i]));
    }
    size_t net = 0;
    for (const char *rest = part->tail; copy_to_probe(text, &rest, &net);) {
        spot_text_printf(text, "%zu", include(list, net));
    }
}

static bool is_outer(const SpotFlat *flat, size_t net, size_t first_inner) {
    return spot_net_root(flat, net) < first_inner || flat->nets[net].is_pin ||
           flat->nets[net].may_be_supply;
}

/* Turns *whole into an instance of `parts`. The nets in `list` become its first nodes; nets below
 * `first_inner`, and shared ones, follow. False if that makes too many. */
static bool pack(SpotFlat *flat, const SpotFlatPart *parts, size_t count, Nets *list,
                 size_t first_inner, SpotFlatPart *whole) {
    SpotText lines = {0};
    SpotText body = {0};
    size_t fixed = list->count;
    for (size_t i = 0; i < count; i++) {
        write_part(&lines, &parts[i], i, list);
    }
    size_t nodes[SPOT_MAX_ELEMENT_NODES] = {0};
    size_t node_count = 0;
    for (size_t i = 0; i < list->count; i++) {
        if (i < fixed || is_outer(flat, list->nets[i], first_inner)) {
            spot_text_printf(&body, "%sn%zu", node_count ? " " : "", i);
            nodes[node_count++ % SPOT_MAX_ELEMENT_NODES] = list->nets[i];
        }
    }
    spot_text_printf(&body, "%s\n.ends", spot_text_get(&lines));
    bool fits = node_count <= SPOT_MAX_ELEMENT_NODES;
    if (fits) {
        const char *name = spot_flat_define(flat, ".subckt", "device", spot_text_get(&body));
        whole->letter = 'x';
        whole->node_count = node_count;
        memcpy(whole->nodes, nodes, sizeof nodes);
        whole->tail = whole->signature[0] = spot_arena_format(&flat->arena, "%s", name);
        whole->signature[1] = spot_arena_format(&flat->arena, "%s reversed", name);
    }
    spot_text_free(&lines);
    spot_text_free(&body);
    return fits;
}

/* The outer net that resistors and sources lead to from `start`. SIZE_MAX if there is none, or
 * several: a resistor between two pins is a load of the cell, not a parasitic of the transistor. */
static size_t find_terminal(const SpotFlat *flat, size_t first_part, size_t first_net,
                            size_t start) {
    Nets reached = {0};
    size_t terminal = SIZE_MAX;
    size_t terminal_count = 0;
    include(&reached, start);
    for (size_t next = 0; next < reached.count; next++) {
        size_t net = reached.nets[next];
        if (is_outer(flat, net, first_net)) {
            terminal = net;
            terminal_count++;
        }
        for (size_t i = first_part; i < flat->part_count; i++) {
            const SpotFlatPart *part = &flat->parts[i];
            if ((part->kind == SPOT_ELEMENT_RESISTOR || part->kind == SPOT_ELEMENT_SOURCE) &&
                (part->nodes[0] == net || part->nodes[1] == net)) {
                include(&reached, part->nodes[part->nodes[0] == net]);
            }
        }
    }
    free(reached.nets);
    return terminal_count == 1 ? terminal : SIZE_MAX;
}

/* Within a wrapper, a nested instance's pins are the wrapper's own nets. */
static size_t own_net(const SpotFlat *flat, size_t net, size_t first_net) {
    while (flat->nets[net].joined != net && flat->nets[net].joined >= first_net) {
        net = flat->nets[net].joined;
    }
    return net;
}

static void lift_part(SpotFlat *flat, SpotFlatPart *part, size_t first_net) {
    for (size_t i = 0; i < part->node_count; i++) {
        part->nodes[i] = own_net(flat, part->nodes[i], first_net);
    }
    SpotText tail = {0};
    size_t net = 0;
    for (const char *rest = part->tail; copy_to_probe(&tail, &rest, &net);) {
        spot_text_printf(&tail, "%zu", own_net(flat, net, first_net));
    }
    part->tail = spot_arena_adopt(&flat->arena, spot_text_take(&tail));
}

static const SpotFlatPart *only_transistor(const SpotFlatPart *parts, size_t count) {
    const SpotFlatPart *found = NULL;
    for (size_t i = 0; i < count; i++) {
        if (spot_element_is_transistor(&parts[i])) {
            if (found) {
                return NULL;
            }
            found = &parts[i];
        }
    }
    return found;
}

void spot_wrap_transistor(SpotFlat *flat, const SpotElementCard *instance, size_t first_part,
                          size_t first_net) {
    size_t count = flat->part_count - first_part;
    if (count == 0 || count > MAX_WRAPPED_PARTS) {
        return;
    }
    SpotFlatPart *parts = &flat->parts[first_part];
    const SpotFlatPart *transistor = count == 1 ? parts : only_transistor(parts, count);
    if (!transistor) {
        return;
    }
    for (size_t i = 0; i < count; i++) {
        lift_part(flat, &parts[i], first_net);
    }
    SpotFlatPart whole = *transistor;
    Nets list = {0};
    for (size_t i = 0; count > 1 && i < SPOT_COUNT(whole.slot); i++) {
        include(&list, find_terminal(flat, first_part, first_net, whole.nodes[i]));
    }
    /* Without four terminals of its own, the transistor and its parasitics stay apart. */
    if (count == 1 ||
        (list.count == SPOT_COUNT(whole.slot) && position(&list, SIZE_MAX) == list.count &&
         pack(flat, parts, count, &list, first_net, &whole))) {
        whole.name =
            spot_arena_format(&flat->arena, "%s%s", flat->frame->path, instance->line.words[0]);
        whole.file = spot_arena_format(&flat->arena, "%s", instance->place.file);
        whole.line = instance->place.line;
        *parts = whole;
        flat->part_count = first_part + 1;
    }
    free(list.nets);
}

SpotStatus spot_wrap_probes(SpotFlat *flat, SpotFlatPart *part) {
    if (!strstr(part->tail, probe)) {
        return SPOT_OK;
    }
    Nets list = {0};
    for (size_t i = 0; i < part->node_count; i++) {
        include(&list, part->nodes[i]);
    }
    bool packed = list.count == part->node_count && strchr("rc", part->letter) &&
                  pack(flat, part, 1, &list, SIZE_MAX, part);
    free(list.nets);
    return packed ? SPOT_OK
                  : SPOT_REFUSE_AT(flat->error, part->file, part->line,
                                   "%s depends on node voltages in a way that is not supported",
                                   part->name);
}
