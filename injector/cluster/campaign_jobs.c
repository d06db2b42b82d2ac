#include "injector/cluster/campaign_jobs.h"

#include "injector/process/program.h"
#include "injector/spice/ngspice_solver.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char own_version[] = "spotfp " SPOTFP_VERSION;

typedef struct {
    const SpotCatalog *catalog;
    size_t shard_count;
    bool force;
} Job;

typedef enum { FOLDER_UNUSABLE, FOLDER_BEGUN, FOLDER_DONE } FolderState;

static bool has_units(const SpotCatalog *stored, const SpotCatalog *catalog, size_t shard,
                      size_t shard_count) {
    SPOT_AUTO(spot_units_free) SpotUnits units = spot_units_list(catalog, shard, shard_count);
    bool done = true;
    for (size_t i = 0; i < units.count && done; i++) {
        const SpotResponse *response = spot_response_counterpart(
            catalog, &catalog->responses[units.items[i].response], stored);
        done = response && spot_unit_is_done(&units.items[i], &response->behaviour);
    }
    return done;
}

/* Whether `stored`, which has every response, also has what the set-up says beside the circuits. */
static bool has_labels(const SpotCatalog *stored, const SpotCatalog *catalog) {
    bool same = stored->senses_randomly == catalog->senses_randomly;
    for (size_t i = 0; i < catalog->response_count && same; i++) {
        const SpotResponse *response = &catalog->responses[i];
        const SpotResponse *old = spot_response_counterpart(catalog, response, stored);
        const SpotCatalogDefect *defect = &catalog->defects[response->defect];
        const SpotCatalogDefect *old_defect = &stored->defects[old->defect];
        const SpotCatalogCorner *corner = &catalog->corners[response->corner];
        const SpotCatalogCorner *old_corner = &stored->corners[old->corner];
        same = defect->has_likelihood == old_defect->has_likelihood &&
               (!defect->has_likelihood || defect->likelihood == old_defect->likelihood) &&
               corner->is_test_only == old_corner->is_test_only &&
               strcmp(corner->process ? corner->process : "",
                      old_corner->process ? old_corner->process : "") == 0;
    }
    return same;
}

/* How far `folder` is with a shard, or with shard 0 the whole campaign. Done includes published. */
static SpotStatus check_folder(const Job *job, const char *folder, size_t shard, FolderState *state,
                               SpotError *error) {
    SPOT_AUTO_FREE char *report = spot_format("%s/report.html", folder); /* which is written last */
    SPOT_AUTO(spot_catalog_free) SpotCatalog stored = {0};
    SpotStatus status =
        spot_campaign_load(folder, job->catalog, SPOT_LOAD_BEHAVIOUR, &stored, error);
    if (status == SPOT_OK) {
        bool done = access(report, F_OK) == 0 && stored.shard == shard &&
                    has_units(&stored, job->catalog, shard, shard > 0 ? job->shard_count : 0) &&
                    (shard > 0 || has_labels(&stored, job->catalog));
        *state = done ? FOLDER_DONE : FOLDER_BEGUN;
    }
    return status == SPOT_BAD_INPUT && job->force ? SPOT_OK : status;
}

static SpotStatus is_done(const void *job, const char *folder, size_t shard, bool *done,
                          SpotError *error) {
    FolderState state = FOLDER_UNUSABLE;
    SPOT_TRY(check_folder(job, folder, shard, &state, error));
    *done = state == FOLDER_DONE;
    return SPOT_OK;
}

/* The snapshot comes first. So what changes no simulation, such as a defect's likelihood, is this
 * submission's even where a shard is an earlier one's. */
static void add_merge_operands(const SpotClusterPlaces *places, SpotText *script) {
    spot_shell_add_option(script, "--output=", places->folder);
    spot_shell_add_word(script, places->snapshot);
    for (size_t i = 0; i < places->shard_count; i++) {
        spot_shell_add_word(script, places->shards[i]);
    }
}

