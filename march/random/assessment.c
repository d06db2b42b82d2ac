#include "march/random/assessment.h"

#include "march/faults/placement.h"

#include <stdlib.h>

double spot_curve_quality(size_t point) {
    double fraction = (double)(point + 1) / SPOT_CURVE_POINTS;
    return 1 - pow(10, -SPOT_CURVE_NINES * fraction * fraction);
}

SpotStatus spot_random_entry_new(const SpotRandomQuestion *question, const SpotForecast *forecast,
                                 SpotRandomEntry *entry, SpotError *error) {
    *entry = (SpotRandomEntry){.blind = forecast->blind,
                               .results = spot_alloc(question->goal_count, sizeof *entry->results)};
    for (size_t i = 0; i < question->goal_count; i++) {
        SpotRandomResult *result = &entry->results[i];
        result->answer = spot_forecast_answer(forecast, question->goals[i]);
        SpotTrialPlan plan = question->trials;
        SPOT_TRY(plan.count > 0 ? spot_forecast_plan(forecast, &result->answer, &plan, error)
                                : SPOT_OK);
        if (plan.count > 0 && !question->is_rehearsal) {
            result->check = spot_forecast_check(forecast, &result->answer, plan);
        }
    }
    if (question->wants_curves) {
        entry->curve = spot_alloc(SPOT_CURVE_POINTS, sizeof *entry->curve);
        for (size_t i = 0; i < SPOT_CURVE_POINTS; i++) {
            SpotRandomGoal goal = spot_goal_of_quality(spot_curve_quality(i));
            entry->curve[i] = spot_forecast_answer(forecast, goal).fewest_cycles /
                              (double)spot_memory_words(&forecast->test.memory);
        }
    }
    return SPOT_OK;
}

void spot_random_entry_free(SpotRandomEntry *entry) {
    free(entry->fp);
    free(entry->model);
    free(entry->results);
    free(entry->sequential);
    free(entry->curve);
    *entry = (SpotRandomEntry){0};
}

static SpotStatus answer_subject(const SpotRandomQuestion *question, bool is_parallel,
                                 const SpotRandomSubject *subject, SpotRandomEntry *entry,
                                 SpotError *error) {
    SPOT_AUTO(spot_forecast_free) SpotForecast forecast = {.test = question->test};
    SpotMemory *memory = &forecast.test.memory;
    if (question->ports_as_needed) {
        *memory = spot_memory_new(memory->rows, memory->columns, spot_subject_ports(subject));
        memory->exclusive = question->test.memory.exclusive;
    }
    if (is_parallel) {
        SPOT_TRY(spot_random_parallel(&question->test, &forecast.test, error));
    }
    SPOT_TRY(spot_subject_forecast(subject, &forecast, error));
    if (spot_random_entry_new(question, &forecast, entry, error) != SPOT_OK) {
        return SPOT_REFUSE(error, "%s: %s", subject->fault.name, error->message);
    }
    return SPOT_OK;
}

SpotStatus spot_assess_fault(SpotAssessment *assessment, const SpotRandomSubject *subject,
                             SpotError *error) {
    const SpotRandomQuestion *question = assessment->question;
    const SpotLinked *linked = &subject->fault.linked;
    SpotRandomEntry entry = {0};
    SpotStatus status = answer_subject(question, question->is_parallel, subject, &entry, error);
    if (status == SPOT_OK && question->is_parallel) {
        SpotRandomEntry sequential = {0};
        status = answer_subject(question, false, subject, &sequential, error);
        entry.sequential = sequential.results;
        free(sequential.curve);
    }
    entry.fp = spot_strdup(subject->fault.name);
    entry.needs_ports = spot_subject_ports(subject);
    entry.model = spot_strdup(subject->fault.model);
    for (size_t i = 0; i < linked->count; i++) {
        entry.needs_pause |= linked->primitives[i].when == SPOT_WHEN_RETAINED;
    }
    SPOT_PUSH(assessment->entries, assessment->count, entry);
    return status;
}

typedef struct {
    size_t size, index;
} RankedSubject;

/* It grows with the chain. A fault of lines or latches has the largest. */
static size_t size_of(const SpotRandomSubject *subject) {
    const SpotMarchFault *fault = &subject->fault;
    if (!spot_fault_is_local(fault)) {
        return SIZE_MAX - fault->kind;
    }
    size_t size = subject->pattern.cell_count + spot_fault_shape(fault).cells;
    for (size_t i = 0; i < fault->linked.count; i++) {
        size += spot_primitive_cycles(&fault->linked.primitives[i]);
    }
    return size;
}

