#include "fp_db/network/deck_text.h"

#include "base/text.h"
#include "fp_db/network/check.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_WRAPPER_NODES = 1024, MAX_NESTING = 64, MAX_LINES = 100000 };

/* Text as lines of words. A formula is one word. */
typedef struct {
    char **words;
    size_t count;
} Card;

typedef struct {
    char *text;
    Card *cards;
    size_t count;
} Cards;

typedef struct {
    Cards kit;
    SpotNetwork *cell;
    size_t element, parts, lines_read;
    uint32_t wrapped_nodes;
} Reader;

/* One use of a wrapper: what its node nK is. All are {0} until they are first met. */
typedef struct {
    SpotNetworkPin pins[MAX_WRAPPER_NODES];
    size_t depth;
} Wrapper;

static Cards split(const char *text) {
    Cards cards = {.text = spot_strdup(text)};
    char *rest = NULL;
    for (char *at = strtok_r(cards.text, "\n", &rest); at; at = strtok_r(NULL, "\n", &rest)) {
        if (*at == '+' && cards.count > 0) {
            at++;
        } else {
            SPOT_PUSH(cards.cards, cards.count, (Card){0});
        }
        Card *card = &cards.cards[cards.count - 1];
        for (at += card->count ? strspn(at, " ") : 0; *at; at += strspn(at, " ")) {
            SPOT_PUSH(card->words, card->count, at);
            at += strcspn(at, " {");
            at += *at == '{' ? strcspn(at, "}") : 0;
            at += strcspn(at, " ");
            if (*at) {
                *at++ = '\0';
            }
        }
    }
    return cards;
}

static void free_cards(const Cards *cards) {
    for (size_t i = 0; i < cards->count; i++) {
        free(cards->cards[i].words);
    }
    free(cards->cards);
    free(cards->text);
}

static bool read_number(const char *text, double *number) {
    char *end = NULL;
    *number = strtod(text, &end);
    return end > text && *end == '\0';
}

static bool read_parameter(const char *word, SpotNetworkParameters *parameters) {
    size_t length = strcspn(word, "=");
    const char *value = word + length + (word[length] == '=');
    SpotNetworkParameter parameter = {.name = spot_strndup(word, length)};
    if (*value == '{') {
        parameter.formula = spot_strndup(value + 1, strcspn(value + 1, "}"));
    } else if (strcmp(parameter.name, "version") == 0) {
        parameter.formula = spot_strdup(value);
    }
    bool valid = parameter.formula || read_number(value, &parameter.number);
    SPOT_PUSH(parameters->items, parameters->count, parameter);
    return valid;
}

static bool read_model(const Card *card, SpotNetwork *cell) {
    static const char *const types[] = {"nmos", "pmos", "r", "c", "d"};
    SpotNetworkModel model = {.name = spot_strdup(card->words[1])};
    while (model.kind < SPOT_PART_DIODE && strcmp(types[model.kind], card->words[2]) != 0) {
        model.kind++;
    }
    bool valid = strcmp(types[model.kind], card->words[2]) == 0;
    for (size_t i = 3; valid && i < card->count; i++) {
        valid = read_parameter(card->words[i], &model.parameters);
    }
    SPOT_PUSH(cell->models, cell->model_count, model);
    return valid;
}

static bool find_wrapped(Reader *reader, Wrapper *wrapper, size_t number, SpotNetworkPin *pin) {
    if (!wrapper || number >= MAX_WRAPPER_NODES) {
        return false;
    }
    if (wrapper->pins[number].node == 0 && wrapper->pins[number].contact == 0) {
        SpotNodeRole role = {.kind = SPOT_NODE_WRAPPED, .number = ++reader->wrapped_nodes};
        wrapper->pins[number].node = spot_network_node(reader->cell, role);
    }
    *pin = wrapper->pins[number];
    return true;
}

/* The pin that word `index` of an element names. `wrapper` is NULL in the cell itself. */
static bool read_pin(Reader *reader, Wrapper *wrapper, const Card *card, size_t index,
                     SpotNetworkPin *pin) {
    if (wrapper) {
        return find_wrapped(reader, wrapper, strtoul(card->words[index] + 1, NULL, 10), pin);
    }
    SpotNodeRole role;
    bool known = spot_node_parse(card->words[index], &role);
    *pin = (SpotNetworkPin){spot_network_node(reader->cell, role), (uint32_t)index};
    return known;
}

/* A wrapper's formula numbers the wrapper's nodes, and a device's its own pins. */
static bool bind_formula(Reader *reader, Wrapper *wrapper, SpotNetworkDevice *device,
                         char **formula) {
    SpotText bound = {0};
    bool valid = true;
    for (const char *at = *formula, *rest = NULL; at && valid; at = rest) {
        size_t number = 0;
        SpotNetworkPin pin = {0};
        spot_text_printf(&bound, "%.*s", spot_formula_next_pin(at, &number, &rest), at);
        valid = !rest || find_wrapped(reader, wrapper, number, &pin);
        size_t index = 0;
        while (index < device->pin_count && memcmp(&device->pins[index], &pin, sizeof pin) != 0) {
            index++;
        }
        if (rest && (valid = valid && index < SPOT_MAX_DEVICE_PINS)) {
            device->pins[index] = pin;
            device->pin_count += index == device->pin_count;
            spot_text_printf(&bound, "n%zu", index);
        }
    }
    free(*formula);
    *formula = spot_text_take(&bound);
    return valid;
}

