/* The Markov chain of a fault under a random test, and the test lengths that follow from it.
 * Lengths are counted in cycles and held in doubles, since they can pass 2⁶⁴. */
#ifndef SPOT_MARCH_RANDOM_CHAIN_H
#define SPOT_MARCH_RANDOM_CHAIN_H

#include "march/random/proxy.h"
#include "march/random/stimulus.h"

typedef struct SpotChain SpotChain;

/* The chain keeps no reference to the test or the proxy. */
SPOT_CHECKED SpotStatus spot_chain_new(const SpotRandomTest *test, const SpotRandomProxy *proxy,
                                       SpotChain **chain, SpotError *error);
void spot_chain_free(SpotChain *chain);

/* The probability that some read has failed after so many cycles, which may be INFINITY. */
double spot_chain_quality(SpotChain *chain, double cycles);

/* The fewest cycles that reach a quality between 0 and 1; INFINITY if none do. */
double spot_chain_cycles(SpotChain *chain, double quality);

SpotProxyFindings spot_chain_findings(const SpotChain *chain);

#endif
