/* A cell in words. The caller frees every result that is not const. */
#ifndef SPOT_INJECTOR_WORDS_H
#define SPOT_INJECTOR_WORDS_H

#include "fp_db/behaviour/ports.h"
#include "injector/cell/cell.h"
#include "injector/cell/names.h"

/* "word line", "pull-up". */
const char *spot_net_role_name(SpotNetRole role);
const char *spot_device_role_name(SpotDeviceRole role);

/* By role: T, F, Vcc, Vss, BLa, /BLa (inverted), WLb, /WLb (active low), Nb1 (an inner net of port
 * b), N1 (one of several ports, or of none), high, low, unused. */
char *spot_net_label(const SpotCell *cell, size_t net);

/* A line's label as the bench's column or row `number` has it: BL2a. Other nets: T3, Nb1 of C3. */
char *spot_net_label_in(const SpotCell *cell, size_t net, size_t number);

/* "pull-up at the true side", "NMOS read driver of port b (gate T, Nb1 to Vss)". */
char *spot_device_label(const SpotCell *cell, size_t device);

/* "read-only, single-ended, inverting, buffered". */
char *spot_port_describe(const SpotPort *port);

/* "1RW + 1W + 1R". */
char *spot_cell_summary(const SpotCell *cell);

/* Says that the cell has no net of that name, and which one may be meant. */
char *spot_cell_advise_net(const SpotCell *cell, const char *name);

#endif
