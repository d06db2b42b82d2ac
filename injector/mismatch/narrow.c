#include "injector/mismatch/narrow.h"

#include <stdlib.h>

enum { NARROW_POINTS = 72, FIRST_STEP = 8, SCAN_TRIES = 48, UNKNOWN = -1 };

/* One band of one experiment, with nominal devices. */
typedef struct {
    const SpotResult *result;
    size_t band;
    bool
        is_island; /* some outcome lies on both sides of it, and so does not tell which way it is */
} Target;

/* Scale points. */
typedef struct {
    int below, above;
    int tries;
} Bracket;

static bool occurs(const SpotResult *result, size_t from, size_t to, const SpotOutcome *outcome) {
    for (size_t i = from; i < to; i++) {
        if (spot_outcome_same_values(&result->bands[i].outcome, outcome)) {
            return true;
        }
    }
    return false;
}

/* False if the witness's band reaches an end of the sweep: then the fault's range is narrow only
 * because a simpler fault takes over. */
static bool find_target(const SpotResponse *response, const SpotFault *fault, Target *target) {
    const SpotResult *result = spot_behaviour_find(&response->behaviour, &fault->witness);
    *target = (Target){.result = result};
    while (result && result->bands[target->band].last < fault->witness_point) {
        target->band++;
    }
    for (size_t i = 0; i < target->band; i++) {
        target->is_island =
            target->is_island ||
            occurs(result, target->band + 1, result->band_count, &result->bands[i].outcome);
    }
    return target->band > 0 && target->band + 1 < result->band_count;
}

/* The next point to try after one that missed, or UNKNOWN. The band lies between the outcomes that
 * flank it with nominal devices; an island is looked for on either side in turn. */
static int advance(const Target *target, Bracket *bracket, int point, const SpotOutcome *outcome,
                   int last) {
    const SpotBand *band = &target->result->bands[target->band];
    int next = 0;
    bracket->tries++;
    if (target->is_island) {
        int offset = (bracket->tries + 1) / 2 * ((band->last - band->first) / 2 + 1);
        next = (band->first + band->last) / 2 + (bracket->tries % 2 ? offset : -offset);
        return bracket->tries <= SCAN_TRIES && next >= 0 && next <= last ? next : UNKNOWN;
    }
    bool is_below = occurs(target->result, 0, target->band, outcome);
    *(is_below ? &bracket->below : &bracket->above) = point;
    if (bracket->below != UNKNOWN && bracket->above != UNKNOWN) {
        return bracket->above - bracket->below > 1 ? (bracket->below + bracket->above) / 2
                                                   : UNKNOWN;
    }
    next = point + (is_below ? 1 : -1) * (FIRST_STEP << (bracket->tries - 1));
    next = next < 0 ? 0 : next > last ? last : next;
    return next == point ? UNKNOWN : next;
}

static SpotStatus count_survivors(const SpotSampler *sampler, const Target *target,
                                  const SpotSampleOnset *samples, size_t count, size_t *survivors,
                                  SpotError *error) {
    const SpotBand *band = &target->result->bands[target->band];
    SPOT_AUTO_FREE Bracket *brackets = spot_alloc(count, sizeof *brackets);
    SPOT_AUTO_FREE SpotShot *shots = spot_alloc(count, sizeof *shots);
    int middle = spot_sampler_severity(sampler, (band->first + band->last) / 2);
    size_t active = 0;
    for (size_t i = 0; i < count; i++) {
        brackets[i] = (Bracket){UNKNOWN, UNKNOWN, 0};
        if (samples[i].state == SPOT_CELLS_WORK) {
            shots[active++] = (SpotShot){.draw = samples[i].draw, .severity = middle, .owner = i};
        }
    }
    SPOT_AUTO(spot_mismatch_trial_free) SpotMismatchTrial trial = {0};
    SPOT_TRY(spot_mismatch_trial_start(&trial, sampler, &target->result->experiment, error));
    while (active > 0) {
        SPOT_TRY(spot_mismatch_trial_run(&trial, shots, active, error));
        size_t kept = 0;
        for (size_t i = 0; i < active; i++) {
            SpotShot shot = shots[i];
            bool survives = spot_outcome_same_values(&shot.outcome, &band->outcome);
            int next = advance(target, &brackets[shot.owner],
                               spot_sampler_severity(sampler, shot.severity), &shot.outcome,
                               sampler->scale.last);
            *survivors += survives;
            if (!survives && !shot.outcome.unresolved && next != UNKNOWN) {
                shot.severity = spot_sampler_severity(sampler, next);
                shots[kept++] = shot;
            }
        }
        active = kept;
    }
    return SPOT_OK;
}

static bool is_new_and_narrow(SpotOhmScale scale, const SpotFault *fault,
                              const SpotSpread *spread) {
    for (size_t i = 0; i < spread->band_count; i++) {
        if (spread->bands[i].min_ohms == fault->min_ohms &&
            spread->bands[i].max_ohms == fault->max_ohms) {
            return false;
        }
    }
    return spot_scale_point(scale, fault->max_ohms) - spot_scale_point(scale, fault->min_ohms) <
           NARROW_POINTS;
}

SpotStatus spot_narrow_bands_count(const SpotSampler *sampler, const SpotCatalog *catalog,
                                   const SpotResponse *response, const SpotSampleOnset *samples,
                                   size_t count, SpotSpread *spread, SpotError *error) {
    for (size_t i = 0; i < catalog->fault_count; i++) {
        const SpotFault *fault = &catalog->faults[i];
        Target target;
        if (fault->has_witness && fault->witness.sequel == SPOT_SEQUEL_NONE &&
            spot_fault_is_of(catalog, fault, response) &&
            is_new_and_narrow(sampler->scale, fault, spread) &&
            find_target(response, fault, &target)) {
            size_t survivors = 0;
            SPOT_TRY(count_survivors(sampler, &target, samples, count, &survivors, error));
            SPOT_PUSH(spread->bands, spread->band_count,
                      (SpotNarrowBand){spot_strdup(fault->fp), fault->min_ohms, fault->max_ohms,
                                       survivors});
        }
    }
    return SPOT_OK;
}
