/* A catalog's simulator as an oracle. There are too many pairs of proxy and band to follow, so it
 * starts without goals, and widens to those that candidates turn out to miss. */
#ifndef SPOT_MARCH_GENERATE_BAND_ORACLE_H
#define SPOT_MARCH_GENERATE_BAND_ORACLE_H

#include "base/interner.h"
#include "march/catalog/fast/progress.h"
#include "march/generate/memo.h"
#include "march/generate/oracle.h"

/* A goal's group is its band. No level is SPOT_POSSIBLE. */
typedef struct {
    SpotOracle base;
    SpotBandSimulator *simulator;
    size_t next_block, next_turn; /* where widening goes on */

    SpotBandProgress *states; /* state n is states[n - 1] */
    size_t state_count;
    SpotInterner hashes;
    SpotMemo steps;
    SpotBandProgress scratch[2];
} SpotBandOracle;

/* The catalog and the bands must outlive it. Every level starts as SPOT_ESCAPED. */
SpotBandOracle *spot_band_oracle_new(const SpotCatalog *catalog, const SpotDefectBand *bands,
                                     size_t band_count, const SpotRules *rules);
void spot_band_oracle_free(SpotBandOracle *oracle);

/* Runs the passes from power-up on one proxy, and gives the bands that stay below their band's
 * level. */
SpotBandMask spot_band_oracle_missed(SpotBandOracle *oracle, size_t number,
                                     const SpotVerdict *levels, const SpotPasses *passes);

/* One of the block's proxies. Any `proxy_count` turns in a row give each once, in scattered order.
 */
size_t spot_band_block_proxy(const SpotBandBlock *block, size_t turn);

#endif
