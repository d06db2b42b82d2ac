/* Stored behaviours whose verdicts follow from their rules. */
#include "fp_db/behaviour/plan.h"
#include "march/catalog/fast/proxy.h"
#include "march/catalog/likelihood.h"
#include "march/catalog/plain.h"

#include "march/memory/run.h"
#include "march/notation/library.h"
#include "tests/support/harness.h"
#include "tests/support/ruled_catalog.h"

#include <math.h>
#include <stdlib.h>

#define CHECK_VERDICT(catalog, test, expected) CHECK_TEXT(verdict_of(catalog, test), expected)

static const char both_ports[] = "any(w0); up(r0,w1); down(r1,w0); any(r0);"
                                 "up(n:w1,n:r1); up(n:w0,n:r0); up(n:w1,n:r1)";

static SpotCatalog catalog_of(SpotFootprint footprint, size_t depth, TestRule rule) {
    SpotMemory memory = spot_memory_new(2, 2, 2);
    return test_ruled_catalog(&memory, (TestRuledDefect){footprint, depth, 1, rule, NULL});
}

static SpotMarch load(const char *notation) {
    SpotError error = {0};
    SpotMarch test = {0};
    REQUIRE_OK(spot_march_load(notation, &test, &error), &error);
    return test;
}

/* Of the catalog's one faulty range, which both simulators must give. */
static const char *verdict_of(const SpotCatalog *catalog, const char *notation) {
    SpotError error = {0};
    SpotMarch test = load(notation);
    SpotMemory large = spot_catalog_memory(catalog, 4096, 512);
    SpotMemory small = spot_catalog_memory(catalog, 4, 2);
    SpotVerdicts verdicts;
    REQUIRE_OK(
        spot_catalog_verdicts(catalog, (SpotVerdictScope){0}, &test, &large, &verdicts, &error),
        &error);
    REQUIRE(verdicts.count == 1);
    SpotVerdict verdict = verdicts.items->verdict;
    SpotDefectBand band = {catalog->responses, 0, 9, true};
    CU_ASSERT_EQUAL(spot_band_plain_verdict(catalog, &band, &test, &small), verdict);
    free(verdicts.items);
    spot_march_free(&test);
    return spot_verdict_names[verdict];
}

static bool writes(const SpotExperiment *experiment, size_t step, size_t port, uint8_t data) {
    SpotAction action = experiment->cycles[step].port[port];
    return step < experiment->depth && action.drives && action.column == 0 && action.data == data;
}

/* Port a cannot write 0 into the first column. */
static void weak_writer(void *context, const SpotExperiment *experiment, size_t band,
                        SpotOutcome *outcome) {
    (void)context, (void)band;
    size_t cell = experiment->cycles[0].port[0].row;
    if (writes(experiment, 0, 0, 0) && outcome->final[cell] != SPOT_NONE) {
        outcome->final[cell] = spot_bit(experiment->states, cell);
    }
}

static void every_member_must_be_found(void) {
    SpotCatalog catalog =
        catalog_of((SpotFootprint){.bit_ports = {1}, .named_ports = 1}, 1, weak_writer);
    CHECK_VERDICT(&catalog, "March C-", "escaped");
    CHECK_VERDICT(&catalog, both_ports, "detected");
    CHECK_VERDICT(&catalog, "any(w1); up(w0,r0); up(w1); up(n:w0,r0)", "escaped");
    catalog.ports.mirrored = false;
    CHECK_VERDICT(&catalog, "any(w1); up(w0,r0); up(w1); up(n:w0,r0)", "detected");
    catalog.ports.port[1].twin = 1;
    CHECK_VERDICT(&catalog, "March C-", "detected");
    CHECK_VERDICT(&catalog, "any(w0); up(r0)", "escaped");
    spot_catalog_free(&catalog);
}

