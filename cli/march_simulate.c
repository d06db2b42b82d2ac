/* spotfp march simulate: what do these tests detect? */
#include "cli/march_options.h"
#include "march/simulate/explain.h"
#include "report/coverage.h"

#include <stdlib.h>
#include <strings.h>

static const SpotOption options[] = {
    {"by", 0, "model|fault", "one row a model (the default for tables) or a fault (for CSV)"},
    {"explain", 0, "FAULT", "show how one fault is detected, or how it escapes"},
    {0},
};

/* The memory has two ports unless a test uses more. */
static SpotStatus prepare(const SpotArgs *args, SpotMarchList *tests, SpotMemory *memory,
                          SpotError *error) {
    size_t ports = 2;
    for (size_t i = 0; i < tests->count; i++) {
        size_t used = spot_march_ports(&tests->items[i].test);
        ports = used > ports ? used : ports;
    }
    *memory = spot_memory_new(SPOT_DEFAULT_SIDE, SPOT_DEFAULT_SIDE, ports);
    SPOT_TRY(spot_args_memory(args, memory, error));
    return spot_args_apply_tests(args, memory, tests, error);
}

static void print_heading(const SpotNamedMarch *test, const SpotMemory *memory) {
    SpotText text = {0};
    if (test) {
        spot_text_printf(&text, "Test:    %s (%zuN)\n", test->name, spot_march_length(&test->test));
    }
    spot_text_add(&text, "Memory:  ");
    spot_memory_describe(memory, &text);
    printf("%s\n\n", text.data);
    spot_text_free(&text);
}

/* A fault of the set by its name, or else primitives in any spelling. */
static SpotStatus find_explained(const SpotArgs *args, const SpotMemory *memory,
                                 const SpotFaultSet *faults, SpotFaultSet *found,
                                 SpotError *error) {
    const char *wanted = spot_args_value(args, "explain");
    for (size_t i = 0; i < faults->count; i++) {
        if (strcasecmp(faults->items[i].name, wanted) == 0) {
            spot_fault_set_add(found, &faults->items[i]);
            return SPOT_OK;
        }
    }
    if (spot_fault_set_load(wanted, memory, found, error) != SPOT_OK) {
        return SPOT_REFUSE(error, "--explain: %s; '--by fault' lists a set's faults by name",
                           error->message);
    }
    return spot_args_fault_ports(args, found, error);
}

static SpotStatus explain(const SpotArgs *args, const SpotMarchList *tests,
                          const SpotMemory *memory, const SpotFaultSet *faults, SpotError *error) {
    SpotFaultSet found = {0};
    SpotText text = {0};
    SpotStatus status = find_explained(args, memory, faults, &found, error);
    for (size_t i = 0; status == SPOT_OK && i < tests->count * found.count; i++) {
        const SpotNamedMarch *test = &tests->items[i / found.count];
        spot_text_reset(&text);
        status = spot_explain(&test->test, memory, &found.items[i % found.count], &text, error);
        if (status == SPOT_OK) {
            fputs(i > 0 ? "\n" : "", stdout);
            if (i % found.count == 0) {
                print_heading(test, memory);
            }
            fputs(spot_text_get(&text), stdout);
        }
    }
    spot_text_free(&text);
    spot_fault_set_free(&found);
    return status;
}

static SpotStatus tabulate(const SpotArgs *args, const SpotMarchList *tests,
                           const SpotMemory *memory, const SpotFaultSet *faults, SpotError *error) {
    SpotFormat format = SPOT_FORMAT_TABLE;
    SPOT_TRY(spot_args_format(args, &format, error));
    size_t by_fault = format == SPOT_FORMAT_CSV;
    SPOT_TRY(spot_args_choice(args, "by", &by_fault, error));
    SpotCoverage *coverages = spot_alloc(tests->count * faults->count, sizeof *coverages);
    SpotStatus status = SPOT_OK;
    for (size_t i = 0; status == SPOT_OK && i < tests->count; i++) {
        status = spot_simulate(&tests->items[i].test, memory, faults, coverages + i * faults->count,
                               error);
    }
    if (status == SPOT_OK) {
        SpotCoverageMatrix matrix = {tests, faults, coverages};
        SpotTable table = by_fault ? spot_coverage_by_fault(&matrix, format)
                                   : spot_coverage_by_model(&matrix, format);
        if (format == SPOT_FORMAT_TABLE) {
            print_heading(tests->count == 1 ? tests->items : NULL, memory);
        }
        spot_table_print(&table, format, stdout);
        spot_table_free(&table);
    }
    free(coverages);
    return status;
}

static SpotStatus against_faults(const SpotArgs *args, SpotMarchList *tests, SpotError *error) {
    SpotMemory memory;
    SPOT_TRY(prepare(args, tests, &memory, error));
    SpotFaultSet faults = {0};
    SpotStatus status = spot_args_faults(args, &memory, &faults, error);
    if (status == SPOT_OK) {
        status = spot_args_has(args, "explain") ? explain(args, tests, &memory, &faults, error)
                                                : tabulate(args, tests, &memory, &faults, error);
    }
    spot_fault_set_free(&faults);
    return status;
}

static SpotStatus run(const SpotArgs *args, SpotError *error) {
    if (!spot_args_has(args, "faults") && !spot_args_has(args, "explain")) {
        return SPOT_REFUSE(error, "say what to simulate against, such as --faults static48");
    }
    SpotMarchList tests = {0};
    SpotStatus status = spot_args_tests(args, &tests, error);
    if (status == SPOT_OK) {
        status = against_faults(args, &tests, error);
    }
    spot_march_list_free(&tests);
    return status;
}

const SpotCommand spot_march_simulate_command = {
    .name = "march simulate",
    .operands = "TEST...",
    .min_operands = 1,
    .max_operands = SIZE_MAX,
    .summary = "Find which faults a march test detects, or compare several tests",
    .example = "spotfp march simulate 'March C-' --faults static48\n"
               "spotfp march simulate MATS+ 'March SS' my_test.txt --faults dynamic126\n"
               "spotfp march simulate 'any(w0); up(r0,w1); down(r1,w0)' --explain '<1w0/1/->'",
    .options = {spot_fault_options, options, spot_test_options, spot_memory_options,
                spot_format_options},
    .run = run,
};
