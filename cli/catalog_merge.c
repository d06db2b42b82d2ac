/* spotfp catalog merge */
#include "cli/catalog_read.h"
#include "cli/progress.h"
#include "cli/slurm.h"
#include "fp_db/catalog/merge.h"
#include "library/publish.h"

static const SpotOption options[] = {
    {"output", 'o', "DIR", "the folder of the whole; results that are there already are kept"},
    {"partial", 0, NULL, "write an unfinished catalog if shards are missing"},
    {"force", 0, NULL, "replace a catalog of another cell or other settings"},
    {"jobs", 'j', "JOBS", "simulations at once, for the report's waveforms (default all cores)"},
    SPOT_TIMEOUT_OPTION,
    SPOT_OSDI_OPTION,
    {0},
};

static const SpotOptionRule rules[] = {
    {NULL, SPOT_NEEDS, "output", "name the folder of the merged catalog with -o DIR"},
    {0},
};

/* Loads what can be read; `unread` gets a line for each of the others. Returns how many. */
static size_t load_parts(const SpotArgs *args, SpotMergePart *parts, SpotText *unread) {
    size_t count = 0;
    for (size_t i = 0; i < args->operand_count; i++) {
        SPOT_AUTO(spot_error_clear) SpotError error = {0};
        parts[count].name = args->operands[i];
        if (spot_catalog_load(args->operands[i], SPOT_LOAD_ALL, &parts[count].catalog, &error) ==
            SPOT_OK) {
            count++;
        } else {
            spot_text_printf(unread, "%s\n", error.message);
        }
    }
    return count;
}

static SpotStatus join(const SpotArgs *args, SpotCatalog *merged, SpotError *error) {
    SPOT_AUTO_FREE SpotMergePart *parts = spot_alloc(args->operand_count, sizeof *parts);
    SPOT_AUTO(spot_text_free) SpotText unread = {0};
    SPOT_AUTO(spot_text_free) SpotText gaps = {0};
    SPOT_AUTO(spot_text_free) SpotText notes = {0};
    size_t count = load_parts(args, parts, &unread);
    SpotStatus status = SPOT_BAD_INPUT;
    if (count > 0) {
        status = spot_catalog_merge(parts, count, merged, &gaps, &notes, error);
    }
    spot_print_lines("", unread.data);
    spot_print_lines("", notes.data);
    spot_print_lines("", gaps.data);
    if (status == SPOT_OK && unread.length + gaps.length > 0 && !spot_args_has(args, "partial")) {
        status = SPOT_REFUSE(error, "nothing was merged. Run what is missing (with --slurm, repeat "
                                    "the command), or merge the rest with --partial");
    }
    for (size_t i = 0; i < count; i++) {
        spot_catalog_free(&parts[i].catalog);
    }
    return status;
}

static SpotStatus keep_stored(const SpotArgs *args, const char *folder, SpotCatalog *merged,
                              SpotError *error) {
    SPOT_AUTO(spot_catalog_free) SpotCatalog stored = {0};
    SpotStatus status = spot_campaign_load(folder, merged, SPOT_LOAD_ALL, &stored, error);
    if (status == SPOT_OK) {
        spot_catalog_absorb(merged, &stored);
    } else if (status == SPOT_BAD_INPUT && spot_args_has(args, "force")) {
        spot_error_clear(error);
        status = SPOT_OK;
    }
    return status;
}

static SpotStatus write_whole(const SpotArgs *args, const char *folder, SpotPool pool,
                              SpotCatalog *merged, SpotError *error) {
    SPOT_AUTO(spot_store_close_at) SpotStore *store = NULL;
    SPOT_TRY(spot_publish_open(folder, spot_args_has(args, "force"), &store, error));
    spot_catalog_warn_if_emptied(folder);
    if (spot_store_has_catalog(store)) {
        SPOT_TRY(keep_stored(args, folder, merged, error));
    }
    SPOT_AUTO(spot_progress_bar_clear) SpotProgressBar progress = {0};
    pool.watcher = spot_progress_bar_watcher(&progress);
    spot_campaign_withdraw(folder);
    return spot_catalog_publish(store, folder, merged, &pool, error);
}

static SpotStatus run(const SpotArgs *args, SpotError *error) {
    const char *folder = spot_args_value(args, "output");
    SpotPool pool = {0};
    SpotFormat format = spot_args_format(args);
    SPOT_TRY(spot_args_count(args, "jobs", 1, SPOT_MAX_JOBS, &pool.jobs, error));
    SPOT_AUTO(spot_catalog_free) SpotCatalog merged = {0};
    SPOT_TRY(join(args, &merged, error));
    SPOT_TRY(spot_args_timeout(args, &merged, &pool.timeout_seconds, error));
    SPOT_TRY(write_whole(args, folder, pool, &merged, error));
    spot_catalog_announce(folder, &merged, format);
    return spot_catalog_status(&merged, SPOT_OK);
}

const SpotCommand spot_catalog_merge_command = {
    .name = "catalog merge",
    .operands = "DIR...",
    .summary = "Join the shards of a campaign, or catalogs of other defects or corners",
    .example = "spotfp catalog merge shard1 shard2 shard3 -o out",
    .options = {options, spot_format_options},
    .rules = rules,
    .run = run,
};
