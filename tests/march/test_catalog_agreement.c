/* The fast simulator for stored behaviour against the plain one, on random behaviours, tests and
 * memories. Setting SPOTFP_TRIALS multiplies the number of trials. */
#include "march/catalog/plain.h"
#include "march/catalog/verdict.h"
#include "march/notation/text.h"
#include "tests/support/harness.h"
#include "tests/support/march_trials.h"
#include "tests/support/ruled_catalog.h"

#include <stdio.h>
#include <stdlib.h>

/* Those of the paper's defects. Port bits beyond the memory's fall on its last port. */
static const SpotFootprint cell_shapes[] = {
    {.cells = 1},
    {.cells = 1, .floats = true},
    {.cells = 1, .named_ports = 1},
    {.cells = 3},
    {.cells = 5},
    {.cells = 5, .floats = true},
    {.cells = 9},
};
static const SpotFootprint bit_line_shapes[] = {
    {.bit_ports = {1}},    {.bit_ports = {1}, .floats = true}, {.bit_ports = {3}},
    {.bit_ports = {1, 1}}, {.cells = 1, .bit_ports = {1}},     {.cells = 1, .bit_ports = {0, 1}},
    {.bit_ports = {1, 2}},
};
static const SpotFootprint word_line_shapes[] = {
    {.word_ports = {1}},
    {.word_ports = {1}, .word_drifts = true, .floats = true},
    {.word_ports = {3}},
    {.word_ports = {1, 2}},
    {.cells = 1, .word_ports = {1}},
    {.cells = 1, .word_ports = {0, 1}},
    {.bit_ports = {1}, .word_ports = {2}, .word_drifts = true},
};

static SpotFootprint fitted(SpotFootprint footprint, size_t ports) {
    for (size_t i = 0; i < 2; i++) {
        if (ports == 1) {
            footprint.bit_ports[i] = footprint.bit_ports[i] != 0;
            footprint.word_ports[i] = footprint.word_ports[i] != 0;
        }
        footprint.named_ports |= footprint.bit_ports[i] | footprint.word_ports[i];
    }
    return footprint;
}

/* Higher bands spoil more of the experiments. */
static void spoil(void *context, const SpotExperiment *experiment, size_t band,
                  SpotOutcome *outcome) {
    SpotRandom *random = context;
    (void)experiment;
    if (spot_random_below(random, 40) > 2 * (band % 8)) {
        return;
    }
    if (spot_random_below(random, 60) == 0) {
        *outcome = spot_outcome_blank(true);
    }
    for (size_t i = 0; i < SPOT_BENCH_CELLS + 2 * SPOT_MAX_PORTS; i++) {
        size_t read = i - SPOT_BENCH_CELLS;
        uint8_t *value =
            i < SPOT_BENCH_CELLS ? &outcome->final[i] : &outcome->reads[read / 2][read % 2];
        if (*value != SPOT_NONE && spot_random_below(random, 2)) {
            *value = spot_random_below(random, 6) ? !*value : SPOT_UNKNOWN;
        }
    }
}

static void report(const SpotMarch *test, const SpotMemory *memory, unsigned long trial,
                   SpotVerdict fast, SpotVerdict plain) {
    SpotText text = {0};
    spot_text_printf(&text, "trial %lu: fast %s, plain %s, in ", trial, spot_verdict_names[fast],
                     spot_verdict_names[plain]);
    spot_memory_describe(memory, &text);
    SPOT_AUTO_FREE char *notation = spot_march_text(test, SPOT_STYLE_UNICODE);
    spot_text_join(&text, " under ", notation);
    CHECK_TEXT(text.data, "the two simulators agree");
    spot_text_free(&text);
}

static void compare_once(const SpotCatalog *catalog, const SpotMarch *test,
                         const SpotMemory *memory, unsigned long trial, size_t *seen) {
    size_t count = 0;
    SpotDefectBand *bands = spot_catalog_bands(catalog, NULL, NULL, &count);
    SpotVerdict *fast = spot_alloc(count, sizeof *fast);
    spot_band_verdicts(catalog, bands, count, test, memory, NULL, fast);
    for (size_t i = 0; i < count; i++) {
        SpotVerdict plain = spot_band_plain_verdict(catalog, &bands[i], test, memory);
        if (fast[i] != plain) {
            report(test, memory, trial, fast[i], plain);
        }
        seen[plain]++;
    }
    free(fast);
    free(bands);
}

