/* The Verilog in Icarus against the exported cycles and the plain simulator, on random tests,
 * memories, faults and behaviours. Setting SPOTFP_TRIALS multiplies the number of trials. */
#include "base/file.h"
#include "march/chip/fail_log.h"
#include "march/export/cycle_csv.h"
#include "march/faults/sets.h"
#include "march/notation/text.h"
#include "march/rtl/flaw.h"
#include "march/rtl/rtl.h"
#include "march/rtl/verilog.h"
#include "tests/support/harness.h"
#include "tests/support/march_trials.h"
#include "tests/support/ruled_catalog.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

typedef struct {
    SpotRandom random;
    SpotChip chip;
    SpotMarch test;
    SpotInterface interface;
} Trial;

static size_t below(SpotRandom *random, size_t bound) {
    return spot_random_below(random, bound);
}

static Trial trial_of(uint64_t seed, uint32_t most_cells, uint32_t least_side) {
    Trial trial = {.random = {seed}};
    SpotMemory *memory = &trial.chip.memory;
    do {
        *memory = test_random_memory(&trial.random, most_cells);
    } while (memory->rows < least_side || memory->columns * memory->word_bits < least_side);
    trial.test = test_random_march(&trial.random, memory, 10);
    trial.chip.power_up = (SpotValue)below(&trial.random, 3);
    trial.interface = (SpotInterface){*memory, (uint32_t)below(&trial.random, 2), 1000, 1000000000};
    return trial;
}

static char *scratch_text(const char *name) {
    SpotError error = {0};
    char *text = NULL;
    REQUIRE_OK(spot_file_read(test_scratch_path(name), SIZE_MAX / 2, &text, &error), &error);
    return text;
}

/* Leaves fails.csv and what was printed, in out.txt. */
static void simulate(const Trial *trial, const char *more_verilog) {
    SpotError error = {0};
    SPOT_AUTO(spot_text_free) SpotText text = {0};
    spot_rtl_controller(&trial->test, &trial->interface, &text);
    spot_rtl_testbench(&trial->test, &trial->interface, &text);
    REQUIRE_OK(spot_rtl_memory(&trial->test, &trial->interface, &trial->chip, "", &text, &error),
               &error);
    spot_text_add(&text, more_verilog);
    test_scratch_file("all.v", text.data);
    SPOT_AUTO_FREE char *command = spot_format(
        "cd '%s' && iverilog -g2005 all.v && vvp -n a.out >out.txt", test_scratch_path(""));
    REQUIRE(system(command) == 0); /* NOLINT(cert-env33-c) */
}

/* Shows the trial and the first line that differs. */
static void check_lines(const Trial *trial, const char *actual, const char *expected) {
    size_t line = 0;
    size_t at = 0;
    for (; actual[at] && actual[at] == expected[at]; at++) {
        line = actual[at] == '\n' ? at + 1 : line;
    }
    SPOT_AUTO_FREE char *got = spot_strndup(actual + line, strcspn(actual + line, "\n"));
    SPOT_AUTO_FREE char *wanted = spot_strndup(expected + line, strcspn(expected + line, "\n"));
    SPOT_AUTO(spot_text_free) SpotText about = {0};
    spot_interface_describe(&trial->interface, &trial->test, "", &about);
    fputs(actual[at] == expected[at] ? "" : about.data, stdout);
    CHECK_TEXT(got, wanted);
    CU_ASSERT_EQUAL(actual[at], expected[at]);
}

/* Returns whether any read fails. */
static bool check_log(const Trial *trial, const char *more_verilog) {
    SPOT_AUTO_FREE char *expected = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&expected, &size);
    spot_fail_log_write(&trial->chip, &trial->test, &(SpotWatcher){0}, out);
    fclose(out);
    simulate(trial, more_verilog);
    SPOT_AUTO_FREE char *log = scratch_text("fails.csv");
    SPOT_AUTO_FREE char *printed = scratch_text("out.txt");
    bool fails = size > sizeof SPOT_FAIL_LOG_HEADER;
    check_lines(trial, log, expected);
    CHECK_TEXT(printed + strlen(printed) - 5, fails ? "FAIL\n" : "PASS\n");
    return fails;
}

