/* bist.v: a program, a sequencer that steps through it, and a pipeline for each port. */
#include "march/notation/text.h"
#include "march/rtl/addressing.h"
#include "march/rtl/program.h"
#include "march/rtl/rtl.h"

#include <inttypes.h>
#include <stdlib.h>

typedef struct {
    const SpotInterface *interface;
    const SpotMemory *memory;
    SpotProgram program;
    uint32_t ports, edge_ports; /* 1 << port for all, and for those with guards pushed back */
    uint32_t step_bits;
    uint64_t longest_delay_ps; /* 0 without delays */
    SpotText *text;
} Controller;

static void add_size(const Controller *controller, const char *name, uint64_t bits) {
    spot_text_printf(controller->text, "    localparam %s = %" PRIu64 ";\n", name, bits);
}

static void add_header(const Controller *controller) {
    const SpotMemory *memory = controller->memory;
    SpotText *text = controller->text;
    spot_text_add(text, "module bist ");
    if (controller->longest_delay_ps > 0) {
        spot_text_printf(text,
                         "#(\n    parameter [63:0] CLOCK_PS = 64'd%" PRIu64
                         " // the period of clk, by which delays are counted\n) ",
                         controller->interface->period_ps);
    }
    spot_text_printf(
        text,
        "(\n    input  wire clk,\n"
        "    input  wire rst_n, // asynchronous, active low\n"
        "    input  wire start, // runs the test when it rises, unless it is running\n"
        "    output reg  done,  // from the end of the test until the next start\n"
        "    output wire fail,  // from the first failing read until the next start\n\n"
        "    // fail_readP is high for one clock for each failing read of port P. The others\n"
        "    // then describe it. Cycles count from 0, and a delay is one.\n"
        "    output reg  [%" PRIu32 ":0] fail_cycle",
        spot_verilog_cycle_bits(controller->program.test, memory) - 1);
    SPOT_AUTO_FREE char *report = spot_format(",\n    output reg  fail_read@"
                                              ",\n    output reg  [%" PRIu32 ":0] fail_addr@"
                                              ",\n    output wire [%" PRIu32 ":0] fail_expected@"
                                              ",\n    output reg  [%" PRIu32 ":0] fail_got@",
                                              spot_bits_to_count(spot_memory_words(memory)) - 1,
                                              memory->word_bits - 1, memory->word_bits - 1);
    spot_verilog_each_port(memory->read_ports, report, text);
    SpotSignals signals = spot_interface_signals(controller->interface);
    for (const SpotSignal *it = signals.items; it < signals.items + signals.count; it++) {
        bool is_register = it->kind == SPOT_CSB || it->kind == SPOT_WEB || it->kind == SPOT_ADDR;
        spot_text_add(text, ",\n");
        if (it->kind == SPOT_CLK) {
            spot_text_printf(text, "\n    // To the memory's port %zu.\n", it->port);
        }
        spot_text_printf(text, "    %s %s %s%s", it->kind == SPOT_DOUT ? "input " : "output",
                         is_register ? "reg " : "wire", spot_verilog_range(it).text, it->name);
    }
    spot_text_add(text, "\n);\n");
}

static void add_constants(const Controller *controller) {
    const SpotMemory *memory = controller->memory;
    uint32_t row_bits = spot_bits_to_count(memory->rows);
    uint32_t column_bits = spot_bits_to_count(memory->columns);
    add_size(controller, "ROW_BITS", row_bits);
    add_size(controller, "COLUMN_BITS", column_bits);
    add_size(controller, "ADDRESS_BITS", spot_bits_to_count(spot_memory_words(memory)));
    add_size(controller, "CODE_BITS", spot_verilog_data_bits(controller->program.backgrounds));
    add_size(controller, "STEP_BITS", controller->step_bits);
    spot_text_printf(controller->text,
                     "    localparam [ROW_BITS-1:0] LAST_ROW = %s;\n"
                     "    localparam [COLUMN_BITS-1:0] LAST_COLUMN = %s;\n"
                     "    localparam [STEP_BITS-1:0] STOP = %s; // the step after the last\n\n"
                     "    // A CHECK is a read that is compared.\n"
                     "    localparam [1:0] IDLE = 2'd0, READ = 2'd1, CHECK = 2'd2, WRITE = 2'd3;\n",
                     spot_verilog_number(row_bits, memory->rows - 1).text,
                     spot_verilog_number(column_bits, memory->columns - 1).text,
                     spot_verilog_number(controller->step_bits, controller->program.count).text);
    if (controller->program.guard_ports) {
        spot_text_add(controller->text, "    localparam [2:0] BASE = 3'd0, NORTH = 3'd1, SOUTH = "
                                        "3'd2, WEST = 3'd3, EAST = 3'd4;\n");
    }
    spot_text_add(controller->text, "\n");
}

