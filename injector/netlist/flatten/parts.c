/* Turns the line of a transistor, resistor, capacitor or diode into a part. */
#include "injector/netlist/flatten/flat.h"

#include <ctype.h>
#include <math.h>
#include <string.h>
#include <strings.h>

/* Signatures keep fewer digits, so that rounding in a netlister makes no difference. */
enum { TAIL_DIGITS = 15, SIGNATURE_DIGITS = 9 };

typedef struct {
    const char *name;
    const char *letters; /* of the devices that take it */
    double neutral;      /* the value that is as good as none, or NAN */
    const char *mirror;  /* its counterpart when drain and source change places, or NULL */
} Property;

enum { WIDTH, LENGTH, MULTIPLIER, FINGERS };

/* What ngspice accepts on a device line, in the order in which it is written out. */
static const Property properties[] = {
    {"w", "mrcd", NAN, NULL},    {"l", "mrcd", NAN, NULL},     {"m", "mrcd", 1, NULL},
    {"nf", "m", 1, NULL},        {"ad", "m", NAN, "as"},       {"as", "m", NAN, "ad"},
    {"pd", "m", NAN, "ps"},      {"ps", "m", NAN, "pd"},       {"nrd", "m", NAN, "nrs"},
    {"nrs", "m", NAN, "nrd"},    {"sa", "m", 0, "sb"},         {"sb", "m", 0, "sa"},
    {"sd", "m", NAN, NULL},      {"sca", "m", NAN, NULL},      {"scb", "m", NAN, NULL},
    {"scc", "m", NAN, NULL},     {"sc", "m", NAN, NULL},       {"min", "m", 0, NULL},
    {"delvto", "m", 0, NULL},    {"delvt0", "m", 0, NULL},     {"mulu0", "m", 1, NULL},
    {"rbdb", "m", NAN, "rbsb"},  {"rbsb", "m", NAN, "rbdb"},   {"rbpd", "m", NAN, "rbps"},
    {"rbps", "m", NAN, "rbpd"},  {"rbpb", "m", NAN, NULL},     {"xgw", "m", NAN, NULL},
    {"ngcon", "m", NAN, NULL},   {"geo", "m", 0, NULL},        {"geomod", "m", NAN, NULL},
    {"rgeomod", "m", NAN, NULL}, {"rbodymod", "m", NAN, NULL}, {"rgatemod", "m", NAN, NULL},
    {"nqsmod", "m", NAN, NULL},  {"trnqsmod", "m", NAN, NULL}, {"acnqsmod", "m", NAN, NULL},
    {"temp", "mrcd", NAN, NULL}, {"dtemp", "mrcd", 0, NULL},   {"tc1", "rc", NAN, NULL},
    {"tc2", "rc", NAN, NULL},    {"scale", "rc", 1, NULL},     {"area", "d", NAN, NULL},
    {"pj", "d", NAN, NULL},
};

typedef struct {
    SpotFlat *flat;
    const SpotElementCard *device;
    char letter; /* what the device is, whatever its name starts with */
    SpotQuantity values[SPOT_COUNT(properties)];
    bool given[SPOT_COUNT(properties)];
    const char *amount; /* the resistance, capacitance or area as written, or NULL */
    const SpotModelCard *model;
    const char *model_name; /* in the deck */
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
    spot_flat_note(line->flat, "the device parameter '%s' is not simulated", name);
}

