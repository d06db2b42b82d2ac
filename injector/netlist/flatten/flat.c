#include "injector/netlist/flatten/flat.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>

enum { MAX_HINT = 48 };

SpotStatus spot_flat_value(SpotFlat *flat, SpotParamScope *scope, const char *text,
                           SpotLocation place, SpotQuantity *value) {
    SPOT_TRY(spot_expression_evaluate(&flat->evaluator, scope, text, place, value));
    if (value->is_random) {
        spot_flat_note(flat, "the models have mismatch or process variation switched on; it is "
                             "held at nominal, so that runs agree");
    }
    return SPOT_OK;
}

SpotStatus spot_flat_number(SpotFlat *flat, SpotParamScope *scope, const char *text,
                            SpotLocation place, double *number) {
    SpotQuantity value = {0};
    SPOT_TRY(spot_flat_value(flat, scope, text, place, &value));
    if (value.formula) {
        return SPOT_REFUSE_PLACE(flat->error, place,
                                 "\"%.80s\" must not depend on temperature or voltage", text);
    }
    *number = value.number;
    return SPOT_OK;
}

static void add_lower_case(SpotText *text, const char *name, size_t max_length) {
    for (size_t i = 0; name[i] && i < max_length; i++) {
        char plain = (char)(isalnum((unsigned char)name[i]) ? tolower(name[i]) : '_');
        spot_text_add_bytes(text, &plain, 1);
    }
}

void spot_flat_write_setting(SpotText *text, const char *name, SpotQuantity value, int digits) {
    spot_text_add(text, " ");
    add_lower_case(text, name, SIZE_MAX);
    if (value.formula) {
        spot_text_printf(text, "={%s}", value.formula);
    } else {
        spot_text_printf(text, "=%.*g", digits, value.number + 0.0); /* no "-0" */
    }
}

const char *spot_flat_define(SpotFlat *flat, const char *keyword, const char *hint,
                             const char *body) {
    uint64_t hash = 0xcbf29ce484222325; /* FNV-1a */
    for (const char *at = body; *at; at++) {
        hash = (hash ^ (unsigned char)*at) * 0x100000001b3;
    }
    SpotText text = {0};
    spot_text_add(&text, "kit_");
    add_lower_case(&text, hint, MAX_HINT);
    spot_text_printf(&text, "_%016" PRIx64, hash);
    char *name = spot_arena_adopt(&flat->arena, spot_text_take(&text));
    if (!spot_symbols_get(flat->written, name)) {
        spot_symbols_set(flat->written, name, name);
        spot_text_printf(&flat->models, "%s %s %s\n", keyword, name, body);
    }
    return name;
}
