/* The controller's Verilog functions from a word's place to its address and its data. A place is a
 * row and a column as the test marches through them: physical ones in topological order. */
#ifndef SPOT_MARCH_RTL_ADDRESSING_H
#define SPOT_MARCH_RTL_ADDRESSING_H

#include "march/rtl/verilog.h"

/* address(r, c). */
void spot_verilog_address(const SpotMemory *memory, SpotText *text);

/* `backgrounds` has 1 << SpotBackground for each that is used. Each has a code for 0 and for 1. */
uint32_t spot_verilog_data_bits(unsigned backgrounds);

/* A code's name: "SOLID_1". */
SpotLiteral spot_verilog_data_name(SpotContents data);

/* The codes, word(code), and placed(code, r, c) if a background depends on the place, which it
 * returns. The code of a place is then placed(...), and else the code itself. */
bool spot_verilog_data(const SpotMemory *memory, unsigned backgrounds, SpotText *text);

#endif
