/* What a suspect would make of a test that has not been run, in the cells around a site. */
#ifndef SPOT_MARCH_DIAGNOSE_OUTLOOK_H
#define SPOT_MARCH_DIAGNOSE_OUTLOOK_H

#include "march/diagnose/suspects.h"

/* A bit for each watched cell in which one read surely passes, and surely fails. */
typedef struct {
    uint64_t right, wrong;
} SpotReadOutlook;

/* Fills `outlooks`, by band of the suspect's block and then by read. The watched cells are
 * `centre`, its neighbours, and those at the edges of the array in line with them. */
void spot_suspect_outlooks(const SpotSuspect *suspect, SpotPlace centre,
                           const SpotBandSimulator *simulator, const SpotTestReads *reads,
                           SpotTrial *trial, SpotReadOutlook *outlooks);

/* Whether no log of the test can fit both. */
bool spot_outlooks_differ(const SpotReadOutlook *a, const SpotReadOutlook *b, size_t reads);

#endif
