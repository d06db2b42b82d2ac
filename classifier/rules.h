/* The classifier's rules, which turn a defect machine into findings. docs/classifier.md states
 * them. */
#ifndef SPOT_CLASSIFIER_RULES_H
#define SPOT_CLASSIFIER_RULES_H

#include "classifier/finding.h"
#include "fp_db/primitive_model.h"
#include "fp_db/primitive_text.h"

/* The caller frees the list. */
SpotFinding *spot_findings_list(const SpotMachine *machine, size_t *count);

#endif
