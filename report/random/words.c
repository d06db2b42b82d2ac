#include "report/random/words.h"

#include <stdio.h>

SpotNumberText spot_random_count_text(double count) {
    SpotNumberText result = {"never"};
    if (isfinite(count)) {
        snprintf(result.text, sizeof result.text, "%.*g", count < 1e15 ? 15 : 6, count);
    }
    return result;
}

SpotNumberText spot_random_quality_text(double quality) {
    SpotNumberText result;
    double nines = quality < 1 ? -log10(1 - quality) : 0;
    snprintf(result.text, sizeof result.text, "%.*g", (int)fmin(15, fmax(6, nines + 3)), quality);
    return result;
}

SpotNumberText spot_random_time_text(double seconds) {
    static const struct {
        double seconds;
        const char *unit;
    } units[] = {{365.25 * 86400, "years"}, {86400, "days"}, {3600, "h"}, {60, "min"}};
    for (size_t i = 0; i < SPOT_COUNT(units); i++) {
        if (seconds >= 2 * units[i].seconds) {
            SpotNumberText result;
            snprintf(result.text, sizeof result.text, "%.3g %s", seconds / units[i].seconds,
                     units[i].unit);
            return result;
        }
    }
    return spot_number_pretty(seconds, "s");
}

char *spot_random_entry_name(const SpotRandomEntry *entry) {
    if (!entry->defect || !entry->defect[0]) {
        return spot_strdup(entry->fp);
    }
    SpotText name = {0};
    spot_text_add(&name, entry->defect);
    if (!isnan(entry->min_ohms) && !isnan(entry->max_ohms)) {
        spot_text_printf(&name, " from %s to %s", spot_number_pretty(entry->min_ohms, "Ω").text,
                         spot_number_pretty(entry->max_ohms, "Ω").text);
    }
    if (entry->corner[0]) {
        spot_text_printf(&name, " (%s)", entry->corner);
    }
    return spot_text_take(&name);
}

void spot_random_heading(const SpotRandomQuestion *question, SpotText *text) {
    static const char *const contents[] = {"0", "1", [SPOT_NONE] = "random data"};
    const SpotRandomTest *test = &question->test;
    const SpotMemory *memory = &test->memory;
    spot_text_add(text, "Memory:  ");
    if (question->ports_as_needed) {
        spot_text_printf(text, "%u×%u, as many ports as a fault needs", memory->rows,
                         memory->columns);
    } else {
        spot_memory_describe(memory, text);
    }
    spot_text_printf(text, ", %s a cycle, starting from %s\n",
                     spot_number_pretty(question->cycle_seconds, "s").text,
                     contents[test->initial]);
    spot_text_printf(text, "Vectors: read %g, write %g, data bias %g, address bias %g\n",
                     test->read, test->write, test->data_bias, test->address_bias);
    if (question->is_parallel) {
        spot_text_printf(text, "Design:  parallel, %u cells at once; 0.5√n is %.1f\n",
                         memory->columns / 2, 0.5 * sqrt((double)spot_memory_words(memory)));
    }
    if (question->trials.count > 0) {
        spot_text_printf(text, "Trials:  %zu each, which agree up to a gap of %.4f\n",
                         question->trials.count, spot_trials_tolerance(question->trials.count));
    }
}

static void add_hardest(const SpotAssessment *assessment, size_t goal, bool is_unresolved,
                        SpotText *text) {
    const SpotRandomEntry *hardest =
        spot_random_hardest(assessment->entries, assessment->count, goal, is_unresolved);
    if (!hardest) {
        return;
    }
    const SpotRandomAnswer *answer = &hardest->results[goal].answer;
    SpotNumberText quality = spot_random_quality_text(answer->quality);
    SpotNumberText vectors = spot_random_count_text(answer->vectors_per_cell);
    SpotNumberText time =
        spot_random_time_text(answer->cycles * assessment->question->cycle_seconds);
    SPOT_AUTO_FREE char *name = spot_random_entry_name(hardest);
    spot_text_add(text, is_unresolved ? "  At worst: " : "");
    if (isnan(assessment->question->goals[goal].quality)) {
        spot_text_printf(text, "%s vectors per cell (%s) reach quality %s", vectors.text, time.text,
                         quality.text);
    } else {
        spot_text_printf(text, "%cuality %s takes %s vectors per cell (%s)",
                         is_unresolved ? 'q' : 'Q', quality.text, vectors.text, time.text);
    }
    spot_text_printf(text, ", set by %s%s.\n", name,
                     answer->is_estimate && !is_unresolved ? ", an estimate" : "");
}

void spot_random_summary(const SpotAssessment *assessment, SpotText *text) {
    const char *things = assessment->has_defects ? "ranges" : "faults";
    for (size_t goal = 0; goal < assessment->question->goal_count; goal++) {
        size_t never = 0;
        size_t unresolved = 0;
        for (size_t i = 0; i < assessment->count; i++) {
            const SpotRandomAnswer *answer = &assessment->entries[i].results[goal].answer;
            never += isinf(answer->cycles) && !answer->is_unresolved;
            unresolved += answer->is_unresolved;
        }
        add_hardest(assessment, goal, false, text);
        if (never > 0) {
            spot_text_printf(
                text, "No length gives quality %s for %zu of the %zu %s.\n",
                spot_random_quality_text(assessment->question->goals[goal].quality).text, never,
                assessment->count, things);
        }
        if (unresolved > 0) {
            spot_text_printf(text,
                             "The catalog has no outcome for some cycles in %zu of the %zu %s, "
                             "which are left out above.\n",
                             unresolved, assessment->count, things);
            add_hardest(assessment, goal, true, text);
        }
    }
}

void spot_random_false_alarms(SpotFalseAlarms alarms, SpotText *text) {
    spot_text_printf(text,
                     "False alarms in %zu runs on a good, uninitialised %u×%u memory: %zu with the "
                     "write-sensing latches, %zu without.\n",
                     alarms.runs, alarms.rows, alarms.columns, alarms.with_latches,
                     alarms.without_latches);
}
