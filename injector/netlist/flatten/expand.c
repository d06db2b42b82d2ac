/* Decides what becomes of each device line. */
#include "injector/netlist/flatten/models.h"
#include "injector/netlist/flatten/nets.h"
#include "injector/netlist/flatten/parts.h"
#include "injector/netlist/flatten/passives.h"
#include "injector/netlist/flatten/sources.h"
#include "injector/netlist/flatten/transistors.h"
#include "injector/netlist/flatten/unused.h"
#include "injector/netlist/limits.h"

#include <string.h>

static SpotStatus check_instance(SpotFlat *flat, const SpotElementCard *device) {
    const SpotSubcircuit *target = device->target;
    size_t depth = flat->frame->depth;
    for (const SpotFrame *frame = flat->frame; frame; frame = frame->outer) {
        if (frame->subcircuit == target) {
            return SPOT_REFUSE_PLACE(flat->error, device->place, "subcircuit %s contains itself",
                                     target->name);
        }
    }
    if (depth >= SPOT_MAX_NESTING) {
        return SPOT_REFUSE_PLACE(flat->error, device->place,
                                 "instances are nested deeper than the limit of %d",
                                 SPOT_MAX_NESTING);
    }
    if (device->line.word_count - 2 != target->pin_count) {
        return SPOT_REFUSE_PLACE(flat->error, device->place,
                                 "%s connects %zu nodes, but %s (%s:%zu) has %zu pins",
                                 device->line.words[0], device->line.word_count - 2, target->name,
                                 target->place.file, target->place.line, target->pin_count);
    }
    return SPOT_OK;
}

/* m= multiplies the devices inside, unless the subcircuit has a parameter m and does that itself.
 */
static SpotStatus read_multiplier(SpotFlat *flat, const SpotElementCard *device,
                                  double *multiplier) {
    const char *text = spot_words_setting(&device->line, "m");
    *multiplier = 1;
    if (text && !spot_symbols_get(device->target->parameters, "m")) {
        SPOT_TRY(spot_flat_number(flat, flat->frame->scope, text, device->place, multiplier));
    }
    if (flat->frame->multiplier != 1) {
        spot_notes_add(&flat->notes, device->place,
                       "the m of the instance around this one multiplies it too, as in HSPICE; "
                       "ngspice may leave it out");
    }
    *multiplier *= flat->frame->multiplier;
    return SPOT_OK;
}

/* Another name for the multiplier reaches the devices only if the subcircuit passes it on. Unless
 * it does, or m says the same, the cell would be simulated at the wrong size. */
static SpotStatus check_other_multipliers(SpotFlat *flat, const SpotElementCard *device,
                                          const SpotParamScope *inner) {
    const char *own = spot_words_setting(&device->line, "m");
    for (size_t i = 0; i < device->line.setting_count; i++) {
        SpotAssignment setting = device->line.settings[i];
        double copies = 1;
        double applied = 1;
        if (!spot_settings_names_multiplier(setting.name) ||
            spot_symbols_get(inner->arguments->values, setting.name)) {
            continue;
        }
        SpotParamScope *scope = flat->frame->scope;
        SPOT_TRY(spot_flat_number(flat, scope, setting.value, device->place, &copies));
        SPOT_TRY(own ? spot_flat_number(flat, scope, own, device->place, &applied) : SPOT_OK);
        if (copies != 1 && copies != applied) {
            return SPOT_REFUSE_PLACE(flat->error, device->place,
                                     "%s has %s=%g, which no device of %s uses; give its number of "
                                     "copies as m, or remove it",
                                     device->line.words[0], setting.name, copies,
                                     device->target->name);
        }
    }
    return SPOT_OK;
}

/* A fault inside a kit's wrapper usually comes from the line that uses it. */
static void blame_instance(SpotFlat *flat, const SpotElementCard *device) {
    if (device->target->flat_transistors < 2 &&
        (!device->owner->outer || device->owner->flat_transistors >= 2)) {
        spot_error_set_at(flat->error, device->place.file, device->place.line, "in %s: %s",
                          device->line.words[0], flat->error->message);
    }
}

