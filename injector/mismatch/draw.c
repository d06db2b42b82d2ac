#include "injector/mismatch/draw.h"

#include "base/memory.h"
#include "base/random.h"
#include "fp_db/network/compiled.h"

#include <math.h>
#include <string.h>

static double number_of(const SpotNetworkParameters *parameters, const char *name,
                        double otherwise) {
    for (size_t i = 0; i < parameters->count; i++) {
        if (strcmp(parameters->items[i].name, name) == 0) {
            return parameters->items[i].formula ? NAN : parameters->items[i].number;
        }
    }
    return otherwise;
}

/* A planar transistor's w is that of all its fingers, but nfin counts the fins of one. */
double spot_gate_square_microns(const SpotNetwork *network, const SpotNetworkDevice *device) {
    const SpotNetworkParameters *own = &device->parameters;
    const char *compiled = network->models[device->model].compiled;
    double microns = 1e6 * number_of(&network->options, "scale", 1);
    double width = number_of(own, "w", NAN);
    double length = number_of(own, "l", NAN);
    if (spot_compiled_is_finfet(compiled)) {
        double sizes[SPOT_FIN_SIZES];
        for (size_t i = 0; i < SPOT_FIN_SIZES; i++) {
            sizes[i] = spot_device_number(network, device, spot_fin_size_names[i],
                                          spot_fin_size_defaults[i]);
        }
        width = spot_fins_width_metres(sizes) * spot_device_number(network, device, "nf", 1);
        length = sizes[SPOT_FIN_LENGTH];
    }
    return width * microns * length * microns * number_of(own, "m", 1) * number_of(own, "mult", 1);
}

/* Box and Muller's transform, on a stream of the device's own. */
static double normal_deviate(SpotDraw draw, const SpotNetworkDevice *device) {
    const uint64_t keys[] = {draw.number, device->cell, device->element, device->part};
    SpotRandom random = {draw.seed};
    for (size_t i = 0; i < SPOT_COUNT(keys); i++) {
        random.state = spot_random_next(&random) ^ keys[i];
    }
    double radius = sqrt(-2 * log(1 - spot_random_unit(&random)));
    return radius * cos(2 * M_PI * spot_random_unit(&random));
}

/* Whole microvolts, so that the last bit of a machine's logarithm plays no part. */
void spot_draw_thresholds(SpotDraw draw, const SpotNetwork *network, double *shift_volts) {
    for (size_t i = 0; i < network->device_count; i++) {
        const SpotNetworkDevice *device = &network->devices[i];
        shift_volts[i] = 0;
        if (spot_device_is_sampled(device)) {
            double sigma = draw.avt_volt_microns / sqrt(spot_gate_square_microns(network, device));
            shift_volts[i] = round(1e6 * sigma * normal_deviate(draw, device)) / 1e6;
        }
    }
}
