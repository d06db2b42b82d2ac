/* The rules of docs/classifier.md, on made-up outcomes. */
#include "tests/support/harness.h"
#include "tests/support/made_up_defect.h"

#include <string.h>

#define RULE(text, from, ...)                                                                      \
    { .fp = (text), .first = (from), .last = __VA_ARGS__ }
#define RULES(...) ((const MadeUpRule[]){__VA_ARGS__, {0}})
#define CHECK_LACKS(text, part) CU_ASSERT_PTR_NULL(strstr(text, part))

static const SpotFootprint one_cell = {.cells = 1};
static const SpotFootprint two_cells = {.cells = 3};

static const char *faults_of(size_t ports, SpotFootprint footprint, const MadeUpRule *rules) {
    return made_up_faults(&(MadeUpDefect){ports, footprint, .rules = rules});
}

static void good_cells_have_no_faults(void) {
    CHECK_TEXT(faults_of(3, two_cells, NULL), "\n");
}

static void more_ports_count_only_where_fewer_do_no_harm(void) {
    const char *faults = faults_of(3, one_cell,
                                   RULES(RULE("<r0:r0:r0/↑/1>", 10, 62),
                                         RULE("<r0:r0/↑/1>", 20, 62), RULE("<r0/0/?>", 30, 62)));
    CHECK_CONTAINS(faults, "\n10-19 <r0:r0:r0/↑/1> wRDF&wRDF&wRDF 3PF1\n");
    CHECK_CONTAINS(faults, "\n20-29 <r0:r0/↑/1> wRDF&wRDF 2PF1\n");
    CHECK_CONTAINS(faults, "\n30-62 <r0/0/?> RRF 1PF1\n");
    CHECK_LACKS(faults, "<r0:r0/0/?> ");
}

static void two_operations_count_only_where_neither_fails_alone(void) {
    const char *faults = made_up_faults(&(MadeUpDefect){
        1, one_cell, 2, RULES(RULE("<0w0r0/↑/1>", 10, 62), RULE("<r0/↑/1>", 30, 62)), NULL});
    CHECK_CONTAINS(faults, "\n10-29 <0w0r0/↑/1> dRDF 1PF1 new\n");
    CHECK_LACKS(faults, "<0r0r0/");
}

static void a_row_neighbour_opens_the_cell_too(void) {
    CHECK_TEXT(faults_of(1, one_cell, RULES(RULE("<r0/↑/1>", 10, 20))),
               "\n10-20 <r0/↑/1> RDF 1PF1\n10-20 <r0;0/↑/-> CFds 1PF2\n10-20 <r1;0/↑/-> CFds 1PF2\n"
               "10-20 <w0;0/↑/-> CFds 1PF2\n10-20 <w1;0/↑/-> CFds 1PF2\n");
}

static void an_aggressor_appears_only_where_it_matters(void) {
    CHECK_TEXT(faults_of(1, two_cells, RULES(RULE("<0;w↑/0/->", 0, 20), RULE("<1;w↑/0/->", 0, 30))),
               "\n0-20 <w↑/0/-> TF 1PF1\n21-30 <1;w↑/0/-> CFtr 1PF2\n");
}

static void boundaries_one_step_apart_leave_no_sliver(void) {
    CHECK_TEXT(faults_of(1, two_cells, RULES(RULE("<0;w↑/0/->", 0, 20), RULE("<1;w↑/0/->", 0, 21))),
               "\n0-21 <w↑/0/-> TF 1PF1\n");
    CHECK_LACKS(
        faults_of(2, one_cell, RULES(RULE("<r0:r0/↑/1>", 19, 62), RULE("<r0/↑/1>", 20, 62))),
        "2PF");
}

/* At point 21 the cell loses a 1 by itself, but a write still leaves one there. */
static void lose_ones(const SpotExperiment *experiment, int point, SpotOutcome *outcome) {
    if (point == 21 && !experiment->cycles[0].port[0].drives) {
        outcome->final[0] = SPOT_ZERO;
    }
}

static void boundaries_one_step_apart_leave_no_gap(void) {
    const char *faults = made_up_faults(&(MadeUpDefect){
        1, one_cell, 1, RULES(RULE("<r1/↓/0>", 0, 40), RULE("<∀/0/->", 0, 20)), lose_ones});
    CHECK_CONTAINS(faults, "\n0-21 <∀/0/-> SAF 1PF1\n");
    CHECK_CONTAINS(faults, "\n22-40 <r1/↓/0> RDF 1PF1\n");
}

static void a_band_of_one_point_is_kept(void) {
    CHECK_CONTAINS(faults_of(2, one_cell,
                             RULES(RULE("<r0:r0/↑/0>", 9, 9), RULE("<r0:r0/↑/1>", 10, 62),
                                   RULE("<r0/↑/1>", 30, 62))),
                   "\n9-9 <r0:r0/↑/0> wDRDF&wDRDF 2PF1\n");
}

