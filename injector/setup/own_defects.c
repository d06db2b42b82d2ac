/* Places the defects that the user adds. */
#include "fp_db/catalog/filter.h"
#include "injector/cell/words.h"
#include "injector/defects/place.h"
#include "injector/defects/split.h"
#include "injector/setup/defect_list.h"
#include "injector/setup/keys.h"
#include "injector/setup/setup.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* By the netlist's name or, failing that, by its label: T, /BLa. */
static SpotStatus find_net(const SpotCell *cell, const char *name, size_t *net, SpotError *error) {
    *net = spot_cell_find_net(cell, name);
    for (size_t i = 0; i < cell->net_count && *net == SPOT_NO_INDEX; i++) {
        SPOT_AUTO_FREE char *label = spot_net_label(cell, i);
        *net = strcasecmp(label, name) == 0 ? i : *net;
    }
    if (*net == SPOT_NO_INDEX) {
        SPOT_AUTO_FREE char *advice = spot_cell_advise_net(cell, name);
        return SPOT_REFUSE(error, "%s", advice);
    }
    if (cell->nets[*net].role == SPOT_NET_UNUSED) {
        return SPOT_REFUSE(error, "the cell does not use %s, so a defect there does nothing", name);
    }
    return SPOT_OK;
}

static SpotStatus place_bridge(const SpotCell *cell, const SpotOwnDefect *own, SpotDefect *defect,
                               SpotError *error) {
    size_t nets[2];
    SPOT_TRY(find_net(cell, own->nets[0], &nets[0], error));
    SPOT_TRY(find_net(cell, own->nets[1], &nets[1], error));
    if (spot_net_is_held(&cell->nets[nets[0]]) && spot_net_is_held(&cell->nets[nets[1]])) {
        return SPOT_REFUSE(error, "%s and %s are both supplies, which the bench holds firm",
                           own->nets[0], own->nets[1]);
    }
    *defect = spot_defect_between(cell, nets[0], nets[1], own->neighbour);
    if (nets[0] == nets[1] && defect->ends[1].cell == 0) {
        free(defect->location);
        return SPOT_REFUSE(error, "%s and %s are one net; name two, or a neighbour with its own %s",
                           own->nets[0], own->nets[1], own->nets[1]);
    }
    return SPOT_OK;
}

static SpotStatus find_element(const SpotCell *cell, const char *name, bool is_transistor,
                               size_t *index, SpotError *error) {
    const char *what = is_transistor ? "transistor" : "wiring resistor";
    SpotNearest nearest = {.typed = name};
    for (*index = 0; *index < cell->circuit->element_count; ++*index) {
        const SpotElement *element = &cell->circuit->elements[*index];
        bool is_named = strcasecmp(element->name, name) == 0;
        if (is_transistor ? spot_element_is_transistor(element) : spot_element_is_wire(element)) {
            spot_nearest_offer(&nearest, element->name);
            if (is_named) {
                return SPOT_OK;
            }
        } else if (is_named && spot_element_is_transistor(element)) {
            return SPOT_REFUSE(error,
                               "open takes a transistor and its drain, gate, source or bulk, as in "
                               "'open = %s gate'",
                               name);
        }
    }
    if (nearest.name) {
        return SPOT_REFUSE(error, "%s has no %s '%s'; did you mean '%s'?", cell->circuit->name,
                           what, name, nearest.name);
    }
    return SPOT_REFUSE(error, "%s has no %s '%s'%s", cell->circuit->name, what, name,
                       is_transistor ? "; `spotfp inspect` lists them" : "");
}

