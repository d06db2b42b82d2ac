#include "injector/netlist/flatten/unused.h"

#include "base/names.h"

#include <string.h>
#include <strings.h>

enum { MAX_LISTED = 24 };

SpotStatus spot_unused_check_card(SpotFlat *flat, const char *name, const char *text,
                                  const SpotWords *words, SpotCardPlace place) {
    SPOT_TRY(spot_words_check_closed(text, place, flat->error));
    SpotSymbols *last = spot_symbols_new(flat->arena);
    for (size_t i = words->setting_count; i-- > 0;) {
        const SpotAssignment *setting = &words->settings[i];
        const SpotAssignment *used = spot_symbols_get(last, setting->name);
        if (!used) {
            spot_symbols_set(last, setting->name, &words->settings[i]);
        } else if (!spot_expression_same(used->value, setting->value)) {
            spot_notes_add(&flat->notes, place, "%s is given twice in %s: %.40s is used, not %.40s",
                           used->name, name, used->value, setting->value);
        }
    }
    if (place.resumed_line) {
        spot_notes_add(&flat->notes, (SpotCardPlace){place.file, place.resumed_line, 0},
                       "this + line follows a comment, and so continues %s of line %zu", name,
                       place.line);
    }
    return SPOT_OK;
}

/* Joins the names with commas, and frees them. */
static const char *take_list(SpotFlat *flat, SpotNames *names) {
    SpotText list = {0};
    for (size_t i = 0; i < names->count && i < MAX_LISTED; i++) {
        spot_text_join(&list, ", ", names->items[i]);
    }
    if (names->count > MAX_LISTED) {
        spot_text_printf(&list, " and %zu more", names->count - MAX_LISTED);
    }
    spot_names_free(names);
    return spot_arena_adopt(flat->arena, spot_text_take(&list));
}

static const char *list_parameters(SpotFlat *flat, const SpotSubcircuit *subcircuit) {
    SpotNames names = {0};
    for (size_t i = 0; i < subcircuit->parameter_count; i++) {
        spot_names_add(&names, subcircuit->parameter_names[i]);
    }
    return names.count ? take_list(flat, &names) : "none";
}

void spot_unused_note_arguments(SpotFlat *flat, const SpotElementCard *instance,
                                const SpotParamScope *scope) {
    const SpotSubcircuit *target = instance->target;
    for (size_t i = 0; i < instance->line.setting_count; i++) {
        SpotAssignment setting = instance->line.settings[i];
        const SpotParameter *declared = spot_symbols_get(target->parameters, setting.name);
        flat->evaluator.used[declared ? declared->entry : 0] = true; /* a default, overridden */
        bool is_multiplier = !declared && strcasecmp(setting.name, "m") == 0;
        if (is_multiplier || spot_symbols_get(scope->arguments->values, setting.name)) {
            continue;
        }
        if (!declared) {
            spot_notes_add(&flat->notes, instance->place,
                           "%s has no effect: %s has no such parameter; it has %s", setting.name,
                           target->name, list_parameters(flat, target));
        } else if (!spot_expression_same(declared->expression, setting.value)) {
            spot_notes_add(&flat->notes, instance->place,
                           "%s has no effect: %s has that parameter, but no device of it uses it",
                           setting.name, target->name);
        }
    }
}

static void list_devices(const SpotSubcircuit *owner, const SpotSubcircuit *cell,
                         SpotNames *names) {
    for (size_t i = 0; i < owner->device_count; i++) {
        const SpotElementCard *device = &owner->devices[i];
        if (device->target != cell && (device->letter != 'v' || owner->outer)) {
            spot_names_add(names, device->line.words[0]);
        }
    }
}

/* The deck's sources have a note of their own. */
static void note_neighbours(SpotFlat *flat, const SpotSubcircuit *cell) {
    SpotNames names = {0};
    const SpotSubcircuit *listed = flat->netlist->top;
    list_devices(listed, cell, &names);
    for (const SpotElementCard *use = cell->instances; use; use = use->next_instance) {
        if (use->owner != listed && use->owner->outer) {
            listed = use->owner;
            list_devices(listed, cell, &names);
        }
    }
    if (names.count) {
        spot_notes_add(&flat->notes, SPOT_NOWHERE, "outside %s, and so left out: %s", cell->name,
                       take_list(flat, &names));
    }
}

static void note_entries(SpotFlat *flat, SpotEntryKind kind, const char *heading) {
    SpotNames names = {0};
    SpotSymbols *seen = spot_symbols_new(flat->arena);
    for (size_t i = 0; i < flat->netlist->entry_count; i++) {
        const SpotEntry *entry = &flat->netlist->entries[i];
        if (entry->kind == kind && !flat->evaluator.used[i + 1] &&
            (!entry->owner->outer || flat->evaluator.used[entry->owner->entry]) &&
            !spot_symbols_get(seen, entry->name)) {
            spot_symbols_set(seen, entry->name, flat);
            spot_names_add(&names,
                           spot_arena_format(flat->arena, "%s (%s:%zu)", entry->name,
                                             basename(entry->place.file), entry->place.line));
        }
    }
    if (names.count) {
        spot_notes_add(&flat->notes, SPOT_NOWHERE, "%s: %s", heading, take_list(flat, &names));
    }
}

void spot_unused_note_rest(SpotFlat *flat) {
    note_entries(flat, SPOT_ENTRY_PARAMETER, "parameters that the cell does not use");
    note_entries(flat, SPOT_ENTRY_MODEL, "models that the cell does not use");
    note_entries(flat, SPOT_ENTRY_OPTION, "options that are not applied");
    note_entries(flat, SPOT_ENTRY_CARD, "cards that are not applied");
    note_entries(flat, SPOT_ENTRY_DEVICE, "in a model file or after .end, and so left out");
    if (flat->root->subcircuit->outer) {
        note_neighbours(flat, flat->root->subcircuit);
    }
}
