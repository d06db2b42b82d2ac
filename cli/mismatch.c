/* spotfp mismatch */
#include "injector/mismatch/mismatch.h"
#include "cli/catalog_read.h"
#include "cli/progress.h"
#include "cli/slurm.h"
#include "injector/cluster/mismatch_jobs.h"
#include "injector/mismatch/shares.h"
#include "library/publish.h"
#include "report/mismatch/tables.h"

#include <stdlib.h>

enum { DEFAULT_SAMPLES = 400, MAX_SAMPLES = 100000 };
#define DEFAULT_AVT_VOLT_MICRONS 2.5e-3
#define MAX_AVT_VOLT_MICRONS 0.1

typedef enum { BY_ONSET, BY_BAND, BY_SAMPLE } Rows;

static const SpotOption options[] = {
    {"samples", 0, "N", "how many mismatched cells (default 400)"},
    {"avt", 0, "VOLT_MICRONS", "Pelgrom's coefficient of the threshold (default 0.0025, or 2.5m)"},
    {"seed", 0, "N", "draw other cells (default 1)"},
    {"defects", 0, "NAME,...", "only these defects of the catalog"},
    {"corner", 0, "NAME,...", "only these corners"},
    {"by", 0, "onset|band|sample", "what a row stands for (default onset)"},
    {"solver", 0, "tables|ngspice", "tables (the default) are checked by ngspice on some samples"},
    {"exhaustive", 0, NULL, "the slow, plain way: try every experiment on every sample"},
    {"jobs", 'j', "JOBS", "simulations at once (default all cores)"},
    SPOT_TIMEOUT_OPTION,
    SPOT_OSDI_OPTION,
    {"shard", 0, "K/N", "sample only share K of N, into the folder of -o"},
    {"output", 'o', "DIR", "that share's folder; a run there is resumed"},
    {"join", 0, "DIR", "take the samples from this share, and simulate nothing; may be repeated"},
    {0},
};

static const SpotOptionRule rules[] = {
    SPOT_SLURM_RULES,
    {"shard", SPOT_NEEDS, "output", "name the share's folder with -o DIR"},
    {"output", SPOT_NEEDS, "shard", "-o goes with --shard; a whole study is stored in its catalog"},
    {"join", SPOT_EXCLUDES, "shard", NULL},
    {"join", SPOT_EXCLUDES, "slurm", NULL},
    {0},
};

static SpotStatus read_avt(const SpotArgs *args, double *volt_microns, SpotError *error) {
    SpotLimits limits = {"", 0, MAX_AVT_VOLT_MICRONS};
    if (spot_args_number(args, "avt", limits, volt_microns, error) != SPOT_OK) {
        return SPOT_REFUSE(error, "%s. It is in volt-microns: 2.5 mV·µm is 0.0025, or 2.5m",
                           error->message);
    }
    return SPOT_OK;
}

static SpotStatus read_run(const SpotArgs *args, SpotMismatchRun *run, SpotError *error) {
    *run = (SpotMismatchRun){.method = {.seed = 1,
                                        .avt_volt_microns = DEFAULT_AVT_VOLT_MICRONS,
                                        .on_ngspice = spot_args_choice(args, "solver", 0),
                                        .exhaustive = spot_args_has(args, "exhaustive")},
                             .sample_count = DEFAULT_SAMPLES,
                             .defects = spot_args_value(args, "defects"),
                             .corners = spot_args_value(args, "corner"),
                             .joins = spot_args_has(args, "join")};
    SPOT_TRY(spot_args_count(args, "samples", 1, MAX_SAMPLES, &run->sample_count, error));
    SPOT_TRY(spot_args_count(args, "seed", 0, UINT32_MAX, &run->method.seed, error));
    SPOT_TRY(spot_args_count(args, "jobs", 1, SPOT_MAX_JOBS, &run->pool.jobs, error));
    return read_avt(args, &run->method.avt_volt_microns, error);
}