/* Adds the terminal, and the same one of each parallel finger. */
static void add_fingers(const SpotCell *cell, SpotContact named, SpotDefect *list) {
    size_t net = spot_cell_terminal_net(cell, named.element, (SpotTerminal)named.slot);
    bool is_channel = named.slot == SPOT_DRAIN || named.slot == SPOT_SOURCE;
    for (const SpotDevice *device = cell->devices; device < cell->devices + cell->device_count;
         device++) {
        bool has_it = false;
        for (size_t i = 0; i < device->element_count; i++) {
            has_it |= device->elements[i] == named.element;
        }
        for (size_t i = 0; has_it && i < device->element_count * SPOT_TERMINALS; i++) {
            SpotContact at = {device->elements[i / SPOT_TERMINALS], i % SPOT_TERMINALS};
            if ((is_channel ? at.slot == SPOT_DRAIN || at.slot == SPOT_SOURCE
                            : at.slot == named.slot) &&
                spot_cell_terminal_net(cell, at.element, (SpotTerminal)at.slot) == net) {
                SPOT_PUSH(list->contacts, list->contact_count, at);
            }
        }
    }
}

static SpotStatus list_terminals(const SpotCell *cell, const SpotOwnDefect *own, SpotDefect *list,
                                 SpotError *error) {
    size_t first_net = 0;
    for (size_t i = 0; i < own->open_count; i += 2) {
        SpotContact named = {
            .slot = spot_key_index(own->open[i + 1], spot_terminal_words, SPOT_TERMINALS)};
        SPOT_TRY(find_element(cell, own->open[i], true, &named.element, error));
        size_t net = spot_cell_terminal_net(cell, named.element, (SpotTerminal)named.slot);
        first_net = i == 0 ? net : first_net;
        if (net != first_net) {
            return SPOT_REFUSE(
                error, "one open parts one net, but the %s of %s is on %s and the %s of %s on %s",
                own->open[1], own->open[0], spot_cell_net_name(cell, first_net), own->open[i + 1],
                own->open[i], spot_cell_net_name(cell, net));
        }
        add_fingers(cell, named, list);
    }
    return SPOT_OK;
}

static SpotStatus place_open(const SpotCell *cell, const SpotOwnDefect *own, SpotDefect *defect,
                             SpotError *error) {
    SPOT_AUTO(spot_defect_free) SpotDefect list = {0};
    SPOT_TRY(list_terminals(cell, own, &list, error));
    if (!spot_defect_at_contacts(cell, list.contacts, list.contact_count, defect)) {
        return SPOT_REFUSE(
            error, "it lists every terminal of the net; list those on one side of the open");
    }
    return SPOT_OK;
}

static SpotStatus place_in_wire(const SpotCell *cell, const SpotOwnDefect *own, SpotDefect *defect,
                                SpotError *error) {
    size_t element = 0;
    SPOT_TRY(find_element(cell, own->open[0], false, &element, error));
    return spot_defect_at_wire(cell, element, defect)
               ? SPOT_OK
               : SPOT_REFUSE(error,
                             "an open in %s cuts no transistor off, since it has a parallel "
                             "path or leads nowhere; leave it out",
                             own->open[0]);
}

static SpotStatus check_name(const SpotDefects *defects, const char *name, SpotError *error) {
    for (size_t i = 0; i < defects->count; i++) {
        if (strcasecmp(defects->items[i].name, name) == 0) {
            return SPOT_REFUSE(error, "there is already a defect %s; keep one, or rename it", name);
        }
    }
    return SPOT_OK;
}

static SpotStatus add_own(const SpotCell *cell, const SpotOwnDefect *own, SpotDefects *defects,
                          SpotError *error) {
    SpotDefect defect = {0};
    if (spot_defect_name_is_taken(own->name) || strchr(own->name, '.')) {
        return SPOT_REFUSE(
            error, "that is how built-in defects are named; choose another name, or give no place");
    }
    if (!own->has_likelihood && defects->count > 0 && defects->items[0].has_likelihood) {
        return SPOT_REFUSE(error, "the list's defects have likelihoods; give it one too");
    }
    SPOT_TRY(check_name(defects, own->name, error));
    SPOT_TRY((!own->open             ? place_bridge
              : own->open_count == 1 ? place_in_wire
                                     : place_open)(cell, own, &defect, error));
    defect.name = spot_strdup(own->name);
    defect.stands_alone = !own->has_twins;
    defect.members = own->has_twins ? spot_defect_count_images(cell, &defect) : 1;
    defect.has_likelihood = own->has_likelihood;
    defect.likelihood = own->likelihood;
    SPOT_PUSH(defects->items, defects->count, defect);
    return SPOT_OK;
}

