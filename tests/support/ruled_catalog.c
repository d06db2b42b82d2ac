#include "tests/support/ruled_catalog.h"

#include "fp_db/behaviour/plan.h"

#include <stdlib.h>

static SpotPorts ports_of(const SpotMemory *memory, uint8_t crossed) {
    SpotPorts ports = {.count = memory->ports, .mirrored = true};
    for (size_t k = 0; k < ports.count; k++) {
        SpotPortInfo *port = &ports.port[k];
        port->can_read = spot_bit(memory->read_ports, k);
        port->can_write = spot_bit(memory->write_ports, k);
        port->has_column_line = spot_bit(crossed, k);
        while (ports.port[port->twin].has_column_line != port->has_column_line ||
               ports.port[port->twin].can_read != port->can_read ||
               ports.port[port->twin].can_write != port->can_write) {
            port->twin++;
        }
    }
    return ports;
}

static SpotResponse response_of(const SpotCatalog *catalog, const TestRuledDefect *defect) {
    SpotResponse response = {0};
    SpotExperiment *experiments = spot_experiments_list(&catalog->ports, &defect->footprint,
                                                        defect->depth, &response.planned);
    SpotResult *results = spot_alloc(response.planned, sizeof *results);
    for (size_t i = 0; i < response.planned; i++) {
        SpotOutcome good = spot_experiment_expected(&catalog->ports, &experiments[i]);
        results[i].experiment = experiments[i];
        for (size_t band = 0; band < defect->bands; band++) {
            SpotOutcome outcome = good;
            defect->rule(defect->context, &experiments[i], band, &outcome);
            spot_result_extend(&results[i], 10 * (int)band + 9, &outcome);
        }
        spot_result_extend(&results[i], spot_ohm_scale_of(&catalog->params).last, &good);
    }
    spot_behaviour_add(&response.behaviour, results, response.planned);
    free(results);
    free(experiments);
    return response;
}

SpotCatalog test_ruled_catalog(const SpotMemory *memory, TestRuledDefect defect) {
    return test_crossed_catalog(memory, defect, 0);
}

SpotCatalog test_crossed_catalog(const SpotMemory *memory, TestRuledDefect defect,
                                 uint8_t crossed) {
    SpotCatalog catalog = {.ports = ports_of(memory, crossed),
                           .params = {{[SPOT_MIN_OHMS] = 1, [SPOT_MAX_OHMS] = 1e11}},
                           .depth = defect.depth};
    SPOT_PUSH(catalog.corners, catalog.corner_count,
              (SpotCatalogCorner){.name = spot_strdup("nominal")});
    SPOT_PUSH(
        catalog.defects, catalog.defect_count,
        (SpotCatalogDefect){.name = spot_strdup("D"), .members = 1, .footprint = defect.footprint});
    SpotResponse response = response_of(&catalog, &defect);
    SPOT_PUSH(catalog.responses, catalog.response_count, response);
    return catalog;
}
