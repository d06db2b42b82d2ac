#include "injector/mismatch/twins.h"

static SpotExperiment exchanged(SpotExperiment experiment, size_t one, size_t other) {
    for (size_t i = 0; i < SPOT_MAX_DEPTH; i++) {
        SpotAction action = experiment.cycles[i].port[one];
        experiment.cycles[i].port[one] = experiment.cycles[i].port[other];
        experiment.cycles[i].port[other] = action;
    }
    return experiment;
}

static bool is_listed(const SpotExperiment *list, size_t count, const SpotExperiment *experiment) {
    for (size_t i = 0; i < count; i++) {
        if (spot_experiment_compare(&list[i], experiment) == 0) {
            return true;
        }
    }
    return false;
}

SpotExperiment *spot_experiment_twins(const SpotPorts *ports, uint8_t named_ports,
                                      const SpotExperiment *experiment, size_t *count) {
    SpotExperiment *list = NULL;
    *count = 0;
    SPOT_PUSH(list, *count, *experiment);
    for (size_t at = 0; at < *count; at++) {
        for (size_t one = 0; one < ports->count; one++) {
            for (size_t other = 0; other < one; other++) {
                SpotExperiment image = exchanged(list[at], one, other);
                if (ports->port[one].twin == ports->port[other].twin &&
                    !spot_bit(named_ports, one) && !spot_bit(named_ports, other) &&
                    !is_listed(list, *count, &image)) {
                    SPOT_PUSH(list, *count, image);
                }
            }
        }
    }
    return list;
}

size_t spot_experiment_ports_at_once(const SpotExperiment *experiment) {
    size_t most = 0;
    for (size_t i = 0; i < experiment->depth; i++) {
        size_t active = 0;
        for (size_t k = 0; k < SPOT_MAX_PORTS; k++) {
            active += experiment->cycles[i].port[k].active;
        }
        most = active > most ? active : most;
    }
    return most;
}
