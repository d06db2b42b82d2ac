/* An OSDI module with one simple transistor under the names of PSP and BSIM-CMG. It has what sets
 * those apart for a caller: their sizes and polarities, the opposite signs of DELVTO and DELVTRAND,
 * names in capitals, and BSIM-CMG's thermal terminal and lack of a width. With OLD_NAMES it is like
 * BSIM-CMG before version 111, which takes DELVTRAND only on a card. */
#include "injector/osdi/interface.h"

#include <math.h>
#include <stddef.h>

enum { D, G, S, B, TERMINALS, ENTRIES = TERMINALS * TERMINALS };
enum { LENGTH, SIZE, FINGERS, MULTIPLIER, SHIFT, TYPE, EXTRA, PARAMETERS };
enum { SETTING = 1, OF_INSTANCE = 4 };

typedef struct {
    double number[PARAMETERS];
    int32_t integer[PARAMETERS];
    bool given[PARAMETERS];
} Settings;

typedef struct {
    Settings settings;
    uint32_t node_map[TERMINALS + 1];
    double *matrix[ENTRIES];
    bool collapsed[1];
    double sign, threshold_volts, amps_per_volt2, gate_farads;
    double amps[TERMINALS], coulombs[TERMINALS];
    double siemens[TERMINALS][TERMINALS], farads[TERMINALS][TERMINALS];
} Instance;

static void *access_setting(void *instance, void *model, uint32_t id, uint32_t flags) {
    Settings *settings = flags & OF_INSTANCE ? instance : model;
    settings->given[id] |= flags & SETTING;
    return id == TYPE ? (void *)&settings->integer[id] : &settings->number[id];
}

static double number(const Instance *instance, const Settings *model, size_t id, double absent) {
    return instance->settings.given[id] ? instance->settings.number[id]
           : model->given[id]           ? model->number[id]
                                        : absent;
}

static void set_up_model(void *handle, void *model, void *simulator, SpotOsdiOutcome *outcome) {
    (void)handle, (void)model, (void)simulator;
    *outcome = (SpotOsdiOutcome){0};
}

static void size(Instance *instance, const Settings *model, double width, double threshold_volts) {
    double length = number(instance, model, LENGTH, 1e-6);
    width *= number(instance, model, MULTIPLIER, 1);
    instance->sign = model->given[TYPE] && model->integer[TYPE] <= 0 ? -1 : 1;
    instance->threshold_volts = threshold_volts;
    instance->amps_per_volt2 = (instance->sign > 0 ? 3e-4 : 1e-4) * width / length;
    instance->gate_farads = 0.01 * width * length + 4e-10 * width;
}

static void set_up_planar(void *handle, void *instance, void *model, double kelvin,
                          uint32_t connected, void *simulator, SpotOsdiOutcome *outcome) {
    (void)kelvin, (void)connected;
    size(instance, model, number(instance, model, SIZE, 1e-6),
         0.4 + number(instance, model, SHIFT, 0));
    set_up_model(handle, model, simulator, outcome);
}

static void set_up_finfet(void *handle, void *instance, void *model, double kelvin,
                          uint32_t connected, void *simulator, SpotOsdiOutcome *outcome) {
    (void)kelvin, (void)connected;
    double fins = number(instance, model, SIZE, 1) * number(instance, model, FINGERS, 1);
    size(instance, model, fins * 2 * number(instance, model, EXTRA, 30e-9),
         0.25 - number(instance, model, SHIFT, 0));
    ((Instance *)instance)->collapsed[0] = true;
    set_up_model(handle, model, simulator, outcome);
}

/* The square law, rounded off into an exponential below the threshold. */
static double channel_end(const Instance *instance, double volts, double *slope) {
    const double knee_volts = 0.06;
    double drive = (instance->sign * volts - instance->threshold_volts) / knee_volts;
    double soft = knee_volts * (fmax(drive, 0) + log1p(exp(-fabs(drive))));
    *slope = instance->amps_per_volt2 * soft / (1 + exp(fmin(-drive, 200)));
    return instance->sign * instance->amps_per_volt2 * soft * soft / 2;
}

static void add_branch(double (*matrix)[TERMINALS], double *sums, const double *volts, size_t one,
                       size_t other, double value) {
    sums[one] += value * (volts[one] - volts[other]);
    sums[other] -= value * (volts[one] - volts[other]);
    matrix[one][one] += value;
    matrix[other][other] += value;
    matrix[one][other] -= value;
    matrix[other][one] -= value;
}

static uint32_t evaluate(void *handle, void *data, void *model, SpotOsdiStep *step) {
    (void)handle, (void)model;
    Instance *instance = data;
    double volts[TERMINALS];
    for (size_t i = 0; i < TERMINALS; i++) {
        volts[i] = step->solution[instance->node_map[i]];
        instance->amps[i] = instance->coulombs[i] = 0;
        for (size_t k = 0; k < TERMINALS; k++) {
            instance->siemens[i][k] = instance->farads[i][k] = 0;
        }
    }
    for (size_t end = D; end <= S; end += S - D) {
        double slope = 0;
        double amps = channel_end(instance, volts[G] - volts[end], &slope);
        size_t other = D + S - end;
        instance->amps[other] += amps;
        instance->amps[end] -= amps;
        instance->siemens[other][G] += slope;
        instance->siemens[other][end] -= slope;
        instance->siemens[end][G] -= slope;
        instance->siemens[end][end] += slope;
        add_branch(instance->siemens, instance->amps, volts, end, B, 1e-13);
        add_branch(instance->farads, instance->coulombs, volts, end, G, instance->gate_farads / 2);
        add_branch(instance->farads, instance->coulombs, volts, end, B, instance->gate_farads / 2);
    }
    return 0;
}

