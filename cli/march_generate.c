/* spotfp march generate: the shortest test that the search finds. */
#include "cli/march_generate.h"

#include "cli/march_options.h"
#include "march/generate/fault_oracle.h"
#include "march/generate/procedure.h"
#include "report/generated.h"

static const SpotOption options[] = {
    {"catalog", 0, "DIR", "generate for a characterized cell's defects, in place of --faults"},
    {"defects", 0, "NAME,...", "with --catalog, only these defects"},
    {"corner", 0, "NAME,...", "with --catalog, only these corners"},
    {"procedure", 0, NULL, "build the four-part procedure of Hamdioui et al. for the ports"},
    {"effort", 0, "X", "search X times as long (default 1; 0.01 to 1000)"},
    {"seed", 0, "N", "start another search (default 1)"},
    {"at-once", 0, "K", "drive at most K ports in a cycle"},
    {"no-guards", 0, NULL, "use the marching address only, never its neighbours"},
    {"as", 0, "notation|ascii|cycles", "⇑(r0,w1) (default), up(r0,w1), or CSV of every cycle"},
    {"trade-off", 0, NULL, "print the best test of each length, in place of the complete one"},
    {0},
};

/* Options that another one leaves without meaning. */
static const char *const clashes[][2] = {
    {"catalog", "faults"},      {"catalog", "aggressors"}, {"catalog", "procedure"},
    {"catalog", "trade-off"},   {"procedure", "at-once"},  {"procedure", "no-guards"},
    {"procedure", "trade-off"},
};
static const char *const needs[][3] = {
    {"defects", "catalog", "leave it out"},
    {"corner", "catalog", "leave it out"},
    {"format", "trade-off", "--as cycles writes the test as CSV"},
};

static SpotStatus check_options(const SpotArgs *args, SpotError *error) {
    for (size_t i = 0; i < SPOT_COUNT(clashes); i++) {
        if (spot_args_has(args, clashes[i][0]) && spot_args_has(args, clashes[i][1])) {
            return SPOT_REFUSE(error, "--%s does not go with --%s; leave one out", clashes[i][1],
                               clashes[i][0]);
        }
    }
    for (size_t i = 0; i < SPOT_COUNT(needs); i++) {
        if (spot_args_has(args, needs[i][0]) && !spot_args_has(args, needs[i][1])) {
            return SPOT_REFUSE(error, "--%s is for --%s; %s", needs[i][0], needs[i][1],
                               needs[i][2]);
        }
    }
    size_t form = SPOT_AS_NOTATION;
    SpotFormat format = SPOT_FORMAT_TABLE;
    SPOT_TRY(spot_args_choice(args, "as", &form, error));
    SPOT_TRY(spot_args_format(args, &format, error));
    if (form == SPOT_AS_CYCLES && spot_args_has(args, "trade-off")) {
        return SPOT_REFUSE(error, "--trade-off lists many tests; give one to 'spotfp march export' "
                                  "for its cycles");
    }
    if (!spot_args_has(args, "faults") && !spot_args_has(args, "catalog") &&
        !spot_args_has(args, "procedure")) {
        return SPOT_REFUSE(error, "say what to detect, such as --faults static48 or --catalog DIR");
    }
    return SPOT_OK;
}

SpotStatus spot_args_wishes(const SpotArgs *args, SpotMemory *memory, SpotWishes *wishes,
                            SpotError *error) {
    size_t seed = 1;
    size_t form = SPOT_AS_NOTATION;
    *wishes = SPOT_DEFAULT_WISHES;
    SPOT_TRY(spot_args_memory(args, memory, error));
    SPOT_TRY(
        spot_args_number(args, "effort", (SpotLimits){"", 0.01, 1000}, &wishes->effort, error));
    SPOT_TRY(spot_args_count(args, "seed", 0, UINT32_MAX, &seed, error));
    SPOT_TRY(spot_args_count(args, "at-once", 1, memory->ports, &wishes->at_once, error));
    SPOT_TRY(spot_args_choice(args, "as", &form, error));
    if (form == SPOT_AS_CYCLES) {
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

SpotStatus spot_print_generated(const SpotArgs *args, const SpotMarch *test,
                                const SpotMemory *memory, SpotConfirmation confirmation,
                                SpotError *error) {
    size_t form = SPOT_AS_NOTATION;
    SPOT_TRY(spot_args_choice(args, "as", &form, error));
    SPOT_TRY(spot_print_march(test, memory, (SpotTestForm)form, error));
    print_facts(test, memory, confirmation);
    return SPOT_OK;
}

void spot_print_aside(const char *title, SpotTable table) {
    if (table.cell_count > table.columns) {
        fprintf(stderr, "\n%s\n", title);
        spot_table_print(&table, SPOT_FORMAT_TABLE, stderr);
    }
    spot_table_free(&table);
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
    spot_print_aside("Not detected:", spot_undetected_table(result, faults, wishes));
}

/* With --trade-off it takes the test's place. Otherwise it follows, without its tests. */
static SpotStatus print_trade_off(const SpotArgs *args, const SpotGenerated *result,
                                  const SpotFaultSet *faults, SpotWishes wishes, SpotError *error) {
    SpotTradeOff trade_off = {0};
    size_t form = SPOT_AS_NOTATION;
    SpotFormat format = SPOT_FORMAT_TABLE;
    SPOT_TRY(spot_args_choice(args, "as", &form, error));
    SPOT_TRY(spot_args_format(args, &format, error));
    SpotStatus status = spot_generate_trade_off(result, faults, wishes, &trade_off, error);
    if (status == SPOT_OK && spot_args_has(args, "trade-off")) {
        SpotMarchStyle style = form == SPOT_AS_ASCII ? SPOT_STYLE_ASCII : SPOT_STYLE_UNICODE;
        SpotTable table = spot_trade_off_table(&trade_off, faults->count, format, &style);
        spot_table_print(&table, format, stdout);
        spot_table_free(&table);
    } else if (status == SPOT_OK) {
        spot_print_aside("The best found at each length (--trade-off shows the tests):",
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
    SPOT_TRY(
        spot_print_generated(args, &result->test, &result->memory, result->confirmation, error));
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

static SpotStatus generate(const SpotArgs *args, SpotFaultSet *faults, SpotGenerated *result,
                           SpotError *error) {
    SpotMemory memory;
    SpotWishes wishes;
    SPOT_TRY(read_faults(args, &memory, faults, error));
    SPOT_TRY(spot_args_wishes(args, &memory, &wishes, error));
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

static SpotStatus run(const SpotArgs *args, SpotError *error) {
    SPOT_TRY(check_options(args, error));
    if (spot_args_has(args, "catalog")) {
        return spot_generate_catalog_run(args, error);
    }
    SpotFaultSet faults = {0};
    SpotGenerated result = {0};
    SpotStatus status = generate(args, &faults, &result, error);
    spot_generated_free(&result);
    spot_fault_set_free(&faults);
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
    .run = run,
};