/* Prints the memory's pins at each clock, and spoils every read, so that the log has them all. */
static void add_monitor(const SpotMemory *memory, SpotText *text) {
    spot_text_add(text, "module monitor; integer cycle = 0;\n");
    spot_verilog_each_port(memory->read_ports, "initial force testbench.dout@ = 'bx;\n", text);
    spot_text_add(text, "always @(posedge testbench.chip.clk0) begin\n");
    for (size_t port = 0; port < memory->ports; port++) {
        bool reads = spot_bit(memory->read_ports, port);
        bool writes = spot_bit(memory->write_ports, port);
        spot_verilog_each_port(1U << port, "if (testbench.csb@) ; else if (", text);
        spot_verilog_each_port(1U << port, !reads ? "0" : writes ? "testbench.web@" : "1", text);
        spot_verilog_each_port(
            1U << port, ") $display(\"%0d,%0d,read,%0d\", cycle, @ + 1, testbench.addr@);\n", text);
        spot_verilog_each_port(memory->write_ports & 1U << port,
                               "else $display(\"%0d,%0d,write,%0d,%h\", cycle, @ + 1, "
                               "testbench.addr@, testbench.din@);\n",
                               text);
    }
    spot_text_add(text, "cycle = cycle + 1; end endmodule\n");
}

/* What the monitor and the log must show of a row of the exported cycles. */
static size_t expect_row(char *row, uint32_t bits, SpotText *pins, SpotText *log) {
    const char *fields[6];
    for (size_t i = 0; i < SPOT_COUNT(fields); i++) {
        fields[i] = strsep(&row, ",");
    }
    if (strcmp(fields[2], "write") == 0) {
        spot_text_printf(pins, "%s,%s,write,%s,%s\n", fields[0], fields[1], fields[3],
                         fields[4] + (bits > 1 ? 2 : 0));
    } else if (strcmp(fields[2], "read") == 0) {
        spot_text_printf(pins, "%s,%s,read,%s\n", fields[0], fields[1], fields[3]);
    }
    if (*fields[5] == '1') {
        spot_text_printf(log, "%s,%s,%s,%s,%s%.*s\n", fields[0], fields[1], fields[3], fields[4],
                         bits > 1 ? "0b" : "", (int)bits, "????????");
    }
    return *fields[5] == '1';
}

static void check_cycles(const Trial *trial) {
    SPOT_AUTO_FREE char *csv = NULL;
    SPOT_AUTO(spot_text_free) SpotText pins = {0};
    SPOT_AUTO(spot_text_free) SpotText log = {0};
    SPOT_AUTO(spot_text_free) SpotText monitor = {0};
    size_t size = 0;
    size_t compared = 0;
    FILE *out = open_memstream(&csv, &size);
    spot_march_export(&trial->test, &trial->chip.memory, out);
    fclose(out);
    spot_text_add(&log, SPOT_FAIL_LOG_HEADER "\n");
    for (char *rest = strchr(csv, '\n') + 1; rest && *rest;) {
        compared += expect_row(strsep(&rest, "\n"), trial->chip.memory.word_bits, &pins, &log);
    }
    spot_text_printf(&pins, "failing reads: %zu\n%s\n", compared, compared ? "FAIL" : "PASS");
    add_monitor(&trial->chip.memory, &monitor);
    simulate(trial, monitor.data);
    SPOT_AUTO_FREE char *printed = scratch_text("out.txt");
    SPOT_AUTO_FREE char *written = scratch_text("fails.csv");
    check_lines(trial, printed, pins.data);
    check_lines(trial, written, log.data);
}

static void cycles_and_good_memories(void) {
    for (unsigned long seed = 0; seed < test_trials(16); seed++) {
        Trial trial = trial_of(seed, 48, 1);
        check_cycles(&trial);
        CU_ASSERT_FALSE(check_log(&trial, ""));
        spot_march_free(&trial.test);
    }
}

static SpotPlace random_cell(Trial *trial) {
    const SpotMemory *memory = &trial->chip.memory;
    uint32_t row = (uint32_t)below(&trial->random, memory->rows);
    return (SpotPlace){
        row, (uint32_t)below(&trial->random, (size_t)memory->columns * memory->word_bits)};
}

