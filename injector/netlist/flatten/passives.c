#include "injector/netlist/flatten/passives.h"

#include "injector/netlist/flatten/models.h"
#include "injector/netlist/flatten/nets.h"
#include "injector/netlist/flatten/parts.h"

#include <ctype.h>
#include <string.h>

static bool is_value(const SpotPartLine *line, const char *word) {
    return !isalpha((unsigned char)*word) || strpbrk(word, "(+-*/^?") ||
           spot_scope_defines(line->flat->frame->scope, word);
}

/* Extractors write a model's name after the value, and CDL writes a piece of metal with a name and
 * a size, for the comparison with the layout. No kit defines either. */
static SpotStatus miss_model(SpotPartLine *line, const SpotElementCard *naming) {
    const char *name = spot_device_reference(naming);
    SpotFlat *flat = line->flat;
    if (line->letter != 'd' && line->amount &&
        spot_word_is_in(name, "t g meg k m u n p f a kohm megohm uf nf pf ff af")) {
        return SPOT_REFUSE_PLACE(flat->error, naming->place,
                                 "%s has a blank between its value and the unit %s; remove it",
                                 naming->line.words[0], name);
    }
    line->is_left_out = line->letter == 'r' && !line->amount && line->given[SPOT_LENGTH];
    if (line->is_left_out || (line->letter != 'd' && line->amount)) {
        spot_notes_add(&flat->notes, naming->place, "no model is named %s, so %s", name,
                       line->amount ? "the value alone is used"
                                    : "its resistor is taken as a wire; if it has a resistance, "
                                      "give the model with -m");
        return SPOT_OK;
    }
    if (line->letter == 'd' || line->given[SPOT_LENGTH]) {
        return spot_model_refuse_missing(flat, naming);
    }
    return SPOT_REFUSE_PLACE(flat->error, naming->place,
                             "%s has no value: parameter '%s' is not defined, and no model has "
                             "that name; add a .param line, or give the kit's file with -m",
                             naming->line.words[0], name);
}

/* After the two nodes come a value, a model, or both in either order. A diode has its model, then
 * perhaps its area and its perimeter. */
static SpotStatus read_value_and_model(SpotPartLine *line) {
    SpotElementCard naming = *line->device;
    const SpotWords *words = &line->device->line;
    size_t name_count = 0;
    bool overflows = false;
    for (size_t i = 3; i < words->word_count; i++) {
        const char *word = words->words[i];
        if (spot_library_model(naming.owner, word) || !is_value(line, word) ||
            (line->letter == 'd' && i == 3)) {
            name_count += !spot_word_is_in(word, "off");
            naming.line.word_count = spot_word_is_in(word, "off") ? naming.line.word_count : i + 1;
        } else if (!line->amount) {
            line->amount = word;
        } else {
            overflows |= line->letter != 'd' || line->perimeter;
            line->perimeter = word;
        }
    }
    if (overflows || name_count > 1) {
        return SPOT_REFUSE_PLACE(line->flat->error, naming.place,
                                 "%s has more than two nodes, a value and a model; ngspice gives "
                                 "it no third terminal, so remove a substrate node, and write "
                                 "further figures as name=value",
                                 words->words[0]);
    }
    if (words->word_count < 3 || (name_count == 0 && (!line->amount || line->letter == 'd'))) {
        return SPOT_REFUSE_PLACE(line->flat->error, naming.place,
                                 "%s needs two nodes, then a value or a model", words->words[0]);
    }
    naming.model =
        name_count ? spot_library_model(naming.owner, spot_device_reference(&naming)) : NULL;
    if (!naming.model) {
        return name_count ? miss_model(line, &naming) : SPOT_OK;
    }
    SPOT_TRY(spot_part_choose_model(line, &naming));
    return spot_part_add_model(line, &naming);
}

/* To first order only: the value serves to recognise the cell, and ngspice gets the model. */
static SpotStatus estimate_from_model(const SpotPartLine *line, double *amount) {
    SpotFlat *flat = line->flat;
    double width = 10e-6;
    double per_square = 0;
    SPOT_TRY(spot_card_number(flat, line->model, "defw", &width));
    width = spot_settings_number(line, SPOT_WIDTH, width / flat->scale) * flat->scale;
    double length = spot_settings_number(line, SPOT_LENGTH, 0) * flat->scale;
    bool is_resistor = line->letter == 'r';
    SPOT_TRY(spot_card_number(flat, line->model, is_resistor ? "rsh" : "cj", &per_square));
    *amount = per_square * length * (is_resistor ? 1 / width : width);
    return *amount > 0 ? SPOT_OK
                       : spot_card_number(flat, line->model, is_resistor ? "r" : "cap", amount);
}

static SpotStatus read_diode(SpotPartLine *line) {
    SPOT_TRY(line->amount ? spot_settings_set(line, "area", line->amount) : SPOT_OK);
    return line->perimeter ? spot_settings_set(line, "pj", line->perimeter) : SPOT_OK;
}

static SpotStatus read_resistor_or_capacitor(SpotPartLine *line, SpotElement *part) {
    SpotQuantity amount = {0};
    SPOT_TRY(line->amount ? spot_settings_evaluate(line, line->amount, &amount)
                          : estimate_from_model(line, &amount.number));
    size_t scale = spot_settings_find("scale");
    double multiplier = line->values[SPOT_MULTIPLIER].number;
    double factor =
        spot_settings_number(line, scale, 1) * (line->letter == 'r' ? 1 / multiplier : multiplier);
    part->value = amount.number * factor;
    if (amount.formula) { /* with which ngspice takes no model, size or multiplier */
        if (line->model) {
            spot_notes_add(&line->flat->notes, line->device->place,
                           "model %s is not applied to a value that varies", line->model->name);
        }
        line->model = NULL;
        amount.formula = spot_arena_format(line->flat->arena, "%s*(%.15g)", amount.formula, factor);
        spot_flat_set(line->flat, &part->parts->parameters, line->letter == 'r' ? "r" : "c",
                      amount);
    } else if (line->amount) {
        part->parts->value = spot_flat_round(part->value);
    }
    if (line->amount) {
        line->given[SPOT_WIDTH] = line->given[SPOT_LENGTH] = false;
        line->given[SPOT_MULTIPLIER] = line->given[scale] = false;
    }
    return SPOT_OK;
}

SpotStatus spot_passive_read(SpotPartLine *line, SpotElement *part) {
    SPOT_TRY(read_value_and_model(line));
    *part = spot_part_start(line->flat, line->device,
                            line->letter == 'r'   ? SPOT_PART_RESISTOR
                            : line->letter == 'c' ? SPOT_PART_CAPACITOR
                                                  : SPOT_PART_DIODE,
                            2);
    if (line->is_left_out) {
        spot_net_join_inner(line->flat, part->nodes[0], part->nodes[1]);
        return SPOT_OK;
    }
    SPOT_TRY(line->letter == 'd' ? read_diode(line) : read_resistor_or_capacitor(line, part));
    return spot_part_finish(line, part);
}
