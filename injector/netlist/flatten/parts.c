#include "injector/netlist/flatten/parts.h"

#include "fp_db/network/check.h"
#include "injector/netlist/flatten/models.h"
#include "injector/netlist/flatten/nets.h"

#include <assert.h>
#include <ctype.h>
#include <math.h>
#include <string.h>

/* A transistor's signature has fewer digits, so that rounding in a netlister makes no difference.
 */
enum { ALL_DIGITS = 15, SIGNATURE_DIGITS = 9 };

SpotElement spot_part_start(SpotFlat *flat, const SpotElementCard *device, SpotPartKind kind,
                            size_t node_count) {
    assert(node_count <= SPOT_MAX_ELEMENT_NODES && node_count < device->line.word_count);
    SpotNetworkDevice *part = SPOT_ARENA_NEW(flat->arena, SpotNetworkDevice);
    *part = (SpotNetworkDevice){.kind = kind, .model = SPOT_NO_MODEL, .value = NAN};
    part->pin_count = part->terminal_count = node_count;
    SpotElement element = {.kind = kind, .node_count = node_count, .parts = part, .part_count = 1};
    spot_flat_locate(flat, device, &element);
    for (uint32_t i = 0; i < node_count; i++) {
        part->pins[i].contact = i + 1;
        element.nodes[i] = spot_net_find(flat, flat->frame, device->line.words[i + 1]);
    }
    return element;
}

char spot_part_letter(const SpotModelCard *model) {
    return (char)(spot_word_is_in(model->type, "r res c d") ? tolower(*model->type) : 'm');
}

SpotStatus spot_part_choose_model(SpotPartLine *line, const SpotElementCard *naming) {
    SpotSize size = {
        spot_settings_number(line, SPOT_LENGTH, NAN), spot_settings_number(line, SPOT_WIDTH, NAN),
        line->bins_by_finger ? fmax(spot_settings_number(line, SPOT_FINGERS, 1), 1) : 1,
        spot_settings_number(line, SPOT_FINS, NAN)};
    return spot_model_choose(line->flat, naming, size, &line->model);
}

SpotStatus spot_part_add_model(SpotPartLine *line, const SpotElementCard *naming) {
    if (spot_part_letter(line->model) != line->letter) {
        return SPOT_REFUSE_PLACE(line->flat->error, naming->place,
                                 "%s cannot use %s, which is a model of type %s",
                                 naming->line.words[0], line->model->name, line->model->type);
    }
    return spot_model_add(line->flat, line->model, &line->model_index);
}

char *spot_part_signature(SpotFlat *flat, const SpotNetworkDevice *part) {
    bool is_plain = part->model == SPOT_NO_MODEL && part->parameters.count == 0;
    int digits = is_plain || spot_part_is_transistor(part->kind) ? SIGNATURE_DIGITS : ALL_DIGITS;
    SpotText key = {0};
    if (!isnan(part->value)) {
        spot_text_printf(&key, "%.*g", digits, part->value);
    }
    if (part->model != SPOT_NO_MODEL) {
        spot_text_join(&key, " ", flat->circuit->models[part->model].name);
    }
    for (size_t i = 0; i < part->parameters.count; i++) {
        spot_flat_key(&key, &part->parameters.items[i], digits);
    }
    return spot_arena_adopt(flat->arena, spot_text_take(&key));
}

/* The evaluator's v(nK) names a net, and a network's a pin. So each such net becomes a pin. */
static SpotStatus bind_formula(const SpotPartLine *line, SpotElement *element, char **formula) {
    SpotText bound = {0};
    size_t net = 0;
    bool fits = true;
    for (const char *at = *formula, *rest = NULL; at && fits; at = rest) {
        spot_text_printf(&bound, "%.*s", spot_formula_next_pin(at, &net, &rest), at);
        fits =
            !rest || (strchr("rc", line->letter) && element->node_count < SPOT_MAX_ELEMENT_NODES);
        if (rest && fits) {
            size_t pin = spot_nets_include(element->nodes, &element->node_count, net);
            element->parts->pins[pin].contact = (uint32_t)pin + 1;
            spot_text_printf(&bound, "n%zu", pin);
        }
    }
    element->parts->pin_count = element->node_count;
    *formula = spot_arena_adopt(line->flat->arena, spot_text_take(&bound));
    return fits ? SPOT_OK
                : SPOT_REFUSE_PLACE(line->flat->error, line->device->place,
                                    "%s depends on node voltages in a way that is not supported",
                                    element->name);
}

SpotStatus spot_part_finish(const SpotPartLine *line, SpotElement *element) {
    SpotNetworkDevice *part = element->parts;
    part->model = line->model ? line->model_index : SPOT_NO_MODEL;
    spot_settings_list(line, false, &part->parameters);
    for (size_t i = 0; i < part->parameters.count; i++) {
        char **formula = &part->parameters.items[i].formula;
        SPOT_TRY(*formula ? bind_formula(line, element, formula) : SPOT_OK);
    }
    element->signature[0] = element->signature[1] = spot_part_signature(line->flat, part);
    return SPOT_OK;
}
