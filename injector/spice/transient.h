/* One transient analysis, as the bench asks for it. */
#ifndef SPOT_INJECTOR_TRANSIENT_H
#define SPOT_INJECTOR_TRANSIENT_H

#include "base/text.h"
#include "fp_db/behaviour/waves.h"

/* The defect's resistor in every deck that has one. */
#define SPOT_RESISTOR "rdefect"

typedef struct {
    double from_seconds;
    double to_seconds;
} SpotWindow;

/* Owns its arrays, which grow with SPOT_PUSH. */
typedef struct {
    char *deck;  /* with its .tran line and without .end */
    double ohms; /* the value to give SPOT_RESISTOR; 0 if there is none */
    double stop_seconds;
    SpotNodeName *probes; /* nodes, or "vname#branch" for a source's current */
    size_t probe_count;
    /* Within these windows no step is longer than `step_seconds`, whatever the deck allows. */
    SpotWindow *windows;
    size_t window_count;
    double step_seconds;
    size_t max_steps; /* a run that takes more has failed; 0 for no limit */
    /* Copied into the waves. */
    double sense_seconds;
    double final_seconds;
} SpotTransient;

void spot_transient_free(SpotTransient *transient);

/* Messages between processes of one program. An unpacked object is the caller's to free. */
void spot_transient_pack(const SpotTransient *transient, bool with_deck, SpotText *message);
SpotTransient spot_transient_unpack(const char **cursor);
void spot_waves_pack(const SpotWaves *waves, SpotText *message);
SpotWaves spot_waves_unpack(const char **cursor);

#endif
