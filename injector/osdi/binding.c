#include "injector/osdi/binding.h"

#include "fp_db/network/compiled.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

/* BSIM-CMG's name changes with its version and its packager, so any will do if none is exact. */
static const SpotModuleModel *find(const char *name, bool exactly, const SpotModule **module) {
    for (size_t i = 0; (*module = spot_module_at(i)); i++) {
        for (size_t k = 0; k < (*module)->model_count; k++) {
            const SpotModuleModel *model = &(*module)->models[k];
            if (exactly ? strcmp(model->name, name) == 0
                        : spot_compiled_is_finfet(name) && spot_compiled_is_finfet(model->name)) {
                return model;
            }
        }
    }
    return exactly ? find(name, false, module) : NULL;
}

static SpotStatus refuse_missing(const char *name, SpotError *error) {
    SPOT_AUTO(spot_text_free) SpotText given = {0};
    for (size_t i = 0; spot_module_at(i); i++) {
        for (size_t k = 0; k < spot_module_at(i)->model_count; k++) {
            spot_text_join(&given, ", ", spot_module_at(i)->models[k].name);
        }
    }
    const char *source = spot_compiled_is_finfet(name) ? "bsimcmg.va, from the BSIM group,"
                         : !spot_compiled_is_psp(name) ? "the model's Verilog-A source"
                         : strstr(name, "nqs")         ? "the kit's psp103_nqs.va"
                                                       : "the kit's psp103.va";
    return SPOT_REFUSE(
        error,
        "the transistors need the compiled model %s%s%s. Compile %s with OpenVAF, and "
        "name the result with --osdi FILE. That takes an ngspice with OSDI, which is "
        "usual from version 43 on; SPOTFP_NGSPICE can name its libngspice.so.0",
        name, given.length ? ", but the modules given have only " : "", spot_text_get(&given),
        source);
}

/* ngspice reads these on a line itself. */
static bool is_ngspices(const char *name) {
    return strcmp(name, "m") == 0 || strcmp(name, "temp") == 0 || strcmp(name, "dt") == 0;
}

/* BSIM-CMG up to version 110, which has a DEVTYPE of its own. */
static bool is_old_finfet(const SpotModuleModel *code) {
    return spot_names_has(&code->parameters, "devtype") &&
           !spot_names_has(&code->aliases, "devtype");
}

/* Moves the parameters that stay to the front, in their order, and counts them. The card decides
 * for a line with no squares of diffusion, as for one that does not say. */
static size_t sort_out(const SpotModuleModel *code, bool is_line, SpotNetworkParameters list,
                       SpotNames *ignored) {
    size_t kept = 0;
    for (size_t i = 0; i < list.count; i++) {
        SpotNetworkParameter item = list.items[i];
        bool is_squares = strcmp(item.name, "nrs") == 0 || strcmp(item.name, "nrd") == 0;
        if (!spot_names_has(&code->parameters, item.name) && !(is_line && is_ngspices(item.name))) {
            spot_names_add(ignored, item.name);
        } else if (!(is_squares && is_old_finfet(code) && !item.formula && item.number == 0)) {
            list.items[i] = list.items[kept];
            list.items[kept++] = item;
        }
    }
    return kept;
}

static void keep_known(const SpotModuleModel *code, bool is_line, SpotNetworkParameters *list,
                       SpotNames *ignored) {
    size_t kept = sort_out(code, is_line, *list, ignored);
    for (; list->count > kept; list->count--) {
        free(list->items[list->count - 1].name);
        free(list->items[list->count - 1].formula);
    }
}

/* A later setting overrides an earlier one. */
static void add_setting(SpotNetworkModel *model, const char *name, double number) {
    SPOT_PUSH(model->parameters.items, model->parameters.count,
              (SpotNetworkParameter){spot_strdup(name), number, NULL});
}

/* DEVTYPE has 0 for a p-channel, and the TYPE beside it in version 110 does not take -1 either. */
static SpotStatus set_polarity(const SpotModuleModel *code, SpotNetworkModel *model,
                               SpotError *error) {
    bool is_old = is_old_finfet(code);
    if (!is_old && !spot_names_has(&code->parameters, "type")) {
        return SPOT_REFUSE(error,
                           "the compiled model %s has no parameter 'type', so it is not "
                           "taken for a MOS transistor",
                           code->name);
    }
    double p_channel = is_old ? 0 : -1;
    add_setting(model, is_old ? "devtype" : "type", model->kind == SPOT_PART_NMOS ? 1 : p_channel);
    return SPOT_OK;
}

/* The old BSIM-CMG puts 1 mΩ in place of no resistance. The current through that is rounded to
 * 0.1 pA, which is what a cell leaks, so that ngspice finds no time step for a floating node. */
