/* What a sequence of cycles does to one victim, asked of the defect machine. */
#ifndef SPOT_CLASSIFIER_SYMPTOM_H
#define SPOT_CLASSIFIER_SYMPTOM_H

#include "classifier/points.h"
#include "fp_db/behaviour/plan.h"
#include "fp_db/machine.h"

/* A start is what a finding may depend on: the four cells' values in bits 0 to 3, and in bit 4
 * whether the floating node is high or low. A primitive has no way to speak of the levels between.
 */
enum { SPOT_FLOAT_BIT = SPOT_BENCH_CELLS, SPOT_STARTS = 32 };

/* The victim afterwards, and the worst of its reads. `final` is SPOT_NONE if unresolved. */
typedef struct {
    SpotValue final;
    SpotValue read;
} SpotSymptom;

typedef struct {
    const SpotMachine *machine;
    SpotSequence sequence;
    size_t victim;
    bool affected; /* false if the defect plays no part in what happens to the victim */
    SpotView view;
    size_t view_victim;
    uint8_t readers;    /* the ports whose read of the victim in the last cycle counts */
    uint8_t start_bits; /* those that can matter */
} SpotQuery;

SpotQuery spot_query_new(const SpotMachine *machine, const SpotSequence *sequence, size_t victim);

/* The cells' states after the sequence's first `steps` cycles in a good memory. */
uint8_t spot_sequence_apply(const SpotSequence *sequence, size_t steps, uint8_t start);

SpotSymptom spot_query_expected(const SpotQuery *query, uint8_t start);

/* The victim's symptom from one start, in each simulated band in turn; in none if it is not
 * affected:
 *
 *     for (SpotSymptoms at = spot_query_symptoms(query, start); spot_symptoms_next(&at);) */
typedef struct {
    SpotBand band;
    SpotSymptom symptom;
    SpotSymptom expected;
    SpotTransition transition;

    const SpotQuery *query;
    size_t next;
} SpotSymptoms;

SpotSymptoms spot_query_symptoms(const SpotQuery *query, uint8_t start);
bool spot_symptoms_next(SpotSymptoms *at);

/* Where the victim shows `wanted`; a read of SPOT_NONE stands for any. */
SpotPoints spot_query_points(const SpotQuery *query, uint8_t start, SpotSymptom wanted);

/* Adds the points where the victim is not known to behave as a good cell does. */
void spot_query_add_harm(const SpotQuery *query, uint8_t start, SpotPoints *harm);

static inline bool spot_symptom_equal(SpotSymptom left, SpotSymptom right) {
    return left.final == right.final && left.read == right.read;
}

#endif
