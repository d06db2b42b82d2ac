#include "injector/campaign/units.h"

#include "fp_db/behaviour/plan.h"

#include <stdlib.h>
#include <string.h>

/* A second or two of work. A longer unit shares more hints, and loses more when interrupted. */
enum { ADAPTIVE_UNIT = 96, GRID_UNIT = 2 };

static void add_study(const SpotCatalog *catalog, size_t study, SpotUnits *units) {
    const SpotFootprint *footprint = &catalog->defects[catalog->studies[study].defect].footprint;
    size_t count = 0;
    SpotExperiment *all = spot_experiments_list(&catalog->ports, footprint, catalog->depth, &count);
    size_t size = catalog->grid_step > 0 ? GRID_UNIT : ADAPTIVE_UNIT;
    size_t parts = (count + size - 1) / size;
    for (size_t part = 0; part < parts; part++) {
        size_t first = count * part / parts;
        SpotUnit unit = {.study = study, .count = count * (part + 1) / parts - first};
        unit.experiments = spot_alloc(unit.count, sizeof *all);
        memcpy(unit.experiments, all + first, unit.count * sizeof *all);
        for (size_t i = 0; i < unit.count; i++) {
            unsigned cells = spot_view_loaded_cells(footprint, &unit.experiments[i]);
            unit.cost += catalog->grid_step > 0 ? 1 : 0.5 + __builtin_popcount(cells);
        }
        SPOT_PUSH(units->items, units->count, unit);
    }
    free(all);
}

static int by_falling_cost(const void *left, const void *right, void *items) {
    size_t a = *(const size_t *)left;
    size_t b = *(const size_t *)right;
    const SpotUnit *units = items;
    if (units[a].cost != units[b].cost) {
        return units[a].cost < units[b].cost ? 1 : -1;
    }
    return (a > b) - (a < b);
}

/* Deals the dearest unit first, always to the share with the least so far. */
static void keep_share(SpotUnits *units, size_t shard, size_t shard_count) {
    size_t *order = spot_alloc(units->count, sizeof *order);
    double *loads = spot_alloc(shard_count, sizeof *loads);
    for (size_t i = 0; i < units->count; i++) {
        order[i] = i;
    }
    qsort_r(order, units->count, sizeof *order, by_falling_cost, units->items);
    for (size_t i = 0; i < units->count; i++) {
        SpotUnit *unit = &units->items[order[i]];
        size_t lightest = 0;
        for (size_t share = 1; share < shard_count; share++) {
            lightest = loads[share] < loads[lightest] ? share : lightest;
        }
        loads[lightest] += unit->cost;
        unit->count = lightest + 1 == shard ? unit->count : 0;
    }
    size_t kept = 0;
    for (size_t i = 0; i < units->count; i++) {
        if (units->items[i].count > 0) {
            units->items[kept++] = units->items[i];
        } else {
            free(units->items[i].experiments);
        }
    }
    units->count = kept;
    free(order);
    free(loads);
}

SpotUnits spot_units_list(const SpotCatalog *catalog, size_t shard, size_t shard_count) {
    SpotUnits units = {0};
    for (size_t study = 0; study < catalog->study_count; study++) {
        add_study(catalog, study, &units);
    }
    if (shard_count > 0 && units.count > 0) {
        keep_share(&units, shard, shard_count);
    }
    return units;
}

bool spot_unit_is_done(const SpotUnit *unit, const SpotBehaviour *behaviour) {
    for (size_t i = 0; i < unit->count; i++) {
        const SpotResult *result = spot_behaviour_find(behaviour, &unit->experiments[i]);
        if (!result || spot_result_is_unresolved(result)) {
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
