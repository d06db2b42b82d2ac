/* The state of flattening one candidate. Every value is worked out here and every name is made
 * here, so a network holds numbers and the reader's own words, and no line of the input. */
#ifndef SPOT_NETLIST_FLAT_H
#define SPOT_NETLIST_FLAT_H

#include "injector/netlist/expression/expression.h"

/* Each pin of each instance is a net of its own, joined to the one outside. That keeps a wrapper's
 * terminals apart even where the instance ties them together. */
typedef struct {
    const char *name;
    size_t joined; /* the net that stands for this one; itself if none */
    bool is_pin, is_ground;
    bool may_be_supply; /* in no pin list, but named like a global */
} SpotFlatNet;

/* One instance on the way down the hierarchy. */
typedef struct SpotFrame {
    const struct SpotFrame *outer;
    const SpotSubcircuit *subcircuit;
    const char *path; /* "", or "X1/X2/" */
    SpotParamScope *scope;
    SpotSymbols *nets; /* to size_t */
    double multiplier;
    size_t depth;
} SpotFrame;

/* A voltage source's range; NAN if it cannot be read. */
typedef struct {
    const char *name;
    double low_volts, high_volts;
} SpotSwing;

typedef struct {
    const SpotNetlist *netlist;
    SpotCircuit *circuit; /* until it is finished, its elements' nodes are nets */
    SpotArena *arena;     /* the circuit's */
    SpotError *error;
    SpotEvaluator evaluator;
    SpotFrame *root, *frame;
    SpotFlatNet *nets;
    size_t net_count;
    size_t device_count;
    bool is_memory; /* not a cell, so that it may be far larger */
    double scale;
    bool bins_by_finger;
    SpotSymbols *models; /* to their indices, by name and by card and scope */
    SpotSwing *sources;  /* those that are left out */
    size_t source_count;
    SpotNotes notes;
} SpotFlat;

#define SPOT_FLAT_NOTE(flat, ...) spot_notes_add(&(flat)->notes, SPOT_NOWHERE, __VA_ARGS__)

/* Evaluates, and notes a value that was held at nominal. */
SPOT_CHECKED SpotStatus spot_flat_value(SpotFlat *flat, SpotParamScope *scope, const char *text,
                                        SpotCardPlace place, SpotQuantity *value);

/* The same, for a value that must be constant. */
SPOT_CHECKED SpotStatus spot_flat_number(SpotFlat *flat, SpotParamScope *scope, const char *text,
                                         SpotCardPlace place, double *number);

/* Appends to a list that grows with SPOT_PUSH. The name is put in lower case, and the number is
 * rounded to the 15 digits that a solver gets. */
void spot_flat_set(SpotFlat *flat, SpotNetworkParameters *list, const char *name,
                   SpotQuantity value);
double spot_flat_round(double number);

/* The name in lower case, with "_" for all but letters and digits. */
char *spot_flat_word(SpotFlat *flat, const char *name);

/* Appends a parameter to a key: a text that is equal for things that are alike. */
void spot_flat_key(SpotText *key, const SpotNetworkParameter *parameter, int digits);

/* "kit_", the letters and digits of `hint`, and a hash of the key. */
char *spot_flat_name(SpotFlat *flat, const char *hint, const SpotText *key);

/* Gives an element the name and the place of a card of flat->frame. */
void spot_flat_locate(SpotFlat *flat, const SpotElementCard *card, SpotElement *element);

/* Walks down the hierarchy, and adds the devices of flat->frame. */
SPOT_CHECKED SpotStatus spot_flat_expand(SpotFlat *flat);

#endif
