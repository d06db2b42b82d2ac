/* What every stage of recognition asks of a draft. */
#include "injector/cell/roles/draft.h"

#include "injector/cell/sets.h"

#include <stdlib.h>
#include <string.h>

void spot_draft_join(SpotDraft *draft, size_t net, size_t other, const char *why) {
    const SpotCell *cell = draft->cell;
    spot_draft_note(draft, "%s and %s are taken as %s", spot_cell_net_name(cell, net),
                    spot_cell_net_name(cell, other), why);
    spot_sets_join(draft->lines, cell->nets[net].node, cell->nets[other].node);
    draft->joined = true;
}

void spot_draft_tie(SpotDraft *draft, size_t net, SpotLevel level) {
    draft->nets[net].level = level;
    draft->cell->nets[net].role = level == SPOT_LEVEL_HIGH ? SPOT_NET_TIE_HIGH : SPOT_NET_TIE_LOW;
}

void spot_draft_note(SpotDraft *draft, const char *format, ...) {
    SpotCircuit *circuit = draft->cell->circuit;
    SpotText note = {0};
    va_list arguments;
    va_start(arguments, format);
    spot_text_vprintf(&note, format, arguments);
    va_end(arguments);
    for (size_t i = 0; i < circuit->note_count; i++) {
        if (strcmp(circuit->notes[i], spot_text_get(&note)) == 0) {
            spot_text_free(&note);
            return;
        }
    }
    SPOT_PUSH(circuit->notes, circuit->note_count, spot_text_take(&note));
}

SpotStatus spot_draft_refuse(SpotDraft *draft, const char *format, ...) {
    const SpotCircuit *circuit = draft->cell->circuit;
    SpotText why = {0};
    va_list arguments;
    va_start(arguments, format);
    spot_text_vprintf(&why, format, arguments);
    va_end(arguments);
    char *wire = spot_draft_doubtful_wire(draft, false);
    if (wire) {
        spot_text_printf(&why, "\nResistor %s.", wire);
        free(wire);
    }
    if (!circuit->has_pin_list) {
        spot_text_add(&why,
                      "\nAll devices outside any subcircuit count as the cell. If some are its "
                      "periphery, put the cell's between .subckt and .ends.");
    }
    spot_error_set_at(draft->error, circuit->file, circuit->line,
                      "%s is not a bit cell that spotfp can use: %s", circuit->name,
                      spot_text_get(&why));
    spot_text_free(&why);
    return SPOT_BAD_INPUT;
}

bool spot_draft_is_storage(const SpotDraft *draft, size_t net) {
    return net == draft->cell->true_net || net == draft->cell->false_net;
}

bool spot_draft_is_inner(const SpotDraft *draft, size_t net) {
    return !draft->nets[net].external && draft->nets[net].level == SPOT_LEVEL_NONE &&
           !spot_draft_is_storage(draft, net);
}

bool spot_draft_is_hinted(const SpotDraft *draft, size_t net, SpotNetRole role) {
    return draft->nets[net].hint && draft->nets[net].hint->role == role;
}

size_t spot_draft_channel_count(const SpotDraft *draft, size_t net) {
    size_t count = 0;
    for (size_t i = 0; i < draft->cell->device_count; i++) {
        count += !draft->placed[i] &&
                 spot_device_far_end(&draft->cell->devices[i], net) != SPOT_NO_INDEX;
    }
    return count;
}

SpotLevel spot_draft_well_level(const SpotDraft *draft, size_t net) {
    const SpotCell *cell = draft->cell;
    SpotLevel level = SPOT_LEVEL_NONE;
    for (size_t i = 0; i < cell->device_count; i++) {
        const SpotDevice *device = &cell->devices[i];
        for (size_t k = 0; k < device->element_count; k++) {
            if (spot_cell_terminal_net(cell, device->elements[k], SPOT_BULK) != net) {
                continue;
            }
            if (!device->is_pmos) {
                return SPOT_LEVEL_LOW;
            }
            level = SPOT_LEVEL_HIGH;
        }
    }
    return level;
}

SpotLevel spot_draft_named_level(const SpotDraft *draft, size_t net) {
    static const struct {
        const char *part;
        SpotLevel level;
    } parts[] = {
        {"gnd", SPOT_LEVEL_LOW},  {"vss", SPOT_LEVEL_LOW},  {"vdd", SPOT_LEVEL_HIGH},
        {"vcc", SPOT_LEVEL_HIGH}, {"pwr", SPOT_LEVEL_HIGH}, {"nwell", SPOT_LEVEL_HIGH},
        {"vpb", SPOT_LEVEL_HIGH},
    };
    for (size_t i = 0; i < SPOT_COUNT(parts); i++) {
        if (strcasestr(spot_cell_net_name(draft->cell, net), parts[i].part)) {
            return parts[i].level;
        }
    }
    return SPOT_LEVEL_NONE;
}

size_t spot_device_far_end(const SpotDevice *device, size_t net) {
    if ((device->ends[0] == net) == (device->ends[1] == net)) {
        return SPOT_NO_INDEX;
    }
    return device->ends[device->ends[0] == net];
}

void spot_device_orient(SpotDevice *device, size_t near) {
    if (device->ends[0] != near) {
        device->ends[1] = device->ends[0];
        device->ends[0] = near;
    }
}
