#include "march/generate/standard.h"

#include "march/faults/sets.h"

SpotStatus spot_standard_coverages(const SpotMarch *test, const SpotMemory *memory,
                                   const SpotWatcher *watcher, SpotSetCoverages *sets,
                                   SpotError *error) {
    for (const SpotNamedSet *named = spot_named_sets; named->name; named++) {
        SPOT_AUTO(spot_fault_set_free) SpotFaultSet faults = {0};
        named->add(&faults, memory);
        SPOT_AUTO_FREE SpotCoverage *coverages = spot_alloc(faults.count, sizeof *coverages);
        SPOT_TRY(spot_simulate(test, memory, &faults, coverages, watcher, error));
        SpotSetCoverage set = {.name = named->name};
        for (size_t i = 0; i < faults.count; i++) {
            set.counts[spot_coverage_worst(coverages[i])]++;
        }
        SPOT_PUSH(sets->items, sets->count, set);
    }
    return SPOT_OK;
}