static void members_are_the_choices_of_named_ports(void) {
    SpotPorts ports = {.count = 5, .mirrored = true, .port[4].twin = 4};
    const size_t expected[] = {[0] = 2, [1] = 8, [3] = 24, [16] = 2, [17] = 8};
    for (size_t named = 0; named < SPOT_COUNT(expected); named++) {
        size_t count = 0;
        free(spot_members_list(&ports, &(SpotFootprint){.named_ports = (uint8_t)named}, &count));
        CU_ASSERT(expected[named] == 0 || count == expected[named]);
    }
}

/* While port a uses another row, the cells of the defect's row fall to 0. */
static void stuck_word_line(void *context, const SpotExperiment *experiment, size_t band,
                            SpotOutcome *outcome) {
    (void)context, (void)band;
    if (experiment->cycles[0].port[0].row == 1 && outcome->final[0] != SPOT_NONE &&
        !experiment->cycles[0].port[1].active) {
        outcome->final[0] = SPOT_ZERO;
    }
}

static void a_word_line_reaches_its_whole_row(void) {
    SpotCatalog catalog =
        catalog_of((SpotFootprint){.word_ports = {1}, .named_ports = 1, .word_drifts = true}, 1,
                   stuck_word_line);
    SpotMemory memory = spot_catalog_memory(&catalog, 3, 5);
    SpotInstance instance = spot_instance_of(&catalog, catalog.responses, 0);
    instance.location = (SpotLocation){{1}, {0}};
    SpotArray array = spot_array_new(&memory, spot_instance_hooks(&instance, &memory));
    SpotReadWord reads[2];
    spot_array_fill(&array, SPOT_ONE);
    spot_array_step(&array, (SpotAccess[2]){{SPOT_OP_READ, {2, 3}, 1, true, 0}}, reads);
    for (uint32_t i = 0; i < 15; i++) {
        CU_ASSERT_EQUAL(spot_array_get(&array, (SpotPlace){i / 5, i % 5}), i / 5 != 1);
    }
    CU_ASSERT(array.sensitized && !array.unresolved);
    spot_array_free(&array);
    spot_catalog_free(&catalog);
}

/* With the node low, nothing can write 1; with it high, `context` says whether that goes too. */
static void floating_gate(void *context, const SpotExperiment *experiment, size_t band,
                          SpotOutcome *outcome) {
    (void)band;
    if (experiment->floating == SPOT_FLOAT_LOW || context) {
        outcome->final[0] &= spot_bit(experiment->states, 0);
    }
}

static void alternatives_must_all_fail(void) {
    SpotMemory memory = spot_memory_new(2, 2, 2);
    TestRuledDefect defect = {{.cells = 1, .floats = true}, 1, 1, floating_gate, NULL};
    SpotCatalog catalog = test_ruled_catalog(&memory, defect);
    CHECK_VERDICT(&catalog, "March C-", "possible");

    SpotRandom chance = {1};
    SpotInstance instance = spot_instance_of(&catalog, catalog.responses, 0);
    instance.chance = &chance;
    SpotMarch test = load("up(w0); up(w1,r1)");
    size_t seen[SPOT_VERDICT_COUNT] = {0};
    for (size_t i = 0; i < 100; i++) {
        SpotArray array = spot_array_new(&memory, spot_instance_hooks(&instance, &memory));
        seen[spot_array_run_test(&array, &test)]++;
        spot_array_free(&array);
    }
    CU_ASSERT(seen[SPOT_DETECTED] > 30 && seen[SPOT_ESCAPED] > 30 && seen[SPOT_POSSIBLE] == 0);
    spot_march_free(&test);
    spot_catalog_free(&catalog);

    defect.context = &defect;
    catalog = test_ruled_catalog(&memory, defect);
    CHECK_VERDICT(&catalog, "March C-", "detected");
    spot_catalog_free(&catalog);
}

