/* Turns failing cells into sites, and remembers what it found for those of one or two cells. */
#ifndef SPOT_MARCH_DIAGNOSE_EXPLAINER_H
#define SPOT_MARCH_DIAGNOSE_EXPLAINER_H

#include "march/diagnose/candidates.h"

/* What can have made some failing cells. */
typedef struct {
    SpotCandidates candidates; /* at least one */
    SpotPlace origin;          /* the `first` of the site that it was found for */
    SpotSuspects suspects;     /* kept for the first few only */
    SpotPlace sample;          /* one of that site's cells, from its middle */
} SpotExplanation;

/* Failing cells that one defect explains, or that none does. */
typedef struct {
    SpotPlace first, last; /* the corners of the box that holds them */
    uint64_t cells, failures;
    /* NULL if there is none. Its places are those around its origin: see spot_site_place. */
    const SpotExplanation *explanation;
} SpotSite;

/* A place of one of the site's candidates, at this site. */
SpotPlace spot_site_place(const SpotSite *site, SpotPlace place);

/* Adds a cell to a site, which starts from {0}. */
void spot_site_add(SpotSite *site, const SpotFailMap *map, const SpotFailingCell *cell);

typedef struct {
    const SpotFailMap *map;
    const SpotArraySide *sides;
    const double *weights;
    SpotSearch *search;
    SpotHorizon horizon;
    size_t slow_axis;
    bool counts; /* some defect counts the cycles on its row */
    SpotExplanation **explanations;
    size_t explanation_count;
    SpotInterner keys;
    const SpotExplanation **by_key;
} SpotExplainer;

/* The arguments are as for spot_search_new and spot_candidates_of. */
SpotExplainer spot_explainer_new(const SpotBandSimulator *simulator, const SpotTestReads *reads,
                                 const SpotArraySide *sides, const SpotFailMap *map, SpotLogEnd end,
                                 const double *weights);

/* It owns the explanations. */
void spot_explainer_free(SpotExplainer *explainer);

/* As spot_search_run. */
SpotSite spot_explainer_site(SpotExplainer *explainer, const SpotFailingCell *cells, size_t count,
                             bool is_local);

#endif
