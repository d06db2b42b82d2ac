/* An OSDI module with one simple transistor under the names of PSP and BSIM-CMG. It has what sets
 * those apart for a caller:
 * - their sizes and polarities, the opposite signs of DELVTO and DELVTRAND, names in capitals,
 *   aliases, ranges, outputs that are named like parameters, and messages;
 * - inner nodes, of which the card decides which collapse: PSP's gate resistor and noise node, and
 *   BSIM-CMG's thermal terminal;
 * - no more than the simulator's gmin across a junction.
 * It is of OSDI 0.4. With OLD_NAMES it is of 0.3, and like BSIM-CMG 110: 0 is the p-channel,
 * DELVTRAND goes only on a card, and drain and source have at least 1 mΩ.
 *
 * The models take, and ignore, the further names that TOY_MODELS_ACCEPT lists. */
#include "injector/osdi/interface.h"

#include <math.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

/* The fifth node is PSP's first inner one, and BSIM-CMG's last terminal. */
enum { D, G, S, B, FIFTH, INNER_D, INNER_G, INNER_S, NODES };
enum { CHANNEL_ENDS = 4, RESISTORS = 3, ENTRIES = CHANNEL_ENDS * CHANNEL_ENDS + 3 * RESISTORS + 1 };

typedef enum { PLANAR, FINFET, FAMILIES } Family;
typedef enum {
    IGNORED,
    LENGTH,
    SIZE,
    FINGERS,
    MULT,
    COPIES,
    SHIFT,
    TYPE,
    HEIGHT,
    SHEET_D,
    SHEET_S,
    SQUARES_D,
    SQUARES_S,
    ROLES
} Role;

/* Flags of an access, of a parameter and of an outcome. */
enum { SETTING = 1, OF_INSTANCE = 4, FINISH = 4, OUT_OF_BOUNDS = 1, MAX_PARAMETERS = 2000 };
#define OWN SPOT_OSDI_OF_INSTANCE
#define OUTPUT (2U << 30)
#define NONE UINT32_MAX

#ifdef OLD_NAMES
enum { IS_OLD = 1, MINOR_VERSION = 3, LATER_FIELDS = 0 };
#else
enum { IS_OLD = 0, MINOR_VERSION = 4, LATER_FIELDS = 16 };
#endif

typedef struct {
    double number[ROLES];
    int32_t integer[ROLES];
    bool given[ROLES];
    uint32_t id[ROLES];
} Settings;

typedef struct {
    Settings settings;
    uint32_t node_map[NODES];
    double *matrix[ENTRIES];
    bool collapsed[RESISTORS + 1];
    double series_siemens[RESISTORS + 1]; /* the last is the fifth node's, to ground */
    double sign, threshold_volts, amps_per_volt2, gate_farads, gmin_siemens;
    double amps[NODES], coulombs[NODES];
    double siemens[NODES][NODES], farads[NODES][NODES];
} Instance;

static struct {
    SpotOsdiParameter parameters[MAX_PARAMETERS];
    const char *names[MAX_PARAMETERS][2];
    Role roles[MAX_PARAMETERS];
} families[FAMILIES];

static SpotOsdiNode nodes[NODES];
static SpotOsdiEntry entries[ENTRIES];
static const uint32_t collapsible[][2] = {{D, INNER_D}, {G, INNER_G}, {S, INNER_S}, {FIFTH, NONE}};

void (*osdi_log)(void *handle, const char *message, uint32_t level);
const uint32_t OSDI_VERSION_MAJOR = 0;
const uint32_t OSDI_VERSION_MINOR = MINOR_VERSION;
const uint32_t OSDI_NUM_DESCRIPTORS = FAMILIES;
enum { DESCRIPTOR_SIZE = sizeof(SpotOsdiDescriptor) + LATER_FIELDS * sizeof(void *) };
_Alignas(SpotOsdiDescriptor) char OSDI_DESCRIPTORS[FAMILIES][DESCRIPTOR_SIZE];
#ifndef OLD_NAMES
const uint32_t OSDI_DESCRIPTOR_SIZE = DESCRIPTOR_SIZE;
#endif

