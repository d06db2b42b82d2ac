/* memory.v: the pins, the array's constants, and the parts that fit the chip. */
#include "march/rtl/flaw.h"
#include "march/rtl/rtl.h"
#include "march/rtl/verilog.h"

#include <inttypes.h>
#include <stdlib.h>

static void add_header(const SpotSignals *signals, const char *flaw, SpotText *text) {
    spot_text_add(text, "// This memory is ");
    for (; *flaw; flaw++) {
        spot_text_add_bytes(text, (unsigned char)*flaw < ' ' ? " " : flaw, 1);
    }
    spot_text_add(text, ".\n// All ports run on clk0. An undecided bit reads as x.\n"
                        "// verilator lint_off BLKSEQ\n"
                        "// verilator lint_off UNSIGNED\n"
                        "// verilator lint_off UNUSED\n"
                        "// verilator lint_off WIDTH\n"
                        "module memory (");
    for (const SpotSignal *it = signals->items; it < signals->items + signals->count; it++) {
        spot_text_printf(text, "%s\n    %s wire %s%s", it > signals->items ? "," : "",
                         it->kind == SPOT_DOUT ? "output" : "input ", spot_verilog_range(it).text,
                         it->name);
    }
    spot_text_add(text, "\n);\n");
}

static void add_scramble(const char *side, const SpotScramble *scramble, SpotText *text) {
    uint64_t order = 0;
    for (size_t i = 0; i < scramble->period; i++) {
        order |= (uint64_t)scramble->order[i] << 4 * i;
    }
    spot_text_printf(text,
                     "    localparam %s_PERIOD = %d;\n"
                     "    localparam [63:0] %s_ORDER = 64'h%" PRIx64 ";\n",
                     side, scramble->period > 0 ? scramble->period : 1, side, order);
}

static void add_constants(const SpotMarch *test, const SpotInterface *interface,
                          const SpotChip *chip, SpotText *text) {
    const SpotMemory *memory = &interface->memory;
    uint64_t stated_ps = spot_delay_range(test, interface).shortest_ps;
    uint64_t delay_ps =
        stated_ps > 0 && stated_ps < interface->hold_ps ? stated_ps : interface->hold_ps;
    spot_text_printf(text,
                     "    // A time this long without an access is a delay.\n"
                     "    parameter [63:0] DELAY_PS = 64'd%" PRIu64 ";\n\n",
                     delay_ps > 2 * interface->period_ps ? delay_ps : 2 * interface->period_ps);
    spot_text_printf(text,
                     "    localparam ROWS = %" PRIu32 ", COLUMNS = %" PRIu32 ", BITS = %" PRIu32
                     ", PORTS = %zu, ROWS_FIRST = %d;\n"
                     "    localparam ADDRESS_BITS = %" PRIu32 ", MASK_BITS = %" PRIu32
                     ", WRITE_SIZE = %" PRIu32 ";\n"
                     "    localparam [63:0] WORDS = 64'd%" PRIu64 ";\n"
                     "    localparam [1:0] POWER_UP = 2'd%" PRIu64 ";\n",
                     memory->rows, memory->columns, memory->word_bits, memory->ports,
                     memory->rows_first, spot_bits_to_count(spot_memory_words(memory)),
                     spot_interface_mask_bits(interface),
                     interface->write_size ? interface->write_size : memory->word_bits,
                     spot_memory_words(memory), spot_value_rails(chip->power_up));
    add_scramble("ROW", &memory->row_scramble, text);
    add_scramble("COLUMN", &memory->column_scramble, text);
}

