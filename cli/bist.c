/* spotfp bist: the O(√n) self-test of a dual-port memory. */
#include "report/bist.h"
#include "cli/bist_catalog.h"
#include "cli/bist_coverage.h"
#include "cli/command.h"
#include "cli/march_options.h"
#include "march/bist/export.h"
#include "march/bist/injection.h"
#include "march/bist/run.h"
#include "march/bist/sequence.h"

#include <stdlib.h>
#include <string.h>

enum { DEFAULT_SIDE = 8, MAX_INJECTED_ROWS = 1024 };

static const SpotOption options[] = {
    {"rows", 0, "R", "rows of the array, a multiple of 4 (default 8)"},
    {"columns", 0, "Q", "columns of the array, a multiple of 4 (default 8)"},
    {"parts", 0, "NAME,...", "only these of comparators, array, decoder1 and decoder2"},
    {"export", 0, NULL, "print every cycle as CSV"},
    {"coverage", 0, NULL, "inject every fault at every place, in an array of up to 16×16"},
    {"escapes", 0, NULL, "the same, but list the faults that escape"},
    {"against", 0, "TEST", "a march test to compare with (default March C- and a generated one)"},
    {"inject", 0, "FAULT",
     "run with one fault: a primitive, a pattern fault or a name from --escapes"},
    {"at", 0, "ROW,COLUMN", "its place; repeat it for aggressors. For a decoder fault, X,Y"},
    {"catalog", 0, "DIR", "find which of this catalog's defect bands the test catches"},
    {"defects", 0, "NAME,...", "only these defects of the catalog"},
    {"corner", 0, "NAME,...", "only these corners of the catalog"},
    {"euler", 0, "K", "print an extended Eulerian sequence for K neighbours"},
    {0},
};

static SpotStatus show_cycles(const SpotArgs *args, const SpotBist *bist, SpotFormat format,
                              SpotError *error) {
    (void)args;
    (void)error;
    spot_print_table(spot_bist_cycle_table(bist), spot_bist_title(bist).text, format, stdout);
    if (format == SPOT_FORMAT_TABLE && bist->cycles[0].stage == SPOT_STAGE_COMPARATORS) {
        puts("\nThe paper counts q + 1 cycles for the comparator test. Each of its q + 2 patterns "
             "needs a read\nand a write, and moving the odd bit needs a second write.");
    }
    return SPOT_OK;
}

static SpotStatus show_export(const SpotArgs *args, const SpotBist *bist, SpotFormat format,
                              SpotError *error) {
    if (spot_args_has(args, "format") && (format != SPOT_FORMAT_CSV || spot_args_want_json(args))) {
        return SPOT_REFUSE(error, "--export always prints CSV; leave --format out");
    }
    spot_bist_export(bist, stdout);
    return SPOT_OK;
}

static SpotStatus show_euler(const SpotArgs *args, const SpotBist *bist, SpotFormat format,
                             SpotError *error) {
    (void)bist;
    size_t bits = 0;
    SPOT_TRY(spot_args_count(args, "euler", 1, SPOT_MAX_EULER_BITS, &bits, error));
    SpotEuler sequence = spot_euler_sequence((unsigned)bits);
    SPOT_AUTO_FREE char *title =
        spot_format("Extended Eulerian sequence for k = %zu: length %zu", bits, sequence.length);
    spot_print_table(spot_euler_table(&sequence, (unsigned)bits), title, format, stdout);
    free(sequence.steps);
    return SPOT_OK;
}

static SpotStatus read_places(const SpotArgs *args, SpotBistInjection *request, SpotError *error) {
    const char *given = NULL;
    for (size_t i = 0; (given = spot_args_nth(args, "at", i)); i++) {
        if (i == SPOT_MAX_PATTERN_CELLS) {
            return SPOT_REFUSE(error, "no fault has more than %zu cells to give --at for", i);
        }
        size_t numbers = spot_place_parse(given, &request->at.cells[request->at.count++]);
        request->has_lone_number |= numbers == 1;
        if (numbers == 0) {
            return SPOT_REFUSE(error, "--at takes numbers from 0, such as 2,5, not '%s'", given);
        }
    }
    return SPOT_OK;
}

static SpotTable result_table(const SpotBistInjection *request) {
    SpotBistResult result = request->result;
    SpotTable table = spot_table_new("fault,verdict,cycle,port,row,stage");
    SPOT_TABLE_PUT(&table, request->name, spot_fault_verdict_names[result.verdict]);
    if (result.verdict != SPOT_ESCAPED) {
        const SpotBistCycle *cycle = &request->bist->cycles[result.cycle];
        spot_table_add_numbers(&table, "%zu,%zu,%d", result.cycle, result.port + 1,
                               cycle->ports[result.port].row);
        SPOT_TABLE_PUT(&table, spot_bist_stage_names[cycle->stage]);
    }
    while (table.cell_count < 2 * table.columns) {
        SPOT_TABLE_PUT(&table, "");
    }
    return table;
}

/* spotfp bist --inject: one fault, on the whole array. */
static SpotStatus show_injection(const SpotArgs *args, const SpotBist *bist, SpotFormat format,
                                 SpotError *error) {
    SpotBistInjection request = {.bist = bist, .name = spot_args_value(args, "inject")};
    if (spot_args_nth(args, "inject", 1)) {
        return SPOT_REFUSE(error, "--inject takes one fault at a time; link primitives with '*'");
    }
    SPOT_TRY(read_places(args, &request, error));
    SPOT_TRY(spot_bist_inject(&request, error));
    spot_print_table(result_table(&request), spot_bist_title(bist).text, format, stdout);
    return SPOT_OK;
}

