/* Which states a symptom depends on. A cell, or the floating node, enters a finding only where the
 * symptom does not show for both of its values. */
#ifndef SPOT_CLASSIFIER_CONDITIONS_H
#define SPOT_CLASSIFIER_CONDITIONS_H

#include "classifier/finding.h"

/* Adds the findings that one query gives. */
void spot_inquiry_find_primitives(SpotInquiry *inquiry, const SpotQuery *query);

#endif