/* Moves a group out of the built-in ones. Its parts share its likelihood by their members. */
static SpotStatus add_built_in(const SpotOwnDefect *own, SpotDefects *built_in,
                               SpotDefects *defects, SpotError *error) {
    size_t first = defects->count;
    double members = 0;
    for (size_t i = 0; i < built_in->count; i++) {
        SpotDefect *part = &built_in->items[i];
        if (part->name && spot_defect_is_listed(own->name, part->name)) {
            members += (double)part->members;
            SPOT_PUSH(defects->items, defects->count, *part);
            *part = (SpotDefect){0};
        }
    }
    for (size_t i = first; i < defects->count; i++) {
        defects->items[i].has_likelihood = own->has_likelihood;
        defects->items[i].likelihood =
            own->likelihood * (double)defects->items[i].members / members;
    }
    return members > 0
               ? SPOT_OK
               : SPOT_REFUSE(error, "it has no nets and no open, and is no built-in defect of "
                                    "this cell that an earlier row has not named");
}

/* A layout tool lists every pair of neighbouring wires, the supplies too. */
static bool joins_supplies(const SpotCell *cell, const SpotOwnDefect *own) {
    bool held = own->nets[0] != NULL;
    for (size_t i = 0; held && i < SPOT_COUNT(own->nets); i++) {
        SPOT_AUTO(spot_error_clear) SpotError ignored = {0};
        size_t net = 0;
        held = find_net(cell, own->nets[i], &net, &ignored) == SPOT_OK &&
               spot_net_is_held(&cell->nets[net]);
    }
    return held;
}

static SpotStatus add_listed(const char *path, const SpotCell *cell, SpotDefects *defects,
                             SpotError *error) {
    SPOT_AUTO(spot_own_defects_free) SpotOwnDefects list = {0};
    SPOT_AUTO(spot_defects_free) SpotDefects built_in = spot_defects_list(cell);
    SPOT_TRY(spot_defect_list_read(path, &list, &defects->notes, error));
    for (size_t i = 0; i < list.count; i++) {
        const SpotOwnDefect *own = &list.items[i];
        if (joins_supplies(cell, own)) {
            SPOT_AUTO_FREE char *note = spot_format(
                "%s joins two supplies, which the bench holds firm, and is left out", own->name);
            spot_names_add(&defects->notes, note);
        } else if ((own->open || own->nets[0]
                        ? add_own(cell, own, defects, error)
                        : add_built_in(own, &built_in, defects, error)) != SPOT_OK) {
            return SPOT_REFUSE_AT(error, path, own->line, "defect %s: %s", own->name,
                                  error->message);
        }
    }
    if (defects->count == 0) {
        return SPOT_REFUSE_AT(error, path, 0, "every defect of the list joins two supplies");
    }
    return SPOT_OK;
}

SpotStatus spot_setup_defects(const SpotSetup *setup, const SpotCell *cell, SpotDefects *defects,
                              SpotError *error) {
    *defects = setup->defect_list ? (SpotDefects){0} : spot_defects_list(cell);
    SpotStatus status =
        setup->defect_list ? add_listed(setup->defect_list, cell, defects, error) : SPOT_OK;
    for (size_t i = 0; i < setup->defects.count && status == SPOT_OK; i++) {
        const SpotOwnDefect *own = &setup->defects.items[i];
        status = add_own(cell, own, defects, error);
        if (status != SPOT_OK) {
            spot_error_set_at(error, setup->hints.file, own->line, "defect %s: %s", own->name,
                              error->message);
        }
    }
    if (status != SPOT_OK) {
        spot_defects_free(defects);
    }
    return status;
}
