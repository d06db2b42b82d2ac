/* What a defect does at every resistance: the bands of each of its experiments. */
#ifndef SPOT_FP_DB_BEHAVIOUR_H
#define SPOT_FP_DB_BEHAVIOUR_H

#include "fp_db/behaviour/experiment.h"

/* Scale points `first` to `last`, inclusive. */
typedef struct {
    int first;
    int last;
    SpotOutcome outcome;
    bool is_ill_conditioned; /* a 1% slower clock moves its lower boundary by more than 5% */
} SpotBand;

/* What a result rests on. A campaign keeps a stored result that is no later in this list than what
 * it was asked for. */
typedef enum {
    SPOT_SOLVER_NGSPICE,  /* ngspice searched */
    SPOT_SOLVER_SCREENED, /* device tables searched, and ngspice confirmed */
    SPOT_SOLVER_DRAFT,    /* device tables alone */
} SpotSolverKind;

/* The bands cover the whole scale, in order, and neighbours differ. */
typedef struct {
    SpotExperiment experiment;
    SpotBand *bands;
    size_t band_count;
    size_t transients; /* what the sweep cost, in ngspice */
    SpotSolverKind solver;
} SpotResult;

/* In the order of spot_experiment_compare. */
typedef struct {
    SpotResult *results;
    size_t count;
} SpotBehaviour;

/* NULL for an experiment that has not been simulated: its outcome is unresolved, never good. */
const SpotResult *spot_behaviour_find(const SpotBehaviour *behaviour,
                                      const SpotExperiment *experiment);

const SpotOutcome *spot_result_at(const SpotResult *result, int point);

/* Whether band `index`, from 1, has another effect than the one below it. */
static inline bool spot_result_has_boundary(const SpotResult *result, size_t index) {
    const SpotBand *band = &result->bands[index];
    return !spot_outcome_same_effect(&result->experiment, &band[-1].outcome, &band->outcome);
}

bool spot_result_is_unresolved(const SpotResult *result);

/* Extends the bands up to point `last` with an outcome. */
void spot_result_extend(SpotResult *result, int last, const SpotOutcome *outcome);

/* Takes over the results' bands. A result for an experiment that is already there is dropped. */
void spot_behaviour_add(SpotBehaviour *behaviour, SpotResult *results, size_t count);

/* Drops the results of these experiments, which are in order. */
void spot_behaviour_remove(SpotBehaviour *behaviour, const SpotExperiment *experiments,
                           size_t count);

/* The last in that list that any result rests on. */
SpotSolverKind spot_behaviour_solver(const SpotBehaviour *behaviour);

/* How many experiments have an unresolved band. */
size_t spot_behaviour_unresolved(const SpotBehaviour *behaviour);

void spot_behaviour_free(SpotBehaviour *behaviour);

#endif
