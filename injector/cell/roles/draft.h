/* A cell while its roles are being found. Private to injector/cell. */
#ifndef SPOT_INJECTOR_DRAFT_H
#define SPOT_INJECTOR_DRAFT_H

#include "base/text.h"
#include "injector/cell/recognise.h"

typedef enum { SPOT_LEVEL_NONE, SPOT_LEVEL_LOW, SPOT_LEVEL_HIGH } SpotLevel;

typedef struct {
    bool external;   /* something outside the cell may drive it */
    SpotLevel level; /* of a rail: a supply, a tie, or the far side of a power switch */
    bool is_foot;    /* a word line that serves as a read stack's rail while it is active */
    bool is_echo;    /* an inverter of the latch drives it, and a switch joins it to its node */
    const SpotNetHint *hint;
} SpotDraftNet;

typedef enum {
    SPOT_LEG_PASS = 1,   /* from a storage node to a bit line */
    SPOT_LEG_DRIVEN = 2, /* from a storage node to a rail, if a bit line says so */
    SPOT_LEG_READ = 4,   /* from a bit line to a rail, if a storage node says so */
    SPOT_LEG_KEEPER = 8, /* holds a read buffer's inner net while the word line is off */
} SpotLegKind;

typedef struct {
    size_t device;
    SpotDeviceRole role;
    size_t near; /* the net that becomes the device's ends[0] */
} SpotPathStep;

/* One conducting path that a word line opens, with the inverters that drive its gates. */
typedef struct {
    SpotLegKind kind;
    SpotWordLine word;
    SpotBitLine bit;
    uint8_t side;
    SpotPathStep *steps;
    size_t step_count;
} SpotLeg;

typedef struct {
    /* Until a stage decides otherwise, a net is SPOT_NET_INNER and a device SPOT_DEVICE_DUMMY. */
    SpotCell *cell;
    const SpotHints *hints;
    SpotError *error;
    /* Disjoint sets of nodes: those joined by wiring, and those found to be one line. */
    size_t *wires;
    size_t *lines;
    bool joined; /* `lines` has changed, so the draft must start again */
    bool has_latch;
    SpotDraftNet *nets;
    bool *placed; /* per device: its role is settled */
    SpotLeg *legs;
    size_t leg_count;
} SpotDraft;

/* A resistor whose two nodes are one net. */
bool spot_element_is_wire(const SpotElement *element);

/* Disjoint sets of the nodes that such resistors join; the caller frees them. */
size_t *spot_wires_new(const SpotCircuit *circuit);

/* A remark on the largest wire that may be meant as a load, or NULL; the caller frees it. With
 * `only_driven`, which needs the finished roles, only supplies, ties and lines count. */
char *spot_draft_doubtful_wire(const SpotDraft *draft, bool only_driven);

/* The stages, in order. After one that sets `joined`, the rest are skipped. */
SPOT_CHECKED SpotStatus spot_draft_build(SpotDraft *draft);
SPOT_CHECKED SpotStatus spot_draft_find_latch(SpotDraft *draft);
SPOT_CHECKED SpotStatus spot_draft_find_supplies(SpotDraft *draft);
SPOT_CHECKED SpotStatus spot_draft_find_legs(SpotDraft *draft);
SPOT_CHECKED SpotStatus spot_draft_find_ports(SpotDraft *draft);
SPOT_CHECKED SpotStatus spot_draft_time_feedback(SpotDraft *draft);
SPOT_CHECKED SpotStatus spot_draft_finish(SpotDraft *draft);

/* Takes the circuit. */
SpotDraft spot_draft_new(SpotCircuit *circuit, const SpotHints *hints, SpotError *error);

/* Releases everything but the cell. */
void spot_draft_free(SpotDraft *draft);

/* Makes two nets one, and notes `why`. */
void spot_draft_join(SpotDraft *draft, size_t net, size_t other, const char *why);

/* Holds a net at a level from outside. */
void spot_draft_tie(SpotDraft *draft, size_t net, SpotLevel level);

/* Adds to the circuit's notes, unless they say so already. */
void spot_draft_note(SpotDraft *draft, const char *format, ...) SPOT_PRINTF(2, 3);

/* Says that the circuit is no bit cell, and why. */
SPOT_CHECKED SpotStatus spot_draft_refuse(SpotDraft *draft, const char *format, ...)
    SPOT_PRINTF(2, 3);

bool spot_draft_is_storage(const SpotDraft *draft, size_t net);
/* Neither a storage node, nor a rail, nor reachable from outside. */
bool spot_draft_is_inner(const SpotDraft *draft, size_t net);
bool spot_draft_is_hinted(const SpotDraft *draft, size_t net, SpotNetRole role);

/* How many devices without a role have their channel on the net. */
size_t spot_draft_channel_count(const SpotDraft *draft, size_t net);

/* The level of the well that the net is, if it is one. */
SpotLevel spot_draft_well_level(const SpotDraft *draft, size_t net);

/* The level that a net's name suggests, for where topology cannot decide. */
SpotLevel spot_draft_named_level(const SpotDraft *draft, size_t net);

/* The channel's other net, or SPOT_NO_INDEX if the channel does not lead away from `net`. */
size_t spot_device_far_end(const SpotDevice *device, size_t net);

/* Makes `near` the device's ends[0]. */
void spot_device_orient(SpotDevice *device, size_t near);

#endif