static SpotStatus load(const SpotArgs *args, SpotLoad what, SpotMismatchRun *run,
                       SpotCatalog *catalog, SpotError *error) {
    SPOT_TRY(spot_catalog_read(args->operands[0], what, catalog, error));
    if (catalog->imported) {
        return SPOT_REFUSE(error, "the catalog was imported, so it has no transistors to sample; "
                                  "use one that 'spotfp characterize' wrote");
    }
    SPOT_TRY(spot_args_timeout(args, catalog, &run->pool.timeout_seconds, error));
    SpotFaultFilter filter = {.defects = run->defects, .corners = run->corners};
    return spot_filter_check(&filter, catalog, error);
}

static SpotStatus sample(SpotMismatchRun *run, SpotCatalog *catalog, SpotStore *store,
                         SpotError *error) {
    SPOT_AUTO(spot_progress_bar_clear) SpotProgressBar progress = {0};
    run->pool.watcher = spot_progress_bar_watcher(&progress);
    SpotStatus status = spot_mismatch_run(run, catalog, store, error);
    run->pool.watcher = (SpotWatcher){0};
    return status;
}

static SpotStatus join(const SpotArgs *args, const SpotMismatchRun *run, SpotCatalog *catalog,
                       SpotError *error) {
    SPOT_AUTO_FREE const char **folders = NULL;
    size_t count = 0;
    for (size_t i = 0; spot_args_nth(args, "join", i); i++) {
        SPOT_PUSH(folders, count, spot_args_nth(args, "join", i));
    }
    return spot_mismatch_join(run, folders, count, catalog, error);
}

static void print_for_people(const SpotCatalog *catalog, const SpotFaultFilter *filter) {
    SPOT_AUTO_FREE char *method =
        spot_spread_method_text(&spot_next_sampled(catalog, filter, NULL)->spread);
    printf("Where faults begin under threshold mismatch: %s.\nThe bench is fixed. In brackets are "
           "95%% confidence intervals.\n\n",
           method);
    spot_print_defect_table(spot_spread_onset_table(catalog, filter, SPOT_FORMAT_TABLE), NULL,
                            catalog, SPOT_FORMAT_TABLE);
    SPOT_AUTO(spot_table_free)
    SpotTable bands = spot_spread_band_table(catalog, filter, SPOT_FORMAT_TABLE);
    if (spot_table_rows(&bands) > 0) {
        printf("\n");
        spot_print_table(SPOT_MOVE(bands), NULL, SPOT_FORMAT_TABLE, stdout);
    }
}

static SpotStatus print(const SpotArgs *args, const SpotCatalog *catalog,
                        const SpotFaultFilter *filter) {
    static SpotTable (*const makers[])(const SpotCatalog *, const SpotFaultFilter *,
                                       SpotFormat) = {[BY_ONSET] = spot_spread_onset_table,
                                                      [BY_BAND] = spot_spread_band_table,
                                                      [BY_SAMPLE] = spot_spread_sample_table};
    SpotFormat format = spot_args_format(args);
    if (format == SPOT_FORMAT_TABLE && !spot_args_has(args, "by")) {
        print_for_people(catalog, filter);
    } else {
        spot_print_defect_table(
            makers[spot_args_choice(args, "by", BY_ONSET)](catalog, filter, format), NULL, catalog,
            format);
    }
    fflush(stdout);
    SPOT_AUTO_FREE char *method =
        spot_spread_method_text(&spot_next_sampled(catalog, filter, NULL)->spread);
    fprintf(stderr, "The catalog has the spread (%s), and its report.html draws it.\n", method);
    SPOT_AUTO(spot_text_free) SpotText warnings = {0};
    bool is_resolved = spot_spread_warnings(catalog, filter, &warnings);
    spot_print_lines("warning: ", warnings.data);
    return spot_catalog_status(catalog, is_resolved ? SPOT_OK : SPOT_UNRESOLVED);
}

