/* The options of spotfp random that make up its question. */
#ifndef SPOT_CLI_RANDOM_OPTIONS_H
#define SPOT_CLI_RANDOM_OPTIONS_H

#include "cli/command.h"
#include "march/random/assessment.h"

extern const SpotOption spot_random_question_options[];

/* `memory` has the default ports; its size is not used. Free the question whatever the status. */
SPOT_CHECKED SpotStatus spot_args_random_question(const SpotArgs *args, SpotMemory memory,
                                                  SpotRandomQuestion *question, SpotError *error);

void spot_random_question_free(SpotRandomQuestion *question);

#endif
