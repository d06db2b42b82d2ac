#include "injector/netlist/flatten/parts.h"

#include "fp_db/network/check.h"
#include "fp_db/network/compiled.h"
#include "injector/netlist/flatten/models.h"
#include "injector/netlist/flatten/nets.h"

#include <assert.h>
#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* A transistor's signature has fewer digits, so that rounding in a netlister makes no difference.
 */
enum { ALL_DIGITS = 15, SIGNATURE_DIGITS = 9 };

typedef struct {
    const char *name;
    const char *letters; /* of the devices that take it */
    double neutral;      /* the value that is as good as none, or NAN */
    const char *mirror;  /* its counterpart when drain and source change places, or NULL */
} Property;

enum { WIDTH, LENGTH, MULTIPLIER, FINGERS, FINS };

/* What ngspice accepts on a device line, in the order in which it is written out. The letter n
 * is a transistor with a compiled model, which also takes those of m, and any other name. */
static const Property properties[] = {
    {"w", "mrcd", NAN, NULL},
    {"l", "mrcd", NAN, NULL},
    {"m", "mrcd", 1, NULL},
    {"nf", "m", 1, NULL},
    {"nfin", "n", NAN, NULL},
    {"ad", "m", NAN, "as"},
    {"as", "m", NAN, "ad"},
    {"pd", "m", NAN, "ps"},
    {"ps", "m", NAN, "pd"},
    {"nrd", "m", NAN, "nrs"},
    {"nrs", "m", NAN, "nrd"},
    {"sa", "m", 0, "sb"},
    {"sb", "m", 0, "sa"},
    {"sd", "m", NAN, NULL},
    {"sca", "m", NAN, NULL},
    {"scb", "m", NAN, NULL},
    {"scc", "m", NAN, NULL},
    {"sc", "m", NAN, NULL},
    {"min", "m", 0, NULL},
    {"delvto", "m", 0, NULL},
    {"delvt0", "m", 0, NULL},
    {"mulu0", "m", 1, NULL},
    {"rbdb", "m", NAN, "rbsb"},
    {"rbsb", "m", NAN, "rbdb"},
    {"rbpd", "m", NAN, "rbps"},
    {"rbps", "m", NAN, "rbpd"},
    {"rbpb", "m", NAN, NULL},
    {"xgw", "m", NAN, NULL},
    {"ngcon", "m", NAN, NULL},
    {"geo", "m", 0, NULL},
    {"geomod", "m", NAN, NULL},
    {"rgeomod", "m", NAN, NULL},
    {"rbodymod", "m", NAN, NULL},
    {"rgatemod", "m", NAN, NULL},
    {"nqsmod", "m", NAN, NULL},
    {"trnqsmod", "m", NAN, NULL},
    {"acnqsmod", "m", NAN, NULL},
    {"temp", "mrcd", NAN, NULL},
    {"dtemp", "mrcd", 0, NULL},
    {"tc1", "rc", NAN, NULL},
    {"tc2", "rc", NAN, NULL},
    {"scale", "rc", 1, NULL},
    {"area", "d", NAN, NULL},
    {"pj", "d", NAN, NULL},
    {"adej", "n", NAN, "asej"},
    {"asej", "n", NAN, "adej"},
    {"pdej", "n", NAN, "psej"},
    {"psej", "n", NAN, "pdej"},
    {"adeo", "n", NAN, "aseo"},
    {"aseo", "n", NAN, "adeo"},
    {"pdeo", "n", NAN, "pseo"},
    {"pseo", "n", NAN, "pdeo"},
    {"cgdp", "n", NAN, "cgsp"},
    {"cgsp", "n", NAN, "cgdp"},
    {"covd", "n", NAN, "covs"},
    {"covs", "n", NAN, "covd"},
    {"abdrain", "n", NAN, "absource"},
    {"absource", "n", NAN, "abdrain"},
    {"lsdrain", "n", NAN, "lssource"},
    {"lssource", "n", NAN, "lsdrain"},
    {"lgdrain", "n", NAN, "lgsource"},
    {"lgsource", "n", NAN, "lgdrain"},
};