static void faults(void) {
    static const char *const sets[] = {"static48", "dynamic126", "hamdioui", "linked",
                                       "<1_T/0/->\n<0_T/?/->\n<∀/0/->\n<0w1r1r1/0/?>"};
    size_t failing = 0;
    unsigned long trials = test_trials(20);
    for (unsigned long seed = 0; seed < trials; seed++) {
        Trial trial = trial_of(1000 + seed, 16, 2);
        SpotError error = {0};
        SPOT_AUTO(spot_fault_set_free) SpotFaultSet set = {0};
        REQUIRE_OK(spot_fault_set_load(sets[seed % 5], &trial.chip.memory, &set, &error), &error);
        const SpotMarchFault *fault = &set.items[below(&trial.random, set.count)];
        SpotPlace cells[2];
        cells[0] = random_cell(&trial);
        cells[1] = random_cell(&trial);
        for (size_t given = 2; spot_chip_place_fault(&trial.chip, fault, cells, given, &error);
             given--) {
            REQUIRE(given > 0);
            spot_error_clear(&error);
        }
        if (seed % 3 == 0) {
            SpotMarchFault ported = *fault;
            ported.each_port = true;
            size_t count = 0;
            SPOT_AUTO_FREE SpotPortChoice *choices =
                spot_fault_port_choices(&ported, &trial.chip.memory, &count);
            trial.chip.injection.placement.ports = choices[below(&trial.random, count)];
        }
        failing += check_log(&trial, "");
        spot_march_free(&trial.test);
    }
    printf("[%zu of %lu fail] ", failing, trials);
    CU_ASSERT(failing > trials / 8);
}

enum { CELL_OPEN = 9, FOOTPRINT_KINDS = 12 };

/* A bridge between two of a cell, a bit line and a word line, or an open in one. */
static SpotFootprint random_footprint(SpotRandom *random, size_t ports, size_t kinds) {
    SpotFootprint footprint = {.remembers = below(random, 4) > 0};
    size_t ends = kinds < CELL_OPEN ? 2 : 1;
    footprint.floats = ends == 1;
    for (size_t end = 0; end < ends; end++, kinds /= 3) {
        uint8_t port = (uint8_t)(1U << below(random, ports));
        size_t cell = end * below(random, SPOT_BENCH_CELLS);
        if (kinds % 3 == 0) {
            spot_bit_set(&footprint.cells, cell);
            continue;
        }
        bool is_word_line = kinds % 3 == 2;
        (is_word_line ? footprint.word_ports : footprint.bit_ports)[cell % 2] |= port;
        footprint.named_ports |= port;
        footprint.word_drifts |= is_word_line && footprint.floats;
    }
    return footprint;
}

static uint8_t spoilt(SpotRandom *random, uint8_t value) {
    return value == SPOT_NONE || below(random, 2) ? value
           : below(random, 4)                     ? !value
                                                  : SPOT_UNKNOWN;
}

typedef struct {
    SpotRandom *random;
    const SpotFootprint *footprint;
    size_t rarity; /* one in so many experiments of plain cycles goes wrong */
} Spoiler;

static void spoil(void *context, const SpotExperiment *experiment, size_t band,
                  SpotOutcome *outcome) {
    SpotRandom *random = ((Spoiler *)context)->random;
    const SpotFootprint *footprint = ((Spoiler *)context)->footprint;
    bool is_timed = experiment->sequel || experiment->depth == 0;
    (void)band;
    if (footprint->floats && footprint->remembers) {
        outcome->ends = (uint8_t)(below(random, 8) ? 1U << below(random, 3) : below(random, 8));
    }
    if (below(random, is_timed || experiment->depth > 1 ? 2 : ((Spoiler *)context)->rarity) > 0) {
        return;
    }
    for (size_t i = 0; i < sizeof outcome->reads; i++) {
        uint8_t *read = &outcome->reads[i / 2][i % 2];
        *read = spoilt(random, *read);
        if (footprint->remembers && *read != SPOT_NONE && below(random, 2)) {
            *read = SPOT_UNKNOWN;
            spot_bit_set(&outcome->silent[i % 2], i / 2);
        }
    }
    for (size_t cell = 0; cell < SPOT_BENCH_CELLS; cell++) {
        outcome->final[cell] = spoilt(random, outcome->final[cell]);
    }
    if (footprint->remembers && is_timed) {
        outcome->onset =
            (uint8_t)(2 + below(random, experiment->sequel == SPOT_SEQUEL_BURST ? 3 : 7));
        outcome->finish = below(random, 4) ? (uint8_t)(outcome->onset + below(random, 2)) : 0;
    }
    if (below(random, 60) == 0) {
        *outcome = spot_outcome_blank(true);
    }
}

