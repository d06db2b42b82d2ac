/* The models that describe a cell's whole behaviour, or one port's: SAF, USF and NAF. */
#ifndef SPOT_CLASSIFIER_WHOLE_H
#define SPOT_CLASSIFIER_WHOLE_H

#include "classifier/finding.h"

/* Sets `stuck` and `no_access` for a victim, and adds its SAF, USF and NAF findings. */
void spot_inquiry_find_whole(SpotInquiry *inquiry, size_t victim);

/* Removes the points where one of those models already explains a symptom. */
void spot_inquiry_remove_explained(const SpotInquiry *inquiry, const SpotQuery *query,
                                   uint8_t start, SpotSymptom symptom, SpotPoints *points);

#endif