static void a_state_that_is_not_held_adds_nothing(void) {
    /* No read of the lost state; the writes that lead into it start from states that are held. */
    CHECK_TEXT(faults_of(2, two_cells, RULES(RULE("<0;1/0/->", 0, 20))),
               "\n0-20 <w0;1/↓/-> CFds 1PF2\n0-20 <0;1/0/-> CFst 1PF2\n0-20 <0;w↑/0/-> CFtr 1PF2\n"
               "0-20 <w↓:w↑/0/->av wCFds&wTF_av 2PF2av new\n");
}

static void stuck_at_replaces_what_it_explains(void) {
    CHECK_TEXT(faults_of(2, two_cells, RULES(RULE("<∀/1/->", 0, 20))), "\n0-20 <∀/1/-> SAF 1PF1\n");
}

static void undefine(const SpotExperiment *experiment, int point, SpotOutcome *outcome) {
    (void)experiment;
    for (size_t k = 0; point <= 20 && k < SPOT_MAX_PORTS; k++) {
        outcome->final[0] = SPOT_UNKNOWN;
        outcome->reads[k][0] = outcome->reads[k][0] == SPOT_NONE ? SPOT_NONE : SPOT_UNKNOWN;
    }
}

static void a_cell_that_always_ends_undefined_is_a_usf(void) {
    CHECK_TEXT(made_up_faults(&(MadeUpDefect){2, one_cell, .change = undefine}),
               "\n0-20 <r0/?/?> USF 1PF1\n0-20 <r1/?/?> USF 1PF1\n"
               "0-20 <w0/?/-> USF 1PF1\n0-20 <w1/?/-> USF 1PF1\n");
}

/* Port a reaches nothing. */
static void cut_off_port(const SpotExperiment *experiment, int point, SpotOutcome *outcome) {
    if (point <= 20 && experiment->cycles[0].port[0].drives) {
        outcome->final[0] = experiment->states & 1;
    }
    if (point <= 20 && outcome->reads[0][0] != SPOT_NONE) {
        outcome->reads[0][0] = SPOT_UNKNOWN;
    }
}

static void a_port_that_reaches_nothing_is_a_naf(void) {
    CHECK_TEXT(
        made_up_faults(&(MadeUpDefect){2, {.cells = 1, .named_ports = 1}, .change = cut_off_port}),
        "\n0-20 <r0/0/?> NAF 1PF1\n0-20 <r1/1/?> NAF 1PF1\n"
        "0-20 <w↑/0/-> NAF 1PF1\n0-20 <w↓/1/-> NAF 1PF1\n");
}

static void an_unlisted_outcome_is_kept_and_marked(void) {
    CHECK_CONTAINS(faults_of(1, one_cell, RULES(RULE("<r0/↑/?>", 5, 8))),
                   "\n5-8 <r0/↑/?> RRDF 1PF1 new\n");
}

static void one_start_of_a_floating_node_is_history(void) {
    CHECK_TEXT(faults_of(1, (SpotFootprint){.cells = 1, .floats = true},
                         RULES(RULE("<w↑/0/->", 30, 62, .floating = SPOT_FLOAT_LOW),
                               RULE("<w↑/0/->", 40, 62, .floating = SPOT_FLOAT_HIGH))),
               "\n30-39 <w↑/0/-> TF 1PF1 history\n40-62 <w↑/0/-> TF 1PF1\n");
}

static void fail_single_reads(const SpotExperiment *experiment, int point, SpotOutcome *outcome) {
    if (point >= 20 && outcome->reads[0][0] != SPOT_NONE && !experiment->cycles[0].port[1].active) {
        *outcome = spot_outcome_blank(true);
    }
}

static void a_failed_simulation_is_no_fault_and_no_pass(void) {
    CHECK_TEXT(faults_of(1, one_cell, RULES(RULE("<w↑/0/->", 0, 20, .unresolved = true))), "\n");
    /* Nobody knows that one read is harmless there, so no two-port fault is claimed. */
    const char *faults = made_up_faults(
        &(MadeUpDefect){2, one_cell, 1, RULES(RULE("<r0:r0/↑/1>", 10, 30)), fail_single_reads});
    CHECK_CONTAINS(faults, "\n10-19 <r0:r0/↑/1> wRDF&wRDF 2PF1\n");
    CHECK_LACKS(faults, "-30 ");
}

TEST_MAIN(TEST(good_cells_have_no_faults), TEST(more_ports_count_only_where_fewer_do_no_harm),
          TEST(two_operations_count_only_where_neither_fails_alone),
          TEST(a_row_neighbour_opens_the_cell_too),
          TEST(an_aggressor_appears_only_where_it_matters),
          TEST(boundaries_one_step_apart_leave_no_sliver),
          TEST(boundaries_one_step_apart_leave_no_gap), TEST(a_band_of_one_point_is_kept),
          TEST(a_state_that_is_not_held_adds_nothing), TEST(stuck_at_replaces_what_it_explains),
          TEST(a_cell_that_always_ends_undefined_is_a_usf),
          TEST(a_port_that_reaches_nothing_is_a_naf), TEST(an_unlisted_outcome_is_kept_and_marked),
          TEST(one_start_of_a_floating_node_is_history),
          TEST(a_failed_simulation_is_no_fault_and_no_pass))
