#include "fp_db/network/compiled.h"

#include <string.h>

const char *const spot_fin_size_names[] = {"nfin", "l", "hfin", "tfin"};
const double spot_fin_size_defaults[] = {1, 30e-9, 30e-9, 15e-9};

bool spot_compiled_is_psp(const char *name) {
    return name && strncasecmp(name, "psp", strlen("psp")) == 0;
}

bool spot_compiled_is_finfet(const char *name) {
    return name && strcasestr(name, "cmg");
}

/* Both families mirror a p-channel device's voltages first, so their parameters act alike on both
 * polarities. PSP adds DELVTO to the flat-band voltage, which weakens the device. BSIM-CMG adds
 * DELVTRAND to the gate's voltage, which strengthens it. */
SpotThresholdHandle spot_model_threshold_handle(const SpotNetworkModel *model) {
    double weakening = model->kind == SPOT_PART_PMOS ? -1 : 1;
    if (!model->compiled) {
        return (SpotThresholdHandle){"delvto", 1};
    }
    if (spot_compiled_is_psp(model->compiled)) {
        return (SpotThresholdHandle){"delvto", weakening};
    }
    return (SpotThresholdHandle){spot_compiled_is_finfet(model->compiled) ? "delvtrand" : NULL,
                                 -weakening};
}

double spot_parameters_number(const SpotNetworkParameters *list, const char *name, double absent) {
    for (size_t i = list->count; i-- > 0;) {
        if (!list->items[i].formula && strcmp(list->items[i].name, name) == 0) {
            return list->items[i].number;
        }
    }
    return absent;
}

double spot_device_number(const SpotNetwork *network, const SpotNetworkDevice *device,
                          const char *name, double absent) {
    if (device->model != SPOT_NO_MODEL) {
        absent = spot_parameters_number(&network->models[device->model].parameters, name, absent);
    }
    return spot_parameters_number(&device->parameters, name, absent);
}

static bool same(const char *one, const char *other) {
    return strcmp(one ? one : "", other ? other : "") == 0;
}

bool spot_models_share_code(const SpotNetworkModel *one, const SpotNetworkModel *other) {
    return same(one->compiled, other->compiled) && same(one->module_sha256, other->module_sha256);
}
