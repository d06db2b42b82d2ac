/* Which resistances of each defect a march test detects. */
#ifndef SPOT_MARCH_CATALOG_VERDICT_H
#define SPOT_MARCH_CATALOG_VERDICT_H

#include "base/watcher.h"
#include "march/catalog/bands.h"
#include "march/catalog/fit.h"
#include "march/memory/verdict.h"

/* The names belong to the catalog. The ends are as in faults.csv: the first and last scale point,
 * or in an imported catalog what was given, NAN if nothing was. */
typedef struct {
    const char *defect, *corner;
    double min_ohms, max_ohms;
    SpotVerdict verdict;
} SpotRangeVerdict;

/* By defect, corner and resistance. Ranges do not overlap, ranges that touch have different
 * verdicts, and a range without a fault is left out. free(items) releases it. */
typedef struct {
    SpotRangeVerdict *items;
    size_t count;
} SpotVerdicts;

size_t spot_verdicts_count(const SpotVerdicts *ranges, SpotVerdict verdict);

/* {0} is the whole catalog. */
typedef struct {
    const char *defects, *corners; /* lists, as in filter.h */
    bool each_port;                /* for an imported catalog, as in SpotMarchFault */
    bool ignores_ports;            /* that it names */
} SpotVerdictScope;

/* For spot_march_head: a defect meets two bits of a word, and perhaps all the others alike. */
enum { SPOT_CATALOG_SPAN_BITS = 3 };

/* The worst case over members, placements, initial contents and the directions of ⇕ elements. The
 * catalog must have been loaded with its behaviour, or be imported. Checks the test as
 * spot_catalog_check_test does; a single-port test runs through port 1 unless it has been moved
 * (spot_march_append_for_port). In words of more than SPOT_MAX_WORD_BITS, only its head counts. */
SPOT_CHECKED SpotStatus spot_catalog_verdicts(const SpotCatalog *catalog, SpotVerdictScope scope,
                                              const SpotMarch *test, const SpotMemory *memory,
                                              SpotVerdicts *verdicts, SpotError *error);

/* The same, for each of some bands of spot_catalog_bands, and a test that has passed the check. */
void spot_band_verdicts(const SpotCatalog *catalog, const SpotDefectBand *bands, size_t count,
                        const SpotMarch *test, const SpotMemory *memory, const SpotWatcher *watcher,
                        SpotVerdict *verdicts);

/* Joins bands that touch and have one verdict. */
SpotVerdicts spot_verdicts_of_bands(const SpotCatalog *catalog, const SpotDefectBand *bands,
                                    const SpotVerdict *verdicts, size_t count);

#endif
