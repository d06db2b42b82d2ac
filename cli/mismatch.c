/* spotfp mismatch */
#include "injector/mismatch/mismatch.h"
#include "cli/catalog_read.h"
#include "cli/catalog_reopen.h"
#include "cli/progress.h"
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
    SPOT_OSDI_OPTION,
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
                             .corners = spot_args_value(args, "corner")};
    SPOT_TRY(spot_args_count(args, "samples", 1, MAX_SAMPLES, &run->sample_count, error));
    SPOT_TRY(spot_args_count(args, "seed", 0, UINT32_MAX, &run->method.seed, error));
    SPOT_TRY(spot_args_count(args, "jobs", 1, SPOT_MAX_JOBS, &run->pool.jobs, error));
    return read_avt(args, &run->method.avt_volt_microns, error);
}

static SpotStatus sample(SpotStore *store, const char *folder, const SpotFaultFilter *filter,
                         SpotMismatchRun *run, SpotCatalog *catalog, SpotError *error) {
    SPOT_TRY(spot_catalog_read(folder, SPOT_LOAD_ALL, catalog, error));
    if (catalog->imported) {
        return SPOT_REFUSE(error, "the catalog was imported, so it has no transistors to sample; "
                                  "use one that 'spotfp characterize' wrote");
    }
    SPOT_TRY(spot_filter_check(filter, catalog, error));
    SpotProgressBar progress = {0};
    run->watcher = spot_progress_bar_watcher(&progress);
    SpotStatus status = spot_mismatch_run(run, catalog, store, error);
    spot_progress_bar_clear(&progress);
    run->watcher = (SpotWatcher){0};
    return status == SPOT_OK ? spot_catalog_publish(store, folder, catalog, NULL, NULL, error)
                             : status;
}

static void print_for_people(const SpotCatalog *catalog, const SpotFaultFilter *filter) {
    char *method = spot_spread_method_text(&spot_next_sampled(catalog, filter, NULL)->spread);
    printf("Where faults begin under threshold mismatch: %s.\nThe bench is fixed. In brackets are "
           "95%% confidence intervals.\n\n",
           method);
    free(method);
    spot_print_table(spot_spread_onset_table(catalog, filter, SPOT_FORMAT_TABLE), NULL,
                     SPOT_FORMAT_TABLE, stdout);
    SpotTable bands = spot_spread_band_table(catalog, filter, SPOT_FORMAT_TABLE);
    if (bands.cell_count > bands.columns) {
        printf("\n");
        spot_print_table(bands, NULL, SPOT_FORMAT_TABLE, stdout);
    } else {
        spot_table_free(&bands);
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
        spot_print_table(makers[spot_args_choice(args, "by", BY_ONSET)](catalog, filter, format),
                         NULL, format, stdout);
    }
    fflush(stdout);
    char *method = spot_spread_method_text(&spot_next_sampled(catalog, filter, NULL)->spread);
    fprintf(stderr, "The catalog has the spread (%s), and its report.html draws it.\n", method);
    free(method);
    SpotText warnings = {0};
    spot_spread_warnings(catalog, filter, &warnings);
    spot_print_lines("warning: ", warnings.data);
    spot_text_free(&warnings);
    for (const SpotStudy *study = NULL; (study = spot_next_sampled(catalog, filter, study));) {
        if (spot_spread_count(&study->spread, SPOT_CELLS_UNRESOLVED) > 0) {
            return SPOT_UNRESOLVED;
        }
    }
    return spot_catalog_status(catalog, SPOT_OK);
}

static SpotStatus run(const SpotArgs *args, SpotError *error) {
    SpotMismatchRun request;
    SPOT_TRY(read_run(args, &request, error));
    SpotFaultFilter filter = {.defects = request.defects, .corners = request.corners};
    char *folder = spot_catalog_folder(args->operands[0]);
    SpotCatalog catalog = {0};
    SpotStore *store = NULL;
    SpotStatus status = spot_catalog_reopen(args->operands[0], folder, &store, error);
    if (status == SPOT_OK) {
        status = sample(store, folder, &filter, &request, &catalog, error);
    }
    if (status == SPOT_OK) {
        status = print(args, &catalog, &filter);
    }
    spot_store_close(store);
    spot_catalog_free(&catalog);
    free(folder);
    return status;
}

const SpotCommand spot_mismatch_command = {
    .name = "mismatch",
    .operands = "DIR",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "Find how threshold mismatch spreads the resistance at which faults begin",
    .example = "spotfp mismatch out\n"
               "spotfp mismatch out --defects OC3 --avt 3.5m --samples 2000 --by band",
    .options = {options, spot_format_options},
    .run = run,
};
