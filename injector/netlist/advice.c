/* What ngspice's refusals mean, for those that the reader cannot foresee. */
#include "base/memory.h"
#include "injector/netlist/netlist.h"

#include <string.h>

static const char size_advice[] =
    "the transistor is too small for its model; check its w and l, their units and .option scale";
static const char osdi_advice[] = "PSP, BSIM-CMG and other Verilog-A models need an ngspice with "
                                  "OSDI; use a BSIM3 or BSIM4 version of the kit";

static const struct {
    const char *symptom;
    const char *advice;
} riddles[] = {
    {"osdi", osdi_advice},
    {"unknown model type", osdi_advice},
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
