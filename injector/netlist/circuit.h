/* One flattened piece of a netlist: the parts of a network, grouped into the elements whose roles
 * are to be found. */
#ifndef SPOT_INJECTOR_CIRCUIT_H
#define SPOT_INJECTOR_CIRCUIT_H

#include "base/names.h"
#include "fp_db/network/network.h"
#include "injector/netlist/text/arena.h"

/* A transistor's first nodes, in order. */
typedef enum { SPOT_DRAIN, SPOT_GATE, SPOT_SOURCE, SPOT_BULK, SPOT_TERMINALS } SpotTerminal;

enum { SPOT_MAX_ELEMENT_NODES = 8 };

/* One device, or a kit's wrapper: a transistor with its parasitics. Its *parts* are the devices
 * that it expands to, and its *contacts* its terminals, which an open moves to the *cut* node. */
typedef struct {
    const char *name; /* the user's, with the instance path; never put into a deck */
    SpotPartKind kind;
    size_t node_count;
    size_t nodes[SPOT_MAX_ELEMENT_NODES]; /* its terminals, then others that it touches or reads */
    /* A pin with a contact is on nodes[contact - 1]. Any other is on a node inside the wrapper,
     * which its `node` tells from the rest. */
    SpotNetworkDevice *parts;
    size_t part_count;
    double value; /* resistors in ohms, capacitors in farads, transistors as W / L */
    /* Equal for two elements that are electrically the same when drain meets drain [0], and when
     * one's drain meets the other's source (one's [0] against the other's [1]). A plain resistor or
     * capacitor has just its value. */
    const char *signature[2];
    const char *file;
    size_t line;
} SpotElement;

typedef struct {
    const char *name; /* the user's; never put into a deck */
    bool is_pin;      /* reachable from outside: a pin, a global, or ground */
    bool is_ground;   /* SPICE's node 0 */
    /* The file holds the memory around the cell, and there this pin reaches drivers but nothing
     * that could precharge or sense it. */
    bool never_sensed;
} SpotNode;

typedef struct {
    SpotArena arena;  /* owns all but the notes */
    const char *name; /* the subcircuit's, or the file's for devices outside any subcircuit */
    const char *file;
    size_t line;
    bool has_pin_list; /* false for devices outside any subcircuit, where any node may be a pin */
    SpotNode *nodes;
    size_t node_count;
    SpotElement *elements;
    size_t element_count;
    SpotNetworkParameters options;
    SpotNetworkModel *models; /* those that the parts use, and no more */
    size_t model_count;
    SpotNames notes; /* what the user should know, such as "mismatch is held at nominal" */
} SpotCircuit;

static inline bool spot_element_is_transistor(const SpotElement *element) {
    return spot_part_is_transistor(element->kind);
}

/* Takes a format and its arguments. A note that the circuit has already is not repeated. */
#define SPOT_CIRCUIT_NOTE(circuit, ...)                                                            \
    spot_names_add(&(circuit)->notes, spot_arena_format(&(circuit)->arena, __VA_ARGS__))

/* Accepts NULL. */
void spot_circuit_free(SpotCircuit *circuit);

#endif
