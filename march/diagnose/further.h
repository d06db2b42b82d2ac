/* A test that tells apart the candidates that share the first rank. */
#ifndef SPOT_MARCH_DIAGNOSE_FURTHER_H
#define SPOT_MARCH_DIAGNOSE_FURTHER_H

#include "march/diagnose/diagnosis.h"

/* The test that made the log, followed by the pieces (pieces.h) that separate most at the largest
 * sites. So its log alone says all that both do. It is empty if no piece separates anything. The
 * caller frees it. */
SpotMarch spot_further_test(const SpotDiagnosis *diagnosis);

#endif
