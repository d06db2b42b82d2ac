/* From a fail log back to the defects of a catalog. docs/diagnose.md has the method. */
#ifndef SPOT_MARCH_DIAGNOSE_DIAGNOSIS_H
#define SPOT_MARCH_DIAGNOSE_DIAGNOSIS_H

#include "march/catalog/likelihood.h"
#include "march/diagnose/sites.h"

/* All that these refer to must outlive the diagnosis. The catalog has been loaded with its
 * behaviour, and the test has passed spot_catalog_check_test. */
typedef struct {
    const SpotCatalog *catalog;
    SpotVerdictScope scope;
    const SpotLikelihoods *likelihoods;
    const SpotTestReads *reads;
    SpotLogEnd end;
    SpotWatcher watcher;
} SpotDiagnosisRequest;

typedef struct {
    SpotDiagnosisRequest request;
    SpotFailMap map;
    SpotSites sites;
    size_t unexplained; /* sites */
    bool seems_cut;     /* the log's end was unsure, and some site suggests a cut */

    SpotDefectBand *bands;
    double *weights;
    SpotBandSimulator *simulator;
    SpotArraySide sides[2];
    SpotExplainer explainer;
} SpotDiagnosis;

/* Takes the log, which may have no failing read, and leaves it empty. */
SpotDiagnosis *spot_diagnose(const SpotDiagnosisRequest *request, SpotFailLog *log);
void spot_diagnosis_free(SpotDiagnosis *diagnosis);

/* 1, or 2 for what needs a cut in a log that seems whole. */
static inline unsigned spot_diagnosis_rank(const SpotDiagnosis *diagnosis, bool needs_cut) {
    return 1U + (needs_cut && !diagnosis->seems_cut);
}

/* How many candidates have rank 1; they come first. */
size_t spot_diagnosis_first_rank(const SpotDiagnosis *diagnosis, const SpotSite *site);

#endif
