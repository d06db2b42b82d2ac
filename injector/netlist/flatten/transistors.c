#include "injector/netlist/flatten/transistors.h"

#include "fp_db/network/compiled.h"
#include "injector/netlist/flatten/models.h"
#include "injector/netlist/flatten/nets.h"
#include "injector/netlist/flatten/parts.h"

#include <string.h>

/* Netlisters write the distances for stress and well proximity whatever the model, and ngspice
 * refuses them before BSIM4. */
static SpotStatus drop_layout_effects(SpotPartLine *line) {
    double level = 1;
    SPOT_TRY(spot_model_level(line->flat, line->model, &level));
    if (!line->compiled && (level < 10 || level == 49)) {
        spot_settings_drop(line, "sa sb sd sc sca scb scc");
    }
    return SPOT_OK;
}

/* A transistor that is shorted, or that a rail holds off. */
static bool is_dummy(const SpotPartLine *line, const SpotElement *part) {
    const SpotFlat *flat = line->flat;
    return spot_net_root(flat, part->nodes[SPOT_DRAIN]) ==
               spot_net_root(flat, part->nodes[SPOT_SOURCE]) ||
           spot_net_is_rail(flat, part->nodes[SPOT_GATE], part->kind == SPOT_PART_PMOS);
}

static SpotStatus size_fins(const SpotPartLine *line, double *ratio) {
    double sizes[SPOT_FIN_SIZES];
    for (size_t i = 0; i < SPOT_FIN_SIZES; i++) {
        sizes[i] = spot_fin_size_defaults[i];
        SPOT_TRY(spot_card_number(line->flat, line->model, spot_fin_size_names[i], &sizes[i]));
    }
    sizes[SPOT_FIN_COUNT] = spot_settings_number(line, SPOT_FINS, sizes[SPOT_FIN_COUNT]);
    *ratio = spot_fins_width_metres(sizes) * spot_settings_number(line, SPOT_FINGERS, 1) /
             spot_settings_number(line, SPOT_LENGTH, sizes[SPOT_FIN_LENGTH]);
    return SPOT_OK;
}

static SpotStatus size_transistor(const SpotPartLine *line, SpotElement *part) {
    bool has_fins = spot_compiled_is_finfet(line->compiled);
    part->value =
        spot_settings_number(line, SPOT_WIDTH, 1) / spot_settings_number(line, SPOT_LENGTH, 1);
    SPOT_TRY(has_fins ? size_fins(line, &part->value) : SPOT_OK);
    part->value *= spot_settings_number(line, SPOT_MULTIPLIER, 1);
    for (size_t i = 0; i < line->others.count; i++) {
        const SpotNetworkParameter *other = &line->others.items[i];
        part->value *= strcmp(other->name, "mult") == 0 && !other->formula ? other->number : 1;
    }
    if (has_fins && !line->given[SPOT_FINS]) {
        SPOT_FLAT_NOTE(line->flat, "%s lacks nfin=, and gets its model's number of fins",
                       part->name);
    } else if (!has_fins && (!line->given[SPOT_WIDTH] || !line->given[SPOT_LENGTH])) {
        SPOT_FLAT_NOTE(line->flat, "%s lacks w= or l=, and gets ngspice's default size",
                       part->name);
    }
    return SPOT_OK;
}

/* A compiled model's fifth terminal is its temperature, which it can keep to itself. */
static size_t count_terminals(const SpotPartLine *line) {
    size_t count = line->device->model ? line->device->line.word_count - 2 : SPOT_TERMINALS;
    if (line->compiled && count > SPOT_TERMINALS) {
        spot_notes_add(&line->flat->notes, line->device->place,
                       "the thermal terminal of a compiled model is left open, so any self-heating "
                       "is as its card says");
        return SPOT_TERMINALS;
    }
    return count;
}

SpotStatus spot_transistor_read(SpotPartLine *line, SpotElement *part) {
    const SpotElementCard *device = line->device;
    size_t word_count = device->line.word_count;
    if (word_count < 6 || (device->model && word_count > 9)) {
        return SPOT_REFUSE_PLACE(line->flat->error, device->place,
                                 "%s needs drain, gate, source and bulk, then its model",
                                 device->line.words[0]);
    }
    *part = spot_part_start(line->flat, device, SPOT_PART_NMOS, count_terminals(line));
    if (spot_part_choose_model(line, device) != SPOT_OK) {
        line->is_left_out = line->model && spot_part_letter(line->model) == 'm' &&
                            spot_card_kind(line->flat, line->model, &part->kind) == SPOT_OK &&
                            is_dummy(line, part);
        if (!line->is_left_out) {
            return SPOT_BAD_INPUT;
        }
        spot_error_clear(line->flat->error);
        spot_notes_add(&line->flat->notes, device->place,
                       "%s is a dummy that no bin of %s fits, so it is left out with its "
                       "capacitances",
                       part->name, spot_device_reference(device));
        return SPOT_OK;
    }
    SPOT_TRY(spot_part_add_model(line, device));
    SPOT_TRY(drop_layout_effects(line));
    SPOT_TRY(size_transistor(line, part));
    part->kind = part->parts->kind = line->flat->circuit->models[line->model_index].kind;
    SPOT_TRY(spot_part_finish(line, part));
    bool lopsided = false;
    SPOT_TRY(spot_model_test_lopsided(line->flat, line->model, &lopsided));
    SpotNetworkDevice mirrored = *part->parts;
    mirrored.parameters = (SpotNetworkParameters){0};
    spot_settings_list(line, true, &mirrored.parameters);
    part->signature[1] =
        spot_arena_format(line->flat->arena, "%s%s", spot_part_signature(line->flat, &mirrored),
                          lopsided ? " reversed" : "");
    return SPOT_OK;
}
