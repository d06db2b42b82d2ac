/* What a sequence of cycles does to one victim, looked up in a defect's behaviour. */
#ifndef SPOT_CLASSIFIER_SYMPTOM_H
#define SPOT_CLASSIFIER_SYMPTOM_H

#include "classifier/points.h"
#include "fp_db/behaviour/behaviour.h"
#include "fp_db/behaviour/plan.h"

/* The defect, as far as the classifier may know it. */
typedef struct {
    const SpotPorts *ports;
    const SpotFootprint *footprint;
    const SpotBehaviour *behaviour;
    SpotOhmScale scale;
    size_t depth;
} SpotSubject;

/* A start is the four cells' states in bits 0 to 3, and the floating node's in bit 4. */
enum { SPOT_FLOAT_BIT = SPOT_BENCH_CELLS, SPOT_STARTS = 32 };

/* The victim afterwards, and the worst of its reads. `final` is SPOT_NONE if unresolved. */
typedef struct {
    SpotValue final;
    SpotValue read;
} SpotSymptom;

typedef struct {
    const SpotSubject *subject;
    SpotSequence sequence;
    size_t victim;
    bool affected; /* false if the defect plays no part in what happens to the victim */
    SpotView view;
    size_t view_victim;
    uint8_t start_bits; /* those that can matter */
} SpotQuery;

SpotQuery spot_query_new(const SpotSubject *subject, const SpotSequence *sequence, size_t victim);

/* The cells' states after the sequence's first `steps` cycles in a good memory. */
uint8_t spot_sequence_apply(const SpotSequence *sequence, size_t steps, uint8_t start);

SpotSymptom spot_query_expected(const SpotQuery *query, uint8_t start);

/* NULL if the victim is not affected, or there is no such experiment. */
const SpotResult *spot_query_result(const SpotQuery *query, uint8_t start);

SpotSymptom spot_query_symptom(const SpotQuery *query, uint8_t start, const SpotOutcome *outcome);

/* Where the victim shows `wanted`; a read of SPOT_NONE stands for any. */
SpotPoints spot_query_points(const SpotQuery *query, uint8_t start, SpotSymptom wanted);

/* Adds the points where the victim is not known to behave as a good cell does. */
void spot_query_add_harm(const SpotQuery *query, uint8_t start, SpotPoints *harm);

static inline bool spot_symptom_equal(SpotSymptom left, SpotSymptom right) {
    return left.final == right.final && left.read == right.read;
}

#endif
