#include "injector/table/table_solver.h"

#include "base/memory.h"
#include "injector/process/child.h"
#include "injector/table/kernel/choice.h"
#include "injector/table/transient.h"

#include <assert.h>
#include <stdlib.h>

typedef struct {
    SpotSolver solver;
    SpotDeviceTables *tables;
    SpotSolver *fallback;
    SpotEquations equations;
    SpotSchedule schedule;
    SpotTableProblem problem;
    bool described;
} TableSolver;

static bool build(SpotDeviceTables *tables, const SpotNetwork *network, double supply_volts,
                  SpotEquations *equations) {
    SPOT_AUTO_FREE const SpotDeviceTable **found =
        spot_alloc(network->device_count, sizeof(const SpotDeviceTable *));
    spot_tables_find(tables, network, supply_volts, found);
    return spot_equations_build(network, found, equations);
}

bool spot_tables_describe(SpotDeviceTables *tables, const SpotCatalogCorner *corner) {
    SpotNetwork cell = corner->cell;
    SPOT_AUTO(spot_equations_free) SpotEquations equations = {0};
    cell.celsius = corner->celsius;
    return build(tables, &cell, corner->vdd_volts, &equations);
}

static SpotStatus load(SpotSolver *solver, const SpotNetwork *network, const SpotAnalysis *analysis,
                       SpotError *error) {
    (void)error;
    TableSolver *self = (TableSolver *)solver;
    double before = spot_cpu_seconds();
    spot_equations_free(&self->equations);
    spot_schedule_free(&self->schedule);
    self->problem.network = network;
    self->problem.analysis = analysis;
    self->schedule = spot_schedule_new(network, analysis);
    self->described = build(self->tables, network, self->problem.supply_volts, &self->equations);
    for (size_t i = 0; i < analysis->probe_count; i++) {
        self->described = self->described && !analysis->probes[i].is_current;
    }
    solver->usage.table_seconds += spot_cpu_seconds() - before;
    return SPOT_OK;
}

static SpotStatus run(SpotSolver *solver, const SpotRunValues *values, size_t count,
                      SpotWaves *waves, SpotStatus *statuses, SpotError *error) {
    TableSolver *self = (TableSolver *)solver;
    double before = spot_cpu_seconds();
    for (size_t i = 0; i < count; i++) {
        assert(self->tables->with_thresholds || !values[i].threshold_volts);
        waves[i] = (SpotWaves){0};
        statuses[i] = SPOT_OK;
    }
    for (size_t first = 0; first < count && self->described; first += SPOT_LANES) {
        size_t lanes = count - first < SPOT_LANES ? count - first : SPOT_LANES;
        spot_table_transient(&self->problem, values + first, lanes, waves + first);
        solver->usage.table_transients += lanes;
    }
    solver->usage.table_seconds += spot_cpu_seconds() - before;
    SpotSolver *fallback = self->fallback;
    for (size_t i = 0; i < count; i++) {
        if (waves[i].point_count == 0) {
            solver->usage.table_fallbacks++;
            SPOT_TRY(
                fallback->load(fallback, self->problem.network, self->problem.analysis, error));
            SPOT_TRY(fallback->run(fallback, &values[i], 1, &waves[i], &statuses[i], error));
        }
    }
    return SPOT_OK;
}

static void release(SpotSolver *solver) {
    TableSolver *self = (TableSolver *)solver;
    spot_usage_add(&self->fallback->usage, &solver->usage);
    spot_equations_free(&self->equations);
    spot_schedule_free(&self->schedule);
    free(self);
}

SpotSolver *spot_table_solver_new(SpotDeviceTables *tables, double supply_volts,
                                  SpotSolver *fallback) {
    TableSolver *self = spot_alloc(1, sizeof *self);
    *self = (TableSolver){.solver = {.load = load, .run = run, .free = release},
                          .tables = tables,
                          .fallback = fallback,
                          .problem = {.equations = &self->equations,
                                      .schedule = &self->schedule,
                                      .supply_volts = supply_volts,
                                      .pass = spot_kernel_choose().pass}};
    return &self->solver;
}