static char *key_of(const SpotCatalog *catalog) {
    SpotText names = {0};
    for (size_t i = 0; i < catalog->defect_count; i++) {
        spot_text_join(&names, "\n", catalog->defects[i].name);
    }
    for (size_t i = 0; i < catalog->corner_count; i++) {
        spot_text_join(&names, "\n", catalog->corners[i].name);
    }
    return spot_text_take(&names);
}

SpotStatus spot_campaign_submit(const SpotClusterRequest *request, const SpotCampaign *campaign,
                                SpotCatalog *catalog, SpotText *summary, SpotError *error) {
    Job job = {catalog, request->shard_count, campaign->force};
    FolderState state = FOLDER_UNUSABLE;
    spot_campaign_keep_plans(campaign, catalog);
    if (spot_store_state(campaign->folder) == SPOT_STORE_PRESENT) {
        SPOT_TRY(check_folder(&job, campaign->folder, 0, &state, error));
    }
    if (state == FOLDER_DONE) {
        spot_text_printf(summary, "%s is complete; nothing to submit.\n", campaign->folder);
        return SPOT_OK;
    }
    SPOT_AUTO_FREE char *simulator = spot_strdup(catalog->simulator);
    spot_catalog_add_version(catalog, simulator);
    spot_catalog_add_version(catalog, own_version);
    SPOT_TRY(state == FOLDER_BEGUN ? spot_campaign_reuse(campaign->folder, catalog, error)
                                   : SPOT_OK);
    SPOT_TRY(campaign->reuse ? spot_campaign_reuse(campaign->reuse, catalog, error) : SPOT_OK);
    SPOT_AUTO_FREE char *key = key_of(catalog);
    SpotClusterWork work = {.snapshot = catalog,
                            .key = key,
                            .task_command = "characterize",
                            .snapshot_option = "--snapshot=",
                            .merge_command = "catalog merge",
                            .add_merge_operands = add_merge_operands,
                            .is_done = is_done,
                            .context = &job};
    return spot_cluster_submit(request, &work, summary, error);
}

static SpotStatus check_version(const char *folder, const SpotCatalog *catalog, const char *version,
                                SpotError *error) {
    SPOT_AUTO(spot_text_free) SpotText known = {0};
    for (size_t i = 0; i < catalog->version_count; i++) {
        if (strcmp(catalog->versions[i], version) == 0) {
            return SPOT_OK;
        }
        spot_text_join(&known, " and ", catalog->versions[i]);
    }
    return SPOT_REFUSE(error,
                       "%s was checked with %s, but this machine has %s; give the nodes the same "
                       "one, or submit from one of them",
                       folder, spot_text_get(&known), version);
}

static SpotStatus check_simulator(const char *folder, SpotCatalog *catalog, SpotError *error) {
    SpotSolver *solver = spot_ngspice_solver_new(0);
    const char *version = "";
    SpotStatus status = spot_ngspice_solver_version(solver, &version, error);
    free(catalog->simulator);
    catalog->simulator = spot_strdup(version);
    spot_solver_free(&solver);
    return status == SPOT_OK ? check_version(folder, catalog, catalog->simulator, error) : status;
}

SpotStatus spot_snapshot_load(const char *folder, SpotCatalog *catalog, SpotError *error) {
    SPOT_TRY(spot_catalog_load(folder, SPOT_LOAD_BEHAVIOUR, catalog, error));
    if (catalog->version_count == 0) {
        return SPOT_REFUSE(error, "%s is not a snapshot that 'spotfp characterize --slurm' wrote",
                           folder);
    }
    SPOT_TRY(check_version(folder, catalog, own_version, error));
    SPOT_TRY(check_simulator(folder, catalog, error));
    spot_catalog_clear_faults(catalog);
    for (size_t i = 0; i < catalog->response_count; i++) {
        spot_behaviour_free(&catalog->responses[i].behaviour);
    }
    return SPOT_OK;
}