static int compare_ranked(const void *left, const void *right) {
    const RankedSubject *a = left;
    const RankedSubject *b = right;
    return a->size != b->size ? SPOT_ORDER(b->size, a->size) : SPOT_ORDER(a->index, b->index);
}

SpotStatus spot_assess_faults(SpotAssessment *assessment, const SpotRandomSubjects *subjects,
                              SpotError *error) {
    SpotRandomQuestion rehearsal = *assessment->question;
    if (rehearsal.trials.count > 0 && !rehearsal.is_rehearsal) {
        rehearsal.is_rehearsal = true;
        SPOT_AUTO(spot_assessment_free) SpotAssessment unused = {.question = &rehearsal};
        SPOT_TRY(spot_assess_faults(&unused, subjects, error));
    }
    size_t count = subjects->count;
    SPOT_AUTO_FREE RankedSubject *ranked = spot_alloc(count, sizeof *ranked);
    for (size_t i = 0; i < count; i++) {
        ranked[i] = (RankedSubject){size_of(&subjects->items[i]), i};
    }
    qsort(ranked, count, sizeof *ranked, compare_ranked);
    size_t first = assessment->count;
    SpotStatus status = SPOT_OK;
    for (size_t i = 0; status == SPOT_OK && i < count; i++) {
        spot_watcher_progress(&assessment->question->watcher, "Faults", (double)i / (double)count);
        status = spot_assess_fault(assessment, &subjects->items[ranked[i].index], error);
    }
    spot_watcher_progress(&assessment->question->watcher, "Faults", 1);
    SPOT_TRY(status);
    SPOT_AUTO_FREE SpotRandomEntry *taken = spot_alloc(count, sizeof *taken);
    for (size_t i = 0; i < count; i++) {
        taken[ranked[i].index] = assessment->entries[first + i];
    }
    for (size_t i = 0; i < count; i++) {
        assessment->entries[first + i] = taken[i];
    }
    return SPOT_OK;
}

void spot_assessment_free(SpotAssessment *assessment) {
    for (size_t i = 0; i < assessment->count; i++) {
        spot_random_entry_free(&assessment->entries[i]);
    }
    free(assessment->entries);
    *assessment = (SpotAssessment){0};
}

const SpotRandomEntry *spot_random_hardest(const SpotRandomEntry *entries, size_t count,
                                           size_t goal, bool is_unresolved) {
    const SpotRandomEntry *hardest = NULL;
    for (const SpotRandomEntry *entry = entries; entry < entries + count; entry++) {
        const SpotRandomAnswer *answer = &entry->results[goal].answer;
        if (isfinite(answer->cycles) && answer->is_unresolved == is_unresolved &&
            (!hardest || spot_answer_is_worse(answer, &hardest->results[goal].answer))) {
            hardest = entry;
        }
    }
    return hardest;
}

static size_t count_alarms(const SpotRandomTest *test, SpotTrialPlan plan) {
    SPOT_AUTO_FREE double *failures = spot_trials_run(test, &(SpotRandomProxy){0}, plan);
    double fraction = spot_trials_quality(failures, plan.count, INFINITY);
    return (size_t)lround(fraction * (double)plan.count);
}

SpotFalseAlarms spot_count_false_alarms(const SpotRandomQuestion *question) {
    enum { RUNS = 100, VECTORS_PER_CELL = 20, MAX_SIDE = 32 };
    SpotRandomTest test = question->test;
    uint32_t rows = test.memory.rows < MAX_SIDE ? test.memory.rows : MAX_SIDE;
    uint32_t columns = test.memory.columns < MAX_SIDE ? test.memory.columns : MAX_SIDE;
    test.initial = SPOT_NONE;
    test.memory = spot_memory_new(rows, 2, 1);
    test.memory.word_bits = columns / 2;
    SpotTrialPlan plan = {RUNS, question->trials.seed, VECTORS_PER_CELL * 2.0 * rows, false};
    size_t with_latches = count_alarms(&test, plan);
    plan.without_latches = true;
    return (SpotFalseAlarms){RUNS, rows, columns, with_latches, count_alarms(&test, plan)};
}