static void *access_setting(Family family, Settings *settings, uint32_t id, uint32_t flags) {
    Role role = families[family].roles[id];
    settings->given[role] |= flags & SETTING;
    settings->id[role] = id;
    return families[family].parameters[id].flags & SPOT_OSDI_INTEGER
               ? (void *)&settings->integer[role]
               : &settings->number[role];
}

static void *access_planar(void *instance, void *model, uint32_t id, uint32_t flags) {
    return access_setting(PLANAR, flags & OF_INSTANCE ? instance : model, id, flags);
}

static void *access_finfet(void *instance, void *model, uint32_t id, uint32_t flags) {
    return access_setting(FINFET, flags & OF_INSTANCE ? instance : model, id, flags);
}

static double number(const Instance *instance, const Settings *model, Role role, double absent) {
    const Settings *from = instance->settings.given[role] ? &instance->settings : model;
    return from->given[role] ? from->number[role] + from->integer[role] : absent;
}

static void check_range(const Settings *settings, Role role, bool holds, SpotOsdiOutcome *outcome) {
    *outcome = (SpotOsdiOutcome){0};
    uint32_t *error = settings->given[role] && !holds ? malloc(2 * sizeof *error) : NULL;
    if (error) {
        error[0] = OUT_OF_BOUNDS;
        error[1] = settings->id[role];
        *outcome = (SpotOsdiOutcome){.error_count = 1, .errors = error};
    }
}

static void check_planar(void *handle, void *model, void *simulator, SpotOsdiOutcome *outcome) {
    (void)handle, (void)simulator;
    check_range(model, TYPE, abs(((Settings *)model)->integer[TYPE]) == 1, outcome);
}

static void check_finfet(void *handle, void *model, void *simulator, SpotOsdiOutcome *outcome) {
    (void)handle, (void)simulator;
    int32_t type = ((Settings *)model)->integer[TYPE];
    check_range(model, TYPE, type == 1 || type == (IS_OLD ? 0 : -1), outcome);
}

static double gmin_of(void *const *simulator) {
    const char *const *names = simulator[0];
    const double *values = simulator[1];
    while (*names && strcmp(*names, "gmin") != 0) {
        names++, values++;
    }
    return *names ? *values : 0;
}

/* `ohms` are those of drain, gate, source and the fifth node. 0 collapses a node. */
static void size(Instance *instance, const Settings *model, double width, const double *ohms,
                 void *simulator) {
    double length = number(instance, model, LENGTH, 1e-6);
    double copies = number(instance, model, MULT, 1) * number(instance, model, COPIES, 1);
    width *= copies;
    instance->sign = model->given[TYPE] && model->integer[TYPE] <= 0 ? -1 : 1;
    instance->amps_per_volt2 = (instance->sign > 0 ? 3e-4 : 1e-4) * width / length;
    instance->gate_farads = 0.01 * width * length + 4e-10 * width;
    instance->gmin_siemens = gmin_of(simulator);
    for (size_t i = 0; i <= RESISTORS; i++) {
        instance->collapsed[i] = ohms[i] == 0;
        instance->series_siemens[i] = ohms[i] == 0 ? 0 : copies / ohms[i];
    }
}

static void set_up_planar(void *handle, void *data, void *model, double kelvin, uint32_t connected,
                          void *simulator, SpotOsdiOutcome *outcome) {
    (void)handle, (void)kelvin, (void)connected;
    Instance *instance = data;
    size(instance, model, number(instance, model, SIZE, 1e-6), (double[]){0, 500, 0, 1e-40},
         simulator);
    instance->threshold_volts = 0.4 + number(instance, model, SHIFT, 0);
    check_range(&instance->settings, FINGERS, number(instance, model, FINGERS, 1) >= 1, outcome);
}

