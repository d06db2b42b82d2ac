#include "injector/netlist/flatten/flatten.h"

#include "injector/netlist/flatten/nets.h"
#include "injector/netlist/flatten/sensing.h"
#include "injector/netlist/flatten/sources.h"
#include "injector/netlist/flatten/unused.h"
#include "injector/netlist/limits.h"

#include <assert.h>
#include <string.h>

static size_t find_probed_net(void *context, const char *name) {
    SpotFlat *flat = context;
    return spot_net_find(flat, flat->frame, name);
}

static SpotStatus apply_option(SpotFlat *flat, const char *name, double number,
                               SpotCardPlace place) {
    bool is_factor = spot_word_is_in(name, "scale geoshrink");
    if (is_factor ? number <= 0 : strcmp(name, "scalm") == 0 && number != 1) {
        return SPOT_REFUSE_PLACE(flat->error, place, "ngspice cannot apply %s=%g", name, number);
    }
    if (is_factor) {
        flat->scale *= number;
        if (number != 1 && strcmp(name, "geoshrink") == 0) {
            spot_notes_add(&flat->notes, place,
                           "geoshrink scales every size, as in HSPICE; ngspice ignores it");
        }
    } else if (strcmp(name, "wnflag") == 0) {
        flat->bins_by_finger = number != 0;
    } else if (strcmp(name, "scalm") != 0) {
        spot_flat_set(flat, &flat->circuit->options, name, (SpotQuantity){.number = number});
    }
    return SPOT_OK;
}

/* Of several settings ngspice takes the first for scale and wnflag, and otherwise the last. */
static SpotStatus choose_option(SpotFlat *flat, SpotParamScope *top, const char *name,
                                const SpotParameter **chosen) {
    const SpotParameter *option = spot_symbols_get(flat->netlist->options, name);
    const SpotParameter *unused = NULL;
    SPOT_TRY(spot_parameter_choose(&flat->evaluator, top, &option));
    *chosen = option;
    while (option) {
        bool differs = !spot_expression_same(option->expression, (*chosen)->expression);
        if (spot_word_is_in(name, "scale wnflag")) {
            unused = differs ? *chosen : unused;
            *chosen = option;
        } else {
            unused = differs ? option : unused;
        }
        option = option->earlier;
        SPOT_TRY(spot_parameter_choose(&flat->evaluator, top, &option));
    }
    if (unused) {
        spot_notes_add(&flat->notes, unused->place,
                       "option %s is set twice; as in ngspice, %.40s of %s:%zu is used, not %.40s",
                       name, (*chosen)->expression, (*chosen)->place.file, (*chosen)->place.line,
                       unused->expression);
    }
    return SPOT_OK;
}

static SpotStatus read_options(SpotFlat *flat, SpotParamScope *top) {
    SpotWords names = spot_words_split(flat->arena, SPOT_DEVICE_OPTIONS);
    for (size_t i = 0; i < names.word_count; i++) {
        const SpotParameter *option = NULL;
        double number = 0;
        SPOT_TRY(choose_option(flat, top, names.words[i], &option));
        if (option) {
            SPOT_TRY(spot_flat_number(flat, top, option->expression, option->place, &number));
            SPOT_TRY(apply_option(flat, names.words[i], number, option->place));
        }
    }
    if (flat->scale != 1) {
        spot_flat_set(flat, &flat->circuit->options, "scale",
                      (SpotQuantity){.number = flat->scale});
    }
    return SPOT_OK;
}

/* A deck that sizes its one instance of the cell means that size, not the defaults. */
static const SpotElementCard *sizing_instance(SpotFlat *flat, const SpotSubcircuit *cell) {
    for (const SpotElementCard *use = cell->instances; use; use = use->next_instance) {
        if (use->line.setting_count == 0) {
            continue;
        }
        bool is_only = use == cell->instances && !use->next_instance && !use->owner->outer;
        SPOT_FLAT_NOTE(flat, "%s:%zu: the parameters of %s are %s", use->place.file,
                       use->place.line, use->line.words[0],
                       is_only ? "applied to the cell" : "not applied; the cell has its defaults");
        if (is_only && spot_words_setting(&use->line, "m") &&
            !spot_symbols_get(cell->parameters, "m")) {
            spot_notes_add(&flat->notes, use->place,
                           "m is not applied; the bench has single cells");
        }
        return is_only ? use : NULL;
    }
    return NULL;
}

static SpotStatus check_pins(const SpotFlat *flat, const SpotSubcircuit *cell) {
    bool reachable = !cell->outer || cell->pin_count > 0;
    for (size_t i = 0; i < cell->device_count && !reachable; i++) {
        const SpotWords *line = &cell->devices[i].line;
        for (size_t j = 1; j < line->word_count; j++) {
            reachable |= spot_symbols_get(flat->netlist->globals, line->words[j]) ||
                         strchr(line->words[j], '!');
        }
    }
    return reachable ? SPOT_OK
                     : SPOT_REFUSE_PLACE(flat->error, cell->place,
                                         "%s has no pins; list its bit lines, word lines and "
                                         "supplies on the .subckt line",
                                         cell->name);
}

