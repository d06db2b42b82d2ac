/* A network as a SPICE deck. No other file prints SPICE. */
#ifndef SPOT_INJECTOR_DECK_H
#define SPOT_INJECTOR_DECK_H

#include "injector/spice/request.h"

enum { SPOT_SAFETY_LEVELS = 3 };

/* The deck, and what ngspice needs beside it. `safety` counts up from 0 to slower and more robust
 * settings. The defect's resistor is 1 Ω until a run sets it; `threshold_volts` is as in a run's
 * values. The caller frees the request. */
SpotSpiceRequest spot_deck_request(const SpotNetwork *network, const SpotAnalysis *analysis,
                                   const double *threshold_volts, size_t safety);

/* A whole deck for `ngspice -b`, which prints the probes at `sense_seconds` (unless that is 0) and
 * the cells' at `final_seconds`. */
typedef struct {
    const char *title;
    const char *comment; /* lines */
    SpotRunValues values;
    double sense_seconds;
    double final_seconds;
} SpotDeckFrame;

/* The caller frees it. */
char *spot_deck_whole(const SpotNetwork *network, const SpotAnalysis *analysis,
                      const SpotDeckFrame *frame);

/* The options, the models and the devices alone, for another analysis than a transient. */
void spot_deck_add_kit(const SpotNetwork *network, SpotText *deck);
void spot_deck_add_devices(const SpotNetwork *network, const double *threshold_volts,
                           SpotText *deck);

#endif
