/* One transient analysis, as an ngspice worker gets it. */
#ifndef SPOT_INJECTOR_REQUEST_H
#define SPOT_INJECTOR_REQUEST_H

#include "base/text.h"
#include "injector/solver/solver.h"
#include "injector/spice/feed.h"

/* The defect's resistor in every deck that has one. */
#define SPOT_RESISTOR "rdefect"

/* Owns its arrays, which grow with SPOT_PUSH. */
typedef struct {
    char *deck;  /* with its .tran line and without .end */
    double ohms; /* the value to give SPOT_RESISTOR; 0 if there is none */
    double stop_seconds;
    SpotNodeName *probes; /* nodes, or "vname#branch" for a source's current */
    size_t probe_count;
    /* Within these windows no step is longer than `step_seconds`, whatever the deck allows. They
     * are in order. */
    SpotWindow *windows;
    size_t window_count;
    double step_seconds;
    SpotFeed feed;    /* for the deck's external sources */
    size_t max_steps; /* a run that takes more has failed; 0 for no limit */
} SpotSpiceRequest;

void spot_request_free(SpotSpiceRequest *transient);

/* Messages between processes of one program. An unpacked object is the caller's to free. */
void spot_request_pack(const SpotSpiceRequest *transient, bool with_deck, SpotText *message);
SpotSpiceRequest spot_request_unpack(const char **cursor);

#endif