/* After each cycle with an access: the cells, and all that the defect remembers. */
static const char tracer[] =
    "`define M testbench.chip\n"
    "module tracer; integer file, i; initial file = $fopen(\"trace.txt\");\n"
    "always @(negedge `M.clk0) if (`M.reads | `M.writes) begin\n"
    "  for (i = 0; i < $rows; i = i + 1) $fwrite(file, \"%0h/%0h \", `M.ones[i], `M.zeros[i]);\n"
    "  $fwrite(file, \"output %0h/%0h, \", `M.last_ones[0], `M.last_zeros[0]);\n"
    "  $fwrite(file, \"away %0d, levels %0d, \", `M.away, `M.level);\n"
    "  $fdisplay(file, \"streak %0d, visits %0d, rewrites %0d, written %0d %0d\", `M.streak,\n"
    "            `M.visits, `M.rewrites, `M.last_written, `M.last_data);\n"
    "end endmodule\n";

static void trace_cells(const SpotArray *array, SpotText *trace) {
    const SpotMemory *memory = &array->memory;
    for (SpotPlace cell = {0}; cell.row < memory->rows; cell.row++) {
        uint64_t may[2] = {0};
        for (cell.column = 0; cell.column < memory->columns * memory->word_bits; cell.column++) {
            for (size_t value = 0; value < 2; value++) {
                may[value] |= (uint64_t)(spot_array_get(array, cell) != (SpotValue)!value)
                              << spot_lane_of(memory, cell);
            }
        }
        spot_text_printf(trace, "%" PRIx64 "/%" PRIx64 " ", may[1], may[0]);
    }
}

/* The Verilog stops counting where the defect needs no more. */
static void trace_kept(const SpotArray *array, int limit, SpotText *trace) {
    SpotKept kept = {0};
    memcpy(&kept, spot_array_kept(array), array->hooks.kept_bytes);
    uint64_t word = (1U << array->memory.word_bits) - 1;
    uint64_t held = array->memory.senses_randomly ? 0 : word;
    spot_text_printf(trace, "output %" PRIx64 "/%" PRIx64 ", ", word & ~(kept.outputs[0][0] & held),
                     word & ~(kept.outputs[0][1] & held));
    SpotRecent recent = limit > 0 ? kept.recent : (SpotRecent){0};
    spot_text_printf(
        trace, "away %" PRIu64 ", levels %d, streak %d, visits %d, rewrites %d, written %d %d\n",
        kept.away, spot_levels_span(kept.levels), MIN(recent.streak, limit),
        MIN(recent.visits, limit), MIN(recent.writes, limit), recent.written, recent.data);
}

/* What the tracer must write. A wrong count seldom reaches a read. */
static void check_trace(const Trial *trial) {
    const SpotInstance *instance = &trial->chip.instance;
    int limit = spot_machine_needs(&instance->machine, instance->point, instance->point).count;
    SPOT_AUTO(spot_array_free) SpotArray array = spot_chip_array(&trial->chip);
    SPOT_AUTO(spot_text_free) SpotText trace = {0};
    for (SpotWalk walk = spot_walk_test(&array.memory, &trial->test); spot_walk_next(&walk);) {
        SpotAccess blind[SPOT_MARCH_PORTS];
        SpotReadWord reads[SPOT_MARCH_PORTS];
        bool is_busy = false;
        for (size_t port = 0; port < array.memory.ports; port++) {
            blind[port] = walk.accesses[port];
            blind[port].compared = false;
            is_busy |= blind[port].kind != SPOT_OP_IDLE;
        }
        if (spot_walk_is_delay(&walk)) {
            array.delay_seconds = walk.element->delay_seconds;
            spot_array_rest(&array, true);
        } else {
            spot_array_step(&array, blind, reads);
        }
        if (is_busy) {
            trace_cells(&array, &trace);
            trace_kept(&array, limit, &trace);
        }
    }
    SPOT_AUTO_FREE char *written = scratch_text("trace.txt");
    check_lines(trial, written, spot_text_get(&trace));
}

