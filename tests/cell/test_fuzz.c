/* Rewires good cells at random. Whatever comes of it is refused with a message, or is a cell whose
 * defects can all be placed. SPOTFP_FUZZ_SEED and SPOTFP_FUZZ_RUNS choose the runs. */
#include "base/random.h"
#include "injector/cell/recognise.h"
#include "injector/inject/inject.h"
#include "injector/netlist/flatten/flatten.h"
#include "tests/support/cell_loading.h"
#include "tests/support/netlist_reading.h"

#include <stdlib.h>
#include <string.h>

enum { DEFAULT_RUNS = 1500, MAX_MUTATIONS = 3, DEFECTS_TRIED = 6 };

static void rewire(SpotCircuit *circuit, SpotRandom *random) {
    SpotElement *element = &circuit->elements[spot_random_below(random, circuit->element_count)];
    size_t node = spot_random_below(random, circuit->node_count);
    size_t kind = spot_random_below(random, 6);
    if (kind == 0) {
        circuit->nodes[node].is_pin =
            !circuit->nodes[node].is_pin || circuit->nodes[node].is_ground;
    } else if (kind == 1 && element->kind <= SPOT_PART_PMOS) {
        element->kind = element->kind == SPOT_PART_NMOS ? SPOT_PART_PMOS : SPOT_PART_NMOS;
    } else if (kind == 2) {
        circuit->has_pin_list = false;
    } else {
        element->nodes[spot_random_below(random, element->node_count)] = node;
    }
}

static void check_cell(const SpotCell *cell, SpotRandom *random) {
    REQUIRE(cell->port_count >= 1 && cell->port_count <= SPOT_MAX_PORTS);
    REQUIRE(cell->nets[cell->true_net].role == SPOT_NET_TRUE &&
            cell->nets[cell->false_net].role == SPOT_NET_FALSE &&
            cell->nets[cell->vdd_net].role == SPOT_NET_VDD &&
            cell->nets[cell->vss_net].role == SPOT_NET_VSS);
    for (size_t i = 0; i < cell->net_count; i++) {
        REQUIRE(!spot_net_is_line(&cell->nets[i]) || cell->nets[i].port < cell->port_count);
    }
    SpotDefects defects = spot_defects_list(cell);
    for (size_t i = 0; i < DEFECTS_TRIED; i++) {
        const SpotDefect *defect = &defects.items[spot_random_below(random, defects.count)];
        SpotInjectedDefect injection = spot_injection_new(cell, defect);
        SpotFootprint footprint = spot_defect_footprint(cell, defect);
        CU_ASSERT(!spot_node_equal(injection.ends[0], injection.ends[1]));
        CU_ASSERT(injection.cut != SPOT_CUT_CELL ||
                  strstr(test_cell_lines(cell, defect, 0), " cut "));
        CU_ASSERT(footprint.named_ports >> cell->port_count == 0);
        free(injection.contacts);
    }
    spot_defects_free(&defects);
}

static void rewired_cells_are_recognised_or_refused(void) {
    const SpotSource cells = {.path = test_source_path("tests/cell/cells.sp")};
    const SpotSource models = {.path = test_source_path("netlists/reference_models.sp")};
    SpotNetlist *netlist = NULL;
    SpotError error = {0};
    REQUIRE_OK(spot_netlist_read(&cells, &models, 1, &netlist, &error), &error);
    SpotRandom random = {test_fuzz_setting("SPOTFP_FUZZ_SEED", 1)};
    uint64_t runs = test_fuzz_setting("SPOTFP_FUZZ_RUNS", DEFAULT_RUNS);
    uint64_t good = 0;
    for (uint64_t run = 0; run < runs; run++) {
        SpotCircuit *circuit = NULL;
        size_t index = spot_random_below(&random, spot_netlist_candidate_count(netlist));
        REQUIRE_OK(spot_netlist_flatten(netlist, index, &circuit, &error), &error);
        for (size_t left = 1 + spot_random_below(&random, MAX_MUTATIONS); left > 0; left--) {
            rewire(circuit, &random);
        }
        SpotCell *cell = NULL;
        bool has_latch = false;
        SpotStatus status =
            spot_cell_recognise(circuit, &(SpotHints){0}, &cell, &has_latch, &error);
        REQUIRE(status == SPOT_OK || (status == SPOT_BAD_INPUT && *error.message));
        if (status == SPOT_OK) {
            check_cell(cell, &random);
            good++;
        }
        spot_cell_free(cell);
        spot_error_clear(&error);
    }
    CU_ASSERT(runs < DEFAULT_RUNS || (good > runs / 20 && good < runs - runs / 20));
    spot_netlist_free(netlist);
}

TEST_MAIN(TEST(rewired_cells_are_recognised_or_refused))