/* After the nodes come a value, a model and parameters, each where the device has them. */
static bool read_device(Reader *reader, Wrapper *wrapper, const Card *card) {
    SpotNetwork *cell = reader->cell;
    SpotNetworkDevice device = {.kind = *card->words[0] == 'r' ? SPOT_PART_RESISTOR
                                                               : SPOT_PART_CAPACITOR,
                                .model = SPOT_NO_MODEL,
                                .value = NAN,
                                .cell = 1,
                                .element = reader->element,
                                .part = wrapper ? ++reader->parts : 0};
    bool valid = strchr("mrcd", *card->words[0]);
    for (size_t i = 1; valid && i < card->count; i++) {
        size_t model = 0;
        while (model < cell->model_count && strcmp(cell->models[model].name, card->words[i]) != 0) {
            model++;
        }
        if (model < cell->model_count) {
            device.model = model;
            device.kind = cell->models[model].kind;
        } else if (i < 3 || (*card->words[0] == 'm' && device.model == SPOT_NO_MODEL)) {
            valid = i <= SPOT_MAX_DEVICE_PINS &&
                    read_pin(reader, wrapper, card, i, &device.pins[device.pin_count++]);
            device.terminal_count = device.pin_count;
        } else if (!strchr(card->words[i], '=')) {
            valid = read_number(card->words[i], &device.value);
        } else if ((valid = read_parameter(card->words[i], &device.parameters))) {
            char **formula = &device.parameters.items[device.parameters.count - 1].formula;
            valid = !*formula || bind_formula(reader, wrapper, &device, formula);
        }
    }
    SPOT_PUSH(cell->devices, cell->device_count, device);
    return valid;
}

static bool is_card(const Card *card, const char *keyword, size_t least_words) {
    return card->count >= least_words && strcmp(card->words[0], keyword) == 0;
}

static bool read_element(Reader *reader, Wrapper *outer, const Card *card) {
    if (*card->words[0] != 'x') {
        return read_device(reader, outer, card);
    }
    const Card *inner = reader->kit.cards;
    const Card *end = inner + reader->kit.count;
    while (inner < end && !(is_card(inner, ".subckt", 2) && inner->count == card->count &&
                            strcmp(inner->words[1], card->words[card->count - 1]) == 0)) {
        inner++;
    }
    Wrapper wrapper = {.depth = outer ? outer->depth + 1 : 0};
    bool valid = inner < end && wrapper.depth < MAX_NESTING;
    for (size_t i = 1; valid && i + 1 < card->count; i++) {
        size_t number = strtoul(inner->words[i + 1] + 1, NULL, 10);
        valid =
            number < MAX_WRAPPER_NODES && read_pin(reader, outer, card, i, &wrapper.pins[number]);
    }
    while (valid && ++inner < end && !is_card(inner, ".ends", 1)) {
        valid = ++reader->lines_read < MAX_LINES && read_element(reader, &wrapper, inner);
    }
    return valid;
}

/* An element's name is its letter, its cell and its number, as in mc1_7. */
static size_t element_of(const Card *card) {
    const char *bar = strchr(card->words[0], '_');
    return bar ? strtoul(bar + 1, NULL, 10) : 0;
}

bool spot_deck_text_read_cell(const char *models, const char *lines, SpotNetwork *cell) {
    *cell = spot_network_new(NULL);
    Reader reader = {.kit = split(models), .cell = cell};
    SPOT_AUTO(free_cards) Cards elements = split(lines);
    bool valid = true;
    bool in_wrapper = false;
    for (size_t i = 0; valid && i < reader.kit.count; i++) {
        const Card *card = &reader.kit.cards[i];
        in_wrapper = in_wrapper || is_card(card, ".subckt", 2);
        valid = is_card(card, ".option", 2)  ? read_parameter(card->words[1], &cell->options)
                : is_card(card, ".model", 3) ? read_model(card, cell)
                                             : in_wrapper;
        in_wrapper = in_wrapper && !is_card(card, ".ends", 1);
    }
    for (size_t i = 0; valid && i < elements.count; i++) {
        reader.element = element_of(&elements.cards[i]);
        reader.parts = 0;
        valid = read_element(&reader, NULL, &elements.cards[i]);
    }
    free_cards(&reader.kit);
    return valid && spot_network_is_sound(cell);
}

void spot_deck_text_read_cut(const char *lines, size_t position, SpotInjectedDefect *injection) {
    SPOT_AUTO(free_cards) Cards elements = split(lines);
    for (size_t line = 0; line < elements.count; line++) {
        const Card *card = &elements.cards[line];
        for (size_t i = 1; i < card->count; i++) {
            if (strcmp(card->words[i], "cut") == 0) {
                SPOT_PUSH(injection->contacts, injection->contact_count,
                          (SpotCutContact){position + 1, element_of(card), i});
            }
        }
    }
}
