#include "injector/netlist/complaints.h"

#include <string.h>

static const char size_advice[] =
    "the transistor is too small for its model; check its w and l, their units and .option scale";

static const struct {
    const char *symptom;
    const char *advice;
} riddles[] = {
    {"out of bounds", "a parameter is outside the range that the compiled model allows; check that "
                      "the module is of the version that the kit was made for"},
    {"not available in this binary",
     "this ngspice lacks the model's level or version; use the kit's ngspice models"},
    {"could not find a valid modelname",
     "no model fits the transistor; check the units of w and l against .option scale"},
    {"effective channel", size_advice},
    {"unknown parameter", "a device line sets a parameter that its model's level lacks, such as nf "
                          "with BSIM3; remove it from the line"},
    {"parameter checking", "a model parameter is out of range at this size; check w, l and their "
                           "units, and that the model file is meant for ngspice"},
    {"singular matrix", "a node has no path to a supply; look for a floating well or gate"},
};

const char *spot_netlist_advice(const char *ngspice_message) {
    for (size_t i = 0; i < SPOT_COUNT(riddles); i++) {
        if (strcasestr(ngspice_message, riddles[i].symptom)) {
            return riddles[i].advice;
        }
    }
    return NULL;
}

/* ngspice may cut a long model name short, so `quoted` is matched as a prefix. */
static bool drop(SpotNetworkModel *model, const char *quoted, const char *name) {
    SpotNetworkParameters *list = &model->parameters;
    size_t count = list->count;
    bool is_quoted = strncmp(model->name, quoted, strcspn(quoted, " \n")) == 0;
    list->count = 0;
    for (size_t i = 0; i < count; i++) {
        list->items[list->count] = list->items[i];
        list->count += !is_quoted || strcmp(list->items[i].name, name) != 0;
    }
    return list->count < count;
}

bool spot_circuit_drop_ignored(SpotCircuit *circuit, const char *ngspice_message,
                               SpotNames *names) {
    static const char mark[] = "unrecognized parameter (";
    const char *model = NULL;
    bool dropped = false;
    for (const char *at = ngspice_message; *at; at++) {
        model = spot_starts_with(at, ".model ") ? at + strlen(".model ") : model;
        for (size_t i = 0; model && spot_starts_with(at, mark) && i < circuit->model_count; i++) {
            const char *name = at + strlen(mark);
            name = spot_arena_format(&circuit->arena, "%.*s", (int)strcspn(name, ")\n"), name);
            if (drop(&circuit->models[i], model, name)) {
                spot_names_add(names, name);
                dropped = true;
            }
        }
    }
    return dropped;
}
