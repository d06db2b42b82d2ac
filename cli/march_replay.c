/* spotfp march replay: does ngspice bear out the simulator's verdicts? */
#include "cli/catalog_options.h"
#include "cli/catalog_read.h"
#include "cli/march_options.h"
#include "cli/progress.h"
#include "fp_db/catalog/filter.h"
#include "injector/campaign/campaign.h"
#include "library/replay/observe.h"
#include "library/replay/tables.h"

#include <math.h>
#include <string.h>

/* A transient's waveforms are held whole. */
enum { MAX_LENGTH = 1000 };

static const SpotOption options[] = {
    {"catalog", 0, "DIR", "the catalog whose bench and behaviour are used"},
    {"defects", 0, "NAME,...", "only these defects"},
    {"corner", 0, "NAME,...", "only these corners"},
    {"samples", 0, "middles|margins|edges",
     "each band's middle; also 5% from each change of verdict (default); also at it"},
    {"ohms", 0, "R", "show one defect at this resistance, cycle by cycle"},
    {"as", 0, "trace|fail-log",
     "with --ohms: every cycle (default), or the reads that fail in ngspice"},
    {"init", 0, "0|1", "what the cells hold at power-up (default the opposite of the first write)"},
    {"floating", 0, "settled|low|high|halfway",
     "where the node behind an open starts (default settled)"},
    SPOT_SENSE_OPTION,
    {"fast", 0, "columns|rows",
     "which of them consecutive addresses step through (default columns)"},
    {"edge", 0, "drop|push-back", "a guard beyond the edge idles (default) or reads the base word"},
    {"jobs", 'j', "JOBS", "simulations at once (default all cores)"},
    SPOT_OSDI_OPTION,
    {0},
};

static const SpotOptionRule rules[] = {
    {NULL, SPOT_NEEDS, "catalog", "say which catalog to replay, such as --catalog out"},
    {"as", SPOT_NEEDS, "ohms", NULL},
    {0},
};

typedef struct {
    SpotCatalog catalog;
    SpotVerdictScope scope;
    SpotMarchList tests;
    SpotMemory memory;
    SpotFormat format;
    size_t sampling, floating, jobs;
    size_t init; /* SPOT_NONE unless given */
} ReplayRequest;

static SpotStatus read_request(const SpotArgs *args, ReplayRequest *request, SpotError *error) {
    request->format = spot_args_format(args);
    request->sampling = spot_args_choice(args, "samples", SPOT_SAMPLE_MARGINS);
    request->floating = spot_args_choice(args, "floating", 0);
    request->init = spot_args_choice(args, "init", SPOT_NONE);
    SPOT_TRY(spot_args_count(args, "jobs", 1, SPOT_MAX_JOBS, &request->jobs, error));
    SPOT_TRY(spot_args_tests(args, &request->tests, error));
    SPOT_TRY(spot_args_march_catalog(args, &request->catalog, &request->scope, error));
    if (request->catalog.imported) {
        return SPOT_REFUSE(error, "an imported catalog has no circuit to simulate; replay one that "
                                  "'spotfp characterize' made");
    }
    SPOT_TRY(
        spot_args_fit_tests(args, &request->catalog, 2, &request->memory, &request->tests, error));
    for (size_t i = 0; i < request->tests.count; i++) {
        const SpotNamedMarch *test = &request->tests.items[i];
        size_t length = spot_march_length(&test->test);
        if (length == 0 || length > MAX_LENGTH) {
            return SPOT_REFUSE(error, "%s is %zuN; a replay takes from 1N to %dN", test->name,
                               length, MAX_LENGTH);
        }
    }
    return SPOT_OK;
}

static SpotScript script_of(const ReplayRequest *request, size_t test) {
    SpotScript script = spot_script_new(&request->tests.items[test].test, &request->memory);
    script.floating = (SpotFloat)request->floating;
    if (request->init != SPOT_NONE) {
        script.states = request->init ? (1U << SPOT_BENCH_CELLS) - 1 : 0;
    }
    return script;
}

static void print_trace(const ReplayRequest *request, const SpotScript *script,
                        const SpotResponse *response, double ohms, const SpotReplayTrace *trace) {
    SPOT_AUTO_FREE char *title = spot_format(
        "%s at %s: predicted %s; in ngspice: %s. Cells are C1 to C4.",
        request->catalog.defects[response->defect].name, spot_number_pretty(ohms, "Ω").text,
        spot_verdict_names[trace->predicted.verdict],
        spot_observation_names[trace->observed.verdict]);
    spot_print_table(spot_replay_trace_table(script, trace->predictions, trace->predicted.cycles,
                                             trace->observations),
                     title, request->format, stdout);
}

