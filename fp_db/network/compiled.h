/* What is known of the families of compiled transistor models, beyond what a module tells. */
#ifndef SPOT_FP_DB_COMPILED_H
#define SPOT_FP_DB_COMPILED_H

#include "fp_db/network/network.h"

/* By the name of a model in a module, such as "psp103va". */
bool spot_compiled_is_psp(const char *name);
bool spot_compiled_is_finfet(const char *name);

/* What sizes a FinFET, with BSIM-CMG's defaults. */
typedef enum {
    SPOT_FIN_COUNT,
    SPOT_FIN_LENGTH,
    SPOT_FIN_HEIGHT,
    SPOT_FIN_THICKNESS,
    SPOT_FIN_SIZES
} SpotFinSize;
extern const char *const spot_fin_size_names[SPOT_FIN_SIZES];
extern const double spot_fin_size_defaults[SPOT_FIN_SIZES];

/* The width of one finger: each fin conducts along its two sides and its top. */
static inline double spot_fins_width_metres(const double sizes[SPOT_FIN_SIZES]) {
    return sizes[SPOT_FIN_COUNT] * (2 * sizes[SPOT_FIN_HEIGHT] + sizes[SPOT_FIN_THICKNESS]);
}

/* The parameter that moves a transistor's threshold. */
typedef struct {
    const char *name; /* NULL if none is known */
    double sign;      /* times a shift as BSIM4's delvto means it gives the parameter's value */
} SpotThresholdHandle;

SpotThresholdHandle spot_model_threshold_handle(const SpotNetworkModel *model);

/* The last constant value of that name in the list, or else `absent`. */
double spot_parameters_number(const SpotNetworkParameters *list, const char *name, double absent);

/* The device's value of a parameter, or else its model's, or else `absent`. */
double spot_device_number(const SpotNetwork *network, const SpotNetworkDevice *device,
                          const char *name, double absent);

/* Whether both run on the same code: ngspice's own, or one model of one module. */
bool spot_models_share_code(const SpotNetworkModel *one, const SpotNetworkModel *other);

#endif
