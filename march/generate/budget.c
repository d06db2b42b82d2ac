/* What a cut loses is estimated on a small array. Every row is then simulated on the real one. */
#include "march/generate/budget.h"

#include "march/generate/stage.h"
#include "march/simulate/fast.h"

#include <stdlib.h>

/* Short tests lose single cycles. Cuts are ranked again after this share of them has been made. */
enum { SMALL_SIDE = 3, SHORT_LENGTH = 12, CUTS_PER_RANKING = 4 };
static const double possible_worth = 0.01;

/* Some cycles of a candidate or, with none, the delay before the first. */
typedef struct {
    size_t first, count;
    double loss; /* of coverage, for each cycle a word that it saves */
} TestCut;

typedef struct {
    const SpotBudgetRequest *request;
    SpotRules rules;
    SpotBudget *budget;
} Budgeting;

static SpotStatus coverage_of(const SpotBudgetRequest *request, const SpotMarch *test,
                              SpotMemory memory, SpotDefectCoverage *coverage, SpotError *error) {
    SpotVerdicts verdicts = {0};
    SpotStatus status =
        spot_head_verdicts(request->catalog, request->scope, test, memory, &verdicts, error);
    *coverage = spot_defect_coverage(request->likelihoods, verdicts.items, verdicts.count);
    free(verdicts.items);
    return status;
}

/* Fills in a row that has its test. */
static SpotStatus score(const SpotBudgetRequest *request, SpotBudgetRow *row, SpotError *error) {
    const SpotMemory *memory = &request->comparison->memory;
    SPOT_AUTO_FREE SpotCoverage *coverages = spot_alloc(request->faults->count, sizeof *coverages);
    row->seconds = spot_wished_seconds(&row->test, memory, &request->wishes);
    SPOT_TRY(spot_simulate(&row->test, memory, request->faults, coverages, NULL, error));
    for (size_t i = 0; i < request->faults->count; i++) {
        row->detected_faults += spot_coverage_worst(coverages[i]) == SPOT_DETECTED;
    }
    return coverage_of(request, &row->test, *memory, &row->coverage, error);
}

SpotStatus spot_budget_without_delays(const SpotBudgetRequest *request, SpotBudgetRow *row,
                                      SpotError *error) {
    const SpotMarch *test = &request->comparison->tests.items[0].test;
    *row = (SpotBudgetRow){0};
    for (size_t i = 0; i < test->element_count; i++) {
        if (test->elements[i].order != SPOT_ORDER_DELAY) {
            spot_march_append(&row->test, &test->elements[i]);
        }
    }
    return score(request, row, error);
}

/* Takes over the test. */
static SpotStatus add_row(Budgeting *job, SpotMarch test, SpotError *error) {
    SpotBudget *budget = job->budget;
    SPOT_PUSH(budget->items, budget->count, (SpotBudgetRow){.test = test});
    return score(job->request, &budget->items[budget->count - 1], error);
}

static SpotMarch test_of(const SpotCandidate *candidate) {
    SpotMarch test = {0};
    spot_candidate_append_to(candidate, &test);
    return test;
}

static SpotStatus estimate(const Budgeting *job, const SpotCandidate *candidate, double *worth,
                           SpotError *error) {
    SPOT_AUTO(spot_march_free) SpotMarch test = test_of(candidate);
    SpotDefectCoverage coverage;
    SPOT_TRY(coverage_of(job->request, &test, spot_memory_reduce(&job->rules.memory, SMALL_SIDE, 0),
                         &coverage, error));
    *worth = coverage.weights[SPOT_DETECTED] + possible_worth * coverage.weights[SPOT_POSSIBLE];
    return SPOT_OK;
}

/* Sets `to` to the candidate after these cuts, and says whether it is still a test. A delay
 * outlasts the element that follows it. */
static bool make_cuts(const Budgeting *job, const SpotCandidate *from, const TestCut *cuts,
                      size_t count, SpotCandidate *to) {
    SpotMark mark = {0};
    to->before = from->before;
    to->length = 0;
    for (size_t at = 0; at < from->length; at++) {
        bool keeps_cycle = true;
        bool keeps_delay = from->marks[at].after_delay;
        for (const TestCut *cut = cuts; cut < cuts + count; cut++) {
            keeps_cycle &= at < cut->first || at >= cut->first + cut->count;
            keeps_delay &= at != cut->first || cut->count > 0;
        }
        if (from->marks[at].begins) {
            keeps_delay |= mark.after_delay;
            mark = from->marks[at];
            mark.after_delay = keeps_delay;
        }
        if (keeps_cycle) {
            spot_candidate_insert(to, to->length, &from->cycles[at], mark);
            mark = (SpotMark){0};
        }
    }
    return to->length > 1 && spot_candidate_reads_well(to, &job->rules);
}

static int compare_cuts(const void *left, const void *right) {
    const TestCut *a = left;
    const TestCut *b = right;
    if (a->loss != b->loss) {
        return a->loss < b->loss ? -1 : 1;
    }
    return a->first != b->first ? (a->first > b->first ? -1 : 1) : (a->count > 0) - (b->count > 0);
}

