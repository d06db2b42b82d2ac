/* spotfp march simulate: what do these tests detect? */
#include "cli/march_simulate_catalog.h"
#include "cli/progress.h"
#include "march/faults/sets.h"
#include "march/simulate/explain.h"
#include "report/coverage.h"

#include <stdlib.h>
#include <strings.h>

static const SpotOption options[] = {
    {"catalog", 0, "DIR", "simulate a catalog's defects, resistance by resistance"},
    {"defects", 0, "NAME,...", "only these defects of the catalog"},
    {"corner", 0, "NAME,...", "only these corners"},
    SPOT_SENSE_OPTION,
    SPOT_CYCLE_TIME_OPTION,
    {"likelihoods", 0, "CSV", "weights for the defect coverage: columns defect and likelihood"},
    {"by", 0, "model|fault|range|defect|test",
     "what a row stands for: the first two with --faults, the others with --catalog"},
    {"explain", 0, "FAULT", "show how one fault is detected, or how it escapes"},
    {0},
};

static const SpotOptionRule rules[] = {
    {"defects", SPOT_NEEDS, "catalog", NULL},
    {"corner", SPOT_NEEDS, "catalog", NULL},
    {"sense", SPOT_NEEDS, "catalog", NULL},
    {"cycle-time", SPOT_NEEDS, "catalog", NULL},
    {"likelihoods", SPOT_NEEDS, "catalog", NULL},
    {"aggressors", SPOT_EXCLUDES, "catalog", NULL},
    {0},
};

/* A fault of the set by its name, those of a label, or else primitives in any spelling. */
static SpotStatus find_explained(const SpotArgs *args, const SpotMemory *memory,
                                 const SpotFaultSet *faults, SpotFaultSet *found,
                                 SpotError *error) {
    const char *wanted = spot_args_value(args, "explain");
    for (size_t i = 0; i < faults->count; i++) {
        const SpotMarchFault *fault = &faults->items[i];
        bool is_name = strcasecmp(fault->name, wanted) == 0;
        if (is_name || (*wanted && strcasecmp(fault->linked.label, wanted) == 0)) {
            spot_fault_set_add(found, fault);
        }
        if (is_name) {
            break;
        }
    }
    if (found->count > 0) {
        return SPOT_OK;
    }
    if (spot_fault_set_load(wanted, memory, found, error) != SPOT_OK) {
        return SPOT_REFUSE(error, "--explain: %s; '--by fault' lists a set's faults by name",
                           error->message);
    }
    return spot_args_fault_ports(args, found, error);
}

static SpotStatus explain(const SpotArgs *args, const SpotMarchList *tests,
                          const SpotMemory *memory, const SpotFaultSet *faults, SpotError *error) {
    SPOT_AUTO(spot_fault_set_free) SpotFaultSet found = {0};
    SPOT_TRY(find_explained(args, memory, faults, &found, error));
    for (size_t i = 0; i < tests->count * found.count; i++) {
        const SpotNamedMarch *test = &tests->items[i / found.count];
        SPOT_AUTO(spot_text_free) SpotText text = {0};
        SPOT_TRY(
            spot_fault_explain(&test->test, memory, &found.items[i % found.count], &text, error));
        fputs(i > 0 ? "\n" : "", stdout);
        if (i % found.count == 0) {
            spot_march_print_heading(test, memory);
        }
        fputs(spot_text_get(&text), stdout);
    }
    return SPOT_OK;
}

static SpotStatus tabulate(const SpotArgs *args, const SpotMarchList *tests,
                           const SpotMemory *memory, const SpotFaultSet *faults, SpotError *error) {
    SpotFormat format = spot_args_format(args);
    size_t by_fault = spot_args_choice(args, "by", format == SPOT_FORMAT_CSV);
    if (by_fault >= SPOT_FAULT_ROW_KINDS) {
        return SPOT_REFUSE(error, "with --faults, --by must be model or fault");
    }
    SpotProgressBar bar = {0};
    SpotWatcher watcher = spot_progress_bar_watcher(&bar);
    SPOT_AUTO_FREE SpotCoverage *coverages =
        spot_alloc(tests->count * faults->count, sizeof *coverages);
    for (size_t i = 0; i < tests->count; i++) {
        spot_note_wide_words(&tests->items[i].test, *memory);
        SPOT_TRY(spot_simulate(&tests->items[i].test, memory, faults, coverages + i * faults->count,
                               &watcher, error));
    }
    SpotCoverageMatrix matrix = {tests, faults, coverages};
    SpotTable table = by_fault ? spot_coverage_by_fault(&matrix, format)
                               : spot_coverage_by_model(&matrix, format);
    if (format == SPOT_FORMAT_TABLE) {
        spot_march_print_heading(tests->count == 1 ? tests->items : NULL, memory);
    }
    spot_print_table(table, NULL, format, stdout);
    return SPOT_OK;
}

static SpotStatus against_faults(const SpotArgs *args, SpotMarchList *tests, SpotError *error) {
    SpotMemory memory;
    SPOT_TRY(spot_args_fit_tests(args, NULL, SPOT_DEFAULT_SIDE, &memory, tests, error));
    SPOT_AUTO(spot_fault_set_free) SpotFaultSet faults = {0};
    SPOT_TRY(spot_args_faults(args, &memory, &faults, error));
    return spot_args_has(args, "explain") ? explain(args, tests, &memory, &faults, error)
                                          : tabulate(args, tests, &memory, &faults, error);
}

static SpotStatus check_mode(const SpotArgs *args, SpotError *error) {
    bool has_faults = spot_args_has(args, "faults") || spot_args_has(args, "explain");
    if (spot_args_has(args, "explain") && spot_args_want_json(args)) {
        return SPOT_REFUSE(error, "--explain prints no table; leave it out for JSON");
    }
    if (has_faults == spot_args_has(args, "catalog")) {
        return SPOT_REFUSE(error, "%s",
                           has_faults
                               ? "--faults and --explain do not go with --catalog; "
                                 "'spotfp march replay --ohms' shows one defect cycle by cycle"
                               : "say what to simulate against, such as --faults static48 "
                                 "or --catalog out");
    }
    return SPOT_OK;
}

static SpotStatus run(const SpotArgs *args, SpotError *error) {
    SPOT_TRY(check_mode(args, error));
    SPOT_AUTO(spot_march_list_free) SpotMarchList tests = {0};
    SPOT_TRY(spot_args_tests(args, &tests, error));
    return spot_args_has(args, "catalog") ? spot_simulate_catalog_run(args, &tests, error)
                                          : against_faults(args, &tests, error);
}

const SpotCommand spot_march_simulate_command = {
    .name = "march simulate",
    .operands = "TEST...",
    .summary = "Find which faults or defects a march test detects, or compare several tests",
    .example = "spotfp march simulate 'March C-' --faults static48\n"
               "spotfp march simulate MATS+ 'March SS' my_test.txt --faults dynamic126\n"
               "spotfp march simulate 'March C-' --catalog out --through each\n"
               "spotfp march simulate 'any(w0); up(r0,w1); down(r1,w0)' --explain '<1w0/1/->'",
    .options = {spot_fault_options, options, spot_test_options, spot_memory_options,
                spot_format_options},
    .rules = rules,
    .takes_wide_words = true,
    .run = run,
};
