/* The set of experiments is closed, and grows polynomially with the ports. */
#include "base/random.h"
#include "fp_db/behaviour/ohm_scale.h"
#include "fp_db/behaviour/plan.h"
#include "tests/support/harness.h"
#include "tests/support/made_up_defect.h"

#include <math.h>
#include <stdlib.h>

static const SpotFootprint footprints[] = {
    {.cells = 1, .floats = true},
    {.cells = 0x9},
    {.cells = 1, .bit_ports = {0, 1}, .named_ports = 1},
    {.bit_ports = {3, 0}, .named_ports = 3},
    {.bit_ports = {1, 2}, .named_ports = 3},
    {.cells = 1, .word_ports = {0, 1}, .named_ports = 1},
    {.bit_ports = {1, 0}, .word_ports = {2, 0}, .named_ports = 3, .word_drifts = true},
    {.word_ports = {1, 2}, .named_ports = 3},
};

/* Up to two addresses of a 4 by 4 memory; one write at most if more than two ports are busy. */
static SpotBusCycle random_cycle(SpotRandom *random, size_t ports) {
    SpotBusCycle cycle = {0};
    size_t addresses[] = {spot_random_below(random, 16), spot_random_below(random, 16)};
    size_t writers[] = {spot_random_below(random, ports + 1), spot_random_below(random, ports + 1)};
    bool two_writes = spot_random_below(random, 4) == 0;
    for (size_t k = 0; k < ports; k++) {
        size_t address = addresses[spot_random_below(random, 2)];
        if (k == writers[0] || (two_writes && k == writers[1])) {
            SpotPortOp op = spot_random_below(random, 2) ? SPOT_PORT_WRITES_1 : SPOT_PORT_WRITES_0;
            cycle.port[k] = (SpotPortUse){op, address / 4, address % 4};
        } else if (!two_writes && spot_random_below(random, 3) > 0) {
            cycle.port[k] = (SpotPortUse){SPOT_PORT_READS, address / 4, address % 4};
        }
    }
    return cycle;
}

static void check_closed(const SpotPorts *ports, const SpotFootprint *footprint) {
    const SpotLocation location = {{1, 2}, {2, 1}};
    SpotRandom random = {ports->count};
    size_t count = 0;
    size_t found = 0;
    SpotExperiment *experiments = spot_experiments_list(ports, footprint, 1, &count);
    for (int trial = 0; trial < 3000; trial++) {
        SpotBusCycle cycle = random_cycle(&random, ports->count);
        SpotView view;
        if (spot_bus_cycle_is_legal(ports, &cycle) &&
            spot_view_find(ports, footprint, &location, &cycle, 1, spot_random_below(&random, 4),
                           &view) == SPOT_VIEW_FOUND) {
            view.experiment.states = view.experiment.cells & (uint8_t)spot_random_next(&random);
            view.experiment.floating = footprint->floats ? SPOT_FLOAT_HIGH : SPOT_FLOAT_NONE;
            CU_ASSERT_PTR_NOT_NULL(bsearch(&view.experiment, experiments, count,
                                           sizeof *experiments, spot_experiment_compare));
            found++;
        }
    }
    CU_ASSERT(found > 300);
    free(experiments);
}

static void every_view_of_a_larger_memory_is_an_experiment(void) {
    for (size_t count = 2; count <= 4; count++) {
        SpotPorts ports = made_up_ports(count);
        for (size_t i = 0; i < SPOT_COUNT(footprints); i++) {
            check_closed(&ports, &footprints[i]);
        }
    }
}

static size_t count_experiments(size_t port_count, const SpotFootprint *footprint) {
    SpotPorts ports = made_up_ports(port_count);
    size_t count = 0;
    free(spot_experiments_list(&ports, footprint, 1, &count));
    return count;
}

static void one_cell_has_holds_reads_and_writes_with_reads(void) {
    /* From both states: two holds, 1 to p reads, and either data beside 0 to p - 1 reads. */
    for (size_t p = 1; p <= SPOT_MAX_PORTS; p++) {
        CU_ASSERT_EQUAL(count_experiments(p, &(SpotFootprint){.cells = 1}), 2 * (2 + p + 2 * p));
    }
}

static void twice_the_ports_take_at_most_eight_times_the_experiments(void) {
    for (size_t i = 0; i < SPOT_COUNT(footprints); i++) {
        CU_ASSERT(count_experiments(8, &footprints[i]) <= 8 * count_experiments(4, &footprints[i]));
    }
}

static void a_combination_that_the_good_cell_fails_is_left_out(void) {
    SpotPorts ports = made_up_ports(2);
    ports.excluded = &(SpotCombination){.writer = 0, .open = 2};
    ports.excluded_count = 1;
    SpotBusCycle cycle = {.port = {{SPOT_PORT_READS, 0, 1}, {SPOT_PORT_WRITES_1, 0, 0}}};
    CU_ASSERT_FALSE(spot_bus_cycle_is_legal(&ports, &cycle));
    cycle.port[0].row = 1;
    CU_ASSERT_TRUE(spot_bus_cycle_is_legal(&ports, &cycle));
    cycle.port[0] = (SpotPortUse){SPOT_PORT_WRITES_0, 0, 0};
    CU_ASSERT_FALSE(spot_bus_cycle_is_legal(&ports, &cycle));
}

static void the_scale_has_both_ends_and_steps_of_one_percent(void) {
    SpotOhmScale scale =
        spot_ohm_scale_of(&(SpotSimParams){.value = {[SPOT_MIN_OHMS] = 1, [SPOT_MAX_OHMS] = 1e11}});
    CU_ASSERT_EQUAL(scale.last, 11 * 240 + 2);
    CU_ASSERT_EQUAL(spot_scale_ohms(scale, 0), 0);
    CU_ASSERT(isinf(spot_scale_ohms(scale, scale.last)));
    CU_ASSERT_DOUBLE_EQUAL(spot_scale_ohms(scale, 721), 1000, 1e-9);
    CU_ASSERT_DOUBLE_EQUAL(spot_scale_ohms(scale, 722), 1009.64, 0.01);
    for (int point = 0; point <= scale.last; point++) {
        CU_ASSERT_EQUAL(spot_scale_point(scale, spot_scale_ohms(scale, point)), point);
    }
}

TEST_MAIN(TEST(every_view_of_a_larger_memory_is_an_experiment),
          TEST(one_cell_has_holds_reads_and_writes_with_reads),
          TEST(twice_the_ports_take_at_most_eight_times_the_experiments),
          TEST(a_combination_that_the_good_cell_fails_is_left_out),
          TEST(the_scale_has_both_ends_and_steps_of_one_percent))
