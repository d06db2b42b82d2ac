/* The Verilog in Icarus against the exported cycles and the plain simulator, on random tests,
 * memories, faults and behaviours. Setting SPOTFP_TRIALS multiplies the number of trials. */
#include "base/file.h"
#include "march/chip/fail_log.h"
#include "march/export/cycle_csv.h"
#include "march/faults/sets.h"
#include "march/rtl/rtl.h"
#include "march/rtl/verilog.h"
#include "tests/support/harness.h"
#include "tests/support/march_trials.h"
#include "tests/support/ruled_catalog.h"

#include <stdlib.h>
#include <string.h>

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
static bool check_log(const Trial *trial) {
    SPOT_AUTO_FREE char *expected = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&expected, &size);
    spot_fail_log_write(&trial->chip, &trial->test, &(SpotWatcher){0}, out);
    fclose(out);
    simulate(trial, "");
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
        CU_ASSERT_FALSE(check_log(&trial));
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
        failing += check_log(&trial);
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
    if (below(random, experiment->sequel ? 2 : ((Spoiler *)context)->rarity) > 0) {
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

static bool check_defect(Trial *trial, size_t kinds, uint8_t crossed) {
    SpotMemory *memory = &trial->chip.memory;
    SpotError error = {0};
    SpotFootprint footprint = random_footprint(&trial->random, memory->ports, kinds);
    Spoiler spoiler = {&trial->random, &footprint, kinds == CELL_OPEN ? 4 : 10};
    SpotCatalog catalog = test_crossed_catalog(
        memory, (TestRuledDefect){footprint, 1 + below(&trial->random, 2), 1, spoil, &spoiler},
        crossed);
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
    bool fails = check_log(trial);
    spot_catalog_free(&catalog);
    return fails;
}

static void defects(void) {
    size_t failing = 0;
    unsigned long trials = test_trials(48);
    for (unsigned long seed = 0; seed < trials; seed++) {
        Trial trial = trial_of(2000 + seed, 16, 2);
        failing += check_defect(&trial, seed % 48 < 32 ? seed % FOOTPRINT_KINDS : CELL_OPEN,
                                (uint8_t)(seed % 5 < 2 ? 1 + seed % 3 : 0));
        spot_march_free(&trial.test);
    }
    printf("[%zu of %lu fail] ", failing, trials);
    CU_ASSERT(failing > trials / 2);
}

TEST_MAIN(TEST(cycles_and_good_memories), TEST(faults), TEST(defects))