/* All ports' pins of each kind as one vector, with constants for those that a port lacks. */
static void add_buses(const SpotSignals *signals, const SpotMemory *memory, SpotText *text) {
    static const struct {
        const char *declaration, *absent;
    } buses[] = {
        [SPOT_CSB] = {"[PORTS-1:0] pin_csb", NULL},
        [SPOT_WEB] = {"[PORTS-1:0] pin_web", "1'b1"},
        [SPOT_WMASK] = {"[PORTS*MASK_BITS-1:0] pin_wmask", "{MASK_BITS{1'b1}}"},
        [SPOT_ADDR] = {"[PORTS*ADDRESS_BITS-1:0] pin_addr", NULL},
        [SPOT_DIN] = {"[PORTS*BITS-1:0] pin_din", "{BITS{1'b0}}"},
    };
    spot_text_add(text, "\n");
    for (SpotSignalKind kind = SPOT_CSB; kind <= SPOT_DIN; kind++) {
        spot_text_printf(text, "    wire %s = {", buses[kind].declaration);
        for (size_t port = memory->ports; port-- > 0;) {
            bool only_writes = kind == SPOT_WEB && !((memory->read_ports >> port) & 1U);
            const char *name = only_writes ? "1'b0" : buses[kind].absent;
            for (const SpotSignal *it = signals->items; it < signals->items + signals->count;
                 it++) {
                name = it->kind == kind && it->port == port ? it->name : name;
            }
            spot_text_printf(text, "%s%s", name, port > 0 ? ", " : "};\n");
        }
    }
    spot_text_add(text, "    reg [PORTS*BITS-1:0] pin_dout;\n");
    spot_verilog_each_port(memory->read_ports, "    assign dout@ = pin_dout[@ * BITS +: BITS];\n",
                           text);
}

static int compare_keys(const void *left, const void *right) {
    const SpotFlawEntry *a = left;
    const SpotFlawEntry *b = right;
    return a->major != b->major ? SPOT_ORDER(a->major, b->major) : SPOT_ORDER(a->minor, b->minor);
}

/* Leaves out each entry that has the value of the one before. */
static void add_table(const SpotFlawTable *table, const char *part, SpotText *text) {
    SPOT_AUTO(spot_text_free) SpotText entries = {0};
    size_t count = 0;
    qsort(table->entries, table->count, sizeof *table->entries, compare_keys);
    for (const SpotFlawEntry *it = table->entries; it < table->entries + table->count; it++) {
        assert(it == table->entries || compare_keys(it - 1, it) < 0);
        if (it == table->entries || it->value != it[-1].value) {
            spot_text_printf(&entries,
                             "            put(%zu, 64'h%" PRIx64 ", 64'h%" PRIx64 ", 64'h%" PRIx64
                             ");\n",
                             count++, it->major, it->minor, it->value);
        }
    }
    spot_text_printf(text,
                     "    localparam ENTRIES = %zu;\n%s%s\n"
                     "    task fill_table;\n        begin\n%s        end\n    endtask\n",
                     count, spot_verilog_table, part, entries.data);
}

static SpotStatus add_flaw(const SpotInterface *interface, const SpotChip *chip, SpotText *text,
                           SpotError *error) {
    SpotFlawTable table = {0};
    bool is_fault = chip->kind == SPOT_CHIP_FAULTY;
    spot_text_add(text, "\n");
    if (is_fault) {
        spot_fault_tabulate(chip, text, &table);
    } else {
        spot_defect_tabulate(chip, interface, text, &table);
    }
    bool is_full = spot_flaw_table_is_full(&table);
    if (!is_full) {
        add_table(&table, is_fault ? spot_verilog_fault : spot_verilog_defect, text);
    }
    free(table.entries);
    return is_full ? SPOT_REFUSE(error,
                                 "with these ports the %s takes a table of more than %d entries, "
                                 "which is too large for memory.v; 'march export --as fail-log' "
                                 "simulates it",
                                 is_fault ? "fault" : "defect", SPOT_MAX_FLAW_ENTRIES)
                   : SPOT_OK;
}

SpotStatus spot_rtl_memory(const SpotMarch *test, const SpotInterface *interface,
                           const SpotChip *chip, const char *flaw, SpotText *text,
                           SpotError *error) {
    SpotSignals signals = spot_interface_signals(interface);
    spot_verilog_begin("a behavioural memory", test, interface, text);
    add_header(&signals, flaw, text);
    add_constants(test, interface, chip, text);
    add_buses(&signals, &interface->memory, text);
    spot_text_add(text, spot_verilog_array);
    if (chip->kind == SPOT_CHIP_GOOD) {
        spot_text_add(text, spot_verilog_good);
    } else {
        SPOT_TRY(add_flaw(interface, chip, text, error));
    }
    spot_text_add(text, "endmodule\n");
    return SPOT_OK;
}
