/* The fast simulator as an oracle: a goal for each proxy, and a group for each fault. */
#ifndef SPOT_MARCH_GENERATE_FAULT_ORACLE_H
#define SPOT_MARCH_GENERATE_FAULT_ORACLE_H

#include "march/faults/fault.h"
#include "march/generate/oracle.h"

/* The faults must outlive the oracle. Goals are in their order. Release the oracle whatever the
 * status. */
SPOT_CHECKED SpotStatus spot_fault_oracle_new(const SpotRules *rules, const SpotFaultSet *faults,
                                              SpotOracle *oracle, SpotError *error);
void spot_fault_oracle_free(SpotOracle *oracle);

/* The ports that must be busy in one cycle to sensitize the fault, or the most for any of its
 * primitives. */
size_t spot_fault_most_ports(const SpotMarchFault *fault);

/* The guards that a test for the fault may need, as in SpotTraits. */
unsigned spot_fault_guards(const SpotMarchFault *fault, const SpotMemory *memory);

/* Whether one of its primitives is a retention fault. */
bool spot_fault_needs_delay(const SpotMarchFault *fault);

/* Whether only writes of two words in one cycle sensitize the fault. No march test has those. */
bool spot_fault_needs_two_writes(const SpotMarchFault *fault, const SpotMemory *memory);

/* The best that any test can do by the fault's description alone: SPOT_ESCAPED if the rules leave
 * no way to sensitize it, and SPOT_POSSIBLE if its only symptom is a "?". */
SpotVerdict spot_fault_prospect(const SpotMarchFault *fault, const SpotRules *rules);

#endif