typedef struct {
    SpotFlat *flat;
    const SpotElementCard *device;
    char letter; /* what the device is, whatever its name starts with */
    SpotQuantity values[SPOT_COUNT(properties)];
    bool given[SPOT_COUNT(properties)];
    const char *amount;           /* the resistance, capacitance or area as written, or NULL */
    const char *perimeter;        /* a diode's, or NULL */
    const char *compiled;         /* the name of the transistor's compiled model, or NULL */
    SpotNetworkParameters others; /* its settings that are not among the properties, by name */
    bool bins_by_finger;
    bool is_left_out;
    const SpotModelCard *model;
    size_t model_index; /* in the circuit */
} Line;

static size_t find_property(const char *name) {
    size_t index = 0;
    while (index < SPOT_COUNT(properties) && strcasecmp(properties[index].name, name) != 0) {
        index++;
    }
    return index;
}

static SpotStatus evaluate(const Line *line, const char *text, SpotQuantity *value) {
    return spot_flat_value(line->flat, line->flat->frame->scope, text, line->device->place, value);
}

static void note_dropped(const Line *line, const char *name) {
    spot_notes_add(&line->flat->notes, line->device->place,
                   "the device parameter '%s' is not simulated", name);
}

static SpotStatus read_property(Line *line, const char *name, const char *text) {
    size_t index = find_property(name);
    line->given[index] = true;
    return evaluate(line, text, &line->values[index]);
}

/* tc=FIRST,SECOND */
static SpotStatus read_coefficients(Line *line, const char *text) {
    SpotWords list = spot_words_split(line->flat->arena, text);
    if (list.word_count > 2) {
        return SPOT_REFUSE_PLACE(line->flat->error, line->device->place,
                                 "tc takes one or two numbers, each with a decimal point");
    }
    SPOT_TRY(read_property(line, "tc1", list.word_count ? list.words[0] : text));
    return list.word_count == 2 ? read_property(line, "tc2", list.words[1]) : SPOT_OK;
}

static int compare_names(const void *one, const void *other) {
    return strcmp(((const SpotNetworkParameter *)one)->name,
                  ((const SpotNetworkParameter *)other)->name);
}

static SpotStatus read_other(Line *line, SpotAssignment setting) {
    SpotQuantity value = {0};
    SPOT_TRY(evaluate(line, setting.value, &value));
    spot_flat_set(line->flat, &line->others, setting.name, value);
    qsort(line->others.items, line->others.count, sizeof *line->others.items, compare_names);
    return SPOT_OK;
}

static bool takes(const Line *line, size_t index) {
    return index < SPOT_COUNT(properties) &&
           (strchr(properties[index].letters, line->letter) ||
            (line->compiled && strchr(properties[index].letters, 'n')));
}

static SpotStatus read_settings(Line *line) {
    const SpotWords *words = &line->device->line;
    for (size_t i = 0; i < words->setting_count; i++) {
        SpotAssignment setting = words->settings[i];
        if (takes(line, find_property(setting.name))) {
            SPOT_TRY(read_property(line, setting.name, setting.value));
        } else if (strchr("rc", line->letter) && spot_word_is_in(setting.name, "tc")) {
            SPOT_TRY(read_coefficients(line, setting.value));
        } else if (line->letter == 'm' && spot_word_is_in(setting.name, "wnflag")) {
            SpotQuantity flag = {0};
            SPOT_TRY(evaluate(line, setting.value, &flag));
            line->bins_by_finger = flag.number != 0;
        } else if (strchr("rc", line->letter) &&
                   spot_word_is_in(setting.name, "r c res cap resistance capacitance value")) {
            line->amount = setting.value;
        } else if (line->compiled) {
            SPOT_TRY(read_other(line, setting));
        } else if (!spot_word_is_in(setting.name, "mult") || strcmp(setting.value, "1") != 0) {
            note_dropped(line, setting.name);
        }
    }
    SpotQuantity *multiplier = &line->values[MULTIPLIER];
    multiplier->number =
        (line->given[MULTIPLIER] ? multiplier->number : 1) * line->flat->frame->multiplier;
    line->given[MULTIPLIER] = true;
    if (multiplier->formula || !(multiplier->number > 0) || isinf(multiplier->number)) {
        return SPOT_REFUSE_PLACE(line->flat->error, line->device->place,
                                 "the multiplier m of %s must be a positive number",
                                 words->words[0]);
    }
    return SPOT_OK;
}

