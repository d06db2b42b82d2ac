#include "injector/mismatch/onset.h"

#include <stdlib.h>

enum { UNKNOWN = -1 };

/* Severities. */
typedef struct {
    int good, faulty;
    int limit; /* the greatest that would be a gain */
    int step;
} Bracket;

static int least(int a, int b) {
    return a < b ? a : b;
}

/* The next severity to try, or UNKNOWN when the search is over. */
static int advance(Bracket *bracket, int tried, bool is_faulty) {
    *(is_faulty ? &bracket->faulty : &bracket->good) = tried;
    if (bracket->good != UNKNOWN && bracket->faulty != UNKNOWN) {
        return bracket->faulty - bracket->good > 1 ? (bracket->good + bracket->faulty) / 2
                                                   : UNKNOWN;
    }
    int move =
        is_faulty ? -least(bracket->step, tried) : least(bracket->step, bracket->limit - tried);
    bracket->step *= 2;
    return move == 0 ? UNKNOWN : tried + move;
}

/* Whether the sample changed. */
static bool conclude(const Bracket *bracket, const SpotShot *last, const SpotExperiment *experiment,
                     SpotSampleOnset *onset) {
    if (last->outcome.unresolved) {
        onset->state = SPOT_CELLS_UNRESOLVED;
    } else if (bracket->faulty != UNKNOWN) {
        onset->state = bracket->faulty == 0 ? SPOT_CELLS_FAIL : SPOT_CELLS_WORK;
        onset->severity = bracket->faulty;
        onset->decider = *experiment;
    }
    return last->outcome.unresolved || bracket->faulty != UNKNOWN;
}

SpotStatus spot_onsets_lower(const SpotSampler *sampler, const SpotOnsetSearch *search,
                             SpotSampleOnset *onsets, size_t count, size_t *gains,
                             SpotError *error) {
    SpotOutcome good = spot_experiment_expected(sampler->bench.ports, &search->experiment);
    SPOT_AUTO_FREE Bracket *brackets = spot_alloc(count, sizeof *brackets);
    SPOT_AUTO_FREE SpotShot *shots = spot_alloc(count, sizeof *shots);
    size_t active = 0;
    for (size_t i = 0; i < count; i++) {
        bool has_onset = onsets[i].severity <= sampler->scale.last;
        int limit = onsets[i].severity - (has_onset ? search->least_gain : 1);
        int first = search->is_led || !has_onset ? least(search->guess, limit) : limit;
        brackets[i] = (Bracket){UNKNOWN, UNKNOWN, limit, search->step};
        if (onsets[i].state == SPOT_CELLS_WORK && limit >= 0) {
            shots[active++] = (SpotShot){.draw = onsets[i].draw, .severity = first, .owner = i};
        }
    }
    *gains = 0;
    SPOT_AUTO(spot_mismatch_trial_free) SpotMismatchTrial trial = {0};
    SPOT_TRY(spot_mismatch_trial_start(&trial, sampler, &search->experiment, error));
    while (active > 0) {
        SPOT_TRY(spot_mismatch_trial_run(&trial, shots, active, error));
        size_t kept = 0;
        for (size_t i = 0; i < active; i++) {
            SpotShot shot = shots[i];
            Bracket *bracket = &brackets[shot.owner];
            shot.severity =
                advance(bracket, shot.severity, !spot_outcome_same_values(&shot.outcome, &good));
            if (shot.severity == UNKNOWN || shot.outcome.unresolved) {
                *gains += conclude(bracket, &shot, &search->experiment, &onsets[shot.owner]);
            } else {
                shots[kept++] = shot;
            }
        }
        active = kept;
    }
    return SPOT_OK;
}
