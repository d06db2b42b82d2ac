#include "cli/choice_options.h"

#include "cli/catalog_read.h"
#include "fp_db/primitive_forms.h"

#include <math.h>

const SpotOption spot_choice_options[] = {
    {"defect", 0, "NAME", "the defect"},
    {"ohms", 0, "R", "its resistance, from 0 to inf"},
    {"corner", 0, "NAME", "the corner (default the first)"},
    SPOT_OSDI_OPTION,
    {0},
};

SpotStatus spot_args_choose_from(const SpotArgs *args, const char *folder, SpotChoice *choice,
                                 SpotError *error) {
    const char *defect = spot_args_value(args, "defect");
    const char *ohms = spot_args_value(args, "ohms");
    if (!defect || !ohms) {
        return SPOT_REFUSE(error,
                           "say which defect and resistance, as in --defect OC3 --ohms 7.5k");
    }
    SPOT_TRY(spot_args_number(args, "ohms", SPOT_ANY_OHMS, &choice->ohms, error));
    SPOT_TRY(spot_catalog_read(folder, SPOT_LOAD_BEHAVIOUR, &choice->catalog, error));
    if (choice->catalog.imported) {
        return SPOT_REFUSE(error, "%s is an imported list of faults, with no circuit behind it",
                           folder);
    }
    SPOT_TRY(spot_catalog_response(&choice->catalog, defect, spot_args_value(args, "corner"),
                                   &choice->response, error));
    if (!spot_response_is_finished(choice->response)) {
        return SPOT_FAIL(error, "%s has not been simulated to the end", defect);
    }
    choice->point = spot_scale_point(spot_ohm_scale_of(&choice->catalog.params), choice->ohms);
    return SPOT_OK;
}

SpotStatus spot_args_choose(const SpotArgs *args, SpotChoice *choice, SpotError *error) {
    SpotPrimitive primitive;
    if (spot_args_has(args, "fp")) {
        SPOT_TRY(spot_primitive_parse(spot_args_value(args, "fp"), &primitive, error));
        choice->fp = spot_primitive_text(&primitive);
    }
    return spot_args_choose_from(args, args->operands[0], choice, error);
}
