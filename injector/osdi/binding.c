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

static bool is_among(const char *name, const char *const *names) {
    while (*names && strcmp(*names, name) != 0) {
        names++;
    }
    return *names != NULL;
}

/* `always` are those that ngspice itself reads. */
static void keep_known(SpotNetworkParameters *list, const SpotNames *known,
                       const char *const *always, SpotNames *ignored) {
    size_t kept = 0;
    for (size_t i = 0; i < list->count; i++) {
        SpotNetworkParameter parameter = list->items[i];
        if (spot_names_has(known, parameter.name) || is_among(parameter.name, always)) {
            list->items[kept++] = parameter;
        } else {
            spot_names_add(ignored, parameter.name);
            free(parameter.name);
            free(parameter.formula);
        }
    }
    list->count = kept;
}

/* BSIM-CMG had DEVTYPE, with 0 for a p-channel, before it took the usual TYPE. */
static SpotStatus set_polarity(const SpotModuleModel *code, SpotNetworkModel *model,
                               SpotError *error) {
    bool is_old = !spot_names_has(&code->parameters, "type");
    if (is_old && !spot_names_has(&code->parameters, "devtype")) {
        return SPOT_REFUSE(error,
                           "the compiled model %s has no parameter 'type', so it is not "
                           "taken for a MOS transistor",
                           code->name);
    }
    double p_channel = is_old ? 0 : -1;
    SPOT_PUSH(model->parameters.items, model->parameters.count,
              (SpotNetworkParameter){spot_strdup(is_old ? "devtype" : "type"),
                                     model->kind == SPOT_PART_NMOS ? 1 : p_channel, NULL});
    return SPOT_OK;
}

static SpotStatus bind_model(SpotNetwork *network, size_t index, SpotNames *ignored,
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
    keep_known(&model->parameters, &code->parameters, (const char *const[]){NULL}, ignored);
    for (size_t i = 0; i < network->device_count; i++) {
        if (network->devices[i].model == index) {
            keep_known(&network->devices[i].parameters, &code->parameters,
                       (const char *const[]){"m", "temp", "dt", NULL}, ignored);
        }
    }
    return SPOT_OK;
}

SpotStatus spot_network_bind(SpotNetwork *network, SpotNames *ignored, SpotError *error) {
    assert(!network->shares_kit);
    for (size_t i = 0; i < network->model_count; i++) {
        SPOT_TRY(network->models[i].compiled ? bind_model(network, i, ignored, error) : SPOT_OK);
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
