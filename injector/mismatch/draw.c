#include "injector/mismatch/draw.h"

#include "base/memory.h"
#include "base/random.h"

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

double spot_gate_square_microns(const SpotNetwork *network, const SpotNetworkDevice *device) {
    const SpotNetworkParameters *own = &device->parameters;
    double microns = 1e6 * number_of(&network->options, "scale", 1);
    return number_of(own, "w", NAN) * microns * number_of(own, "l", NAN) * microns *
           number_of(own, "m", 1);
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
