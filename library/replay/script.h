/* A march test written out cycle by cycle for the four-cell bench, and what is seen in each. */
#ifndef SPOT_LIBRARY_REPLAY_SCRIPT_H
#define SPOT_LIBRARY_REPLAY_SCRIPT_H

#include "march/catalog/instance.h"
#include "march/catalog/verdict.h"

#include <stdio.h>

/* A delay is a cycle without accesses. */
typedef struct {
    SpotAccess accesses[SPOT_MAX_PORTS];
    size_t element;
    bool is_delay;
    double delay_seconds; /* 0 unless it states its length */
} SpotScriptCycle;

typedef struct {
    SpotMemory memory; /* 2×2 */
    SpotScriptCycle *cycles;
    size_t count;
    uint8_t states;        /* at power-up: a bit for each cell that holds 1 */
    SpotFloat floating;    /* the node behind an open; SPOT_FLOAT_NONE leaves it to settle */
    bool follows_failures; /* in ngspice, an undecided read is not taken to have passed */
} SpotScript;

/* ⇕ runs as ⇑, and each cell powers up opposite to its first write. The test must have passed
 * spot_catalog_check_test. */
SpotScript spot_script_new(const SpotMarch *test, const SpotMemory *memory);
void spot_script_free(SpotScript *script);

/* SpotValues: what each port reads, SPOT_NONE unless that is compared, and the cells afterwards. */
typedef struct {
    uint8_t reads[SPOT_MAX_PORTS];
    uint8_t cells[SPOT_BENCH_CELLS];
} SpotObservation;

/* Whether a read of the cycle fails, or is "?". */
SpotVerdict spot_observation_verdict(const SpotScriptCycle *cycle,
                                     const SpotObservation *observation);

/* Writes those reads of all the cycles, as in fail_log.h. */
void spot_script_write_fail_log(const SpotScript *script, const SpotObservation *observations,
                                FILE *out);

/* How a run ended, and after how many cycles: it stops at the first read that fails for certain. */
typedef struct {
    SpotVerdict verdict;
    size_t cycles;
} SpotEnding;

/* Runs the stored behaviour of the simulated member. `observations` has room for every cycle. */
SpotEnding spot_script_predict(const SpotScript *script, const SpotCatalog *catalog,
                               const SpotResponse *response, int point,
                               SpotObservation *observations);

#endif
