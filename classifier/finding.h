/* What the classifier finds, before it is spelt as a fault primitive. */
#ifndef SPOT_CLASSIFIER_FINDING_H
#define SPOT_CLASSIFIER_FINDING_H

#include "classifier/symptom.h"
#include "fp_db/primitive.h"

typedef enum { SPOT_WHOLE_NONE, SPOT_WHOLE_SAF, SPOT_WHOLE_USF, SPOT_WHOLE_NAF } SpotWhole;

/* The starts whose `fixed` bits equal `value`. */
typedef struct {
    uint8_t fixed;
    uint8_t value;
} SpotCube;

static inline bool spot_cube_has(SpotCube cube, uint8_t start) {
    return (start & cube.fixed) == cube.value;
}

/* From any start in the cube, at these points, the sequence gives the victim this symptom. */
typedef struct {
    SpotSequence sequence;
    size_t victim;
    SpotCube cube;
    SpotSymptom symptom;
    SpotWhole whole; /* the model of the whole behaviour that it is part of, if any */
    SpotPoints points;
    /* NULL, or the experiment with a sequel that shows it. A burst's last cycle is applied
     * `repeats` more times. */
    const SpotResult *history;
    size_t repeats;
} SpotFinding;

/* The state of one defect's classification. */
typedef struct {
    const SpotMachine *machine;
    SpotSequence *sequences;
    size_t sequence_count;
    /* Where some cell does not keep this start through an idle cycle. */
    SpotPoints unheld[SPOT_STARTS];
    /* For the victim at hand, per start of the floating node: where every cycle leaves it at 0, 1
     * or ?, and where a port has no access to it. */
    SpotPoints stuck[2][SPOT_NONE];
    SpotPoints no_access[2][SPOT_MAX_PORTS];
    SpotPoints faulty; /* where some sequence so far gives that victim a symptom */
    SpotFinding *findings;
    size_t finding_count;
} SpotInquiry;

/* A finding as a primitive, with its aggressors' bench cells in `cells` (the victim's first). */
SpotPrimitive spot_finding_primitive(const SpotFinding *finding, size_t cells[SPOT_BENCH_CELLS]);

#endif
