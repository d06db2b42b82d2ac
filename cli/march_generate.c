/* spotfp march generate: the shortest test that the search finds. */
#include "cli/catalog_read.h"
#include "cli/march_export.h"
#include "cli/march_simulate_catalog.h"
#include "march/faults/sets.h"
#include "march/generate/catalog.h"
#include "march/generate/fault_oracle.h"
#include "march/generate/procedure.h"
#include "report/generated.h"
#include "report/verdicts.h"

static const SpotOption options[] = {
    {"catalog", 0, "DIR", "generate for a characterized cell's defects, in place of --faults"},
    {"defects", 0, "NAME,...", "with --catalog, only these defects"},
    {"corner", 0, "NAME,...", "with --catalog, only these corners"},
    SPOT_SENSE_OPTION,
    SPOT_CYCLE_TIME_OPTION,
    {"procedure", 0, NULL, "build the four-part procedure of Hamdioui et al. for the ports"},
    {"effort", 0, "X", "search X times as long (default 1; 0.01 to 1000)"},
    {"seed", 0, "N", "start another search (default 1)"},
    {"at-once", 0, "K", "drive at most K ports in a cycle"},
    {"no-guards", 0, NULL, "use the marching address only, never its neighbours"},
    {"as", 0, "notation|ascii|cycles", "⇑(r0,w1) (default), up(r0,w1), or CSV of every cycle"},
    {"trade-off", 0, NULL, "print the best test of each length, in place of the complete one"},
    {0},
};

static const SpotOptionRule rules[] = {
    {"faults", SPOT_EXCLUDES, "catalog", NULL},
    {"aggressors", SPOT_EXCLUDES, "catalog", NULL},
    {"procedure", SPOT_EXCLUDES, "catalog", NULL},
    {"trade-off", SPOT_EXCLUDES, "catalog", NULL},
    {"at-once", SPOT_EXCLUDES, "procedure", NULL},
    {"no-guards", SPOT_EXCLUDES, "procedure", NULL},
    {"trade-off", SPOT_EXCLUDES, "procedure", NULL},
    {"defects", SPOT_NEEDS, "catalog", NULL},
    {"corner", SPOT_NEEDS, "catalog", NULL},
    {"format", SPOT_NEEDS, "trade-off",
     "--format is for --trade-off; --as cycles writes the test as CSV"},
    {0},
};

static SpotTestForm form_of(const SpotArgs *args) {
    return (SpotTestForm)spot_args_choice(args, "as", SPOT_AS_NOTATION);
}

static SpotStatus check_options(const SpotArgs *args, SpotError *error) {
    if (form_of(args) == SPOT_AS_CYCLES && spot_args_has(args, "trade-off")) {
        return SPOT_REFUSE(error, "--trade-off lists many tests; give one to 'spotfp march export' "
                                  "for its cycles");
    }
    if (!spot_args_has(args, "faults") && !spot_args_has(args, "catalog") &&
        !spot_args_has(args, "procedure")) {
        return SPOT_REFUSE(error, "say what to detect, such as --faults static48 or --catalog DIR");
    }
    return SPOT_OK;
}

/* Applies the memory options to `memory`, and reads the search's. */
static SpotStatus read_wishes(const SpotArgs *args, SpotMemory *memory, SpotWishes *wishes,
                              SpotError *error) {
    size_t seed = 1;
    *wishes = SPOT_DEFAULT_WISHES;
    SPOT_TRY(spot_args_memory(args, memory, error));
    SPOT_TRY(
        spot_args_number(args, "effort", (SpotLimits){"", 0.01, 1000}, &wishes->effort, error));
    SPOT_TRY(spot_args_count(args, "seed", 0, UINT32_MAX, &seed, error));
    SPOT_TRY(spot_args_count(args, "at-once", 1, memory->ports, &wishes->at_once, error));
    if (form_of(args) == SPOT_AS_CYCLES) {
        SPOT_TRY(spot_check_exported_rows(spot_memory_words(memory) * memory->ports, error));
    }
    bool is_scrambled = memory->row_scramble.period > 0 || memory->column_scramble.period > 0;
    wishes->seed = seed;
    wishes->no_guards = spot_args_has(args, "no-guards") ||
                        (is_scrambled && !memory->topological && spot_args_has(args, "addressing"));
    return SPOT_OK;
}

static void print_facts(const SpotMarch *test, const SpotMemory *memory,
                        SpotConfirmation confirmation) {
    SpotText text = {0};
    spot_memory_describe(memory, &text);
    fflush(stdout);
    fprintf(stderr, "\nLength:   %zuN\nMemory:   %s\n", spot_march_length(test), text.data);
    fprintf(stderr, "Checked:  by the plain simulator, in %s%zu placements\n",
            confirmation.is_sample ? "a sample of " : "", confirmation.placements);
    spot_text_free(&text);
}

