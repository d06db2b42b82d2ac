/* A solver without a circuit: a rule gives each signal. And a cell for it to stand in for. */
#ifndef SPOT_TESTS_FAKE_SOLVER_H
#define SPOT_TESTS_FAKE_SOLVER_H

#include "injector/bench/bench.h"

typedef struct TestFakeSolver {
    SpotSolver solver;
    /* A probe's volts or amperes. NAN leaves the run unresolved. */
    double (*rule)(const struct TestFakeSolver *fake, SpotNodeRole role, double ohms,
                   double seconds);
    const SpotNetwork *network;
    const SpotAnalysis *analysis;
    size_t loads;
} TestFakeSolver;

TestFakeSolver test_fake_solver(double (*rule)(const TestFakeSolver *, SpotNodeRole, double,
                                               double));

/* The voltage of a node's source at an instant, or NAN if it has none. */
double test_source_volts(const SpotNetwork *network, SpotNodeRole role, double seconds);

/* A catalog with one corner at 1 V, a single-port cell of 6 transistors, and round parameters. */
SpotCatalog test_bench_catalog(void);

#endif
