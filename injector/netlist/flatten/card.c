#include "injector/netlist/flatten/card.h"

#include "fp_db/network/compiled.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

/* ngspice's own types that a cell cannot use. Any type that it lacks is a module's. */
static const char other_types[] = "npn pnp njf pjf nmf pmf nhfet phfet sw csw l vdmos ltra urc txl "
                                  "cpl nsoi psoi";

SpotParamScope *spot_card_scope(const SpotFlat *flat, const SpotModelCard *model) {
    for (SpotParamScope *scope = flat->frame->scope; scope; scope = scope->caller) {
        if (scope->subcircuit == model->owner) {
            return scope;
        }
    }
    return flat->frame->scope;
}

SpotStatus spot_card_number(SpotFlat *flat, const SpotModelCard *model, const char *name,
                            double *number) {
    const char *text = spot_words_setting(&model->body, name);
    SpotQuantity value = {.number = *number};
    if (text) {
        SPOT_TRY(spot_flat_value(flat, spot_card_scope(flat, model), text, model->place, &value));
    }
    *number = value.number;
    return SPOT_OK;
}

SpotStatus spot_card_compiled(SpotFlat *flat, const SpotModelCard *model, const char **name) {
    double level = 1;
    *name = NULL;
    if (spot_word_is_in(model->type, "nmos pmos")) {
        SPOT_TRY(spot_card_number(flat, model, "level", &level));
        *name = level == 72 ? "bsimcmg_va" : NULL; /* as HSPICE numbers it */
    } else if (isalpha((unsigned char)*model->type) && !spot_word_is_in(model->type, "r res c d") &&
               !spot_word_is_in(model->type, other_types)) {
        *name = spot_flat_word(flat, model->type);
    }
    return SPOT_OK;
}

static SpotStatus read_polarity(SpotFlat *flat, const SpotModelCard *model, const char *compiled,
                                SpotPartKind *kind) {
    double type = spot_compiled_is_psp(compiled) || spot_compiled_is_finfet(compiled) ? 1 : NAN;
    SPOT_TRY(spot_card_number(flat, model, "devtype", &type));
    type = type == 0 ? -1 : type;
    SPOT_TRY(spot_card_number(flat, model, "type", &type));
    type = type == 0 && spot_compiled_is_finfet(compiled) ? -1 : type; /* before version 111 */
    *kind = type > 0 ? SPOT_PART_NMOS : SPOT_PART_PMOS;
    return fabs(type) == 1
               ? SPOT_OK
               : SPOT_REFUSE_PLACE(flat->error, model->place,
                                   "model %s has type '%s'; a cell can use nmos, pmos, r, c and d, "
                                   "or a compiled MOS model whose card says type=1 or type=-1",
                                   model->name, model->type);
}

SpotStatus spot_card_kind(SpotFlat *flat, const SpotModelCard *model, SpotPartKind *kind) {
    static const char initials[] = "nprcd"; /* of the types, by SpotPartKind */
    const char *compiled = NULL;
    if (spot_word_is_in(model->type, "nmos pmos r res c d")) {
        *kind = (SpotPartKind)(strchr(initials, tolower(*model->type)) - initials);
        return SPOT_OK;
    }
    SPOT_TRY(spot_card_compiled(flat, model, &compiled));
    if (compiled) {
        return read_polarity(flat, model, compiled, kind);
    }
    return SPOT_REFUSE_PLACE(flat->error, model->place,
                             "model %s has type '%s'; a cell can use nmos, pmos, r, c and d",
                             model->name, model->type);
}