/* The hold leaves a 1 undefined. */
static void fading(void *context, const SpotExperiment *experiment, size_t band,
                   SpotOutcome *outcome) {
    (void)context, (void)band;
    outcome->final[0] =
        experiment->depth == 0 && experiment->states ? SPOT_UNKNOWN : outcome->final[0];
}

static void a_delay_is_the_retention_hold(void) {
    SpotCatalog catalog = catalog_of((SpotFootprint){.cells = 1}, 1, fading);
    CHECK_VERDICT(&catalog, "March C-", "escaped");
    CHECK_VERDICT(&catalog, "any(w0); Del; any(r0,w1); Del; any(r1)", "possible");
    spot_catalog_free(&catalog);
}

/* A read right after a write of 0 flips the cell, and returns 0. */
static void hasty_read(void *context, const SpotExperiment *experiment, size_t band,
                       SpotOutcome *outcome) {
    (void)context, (void)band;
    if (experiment->depth == 2 && writes(experiment, 0, 0, 0) &&
        !experiment->cycles[1].port[0].drives) {
        outcome->final[0] = SPOT_ONE;
    }
}

static void pairs_act_only_back_to_back(void) {
    SpotCatalog catalog = catalog_of((SpotFootprint){.cells = 1}, 2, hasty_read);
    CHECK_VERDICT(&catalog, "any(w0); any(r0); any(r0); any(w1); any(r1); any(r1)", "escaped");
    CHECK_VERDICT(&catalog, "any(w0,r0,w1,r1)", "escaped");
    CHECK_VERDICT(&catalog, "any(w0,r0,r0,w1,r1,r1)", "detected");
    CHECK_VERDICT(&catalog, "any(w0,n:r0,r0,w1,n:r1,r1)", "escaped");
    spot_catalog_free(&catalog);
}

static void double_reads_fail(void *context, const SpotExperiment *experiment, size_t band,
                              SpotOutcome *outcome) {
    (void)context, (void)band;
    if (experiment->cycles[0].port[0].active && experiment->cycles[0].port[1].active) {
        *outcome = spot_outcome_blank(true);
    }
}

static void what_is_not_known_is_unresolved(void) {
    SpotCatalog catalog = catalog_of((SpotFootprint){.cells = 1}, 1, double_reads_fail);
    CHECK_VERDICT(&catalog, "March C-", "escaped");
    CHECK_VERDICT(&catalog, "any(w0); up(r0:r0)", "unresolved");
    spot_catalog_free(&catalog);

    /* Two ports in two rows, and the defect's own, are one row too many for the bench. */
    catalog =
        catalog_of((SpotFootprint){.cells = 1, .bit_ports = {3}, .named_ports = 3}, 1, fading);
    CHECK_VERDICT(&catalog, "any(w0); up(r0:rE0)", "escaped");
    CHECK_VERDICT(&catalog, "any(w0); up(r0:rS0)", "unresolved");

    /* An unfinished response is faulty at every resistance. */
    SpotBehaviour *behaviour = &catalog.responses->behaviour;
    while (behaviour->count > 0) {
        free(behaviour->results[--behaviour->count].bands);
    }
    CHECK_VERDICT(&catalog, "March C-", "unresolved");
    spot_catalog_free(&catalog);
}

/* Reads through the bench's port `*context` have no result. */
static void reads_fail(void *context, const SpotExperiment *experiment, size_t band,
                       SpotOutcome *outcome) {
    (void)band;
    SpotAction action = experiment->cycles[0].port[*(const size_t *)context];
    if (action.active && !action.drives) {
        *outcome = spot_outcome_blank(true);
    }
}

static void an_escape_outweighs_an_unresolved_member_before_or_after_it(void) {
    for (size_t port = 0; port < 2; port++) {
        SpotMemory memory = spot_memory_new(4, 4, 2);
        TestRuledDefect defect = {{.cells = 1, .named_ports = 3}, 1, 1, reads_fail, &port};
        SpotCatalog catalog = test_ruled_catalog(&memory, defect);
        CHECK_VERDICT(&catalog, "any(w0); up(r0)", "escaped");
        CHECK_VERDICT(&catalog, "any(w0); up(r0); up(n:r0)", "unresolved");
        spot_catalog_free(&catalog);
    }
}

