#include "march/stress/stress.h"

#include "fp_db/catalog/filter.h"
#include "march/catalog/apply.h"
#include "march/notation/library.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    SpotStress stress;
    const SpotVerdicts *verdicts;
    const SpotLikelihoods *likelihoods;
    SpotOhmScale scale;
} Builder;

SpotStatus spot_stress_check(const SpotCatalog *catalog, SpotError *error) {
    if (catalog->imported) {
        return SPOT_REFUSE(error,
                           "the catalog was imported, so it does not say which corners are of "
                           "use, or of one process; 'spotfp march simulate' scores each "
                           "against its own faults");
    }
    if (catalog->corner_count > SPOT_MAX_STRESS_CORNERS) {
        return SPOT_REFUSE(error, "the catalog has %zu corners, and at most %d can be compared",
                           catalog->corner_count, SPOT_MAX_STRESS_CORNERS);
    }
    for (size_t i = 0; i < catalog->corner_count; i++) {
        if (!catalog->corners[i].problem && !catalog->corners[i].is_test_only) {
            return SPOT_OK;
        }
    }
    return SPOT_REFUSE(error, "every corner that was characterized is test_only, so no defect is "
                              "harmful; add a corner at which the memory is used");
}

static SpotCornerSet process_of(const SpotStress *stress, size_t corner) {
    const SpotCatalogCorner *corners = stress->catalog->corners;
    SpotCornerSet process = 0;
    for (size_t i = 0; i < stress->catalog->corner_count; i++) {
        if (spot_corners_share_process(&corners[corner], &corners[i])) {
            process |= spot_corner_set(i) & stress->corners;
        }
    }
    return process;
}

static double weight_between(const Builder *builder, size_t defect, int first, int last) {
    SpotRangeVerdict range = {.defect = builder->stress.catalog->defects[defect].name,
                              .corner = "",
                              .min_ohms = spot_scale_ohms(builder->scale, first),
                              .max_ohms = spot_scale_ohms(builder->scale, last)};
    return spot_defect_coverage(builder->likelihoods, &range, 1).total;
}

/* Marks one corner's verdicts on a range for each scale point. */
static void mark_corner(const Builder *builder, size_t defect, size_t corner,
                        SpotStressRange *points) {
    const SpotCatalog *catalog = builder->stress.catalog;
    SpotCornerSet bit = spot_corner_set(corner);
    bool is_simulated = false;
    for (size_t i = 0; i < catalog->response_count; i++) {
        is_simulated |=
            catalog->responses[i].defect == defect && catalog->responses[i].corner == corner;
    }
    for (int point = 0; point <= builder->scale.last && !is_simulated; point++) {
        points[point].reached[SPOT_UNDECIDED] |= bit;
    }
    for (size_t i = 0; i < builder->verdicts->count; i++) {
        const SpotRangeVerdict *range = &builder->verdicts->items[i];
        if (strcmp(range->defect, catalog->defects[defect].name) != 0 ||
            strcmp(range->corner, catalog->corners[corner].name) != 0) {
            continue;
        }
        int last = spot_scale_point(builder->scale, range->max_ohms);
        for (int point = spot_scale_point(builder->scale, range->min_ohms); point <= last;
             point++) {
            points[point].faulty |= bit;
            for (SpotVerdict level = SPOT_UNDECIDED; level <= range->verdict; level++) {
                points[point].reached[level] |= bit;
            }
        }
    }
}

static void add_ranges(Builder *builder, size_t defect, SpotCornerSet process) {
    SpotStress *stress = &builder->stress;
    int last = builder->scale.last;
    SPOT_AUTO_FREE SpotStressRange *points = spot_alloc((size_t)last + 1, sizeof *points);
    for (size_t corner = 0; corner < stress->catalog->corner_count; corner++) {
        if (process & spot_corner_set(corner)) {
            mark_corner(builder, defect, corner, points);
        }
    }
    for (int first = 0, point = 0; point <= last; point++) {
        SpotStressRange range = points[point];
        if (point < last && points[point + 1].faulty == range.faulty &&
            memcmp(points[point + 1].reached, range.reached, sizeof range.reached) == 0) {
            continue;
        }
        if (range.faulty) {
            range.defect = defect;
            range.process = process;
            range.first = first;
            range.last = point;
            range.weight = weight_between(builder, defect, first, point);
            range.is_harmful = (range.faulty & stress->of_use) != 0;
            SPOT_PUSH(stress->ranges, stress->range_count, range);
        }
        first = point + 1;
    }
}