/* NOLINTNEXTLINE(readability-non-const-parameter): the interface's type */
static void load_transient_side(void *data, void *model, double *target, double *solution,
                                double alpha) {
    (void)model;
    const Instance *instance = data;
    for (size_t i = 0; i < TERMINALS; i++) {
        target[instance->node_map[i]] -= instance->amps[i];
        for (size_t k = 0; k < TERMINALS; k++) {
            target[instance->node_map[i]] +=
                (instance->siemens[i][k] + alpha * instance->farads[i][k]) *
                solution[instance->node_map[k]];
        }
    }
}

static void load_static_side(void *instance, void *model, double *target, double *solution) {
    load_transient_side(instance, model, target, solution, 0);
}

static void load_transient_matrix(void *data, void *model, double alpha) {
    (void)model;
    const Instance *instance = data;
    for (size_t i = 0; i < ENTRIES; i++) {
        *instance->matrix[i] += instance->siemens[i / TERMINALS][i % TERMINALS] +
                                alpha * instance->farads[i / TERMINALS][i % TERMINALS];
    }
}

static void load_static_matrix(void *instance, void *model) {
    load_transient_matrix(instance, model, 0);
}

#define NONE UINT32_MAX
#define NODE(name, i)                                                                              \
    {                                                                                              \
        name, "V", "A", offsetof(Instance, amps[i]), offsetof(Instance, coulombs[i]), NONE, NONE,  \
            false                                                                                  \
    }
static const SpotOsdiNode nodes[] = {NODE("d", D),
                                     NODE("g", G),
                                     NODE("s", S),
                                     NODE("e", B),
                                     {"t", "K", "W", NONE, NONE, NONE, NONE, false}};
static const uint32_t thermal_to_ground[][2] = {{TERMINALS, NONE}};

#define ROW(i)                                                                                     \
    {i, D, NONE, 12}, {i, G, NONE, 12}, {i, S, NONE, 12}, {                                        \
        i, B, NONE, 12                                                                             \
    }
static const SpotOsdiEntry entries[] = {ROW(D), ROW(G), ROW(S), ROW(B)};

#ifdef OLD_NAMES
#define FINFET "bsimcmg"
#define FINFET_TYPE "DEVTYPE"
#define FINFET_OWN SHIFT
#else
#define FINFET "bsimcmg_va"
#define FINFET_TYPE "TYPE"
#define FINFET_OWN TYPE
#endif

#define PARAMETER(name, flags)                                                                     \
    { (const char *const[]){name}, 0, "", "", flags, 0 }
#define OWN(name) PARAMETER(name, SPOT_OSDI_OF_INSTANCE)
static const SpotOsdiParameter planar[] = {OWN("L"),          OWN("W"),
                                           OWN("NF"),         OWN("MULT"),
                                           OWN("DELVTO"),     PARAMETER("TYPE", SPOT_OSDI_INTEGER),
                                           PARAMETER("TR", 0)};
static const SpotOsdiParameter finfet[] = {
    OWN("L"),
    OWN("NFIN"),
    OWN("NF"),
    OWN("$mfactor"),
    PARAMETER("DELVTRAND", FINFET_OWN > SHIFT ? SPOT_OSDI_OF_INSTANCE : 0),
    PARAMETER(FINFET_TYPE, SPOT_OSDI_INTEGER),
    PARAMETER("HFIN", 0)};

#define DESCRIPTOR(model, thermal, list, own, set_up)                                              \
    {                                                                                              \
        .name = (model), .node_count = TERMINALS + (thermal),                                      \
        .terminal_count = TERMINALS + (thermal), .nodes = nodes, .entry_count = ENTRIES,           \
        .entries = entries, .collapsible_count = (thermal), .collapsible = thermal_to_ground,      \
        .collapsed_at = offsetof(Instance, collapsed), .parameter_count = PARAMETERS,              \
        .instance_parameter_count = (own), .parameters = (list),                                   \
        .node_map_at = offsetof(Instance, node_map), .matrix_at = offsetof(Instance, matrix),      \
        .step_bound_at = NONE, .instance_size = sizeof(Instance), .model_size = sizeof(Settings),  \
        .access = access_setting, .set_up_model = set_up_model, .set_up_instance = (set_up),       \
        .evaluate = evaluate, .load_static_side = load_static_side,                                \
        .load_transient_side = load_transient_side, .load_static_matrix = load_static_matrix,      \
        .load_transient_matrix = load_transient_matrix                                             \
    }

const uint32_t OSDI_VERSION_MAJOR = 0;
const uint32_t OSDI_VERSION_MINOR = 3;
const uint32_t OSDI_NUM_DESCRIPTORS = 2;
const SpotOsdiDescriptor OSDI_DESCRIPTORS[] = {
    DESCRIPTOR("PSP103VA", 0, planar, TYPE, set_up_planar),
    DESCRIPTOR(FINFET, 1, finfet, FINFET_OWN, set_up_finfet)};