typedef struct {
    const char *option; /* that chooses it */
    const char *takes;  /* the other options, each between spaces */
    size_t max_rows, max_columns;
    SpotStatus (*show)(const SpotArgs *, const SpotBist *, SpotFormat, SpotError *);
} BistMode;

#define ANY_TEST " format rows columns parts "
#define RIVALS ANY_TEST "coverage against through background "

/* The first whose option is given, or else the last. */
static const BistMode modes[] = {
    {"export", ANY_TEST, SPOT_MAX_BIST_SIDE, SPOT_MAX_BIST_SIDE, show_export},
    {"escapes", RIVALS, SPOT_MAX_INJECTED_SIDE, SPOT_MAX_INJECTED_SIDE, spot_bist_show_coverage},
    {"coverage", RIVALS, SPOT_MAX_INJECTED_SIDE, SPOT_MAX_INJECTED_SIDE, spot_bist_show_coverage},
    {"inject", ANY_TEST "at ", MAX_INJECTED_ROWS, SPOT_MAX_SIMULATED_COLUMNS, show_injection},
    {"catalog", ANY_TEST "defects corner ", SPOT_MAX_INJECTED_SIDE, SPOT_MAX_INJECTED_SIDE,
     spot_bist_show_bands},
    {"euler", " format ", DEFAULT_SIDE, DEFAULT_SIDE, show_euler},
    {NULL, ANY_TEST, SPOT_MAX_BIST_SIDE, SPOT_MAX_BIST_SIDE, show_cycles},
};

static bool takes(const BistMode *mode, const char *option) {
    SPOT_AUTO_FREE char *word = spot_format(" %s ", option);
    return strstr(mode->takes, word) || (mode->option && strcmp(mode->option, option) == 0);
}

static SpotStatus check_options(const SpotArgs *args, const BistMode *mode, SpotError *error) {
    for (size_t i = 0; i < args->given_count; i++) {
        const char *name = args->given[i].option->name;
        if (takes(mode, name)) {
            continue;
        }
        if (mode->option) {
            return SPOT_REFUSE(error, "--%s does not go with --%s; leave one out", name,
                               mode->option);
        }
        const BistMode *owner = modes + SPOT_COUNT(modes) - 1;
        while (owner > modes && !takes(owner, name)) {
            owner--;
        }
        return SPOT_REFUSE(error, "--%s needs --%s", name, owner->option);
    }
    return SPOT_OK;
}

static SpotStatus read_parts(const SpotArgs *args, unsigned *parts, SpotError *error) {
    const char *list = spot_args_value(args, "parts");
    SPOT_AUTO_FREE char *copy = list ? spot_strdup(list) : NULL;
    *parts = list ? 0 : SPOT_PART_ALL;
    for (char *rest = copy; rest;) {
        const char *name = spot_trim(strsep(&rest, ","));
        size_t part = spot_word_index("comparators|array|decoder1|decoder2", name);
        if (part == SIZE_MAX) {
            return SPOT_REFUSE(
                error, "--parts: '%s' is not comparators, array, decoder1 or decoder2", name);
        }
        *parts |= 1U << part;
    }
    return SPOT_OK;
}

static SpotStatus run(const SpotArgs *args, SpotError *error) {
    const BistMode *mode = modes;
    while (mode->option && !spot_args_has(args, mode->option)) {
        mode++;
    }
    size_t rows = DEFAULT_SIDE;
    size_t columns = DEFAULT_SIDE;
    unsigned parts = 0;
    SpotFormat format = spot_args_format(args);
    SPOT_TRY(check_options(args, mode, error));
    SPOT_TRY(read_parts(args, &parts, error));
    SPOT_TRY(spot_args_count(args, "rows", 4, SPOT_MAX_BIST_SIDE, &rows, error));
    SPOT_TRY(spot_args_count(args, "columns", 4, SPOT_MAX_BIST_SIDE, &columns, error));
    SPOT_TRY(spot_bist_check(rows, columns, error));
    if (rows > mode->max_rows || columns > mode->max_columns) {
        return SPOT_REFUSE(error,
                           "--%s simulates at most %zu rows and %zu columns, not %zu×%zu; the "
                           "tiling repeats, so a small array shows the same neighbourhoods",
                           mode->option, mode->max_rows, mode->max_columns, rows, columns);
    }
    SPOT_AUTO(spot_bist_free)
    SpotBist bist = spot_bist_new((uint32_t)rows, (uint32_t)columns, parts);
    return mode->show(args, &bist, format, error);
}

const SpotCommand spot_bist_command = {
    .name = "bist",
    .operands = "",
    .summary = "Generate the O(√n) dual-port self-test, and find what it detects",
    .example = "spotfp bist --rows 256 --columns 256\n"
               "spotfp bist --rows 256 --columns 256 --export > cycles.csv\n"
               "spotfp bist --coverage\n"
               "spotfp bist --inject '<0w1;0w1;1;0;0/1/->' --at 2,5\n"
               "spotfp bist --catalog out",
    .options = {options, spot_test_options, spot_format_options},
    .run = run,
};