static void set_up_finfet(void *handle, void *data, void *model, double kelvin, uint32_t connected,
                          void *simulator, SpotOsdiOutcome *outcome) {
    (void)kelvin, (void)connected;
    Instance *instance = data;
    double fins = number(instance, model, SIZE, 1) * number(instance, model, FINGERS, 1);
    double least = IS_OLD ? 1e-3 : 0;
    double drain = number(instance, model, SHEET_D, 0) * number(instance, model, SQUARES_D, 0);
    double source = number(instance, model, SHEET_S, 0) * number(instance, model, SQUARES_S, 0);
    size(instance, model, fins * 2 * number(instance, model, HEIGHT, 30e-9),
         (double[]){fmax(drain, least), 0, fmax(source, least), 0}, simulator);
    instance->threshold_volts = 0.25 - number(instance, model, SHIFT, 0);
    check_range(&instance->settings, SIZE, fins > 0, outcome);
    bool is_too_short = number(instance, model, LENGTH, 1e-6) < 5e-9;
    osdi_log(handle, is_too_short ? "Fatal: Leff is not positive.\n" : "Warning: a toy.\n", 1);
    outcome->flags = is_too_short ? FINISH : 0;
}

/* The square law, rounded off into an exponential below the threshold. */
static double channel_end(const Instance *instance, double volts, double *slope) {
    const double knee_volts = 0.06;
    double drive = (instance->sign * volts - instance->threshold_volts) / knee_volts;
    double soft = knee_volts * (fmax(drive, 0) + log1p(exp(-fabs(drive))));
    *slope = instance->amps_per_volt2 * soft / (1 + exp(fmin(-drive, 200)));
    return instance->sign * instance->amps_per_volt2 * soft * soft / 2;
}

static void add_branch(double (*matrix)[NODES], double *sums, const double *volts, size_t one,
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
    double volts[NODES];
    for (size_t i = 0; i < NODES; i++) {
        volts[i] = step->solution[instance->node_map[i]];
        instance->amps[i] = instance->coulombs[i] = 0;
    }
    memset(instance->siemens, 0, sizeof instance->siemens);
    memset(instance->farads, 0, sizeof instance->farads);
    for (size_t end = INNER_D; end <= INNER_S; end += INNER_S - INNER_D) {
        double slope = 0;
        double amps = channel_end(instance, volts[INNER_G] - volts[end], &slope);
        double farads = instance->gate_farads / 2;
        size_t other = INNER_D + INNER_S - end;
        instance->amps[other] += amps;
        instance->amps[end] -= amps;
        instance->siemens[other][INNER_G] += slope;
        instance->siemens[other][end] -= slope;
        instance->siemens[end][INNER_G] -= slope;
        instance->siemens[end][end] += slope;
        add_branch(instance->siemens, instance->amps, volts, end, B, instance->gmin_siemens);
        add_branch(instance->farads, instance->coulombs, volts, end, INNER_G, farads);
        add_branch(instance->farads, instance->coulombs, volts, end, B, farads);
    }
    for (size_t i = 0; i < RESISTORS; i++) {
        add_branch(instance->siemens, instance->amps, volts, collapsible[i][0], collapsible[i][1],
                   instance->series_siemens[i]);
    }
    instance->siemens[FIFTH][FIFTH] = instance->series_siemens[RESISTORS];
    instance->amps[FIFTH] = instance->siemens[FIFTH][FIFTH] * volts[FIFTH];
    return 0;
}

static double slope_at(const Instance *instance, SpotOsdiEntry entry, double alpha) {
    return instance->siemens[entry.row][entry.column] +
           alpha * instance->farads[entry.row][entry.column];
}

/* NOLINTNEXTLINE(readability-non-const-parameter): the interface's type */
static void load_transient_side(void *data, void *model, double *target, double *solution,
                                double alpha) {
    (void)model;
    const Instance *instance = data;
    for (size_t i = 0; i < NODES; i++) {
        target[instance->node_map[i]] -= instance->amps[i];
    }
    for (size_t i = 0; i < ENTRIES; i++) {
        target[instance->node_map[entries[i].row]] +=
            slope_at(instance, entries[i], alpha) * solution[instance->node_map[entries[i].column]];
    }
}

