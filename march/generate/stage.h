/* The searches that generators for fault lists are put together from. */
#ifndef SPOT_MARCH_GENERATE_STAGE_H
#define SPOT_MARCH_GENERATE_STAGE_H

#include "march/generate/draft.h"
#include "march/generate/generate.h"

/* What these faults call for, within the wishes, on the solid background. If one port will do, the
 * rules' memory has just one; see spot_march_draft_move_to_port. */
SpotRules spot_rules_for(const SpotMemory *memory, const SpotFaultSet *faults, SpotWishes wishes);

/* Moves a single-port draft to this port, as spot_march_append_for_port does with a test. */
void spot_march_draft_move_to_port(SpotMarchDraft *draft, const SpotMemory *memory, size_t port);

/* Replaces the test by a draft that was made under these rules, on the memory's own ports. */
void spot_march_draft_write(const SpotMarchDraft *draft, const SpotRules *rules,
                            const SpotMemory *memory, SpotMarch *test);

/* Replaces the draft by the shortest found for the faults. */
SPOT_CHECKED SpotStatus spot_stage_search(const SpotRules *rules, const SpotFaultSet *faults,
                                          SpotWishes wishes, SpotMarchDraft *draft,
                                          SpotError *error);

/* Sets `rest` to the shortest draft found for the placements that `first` misses, if any. It is to
 * follow `first` at once or, if it `stands_alone`, at any time. */
SPOT_CHECKED SpotStatus spot_stage_supplement(const SpotRules *rules, const SpotFaultSet *faults,
                                              SpotWishes wishes, const SpotMarchDraft *first,
                                              bool stands_alone, SpotMarchDraft *rest,
                                              SpotError *error);

/* TAGS-PS, for rules with several ports. It adds its phases to the result's milestones. */
SPOT_CHECKED SpotStatus spot_stage_schedule(const SpotRules *rules, const SpotFaultSet *faults,
                                            SpotWishes wishes, SpotMarchDraft *draft,
                                            SpotGenerated *result, SpotError *error);

/* Gives result->test ⇕ wherever that loses nothing, if asked to; then fills in the coverages and
 * has the plain simulator confirm them. A disagreement fails. */
SPOT_CHECKED SpotStatus spot_stage_confirm(const SpotFaultSet *faults, double effort,
                                           bool frees_directions, SpotGenerated *result,
                                           SpotError *error);

#endif
