/* ngspice's return values hide most failures; the engine must not. */
#include "injector/spice/engine.h"
#include "tests/support/harness.h"

#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

#define DIVIDER "divider\nv1 in 0 1\nrtop in out 1k\n" SPOT_RESISTOR " out 0 1\n"
#define ONE_NANOSECOND ".tran 0.1n 1n\n"

/* The voltage of node `out` at the end, or NAN if the run is unresolved. */
static double run(SpotEngine *engine, const char *deck, double ohms, const char *complaint) {
    SpotSpiceRequest transient = {
        .deck = spot_strdup(deck), .ohms = ohms, .stop_seconds = 1e-9, .max_steps = 500};
    SPOT_PUSH(transient.probes, transient.probe_count, (SpotNodeName){"out"});
    SpotWaves waves;
    SpotError error = {0};
    SpotStatus status = spot_engine_run(engine, &transient, &waves, &error);
    double volts = status == SPOT_OK ? waves.volts[waves.point_count - 1] : NAN;
    CU_ASSERT_EQUAL(status, complaint ? SPOT_UNRESOLVED : SPOT_OK);
    CHECK_CONTAINS(error.message ? error.message : "", complaint ? complaint : "");
    spot_error_clear(&error);
    spot_waves_free(&waves);
    spot_request_free(&transient);
    return volts;
}

static void check_divider(SpotEngine *engine, double ohms) {
    CU_ASSERT_DOUBLE_EQUAL(run(engine, DIVIDER ONE_NANOSECOND, ohms, NULL), ohms / (ohms + 1000),
                           1e-9);
}

static void a_deck_is_loaded_once_and_its_resistor_altered(void) {
    SpotEngine engine = spot_engine_new(0);
    check_divider(&engine, 1000);
    check_divider(&engine, 3000);
    CU_ASSERT_EQUAL(engine.loads, 1);
    spot_engine_free(&engine);
}

static void a_worker_retires_before_its_leaks_add_up(void) {
    SpotEngine engine = spot_engine_new(0);
    check_divider(&engine, 1000);
    pid_t first = engine.worker.pid;
    for (int i = 1; i <= 500; i++) {
        check_divider(&engine, 10.0 * i);
    }
    CU_ASSERT_NOT_EQUAL(engine.worker.pid, first);
    CU_ASSERT_EQUAL(engine.usage.failures, 0);
    spot_engine_free(&engine);
}

/* After most of these ngspice would hand out the previous circuit's result. */
static void a_bad_run_is_unresolved_and_leaves_no_trace(void) {
    static const struct {
        const char *deck, *complaint;
        const char *complaint_of_46; /* NULL if it is that of ngspice 39 */
    } cases[] = {
        {DIVIDER "x1 in out nothing\n" ONE_NANOSECOND, "unknown subckt", NULL},
        {DIVIDER "m1 in out 0 0 nothing\n" ONE_NANOSECOND, "can't find model 'nothing'", NULL},
        {DIVIDER "r2 in out {nothing}\n" ONE_NANOSECOND, "Undefined parameter [nothing]", NULL},
        {DIVIDER ".ic v(nothing)=1\n" ONE_NANOSECOND, "non-existent", NULL},
        {DIVIDER "v2 in 0 2\n" ONE_NANOSECOND, "singular matrix", NULL},
        {DIVIDER ".tran 0.1n 0.5n\n", "did not reach its end", "Timestep too small; time = 5e-10"},
        {DIVIDER ".tran 1p 1n\n", "stuck in tiny time steps", NULL},
        {"no probe\nv1 in 0 1\n" SPOT_RESISTOR " in 0 1\n" ONE_NANOSECOND, "vector out not found",
         "a probed node is missing"},
        {"no defect\nv1 out 0 1\nr1 out 0 1\n" ONE_NANOSECOND,
         "no such device or model name " SPOT_RESISTOR, NULL},
    };
    SpotEngine engine = spot_engine_new(0);
    for (size_t i = 0; i < SPOT_COUNT(cases); i++) {
        check_divider(&engine, 1000);
        const char *complaint = cases[i].complaint;
        if (cases[i].complaint_of_46 && strcmp(engine.version, "ngspice 39") != 0) {
            /* Versions that have not been tried may word it either way. */
            complaint = strcmp(engine.version, "ngspice 46") == 0 ? cases[i].complaint_of_46 : "";
        }
        CU_ASSERT(isnan(run(&engine, cases[i].deck, 1000, complaint)));
    }
    check_divider(&engine, 1000);
    CU_ASSERT_EQUAL(engine.usage.failures, SPOT_COUNT(cases));
    spot_engine_free(&engine);
}

static void a_worker_that_dies_or_hangs_is_replaced(void) {
    static const struct {
        int signal;
        const char *complaint;
    } cases[] = {{SIGKILL, "crashed"}, {SIGSTOP, "no result within"}};
    SpotEngine engine = spot_engine_new(0);
    for (size_t i = 0; i < SPOT_COUNT(cases); i++) {
        check_divider(&engine, 1000);
        double patient_seconds = engine.timeout_seconds;
        engine.timeout_seconds = cases[i].signal == SIGSTOP ? 0.2 : patient_seconds;
        REQUIRE(engine.worker.pid > 0 && kill(engine.worker.pid, cases[i].signal) == 0);
        CU_ASSERT(isnan(run(&engine, DIVIDER ONE_NANOSECOND, 1000, cases[i].complaint)));
        engine.timeout_seconds = patient_seconds;
    }
    check_divider(&engine, 1000);
    spot_engine_free(&engine);
}

/* Nothing in this deck sets a breakpoint, as after ngspice has lost those of a source. */
static void no_step_from_a_hold_passes_a_window(void) {
    SpotEngine engine = spot_engine_new(0);
    SpotSpiceRequest transient = {.deck = spot_strdup(DIVIDER ".tran 1n 2m 0 50u\n"),
                                  .ohms = 1000,
                                  .stop_seconds = 2e-3,
                                  .step_seconds = 1e-11};
    SpotWindow window = {1e-3, 1e-3 + 1e-10};
    SPOT_PUSH(transient.probes, transient.probe_count, (SpotNodeName){"out"});
    SPOT_PUSH(transient.windows, transient.window_count, window);
    SpotWaves waves;
    SpotError error = {0};
    CU_ASSERT_EQUAL(spot_engine_run(&engine, &transient, &waves, &error), SPOT_OK);
    size_t inside = 0;
    for (size_t i = 0; i < waves.point_count; i++) {
        inside += window.from_seconds <= waves.seconds[i] && waves.seconds[i] <= window.to_seconds;
    }
    CU_ASSERT(inside >= 10);
    spot_error_clear(&error);
    spot_waves_free(&waves);
    spot_request_free(&transient);
    spot_engine_free(&engine);
}

TEST_MAIN(TEST(a_deck_is_loaded_once_and_its_resistor_altered),
          TEST(no_step_from_a_hold_passes_a_window), TEST(a_worker_retires_before_its_leaks_add_up),
          TEST(a_bad_run_is_unresolved_and_leaves_no_trace),
          TEST(a_worker_that_dies_or_hangs_is_replaced))