static void load_static_side(void *instance, void *model, double *target, double *solution) {
    load_transient_side(instance, model, target, solution, 0);
}

static void load_transient_matrix(void *data, void *model, double alpha) {
    (void)model;
    const Instance *instance = data;
    for (size_t i = 0; i < ENTRIES; i++) {
        *instance->matrix[i] += slope_at(instance, entries[i], alpha);
    }
}

static void load_static_matrix(void *instance, void *model) {
    load_transient_matrix(instance, model, 0);
}

static void describe_nodes(void) {
    static const char *const names[NODES] = {"D", "G", "S", "B", "T", "DI", "GP", "SI"};
    static const uint32_t ends[CHANNEL_ENDS] = {INNER_D, INNER_G, INNER_S, B};
    const uint32_t static_and_reactive = 12;
    size_t count = 0;
    for (uint32_t i = 0; i < NODES; i++) {
        uint32_t at = i * (uint32_t)sizeof(double);
        uint32_t charge_at = i >= B ? (uint32_t)offsetof(Instance, coulombs) + at : NONE;
        nodes[i] = (SpotOsdiNode){names[i],  "V",  "A",  (uint32_t)offsetof(Instance, amps) + at,
                                  charge_at, NONE, NONE, false};
    }
    for (size_t i = 0; i < (size_t)CHANNEL_ENDS * CHANNEL_ENDS; i++) {
        entries[count++] = (SpotOsdiEntry){ends[i / CHANNEL_ENDS], ends[i % CHANNEL_ENDS], NONE,
                                           static_and_reactive};
    }
    for (size_t i = 0; i < (size_t)3 * RESISTORS; i++) {
        const uint32_t *pair = collapsible[i / 3];
        entries[count++] =
            (SpotOsdiEntry){pair[i % 3 == 1], pair[i % 3 == 2], NONE, static_and_reactive};
    }
    entries[count] = (SpotOsdiEntry){FIFTH, FIFTH, NONE, static_and_reactive};
}

typedef struct {
    const char *name, *alias;
    Role role;
    uint32_t flags;
} Row;

/* Each lists the instance's parameters, the model's, and then the outputs. */
static const Row planar_rows[] = {{"$mfactor", NULL, COPIES, OWN},
                                  {"L", NULL, LENGTH, OWN},
                                  {"W", NULL, SIZE, OWN},
                                  {"NF", NULL, FINGERS, OWN | SPOT_OSDI_INTEGER},
                                  {"MULT", NULL, MULT, OWN},
                                  {"DELVTO", NULL, SHIFT, OWN},
                                  {"FACTUO", NULL, IGNORED, OWN},
                                  {"NGCON", NULL, IGNORED, OWN},
                                  {"AS", NULL, IGNORED, OWN},
                                  {"AD", NULL, IGNORED, OWN},
                                  {"PS", NULL, IGNORED, OWN},
                                  {"PD", NULL, IGNORED, OWN},
                                  {"DTA", NULL, IGNORED, OWN},
                                  {"TRISE", "DTEMP", IGNORED, OWN},
                                  {"TYPE", NULL, TYPE, SPOT_OSDI_INTEGER},
                                  {"TR", "TREF", IGNORED, 0},
                                  {"RG", NULL, IGNORED, 0},
                                  {"rg", NULL, IGNORED, OUTPUT},
                                  {"vth", NULL, IGNORED, OUTPUT},
                                  {0}};