static void excluded_combinations_are_refused(void) {
    SpotCatalog catalog = catalog_of((SpotFootprint){.cells = 1}, 1, fading);
    SPOT_PUSH(catalog.ports.excluded, catalog.ports.excluded_count, (SpotCombination){0, 2});
    SpotMemory memory = spot_catalog_memory(&catalog, 8, 8);
    SpotMarch test = load("any(w0); up(r0:r0, rS0:w1)");
    SpotError error = {0};
    REQUIRE_OK(spot_catalog_check_test(&catalog, &test, &memory, &error), &error);
    memory.push_back = true;
    CU_ASSERT_EQUAL(spot_catalog_check_test(&catalog, &test, &memory, &error), SPOT_BAD_INPUT);
    CHECK_CONTAINS(error.message, "operation 2 (rS0:w1): the good cell does not survive");
    spot_error_clear(&error);
    spot_march_free(&test);
    spot_catalog_free(&catalog);
}

static void proxies_do_not_grow_with_the_memory(void) {
    SpotCatalog catalog = catalog_of((SpotFootprint){.cells = 9}, 1, fading);
    SpotDefectBand band = {catalog.responses, 0, 9, true};
    size_t proxies[2];
    for (size_t i = 0; i < 2; i++) {
        SpotMemory memory = spot_memory_new(i ? SPOT_MAX_SIDE : 16, i ? SPOT_MAX_SIDE : 16, 2);
        SpotBandSimulator *simulator =
            spot_band_simulator_new(&catalog, &band, 1, &memory, (SpotTraits){0});
        proxies[i] = simulator->proxy_count;
        spot_band_simulator_free(simulator);
    }
    CU_ASSERT_EQUAL(proxies[0], proxies[1]);
    spot_catalog_free(&catalog);
}

static void coverage_weighs_decades_and_defects(void) {
    SpotCatalog catalog = catalog_of((SpotFootprint){.cells = 1}, 1, fading);
    SpotLikelihood items[] = {{catalog.defects->name, 1, 0, INFINITY, false},
                              {(char[]){"E"}, 3, 1e3, 1e5, false}};
    SpotLikelihoods likelihoods = {spot_ohm_scale_of(&catalog.params), items, 2};
    const SpotRangeVerdict ranges[] = {{"D", "", 0, INFINITY, SPOT_DETECTED},
                                       {"E", "", 1, 1e4, SPOT_ESCAPED},
                                       {"F", "", 1, 1e4, SPOT_POSSIBLE}};
    SpotDefectCoverage coverage = spot_defect_coverage(&likelihoods, ranges, 3);
    CU_ASSERT_DOUBLE_EQUAL(coverage.weights[SPOT_DETECTED], 1, 1e-12);
    CU_ASSERT_DOUBLE_EQUAL(coverage.weights[SPOT_ESCAPED], 3 * 241.0 / 481, 1e-12);
    CU_ASSERT_DOUBLE_EQUAL(coverage.total, 1 + 3 * 241.0 / 481, 1e-12);
    spot_catalog_free(&catalog);
}

TEST_MAIN(TEST(every_member_must_be_found), TEST(members_are_the_choices_of_named_ports),
          TEST(a_word_line_reaches_its_whole_row), TEST(alternatives_must_all_fail),
          TEST(a_delay_is_the_retention_hold), TEST(pairs_act_only_back_to_back),
          TEST(what_is_not_known_is_unresolved),
          TEST(an_escape_outweighs_an_unresolved_member_before_or_after_it),
          TEST(excluded_combinations_are_refused), TEST(proxies_do_not_grow_with_the_memory),
          TEST(coverage_weighs_decades_and_defects))