/* Appends the cuts that leave a test, the cheapest first. */
static SpotStatus rank_cuts(const Budgeting *job, const SpotCandidate *candidate, TestCut **cuts,
                            size_t *count, SpotError *error) {
    SPOT_AUTO(spot_candidate_free) SpotCandidate trial = {0};
    double whole = 0;
    SPOT_TRY(estimate(job, candidate, &whole, error));
    for (size_t i = 0; i < 2 * candidate->length; i++) {
        size_t at = i / 2;
        SpotMark mark = candidate->marks[at];
        bool is_short = candidate->length <= SHORT_LENGTH;
        size_t cycles = is_short ? 1 : spot_candidate_element_end(candidate, at) - at;
        TestCut cut = {at, i % 2 ? cycles : 0, 0};
        bool exists = i % 2 ? is_short || mark.begins : mark.begins && mark.after_delay;
        if (exists && make_cuts(job, candidate, &cut, 1, &trial)) {
            double rest = 0;
            SPOT_TRY(estimate(job, &trial, &rest, error));
            cut.loss = (whole - rest) / (cut.count ? (double)cut.count : job->rules.delay_cycles);
            SPOT_PUSH(*cuts, *count, cut);
        }
    }
    if (*count > 0) {
        qsort(*cuts, *count, sizeof **cuts, compare_cuts);
    }
    return SPOT_OK;
}

/* Makes the cheapest cuts, with a row after each. It empties a candidate that has none left. */
static SpotStatus cut_down(Budgeting *job, SpotCandidate *candidate, SpotError *error) {
    SPOT_AUTO_FREE TestCut *cuts = NULL;
    SPOT_AUTO(spot_candidate_free) SpotCandidate trial = {0};
    SPOT_AUTO(spot_candidate_free) SpotCandidate shortest = {0};
    size_t count = 0;
    SPOT_TRY(rank_cuts(job, candidate, &cuts, &count, error));
    size_t most = candidate->length <= SHORT_LENGTH ? 1 : 1 + count / CUTS_PER_RANKING;
    for (size_t made = 1; made <= most && made <= count; made++) {
        if (!make_cuts(job, candidate, cuts, made, &trial)) {
            break;
        }
        SPOT_TRY(add_row(job, test_of(&trial), error));
        spot_candidate_copy(&trial, &shortest);
    }
    spot_candidate_copy(&shortest, candidate);
    return SPOT_OK;
}

/* Of two that take as long, the better comes first. */
static bool precedes(const SpotBudgetRow *a, const SpotBudgetRow *b) {
    return a->seconds != b->seconds
               ? a->seconds < b->seconds
               : a->coverage.weights[SPOT_DETECTED] > b->coverage.weights[SPOT_DETECTED];
}

/* The first row is the generated test's. */
static void keep_the_best(SpotBudget *budget) {
    const SpotMarchElement *generated = budget->items[0].test.elements;
    for (size_t i = 1; i < budget->count; i++) {
        SpotBudgetRow row = budget->items[i];
        size_t at = i;
        for (; at > 0 && precedes(&row, &budget->items[at - 1]); at--) {
            budget->items[at] = budget->items[at - 1];
        }
        budget->items[at] = row;
    }
    size_t kept = 0;
    double most = 0;
    size_t most_faults = 0;
    for (SpotBudgetRow *row = budget->items; row < budget->items + budget->count; row++) {
        double detected = row->coverage.weights[SPOT_DETECTED];
        if (detected > most * (1 + 1e-9) || row->detected_faults > most_faults ||
            row->test.elements == generated) {
            most = detected > most ? detected : most;
            most_faults = row->detected_faults > most_faults ? row->detected_faults : most_faults;
            budget->items[kept++] = *row;
        } else {
            spot_march_free(&row->test);
        }
    }
    budget->count = kept;
}

SpotStatus spot_budget_new(const SpotBudgetRequest *request, SpotBudget *budget, SpotError *error) {
    const SpotMarchList *tests = &request->comparison->tests;
    SpotMemory memory = request->comparison->memory;
    Budgeting job = {request, {.memory = memory}, budget};
    SpotMarch head = spot_march_head(&tests->items[0].test, SPOT_CATALOG_SPAN_BITS, &memory);
    SPOT_AUTO(spot_candidate_free) SpotCandidate candidate = spot_candidate_of(&head);
    job.rules.traits = spot_march_traits(&head);
    spot_rules_allow_delays(&job.rules, request->wishes);
    for (size_t i = 0; i < tests->count; i++) {
        bool has_guards = spot_march_traits(&tests->items[i].test).guards;
        bool suits = !(request->wishes.no_guards && has_guards) &&
                     (!request->wishes.at_once || spot_march_ports(&tests->items[i].test) == 1);
        SPOT_TRY(i == 0 || suits ? add_row(&job, spot_march_copy(&tests->items[i].test), error)
                                 : SPOT_OK);
    }
    double length = (double)candidate.length;
    while (candidate.length > 0) {
        double left = (double)candidate.length / length;
        spot_watcher_progress(&request->wishes.watcher, "Trading off", 1 - left * left);
        SPOT_TRY(cut_down(&job, &candidate, error));
    }
    spot_watcher_progress(&request->wishes.watcher, "Trading off", 1);
    keep_the_best(budget);
    return SPOT_OK;
}

void spot_budget_free(SpotBudget *budget) {
    for (size_t i = 0; i < budget->count; i++) {
        spot_march_free(&budget->items[i].test);
    }
    free(budget->items);
    *budget = (SpotBudget){0};
}
