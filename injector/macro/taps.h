/* Tells the write drivers and multiplexers on the bench's bit lines from the rest, so that an open
 * in a line can be put between them. */
#ifndef SPOT_INJECTOR_MACRO_TAPS_H
#define SPOT_INJECTOR_MACRO_TAPS_H

#include "fp_db/network/network.h"

/* Sets the SpotLineTap of each periphery's pin on such a line that is not a cell's. */
void spot_taps_mark(SpotNetwork *network);

#endif
