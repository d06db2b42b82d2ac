/* Where in the self-test a defect can first go wrong. While a faulty array holds what a good one
 * does, a cycle whose experiments all come out right changes nothing, so a run may skip it. One
 * lookahead serves one batch of bands. */
#ifndef SPOT_MARCH_BIST_LOOKAHEAD_H
#define SPOT_MARCH_BIST_LOOKAHEAD_H

#include "march/bist/sequence.h"
#include "march/catalog/batch.h"
#include "march/catalog/instance.h"

typedef struct SpotLookahead SpotLookahead;

/* It keeps the good array before every cycle, so it is for small arrays. Both arguments must
 * outlive it. */
SpotLookahead *spot_lookahead_new(const SpotBist *bist, const SpotBatch *batch);
void spot_lookahead_free(SpotLookahead *lookahead);

/* Chooses a member and place of the batch's defect. The instance must last until the next one. */
void spot_lookahead_aim(SpotLookahead *lookahead, const SpotInstance *instance);

/* The cells of a good array before the cycle, from "?" at power-up. */
const uint8_t *spot_lookahead_good_cells(const SpotLookahead *lookahead, size_t cycle);

/* The first cycle from `cycle` on that may go wrong on those cells, or else the test's length. */
size_t spot_lookahead_next(SpotLookahead *lookahead, size_t band, size_t cycle);

/* Whether every cycle has a known outcome, whatever the cells hold. */
bool spot_lookahead_is_resolved(SpotLookahead *lookahead, size_t band);

#endif
