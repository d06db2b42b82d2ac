/* What the writers of the three Verilog files share. */
#ifndef SPOT_MARCH_RTL_VERILOG_H
#define SPOT_MARCH_RTL_VERILOG_H

#include "march/export/pins.h"

/* The files of march/rtl/parts. */
extern const char spot_verilog_sequencer[], spot_verilog_comparator[], spot_verilog_bench[],
    spot_verilog_array[], spot_verilog_good[], spot_verilog_table[], spot_verilog_fault[],
    spot_verilog_defect[];

typedef struct {
    char text[32];
} SpotLiteral;

/* "6'd17". */
SpotLiteral spot_verilog_number(uint32_t bits, uint64_t value);

/* "[5:0] " for a bus, and else nothing. */
SpotLiteral spot_verilog_range(const SpotSignal *signal);

/* The comment that opens a file, and its time scale of a picosecond. */
void spot_verilog_begin(const char *what, const SpotMarch *test, const SpotInterface *interface,
                        SpotText *text);

/* Appends `pattern` for each of these ports (1 << port each), with its number for every '@' but
 * that of an event control. */
void spot_verilog_each_port(uint32_t ports, const char *pattern, SpotText *text);

/* The bits that number the test's cycles. */
uint32_t spot_verilog_cycle_bits(const SpotMarch *test, const SpotMemory *memory);

/* The shortest and the longest of a test's delays; both 0 without any. */
typedef struct {
    uint64_t shortest_ps, longest_ps;
} SpotDelayRange;

SpotDelayRange spot_delay_range(const SpotMarch *test, const SpotInterface *interface);

#endif
