/* Catalogs whose behaviour comes from a rule instead of from ngspice. */
#ifndef SPOT_TESTS_RULED_CATALOG_H
#define SPOT_TESTS_RULED_CATALOG_H

#include "fp_db/catalog/catalog.h"
#include "march/memory/memory.h"

/* Changes the good cells' outcome of an experiment in band number `band`. */
typedef void (*TestRule)(void *context, const SpotExperiment *experiment, size_t band,
                         SpotOutcome *outcome);

typedef struct {
    SpotFootprint footprint;
    size_t depth;
    size_t bands; /* of ten scale points each, from the first on; the rest is harmless */
    TestRule rule;
    void *context;
} TestRuledDefect;

/* One defect "D" at one corner, with every experiment of its plan. The ports are the memory's,
 * those of one kind are twins, and the cell is mirrored. */
SpotCatalog test_ruled_catalog(const SpotMemory *memory, TestRuledDefect defect);

/* The same, with a column line for each port that has a bit in `crossed`. */
SpotCatalog test_crossed_catalog(const SpotMemory *memory, TestRuledDefect defect, uint8_t crossed);

#endif