static void compare(const SpotFootprint *shapes, size_t shape_count, uint32_t most_cells,
                    size_t bands, unsigned long trials, bool is_crossed) {
    size_t seen[SPOT_VERDICT_COUNT] = {0};
    for (unsigned long trial = 0; trial < test_trials(trials); trial++) {
        SpotRandom random = {1000 * trial + most_cells};
        SpotMemory memory;
        do {
            memory = test_random_memory(&random, most_cells);
        } while (memory.rows < 2 || memory.columns * memory.word_bits < 2);
        SpotMarch test = test_random_march(&random, &memory, 8);
        TestRuledDefect defect = {fitted(shapes[trial % shape_count], memory.ports),
                                  1 + spot_random_below(&random, 2), bands, spoil, &random};
        uint8_t crossed =
            is_crossed ? (uint8_t)(1 + spot_random_below(&random, (1U << memory.ports) - 1)) : 0;
        SpotCatalog catalog = test_crossed_catalog(&memory, defect, crossed);
        compare_once(&catalog, &test, &memory, trial, seen);
        spot_catalog_free(&catalog);
        spot_march_free(&test);
    }
    for (size_t i = 0; i < SPOT_VERDICT_COUNT; i++) {
        printf("[%zu %s] ", seen[i], spot_verdict_names[i]);
    }
    CU_ASSERT(seen[SPOT_ESCAPED] > 0 && seen[SPOT_POSSIBLE] > 0 && seen[SPOT_DETECTED] > 0);
}

static void cells(void) {
    compare(cell_shapes, SPOT_COUNT(cell_shapes), 30, 5, 14, false);
}

static void bit_lines(void) {
    compare(bit_line_shapes, SPOT_COUNT(bit_line_shapes), 31, 5, 14, false);
}

static void word_lines(void) {
    compare(word_line_shapes, SPOT_COUNT(word_line_shapes), 16, 4, 14, false);
}

static void more_bands_than_lanes(void) {
    compare(cell_shapes, SPOT_COUNT(cell_shapes), 4, 100, 2, false);
}

static void column_lines(void) {
    compare(cell_shapes, SPOT_COUNT(cell_shapes), 24, 4, 7, true);
    compare(bit_line_shapes, SPOT_COUNT(bit_line_shapes), 31, 5, 7, true);
    compare(word_line_shapes, SPOT_COUNT(word_line_shapes), 12, 4, 7, true);
}

static void keep_good(void *context, const SpotExperiment *experiment, size_t band,
                      SpotOutcome *outcome) {
    (void)context, (void)experiment, (void)band, (void)outcome;
}

/* The plan must have the accesses that pass a defect by, which the bench has no place for. */
static void no_cycle_lacks_its_experiment(void) {
    static const char *const ports[] = {"1", "w,r", "2"};
    for (size_t i = 0; i < SPOT_COUNT(cell_shapes) * SPOT_COUNT(ports) * 4; i++) {
        SpotRandom random = {i};
        SpotError error = {0};
        SpotMemory memory = spot_memory_new(4, 4, 1);
        REQUIRE_OK(spot_memory_parse_ports(ports[i / 4 % SPOT_COUNT(ports)], &memory, &error),
                   &error);
        SpotMarch test = test_random_march(&random, &memory, 8);
        TestRuledDefect defect = {.footprint = cell_shapes[i / 4 / SPOT_COUNT(ports)],
                                  .depth = 1,
                                  .bands = 1,
                                  .rule = keep_good};
        SpotCatalog catalog = test_crossed_catalog(&memory, defect, i % 4);
        SpotDefectBand band = {.response = catalog.responses};
        CU_ASSERT_EQUAL(spot_band_plain_verdict(&catalog, &band, &test, &memory), SPOT_ESCAPED);
        spot_catalog_free(&catalog);
        spot_march_free(&test);
    }
}

TEST_MAIN(TEST(column_lines), TEST(no_cycle_lacks_its_experiment), TEST(cells), TEST(bit_lines),
          TEST(word_lines), TEST(more_bands_than_lanes))
