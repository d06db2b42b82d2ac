/* spotfp characterize */
#include "base/units.h"
#include "cli/catalog_read.h"
#include "cli/progress.h"
#include "cli/scope_options.h"
#include "cli/slurm.h"
#include "injector/cluster/campaign_jobs.h"
#include "injector/table/kernel/choice.h"
#include "library/publish.h"
#include "report/summary.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

static const SpotOption options[] = {
    {"output", 'o', "DIR", "the catalog's folder (default out); a run there is resumed"},
    {"force", 0, NULL, "replace a catalog of another cell or other settings"},
    {"jobs", 'j', "JOBS", "simulations at once (default all cores)"},
    {"shard", 0, "K/N", "run only share K of N; 'spotfp catalog merge' joins the shares"},
    {"reuse", 0, "DIR", "copy what another catalog of the same inputs already has"},
    {"snapshot", 0, "DIR", "for the tasks of --slurm: run what the submission stored there"},
    SPOT_TIMEOUT_OPTION,
    {"stats", 0, NULL, "print the number of transients, the CPU time and the memory used"},
    {0},
};

static const SpotOptionRule rules[] = {
    SPOT_SLURM_RULES,
    {"snapshot", SPOT_EXCLUDES, "slurm", NULL},
    {"snapshot", SPOT_EXCLUDES, "reuse", NULL},
    {0},
};

static SpotStatus read_campaign(const SpotArgs *args, SpotCampaign *campaign, SpotError *error) {
    campaign->folder = spot_args_has(args, "output") ? spot_args_value(args, "output") : "out";
    campaign->reuse = spot_args_value(args, "reuse");
    campaign->force = spot_args_has(args, "force");
    if (campaign->folder[0] == '\0') {
        return SPOT_REFUSE(error, "-o needs a folder's name");
    }
    SPOT_TRY(spot_args_count(args, "jobs", 1, SPOT_MAX_JOBS, &campaign->pool.jobs, error));
    return spot_args_shard(args, &campaign->shard, &campaign->shard_count, error);
}

static void introduce(const SpotCatalog *catalog) {
    SPOT_AUTO_FREE char *ports = spot_ports_text(&catalog->ports);
    fprintf(stderr, "Cell %s (%s), %zu defect%s, with %s\n", catalog->cell_name, ports,
            catalog->defect_count, catalog->defect_count == 1 ? "" : "s", catalog->simulator);
    for (size_t i = 0; i < catalog->corner_count; i++) {
        fprintf(stderr, "Corner %s: %g V, %g °C\n", catalog->corners[i].name,
                catalog->corners[i].vdd_volts, catalog->corners[i].celsius);
    }
    SPOT_AUTO(spot_table_free) SpotTable params = spot_sim_params_table(catalog);
    size_t rows = spot_table_rows(&params);
    for (size_t row = 0; row < rows; row++) {
        char **cells = params.cells + (row + 1) * params.columns;
        bool ends_line = row % 3 == 2 || row + 1 == rows;
        fprintf(stderr, "%s%s %s%s", row % 3 ? "" : "  ", cells[0], cells[1],
                ends_line ? "\n" : ", ");
    }
    spot_catalog_print_bench(catalog, stderr);
    for (size_t i = 0; i < catalog->note_count; i++) {
        fprintf(stderr, "Note: %s\n", catalog->notes[i]);
    }
}

