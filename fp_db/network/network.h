/* A flat electrical network: what a bench builds, a solver runs and a catalog stores. It holds
 * numbers, roles and checked words, and no line of a deck. Its arrays grow with SPOT_PUSH.
 * Its *kit* is the models and options that every network of a corner shares. */
#ifndef SPOT_FP_DB_NETWORK_H
#define SPOT_FP_DB_NETWORK_H

#include "fp_db/network/role.h"

/* An index into a network's nodes. Node 0 is ground. */
typedef uint32_t SpotNodeIndex;

/* Times are whole femtoseconds, because ngspice loses a source's later corners if two sources have
 * corners that differ by a rounding error. */
typedef long long SpotTicks;

static inline double spot_ticks_seconds(SpotTicks ticks) {
    return (double)ticks * 1e-15;
}

typedef enum {
    SPOT_PART_NMOS,
    SPOT_PART_PMOS,
    SPOT_PART_RESISTOR,
    SPOT_PART_CAPACITOR,
    SPOT_PART_DIODE,
    SPOT_PART_SOURCE, /* a constant voltage in series with a transistor */
} SpotPartKind;

typedef struct {
    char *name; /* SPICE's, in lower case */
    double number;
    /* NULL, or what stands in place of `number`: arithmetic on `temper` and on v(nK), the voltage
     * at the device's pins[K]. For a model's `version` it is digits and dots. */
    char *formula;
} SpotNetworkParameter;

typedef struct {
    SpotNetworkParameter *items;
    size_t count;
} SpotNetworkParameters;

typedef struct {
    char *name; /* kit_..., which is the same for the same parameters */
    SpotPartKind kind;
    SpotNetworkParameters parameters;
    /* NULL for ngspice's own models. Otherwise the model's name in an OSDI module and, once one has
     * been found, what identifies that. The file's name is for messages, and is never opened. */
    char *compiled;
    char *module_file;
    char *module_sha256;
} SpotNetworkModel;

enum { SPOT_MAX_DEVICE_PINS = 16 };

typedef struct {
    SpotNodeIndex node;
    uint32_t contact; /* from 1: the contact of the device's element that it is on; 0 for none */
} SpotNetworkPin;

/* The `model` of a source, or of a plain resistor or capacitor. */
#define SPOT_NO_MODEL SIZE_MAX

typedef struct {
    SpotPartKind kind;
    size_t model;
    /* Ohms, farads or volts. NAN for other kinds, and where the model or a formula (r or c)
     * decides. */
    double value;
    SpotNetworkParameters parameters;
    /* The terminals in SPICE's order (drain, gate, source, bulk), then nodes that formulas read. */
    SpotNetworkPin pins[SPOT_MAX_DEVICE_PINS];
    size_t pin_count;
    size_t terminal_count;
    /* The rest count from 1, and are 0 where they do not apply, as in the periphery. */
    size_t cell;       /* of the bench */
    size_t element;    /* of the cell's netlist, in which a kit's wrapper is one element */
    size_t part;       /* of that wrapper */
    size_t transistor; /* among the catalog's devices, where fingers are one; 0 in format 1 */
} SpotNetworkDevice;

typedef struct {
    SpotTicks time;
    double volts;
} SpotSourcePoint;

/* A voltage against ground: straight between its points, which start at time 0, then constant. */
typedef struct {
    SpotNodeIndex node;
    SpotSourcePoint *points;
    size_t point_count;
} SpotNetworkSource;

/* Drives (rail_volts - v(node)) * v(control) / ohms into the node. The control is from 0 to 1. */
typedef struct {
    SpotNodeIndex node;
    double rail_volts;
    SpotNodeIndex control;
    double ohms;
} SpotNetworkSwitch;

/* The node is held there while the operating point is found, and let go at time 0. */
typedef struct {
    SpotNodeIndex node;
    double volts;
} SpotInitialVoltage;

typedef struct {
    bool shares_kit; /* options, models and devices' parameters belong to another network */
    SpotNetworkParameters options; /* those that bear on devices, such as scale and tnom */
    SpotNetworkModel *models;
    size_t model_count;
    SpotNodeRole *nodes;
    size_t node_count;
    SpotNetworkDevice *devices;
    size_t device_count;
    SpotNetworkSource *sources;
    size_t source_count;
    SpotNetworkSwitch *switches;
    size_t switch_count;
    SpotInitialVoltage *initials;
    size_t initial_count;
    double celsius;
    /* The defect's resistor, whose value comes with each run. Both are 0 if there is none. */
    SpotNodeIndex defect[2];
} SpotNetwork;

/* Ground alone. It shares the options and models of `kit`, unless that is NULL. */
SpotNetwork spot_network_new(const SpotNetwork *kit);
void spot_network_free(SpotNetwork *network);

SpotNetworkParameters spot_network_parameters_copy(SpotNetworkParameters from);
bool spot_network_parameters_equal(const SpotNetworkParameters *one,
                                   const SpotNetworkParameters *other);

/* The node with that role, which is added if it is new. */
SpotNodeIndex spot_network_node(SpotNetwork *network, SpotNodeRole role);

/* A plain resistor, in ohms, or capacitor, in farads. */
void spot_network_passive(SpotNetwork *network, SpotPartKind kind, SpotNodeRole one,
                          SpotNodeRole other, double value);

/* A source that starts at `volts`. spot_network_ramp then adds a point to the latest source. */
void spot_network_source(SpotNetwork *network, SpotNodeRole node, double volts);
void spot_network_ramp(SpotNetwork *network, SpotTicks time, double volts);

void spot_network_switch(SpotNetwork *network, SpotNodeRole node, double rail_volts,
                         SpotNodeRole control, double ohms);
void spot_network_initial(SpotNetwork *network, SpotNodeRole node, double volts);

/* How many devices in parallel it stands for: its parameter m. */
double spot_device_copies(const SpotNetworkDevice *device);

static inline bool spot_network_has_defect(const SpotNetwork *network) {
    return network->defect[0] != network->defect[1];
}

static inline bool spot_part_is_transistor(SpotPartKind kind) {
    return kind == SPOT_PART_NMOS || kind == SPOT_PART_PMOS;
}

#endif
