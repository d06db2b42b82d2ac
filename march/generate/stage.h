/* The searches that generators for fault lists are put together from. */
#ifndef SPOT_MARCH_GENERATE_STAGE_H
#define SPOT_MARCH_GENERATE_STAGE_H

#include "march/generate/candidate.h"
#include "march/generate/generate.h"

/* What these faults call for, within the wishes, on the solid background. If one port will do, the
 * rules' memory has just one; see spot_candidate_move_to_port. */
SpotRules spot_rules_for(const SpotMemory *memory, const SpotFaultSet *faults, SpotWishes wishes);

/* Allows delays if the wishes do, and gives them their cost in the rules' memory. */
void spot_rules_allow_delays(SpotRules *rules, SpotWishes wishes);

/* Moves a single-port candidate to this port, as spot_march_append_for_port does with a test. */
void spot_candidate_move_to_port(SpotCandidate *candidate, const SpotMemory *memory, size_t port);

/* Replaces the test by a candidate that was made under these rules, on the memory's own ports. */
void spot_candidate_write(const SpotCandidate *candidate, const SpotRules *rules,
                          const SpotMemory *memory, SpotMarch *test);

/* Replaces the candidate by the shortest found for the faults. */
SPOT_CHECKED SpotStatus spot_stage_search(const SpotRules *rules, const SpotFaultSet *faults,
                                          SpotWishes wishes, SpotCandidate *candidate,
                                          SpotError *error);

/* Sets `rest` to the shortest candidate found for the placements that `first` misses, if any. It is
 * to follow `first` at once or, if it `stands_alone`, at any time. */
SPOT_CHECKED SpotStatus spot_stage_supplement(const SpotRules *rules, const SpotFaultSet *faults,
                                              SpotWishes wishes, const SpotCandidate *first,
                                              bool stands_alone, SpotCandidate *rest,
                                              SpotError *error);

/* TAGS-PS, for rules with several ports. It adds its phases to the result's milestones. */
SPOT_CHECKED SpotStatus spot_stage_schedule(const SpotRules *rules, const SpotFaultSet *faults,
                                            SpotWishes wishes, SpotCandidate *candidate,
                                            SpotGenerated *result, SpotError *error);

/* Makes the result from a candidate that was searched for in single bits, adding what the memory's
 * words and geometry need beyond it. The rules are for that memory. Release the result whatever the
 * status. */
SPOT_CHECKED SpotStatus spot_stage_finish(const SpotRules *rules, const SpotFaultSet *faults,
                                          SpotWishes wishes, const SpotCandidate *candidate,
                                          SpotGenerated *result, SpotError *error);

/* Gives result->test ⇕ wherever that loses nothing, if asked to; then fills in the coverages and
 * has the plain simulator confirm them. A disagreement fails. */
SPOT_CHECKED SpotStatus spot_stage_confirm(const SpotFaultSet *faults, SpotWishes wishes,
                                           bool frees_directions, SpotGenerated *result,
                                           SpotError *error);

#endif
