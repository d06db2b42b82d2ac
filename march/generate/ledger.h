/* A candidate, with each watched goal's state before every pass, so that an edit is scored by
 * running only what it changes. Most goals are met whenever some harder one is, and need no
 * watching. */
#ifndef SPOT_MARCH_GENERATE_LEDGER_H
#define SPOT_MARCH_GENERATE_LEDGER_H

#include "march/generate/oracle.h"

/* A candidate's cost is the sum of these over what it has. Each goal's price starts at `open_goal`.
 */
typedef struct {
    int64_t open_goal;  /* a watched goal that is not met */
    int64_t open_group; /* a group with such a goal */
    int64_t cycle, delay;
} SpotPrices;

typedef struct SpotLedger SpotLedger;

/* It watches nothing yet. The oracle must outlive it, and keep its goals' levels. */
SpotLedger *spot_ledger_new(SpotOracle *oracle, size_t ports, SpotPrices prices,
                            const SpotCandidate *candidate);
void spot_ledger_free(SpotLedger *ledger);

const SpotCandidate *spot_ledger_candidate(const SpotLedger *ledger);

/* Adopts a copy of the proposal if that raises the cost by no more than `allowance`. */
bool spot_ledger_try(SpotLedger *ledger, const SpotCandidate *proposal, int64_t allowance);

/* Watches every goal that has not been given up. */
void spot_ledger_watch_all(SpotLedger *ledger);

/* Watches a few more goals that the candidate does not meet. False if there are none. */
bool spot_ledger_recruit(SpotLedger *ledger);

/* Of the watched goals. */
size_t spot_ledger_open_goals(const SpotLedger *ledger);
size_t spot_ledger_open_groups(const SpotLedger *ledger);

/* A random open goal; there must be one. */
size_t spot_ledger_pick_open(const SpotLedger *ledger, SpotRandom *random);

/* Raises each open goal's price by `rise`, after every price has fallen back towards its start by
 * one part in `fall`. A search that is stuck thereby trades its open goals for easier ones. */
void spot_ledger_reprice(SpotLedger *ledger, int64_t rise, int64_t fall);

#endif
