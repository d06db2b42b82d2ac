/* The search's shortcuts against the simulator that they stand for. */
#include "march/faults/sets.h"
#include "march/generate/edits.h"
#include "march/generate/fault_oracle.h"
#include "march/generate/ledger.h"
#include "march/generate/stage.h"
#include "march/simulate/fast.h"
#include "tests/support/harness.h"
#include "tests/support/march_trials.h"

#include <stdlib.h>

typedef struct {
    SpotFaultSet faults;
    SpotRules rules;
    SpotOracle oracle;
    SpotRandom random;
} OracleSetting;

/* Keeps every `stride`th fault of the set. */
static void set_up(OracleSetting *setting, const char *set, SpotMemory memory, size_t stride) {
    SpotError error = {0};
    SpotFaultSet all = {0};
    *setting = (OracleSetting){.random = {7}};
    REQUIRE_OK(spot_fault_set_load(set, &memory, &all, &error), &error);
    for (size_t i = 0; i < all.count; i += stride) {
        spot_fault_set_add(&setting->faults, &all.items[i]);
    }
    spot_fault_set_free(&all);
    setting->rules = spot_rules_for(&memory, &setting->faults, SPOT_DEFAULT_WISHES);
    REQUIRE_OK(spot_fault_oracle_new(&setting->rules, &setting->faults, &setting->oracle, &error),
               &error);
}

static void tear_down(OracleSetting *setting) {
    spot_fault_oracle_free(&setting->oracle);
    spot_fault_set_free(&setting->faults);
}

static void edit(OracleSetting *setting, const SpotCandidate *candidate, SpotCandidate *edited) {
    do {
        spot_candidate_copy(candidate, edited);
    } while (!spot_candidate_edit(edited, &setting->rules, 1, &setting->random));
}

static SpotCandidate random_candidate(OracleSetting *setting, size_t length) {
    SpotCandidate candidate = {.before = SPOT_POWER_UP};
    SpotCandidate edited = {0};
    spot_candidate_insert(&candidate, 0, &(SpotMarchCycle){{{.kind = SPOT_OP_WRITE}}},
                          (SpotMark){0});
    while (candidate.length < length) {
        edit(setting, &candidate, &edited);
        if (edited.length >= candidate.length) {
            spot_candidate_copy(&edited, &candidate);
        }
    }
    spot_candidate_free(&edited);
    return candidate;
}

/* Counts the open goals, and those of each group if `by_group` is not NULL. */
static size_t count_open(OracleSetting *setting, const SpotCandidate *candidate, size_t *by_group) {
    SpotPasses passes = {0};
    size_t open = 0;
    spot_candidate_passes(candidate, setting->rules.memory.ports, &passes);
    for (size_t i = 0; i < setting->oracle.goal_count; i++) {
        bool is_open = spot_goal_run(&setting->oracle, i, &passes) != SPOT_GOAL_MET;
        open += is_open;
        if (by_group) {
            by_group[setting->oracle.goals[i].group] += is_open;
        }
    }
    free(passes.items);
    return open;
}

/* With more than two ports an oracle may miss a detection, but must never invent one. */
static void compare(const char *set, SpotMemory memory, size_t stride, size_t trials) {
    OracleSetting setting;
    set_up(&setting, set, memory, stride);
    size_t count = setting.faults.count;
    SpotCoverage *coverages = spot_alloc(count, sizeof *coverages);
    size_t met = 0;
    for (size_t trial = 0; trial < test_trials(trials); trial++) {
        SpotError error = {0};
        SpotMarch test = {0};
        SpotCandidate candidate = random_candidate(&setting, 8 + 7 * (trial % 5));
        size_t *open = spot_alloc(count, sizeof *open);
        count_open(&setting, &candidate, open);
        spot_candidate_append_to(&candidate, &test);
        REQUIRE_OK(
            spot_simulate(&test, &setting.rules.memory, &setting.faults, coverages, NULL, &error),
            &error);
        for (size_t i = 0; i < count; i++) {
            bool is_met = spot_coverage_worst(coverages[i]) >=
                          spot_fault_prospect(&setting.faults.items[i], &setting.rules);
            CU_ASSERT(is_met == (open[i] == 0) || (is_met && memory.ports > 2));
            met += is_met;
        }
        free(open);
        spot_march_free(&test);
        spot_candidate_free(&candidate);
    }
    CU_ASSERT(met > 0 && met < count * test_trials(trials));
    free(coverages);
    tear_down(&setting);
}

static void tables_agree_with_the_simulator(void) {
    compare("dynamic126", spot_memory_new(8, 8, 1), 1, 20);
    compare("linked", spot_memory_new(8, 8, 1), 7, 10);
    compare("hamdioui", spot_memory_new(8, 8, 1), 1, 20);
}

static void oracles_of_several_ports_agree_with_the_simulator(void) {
    compare("ramses", spot_memory_new(4, 2, 2), 1, 20);
    compare("ramses", spot_memory_new(3, 2, 4), 1, 10);
    compare("hamdioui", spot_memory_new(3, 3, 2), 3, 5);
}

static void a_ledger_agrees_with_fresh_runs(void) {
    OracleSetting setting;
    set_up(&setting, "hamdioui", spot_memory_new(8, 8, 1), 1);
    SpotCandidate candidate = random_candidate(&setting, 20);
    SpotLedger *ledger =
        spot_ledger_new(&setting.oracle, 1, (SpotPrices){.open_goal = 1}, &candidate);
    spot_ledger_watch_all(ledger);
    size_t open = count_open(&setting, &candidate, NULL);
    size_t adopted = 0;
    for (size_t i = 0; i < 2000; i++) {
        edit(&setting, spot_ledger_candidate(ledger), &candidate);
        size_t fresh = count_open(&setting, &candidate, NULL);
        size_t allowance = i % 4;
        bool is_adopted = spot_ledger_try(ledger, &candidate, (int64_t)allowance);
        CU_ASSERT_EQUAL(is_adopted, fresh <= open + allowance);
        open = is_adopted ? fresh : open;
        adopted += is_adopted;
        CU_ASSERT_EQUAL(spot_ledger_open_goals(ledger), open);
    }
    CU_ASSERT(adopted > 100 && adopted < 1900);
    spot_ledger_free(ledger);
    spot_candidate_free(&candidate);
    tear_down(&setting);
}

TEST_MAIN(TEST(tables_agree_with_the_simulator),
          TEST(oracles_of_several_ports_agree_with_the_simulator),
          TEST(a_ledger_agrees_with_fresh_runs))