static SpotStatus print_generated(const SpotArgs *args, const SpotMarch *test,
                                  const SpotMemory *memory, SpotConfirmation confirmation,
                                  SpotError *error) {
    SPOT_TRY(spot_print_march(test, memory, form_of(args), error));
    print_facts(test, memory, confirmation);
    return SPOT_OK;
}

/* To standard error, unless it has no rows. */
static void print_aside(const char *title, SpotTable table) {
    if (table.cell_count > table.columns) {
        fprintf(stderr, "\n%s\n", title);
        spot_print_table(table, NULL, SPOT_FORMAT_TABLE, stderr);
    } else {
        spot_table_free(&table);
    }
}

static void print_coverage(const SpotGenerated *result, const SpotFaultSet *faults,
                           const SpotWishes *wishes) {
    size_t counts[SPOT_VERDICT_COUNT] = {0};
    for (size_t i = 0; i < result->milestone_count; i++) {
        const char *first = wishes ? "Phases:   " : "Parts:    ";
        fprintf(stderr, "%s%s %zuN%s", i > 0 ? "" : first, result->milestones[i].name,
                result->milestones[i].length, i + 1 < result->milestone_count ? ", " : "\n");
    }
    for (size_t i = 0; i < faults->count; i++) {
        counts[spot_coverage_worst(result->coverages[i])]++;
    }
    fprintf(stderr, "Detected: %zu of %zu faults", counts[SPOT_DETECTED], faults->count);
    if (counts[SPOT_POSSIBLE] > 0) {
        fprintf(stderr, ", and %zu possibly", counts[SPOT_POSSIBLE]);
    }
    fputs("\n", stderr);
    print_aside("Not detected:", spot_undetected_table(result, faults, wishes));
}

/* With --trade-off it takes the test's place. Otherwise it follows, without its tests. */
static SpotStatus print_trade_off(const SpotArgs *args, const SpotGenerated *result,
                                  const SpotFaultSet *faults, SpotWishes wishes, SpotError *error) {
    SpotTradeOff trade_off = {0};
    SpotFormat format = spot_args_format(args);
    SpotStatus status = spot_generate_trade_off(result, faults, wishes, &trade_off, error);
    if (status == SPOT_OK && spot_args_has(args, "trade-off")) {
        SpotMarchStyle style =
            form_of(args) == SPOT_AS_ASCII ? SPOT_STYLE_ASCII : SPOT_STYLE_UNICODE;
        SpotTable table = spot_trade_off_table(&trade_off, faults->count, format, &style);
        spot_print_table(table, NULL, format, stdout);
    } else if (status == SPOT_OK) {
        print_aside("The best found at each length (--trade-off shows the tests):",
                    spot_trade_off_table(&trade_off, faults->count, format, NULL));
    }
    spot_trade_off_free(&trade_off);
    return status;
}

static SpotStatus print_result(const SpotArgs *args, const SpotGenerated *result,
                               const SpotFaultSet *faults, SpotWishes wishes, SpotError *error) {
    bool is_procedure = spot_args_has(args, "procedure");
    if (spot_args_has(args, "trade-off")) {
        SPOT_TRY(print_trade_off(args, result, faults, wishes, error));
        print_facts(&result->test, &result->memory, result->confirmation);
        print_coverage(result, faults, &wishes);
        return SPOT_OK;
    }
    SPOT_TRY(print_generated(args, &result->test, &result->memory, result->confirmation, error));
    print_coverage(result, faults, is_procedure ? NULL : &wishes);
    bool is_single_port = result->milestone_count == 0 && result->memory.word_bits == 1;
    return is_single_port ? print_trade_off(args, result, faults, wishes, error) : SPOT_OK;
}

/* As in march simulate, the memory has two ports unless a primitive needs more. */
static SpotStatus read_faults(const SpotArgs *args, SpotMemory *memory, SpotFaultSet *faults,
                              SpotError *error) {
    *memory = spot_memory_new(SPOT_DEFAULT_SIDE, SPOT_DEFAULT_SIDE, 2);
    SPOT_TRY(spot_args_memory(args, memory, error));
    if (!spot_args_has(args, "faults")) {
        SPOT_TRY(spot_fault_set_load("hamdioui", memory, faults, error));
    }
    SPOT_TRY(spot_args_faults(args, memory, faults, error));
    size_t ports = memory->ports;
    for (size_t i = 0; i < faults->count && !spot_args_has(args, "ports"); i++) {
        size_t needed = spot_fault_most_ports(&faults->items[i]);
        ports = needed > ports && needed <= SPOT_MARCH_PORTS ? needed : ports;
    }
    if (ports == memory->ports) {
        return SPOT_OK;
    }
    *memory = spot_memory_new(SPOT_DEFAULT_SIDE, SPOT_DEFAULT_SIDE, ports);
    spot_fault_set_free(faults);
    SPOT_TRY(spot_args_memory(args, memory, error));
    return spot_args_faults(args, memory, faults, error);
}

