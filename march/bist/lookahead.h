/* Where in the self-test a defect can first go wrong. While a faulty array holds what a good one
 * does, a cycle whose experiments all come out right changes nothing, so a run may skip it. One
 * lookahead serves up to 64 bands of a study, a bit each. */
#ifndef SPOT_MARCH_BIST_LOOKAHEAD_H
#define SPOT_MARCH_BIST_LOOKAHEAD_H

#include "march/bist/sequence.h"
#include "march/catalog/instance.h"

enum { SPOT_LOOKAHEAD_BANDS = 64 };

typedef struct SpotLookahead SpotLookahead;

/* It keeps the good array before every cycle, so it is for small arrays. Both arguments must
 * outlive it. */
SpotLookahead *spot_lookahead_new(const SpotBist *bist, const SpotCatalog *catalog);
void spot_lookahead_free(SpotLookahead *lookahead);

/* Chooses bands of one study, and then a member and place of its defect. */
void spot_lookahead_set_bands(SpotLookahead *lookahead, const SpotDefectBand *bands, size_t count);
void spot_lookahead_set_proxy(SpotLookahead *lookahead, SpotMember member, SpotLocation location);

/* The cells of a good array before the cycle, from "?" at power-up. */
const uint8_t *spot_lookahead_good_cells(const SpotLookahead *lookahead, size_t cycle);

/* The first cycle from `cycle` on that may go wrong on those cells, or else the test's length. */
size_t spot_lookahead_next(SpotLookahead *lookahead, size_t band, size_t cycle);

/* Whether every cycle has a known outcome, whatever the cells hold. */
bool spot_lookahead_is_resolved(SpotLookahead *lookahead, size_t band);

#endif
