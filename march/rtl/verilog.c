#include "march/rtl/verilog.h"

#include "march/export/cycle_csv.h"
#include "march/rtl/rtl.h"

#include <inttypes.h>
#include <stdio.h>

SpotLiteral spot_verilog_number(uint32_t bits, uint64_t value) {
    assert(bits >= 64 || value >> bits == 0);
    SpotLiteral literal;
    snprintf(literal.text, sizeof literal.text, "%u'd%" PRIu64, (uint16_t)bits, value);
    return literal;
}

SpotLiteral spot_verilog_range(const SpotSignal *signal) {
    SpotLiteral literal = {""};
    if (signal->is_bus) {
        snprintf(literal.text, sizeof literal.text, "[%" PRIu32 ":0] ", signal->bits - 1);
    }
    return literal;
}

void spot_verilog_begin(const char *what, const SpotMarch *test, const SpotInterface *interface,
                        SpotText *text) {
    spot_text_printf(text, SPOT_VERILOG_MARK ": %s.\n", what);
    spot_interface_describe(interface, test, "// ", text);
    spot_text_add(text, "`timescale 1ps / 1ps\n\n");
}

void spot_verilog_each_port(uint32_t ports, const char *pattern, SpotText *text) {
    for (; ports; ports &= ports - 1) {
        SPOT_AUTO_FREE char *number = spot_format("%d", __builtin_ctz(ports));
        spot_text_add_replacing(text, pattern,
                                (const SpotReplacement[]){{" @(", " @("}, {"@", number}, {0}});
    }
}

uint32_t spot_verilog_cycle_bits(const SpotMarch *test, const SpotMemory *memory) {
    return spot_bits_to_count(spot_march_export_rows(test, memory) / memory->ports);
}

SpotDelayRange spot_delay_range(const SpotMarch *test, const SpotInterface *interface) {
    SpotDelayRange range = {0};
    for (size_t i = 0; i < test->element_count; i++) {
        if (test->elements[i].order == SPOT_ORDER_DELAY) {
            uint64_t ps = spot_delay_ps(interface, &test->elements[i]);
            range.shortest_ps =
                range.longest_ps == 0 || ps < range.shortest_ps ? ps : range.shortest_ps;
            range.longest_ps = ps > range.longest_ps ? ps : range.longest_ps;
        }
    }
    return range;
}