static SpotStatus expand_cell(SpotFlat *flat, const SpotSubcircuit *cell) {
    if (flat->is_memory && cell->flat_devices > SPOT_MAX_MEMORY_DEVICES) {
        return SPOT_REFUSE_PLACE(flat->error, cell->place,
                                 "%s has more than the limit of %d devices; generate the memory "
                                 "with the same column height and fewer banks or bits",
                                 cell->name, SPOT_MAX_MEMORY_DEVICES);
    }
    if (!flat->is_memory && (cell->flat_transistors > SPOT_MAX_CELL_TRANSISTORS ||
                             cell->flat_devices > SPOT_MAX_CELL_DEVICES)) {
        return SPOT_REFUSE_PLACE(flat->error, cell->place,
                                 "%s is too large for a bit cell: the limit is %d transistors and "
                                 "%d devices; name the cell with --subckt",
                                 cell->name, SPOT_MAX_CELL_TRANSISTORS, SPOT_MAX_CELL_DEVICES);
    }
    SPOT_TRY(check_pins(flat, cell));
    SpotParamScope *top = spot_scope_new(flat->arena, NULL, flat->netlist->top, NULL);
    const SpotElementCard *sizing = sizing_instance(flat, cell);
    flat->root = flat->frame = SPOT_ARENA_NEW(flat->arena, SpotFrame);
    *flat->root =
        (SpotFrame){.subcircuit = cell,
                    .path = "",
                    .scope = cell->outer ? spot_scope_new(flat->arena, top, cell, sizing) : top,
                    .nets = spot_symbols_new(flat->arena),
                    .multiplier = 1};
    for (size_t i = 0; i < cell->pin_count; i++) {
        size_t net = spot_net_add(flat, flat->root, cell->pins[i]);
        flat->nets[net].is_pin = true;
    }
    SPOT_TRY(read_options(flat, top));
    SPOT_TRY(spot_flat_expand(flat));
    spot_nets_expose_supplies(flat);
    if (sizing) {
        spot_unused_note_arguments(flat, sizing, flat->root->scope);
    }
    spot_unused_note_rest(flat);
    return spot_sources_finish(flat, top);
}

/* `numbers` holds each net's node index plus one, or 0. */
static size_t add_node(const SpotFlat *flat, size_t net, size_t *numbers, SpotCircuit *circuit) {
    net = spot_net_root(flat, net);
    if (numbers[net] == 0) {
        const SpotFlatNet *from = &flat->nets[net];
        SpotNode node = {from->name, from->is_pin, from->is_ground, false};
        SPOT_PUSH(circuit->nodes, circuit->node_count, node);
        numbers[net] = circuit->node_count;
    }
    return numbers[net] - 1;
}

static void finish_circuit(SpotFlat *flat, const SpotSubcircuit *cell) {
    SpotCircuit *circuit = flat->circuit;
    SPOT_AUTO_FREE size_t *numbers = spot_alloc(flat->net_count + 1, sizeof *numbers);
    for (size_t i = 0; i < cell->pin_count; i++) {
        add_node(flat, spot_net_add(flat, flat->root, cell->pins[i]), numbers, circuit);
    }
    for (size_t i = 0; i < flat->circuit->element_count; i++) {
        SpotElement *element = &circuit->elements[i];
        for (size_t j = 0; j < element->node_count; j++) {
            element->nodes[j] = add_node(flat, element->nodes[j], numbers, circuit);
        }
    }
    spot_notes_print(&flat->netlist->notes, &circuit->notes);
    spot_notes_print(&flat->notes, &circuit->notes);
    spot_sensing_trace(flat->netlist, cell, circuit);
}

static SpotStatus flatten(const SpotNetlist *netlist, size_t index, bool is_memory,
                          SpotCircuit **circuit, SpotError *error) {
    assert(index < netlist->candidate_count);
    const SpotSubcircuit *cell = netlist->candidates[index];
    SpotCircuit *made = spot_alloc(1, sizeof *made);
    made->name = spot_arena_format(&made->arena, "%s", cell->name);
    made->file = spot_arena_format(&made->arena, "%s", cell->place.file);
    made->line = cell->place.line;
    made->has_pin_list = cell->outer != NULL;
    SpotFlat flat = {netlist,
                     made,
                     &made->arena,
                     error,
                     .is_memory = is_memory,
                     .scale = 1,
                     .bins_by_finger = true};
    flat.evaluator =
        (SpotEvaluator){.arena = flat.arena,
                        .error = error,
                        .find_node = find_probed_net,
                        .context = &flat,
                        .notes = &flat.notes,
                        .used = SPOT_ARENA_ARRAY(flat.arena, netlist->entry_count + 1, bool)};
    flat.models = spot_symbols_new(flat.arena);
    SpotStatus status = expand_cell(&flat, cell);
    if (status == SPOT_OK) {
        finish_circuit(&flat, cell);
    }
    void *arrays[] = {made->nodes,         made->elements, made->models,
                      made->options.items, flat.nets,      flat.sources};
    for (size_t i = 0; i < SPOT_COUNT(arrays); i++) {
        spot_arena_adopt(flat.arena, arrays[i]);
    }
    spot_notes_free(&flat.notes);
    *circuit = status == SPOT_OK ? made : NULL;
    spot_circuit_free(status == SPOT_OK ? NULL : made);
    return status;
}

SpotStatus spot_netlist_flatten(const SpotNetlist *netlist, size_t index, SpotCircuit **circuit,
                                SpotError *error) {
    return flatten(netlist, index, false, circuit, error);
}

SpotStatus spot_netlist_flatten_memory(const SpotNetlist *netlist, size_t index,
                                       SpotCircuit **circuit, SpotError *error) {
    return flatten(netlist, index, true, circuit, error);
}

size_t spot_netlist_largest(const SpotNetlist *netlist) {
    size_t largest = 0;
    for (size_t i = 1; i < netlist->candidate_count; i++) {
        const SpotSubcircuit *best = netlist->candidates[largest];
        const SpotSubcircuit *next = netlist->candidates[i];
        bool is_better = !best->outer || next->flat_devices > best->flat_devices;
        largest = next->outer && is_better ? i : largest;
    }
    return largest;
}