static SpotStatus for_faults(const SpotArgs *args, SpotFaultSet *faults, SpotGenerated *result,
                             SpotError *error) {
    SpotMemory memory;
    SpotWishes wishes;
    SPOT_TRY(read_faults(args, &memory, faults, error));
    SPOT_TRY(read_wishes(args, &memory, &wishes, error));
    if (!spot_args_has(args, "procedure")) {
        SPOT_TRY(spot_generate(&memory, faults, wishes, result, error));
    } else if (wishes.no_guards) {
        return SPOT_REFUSE(error,
                           "the procedure reads physical neighbours; leave --addressing out");
    } else {
        SPOT_TRY(spot_generate_procedure(&memory, faults, wishes, result, error));
    }
    return print_result(args, result, faults, wishes, error);
}

static void print_comparison(const SpotCatalog *catalog, const SpotComparison *comparison) {
    SpotLikelihoods likelihoods = spot_likelihoods_default(catalog);
    SpotVerdictMatrix matrix = {&comparison->tests, comparison->verdicts, &likelihoods};
    print_aside("Defect coverage, weighted as by 'spotfp march simulate --catalog':",
                spot_verdicts_by_test(&matrix, SPOT_FORMAT_TABLE));
    spot_likelihoods_free(&likelihoods);
    print_aside("No test was found to detect these for certain:",
                spot_undetected_ranges_table(comparison->verdicts));
    if (spot_verdicts_count(comparison->verdicts, SPOT_UNDECIDED) > 0) {
        fputs("\nA range is unresolved where a cycle has no experiment on the four-cell bench, "
              "or its\nsimulation failed or has not been run.\n",
              stderr);
    }
}

static SpotStatus for_catalog(const SpotArgs *args, SpotCatalog *catalog,
                              SpotComparison *comparison, SpotError *error) {
    SpotVerdictScope scope;
    SpotWishes wishes;
    SPOT_TRY(spot_args_march_catalog(args, catalog, &scope, error));
    SpotMemory memory = spot_catalog_memory(catalog, SPOT_DEFAULT_SIDE, SPOT_DEFAULT_SIDE);
    spot_args_real_geometry(args, catalog, &memory);
    SPOT_TRY(read_wishes(args, &memory, &wishes, error));
    SPOT_TRY(spot_generate_for_catalog(catalog, scope, &memory, wishes, comparison, error));
    if (comparison->verdicts->count == 0) {
        return SPOT_FAIL(error, "the catalog has no fault to detect%s",
                         scope.defects || scope.corners ? " in these defects and corners" : "");
    }
    SPOT_TRY(print_generated(args, &comparison->tests.items[0].test, &comparison->memory,
                             comparison->confirmation, error));
    print_comparison(catalog, comparison);
    fputs("\n", stderr);
    spot_catalog_print_bench(catalog, stderr);
    return spot_catalog_status(catalog, SPOT_OK);
}

static SpotStatus run(const SpotArgs *args, SpotError *error) {
    SPOT_TRY(check_options(args, error));
    SpotCatalog catalog = {0};
    SpotComparison comparison = {0};
    SpotFaultSet faults = {0};
    SpotGenerated result = {0};
    SpotStatus status = spot_args_has(args, "catalog")
                            ? for_catalog(args, &catalog, &comparison, error)
                            : for_faults(args, &faults, &result, error);
    spot_generated_free(&result);
    spot_fault_set_free(&faults);
    spot_comparison_free(&comparison);
    spot_catalog_free(&catalog);
    return status;
}

const SpotCommand spot_march_generate_command = {
    .name = "march generate",
    .operands = "",
    .summary = "Search for the shortest march test for a fault list or a characterized cell",
    .example = "spotfp march generate --faults static48\n"
               "spotfp march generate --faults ramses --ports 1w4r --at-once 3\n"
               "spotfp march generate --procedure --ports 4\n"
               "spotfp march generate --catalog results --as cycles --rows 16 > cycles.csv",
    .options = {spot_fault_options, options, spot_memory_options, spot_format_options},
    .rules = rules,
    .run = run,
};