SpotStress spot_stress_new(const SpotCatalog *catalog, const char *defects,
                           const SpotVerdicts *verdicts, const SpotLikelihoods *likelihoods) {
    Builder builder = {
        {.catalog = catalog}, verdicts, likelihoods, spot_ohm_scale_of(&catalog->params)};
    SpotStress *stress = &builder.stress;
    for (size_t i = 0; i < catalog->corner_count; i++) {
        stress->corners |= catalog->corners[i].problem ? 0 : spot_corner_set(i);
        stress->of_use |=
            catalog->corners[i].is_test_only ? 0 : spot_corner_set(i) & stress->corners;
    }
    SpotCornerSet processes[SPOT_MAX_STRESS_CORNERS] = {0};
    for (SpotCornerSet left = stress->of_use; left;) {
        processes[stress->process_count] = process_of(stress, (size_t)__builtin_ctzll(left));
        left &= (left - 1) & ~processes[stress->process_count++];
    }
    double total = 0;
    for (size_t defect = 0; defect < catalog->defect_count; defect++) {
        bool is_listed = spot_defect_is_listed(defects, catalog->defects[defect].name);
        for (size_t i = 0; is_listed && i < stress->process_count; i++) {
            add_ranges(&builder, defect, processes[i]);
            total += weight_between(&builder, defect, 0, builder.scale.last);
        }
    }
    for (size_t i = 0; i < stress->range_count && total > 0; i++) {
        stress->ranges[i].weight /= total;
    }
    return *stress;
}

bool spot_stress_usual(const SpotCatalog *catalog, SpotStress *stress) {
    *stress = (SpotStress){.catalog = catalog};
    SPOT_AUTO(spot_error_clear) SpotError error = {0};
    SPOT_AUTO(spot_march_free) SpotMarch test = {0};
    SpotVerdicts verdicts = {0};
    bool works = spot_stress_check(catalog, &error) == SPOT_OK &&
                 spot_march_load("March C-", &test, &error) == SPOT_OK;
    if (works) {
        SpotMemory memory = spot_default_memory(catalog, SPOT_DEFAULT_SIDE, 1);
        works = spot_memory_check(&memory, &error) == SPOT_OK;
        if (works) {
            spot_march_apply_ports(&test, &memory, UINT32_MAX);
            works = spot_catalog_verdicts(catalog, (SpotVerdictScope){0}, &test, &memory, &verdicts,
                                          &error) == SPOT_OK;
        }
    }
    if (works) {
        SpotLikelihoods likelihoods = spot_likelihoods_default(catalog);
        *stress = spot_stress_new(catalog, NULL, &verdicts, &likelihoods);
        spot_likelihoods_free(&likelihoods);
    }
    free(verdicts.items);
    return works;
}

SpotCornerSet spot_stress_corners_named(const SpotStress *stress, const char *list) {
    SpotCornerSet named = 0;
    for (size_t i = 0; i < stress->catalog->corner_count; i++) {
        named |=
            spot_name_is_listed(list, stress->catalog->corners[i].name) ? spot_corner_set(i) : 0;
    }
    return named & stress->corners;
}

SpotStress spot_stress_next_defect(const SpotStress *stress, size_t *at) {
    assert(*at < stress->range_count);
    SpotStress own = *stress;
    own.ranges += *at;
    for (own.range_count = 0;
         *at < stress->range_count && stress->ranges[*at].defect == own.ranges->defect; ++*at) {
        own.range_count++;
    }
    return own;
}

SpotVerdict spot_stress_verdict(const SpotStressRange *range, SpotCornerSet tested) {
    SpotVerdict verdict = SPOT_DETECTED;
    while (verdict > SPOT_ESCAPED && !(range->reached[verdict] & tested)) {
        verdict--;
    }
    return verdict;
}
