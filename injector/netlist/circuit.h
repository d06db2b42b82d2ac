/* One flattened piece of a netlist, in text that is safe to hand to ngspice. */
#ifndef SPOT_INJECTOR_CIRCUIT_H
#define SPOT_INJECTOR_CIRCUIT_H

#include <stdbool.h>
#include <stddef.h>

typedef enum {
    SPOT_ELEMENT_NMOS,
    SPOT_ELEMENT_PMOS,
    SPOT_ELEMENT_RESISTOR,
    SPOT_ELEMENT_CAPACITOR,
    SPOT_ELEMENT_DIODE,
    SPOT_ELEMENT_SOURCE, /* a constant voltage; only inside a wrapper */
} SpotElementKind;

typedef enum { SPOT_DRAIN, SPOT_GATE, SPOT_SOURCE, SPOT_BULK } SpotTerminal;

enum { SPOT_MAX_ELEMENT_NODES = 8 };

/* Its deck line is `letter`, a name of the writer's choice, the nodes in order, then `tail`. A
 * kit's transistor subcircuit stays one element, with letter 'x'. */
typedef struct {
    char *name; /* the user's, with the instance path; never put into a deck */
    SpotElementKind kind;
    char letter;
    size_t node_count;
    size_t nodes[SPOT_MAX_ELEMENT_NODES];
    size_t slot[4]; /* transistors: nodes[slot[SPOT_GATE]] is the gate, and so on */
    char *tail;     /* model and parameters, or the value; needs only the circuit's `models` */
    double value;   /* resistors in ohms, capacitors in farads, transistors as W / L */
    /* Equal for two transistors that are electrically the same when drain meets drain [0], and
     * when one's drain meets the other's source (one's [0] against the other's [1]). */
    char *signature[2];
    char *file;
    size_t line;
} SpotElement;

typedef struct {
    char *name;     /* the user's; never put into a deck */
    bool is_pin;    /* reachable from outside: a pin, a global, or ground */
    bool is_ground; /* SPICE's node 0 */
    /* The file holds the memory around the cell, and there this pin reaches drivers but nothing
     * that could precharge or sense it. */
    bool never_sensed;
} SpotNode;

typedef struct {
    char *name; /* the subcircuit's, or the file's for devices outside any subcircuit */
    char *file;
    size_t line;
    bool has_pin_list; /* false for devices outside any subcircuit, where any node may be a pin */
    SpotNode *nodes;
    size_t node_count;
    SpotElement *elements;
    size_t element_count;
    /* Self-contained deck lines with what the elements need and no more: options, parameters,
     * models, transistor subcircuits. No includes and nothing that executes. */
    char *models;
    char **notes; /* what the user should know, such as "mismatch is held at nominal" */
    size_t note_count;
} SpotCircuit;

static inline bool spot_element_is_transistor(const SpotElement *element) {
    return element->kind == SPOT_ELEMENT_NMOS || element->kind == SPOT_ELEMENT_PMOS;
}

/* Frees its strings. */
void spot_element_release(SpotElement *element);

/* Accepts NULL. */
void spot_circuit_free(SpotCircuit *circuit);

#endif
