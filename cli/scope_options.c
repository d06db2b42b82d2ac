#include "cli/scope_options.h"

#include "cli/progress.h"
#include "fp_db/store/store.h"

enum { TEN_A_DECADE = SPOT_POINTS_PER_DECADE / 10 };

const SpotOption spot_scope_options[] = {
    {"defects", 0, "NAME,...", "only these defects (default all; 'spotfp defects' lists them)"},
    {"bench-from", 0, "DIR", "use that catalog's bench, so that only the cell differs from it"},
    {"depth", 0, "1|2", "2 adds pairs of back-to-back operations, for dynamic faults"},
    {"macro", 0, NULL, "CELL is a whole memory, which becomes the bench"},
    {"period", 0, "SECONDS", "that memory's clock period"},
    {"victim", 0, "ROW,COLUMN", "the victim's place in it, from 0 (default the last of each)"},
    {"sides", 0, "one|both", "both also tries each defect on the complement's side of the cell"},
    {"solver", 0, "screened|ngspice|draft",
     "screened (the default) searches on device tables and confirms in ngspice; draft does not "
     "confirm"},
    {"sweep", 0, "adaptive|grid", "grid is the slow, plain reference (default adaptive)"},
    {"grid-step", 0, "POINTS", "the grid's spacing in steps of 1% (default 24: ten a decade)"},
    {0},
};

static SpotStatus read_scope(const SpotArgs *args, SpotScope *scope, SpotError *error) {
    static const SpotSolverKind solvers[] = {SPOT_SOLVER_SCREENED, SPOT_SOLVER_NGSPICE,
                                             SPOT_SOLVER_DRAFT};
    size_t solver = spot_args_choice(args, "solver", 0);
    size_t extra_depth = spot_args_choice(args, "depth", 0);
    size_t grid = spot_args_choice(args, "sweep", 0);
    size_t step = TEN_A_DECADE;
    SPOT_TRY(spot_args_count(args, "grid-step", 1, SPOT_POINTS_PER_DECADE, &step, error));
    if (!grid && spot_args_has(args, "grid-step")) {
        return SPOT_REFUSE(error, "--grid-step goes with --sweep grid");
    }
    if (grid && spot_args_has(args, "solver") && solvers[solver] != SPOT_SOLVER_NGSPICE) {
        return SPOT_REFUSE(error,
                           "--sweep grid is the plain reference, and goes with --solver ngspice");
    }
    scope->solver = grid ? SPOT_SOLVER_NGSPICE : solvers[solver];
    scope->depth = 1 + extra_depth;
    scope->grid_step = grid ? step : 0;
    return SPOT_OK;
}

/* A whole memory takes far longer to simulate than four cells. */
static SpotStatus read_macro(const SpotArgs *args, SpotSetup *setup, SpotError *error) {
    static const char *const needing[] = {"period", "victim", "sides"};
    SpotMacroSettings *macro = &setup->macro;
    const char *victim = spot_args_value(args, "victim");
    macro->wanted |= spot_args_has(args, "macro");
    for (size_t i = 0; i < SPOT_COUNT(needing); i++) {
        if (!macro->wanted && spot_args_has(args, needing[i])) {
            return SPOT_REFUSE(error, "--%s goes with --macro", needing[i]);
        }
    }
    if (victim && !spot_macro_settings_read_victim(macro, victim)) {
        return SPOT_REFUSE(error, "--victim must be ROW,COLUMN, as in 0,3, not '%s'", victim);
    }
    macro->both_sides = spot_args_choice(args, "sides", macro->both_sides);
    if (macro->wanted && setup->timeout_seconds == 0) {
        setup->timeout_seconds = SPOT_MACRO_TIMEOUT_SECONDS;
    }
    return spot_args_number(args, "period", SPOT_PERIOD_RANGE, &macro->period_seconds, error);
}

static void take_params(const char *folder, const SpotSimParams *from, SpotSimParams *into) {
    for (size_t i = 0; i < SPOT_SIM_PARAM_COUNT; i++) {
        if (into->value[i] == 0) {
            into->value[i] = from->value[i];
        } else if (!spot_number_same(into->value[i], from->value[i])) {
            fprintf(stderr,
                    "spotfp: warning: the set-up's %s, %g, overrides the %g of the bench of %s\n",
                    spot_sim_param_info[i].key, into->value[i], from->value[i], folder);
        }
    }
}

/* Gives the set-up each parameter of that catalog which it does not set itself. */
static SpotStatus read_bench_from(const char *folder, SpotSetup *setup, SpotError *error) {
    SPOT_AUTO(spot_catalog_free) SpotCatalog other = {0};
    SPOT_TRY(spot_catalog_load(folder, SPOT_LOAD_BEHAVIOUR, &other, error));
    if (other.imported) {
        return SPOT_REFUSE(error,
                           "--bench-from: %s was imported, so it has no bench; name a "
                           "catalog that 'spotfp characterize' wrote",
                           folder);
    }
    take_params(folder, &other.params, &setup->params);
    return SPOT_OK;
}

SpotStatus spot_args_prepare(const SpotArgs *args, bool may_sample, SpotSetup *setup,
                             SpotPreparation *prepared, SpotError *error) {
    SpotScope scope = {.defects = spot_args_value(args, "defects"), .may_sample = may_sample};
    *prepared = (SpotPreparation){0};
    SPOT_TRY(spot_args_setup(args, setup, error));
    SPOT_TRY(spot_args_number(args, "timeout", SPOT_TIMEOUT_RANGE, &setup->timeout_seconds, error));
    SPOT_TRY(read_macro(args, setup, error));
    const char *other = spot_args_value(args, "bench-from");
    SPOT_TRY(other ? read_bench_from(other, setup, error) : SPOT_OK);
    SPOT_TRY(read_scope(args, &scope, error));
    SPOT_AUTO(spot_progress_bar_clear) SpotProgressBar progress = {0};
    scope.watcher = spot_progress_bar_watcher(&progress);
    return spot_campaign_prepare(setup, &scope, prepared, error);
}