static const Row finfet_rows[] = {{"$mfactor", NULL, COPIES, OWN},
                                  {"L", NULL, LENGTH, OWN},
                                  {"NFIN", NULL, SIZE, OWN},
                                  {"NF", NULL, FINGERS, OWN | SPOT_OSDI_INTEGER},
                                  {"TFIN", NULL, IGNORED, OWN},
                                  {"FPITCH", NULL, IGNORED, OWN},
                                  {"NRD", NULL, SQUARES_D, OWN},
                                  {"NRS", NULL, SQUARES_S, OWN},
                                  {"DELVTRAND", NULL, SHIFT, IS_OLD ? 0 : OWN},
#ifdef OLD_NAMES
                                  {"DEVTYPE", NULL, TYPE, SPOT_OSDI_INTEGER},
#endif
                                  {"TYPE", IS_OLD ? NULL : "DEVTYPE", TYPE, SPOT_OSDI_INTEGER},
                                  {"HFIN", NULL, HEIGHT, 0},
                                  {"RSHD", NULL, SHEET_D, 0},
                                  {"RSHS", NULL, SHEET_S, 0},
                                  {"VTH", NULL, IGNORED, OUTPUT},
                                  {0}};

static void add_row(Family family, Row row, SpotOsdiDescriptor *model) {
    uint32_t id = model->parameter_count + model->output_count;
    const char **names = families[family].names[id];
    names[0] = row.name;
    names[1] = row.alias;
    families[family].roles[id] = row.role;
    families[family].parameters[id] =
        (SpotOsdiParameter){names, row.alias != NULL, "", "", row.flags, 0};
    model->instance_parameter_count += (row.flags & OWN) != 0;
    model->parameter_count += !(row.flags & OUTPUT);
    model->output_count += (row.flags & OUTPUT) != 0;
}

static bool has_row(const Row *rows, const char *name) {
    while (rows->name && strcasecmp(rows->name, name) != 0) {
        rows++;
    }
    return rows->name != NULL;
}

static void describe_parameters(Family family, const Row *rows, SpotOsdiDescriptor *model) {
    static char accepted[FAMILIES][8 * MAX_PARAMETERS];
    const char *list = getenv("TOY_MODELS_ACCEPT");
    const Row *row = rows;
    for (; !(row->flags & OUTPUT); row++) {
        add_row(family, *row, model);
    }
    char *rest = strncpy(accepted[family], list ? list : "", sizeof accepted[family] - 1);
    while (rest && model->parameter_count < MAX_PARAMETERS / 2) {
        const char *name = strsep(&rest, " \n");
        if (*name && !has_row(rows, name)) {
            add_row(family, (Row){.name = name}, model);
        }
    }
    for (; row->name; row++) {
        add_row(family, *row, model);
    }
}

static void describe(Family family, const char *name) {
    bool is_planar = family == PLANAR;
    SpotOsdiDescriptor model = {.name = name,
                                .node_count = NODES,
                                .terminal_count = is_planar ? FIFTH : FIFTH + 1,
                                .nodes = nodes,
                                .entry_count = ENTRIES,
                                .entries = entries,
                                .collapsible_count = RESISTORS + 1,
                                .collapsible = collapsible,
                                .collapsed_at = offsetof(Instance, collapsed),
                                .parameters = families[family].parameters,
                                .node_map_at = offsetof(Instance, node_map),
                                .matrix_at = offsetof(Instance, matrix),
                                .step_bound_at = NONE,
                                .instance_size = sizeof(Instance),
                                .model_size = sizeof(Settings),
                                .access = is_planar ? access_planar : access_finfet,
                                .set_up_model = is_planar ? check_planar : check_finfet,
                                .set_up_instance = is_planar ? set_up_planar : set_up_finfet,
                                .evaluate = evaluate,
                                .load_static_side = load_static_side,
                                .load_transient_side = load_transient_side,
                                .load_static_matrix = load_static_matrix,
                                .load_transient_matrix = load_transient_matrix};
    describe_parameters(family, is_planar ? planar_rows : finfet_rows, &model);
    memcpy(OSDI_DESCRIPTORS[family], &model, sizeof model);
}

__attribute__((constructor)) static void describe_all(void) {
    describe_nodes();
    describe(PLANAR, "PSP103VA");
    describe(FINFET, IS_OLD ? "bsimcmg" : "bsimcmg_va");
}