static double cpu_seconds_of(int who) {
    struct rusage usage = {0};
    getrusage(who, &usage);
    return (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
           1e-6 * (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec);
}

/* Of the largest of all the processes. */
static long peak_kib(void) {
    struct rusage own = {0};
    struct rusage children = {0};
    getrusage(RUSAGE_SELF, &own);
    getrusage(RUSAGE_CHILDREN, &children);
    return own.ru_maxrss > children.ru_maxrss ? own.ru_maxrss : children.ru_maxrss;
}

static void conclude(const SpotArgs *args, const SpotCampaign *campaign, const SpotCatalog *catalog,
                     SpotFormat format) {
    if (catalog->shard == 0) {
        spot_catalog_announce(campaign->folder, catalog, format);
    } else {
        fprintf(stderr, "Share %zu of %zu is done.\n", catalog->shard, catalog->shard_count);
        spot_catalog_warn(campaign->folder, catalog);
    }
    if (spot_args_has(args, "stats")) {
        const SpotSolverUsage *usage = &campaign->pool.usage;
        fprintf(stderr,
                "transients %zu\nfailed_transients %zu\nngspice_cpu_seconds %.3f\n"
                "total_cpu_seconds %.3f\nworker_peak_kib %ld\n",
                usage->transients, usage->failures, usage->ngspice_seconds,
                cpu_seconds_of(RUSAGE_SELF) + cpu_seconds_of(RUSAGE_CHILDREN), usage->peak_kib);
        fprintf(stderr, "peak_kib %ld\n", peak_kib());
        fprintf(stderr,
                "table_transients %zu\ntable_fallbacks %zu\ntable_cpu_seconds %.3f\n"
                "table_instructions %s\ndisagreements %zu\n",
                usage->table_transients, usage->table_fallbacks, usage->table_seconds,
                spot_kernel_choose().name, usage->disagreements);
    }
}

static void on_interrupt(int signal_number) {
    static const char text[] = "\nInterrupted. Finished work is kept; the same command resumes.\n";
    ssize_t written = write(STDERR_FILENO, text, sizeof text - 1);
    (void)written;
    raise(signal_number);
}

static SpotStatus run_here(const SpotArgs *args, SpotCampaign *campaign, SpotPreparation *prepared,
                           SpotFormat format, SpotError *error) {
    struct sigaction action = {.sa_handler = on_interrupt, .sa_flags = (int)SA_RESETHAND};
    sigaction(SIGINT, &action, NULL);
    SpotProgressBar progress = {0};
    campaign->pool.watcher = spot_progress_bar_watcher(&progress);
    SpotStatus status = spot_campaign_complete(campaign, prepared, error);
    spot_progress_bar_clear(&progress);
    if (status == SPOT_OK || status == SPOT_UNRESOLVED) {
        spot_error_clear(error);
        conclude(args, campaign, &prepared->catalog, format);
    } else if (status == SPOT_FAILED && progress.stage_start_seconds > 0) {
        spot_error_set(error, "%s\nFinished work is kept; the same command resumes.",
                       error->message);
    }
    return status;
}

static SpotStatus submit(SpotClusterRequest *request, const SpotCampaign *campaign,
                         SpotCatalog *catalog, SpotError *error) {
    SPOT_AUTO(spot_text_free) SpotText summary = {0};
    SPOT_TRY(spot_publish_check(campaign->folder, campaign->force, error));
    request->folder = campaign->folder;
    if (campaign->pool.timeout_seconds > 0) {
        spot_text_printf(&request->task_options, " --timeout=%g", campaign->pool.timeout_seconds);
        spot_text_printf(&request->merge_options, " --timeout=%g", campaign->pool.timeout_seconds);
    }
    SPOT_TRY(spot_campaign_submit(request, campaign, catalog, &summary, error));
    fputs(spot_text_get(&summary), stdout);
    return SPOT_OK;
}

static bool describes_work(const SpotArgs *args, const SpotOption *list) {
    while (list->name && (!spot_args_has(args, list->name) || strcmp(list->name, "osdi") == 0)) {
        list++;
    }
    return list->name;
}

static SpotStatus prepare(const SpotArgs *args, SpotCampaign *campaign, SpotPreparation *prepared,
                          SpotError *error) {
    const char *snapshot = spot_args_value(args, "snapshot");
    if (!snapshot) {
        SPOT_AUTO(spot_setup_free) SpotSetup setup = spot_setup_empty();
        SPOT_TRY(spot_args_prepare(args, false, &setup, prepared, error));
        campaign->pool.timeout_seconds = setup.timeout_seconds;
        campaign->pool.usage = prepared->usage;
        return SPOT_OK;
    }
    if (args->operand_count || describes_work(args, spot_cell_options) ||
        describes_work(args, spot_scope_options)) {
        return SPOT_REFUSE(error, "a snapshot has its own cell, defects and settings; leave out "
                                  "the options that name them");
    }
    campaign->reuse = snapshot;
    return spot_snapshot_load(snapshot, &prepared->catalog, error);
}

static SpotStatus run(const SpotArgs *args, SpotError *error) {
    SpotCampaign campaign = {0};
    SPOT_AUTO(spot_cluster_request_free) SpotClusterRequest request = {0};
    SPOT_AUTO(spot_preparation_free) SpotPreparation prepared = {0};
    SPOT_TRY(read_campaign(args, &campaign, error));
    SPOT_TRY(spot_args_cluster(args, "force|jobs|stats", "force|format", &request, error));
    SPOT_TRY(prepare(args, &campaign, &prepared, error));
    SPOT_TRY(spot_args_timeout(args, &prepared.catalog, &campaign.pool.timeout_seconds, error));
    introduce(&prepared.catalog);
    spot_catalog_warn_if_emptied(campaign.folder);
    return spot_args_has(args, "slurm")
               ? submit(&request, &campaign, &prepared.catalog, error)
               : run_here(args, &campaign, &prepared, spot_args_format(args), error);
}

const SpotCommand spot_characterize_command = {
    .name = "characterize",
    .operands = "[CELL]",
    .summary = "Inject every defect into a cell, and catalog the faults that it causes",
    .example =
        "spotfp characterize -o out\n"
        "spotfp characterize cell.sp -m kit.lib:tt --vdd 1.8 --defects OC3,SC2 -o out\n"
        "spotfp characterize sram.sp -m kit.lib:tt --vdd 1 --macro --period 1.4n -o out\n"
        "spotfp characterize --config corners.ini --slurm --shards 16 --sbatch '-p short' -o out",
    .options = {spot_cell_options, spot_scope_options, options, spot_slurm_options,
                spot_format_options},
    .rules = rules,
    .run = run,
};
