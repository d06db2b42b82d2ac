#include "injector/campaign/units.h"

#include "fp_db/behaviour/plan.h"
#include "injector/bench/symmetry.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Up to several seconds of work. A longer unit shares more hints, and loses more when interrupted.
 */
enum { ADAPTIVE_UNIT = 96, GRID_UNIT = 2 };

/* The sorted experiments, but each followed by its twins, so that they come to share a unit. The
 * caller frees them. */
static SpotExperiment *gather_twins(const SpotBench *bench, const SpotExperiment *all,
                                    size_t count) {
    SpotBenchSymmetries symmetries = spot_bench_symmetries(bench);
    SpotExperiment *gathered = spot_alloc(count, sizeof *gathered);
    SPOT_AUTO_FREE bool *is_taken = spot_alloc(count, sizeof *is_taken);
    for (size_t i = 0, taken = 0; i < count; i++) {
        if (is_taken[i]) {
            continue;
        }
        is_taken[i] = true;
        gathered[taken++] = all[i];
        for (size_t k = 0; k < symmetries.count; k++) {
            SpotExperiment image;
            const SpotExperiment *twin =
                spot_symmetry_twin(&symmetries.items[k], &bench->footprint, &all[i], &image)
                    ? bsearch(&image, all, count, sizeof *all, spot_experiment_compare)
                    : NULL;
            if (twin && !is_taken[twin - all]) {
                is_taken[twin - all] = true;
                gathered[taken++] = *twin;
            }
        }
    }
    free(symmetries.items);
    return gathered;
}

static void add_units(const SpotCatalog *catalog, size_t response, const SpotExperiment *sorted,
                      size_t count, SpotUnits *units) {
    SpotBench bench = spot_bench_of(catalog, &catalog->responses[response]);
    SPOT_AUTO_FREE SpotExperiment *all = gather_twins(&bench, sorted, count);
    size_t size = catalog->grid_step > 0 ? GRID_UNIT : ADAPTIVE_UNIT;
    size_t parts = (count + size - 1) / size;
    for (size_t part = 0; part < parts; part++) {
        size_t first = count * part / parts;
        SpotUnit unit = {.response = response,
                         .solver = catalog->solver,
                         .count = count * (part + 1) / parts - first};
        unit.experiments = spot_alloc(unit.count, sizeof *all);
        memcpy(unit.experiments, all + first, unit.count * sizeof *all);
        spot_sort(unit.experiments, unit.count, sizeof *all, spot_experiment_compare);
        for (size_t i = 0; i < unit.count; i++) {
            unsigned cells = spot_view_loaded_cells(&bench.footprint, &unit.experiments[i]);
            unit.cost += catalog->grid_step > 0 ? 1 : 0.5 + __builtin_popcount(cells);
        }
        SPOT_PUSH(units->items, units->count, unit);
    }
}

/* Those with a sequel come last. They are no siblings of the others, and get units of their own. */
static void add_response(const SpotCatalog *catalog, size_t response, SpotUnits *units) {
    const SpotFootprint *footprint =
        &catalog->defects[catalog->responses[response].defect].footprint;
    size_t count = 0;
    SpotExperiment *all = spot_experiments_list(&catalog->ports, footprint, catalog->depth, &count);
    size_t plain = 0;
    while (plain < count && all[plain].sequel == SPOT_SEQUEL_NONE) {
        plain++;
    }
    size_t first = units->count;
    add_units(catalog, response, all, plain, units);
    size_t sequels = units->count;
    add_units(catalog, response, all + plain, count - plain, units);
    /* They follow the response's cheapest unit, so that a defect's faults are soon complete. */
    double least = INFINITY;
    for (size_t i = first; i < units->count; i++) {
        least = i < sequels ? fmin(least, units->items[i].cost) : least;
        units->items[i].urgency = i < sequels ? units->items[i].cost : least;
    }
    free(all);
}

static int by_falling_urgency(const void *left_unit, const void *right_unit) {
    const SpotUnit *left = left_unit;
    const SpotUnit *right = right_unit;
    return SPOT_FIRST_ORDER(SPOT_ORDER(right->urgency, left->urgency),
                            SPOT_ORDER(left->response, right->response),
                            spot_experiment_compare(left->experiments, right->experiments));
}

/* Deals each unit to the shard with the least so far. */
static void keep_shard(SpotUnits *units, size_t shard, size_t shard_count) {
    SPOT_AUTO_FREE double *loads = spot_alloc(shard_count, sizeof *loads);
    size_t kept = 0;
    for (size_t i = 0; i < units->count; i++) {
        SpotUnit unit = units->items[i];
        size_t lightest = 0;
        for (size_t other = 1; other < shard_count; other++) {
            lightest = loads[other] < loads[lightest] ? other : lightest;
        }
        loads[lightest] += unit.cost;
        if (lightest + 1 == shard) {
            units->items[kept++] = unit;
        } else {
            free(unit.experiments);
        }
    }
    units->count = kept;
}

SpotUnits spot_units_list(const SpotCatalog *catalog, size_t shard, size_t shard_count) {
    SpotUnits units = {0};
    for (size_t response = 0; response < catalog->response_count; response++) {
        add_response(catalog, response, &units);
    }
    spot_sort(units.items, units.count, sizeof *units.items, by_falling_urgency);
    if (shard_count > 0) {
        keep_shard(&units, shard, shard_count);
    }
    return units;
}

bool spot_unit_is_done(const SpotUnit *unit, const SpotBehaviour *behaviour) {
    for (size_t i = 0; i < unit->count; i++) {
        const SpotResult *result = spot_behaviour_find(behaviour, &unit->experiments[i]);
        if (!result || spot_result_is_unresolved(result) || result->solver > unit->solver) {
            return false;
        }
    }
    return true;
}

void spot_units_free(SpotUnits *units) {
    for (size_t i = 0; i < units->count; i++) {
        free(units->items[i].experiments);
    }
    free(units->items);
    *units = (SpotUnits){0};
}