static double number_or(const Line *line, size_t index, double absent) {
    return line->given[index] ? line->values[index].number : absent;
}

static void list_properties(const Line *line, bool mirrored, SpotNetworkParameters *list) {
    for (size_t i = 0; i < SPOT_COUNT(properties); i++) {
        size_t from = mirrored && properties[i].mirror ? find_property(properties[i].mirror) : i;
        SpotQuantity value = line->values[from];
        if (line->given[from] && (value.formula || value.number != properties[i].neutral)) {
            spot_flat_set(line->flat, list, properties[i].name, value);
        }
    }
    for (size_t i = 0; i < line->others.count; i++) {
        SPOT_PUSH(list->items, list->count, line->others.items[i]);
    }
    spot_arena_adopt(line->flat->arena, list->items);
}

static char *signature_of(SpotFlat *flat, const SpotNetworkDevice *part) {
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
static SpotStatus bind_formula(const Line *line, SpotElement *element, char **formula) {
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

static SpotStatus finish_element(const Line *line, SpotElement *element) {
    SpotNetworkDevice *part = element->parts;
    part->model = line->model ? line->model_index : SPOT_NO_MODEL;
    list_properties(line, false, &part->parameters);
    for (size_t i = 0; i < part->parameters.count; i++) {
        char **formula = &part->parameters.items[i].formula;
        SPOT_TRY(*formula ? bind_formula(line, element, formula) : SPOT_OK);
    }
    element->signature[0] = element->signature[1] = signature_of(line->flat, part);
    return SPOT_OK;
}

static char letter_of(const SpotModelCard *model) {
    return (char)(spot_word_is_in(model->type, "r res c d") ? tolower(*model->type) : 'm');
}

static SpotStatus choose_model(Line *line, const SpotElementCard *naming) {
    SpotSize size = {number_or(line, LENGTH, NAN), number_or(line, WIDTH, NAN),
                     line->bins_by_finger ? fmax(number_or(line, FINGERS, 1), 1) : 1,
                     number_or(line, FINS, NAN)};
    return spot_model_choose(line->flat, naming, size, &line->model);
}

static SpotStatus add_model(Line *line, const SpotElementCard *naming) {
    if (letter_of(line->model) != line->letter) {
        return SPOT_REFUSE_PLACE(line->flat->error, naming->place,
                                 "%s cannot use %s, which is a model of type %s",
                                 naming->line.words[0], line->model->name, line->model->type);
    }
    return spot_model_add(line->flat, line->model, &line->model_index);
}

/* Netlisters write the distances for stress and well proximity whatever the model, and ngspice
 * refuses them before BSIM4. */
static SpotStatus drop_layout_effects(Line *line) {
    double level = 1;
    SPOT_TRY(spot_model_level(line->flat, line->model, &level));
    for (size_t i = 0; i < SPOT_COUNT(properties) && !line->compiled && (level < 10 || level == 49);
         i++) {
        if (line->given[i] && spot_word_is_in(properties[i].name, "sa sb sd sc sca scb scc")) {
            line->given[i] = false;
            note_dropped(line, properties[i].name);
        }
    }
    return SPOT_OK;
}

/* A transistor that is shorted, or that a rail holds off. */
static bool is_dummy(const Line *line, const SpotElement *part) {
    const SpotFlat *flat = line->flat;
    return spot_net_root(flat, part->nodes[SPOT_DRAIN]) ==
               spot_net_root(flat, part->nodes[SPOT_SOURCE]) ||
           spot_net_is_rail(flat, part->nodes[SPOT_GATE], part->kind == SPOT_PART_PMOS);
}

static SpotStatus size_fins(const Line *line, double *ratio) {
    double sizes[SPOT_FIN_SIZES];
    for (size_t i = 0; i < SPOT_FIN_SIZES; i++) {
        sizes[i] = spot_fin_size_defaults[i];
        SPOT_TRY(spot_card_number(line->flat, line->model, spot_fin_size_names[i], &sizes[i]));
    }
    sizes[SPOT_FIN_COUNT] = number_or(line, FINS, sizes[SPOT_FIN_COUNT]);
    *ratio = spot_fins_width_metres(sizes) * number_or(line, FINGERS, 1) /
             number_or(line, LENGTH, sizes[SPOT_FIN_LENGTH]);
    return SPOT_OK;
}

static SpotStatus size_transistor(const Line *line, SpotElement *part) {
    bool has_fins = spot_compiled_is_finfet(line->compiled);
    part->value = number_or(line, WIDTH, 1) / number_or(line, LENGTH, 1);
    SPOT_TRY(has_fins ? size_fins(line, &part->value) : SPOT_OK);
    part->value *= number_or(line, MULTIPLIER, 1);
    if (has_fins && !line->given[FINS]) {
        SPOT_FLAT_NOTE(line->flat, "%s lacks nfin=, and gets its model's number of fins",
                       part->name);
    } else if (!has_fins && (!line->given[WIDTH] || !line->given[LENGTH])) {
        SPOT_FLAT_NOTE(line->flat, "%s lacks w= or l=, and gets ngspice's default size",
                       part->name);
    }
    return SPOT_OK;
}

/* A compiled model's fifth terminal is its temperature, which it can keep to itself. */
static size_t count_terminals(const Line *line) {
    size_t count = line->device->model ? line->device->line.word_count - 2 : SPOT_TERMINALS;
    if (line->compiled && count > SPOT_TERMINALS) {
        spot_notes_add(&line->flat->notes, line->device->place,
                       "the thermal terminal of a compiled model is left open, so any self-heating "
                       "is as its card says");
        return SPOT_TERMINALS;
    }
    return count;
}

static SpotStatus read_transistor(Line *line, SpotElement *part) {
    const SpotElementCard *device = line->device;
    size_t word_count = device->line.word_count;
    if (word_count < 6 || (device->model && word_count > 9)) {
        return SPOT_REFUSE_PLACE(line->flat->error, device->place,
                                 "%s needs drain, gate, source and bulk, then its model",
                                 device->line.words[0]);
    }
    *part = spot_part_start(line->flat, device, SPOT_PART_NMOS, count_terminals(line));
    if (choose_model(line, device) != SPOT_OK) {
        line->is_left_out = line->model && letter_of(line->model) == 'm' &&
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
    SPOT_TRY(add_model(line, device));
    SPOT_TRY(drop_layout_effects(line));
    SPOT_TRY(size_transistor(line, part));
    part->kind = part->parts->kind = line->flat->circuit->models[line->model_index].kind;
    SPOT_TRY(finish_element(line, part));
    bool lopsided = false;
    SPOT_TRY(spot_model_test_lopsided(line->flat, line->model, &lopsided));
    SpotNetworkDevice mirrored = *part->parts;
    mirrored.parameters = (SpotNetworkParameters){0};
    list_properties(line, true, &mirrored.parameters);
    part->signature[1] =
        spot_arena_format(line->flat->arena, "%s%s", signature_of(line->flat, &mirrored),
                          lopsided ? " reversed" : "");
    return SPOT_OK;
}

static bool is_value(const Line *line, const char *word) {
    return !isalpha((unsigned char)*word) || strpbrk(word, "(+-*/^?") ||
           spot_scope_defines(line->flat->frame->scope, word);
}

/* Extractors write a model's name after the value, and CDL writes a piece of metal with a name and
 * a size, for the comparison with the layout. No kit defines either. */
static SpotStatus miss_model(Line *line, const SpotElementCard *naming) {
    const char *name = spot_device_reference(naming);
    SpotFlat *flat = line->flat;
    if (line->letter != 'd' && line->amount &&
        spot_word_is_in(name, "t g meg k m u n p f a kohm megohm uf nf pf ff af")) {
        return SPOT_REFUSE_PLACE(flat->error, naming->place,
                                 "%s has a blank between its value and the unit %s; remove it",
                                 naming->line.words[0], name);
    }
    line->is_left_out = line->letter == 'r' && !line->amount && line->given[LENGTH];
    if (line->is_left_out || (line->letter != 'd' && line->amount)) {
        spot_notes_add(&flat->notes, naming->place, "no model is named %s, so %s", name,
                       line->amount ? "the value alone is used"
                                    : "its resistor is taken as a wire; if it has a resistance, "
                                      "give the model with -m");
        return SPOT_OK;
    }
    if (line->letter == 'd' || line->given[LENGTH]) {
        return spot_model_refuse_missing(flat, naming);
    }
    return SPOT_REFUSE_PLACE(flat->error, naming->place,
                             "%s has no value: parameter '%s' is not defined, and no model has "
                             "that name; add a .param line, or give the kit's file with -m",
                             naming->line.words[0], name);
}

/* After the two nodes come a value, a model, or both in either order. A diode has its model, then
 * perhaps its area and its perimeter. */
static SpotStatus read_value_and_model(Line *line) {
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
    SPOT_TRY(choose_model(line, &naming));
    return add_model(line, &naming);
}

/* To first order only: the value serves to recognise the cell, and ngspice gets the model. */
static SpotStatus estimate_from_model(const Line *line, double *amount) {
    SpotFlat *flat = line->flat;
    double width = 10e-6;
    double per_square = 0;
    SPOT_TRY(spot_card_number(flat, line->model, "defw", &width));
    width = number_or(line, WIDTH, width / flat->scale) * flat->scale;
    double length = number_or(line, LENGTH, 0) * flat->scale;
    bool is_resistor = line->letter == 'r';
    SPOT_TRY(spot_card_number(flat, line->model, is_resistor ? "rsh" : "cj", &per_square));
    *amount = per_square * length * (is_resistor ? 1 / width : width);
    return *amount > 0 ? SPOT_OK
                       : spot_card_number(flat, line->model, is_resistor ? "r" : "cap", amount);
}

static SpotStatus read_diode(Line *line) {
    SPOT_TRY(line->amount ? read_property(line, "area", line->amount) : SPOT_OK);
    return line->perimeter ? read_property(line, "pj", line->perimeter) : SPOT_OK;
}

static SpotStatus read_resistor_or_capacitor(Line *line, SpotElement *part) {
    SpotQuantity amount = {0};
    SPOT_TRY(line->amount ? evaluate(line, line->amount, &amount)
                          : estimate_from_model(line, &amount.number));
    size_t scale = find_property("scale");
    double multiplier = line->values[MULTIPLIER].number;
    double factor = number_or(line, scale, 1) * (line->letter == 'r' ? 1 / multiplier : multiplier);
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
        line->given[WIDTH] = line->given[LENGTH] = false;
        line->given[MULTIPLIER] = line->given[scale] = false;
    }
    return SPOT_OK;
}

static SpotStatus read_passive(Line *line, SpotElement *part) {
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
    return finish_element(line, part);
}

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

SpotStatus spot_part_add(SpotFlat *flat, const SpotElementCard *device) {
    Line line = {.flat = flat,
                 .device = device,
                 .letter = device->letter,
                 .bins_by_finger = flat->bins_by_finger};
    if (strchr("xn", line.letter)) {
        if (!device->model) {
            return spot_model_refuse_missing(flat, device);
        }
        line.letter = (char)(spot_device_is_transistor(device) ? 'm' : letter_of(device->model));
    }
    SpotElement part = {0};
    if (line.letter == 'm' && device->model) {
        SPOT_TRY(spot_card_compiled(flat, device->model, &line.compiled));
    }
    SpotStatus status = read_settings(&line);
    spot_arena_adopt(flat->arena, line.others.items);
    SPOT_TRY(status);
    SPOT_TRY(line.letter == 'm' ? read_transistor(&line, &part) : read_passive(&line, &part));
    if (!line.is_left_out) {
        SPOT_PUSH(flat->circuit->elements, flat->circuit->element_count, part);
    }
    return SPOT_OK;
}
