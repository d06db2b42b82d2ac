/* spotfp march generate: the shortest test that the search finds. */
#include "cli/catalog_options.h"
#include "cli/catalog_read.h"
#include "cli/march_export.h"
#include "cli/march_options.h"
#include "cli/progress.h"
#include "fp_db/catalog/filter.h"
#include "march/faults/sets.h"
#include "march/generate/catalog.h"
#include "march/generate/fault_oracle.h"
#include "march/generate/procedure.h"
#include "report/generated.h"
#include "report/verdicts.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

static const SpotOption options[] = {
    {"catalog", 0, "DIR", "generate for a characterized cell's defects, and for any --faults too"},
    {"defects", 0, "NAME,...", "with --catalog, only these defects"},
    {"corner", 0, "NAME,...", "with --catalog, only these corners (default all)"},
    {"likelihoods", 0, "CSV", "weights for the defect coverage: columns defect and likelihood"},
    {"cycle-time", 0, "SECONDS",
     "the time of one cycle (default that of the catalog's bench, or 10 ns)"},
    SPOT_SENSE_OPTION,
    {"procedure", 0, NULL, "build the four-part procedure of Hamdioui et al. for the ports"},
    {"effort", 0, "X", "search X times as long (default 1; 0.01 to 1000)"},
    {"seed", 0, "N", "start another search (default 1)"},
    {"at-once", 0, "K", "drive at most K ports in a cycle"},
    {"no-guards", 0, NULL, "use the marching address only, never its neighbours"},
    {"no-delays", 0, NULL, "never wait, and give up what only a delay shows"},
    {"as", 0, "notation|ascii|cycles", "⇑(r0,w1) (default), up(r0,w1), or CSV of every cycle"},
    {"trade-off", 0, NULL,
     "print shorter tests with their time and coverage, in place of the complete one"},
    {0},
};

static const SpotOptionRule rules[] = {
    {"procedure", SPOT_EXCLUDES, "catalog", NULL},
    {"at-once", SPOT_EXCLUDES, "procedure", NULL},
    {"no-guards", SPOT_EXCLUDES, "procedure", NULL},
    {"trade-off", SPOT_EXCLUDES, "procedure", NULL},
    {"defects", SPOT_NEEDS, "catalog", NULL},
    {"corner", SPOT_NEEDS, "catalog", NULL},
    {"sense", SPOT_NEEDS, "catalog", NULL},
    {"likelihoods", SPOT_NEEDS, "catalog", NULL},
    {"format", SPOT_NEEDS, "trade-off",
     "--format is for --trade-off; --as cycles writes the test as CSV"},
    {0},
};

static SpotTestForm form_of(const SpotArgs *args) {
    return (SpotTestForm)spot_args_choice(args, "as", SPOT_AS_NOTATION);
}

