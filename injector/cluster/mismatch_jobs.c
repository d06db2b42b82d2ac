#include "injector/cluster/mismatch_jobs.h"

#include "injector/mismatch/shares.h"
#include "injector/process/program.h"

typedef struct {
    const SpotMismatchRun *run;
    const SpotCatalog *catalog;
} Job;

static SpotStatus is_done(const void *context, const char *folder, size_t shard, bool *done,
                          SpotError *error) {
    const Job *job = context;
    SPOT_AUTO(spot_catalog_free) SpotCatalog stored = {0};
    SPOT_TRY(spot_mismatch_load_share(folder, job->catalog, &stored, error));
    *done = stored.shard == shard;
    for (size_t i = 0; i < stored.response_count; i++) {
        *done = *done && spot_mismatch_is_done(job->run, &stored.responses[i].spread);
    }
    return SPOT_OK;
}

static void add_merge_operands(const SpotClusterPlaces *places, SpotText *script) {
    for (size_t i = 0; i < places->shard_count; i++) {
        spot_shell_add_option(script, "--join=", places->shards[i]);
    }
    spot_shell_add_word(script, places->folder);
}

/* The faults are in it so that a catalog that was made again starts from no shards. */
static char *key_of(const SpotMismatchRun *run, const SpotCatalog *catalog,
                    const SpotResponseList *list) {
    const SpotMismatchMethod *method = &run->method;
    SpotText key = {0};
    spot_text_printf(&key, "mismatch %zu %zu %a %d %d\n", run->sample_count, method->seed,
                     method->avt_volt_microns, method->on_ngspice, method->exhaustive);
    for (size_t i = 0; i < list->count; i++) {
        const SpotResponse *response = &catalog->responses[list->items[i]];
        spot_text_printf(&key, "%s %s\n", catalog->defects[response->defect].name,
                         catalog->corners[response->corner].name);
    }
    spot_catalog_faults_csv(catalog, &key);
    return spot_text_take(&key);
}

SpotStatus spot_mismatch_submit(SpotClusterRequest *request, const SpotMismatchRun *run,
                                const SpotCatalog *catalog, SpotText *summary, SpotError *error) {
    SPOT_AUTO(spot_response_list_free) SpotResponseList list = {0};
    SPOT_TRY(spot_mismatch_list(run, catalog, &list, error));
    bool done = true;
    for (size_t i = 0; i < list.count; i++) {
        done = done && spot_mismatch_is_done(run, &catalog->responses[list.items[i]].spread);
    }
    if (done) {
        spot_text_printf(summary, "%s has these samples; nothing to submit.\n", request->folder);
        return SPOT_OK;
    }
    request->shard_count = request->shard_count < list.count ? request->shard_count : list.count;
    SPOT_AUTO_FREE char *key = key_of(run, catalog, &list);
    SpotClusterWork work = {.snapshot = catalog,
                            .key = key,
                            .task_command = "mismatch",
                            .snapshot_option = "",
                            .merge_command = "mismatch",
                            .add_merge_operands = add_merge_operands,
                            .is_done = is_done,
                            .context = &(Job){run, catalog}};
    return spot_cluster_submit(request, &work, summary, error);
}