static void add_pauses(const Controller *controller) {
    const SpotMarch *test = controller->program.test;
    spot_text_add(controller->text, "    // The clocks that each delay takes after its first.\n");
    for (size_t i = 0; i < test->element_count; i++) {
        if (test->elements[i].order == SPOT_ORDER_DELAY) {
            spot_text_printf(controller->text,
                             "    localparam [63:0] PAUSE_%zu = (64'd%" PRIu64
                             " - 64'd1) / CLOCK_PS;\n",
                             i + 1, spot_delay_ps(controller->interface, &test->elements[i]));
        }
    }
    spot_text_printf(controller->text,
                     "    localparam PAUSE_BITS = $clog2(64'd%" PRIu64 " / CLOCK_PS + 64'd2);\n\n",
                     controller->longest_delay_ps);
}

static void add_order(const char *prefix, size_t port, SpotPortOrder order, SpotText *text) {
    static const char *const names[] = {"IDLE", "READ", "CHECK", "WRITE"};
    if (order.kind != SPOT_DO_IDLE) {
        spot_text_printf(text, " %sop%zu = %s;", prefix, port, names[order.kind]);
    }
    if (order.kind >= SPOT_DO_CHECK) {
        spot_text_printf(text, " %sdata%zu = %s;", prefix, port,
                         spot_verilog_data_name(order.data).text);
    }
}

static void add_step(const Controller *controller, size_t number) {
    static const char *const targets[] = {"BASE", "NORTH", "SOUTH", "WEST", "EAST"};
    const SpotProgramStep *step = &controller->program.steps[number];
    const SpotMarchElement *element = step->element;
    SpotText *text = controller->text;
    if (step->cycle == 0) {
        spot_text_printf(text, "            // Element %zu: ", step->element_index + 1);
        spot_element_format(element, controller->memory->ports, SPOT_STYLE_ASCII, text);
        spot_text_add(text, "\n");
    }
    spot_text_printf(text, "            %s: begin%s",
                     spot_verilog_number(controller->step_bits, number).text,
                     spot_element_descends(element, 0) ? " down = 1'b1;" : "");
    for (size_t port = 0; port < controller->memory->ports; port++) {
        add_order("", port, step->orders[port], text);
        if (step->targets[port] != SPOT_AT_BASE) {
            spot_text_printf(text, " at%zu = %s;", port, targets[step->targets[port]]);
            add_order("edge_", port, step->edge_orders[port], text);
        }
    }
    if (element->order == SPOT_ORDER_DELAY) {
        spot_text_printf(text, " pause = PAUSE_%zu[PAUSE_BITS-1:0];", step->element_index + 1);
    } else if (step->cycle + 1 == element->cycle_count) {
        spot_text_printf(text, " loops = 1'b1; first = %s;",
                         spot_verilog_number(controller->step_bits, number - step->cycle).text);
    }
    spot_text_add(text, " end\n");
}

static void add_program(const Controller *controller) {
    SpotText *text = controller->text;
    bool has_delays = controller->longest_delay_ps > 0;
    spot_text_add(text, "    // The program: what each port does at each step. An element's last "
                        "step loops to its first.\n"
                        "    reg [STEP_BITS-1:0] step, first;\n"
                        "    reg down, loops;\n");
    spot_text_add(text, has_delays ? "    reg [PAUSE_BITS-1:0] pause;\n" : "");
    spot_verilog_each_port(controller->ports,
                           "    reg [1:0] op@;\n    reg [CODE_BITS-1:0] data@;\n", text);
    spot_verilog_each_port(controller->program.guard_ports, "    reg [2:0] at@;\n", text);
    spot_verilog_each_port(controller->edge_ports,
                           "    reg [1:0] edge_op@; // at the base word, if at@ is off the array\n"
                           "    reg [CODE_BITS-1:0] edge_data@;\n",
                           text);
    spot_text_add(text, "\n    always @* begin\n        down = 1'b0; loops = 1'b0; first = 0;\n");
    spot_text_add(text, has_delays ? "        pause = 0;\n" : "");
    spot_verilog_each_port(controller->ports, "        op@ = IDLE; data@ = SOLID_0;\n", text);
    spot_verilog_each_port(controller->program.guard_ports, "        at@ = BASE;\n", text);
    spot_verilog_each_port(controller->edge_ports,
                           "        edge_op@ = IDLE; edge_data@ = SOLID_0;\n", text);
    spot_text_add(text, "        case (step)\n");
    for (size_t i = 0; i < controller->program.count; i++) {
        add_step(controller, i);
    }
    spot_text_add(text, "            default: ;\n        endcase\n    end\n\n");
}

static void add_pacing(const Controller *controller) {
    spot_text_add(controller->text,
                  controller->longest_delay_ps == 0
                      ? "    wire advances = step != STOP;\n\n"
                      : "    reg [PAUSE_BITS-1:0] paused;\n"
                        "    wire advances = step != STOP && paused == pause;\n\n"
                        "    always @(posedge clk or negedge rst_n)\n"
                        "        if (!rst_n) paused <= 0;\n"
                        "        else paused <= paused == pause ? 0 : paused + 1'b1;\n\n");
}

