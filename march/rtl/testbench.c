/* testbench.v: the wires between the controller and the memory, and the log. */
#include "march/chip/fail_log.h"
#include "march/rtl/rtl.h"
#include "march/rtl/verilog.h"

#include <inttypes.h>

static void add_delays(const SpotMarch *test, const SpotInterface *interface, SpotText *text) {
    SPOT_AUTO(spot_text_free) SpotText cases = {0};
    uint64_t cycles = 0;
    uint64_t total_ps = 0;
    for (const SpotMarchElement *it = test->elements; it < test->elements + test->element_count;
         it++) {
        if (it->order == SPOT_ORDER_DELAY) {
            spot_text_printf(&cases, "            64'd%" PRIu64 ": delay_ps = 64'd%" PRIu64 ";\n",
                             cycles++, spot_delay_ps(interface, it));
            total_ps += spot_delay_ps(interface, it);
        }
        cycles += it->cycle_count * spot_memory_words(&interface->memory);
    }
    spot_text_printf(text,
                     "    localparam [63:0] MOST_CLOCKS = 64'd%" PRIu64
                     " + (STOP_CLOCK ? 0 : 64'd%" PRIu64 " / PERIOD_PS);\n\n"
                     "    function [63:0] delay_ps(input [63:0] cycle);\n"
                     "        case (cycle)\n%s"
                     "            default: delay_ps = 0;\n"
                     "        endcase\n"
                     "    endfunction\n\n",
                     cycles + 1, total_ps, spot_text_get(&cases));
}

static void add_instances(const SpotMarch *test, const SpotInterface *interface, SpotText *text) {
    const SpotMemory *memory = &interface->memory;
    SpotSignals signals = spot_interface_signals(interface);
    SPOT_AUTO(spot_text_free) SpotText driving = {0};
    SPOT_AUTO(spot_text_free) SpotText driven = {0};
    spot_text_printf(
        text,
        "    reg clk = 1'b0, rst_n = 1'b0, start = 1'b0;\n"
        "    reg powered = 1'b0; // the memory's first clock is the test's first cycle\n"
        "    wire done, fail;\n"
        "    wire [%" PRIu32 ":0] fail_cycle;\n",
        spot_verilog_cycle_bits(test, memory) - 1);
    spot_verilog_each_port(memory->read_ports,
                           "    wire fail_read@;\n"
                           "    wire [ADDRESS_BITS-1:0] fail_addr@;\n"
                           "    wire [BITS-1:0] fail_expected@, fail_got@;\n",
                           text);
    spot_verilog_each_port(memory->read_ports,
                           ",\n        .fail_read@(fail_read@), .fail_addr@(fail_addr@), "
                           ".fail_expected@(fail_expected@), .fail_got@(fail_got@)",
                           &driving);
    for (const SpotSignal *it = signals.items; it < signals.items + signals.count; it++) {
        const char *gap = it->kind == SPOT_CLK ? "\n        " : " ";
        spot_text_printf(text, "    wire %s%s;\n", spot_verilog_range(it).text, it->name);
        spot_text_printf(&driving, ",%s.%s(%s)", gap, it->name, it->name);
        spot_text_printf(&driven, "%s%s.%s(%s%s)", driven.length ? "," : "", gap, it->name,
                         it->name, it->kind == SPOT_CLK ? " & powered" : "");
    }
    uint64_t longest_ps = spot_delay_range(test, interface).longest_ps;
    spot_text_add(text, "\n    bist ");
    if (longest_ps > 0) {
        spot_text_printf(text, "#(.CLOCK_PS(STOP_CLOCK ? 64'd%" PRIu64 " : PERIOD_PS)) ",
                         longest_ps);
    }
    spot_text_printf(text,
                     "controller (\n        .clk(clk), .rst_n(rst_n), .start(start), .done(done), "
                     ".fail(fail), .fail_cycle(fail_cycle)%s);\n\n"
                     "    memory chip (%s);\n\n",
                     driving.data, driven.data);
}

void spot_rtl_testbench(const SpotMarch *test, const SpotInterface *interface, SpotText *text) {
    const SpotMemory *memory = &interface->memory;
    spot_verilog_begin("a test bench that writes fails.csv, and prints PASS or FAIL", test,
                       interface, text);
    spot_text_printf(text,
                     "module testbench;\n"
                     "    parameter [63:0] PERIOD_PS = 64'd%" PRIu64 ";\n"
                     "    // With 1, a delay is one long clock. With 0, the controller counts it "
                     "out.\n"
                     "    parameter [0:0] STOP_CLOCK = 1'b1;\n"
                     "    localparam BITS = %" PRIu32 ", ADDRESS_BITS = %" PRIu32 ";\n",
                     interface->period_ps, memory->word_bits,
                     spot_bits_to_count(spot_memory_words(memory)));
    add_delays(test, interface, text);
    add_instances(test, interface, text);
    spot_text_add(text, "    task log_reads;\n        begin\n");
    spot_verilog_each_port(
        memory->read_ports,
        "            if (fail_read@) log_read(@, fail_addr@, fail_expected@, fail_got@);\n", text);
    spot_text_add(text, "        end\n    endtask\n");
    spot_text_add_replacing(text, spot_verilog_bench,
                            (const SpotReplacement[]){{"$header", SPOT_FAIL_LOG_HEADER}, {0}});
    spot_text_add(text, "endmodule\n");
}
