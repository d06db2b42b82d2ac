/* Where one defect's faults begin in each of many cells whose thresholds are mismatched. */
#ifndef SPOT_FP_DB_SPREAD_H
#define SPOT_FP_DB_SPREAD_H

#include "fp_db/behaviour/behaviour.h"

/* The faults that an onset is of. */
typedef enum { SPOT_ONSET_SINGLE_PORT, SPOT_ONSET_ANY_PORTS, SPOT_ONSET_KINDS } SpotOnsetKind;

typedef enum {
    SPOT_CELLS_WORK,       /* without the defect */
    SPOT_CELLS_FAIL,       /* even without it, so the sample has no onset */
    SPOT_CELLS_UNRESOLVED, /* a simulation failed */
} SpotSampleState;

/* One draw of every threshold. */
typedef struct {
    SpotSampleState state;
    double onset_ohms[SPOT_ONSET_KINDS]; /* the faulty point nearest the harmless end, or NAN */
} SpotMismatchSample;

/* An onset from the tables, and what ngspice finds for that sample and experiment. */
typedef struct {
    double table_ohms;
    double ngspice_ohms; /* NAN if it finds no fault, or fails */
} SpotOnsetCheck;

/* A fault that nominal devices show only in a narrow band. */
typedef struct {
    char *fp;
    double min_ohms, max_ohms; /* with nominal devices */
    size_t survivors;          /* working samples that show it at some resistance */
} SpotNarrowBand;

typedef struct {
    size_t seed;
    double avt_volt_microns;
    bool on_ngspice; /* not on device tables */
    bool exhaustive; /* every sample met every experiment */
} SpotMismatchMethod;

/* {0} is a response that has not been sampled. Its arrays grow with SPOT_PUSH. */
typedef struct {
    SpotMismatchMethod method;
    SpotMismatchSample *samples;
    size_t sample_count;
    SpotOnsetCheck *checks;
    size_t check_count;
    SpotNarrowBand *bands;
    size_t band_count;
} SpotSpread;

/* Leaves it as {0}. */
void spot_spread_free(SpotSpread *spread);

size_t spot_spread_count(const SpotSpread *spread, SpotSampleState state);

#endif
