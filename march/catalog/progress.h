/* The fast simulator for stored behaviour, element by element. It is to a catalog what
 * march/simulate/fast.h is to a fault set, and it does not take imported catalogs.
 *
 * A *proxy* is one member of one defect at one corner, in one of the places that a test can tell
 * apart. It runs on a few rows and columns that stand for the memory, with all of the defect's
 * bands at once, one to a bit. An element costs about the same for each proxy that is still open,
 * so a search does well to follow a few proxies, and to add those that its result turns out to
 * miss. */
#ifndef SPOT_MARCH_CATALOG_PROGRESS_H
#define SPOT_MARCH_CATALOG_PROGRESS_H

#include "march/catalog/bands.h"
#include "march/catalog/verdict.h"

/* It remembers the cycles that it has met, so it and its progresses belong to one thread. */
typedef struct SpotBandSimulator SpotBandSimulator;

/* The bands are any of spot_catalog_bands, in that order; they are copied. The memory must have
 * passed spot_catalog_check_memory, `traits` must cover every test that will be run, and the
 * catalog must outlive the simulator. */
SpotBandSimulator *spot_band_simulator_new(const SpotCatalog *catalog, const SpotDefectBand *bands,
                                           size_t band_count, const SpotMemory *memory,
                                           SpotTraits traits);
void spot_band_simulator_free(SpotBandSimulator *simulator);

/* Proxies are numbered from 0, in the order of their bands. */
size_t spot_band_simulator_proxies(const SpotBandSimulator *simulator);

/* The bands that a proxy runs: `count` of them from the one returned. */
size_t spot_band_simulator_proxy_bands(const SpotBandSimulator *simulator, size_t proxy,
                                       size_t *count);

/* A whole test, with a verdict for each band. It is much cheaper than a progress of every proxy,
 * because it leaves a band as soon as that escapes. `worst_proxies` may be NULL; it gets, for each
 * band, a proxy that has its verdict. */
void spot_band_simulator_run(SpotBandSimulator *simulator, const SpotMarch *test,
                             SpotVerdict *verdicts, size_t *worst_proxies);

/* The states of the proxies and bands that are not yet detected. */
typedef struct SpotBandProgress SpotBandProgress;

/* At power-up, with these proxies, which are distinct; or with all of them if `proxies` is NULL.
 * The others count as detected. The simulator must outlive it. */
SpotBandProgress *spot_band_progress_new(SpotBandSimulator *simulator, const size_t *proxies,
                                         size_t count);
void spot_band_progress_free(SpotBandProgress *progress);

/* Sets `to` to `from` followed by the element, reusing its room. They must be different objects of
 * one simulator. The element must be valid (spot_element_is_valid, spot_catalog_allows_cycle). */
void spot_band_progress_step(const SpotBandProgress *from, const SpotMarchElement *element,
                             SpotBandProgress *to);
void spot_band_progress_copy(const SpotBandProgress *from, SpotBandProgress *to);

/* Applies elements in place. */
void spot_band_progress_run(SpotBandProgress *progress, const SpotMarchElement *elements,
                            size_t count);

/* What a good memory holds by now. */
SpotContents spot_band_progress_contents(const SpotBandProgress *progress);

/* The pairs of proxy and band that are below this level: with SPOT_DETECTED, 0 is a complete test.
 */
size_t spot_band_progress_open(const SpotBandProgress *progress, SpotVerdict level);

/* Equal hashes mean, almost surely, that every continuation treats the two alike. */
uint64_t spot_band_progress_hash(const SpotBandProgress *progress);

/* A verdict for each band of the simulator. */
void spot_band_progress_verdicts(const SpotBandProgress *progress, SpotVerdict *verdicts);

/* Joins bands that touch and have one verdict. */
SpotVerdicts spot_verdicts_of_bands(const SpotCatalog *catalog, const SpotDefectBand *bands,
                                    const SpotVerdict *verdicts, size_t count);

#endif
