/* A chip's failing reads as CSV, in the order of their cycles and then of their ports:
 *
 *     cycle,port,address,expected,got
 *
 * The first four are spelt as in cycle_csv.h, and so is a `got` whose bits are all decided. Any
 * other is "?" in a bit-oriented memory, and else binary with every bit, as in "0b01?0". */
#ifndef SPOT_MARCH_CHIP_FAIL_LOG_H
#define SPOT_MARCH_CHIP_FAIL_LOG_H

#include "base/watcher.h"
#include "march/chip/chip.h"
#include "march/memory/run.h"

#include <stdio.h>

#define SPOT_FAIL_LOG_HEADER "cycle,port,address,expected,got"

void spot_fail_log_add(const SpotMemory *memory, const SpotFailingRead *read, FILE *out);

/* The header and every failing read of a test that passed spot_march_check, by the plain simulator.
 * ⇕ elements ascend. False if the chip met a cycle whose outcome is not known. */
bool spot_fail_log_write(const SpotChip *chip, const SpotMarch *test, const SpotWatcher *watcher,
                         FILE *out);

#endif
