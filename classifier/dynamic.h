/* The primitives that only bursts and leads show. */
#ifndef SPOT_CLASSIFIER_DYNAMIC_H
#define SPOT_CLASSIFIER_DYNAMIC_H

#include "classifier/finding.h"

/* Adds a finding for each number of reads that it takes to harm a cell, and for each hold that
 * harms it only after a write, wherever nothing simpler harms that cell. */
void spot_inquiry_find_dynamic(SpotInquiry *inquiry);

#endif