static SpotStatus trace(const SpotArgs *args, const ReplayRequest *request, SpotError *error) {
    if (!request->scope.defects || strchr(request->scope.defects, ',') ||
        request->tests.count != 1) {
        return SPOT_REFUSE(error, "--ohms shows one test on one defect; name it with --defect");
    }
    if (request->scope.corners && strchr(request->scope.corners, ',')) {
        return SPOT_REFUSE(error, "--ohms shows one corner; name only one with --corner");
    }
    double ohms = INFINITY;
    SPOT_TRY(spot_args_number(args, "ohms", SPOT_ANY_OHMS, &ohms, error));
    const SpotResponse *response = NULL;
    SPOT_TRY(spot_catalog_response(&request->catalog, request->scope.defects,
                                   request->scope.corners, &response, error));
    SPOT_AUTO(spot_script_free) SpotScript script = script_of(request, 0);
    script.follows_failures = spot_args_choice(args, "as", 0);
    SpotReplayTrace result;
    SPOT_AUTO(spot_progress_bar_clear) SpotProgressBar bar = {0};
    SpotStatus status = spot_replay_trace(&script, &request->catalog, response, ohms,
                                          spot_progress_bar_watcher(&bar), &result, error);
    SPOT_AUTO_FREE SpotObservation *predictions = result.predictions;
    SPOT_TRY(status);
    if (script.follows_failures) {
        spot_script_write_fail_log(&script, result.observations, stdout);
    } else {
        print_trace(request, &script, response, ohms, &result);
    }
    return SPOT_OK;
}

static SpotStatus replay_test(const ReplayRequest *request, size_t test, SpotTable *rows,
                              SpotTable *summary, bool *is_unresolved, SpotError *error) {
    const char *name = request->tests.items[test].name;
    SPOT_AUTO(spot_progress_bar_clear) SpotProgressBar bar = {0};
    SPOT_AUTO(spot_script_free) SpotScript script = script_of(request, test);
    SpotReplay replay = {.catalog = &request->catalog,
                         .script = &script,
                         .pool = {.jobs = request->jobs,
                                  .timeout_seconds = spot_script_timeout_seconds(&script),
                                  .watcher = spot_progress_bar_watcher(&bar)}};
    SpotReplayPoints points =
        spot_replay_sample(&replay, request->scope, (SpotSampling)request->sampling);
    SPOT_AUTO_FREE SpotReplayPoint *items = points.items;
    SPOT_TRY(spot_replay_run(&replay, &points, error));
    spot_replay_points_add(rows, request->format, &request->catalog, name, &points);
    spot_replay_summary_add(summary, name, &points);
    for (size_t i = 0; i < points.count; i++) {
        *is_unresolved |= spot_replay_finding(&items[i]) == SPOT_REPLAY_UNRESOLVED;
    }
    return SPOT_OK;
}

static SpotStatus replay_all(const ReplayRequest *request, SpotError *error) {
    SPOT_AUTO(spot_table_free) SpotTable rows = spot_replay_points_table(request->format);
    SPOT_AUTO(spot_table_free) SpotTable summary = spot_replay_summary_table();
    bool is_unresolved = false;
    for (size_t i = 0; i < request->tests.count; i++) {
        SPOT_TRY(replay_test(request, i, &rows, &summary, &is_unresolved, error));
    }
    bool is_csv = request->format == SPOT_FORMAT_CSV;
    if (is_csv || spot_table_rows(&rows) > 0) {
        spot_print_defect_table(SPOT_MOVE(rows), NULL, &request->catalog, request->format);
        fputs(is_csv ? "" : "\n", stdout);
    }
    spot_print_table(SPOT_MOVE(summary), NULL, SPOT_FORMAT_TABLE, is_csv ? stderr : stdout);
    return is_unresolved ? SPOT_UNRESOLVED : SPOT_OK;
}

static void request_free(ReplayRequest *request) {
    spot_march_list_free(&request->tests);
    spot_catalog_free(&request->catalog);
}

static SpotStatus run(const SpotArgs *args, SpotError *error) {
    SPOT_AUTO(request_free) ReplayRequest request = {0};
    SPOT_TRY(read_request(args, &request, error));
    SPOT_TRY(spot_args_has(args, "ohms") ? trace(args, &request, error)
                                         : replay_all(&request, error));
    if (request.format == SPOT_FORMAT_TABLE) {
        spot_catalog_print_bench(&request.catalog, stderr);
    }
    return spot_catalog_status(&request.catalog, SPOT_OK);
}

const SpotCommand spot_march_replay_command = {
    .name = "march replay",
    .operands = "TEST...",
    .summary = "Check the simulator's verdicts by running the whole test in ngspice",
    .example = "spotfp march replay 'March C-' --catalog out --defects OC3,SC2\n"
               "spotfp march replay MATS+ --catalog out --defect OC3 --ohms 20k",
    .options = {options, spot_test_options, spot_format_options},
    .rules = rules,
    .run = run,
};
