#include "cli/scope_options.h"

enum { TEN_A_DECADE = SPOT_POINTS_PER_DECADE / 10 };

const SpotOption spot_scope_options[] = {
    {"defects", 0, "NAME,...", "only these defects (default all; 'spotfp defects' lists them)"},
    {"depth", 0, "1|2", "2 adds pairs of back-to-back operations, for dynamic faults"},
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

SpotStatus spot_args_prepare(const SpotArgs *args, bool may_sample, SpotSetup *setup,
                             SpotPreparation *prepared, SpotError *error) {
    SpotScope scope = {.defects = spot_args_value(args, "defects"), .may_sample = may_sample};
    *prepared = (SpotPreparation){0};
    SPOT_TRY(spot_args_setup(args, setup, error));
    SPOT_TRY(read_scope(args, &scope, error));
    return spot_campaign_prepare(setup, &scope, prepared, error);
}