/* Makes some cycles those of one port, and repeats some, for pairs and bursts. */
static void append_stuttering(Trial *trial, SpotMarchElement element, SpotMarch *test) {
    SpotMarchCycle cycles[16];
    size_t count = 0;
    for (size_t i = 0; i < element.cycle_count; i++) {
        SpotMarchCycle cycle = element.cycles[i];
        size_t kept = below(&trial->random, trial->chip.memory.ports);
        for (size_t port = 0; port < trial->chip.memory.ports; port++) {
            kept = cycle.ports[port].kind == SPOT_OP_WRITE ? port : kept;
        }
        if (cycle.ports[kept].kind != SPOT_OP_IDLE && below(&trial->random, 3) > 0) {
            cycle = (SpotMarchCycle){0};
            cycle.ports[kept] = element.cycles[i].ports[kept];
        }
        for (size_t times = below(&trial->random, 3) ? 1 : 2 + below(&trial->random, 3); times > 0;
             times--) {
            assert(count < SPOT_COUNT(cycles));
            cycles[count++] = cycle;
        }
    }
    element.cycles = cycles;
    element.cycle_count = count;
    spot_march_append(test, &element);
}

/* A few words under a test with bursts, and with delays as short as the spoilt holds' onsets. Where
 * it turns round, a delay parts what would be a pair. */
static Trial history_trial_of(uint64_t seed, uint32_t fewest_columns, uint32_t most_columns) {
    Trial trial = trial_of(seed, 8, 2);
    while (trial.chip.memory.columns < fewest_columns || trial.chip.memory.columns > most_columns) {
        spot_march_free(&trial.test);
        trial = trial_of(spot_random_next(&trial.random), 8, 2);
    }
    SPOT_AUTO(spot_march_free) SpotMarch plain = trial.test;
    trial.test = (SpotMarch){0};
    trial.interface.period_ps = 20;
    for (size_t i = 0; i < plain.element_count; i++) {
        append_stuttering(&trial, plain.elements[i], &trial.test);
        double seconds = 1.3e-9 * (double)(2U << below(&trial.random, 6));
        if (below(&trial.random, 2) == 0) {
            spot_march_append(&trial.test, &(SpotMarchElement){.order = SPOT_ORDER_DELAY,
                                                               .delay_seconds = seconds});
        }
    }
    SpotError error = {0};
    SPOT_AUTO(spot_march_free) SpotMarch turns = {0};
    REQUIRE_OK(spot_march_parse(NULL, 1,
                                "up(w0); Del; down(w1); Del; up(w0); Del; down(r0,w1); Del; up(r1)",
                                &turns, &error),
               &error);
    spot_march_append_for_port(&trial.test, &turns, &trial.chip.memory,
                               spot_memory_default_port(&trial.chip.memory));
    return trial;
}