static SpotMarchStyle style_of(const SpotArgs *args) {
    return form_of(args) == SPOT_AS_ASCII ? SPOT_STYLE_ASCII : SPOT_STYLE_UNICODE;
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

/* Without --cycle-time, a cycle is the longest of the chosen corners'. */
static void set_times(const SpotCatalog *catalog, const char *corners, const SpotMemory *memory,
                      SpotWishes *wishes) {
    bool has_bench = catalog && !catalog->imported;
    double cycle = has_bench ? 0 : SPOT_DEFAULT_CYCLE_SECONDS;
    for (size_t i = 0; has_bench && i < catalog->corner_count; i++) {
        if (spot_name_is_listed(corners, catalog->corners[i].name)) {
            cycle = fmax(cycle, spot_catalog_cycle_seconds(catalog, i));
        }
    }
    wishes->cycle_seconds = memory->cycle_seconds > 0 ? memory->cycle_seconds : cycle;
    wishes->delay_seconds = has_bench ? catalog->params.value[SPOT_HOLD_SECONDS]
                                      : spot_sim_param_info[SPOT_HOLD_SECONDS].min;
}

/* Applies the memory options to `memory`, and reads the search's. */
static SpotStatus read_wishes(const SpotArgs *args, SpotMemory *memory, SpotWishes *wishes,
                              SpotError *error) {
    size_t seed = 1;
    SPOT_TRY(spot_args_memory(args, memory, error));
    SPOT_TRY(
        spot_args_number(args, "effort", (SpotLimits){"", 0.01, 1000}, &wishes->effort, error));
    SPOT_TRY(spot_args_count(args, "seed", 0, UINT32_MAX, &seed, error));
    SPOT_TRY(spot_args_count(args, "at-once", 1, memory->ports, &wishes->at_once, error));
    if (form_of(args) == SPOT_AS_CYCLES) {
        SPOT_TRY(spot_check_exported_rows(spot_memory_words(memory) * memory->ports, error));
    }
    wishes->seed = seed;
    wishes->no_delays = spot_args_has(args, "no-delays");
    wishes->no_guards = spot_args_has(args, "no-guards") ||
                        (spot_memory_is_scrambled(memory) && !memory->topological &&
                         spot_args_has(args, "addressing"));
    return SPOT_OK;
}

static void print_facts(const SpotMarch *test, const SpotMemory *memory, const SpotWishes *wishes,
                        SpotConfirmation confirmation) {
    SPOT_AUTO(spot_text_free) SpotText text = {0};
    SPOT_AUTO_FREE char *length = spot_march_length_text(test);
    spot_memory_describe(memory, &text);
    fflush(stdout);
    fprintf(stderr, "\nLength:   %s\nTime:     %s, at %s a cycle", length,
            spot_number_pretty(spot_wished_seconds(test, memory, wishes), "s").text,
            spot_number_pretty(wishes->cycle_seconds, "s").text);
    if (spot_march_delays(test) > 0) {
        fprintf(stderr, " and %s a delay", spot_number_pretty(wishes->delay_seconds, "s").text);
    }
    fprintf(stderr, "\nMemory:   %s\n", text.data);
    fprintf(stderr, "Checked:  by the plain simulator, in %s%zu placements\n",
            confirmation.is_sample ? "a sample of " : "", confirmation.placements);
    if (spot_memory_is_scrambled(memory) && memory->topological &&
        !spot_march_traits(test).guards) {
        spot_print_lines("note: ", "the test was checked in topological order, so give the "
                                   "commands that take it '--addressing topological'");
    }
}

/* To standard error, unless it has no rows. */
static void print_aside(const char *title, SpotTable table) {
    if (spot_table_rows(&table) > 0) {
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
    SPOT_AUTO(spot_trade_off_free) SpotTradeOff trade_off = {0};
    SpotFormat format = spot_args_format(args);
    SPOT_TRY(spot_generate_trade_off(result, faults, wishes, &trade_off, error));
    bool is_timed = spot_args_has(args, "cycle-time") || spot_march_delays(&result->test) > 0;
    spot_watcher_progress(&wishes.watcher, "", 1);
    if (spot_args_has(args, "trade-off")) {
        SpotMarchStyle style = style_of(args);
        bool has_time = is_timed || format != SPOT_FORMAT_CSV;
        spot_print_table(spot_trade_off_table(&trade_off, faults->count, format, &style,
                                              &result->memory, has_time ? &wishes : NULL),
                         NULL, format, stdout);
    } else {
        print_aside("The best found at each length (--trade-off shows the tests):",
                    spot_trade_off_table(&trade_off, faults->count, format, NULL, &result->memory,
                                         is_timed ? &wishes : NULL));
    }
    return SPOT_OK;
}

static SpotStatus print_result(const SpotArgs *args, const SpotGenerated *result,
                               const SpotFaultSet *faults, SpotWishes wishes, SpotError *error) {
    bool is_procedure = spot_args_has(args, "procedure");
    if (spot_args_has(args, "trade-off")) {
        SPOT_TRY(print_trade_off(args, result, faults, wishes, error));
        print_facts(&result->test, &result->memory, &wishes, result->confirmation);
        print_coverage(result, faults, &wishes);
        return SPOT_OK;
    }
    SPOT_TRY(spot_print_march(&result->test, &result->memory, form_of(args), error));
    print_facts(&result->test, &result->memory, &wishes, result->confirmation);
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
        size_t named = spot_linked_last_port(&faults->items[i].linked) + 1;
        needed = named > needed ? named : needed;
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

static SpotStatus for_faults(const SpotArgs *args, SpotWishes wishes, SpotError *error) {
    SPOT_AUTO(spot_fault_set_free) SpotFaultSet faults = {0};
    SPOT_AUTO(spot_generated_free) SpotGenerated result = {0};
    SpotMemory memory;
    SPOT_TRY(read_faults(args, &memory, &faults, error));
    SPOT_TRY(read_wishes(args, &memory, &wishes, error));
    set_times(NULL, NULL, &memory, &wishes);
    if (spot_args_has(args, "trade-off") && memory.word_bits > SPOT_MAX_WORD_BITS) {
        return SPOT_REFUSE(error, "without --catalog, --trade-off takes words of up to %d bits",
                           SPOT_MAX_WORD_BITS);
    }
    if (!spot_args_has(args, "procedure")) {
        SPOT_TRY(spot_generate(&memory, &faults, wishes, &result, error));
    } else if (wishes.no_guards) {
        return SPOT_REFUSE(error,
                           "the procedure reads physical neighbours; leave --addressing out");
    } else {
        SPOT_TRY(spot_generate_procedure(&memory, &faults, wishes, &result, error));
    }
    return print_result(args, &result, &faults, wishes, error);
}

static void print_corners(const SpotBudgetRequest *request) {
    SPOT_AUTO(spot_names_free) SpotNames corners = spot_catalog_corner_names(request->catalog);
    SPOT_AUTO(spot_text_free) SpotText covered = {0};
    SPOT_AUTO(spot_text_free) SpotText others = {0};
    for (size_t i = 0; corners.count > 1 && i < corners.count; i++) {
        bool is_listed = spot_name_is_listed(request->scope.corners, corners.items[i]);
        spot_text_join(is_listed ? &covered : &others, ", ", corners.items[i]);
    }
    if (covered.length > 0) {
        fprintf(stderr, "Corners:  %s%s%s\n", covered.data, others.length > 0 ? "; not " : "",
                spot_text_get(&others));
    }
}

static SpotStatus print_delays(const SpotBudgetRequest *request, SpotError *error) {
    SpotBudgetRow row;
    SpotStatus status = spot_budget_without_delays(request, &row, error);
    if (status == SPOT_OK) {
        fprintf(stderr,
                "\nWithout its delays the test takes %s and detects %s; --no-delays searches for "
                "such a test.\n",
                spot_number_pretty(row.seconds, "s").text,
                spot_coverage_percent_text(&row.coverage, SPOT_DETECTED).text);
    }
    spot_march_free(&row.test);
    return status;
}

/* Without history only a delay takes time, and no read is counted. */
static void print_conditions(const SpotBudgetRequest *request) {
    const SpotMemory *memory = &request->comparison->memory;
    if (spot_catalog_has_history(request->catalog)) {
        fprintf(stderr,
                "\nThis coverage holds for %" PRIu32 "×%" PRIu32 " words at %s a cycle.\n"
                "It counts on the time between visits to a row, and on the reads along one. In a "
                "smaller\nmemory or at another speed, bad chips can pass: generate the test with "
                "the real\n--rows, --columns and --cycle-time.\n",
                memory->rows, memory->columns,
                spot_number_pretty(request->wishes.cycle_seconds, "s").text);
    }
}

static SpotStatus print_comparison(const SpotBudgetRequest *request, SpotError *error) {
    const SpotComparison *comparison = request->comparison;
    SpotVerdictMatrix matrix = {&comparison->tests, comparison->verdicts, request->likelihoods};
    print_aside("Defect coverage, weighted as by 'spotfp march simulate --catalog':",
                spot_verdicts_by_test(&matrix, SPOT_FORMAT_TABLE));
    print_conditions(request);
    if (spot_march_delays(&comparison->tests.items[0].test) > 0) {
        SPOT_TRY(print_delays(request, error));
    }
    print_aside("No test was found to detect these for certain:",
                spot_undetected_ranges_table(comparison->verdicts));
    if (spot_verdicts_count(comparison->verdicts, SPOT_UNDECIDED) > 0) {
        fputs("\nA range is unresolved where a cycle has no experiment on the four-cell bench, "
              "or its\nsimulation failed or has not been run.\n",
              stderr);
    }
    return SPOT_OK;
}

/* A cell's defects are not all that a memory can have. */
static SpotStatus print_standard_sets(const SpotBudgetRequest *request, SpotError *error) {
    const SpotComparison *comparison = request->comparison;
    SpotSetCoverages sets = {0};
    SPOT_AUTO(spot_text_free) SpotText names = {0};
    SpotStatus status =
        spot_standard_coverages(&comparison->tests.items[0].test, &comparison->memory,
                                &request->wishes.watcher, &sets, error);
    for (size_t i = 0; i < sets.count; i++) {
        if (sets.items[i].counts[SPOT_ESCAPED] > 0) {
            spot_text_join(&names, ", ", sets.items[i].name);
        }
    }
    print_aside("Standard fault sets:", spot_standard_sets_table(&sets));
    if (names.length > 0) {
        fprintf(stderr,
                "\nspotfp: warning: the test is for this cell's defects alone, and leaves these "
                "uncovered: %s. For a test to ship, add '--faults static48 --faults ramses' or "
                "others\n",
                names.data);
    }
    free(sets.items);
    return status;
}

static SpotStatus print_budget(const SpotArgs *args, const SpotBudgetRequest *request,
                               SpotError *error) {
    SPOT_AUTO(spot_budget_free) SpotBudget budget = {0};
    SpotFormat format = spot_args_format(args);
    SPOT_TRY(spot_budget_new(request, &budget, error));
    spot_print_table(spot_budget_table(&budget, request->faults->count, format, style_of(args)),
                     NULL, format, stdout);
    return SPOT_OK;
}

static SpotStatus print_for_catalog(const SpotArgs *args, const SpotBudgetRequest *request,
                                    SpotError *error) {
    const SpotComparison *comparison = request->comparison;
    SpotGenerated generated = {.test = comparison->tests.items[0].test,
                               .memory = comparison->memory,
                               .coverages = comparison->coverages};
    spot_watcher_progress(&request->wishes.watcher, "", 1);
    SPOT_TRY(spot_args_has(args, "trade-off")
                 ? print_budget(args, request, error)
                 : spot_print_march(&generated.test, &generated.memory, form_of(args), error));
    print_facts(&generated.test, &generated.memory, &request->wishes, comparison->confirmation);
    print_corners(request);
    if (request->faults->count > 0) {
        print_coverage(&generated, request->faults, &request->wishes);
    }
    SPOT_TRY(print_comparison(request, error));
    SPOT_TRY(request->faults->count == 0 ? print_standard_sets(request, error) : SPOT_OK);
    fputs("\n", stderr);
    spot_catalog_print_bench(request->catalog, stderr);
    return SPOT_OK;
}

static SpotStatus for_catalog(const SpotArgs *args, SpotWishes wishes, SpotError *error) {
    SPOT_AUTO(spot_catalog_free) SpotCatalog catalog = {0};
    SPOT_AUTO(spot_likelihoods_free) SpotLikelihoods likelihoods = {0};
    SPOT_AUTO(spot_fault_set_free) SpotFaultSet faults = {0};
    SPOT_AUTO(spot_comparison_free) SpotComparison comparison = {0};
    SpotVerdictScope scope;
    SPOT_TRY(spot_args_march_catalog(args, &catalog, &scope, error));
    SpotMemory memory = spot_catalog_memory(&catalog, SPOT_DEFAULT_SIDE, SPOT_DEFAULT_SIDE);
    spot_args_real_geometry(args, &catalog, &memory);
    SPOT_TRY(read_wishes(args, &memory, &wishes, error));
    set_times(&catalog, scope.corners, &memory, &wishes);
    SPOT_TRY(spot_args_likelihoods(args, &catalog, &likelihoods, error));
    SPOT_TRY(spot_args_faults(args, &memory, &faults, error));
    SPOT_TRY(
        spot_generate_for_catalog(&catalog, scope, &faults, &memory, wishes, &comparison, error));
    if (comparison.verdicts->count == 0 && faults.count == 0) {
        return SPOT_FAIL(error, "the catalog has no fault to detect%s",
                         scope.defects || scope.corners ? " in these defects and corners" : "");
    }
    SpotBudgetRequest request = {&catalog, scope, &faults, wishes, &comparison, &likelihoods};
    SPOT_TRY(print_for_catalog(args, &request, error));
    return spot_catalog_status(&catalog, SPOT_OK);
}

static SpotStatus run(const SpotArgs *args, SpotError *error) {
    SPOT_TRY(check_options(args, error));
    SPOT_AUTO(spot_progress_bar_clear) SpotProgressBar bar = {0};
    SpotWishes wishes = SPOT_DEFAULT_WISHES;
    wishes.watcher = spot_progress_bar_watcher(&bar);
    return (spot_args_has(args, "catalog") ? for_catalog : for_faults)(args, wishes, error);
}

const SpotCommand spot_march_generate_command = {
    .name = "march generate",
    .operands = "",
    .summary = "Search for the shortest march test for a fault list or a characterized cell",
    .example = "spotfp march generate --faults static48\n"
               "spotfp march generate --faults ramses --ports 1w4r --at-once 3\n"
               "spotfp march generate --procedure --ports 4\n"
               "spotfp march generate --catalog results --faults static48 --faults ramses\n"
               "spotfp march generate --catalog results --trade-off --cycle-time 2ns\n"
               "spotfp march generate --catalog results --as cycles --rows 16 > cycles.csv",
    .options = {spot_fault_options, options, spot_memory_options, spot_format_options},
    .rules = rules,
    .takes_wide_words = true,
    .run = run,
};
