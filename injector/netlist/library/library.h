/* What the files define, with nothing evaluated yet. A fault in a definition is reported only when
 * a cell uses it, because kits hold much that ngspice cannot read and no cell needs. */
#ifndef SPOT_NETLIST_LIBRARY_H
#define SPOT_NETLIST_LIBRARY_H

#include "injector/netlist/netlist.h"
#include "injector/netlist/text/notes.h"
#include "injector/netlist/text/words.h"

/* Who asked for a card to be read. */
typedef enum { SPOT_FROM_MODELS, SPOT_FROM_CELL_INCLUDE, SPOT_FROM_CELL } SpotOrigin;

/* The .if branches that a card stands in. NULL always holds. */
typedef struct SpotGuard {
    const char *condition;
    bool negated;
    SpotCardPlace place;
    const struct SpotGuard *outer;
} SpotGuard;

/* A parameter, a function or an option. */
typedef struct SpotParameter {
    const char *expression;
    SpotWords formals; /* of a function */
    SpotCardPlace place;
    SpotOrigin origin;
    const SpotGuard *guard;
    const struct SpotParameter *earlier; /* the definition that this one replaces */
    size_t entry;
} SpotParameter;

typedef struct SpotSubcircuit SpotSubcircuit;

typedef enum {
    SPOT_ENTRY_PARAMETER,
    SPOT_ENTRY_MODEL,
    SPOT_ENTRY_OPTION,
    SPOT_ENTRY_CARD,
    SPOT_ENTRY_DEVICE,
    SPOT_ENTRY_SUBCIRCUIT,
} SpotEntryKind;

/* A line in the ledger of what was met. The user is told of each that a cell leaves unused, if its
 * owner is in use. A kit's own parameters and models are not entered, since most serve other
 * devices. A field named `entry` counts from 1, and is 0 for what is not entered. */
typedef struct {
    SpotEntryKind kind;
    const char *name;
    SpotCardPlace place;
    const SpotSubcircuit *owner;
} SpotEntry;

typedef struct SpotModelCard {
    const char *name;
    const char *type;
    const char *text; /* the parameters as written */
    SpotWords body;
    const char *bounds[4]; /* lmin, lmax, wmin, wmax, or NULL */
    SpotCardPlace place;
    const SpotGuard *guard;
    const SpotSubcircuit *owner;
    struct SpotModelCard *next; /* the next bin, or a later definition of the name */
    struct SpotModelCard *last; /* in the first of a list */
    bool is_bin;
    size_t entry;
} SpotModelCard;

typedef struct SpotElementCard {
    char letter; /* lower case */
    const char *text;
    SpotWords line; /* words[0] is the name */
    SpotCardPlace place;
    const SpotGuard *guard;
    const SpotSubcircuit *owner;
    bool may_be_title;
    /* Set by spot_library_link: what the last word names, if anything. */
    const SpotModelCard *model;
    SpotSubcircuit *target;
    const struct SpotElementCard *next_instance; /* of the same target */
} SpotElementCard;

struct SpotSubcircuit {
    const char *name;
    const char **pins;
    size_t pin_count;
    SpotCardPlace place;
    SpotCardPlace redefined; /* where an ignored second definition is, if there is one */
    SpotOrigin origin;
    SpotSubcircuit *outer; /* NULL for the top level, which is a subcircuit without pins */
    SpotSymbols *parameters, *functions, *models, *subcircuits;
    const char **parameter_names;
    size_t parameter_count;
    size_t entry;
    SpotElementCard *devices;
    size_t device_count;
    /* Set by spot_library_link. The counts are of the flattened circuit, and saturate. */
    const SpotElementCard *instances;
    size_t flat_transistors, flat_devices;
    enum { SPOT_UNCOUNTED, SPOT_COUNTING, SPOT_COUNTED } counting;
};

struct SpotNetlist {
    SpotArena arena;
    SpotSubcircuit *top;
    SpotSubcircuit **subcircuits; /* all of them, the top level first */
    size_t subcircuit_count;
    SpotSubcircuit **candidates;
    size_t candidate_count;
    SpotSymbols *globals;
    SpotSymbols *options; /* of SpotParameter */
    SpotNotes notes;      /* for every circuit */
    SpotEntry *entries;
    size_t entry_count;
    const char *unread; /* an include or section that may hold a missing model, or NULL */
};

/* The options that change how devices behave. */
#define SPOT_DEVICE_OPTIONS "scale geoshrink scalm tnom wnflag defl defw defad defas"

/* Resolves the names on device lines, counts devices and lists the candidates. */
void spot_library_link(SpotNetlist *netlist);

/* The nearest list of that name's models and bins, as `owner` sees it, or NULL. */
const SpotModelCard *spot_library_model(const SpotSubcircuit *owner, const char *name);

/* The last plain word of a device's line, where its model or subcircuit is named. */
const char *spot_device_reference(const SpotElementCard *device);

/* Whether the device is one transistor, or would be if its model were known. */
bool spot_device_is_transistor(const SpotElementCard *device);

#endif
