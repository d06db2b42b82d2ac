#include "march/catalog/plain.h"
#include "march/generate/band_search.h"

#include <stdlib.h>

/* The plain simulator's budget at an effort of 1, in accesses to a bit. A catalog of few bands
 * needs less. */
static const double plain_accesses = 5e6, runs_of_a_band = 10;

static SpotInstance random_instance(const SpotBandProblem *problem, const SpotDefectBand *band,
                                    const SpotMemory *memory, SpotRandom *random) {
    SpotInstance instance = spot_instance_of(problem->catalog, band->response, band->first);
    const SpotFootprint *footprint = instance.machine.footprint;
    size_t count = 0;
    SPOT_AUTO_FREE SpotMember *members =
        spot_members_list(&problem->catalog->ports, footprint, &count);
    instance.member = members[spot_random_below(random, count)];
    SPOT_AUTO_FREE SpotLocation *locations = spot_locations_list(footprint, memory, &count);
    instance.location = locations[spot_random_below(random, count)];
    return instance;
}

/* The plain simulator takes the bands in turn, each with a random member and place. The small
 * memory keeps the parity of the real one's sides, on which verdicts can depend. */
SpotStatus spot_band_confirm(const SpotBandProblem *problem, SpotWishes wishes,
                             const SpotMarch *test, const SpotVerdict *by_band,
                             SpotConfirmation *confirmation, SpotError *error) {
    SpotMemory memory = spot_memory_reduce(&problem->rules.memory, 3, 1U << SPOT_CHECKERBOARD);
    memory.lost_rows = memory.lost_columns = 0;
    double cost = (double)(spot_memory_words(&memory) * memory.word_bits * spot_march_length(test) *
                           (2 + memory.ports));
    size_t count = problem->band_count ? 1 + (size_t)(plain_accesses * wishes.effort / cost) : 0;
    size_t most = (size_t)((double)problem->band_count * (1 + runs_of_a_band * wishes.effort));
    count = count < most ? count : most;
    SpotRandom random = {wishes.seed};
    *confirmation = (SpotConfirmation){count, true};
    for (size_t i = 0; i < count; i++) {
        spot_watcher_progress(&wishes.watcher, "Confirming", (double)i / (double)count);
        size_t band = i * problem->band_count / count;
        SpotInstance instance = random_instance(problem, &problem->bands[band], &memory, &random);
        SpotVerdict plain = spot_instance_verdict(&instance, test, &memory);
        SpotVerdict fast = by_band[band];
        if (plain < fast && instance.machine.footprint->remembers) {
            /* Counts and times depend on the memory's size. The plain simulator has them exactly,
             * and may rule out what the fast one's bounds leave possible. */
            spot_band_verdicts(problem->catalog, &problem->bands[band], 1, test, &memory, NULL,
                               &fast);
            fast = fast == SPOT_DETECTED ? fast : plain;
        }
        if (plain < fast) {
            return SPOT_FAIL(error,
                             "the plain simulator does not confirm the generated test on %s; this "
                             "is a bug in spotfp",
                             problem->catalog->defects[problem->bands[band].response->defect].name);
        }
    }
    return SPOT_OK;
}