static SpotStatus add_instance(SpotFlat *flat, const SpotElementCard *device) {
    SPOT_TRY(check_instance(flat, device));
    SpotFrame *outer = flat->frame;
    const SpotSubcircuit *target = device->target;
    const char *const *outside = device->line.words + 1;
    SpotFrame frame = {
        .outer = outer,
        .subcircuit = target,
        .path = spot_arena_format(flat->arena, "%s%s/", outer->path, device->line.words[0]),
        .scope = spot_scope_new(flat->arena, outer->scope, target, device),
        .nets = spot_symbols_new(flat->arena),
        .depth = outer->depth + 1};
    SPOT_TRY(read_multiplier(flat, device, &frame.multiplier));
    for (size_t i = 0; i < target->pin_count; i++) {
        spot_net_find(flat, outer, outside[i]); /* before the instance's own nets */
    }
    size_t first_net = flat->net_count;
    size_t first_element = flat->circuit->element_count;
    for (size_t i = 0; i < target->pin_count; i++) {
        spot_net_attach(flat, spot_net_add(flat, &frame, target->pins[i]),
                        spot_net_find(flat, outer, outside[i]));
    }
    flat->frame = &frame;
    SpotStatus status = spot_flat_expand(flat);
    flat->frame = outer;
    if (status != SPOT_OK) {
        blame_instance(flat, device);
        return status;
    }
    SPOT_TRY(check_other_multipliers(flat, device, frame.scope));
    spot_unused_note_arguments(flat, device, frame.scope);
    spot_wrap_transistor(flat, device, first_element, first_net);
    return SPOT_OK;
}

static SpotStatus add_part(SpotFlat *flat, const SpotElementCard *device) {
    SpotPartLine line = {.flat = flat,
                         .device = device,
                         .letter = device->letter,
                         .bins_by_finger = flat->bins_by_finger};
    if (strchr("xn", line.letter)) {
        if (!device->model) {
            return spot_model_refuse_missing(flat, device);
        }
        line.letter =
            (char)(spot_device_is_transistor(device) ? 'm' : spot_part_letter(device->model));
    }
    SpotElement part = {0};
    if (line.letter == 'm' && device->model) {
        SPOT_TRY(spot_card_compiled(flat, device->model, &line.compiled));
    }
    SPOT_TRY(spot_settings_read(&line));
    SPOT_TRY(line.letter == 'm' ? spot_transistor_read(&line, &part)
                                : spot_passive_read(&line, &part));
    if (!line.is_left_out) {
        SPOT_PUSH(flat->circuit->elements, flat->circuit->element_count, part);
    }
    return SPOT_OK;
}

static SpotStatus add_device(SpotFlat *flat, const SpotElementCard *device) {
    const char *name = device->line.words[0];
    if (strchr("v.", device->letter)) {
        return spot_source_add(flat, device);
    }
    if (!strchr("mxnrcd", device->letter)) {
        if (device->owner->outer) {
            return SPOT_REFUSE_PLACE(flat->error, device->place,
                                     "'%.40s' is not a MOS transistor, resistor, capacitor, diode "
                                     "or subcircuit; remove the line, or start it with *",
                                     name);
        }
        SPOT_FLAT_NOTE(flat, "%s:%zu: '%.40s' is left out", device->place.file, device->place.line,
                       name);
        return SPOT_OK;
    }
    SPOT_TRY(spot_unused_check_card(flat, name, device->text, &device->line, device->place));
    if (device->line.stray_count) {
        return SPOT_REFUSE_PLACE(flat->error, device->place,
                                 "%s has '%.40s' where name=value should be; a number takes a "
                                 "decimal point and no blank before its unit, and a comment "
                                 "there starts with $ or ;",
                                 name, device->line.strays[0]);
    }
    return device->target ? add_instance(flat, device) : add_part(flat, device);
}

SpotStatus spot_flat_expand(SpotFlat *flat) {
    const SpotSubcircuit *subcircuit = flat->frame->subcircuit;
    flat->evaluator.used[subcircuit->entry] = true;
    if (subcircuit->redefined.file) {
        SPOT_FLAT_NOTE(flat, "subcircuit %s is defined twice; %s:%zu is used, not %s:%zu",
                       subcircuit->name, subcircuit->place.file, subcircuit->place.line,
                       subcircuit->redefined.file, subcircuit->redefined.line);
    }
    for (size_t i = 0; i < subcircuit->device_count; i++) {
        const SpotElementCard *device = &subcircuit->devices[i];
        bool wanted = false;
        if (++flat->device_count > SPOT_MAX_CELL_DEVICES && !flat->is_memory) {
            return SPOT_REFUSE_PLACE(flat->error, device->place,
                                     "the cell passes the limit of %d devices here",
                                     SPOT_MAX_CELL_DEVICES);
        }
        SPOT_TRY(spot_guard_test(&flat->evaluator, flat->frame->scope, device->guard, &wanted));
        if (wanted && add_device(flat, device) != SPOT_OK) {
            spot_words_hint_comment(device->text, flat->error);
            return SPOT_BAD_INPUT;
        }
    }
    return SPOT_OK;
}
