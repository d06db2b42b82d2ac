/* Where fewer operations already harm the victim, so that the whole sequence is no primitive. */
#ifndef SPOT_CLASSIFIER_LESSER_H
#define SPOT_CLASSIFIER_LESSER_H

#include "classifier/symptom.h"

/* Adds, per start, the points where less than the whole sequence already harms the victim. */
void spot_query_add_lesser_harm(const SpotQuery *query, SpotPoints harm[SPOT_STARTS]);

#endif
