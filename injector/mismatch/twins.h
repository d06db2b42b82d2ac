/* A catalog simulates only one order of the ports that a defect cannot tell apart. Mismatch tells
 * them apart, so here every order is an experiment of its own. */
#ifndef SPOT_INJECTOR_MISMATCH_TWINS_H
#define SPOT_INJECTOR_MISMATCH_TWINS_H

#include "fp_db/behaviour/experiment.h"

/* The experiment, then each other that exchanging twins outside `named_ports` makes of it. The
 * caller frees the list. */
SpotExperiment *spot_experiment_twins(const SpotPorts *ports, uint8_t named_ports,
                                      const SpotExperiment *experiment, size_t *count);

/* The most ports that are active in any one of its cycles. */
size_t spot_experiment_ports_at_once(const SpotExperiment *experiment);

#endif
