/* The fault model and class of a primitive. */
#ifndef SPOT_FP_DB_PRIMITIVE_MODEL_H
#define SPOT_FP_DB_PRIMITIVE_MODEL_H

#include "fp_db/primitive.h"

/* Where a primitive belongs. */
typedef struct {
    char model[96];       /* "RDF", "wDRDF&wDRDF" */
    char fault_class[16]; /* "1PF1", "2PF2av" */
    bool in_paper;        /* listed in Tables 3 to 6, extended to p ports */
} SpotModel;

/* Judges the primitive alone. NAF and USF, which describe a whole behaviour, are the classifier's
 * to give. */
SpotModel spot_primitive_model(const SpotPrimitive *primitive);

#endif
