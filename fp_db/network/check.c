#include "fp_db/network/check.h"

#include "base/text.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define DIGITS "0123456789"
#define WORD "abcdefghijklmnopqrstuvwxyz_" DIGITS

int spot_formula_next_pin(const char *formula, size_t *pin, const char **rest) {
    const char *found = strstr(formula, "v(n");
    char *end = NULL;
    *pin = found ? strtoul(found + strlen("v(n"), &end, 10) : 0;
    *rest = end;
    return (int)(found ? (size_t)(found - formula) + strlen("v(") : strlen(formula));
}

static bool is_made_of(const char *text, const char *characters) {
    return text[0] != '\0' && text[strspn(text, characters)] == '\0';
}

static bool is_listed(const char *list, const char *word, size_t length) {
    SPOT_AUTO_FREE char *padded = spot_format(" %.*s ", (int)length, word);
    return strstr(list, padded) != NULL;
}

/* Where the token at `at` ends; `at` itself if a formula cannot have it. */
static const char *skip_token(const char *at, size_t pin_count) {
    static const char words[] = " temper inf nan sqrt sqr abs exp ln log log10 sin cos tan asin "
                                "acos atan arctan sinh cosh tanh asinh acosh atanh int nint floor "
                                "ceil sgn min max pow pwr sign ";
    if (spot_starts_with(at, "v(n")) {
        size_t pin = 0;
        const char *rest = NULL;
        spot_formula_next_pin(at, &pin, &rest);
        return isdigit((unsigned char)at[3]) && pin < pin_count && *rest == ')' ? rest + 1 : at;
    }
    if (isdigit((unsigned char)*at)) {
        return at + strspn(at, DIGITS ".e");
    }
    size_t length = strspn(at, WORD);
    return length > 0 ? at + (is_listed(words, at, length) ? length : 0)
                      : at + (strchr("()+-*/%^<>=!&|?:, ", *at) != NULL);
}

static bool is_formula(const char *at, size_t pin_count) {
    int depth = 0;
    for (const char *last = NULL; *at && at != last && depth >= 0; at = skip_token(at, pin_count)) {
        depth += (*at == '(') - (*at == ')');
        last = at;
    }
    return *at == '\0' && depth == 0;
}

static bool are_sound(const SpotNetworkParameters *parameters, size_t pin_count) {
    bool sound = true;
    for (size_t i = 0; sound && i < parameters->count; i++) {
        const SpotNetworkParameter *parameter = &parameters->items[i];
        sound = is_made_of(parameter->name, WORD) && isfinite(parameter->number) &&
                (!parameter->formula || (strcmp(parameter->name, "version") == 0
                                             ? is_made_of(parameter->formula, DIGITS ".")
                                             : is_formula(parameter->formula, pin_count)));
    }
    return sound;
}

static bool is_sound_device(const SpotNetwork *cell, const SpotNetworkDevice *device) {
    bool is_plain = !spot_part_is_transistor(device->kind) && device->kind != SPOT_PART_DIODE;
    bool sound =
        (device->model < cell->model_count ? cell->models[device->model].kind == device->kind
                                           : is_plain && device->model == SPOT_NO_MODEL) &&
        (spot_part_is_transistor(device->kind) ? device->terminal_count >= 4
                                               : device->terminal_count == 2) &&
        device->terminal_count <= device->pin_count && !isinf(device->value);
    for (size_t i = 0; i < device->pin_count; i++) {
        sound = sound && device->pins[i].node < cell->node_count;
    }
    return sound && are_sound(&device->parameters, device->pin_count);
}

bool spot_network_is_sound(const SpotNetwork *cell) {
    bool sound = cell->node_count > 0 && cell->nodes[0].kind == SPOT_NODE_GROUND &&
                 are_sound(&cell->options, 0);
    for (size_t i = 0; sound && i < cell->options.count; i++) {
        const char *name = cell->options.items[i].name;
        sound = is_listed(" scale tnom defl defw defad defas ", name, strlen(name));
    }
    for (size_t i = 0; sound && i < cell->model_count; i++) {
        const SpotNetworkModel *model = &cell->models[i];
        sound = is_made_of(model->name, WORD) && are_sound(&model->parameters, 0) &&
                (!model->compiled ||
                 (is_made_of(model->compiled, WORD) && spot_part_is_transistor(model->kind)));
    }
    for (size_t i = 0; sound && i < cell->device_count; i++) {
        sound = is_sound_device(cell, &cell->devices[i]);
    }
    for (size_t i = 0; sound && i < cell->initial_count; i++) {
        sound = cell->initials[i].node < cell->node_count && isfinite(cell->initials[i].volts);
    }
    return sound;
}
