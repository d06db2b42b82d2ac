/* A march test as waveforms at a memory's pins. Both forms have one timing: inputs change as a
 * period begins, the clocks rise after a quarter of it and fall after three, and a read is compared
 * just before the next period's rising edge. So one idle period follows the last cycle.
 *
 * The test must have passed spot_march_check, and take at most SPOT_MAX_TEST_SECONDS. ⇕ elements
 * ascend. The text is streamed, and stops early if `out` fails. */
#ifndef SPOT_MARCH_EXPORT_TESTER_H
#define SPOT_MARCH_EXPORT_TESTER_H

#include "march/export/pins.h"

#include <stdio.h>

/* IEEE 1450-1999. A delay is a loop of idle vectors. */
void spot_march_write_stil(const SpotMarch *test, const SpotInterface *interface, FILE *out);

/* IEEE 1364's value change dump. dout has what is expected, or x. A delay is one idle clock, after
 * which the clocks stand still for the rest of its periods. */
void spot_march_write_vcd(const SpotMarch *test, const SpotInterface *interface, FILE *out);

#endif