static void raise_series_resistance(SpotNetworkModel *model, SpotNames *notes) {
    static const char *const ends[][2] = {{"rshs", "nrs"}, {"rshd", "nrd"}};
    const SpotNetworkParameters *card = &model->parameters;
    if (spot_parameters_number(card, "rdsmod", 0) != 0 ||
        spot_parameters_number(card, "rgeomod", 0) != 0) {
        return;
    }
    double sheet_ohms = 0; /* the drain's is the source's, unless it is given */
    for (size_t i = 0; i < SPOT_COUNT(ends); i++) {
        sheet_ohms = spot_parameters_number(card, ends[i][0], sheet_ohms);
        if (sheet_ohms * spot_parameters_number(card, ends[i][1], 0) == 0) {
            add_setting(model, ends[i][0], sheet_ohms > 0 ? sheet_ohms : 1);
            add_setting(model, ends[i][1], sheet_ohms > 0 ? 1 / sheet_ohms : 1);
            spot_names_add(notes, "a drain or source without resistance gets 1 Ω, since the 1 mΩ "
                                  "of this BSIM-CMG would drown its leakage in rounding errors");
        }
    }
}

static SpotStatus bind_model(SpotNetwork *network, size_t index, SpotBinding *binding,
                             SpotError *error) {
    SpotNetworkModel *model = &network->models[index];
    const SpotModule *module = NULL;
    const SpotModuleModel *code = find(model->compiled, true, &module);
    if (!code) {
        return refuse_missing(model->compiled, error);
    }
    free(model->compiled);
    model->compiled = spot_strdup(code->name);
    model->module_file = spot_strdup(basename(module->path));
    model->module_sha256 = spot_strdup(module->sha256);
    SPOT_TRY(set_polarity(code, model, error));
    if (is_old_finfet(code)) {
        raise_series_resistance(model, &binding->notes);
    }
    keep_known(code, false, &model->parameters, &binding->ignored);
    for (size_t i = 0; i < network->device_count; i++) {
        if (network->devices[i].model == index) {
            keep_known(code, true, &network->devices[i].parameters, &binding->ignored);
        }
    }
    return SPOT_OK;
}

void spot_device_bind(const SpotNetworkModel *model, SpotNetworkDevice *device,
                      SpotBinding *binding) {
    const SpotModule *module = NULL;
    const SpotModuleModel *code = model->compiled ? find(model->compiled, true, &module) : NULL;
    if (code) {
        device->parameters.count = sort_out(code, true, device->parameters, &binding->ignored);
    }
}

void spot_binding_free(SpotBinding *binding) {
    spot_names_free(&binding->ignored);
    spot_names_free(&binding->notes);
}

SpotStatus spot_network_bind(SpotNetwork *network, SpotBinding *binding, SpotError *error) {
    assert(!network->shares_kit);
    for (size_t i = 0; i < network->model_count; i++) {
        SPOT_TRY(network->models[i].compiled ? bind_model(network, i, binding, error) : SPOT_OK);
    }
    return SPOT_OK;
}

static bool runs_on(const SpotNetworkModel *model, const SpotModule *module) {
    return model->module_sha256 && strcmp(model->module_sha256, module->sha256) == 0;
}

SpotStatus spot_network_check_modules(const SpotNetwork *network, SpotError *error) {
    for (size_t i = 0; i < network->model_count; i++) {
        const SpotNetworkModel *model = &network->models[i];
        const SpotModule *module = NULL;
        if (!model->compiled || (find(model->compiled, true, &module) && runs_on(model, module))) {
            continue;
        }
        if (!model->module_file || !model->module_sha256) {
            return refuse_missing(model->compiled, error);
        }
        return SPOT_REFUSE(error,
                           "the catalog was made with the module %s (model %s, SHA-256 %s)%s%s%s; "
                           "name that file with --osdi FILE",
                           model->module_file, model->compiled, model->module_sha256,
                           module ? ", and " : "", module ? module->path : "",
                           module ? " is another build" : "");
    }
    return SPOT_OK;
}

bool spot_model_needs_card(const SpotNetworkModel *model, const char *parameter) {
    const SpotModule *module = NULL;
    const SpotModuleModel *code = model->compiled ? find(model->compiled, true, &module) : NULL;
    return code && strcmp(parameter, "m") != 0 && spot_names_has(&code->parameters, parameter) &&
           !spot_names_has(&code->instance_parameters, parameter);
}

bool spot_network_uses(const SpotNetwork *network, const SpotModule *module) {
    bool uses = false;
    for (size_t i = 0; i < network->model_count; i++) {
        uses = uses || runs_on(&network->models[i], module);
    }
    return uses;
}