static bool check_defect(Trial *trial, SpotFootprint footprint, uint8_t depth, uint8_t crossed) {
    SpotMemory *memory = &trial->chip.memory;
    SpotError error = {0};
    Spoiler spoiler = {&trial->random, &footprint, footprint.floats && footprint.cells ? 4 : 8};
    SpotCatalog catalog = test_crossed_catalog(
        memory, (TestRuledDefect){footprint, depth, 1, spoil, &spoiler}, crossed);
    catalog.params.value[SPOT_HOLD_SECONDS] = 1e-3;
    catalog.params.value[SPOT_PULSE_SECONDS] = 1e-9;
    memory->senses_randomly = below(&trial->random, 5) == 0;
    memory->cycle_seconds = below(&trial->random, 5) ? 0 : 5e-9;
    SpotInstance instance = spot_instance_of(&catalog, catalog.responses, 0);
    size_t count = 0;
    SPOT_AUTO_FREE SpotMember *members = spot_members_list(&catalog.ports, &footprint, &count);
    instance.member = members[below(&trial->random, count)];
    SpotPlace cell = random_cell(trial);
    REQUIRE_OK(spot_chip_place_defect(&trial->chip, instance, &cell, 1, &error), &error);
    SPOT_AUTO(spot_text_free) SpotText more = {0};
    SPOT_AUTO_FREE char *rows = spot_format("%" PRIu32, memory->rows);
    spot_text_add_replacing(&more, tracer, (const SpotReplacement[]){{"$rows", rows}, {0}});
    bool fails = check_log(trial, more.data);
    check_trace(trial);
    spot_catalog_free(&catalog);
    return fails;
}

static void defects(void) {
    size_t failing = 0;
    unsigned long trials = test_trials(2UL * FOOTPRINT_KINDS);
    for (unsigned long seed = 0; seed < trials; seed++) {
        Trial trial = trial_of(2000 + seed, 16, 2);
        SpotFootprint footprint =
            random_footprint(&trial.random, trial.chip.memory.ports, seed % FOOTPRINT_KINDS);
        failing += check_defect(&trial, footprint, (uint8_t)(1 + below(&trial.random, 2)),
                                (uint8_t)(seed % 5 < 2 ? 1 + seed % 3 : 0));
        spot_march_free(&trial.test);
    }
    printf("[%zu of %lu fail] ", failing, trials);
    CU_ASSERT(failing > trials / 2);
}

/* Each is there for some rule of defect.vh. */
static const struct {
    SpotFootprint footprint;
    bool has_one_word_a_row; /* so that some writes have no experiment */
} remembering[] = {
    {{.cells = 1, .floats = true}, false},
    {{.cells = 3, .floats = true}, false},
    {{.cells = 1, .word_ports = {1}, .named_ports = 1, .floats = true}, true},
    {{.word_ports = {1, 1}, .named_ports = 1}, false},
    {{.cells = 9}, false},
    {{.cells = 1, .bit_ports = {1}, .named_ports = 1}, false},
    {{.cells = 3, .bit_ports = {1}, .named_ports = 1}, true},
    {{.cells = 1, .word_ports = {0, 1}, .named_ports = 1}, false},
    {{.word_ports = {1}, .named_ports = 1, .word_drifts = true, .floats = true}, false},
};

static void histories(void) {
    size_t failing = 0;
    unsigned long trials = test_trials(4 * SPOT_COUNT(remembering));
    for (unsigned long seed = 0; seed < trials; seed++) {
        size_t row = seed % SPOT_COUNT(remembering);
        Trial trial = remembering[row].has_one_word_a_row ? history_trial_of(3000 + seed, 1, 1)
                                                          : history_trial_of(3000 + seed, 2, 4);
        SpotFootprint footprint = remembering[row].footprint;
        footprint.remembers = true;
        failing += check_defect(&trial, footprint, seed % 4 ? 2 : 1, 0);
        spot_march_free(&trial.test);
    }
    printf("[%zu of %lu fail] ", failing, trials);
    CU_ASSERT(failing > trials / 2);
}

/* Where a lead counts only with its data, and where a pair applies in some lanes of a row only. */
static void rare_histories(void) {
    static const SpotFootprint footprints[] = {
        {.cells = 1, .floats = true, .remembers = true},
        {.word_ports = {1}, .named_ports = 1, .word_drifts = true}};
    for (unsigned long seed = 0; seed < test_trials(12); seed++) {
        Trial trial = history_trial_of(4000 + seed, seed % 2 ? 4 : 2, 4);
        check_defect(&trial, footprints[seed % 2], (uint8_t)(1 + seed % 2), 0);
        spot_march_free(&trial.test);
    }
}

TEST_MAIN(TEST(cycles_and_good_memories), TEST(faults), TEST(defects), TEST(histories),
          TEST(rare_histories))
