/* The state of flattening one candidate. Every value is worked out here and every name is made
 * here, so a deck holds numbers and the reader's own words, and no line of the input. */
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

/* An element whose nodes are nets and whose strings belong to the arena. */
typedef SpotElement SpotFlatPart;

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

/* A source that is left out, with NAN for levels that cannot be read. */
typedef struct {
    const char *name;
    double low_volts, high_volts;
} SpotDeckSource;

typedef struct {
    const SpotNetlist *netlist;
    SpotArena arena;
    SpotError *error;
    SpotEvaluator evaluator;
    SpotFrame *root, *frame;
    SpotFlatNet *nets;
    size_t net_count;
    SpotFlatPart *parts;
    size_t part_count;
    size_t device_count;
    double scale;
    bool bins_by_finger;
    SpotText models;
    SpotSymbols *written; /* the names that `models` defines */
    SpotSymbols *cache;   /* from a model in a scope to its name in the deck */
    SpotDeckSource *sources;
    size_t source_count;
    SpotNotes notes;
} SpotFlat;

/* flat.c */
#define spot_flat_note(flat, ...) spot_notes_add(&(flat)->notes, SPOT_NOWHERE, __VA_ARGS__)

/* Evaluates, and notes a value that was held at nominal. */
SPOT_CHECKED SpotStatus spot_flat_value(SpotFlat *flat, SpotParamScope *scope, const char *text,
                                        SpotLocation place, SpotQuantity *value);

/* The same, for a value that must be constant. */
SPOT_CHECKED SpotStatus spot_flat_number(SpotFlat *flat, SpotParamScope *scope, const char *text,
                                         SpotLocation place, double *number);

/* Appends " name=value", with the name in lower case. */
void spot_flat_write_setting(SpotText *text, const char *name, SpotQuantity value, int digits);

/* Adds "KEYWORD NAME BODY" to the models, once. Returns NAME, which is made of "kit_", the letters
 * and digits of `hint`, and a hash of the body. */
const char *spot_flat_define(SpotFlat *flat, const char *keyword, const char *hint,
                             const char *body);

/* nets.c */
size_t spot_net_add(SpotFlat *flat, const SpotFrame *frame, const char *name);
size_t spot_net_find(SpotFlat *flat, const SpotFrame *frame, const char *name);
size_t spot_net_root(const SpotFlat *flat, size_t net);
void spot_net_join(SpotFlat *flat, size_t one, size_t other);

/* The same for two nets of the instance that is being expanded. A pin stays a net of its own. */
void spot_net_join_inner(SpotFlat *flat, size_t one, size_t other);

/* Whether the net is ground or named like it; or, for `high`, named like the supply. */
bool spot_net_is_rail(const SpotFlat *flat, size_t net, bool high);

/* Joins a pin to the net outside, and remembers through which net it was reached. */
void spot_net_attach(SpotFlat *flat, size_t pin, size_t outside);
bool spot_net_has_supply_name(const char *name);

/* Makes pins of the supplies that the cell uses and never declares. */
void spot_nets_expose_supplies(SpotFlat *flat);

/* models.c */
typedef struct {
    double length, width; /* as written; NAN where absent */
    double fingers;       /* that the width is shared among, to choose a bin */
} SpotSize;

/* Picks the definition or the bin of the device's model. If no bin fits, it refuses with *model
 * set to the first of them; after another refusal that is NULL. */
SPOT_CHECKED SpotStatus spot_model_choose(SpotFlat *flat, const SpotElementCard *device,
                                          SpotSize size, const SpotModelCard **model);

/* Writes the model into the deck and gives its name there. */
SPOT_CHECKED SpotStatus spot_model_write(SpotFlat *flat, const SpotModelCard *model,
                                         const char **name);

/* Leaves *number alone if the model lacks the parameter. */
SPOT_CHECKED SpotStatus spot_model_number(SpotFlat *flat, const SpotModelCard *model,
                                          const char *name, double *number);

/* The level under which ngspice knows a transistor's model; 1 for other models. */
SPOT_CHECKED SpotStatus spot_model_level(SpotFlat *flat, const SpotModelCard *model, double *level);

/* Whether the model gives drain and source different resistances or capacitances. */
SPOT_CHECKED SpotStatus spot_model_test_lopsided(SpotFlat *flat, const SpotModelCard *model,
                                                 bool *lopsided);

/* Says that the device names nothing that is known. */
SPOT_CHECKED SpotStatus spot_model_refuse_missing(SpotFlat *flat, const SpotElementCard *device);

/* parts.c: adds a transistor, resistor, capacitor or diode. */
SPOT_CHECKED SpotStatus spot_part_add(SpotFlat *flat, const SpotElementCard *device);

/* A part with the device's name, place and first `node_count` nodes. */
SpotFlatPart spot_part_start(SpotFlat *flat, const SpotElementCard *device, char letter,
                             size_t node_count);

/* wrap.c */

/* If the parts from `first_part` on are one transistor and its parasitics, makes them one part.
 * The instance's own nets start at `first_net`. */
void spot_wrap_transistor(SpotFlat *flat, const SpotElementCard *instance, size_t first_part,
                          size_t first_net);

/* Wraps a part whose value depends on voltages, since a tail cannot name the deck's nodes. */
SPOT_CHECKED SpotStatus spot_wrap_probes(SpotFlat *flat, SpotFlatPart *part);

/* expand.c: adds the devices of flat->frame. */
SPOT_CHECKED SpotStatus spot_flat_expand(SpotFlat *flat);

/* sources.c: takes in a voltage source or a .connect. */
SPOT_CHECKED SpotStatus spot_source_add(SpotFlat *flat, const SpotElementCard *device);

SPOT_CHECKED SpotStatus spot_source_refuse(SpotFlat *flat, const char *name, SpotLocation place);

/* Tells of the sources that were left out, and of those in the deck around the cell. */
void spot_sources_note(SpotFlat *flat, SpotParamScope *top);

/* sensing.c: sets never_sensed. */
void spot_sensing_trace(const SpotNetlist *netlist, const SpotSubcircuit *cell,
                        SpotCircuit *circuit);

#endif
