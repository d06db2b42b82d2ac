/* spotfp deck */
#include "base/units.h"
#include "classifier/classify.h"
#include "cli/choice_options.h"
#include "injector/osdi/binding.h"
#include "injector/spice/stand_alone.h"

#include <stdlib.h>
#include <string.h>

static const SpotOption options[] = {
    {"fp", 0, "FP", "the primitive, as in faults.csv (default the first one at that resistance)"},
    {0},
};

/* The response's row with that primitive (any if NULL) that is nearest to the point. */
static const SpotFault *nearest_fault(const SpotChoice *choice, const char *fp, int *point) {
    const SpotCatalog *catalog = &choice->catalog;
    SpotOhmScale scale = spot_ohm_scale_of(&catalog->params);
    const SpotFault *best = NULL;
    for (size_t i = 0; i < catalog->fault_count; i++) {
        const SpotFault *fault = &catalog->faults[i];
        if (!spot_fault_is_of(catalog, fault, choice->response) ||
            (fp && strcmp(fault->fp, fp) != 0)) {
            continue;
        }
        int first = spot_scale_point(scale, fault->min_ohms);
        int last = spot_scale_point(scale, fault->max_ohms);
        int nearest = choice->point < first ? first : choice->point;
        nearest = nearest > last ? last : nearest;
        if (!best || abs(nearest - choice->point) < abs(*point - choice->point)) {
            best = fault;
            *point = nearest;
        }
    }
    return best;
}

static SpotStatus print_deck(const SpotChoice *choice, const char *fp, SpotError *error) {
    const SpotCatalog *catalog = &choice->catalog;
    const char *defect = catalog->defects[choice->response->defect].name;
    int point = 0;
    SpotExperiment witness;
    SPOT_TRY(spot_network_check_modules(&catalog->corners[choice->response->corner].cell, error));
    const SpotFault *fault = nearest_fault(choice, fp, &point);
    if (!fault) {
        return SPOT_REFUSE(
            error, "%s gives %s%s at any resistance; 'spotfp catalog show' lists its faults",
            defect, fp ? "no " : "no fault", fp ? fp : "");
    }
    if (!spot_response_witness(catalog, choice->response, fault->fp, point, &witness)) {
        return SPOT_FAIL(error, "the bands no longer give %s; run 'spotfp catalog rebuild'",
                         fault->fp);
    }
    if (point != choice->point) {
        fprintf(stderr, "spotfp: %s gives %s from %s to %s; this is that experiment at %s\n",
                defect, fault->fp, spot_number_pretty(fault->min_ohms, "Ω").text,
                spot_number_pretty(fault->max_ohms, "Ω").text,
                spot_number_pretty(choice->ohms, "Ω").text);
    }
    SPOT_AUTO_FREE char *deck = spot_deck_stand_alone(
        catalog, choice->response, spot_behaviour_find(&choice->response->behaviour, &witness),
        choice->ohms);
    fputs(deck, stdout);
    return SPOT_OK;
}

static SpotStatus run(const SpotArgs *args, SpotError *error) {
    SPOT_AUTO(spot_choice_free) SpotChoice choice = {0};
    SPOT_TRY(spot_args_choose(args, &choice, error));
    return print_deck(&choice, choice.fp, error);
}

const SpotCommand spot_deck_command = {
    .name = "deck",
    .operands = "DIR",
    .summary = "Print the stand-alone ngspice deck behind a fault",
    .example = "spotfp deck out --defect OC3 --ohms 30k --fp '<r0:r0/↑/1>' > oc3.sp\n"
               "ngspice -b oc3.sp",
    .options = {spot_choice_options, options},
    .run = run,
};
