/* A march test, a chip and a test bench as Verilog-2005. docs/rtl.md describes the modules. Each
 * function appends one file's text, which begins with SPOT_VERILOG_MARK. The test must have passed
 * spot_march_check, and take at most SPOT_MAX_TEST_SECONDS. */
#ifndef SPOT_MARCH_RTL_RTL_H
#define SPOT_MARCH_RTL_RTL_H

#include "march/chip/chip.h"
#include "march/export/pins.h"

#define SPOT_VERILOG_MARK "// Written by spotfp rtl"

/* The module `bist`. ⇕ elements ascend. */
void spot_rtl_controller(const SpotMarch *test, const SpotInterface *interface, SpotText *text);

/* The module `memory`, which does what the chip's array does at its pins. `flaw` says in words what
 * is wrong with it, and may be any text. A flaw with too large a table is refused. */
SPOT_CHECKED SpotStatus spot_rtl_memory(const SpotMarch *test, const SpotInterface *interface,
                                        const SpotChip *chip, const char *flaw, SpotText *text,
                                        SpotError *error);

/* The module `testbench`, which joins the two and writes the log of fail_log.h. */
void spot_rtl_testbench(const SpotMarch *test, const SpotInterface *interface, SpotText *text);

#endif
