/* A fault in plain words. */
#ifndef SPOT_REPORT_SENTENCE_H
#define SPOT_REPORT_SENTENCE_H

#include "fp_db/catalog/catalog.h"

/* "two simultaneous reads flip the cell, and still return the right value". The primitive beside it
 * has the data of the reads. The caller frees it. */
char *spot_fault_sentence(const SpotFault *fault);

/* The fault's model, or "half-select" where the model would name a coupling that is not there. */
const char *spot_fault_plain_model(const SpotFault *fault);

#endif
