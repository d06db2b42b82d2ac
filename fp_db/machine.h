/* The defect machine: what one defect at one corner does, as a state machine at each resistance.
 * Whatever classifies or simulates stored behaviour reads it here.
 *
 *     SpotStates states = spot_machine_states(&machine, &view, values);
 *     SpotTransition transition = spot_machine_transition(&machine, &view, states.items[i]);
 *     SpotOutcome outcome = spot_transition_at(&transition, point);
 *
 * A cycle comes as its view (view.h). The possible next states are those of the outcome's final
 * values and spot_levels_span of its `ends`, and a read of "?" may give either value. That is the
 * cycle alone, from a settled state; recall.h adds what the cycles before it may have changed. */
#ifndef SPOT_FP_DB_MACHINE_H
#define SPOT_FP_DB_MACHINE_H

#include "fp_db/behaviour/view.h"
#include "fp_db/catalog/catalog.h"

typedef struct {
    const SpotPorts *ports;
    const SpotFootprint *footprint;
    const SpotBehaviour *behaviour;
    SpotOhmScale scale;
    const SpotSimParams *params;
    size_t depth;         /* the most back-to-back cycles that a view may have */
    double cycle_seconds; /* of the bench, at the response's corner */
} SpotMachine;

/* It refers to the catalog, which must have been loaded with its behaviour. */
SpotMachine spot_machine_of(const SpotCatalog *catalog, const SpotResponse *response);

/* The values of the bench's cells and a hidden part, as a number below SPOT_MAX_STATES whose form
 * is the machine's own. The hidden part is the level of the node behind an open: the number of its
 * bit in SpotLevels. */
typedef uint8_t SpotState;

enum { SPOT_MAX_HIDDEN = 3, SPOT_MAX_STATES = SPOT_MAX_HIDDEN << SPOT_BENCH_CELLS };

/* How many values the hidden part takes; 1 if nothing is hidden. */
size_t spot_machine_hidden_count(const SpotMachine *machine);

/* `ones` has a bit for each bench cell that holds 1. */
SpotState spot_state_of(uint8_t ones, size_t hidden);
uint8_t spot_state_ones(SpotState state);
size_t spot_state_hidden(SpotState state);

/* Whether its outcomes say where the hidden part ends. */
static inline bool spot_machine_has_levels(const SpotMachine *machine) {
    return machine->footprint->floats && machine->footprint->remembers;
}

typedef struct {
    SpotState items[SPOT_MAX_STATES];
    size_t count;
} SpotStates;

/* The states in which the cells that matter to the view hold these SpotValues, by bench cell. A "?"
 * is either value, and NULL is all "?". There is at least one. */
SpotStates spot_machine_states(const SpotMachine *machine, const SpotView *view,
                               const uint8_t *values);

/* One cycle from one state, at every resistance. */
typedef struct {
    const SpotPorts *ports;
    uint8_t port_of[SPOT_MAX_PORTS];
    SpotExperiment experiment;
    const SpotResult *result; /* NULL if the experiment has not been simulated */
} SpotTransition;

/* The view must be SPOT_VIEW_FOUND. */
SpotTransition spot_machine_transition(const SpotMachine *machine, const SpotView *view,
                                       SpotState from);

/* The outcomes below have `reads` by the ports of the cycle, not by those of its experiment. Where
 * the experiment failed or is missing they are unresolved, with "?" for all that they observe. */

SpotOutcome spot_transition_at(const SpotTransition *transition, int point);

/* The same for a stored outcome, or NULL, of an experiment that ends with this cycle. */
SpotOutcome spot_transition_adopt(const SpotTransition *transition, const SpotOutcome *stored);

/* What good cells do. */
SpotOutcome spot_transition_expected(const SpotTransition *transition);

/* Gives band `index` of those that were simulated, in rising resistance; false past the last. */
bool spot_transition_band(const SpotTransition *transition, size_t index, SpotBand *band);

#endif
