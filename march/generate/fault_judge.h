/* The fast simulator as a judge: a goal for each site, and a group for each fault. */
#ifndef SPOT_MARCH_GENERATE_FAULT_JUDGE_H
#define SPOT_MARCH_GENERATE_FAULT_JUDGE_H

#include "march/faults/fault.h"
#include "march/generate/judge.h"

/* The faults must outlive the judge. Goals are in their order. Release the judge whatever the
 * status. */
SPOT_CHECKED SpotStatus spot_fault_judge_new(const SpotRules *rules, const SpotFaultSet *faults,
                                             SpotMarchJudge *judge, SpotError *error);
void spot_fault_judge_free(SpotMarchJudge *judge);

/* The ports that must be busy in one cycle to sensitize the fault; of linked primitives, the
 * fewest and the most that a member needs. */
size_t spot_fault_fewest_ports(const SpotMarchFault *fault);
size_t spot_fault_most_ports(const SpotMarchFault *fault);

/* The guards that a test for the fault may need, as in SpotTraits. */
unsigned spot_fault_guards(const SpotMarchFault *fault, const SpotMemory *memory);

/* Whether only writes of two words in one cycle sensitize the fault. No march test has those. */
bool spot_fault_needs_two_writes(const SpotMarchFault *fault, const SpotMemory *memory);

/* The best that any test can do by the fault's description alone: SPOT_ESCAPED if the rules leave
 * no way to sensitize it, and SPOT_POSSIBLE if its only symptom is a "?". */
SpotVerdict spot_fault_prospect(const SpotMarchFault *fault, const SpotRules *rules);

#endif