static void add_sequencer(const Controller *controller) {
    bool rows_first = controller->memory->rows_first;
    SPOT_AUTO(spot_text_free) SpotText failing = {0};
    spot_verilog_each_port(controller->memory->read_ports, " || fail_read@", &failing);
    spot_text_add_replacing(controller->text, spot_verilog_sequencer,
                            (const SpotReplacement[]){{"$fast", rows_first ? "row" : "column"},
                                                      {"$slow", rows_first ? "column" : "row"},
                                                      {"$failing", failing.data},
                                                      {0}});
}

/* Defines do@, code@ and the place of the access, and returns the name of that place. */
static const char *add_target(const Controller *controller, uint32_t port_bit) {
    SpotText *text = controller->text;
    if (!(controller->program.guard_ports & port_bit)) {
        spot_verilog_each_port(port_bit,
                               "    wire [1:0] do@ = op@;\n"
                               "    wire [CODE_BITS-1:0] code@ = data@;\n",
                               text);
        return "row, column";
    }
    spot_verilog_each_port(
        port_bit,
        "    wire off@ = at@ == NORTH && row == 0 || at@ == SOUTH && row == LAST_ROW ||\n"
        "                at@ == WEST && column == 0 || at@ == EAST && column == LAST_COLUMN;\n"
        "    wire [2:0] to@ = off@ ? BASE : at@;\n"
        "    wire [ROW_BITS-1:0] row@ = to@ == NORTH ? row - 1'b1 : to@ == SOUTH ? row + 1'b1 : "
        "row;\n"
        "    wire [COLUMN_BITS-1:0] column@ =\n"
        "        to@ == WEST ? column - 1'b1 : to@ == EAST ? column + 1'b1 : column;\n",
        text);
    spot_verilog_each_port(port_bit,
                           controller->edge_ports
                               ? "    wire [1:0] do@ = off@ ? edge_op@ : op@;\n"
                                 "    wire [CODE_BITS-1:0] code@ = off@ ? edge_data@ : data@;\n"
                               : "    wire [1:0] do@ = off@ ? IDLE : op@;\n"
                                 "    wire [CODE_BITS-1:0] code@ = data@;\n",
                           text);
    return "row@, column@";
}

static void add_port(const Controller *controller, size_t port, bool is_placed) {
    uint32_t bit = 1U << port;
    uint32_t reads = controller->memory->read_ports & bit;
    uint32_t writes = controller->memory->write_ports & bit;
    SpotText *text = controller->text;
    spot_text_printf(text, "\n    // Port %zu.\n", port);
    const char *place = add_target(controller, bit);
    SPOT_AUTO_FREE char *code = is_placed ? spot_format("placed(code@, %s)", place) : NULL;
    SPOT_AUTO_FREE char *pins = spot_format(
        "    wire uses@ = do@ == READ || do@ == CHECK || do@ == WRITE;\n"
        "    reg [CODE_BITS-1:0] issued_code@;\n\n"
        "    always @(posedge clk or negedge rst_n)\n"
        "        if (!rst_n) csb@ <= 1'b1;\n"
        "        else csb@ <= !uses@;\n\n"
        "    always @(posedge clk) begin\n"
        "%s"
        "        addr@ <= uses@ ? address(%s) : {ADDRESS_BITS{1'b0}};\n"
        "        issued_code@ <= %s;\n"
        "    end\n\n"
        "    assign clk@ = clk;\n",
        reads && writes ? "        web@ <= do@ != WRITE;\n" : "", place, code ? code : "code@");
    spot_verilog_each_port(bit, pins, text);
    spot_verilog_each_port(writes, "    assign din@ = word(issued_code@);\n", text);
    if (writes && controller->interface->write_size) {
        spot_text_printf(text, "    assign wmask%zu = {%" PRIu32 "{1'b1}};\n", port,
                         spot_interface_mask_bits(controller->interface));
    }
    spot_verilog_each_port(reads, spot_verilog_comparator, text);
}

void spot_rtl_controller(const SpotMarch *test, const SpotInterface *interface, SpotText *text) {
    const SpotMemory *memory = &interface->memory;
    Controller controller = {.interface = interface,
                             .memory = memory,
                             .program = spot_program_of(test, memory),
                             .ports = (1U << memory->ports) - 1,
                             .longest_delay_ps = spot_delay_range(test, interface).longest_ps,
                             .text = text};
    controller.edge_ports = memory->push_back ? controller.program.guard_ports : 0;
    controller.step_bits = spot_bits_to_count(controller.program.count + 1);
    spot_verilog_begin("a controller that applies one operation a clock", test, interface, text);
    add_header(&controller);
    add_constants(&controller);
    if (controller.longest_delay_ps > 0) {
        add_pauses(&controller);
    }
    bool is_placed = spot_verilog_data(memory, controller.program.backgrounds, text);
    spot_verilog_address(memory, text);
    add_program(&controller);
    add_pacing(&controller);
    add_sequencer(&controller);
    for (size_t port = 0; port < memory->ports; port++) {
        add_port(&controller, port, is_placed);
    }
    spot_text_add(text, "endmodule\n");
    free(controller.program.steps);
}