static SpotStatus read_settings(Line *line) {
    const SpotWords *words = &line->device->line;
    for (size_t i = 0; i < words->setting_count; i++) {
        SpotAssignment setting = words->settings[i];
        size_t index = find_property(setting.name);
        if (index < SPOT_COUNT(properties) && strchr(properties[index].letters, line->letter)) {
            SPOT_TRY(evaluate(line, setting.value, &line->values[index]));
            line->given[index] = true;
        } else if (strchr("rc", line->letter) &&
                   spot_word_is_in(setting.name, "r c res cap resistance capacitance value")) {
            line->amount = setting.value;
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

static char *write_line(const Line *line, const char *head, int digits, bool mirrored) {
    SpotText text = {0};
    spot_text_add(&text, head);
    for (size_t i = 0; i < SPOT_COUNT(properties); i++) {
        size_t from = mirrored && properties[i].mirror ? find_property(properties[i].mirror) : i;
        SpotQuantity value = line->values[from];
        if (line->given[from] && (value.formula || value.number != properties[i].neutral)) {
            spot_flat_write_setting(&text, properties[i].name, value, digits);
        }
    }
    return spot_arena_adopt(&line->flat->arena, spot_text_take(&text));
}

static char letter_of(const SpotModelCard *model) {
    return (char)(strchr("npNP", *model->type) ? 'm' : tolower(*model->type));
}

static SpotStatus read_model(Line *line, const SpotElementCard *naming) {
    SpotSize size = {number_or(line, LENGTH, NAN), number_or(line, WIDTH, NAN),
                     number_or(line, FINGERS, 1)};
    SPOT_TRY(spot_model_choose(line->flat, naming, size, &line->model));
    if (letter_of(line->model) != line->letter) {
        return SPOT_REFUSE_PLACE(line->flat->error, naming->place,
                                 "%s cannot use %s, which is a model of type %s",
                                 naming->line.words[0], line->model->name, line->model->type);
    }
    return spot_model_write(line->flat, line->model, &line->model_name);
}

/* Netlisters write the distances for stress and well proximity whatever the model, and ngspice
 * refuses them before BSIM4. */
static SpotStatus drop_layout_effects(Line *line) {
    double level = 1;
    SPOT_TRY(spot_model_level(line->flat, line->model, &level));
    for (size_t i = 0; i < SPOT_COUNT(properties) && (level < 10 || level == 49); i++) {
        if (line->given[i] && spot_word_is_in(properties[i].name, "sa sb sd sc sca scb scc")) {
            line->given[i] = false;
            note_dropped(line, properties[i].name);
        }
    }
    return SPOT_OK;
}

static SpotStatus read_transistor(Line *line, SpotFlatPart *part) {
    const SpotElementCard *device = line->device;
    size_t word_count = device->line.word_count;
    if (word_count < 6 || (device->model && word_count > 9)) {
        return SPOT_REFUSE_PLACE(line->flat->error, device->place,
                                 "%s needs drain, gate, source and bulk, then its model",
                                 device->line.words[0]);
    }
    SPOT_TRY(read_model(line, device));
    SPOT_TRY(drop_layout_effects(line));
    if (!line->given[WIDTH] || !line->given[LENGTH]) {
        spot_flat_note(line->flat, "%s lacks w= or l=, and gets ngspice's default size",
                       part->name);
    }
    part->kind = tolower(*line->model->type) == 'n' ? SPOT_ELEMENT_NMOS : SPOT_ELEMENT_PMOS;
    part->node_count = word_count - 2;
    part->tail = write_line(line, line->model_name, TAIL_DIGITS, false);
    part->value =
        number_or(line, WIDTH, 1) / number_or(line, LENGTH, 1) * number_or(line, MULTIPLIER, 1);
    bool lopsided = false;
    SPOT_TRY(spot_model_test_lopsided(line->flat, line->model, &lopsided));
    part->signature[0] = write_line(line, line->model_name, SIGNATURE_DIGITS, false);
    part->signature[1] = spot_arena_format(
        &line->flat->arena, "%s%s", write_line(line, line->model_name, SIGNATURE_DIGITS, true),
        lopsided ? " reversed" : "");
    return SPOT_OK;
}

/* After the two nodes come a value, a model, or both in either order. */
static SpotStatus read_value_and_model(Line *line) {
    SpotElementCard naming = *line->device;
    const SpotWords *words = &line->device->line;
    for (size_t i = 3; i < words->word_count; i++) {
        naming.line.word_count = i + 1;
        naming.model = NULL;
        for (const SpotSubcircuit *level = naming.owner; level && !naming.model;
             level = level->outer) {
            naming.model = spot_symbols_get(level->models, words->words[i]);
        }
        bool more_values = i + 1 < words->word_count && isalpha((unsigned char)*words->words[i]) &&
                           !line->device->model;
        if (naming.model || line->amount || more_values || (line->letter == 'd' && i == 3)) {
            SPOT_TRY(read_model(line, &naming));
        } else {
            line->amount = words->words[i];
        }
    }
    if (words->word_count < 3 || (!line->model && (!line->amount || line->letter == 'd'))) {
        return SPOT_REFUSE_PLACE(line->flat->error, naming.place,
                                 "%s needs two nodes, then a value or a model", words->words[0]);
    }
    return SPOT_OK;
}

/* To first order only: the value serves to recognise the cell, and ngspice gets the model. */
static SpotStatus estimate_from_model(const Line *line, double *amount) {
    SpotFlat *flat = line->flat;
    double width = 10e-6;
    double per_square = 0;
    SPOT_TRY(spot_model_number(flat, line->model, "defw", &width));
    width = number_or(line, WIDTH, width / flat->scale) * flat->scale;
    double length = number_or(line, LENGTH, 0) * flat->scale;
    bool is_resistor = line->letter == 'r';
    SPOT_TRY(spot_model_number(flat, line->model, is_resistor ? "rsh" : "cj", &per_square));
    *amount = per_square * length * (is_resistor ? 1 / width : width);
    return *amount > 0 ? SPOT_OK
                       : spot_model_number(flat, line->model, is_resistor ? "r" : "cap", amount);
}

static SpotStatus read_diode(Line *line, SpotFlatPart *part) {
    size_t area = find_property("area");
    if (line->amount) {
        SPOT_TRY(evaluate(line, line->amount, &line->values[area]));
        line->given[area] = true;
    }
    part->kind = SPOT_ELEMENT_DIODE;
    part->tail = write_line(line, line->model_name, TAIL_DIGITS, false);
    return SPOT_OK;
}

static SpotStatus read_resistor_or_capacitor(Line *line, SpotFlatPart *part) {
    SpotArena *arena = &line->flat->arena;
    SpotQuantity amount = {0};
    SPOT_TRY(line->amount ? evaluate(line, line->amount, &amount)
                          : estimate_from_model(line, &amount.number));
    size_t scale = find_property("scale");
    double multiplier = line->values[MULTIPLIER].number;
    double factor = number_or(line, scale, 1) * (line->letter == 'r' ? 1 / multiplier : multiplier);
    part->kind = line->letter == 'r' ? SPOT_ELEMENT_RESISTOR : SPOT_ELEMENT_CAPACITOR;
    part->value = amount.number * factor;
    const char *head = line->model_name;
    if (amount.formula) { /* with which ngspice takes no model, size or multiplier */
        head = spot_arena_format(arena, "%c={%s*(%.15g)}", line->letter, amount.formula, factor);
    } else if (line->amount) {
        head = spot_arena_format(arena, "%.15g%s%s", part->value, line->model ? " " : "",
                                 line->model ? line->model_name : "");
    }
    if (line->amount) {
        line->given[WIDTH] = line->given[LENGTH] = false;
        line->given[MULTIPLIER] = line->given[scale] = false;
    }
    part->tail = write_line(line, head, TAIL_DIGITS, false);
    return SPOT_OK;
}

static SpotStatus read_passive(Line *line, SpotFlatPart *part) {
    SPOT_TRY(read_value_and_model(line));
    SPOT_TRY(line->letter == 'd' ? read_diode(line, part) : read_resistor_or_capacitor(line, part));
    part->node_count = 2;
    part->signature[0] = part->signature[1] = part->tail;
    return SPOT_OK;
}

SpotStatus spot_part_add(SpotFlat *flat, const SpotElementCard *device) {
    Line line = {.flat = flat, .device = device, .letter = device->letter};
    if (strchr("xn", line.letter)) {
        if (!device->model) {
            return spot_model_refuse_missing(flat, device);
        }
        line.letter = (char)(spot_device_is_transistor(device) ? 'm' : letter_of(device->model));
    }
    SpotFlatPart part = {
        .name = spot_arena_format(&flat->arena, "%s%s", flat->frame->path, device->line.words[0]),
        .letter = line.letter,
        .slot = {SPOT_DRAIN, SPOT_GATE, SPOT_SOURCE, SPOT_BULK},
        .file = spot_arena_format(&flat->arena, "%s", device->place.file),
        .line = device->place.line};
    SPOT_TRY(read_settings(&line));
    SPOT_TRY(line.letter == 'm' ? read_transistor(&line, &part) : read_passive(&line, &part));
    for (size_t i = 0; i < part.node_count; i++) {
        part.nodes[i] = spot_net_find(flat, flat->frame, device->line.words[i + 1]);
    }
    SPOT_PUSH(flat->parts, flat->part_count, part);
    return SPOT_OK;
}
