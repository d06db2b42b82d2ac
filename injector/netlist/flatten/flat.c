#include "injector/netlist/flatten/flat.h"

#include "base/hash.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

enum { MAX_HINT = 48 };

SpotStatus spot_flat_value(SpotFlat *flat, SpotParamScope *scope, const char *text,
                           SpotCardPlace place, SpotQuantity *value) {
    SPOT_TRY(spot_expression_evaluate(&flat->evaluator, scope, text, place, value));
    if (value->is_random) {
        SPOT_FLAT_NOTE(flat, "the models have mismatch or process variation switched on; it is "
                             "held at nominal, so that runs agree");
    }
    return SPOT_OK;
}

SpotStatus spot_flat_number(SpotFlat *flat, SpotParamScope *scope, const char *text,
                            SpotCardPlace place, double *number) {
    SpotQuantity value = {0};
    SPOT_TRY(spot_flat_value(flat, scope, text, place, &value));
    if (value.formula) {
        return SPOT_REFUSE_PLACE(flat->error, place,
                                 "\"%.80s\" must not depend on temperature or voltage", text);
    }
    *number = value.number;
    return SPOT_OK;
}

char *spot_flat_word(SpotFlat *flat, const char *name) {
    char *word = spot_arena_format(flat->arena, "%s", name);
    for (char *at = word; *at; at++) {
        *at = (char)(isalnum((unsigned char)*at) ? tolower(*at) : '_');
    }
    return word;
}

double spot_flat_round(double number) {
    char digits[32];
    snprintf(digits, sizeof digits, "%.15g", number + 0.0); /* no "-0" */
    return strtod(digits, NULL);
}

void spot_flat_set(SpotFlat *flat, SpotNetworkParameters *list, const char *name,
                   SpotQuantity value) {
    SpotNetworkParameter parameter = {
        spot_flat_word(flat, name), value.formula ? 0 : spot_flat_round(value.number),
        value.formula ? spot_arena_format(flat->arena, "%s", value.formula) : NULL};
    SPOT_PUSH(list->items, list->count, parameter);
}

void spot_flat_key(SpotText *key, const SpotNetworkParameter *parameter, int digits) {
    if (!parameter->formula) {
        spot_text_printf(key, " %s=%.*g", parameter->name, digits, parameter->number);
    } else {
        spot_text_printf(key, isdigit(*parameter->formula) ? " %s=%s" : " %s={%s}", parameter->name,
                         parameter->formula);
    }
}

char *spot_flat_name(SpotFlat *flat, const char *hint, const SpotText *key) {
    uint64_t hash = spot_hash_bytes(key->data, key->length);
    return spot_arena_format(flat->arena, "kit_%.*s_%016" PRIx64, MAX_HINT,
                             spot_flat_word(flat, hint), hash);
}

void spot_flat_locate(SpotFlat *flat, const SpotElementCard *card, SpotElement *element) {
    element->name = spot_arena_format(flat->arena, "%s%s", flat->frame->path, card->line.words[0]);
    element->file = spot_arena_format(flat->arena, "%s", card->place.file);
    element->line = card->place.line;
}
