/* The defect machine's states and transitions. */
#include "fp_db/behaviour/plan.h"
#include "fp_db/machine.h"
#include "tests/support/harness.h"
#include "tests/support/ruled_catalog.h"

/* With the floating node high, a read flips the cell in the first band, and fails to simulate in
 * the second. */
static void floating_read(void *context, const SpotExperiment *experiment, size_t band,
                          SpotOutcome *outcome) {
    (void)context;
    if (experiment->floating == SPOT_FLOAT_HIGH && outcome->reads[0][0] != SPOT_NONE) {
        outcome->final[0] ^= 1U;
        *outcome = band == 0 ? *outcome : spot_outcome_blank(true);
    }
}

static SpotCatalog open_cell(void) {
    SpotMemory memory = spot_memory_new(2, 2, 2);
    return test_ruled_catalog(
        &memory, (TestRuledDefect){{.cells = 1, .floats = true}, 1, 2, floating_read, NULL});
}

/* The ports are twins, so the experiment reads through the first. */
static SpotView read_through_second_port(const SpotMachine *machine) {
    SpotBusCycle cycle = {.port[1] = {SPOT_PORT_READS, 0, 0}};
    SpotView view;
    REQUIRE(spot_view_find(machine->ports, machine->footprint, &spot_bench_location, &cycle, 1, 0,
                           &view) == SPOT_VIEW_FOUND);
    return view;
}

static void each_hidden_value_has_its_own_transition(void) {
    SpotCatalog catalog = open_cell();
    SpotMachine machine = spot_machine_of(&catalog, catalog.responses);
    SpotView view = read_through_second_port(&machine);
    CU_ASSERT_EQUAL(spot_machine_states(&machine, &view, NULL).count, 4);
    const uint8_t values[] = {SPOT_ONE, SPOT_UNKNOWN, SPOT_ONE, SPOT_ZERO};
    SpotStates states = spot_machine_states(&machine, &view, values);
    REQUIRE(states.count == 2);
    size_t flips = 0;
    for (size_t i = 0; i < states.count; i++) {
        SpotTransition transition = spot_machine_transition(&machine, &view, states.items[i]);
        SpotOutcome outcome = spot_transition_at(&transition, 0);
        CU_ASSERT_EQUAL(spot_state_ones(states.items[i]), 1);
        CU_ASSERT(outcome.reads[0][0] == SPOT_NONE && outcome.reads[1][0] == SPOT_ONE);
        flips += outcome.final[0] != spot_transition_expected(&transition).final[0];
    }
    CU_ASSERT_EQUAL(flips, 1);
    spot_catalog_free(&catalog);
}

static void check_unresolved(const SpotMachine *machine, int point) {
    SpotView view = read_through_second_port(machine);
    SpotTransition transition = spot_machine_transition(machine, &view, spot_state_of(0, 1));
    SpotOutcome outcome = spot_transition_at(&transition, point);
    CU_ASSERT(outcome.unresolved && outcome.final[0] == SPOT_UNKNOWN);
    CU_ASSERT(outcome.reads[1][0] == SPOT_UNKNOWN && outcome.final[1] == SPOT_NONE);
}

static void a_failed_or_missing_experiment_is_never_a_pass(void) {
    SpotCatalog catalog = open_cell();
    SpotMachine machine = spot_machine_of(&catalog, catalog.responses);
    check_unresolved(&machine, 10);
    machine.behaviour = &(SpotBehaviour){0};
    check_unresolved(&machine, 0);
    spot_catalog_free(&catalog);
}

static void one_port_cannot_drive_both_columns_of_a_defect(void) {
    SpotPorts ports = {.count = 1, .port = {{.can_read = true, .can_write = true}}};
    SpotFootprint bridge = {.cells = spot_cells_of_row(0)};
    SpotBusCycle cycle = {.port = {{SPOT_PORT_WRITES_0, 0, 1}}, .stride = 2, .words = {{2, 1}}};
    SpotView view;
    CU_ASSERT_EQUAL(spot_view_find(&ports, &bridge, &spot_bench_location, &cycle, 1, 0, &view),
                    SPOT_VIEW_FOUND);
    SpotAction action = view.experiment.cycles[0].port[0];
    CU_ASSERT(action.drives && action.column == 1 && action.data == 1);
    cycle.stride = 1;
    cycle.port[0].column = 0;
    CU_ASSERT_EQUAL(spot_view_find(&ports, &bridge, &spot_bench_location, &cycle, 1, 0, &view),
                    SPOT_VIEW_OUTSIDE);
}

TEST_MAIN(TEST(each_hidden_value_has_its_own_transition),
          TEST(a_failed_or_missing_experiment_is_never_a_pass),
          TEST(one_port_cannot_drive_both_columns_of_a_defect))