static SpotStatus run_whole(const SpotArgs *args, SpotMismatchRun *request, SpotCatalog *catalog,
                            SpotError *error) {
    SPOT_AUTO_FREE char *folder = spot_catalog_folder(args->operands[0]);
    SPOT_AUTO(spot_store_close_at) SpotStore *store = NULL;
    SPOT_TRY(spot_catalog_reopen(args->operands[0], folder, &store, error));
    SPOT_TRY(load(args, SPOT_LOAD_ALL, request, catalog, error));
    SPOT_TRY(request->joins ? join(args, request, catalog, error)
                            : sample(request, catalog, store, error));
    SPOT_TRY(spot_catalog_publish(store, folder, catalog, NULL, error));
    return print(args, catalog,
                 &(SpotFaultFilter){.defects = request->defects, .corners = request->corners});
}

static SpotStatus run_share(const SpotArgs *args, SpotMismatchRun *request, SpotCatalog *catalog,
                            SpotError *error) {
    const char *folder = spot_args_value(args, "output");
    size_t shard = 0;
    size_t count = 0;
    SPOT_AUTO(spot_store_close_at) SpotStore *store = NULL;
    SPOT_TRY(spot_args_shard(args, &shard, &count, error));
    SPOT_TRY(load(args, SPOT_LOAD_BEHAVIOUR, request, catalog, error));
    SPOT_TRY(spot_publish_open(folder, false, &store, error));
    spot_catalog_warn_if_emptied(folder);
    SPOT_TRY(spot_mismatch_begin_share(request, shard, count, folder, catalog, error));
    SPOT_TRY(catalog->response_count > 0 ? sample(request, catalog, store, error) : SPOT_OK);
    SPOT_TRY(spot_store_save(store, catalog, error));
    fprintf(stderr, "Share %zu of %zu is done.\n", shard, count);
    for (size_t i = 0; i < catalog->response_count; i++) {
        if (!spot_mismatch_is_done(request, &catalog->responses[i].spread)) {
            spot_error_set(error, "some of its samples are unresolved");
            return SPOT_UNRESOLVED;
        }
    }
    return SPOT_OK;
}

static SpotStatus submit(const SpotArgs *args, SpotMismatchRun *request, SpotCatalog *catalog,
                         SpotError *error) {
    static const char handed_on[] =
        "samples|avt|seed|defects|corner|by|solver|exhaustive|jobs|timeout|format";
    SPOT_AUTO_FREE char *folder = spot_catalog_folder(args->operands[0]);
    SPOT_AUTO(spot_cluster_request_free) SpotClusterRequest cluster = {0};
    SPOT_AUTO(spot_text_free) SpotText summary = {0};
    SPOT_TRY(spot_args_cluster(args, handed_on, handed_on, &cluster, error));
    cluster.folder = folder;
    /* The merge will need the right to write, so that is tried now. */
    SpotStore *store = NULL;
    SPOT_TRY(spot_catalog_reopen(args->operands[0], folder, &store, error));
    spot_store_close(store);
    SPOT_TRY(load(args, SPOT_LOAD_BEHAVIOUR, request, catalog, error));
    SPOT_TRY(spot_mismatch_submit(&cluster, request, catalog, &summary, error));
    fputs(spot_text_get(&summary), stdout);
    return SPOT_OK;
}

static SpotStatus run(const SpotArgs *args, SpotError *error) {
    SpotMismatchRun request;
    SPOT_AUTO(spot_catalog_free) SpotCatalog catalog = {0};
    SPOT_TRY(read_run(args, &request, error));
    return spot_args_has(args, "slurm")   ? submit(args, &request, &catalog, error)
           : spot_args_has(args, "shard") ? run_share(args, &request, &catalog, error)
                                          : run_whole(args, &request, &catalog, error);
}

const SpotCommand spot_mismatch_command = {
    .name = "mismatch",
    .operands = "DIR",
    .summary = "Find how threshold mismatch spreads the resistance at which faults begin",
    .example = "spotfp mismatch out\n"
               "spotfp mismatch out --defects OC3 --avt 3.5m --samples 2000 --by band\n"
               "spotfp mismatch out --samples 20000 --slurm --shards 16 --sbatch '-p short'",
    .options = {options, spot_slurm_options, spot_format_options},
    .rules = rules,
    .run = run,
};
