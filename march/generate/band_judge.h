/* A catalog's simulator as a judge. There are too many pairs of site and band to follow, so it
 * starts without goals, and widens to those that drafts turn out to miss. */
#ifndef SPOT_MARCH_GENERATE_BAND_JUDGE_H
#define SPOT_MARCH_GENERATE_BAND_JUDGE_H

#include "march/catalog/fast/site.h"
#include "march/generate/judge.h"
#include "march/generate/memo.h"

/* A goal's group is its band. No level is SPOT_POSSIBLE. */
typedef struct {
    SpotMarchJudge judge;
    SpotBandSimulator *simulator;
    SpotVerdict *levels;          /* for each band: what new goals ask for */
    size_t *sites;                /* of each goal */
    size_t next_block, next_turn; /* where widening goes on */

    SpotBandProgress **states; /* state n is states[n - 1] */
    size_t state_count;
    SpotInterner hashes;
    SpotMemo steps;
    SpotBandProgress *scratch[2];
} SpotBandJudge;

/* The catalog must outlive it. Every level starts as SPOT_ESCAPED. */
SpotBandJudge *spot_band_judge_new(const SpotCatalog *catalog, const SpotDefectBand *bands,
                                   size_t band_count, const SpotRules *rules);
void spot_band_judge_free(SpotBandJudge *judge);

/* Runs the passes from power-up on one site, and gives the lanes that stay below their band's
 * level. */
SpotLanes spot_band_judge_missed(SpotBandJudge *judge, size_t site, const SpotVerdict *levels,
                                 const SpotPasses *passes);

/* One of the block's sites. Any `site_count` turns in a row give each once, in scattered order. */
size_t spot_band_block_site(const SpotBandBlock *block, size_t turn);

#endif
