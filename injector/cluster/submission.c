#include "injector/cluster/submission.h"

#include "base/file.h"
#include "base/output.h"
#include "fp_db/store/store.h"
#include "injector/cluster/slurm.h"
#include "injector/osdi/modules.h"
#include "injector/process/program.h"

#include <stdlib.h>
#include <string.h>

#define JOBS_OPTION " -j \"${SLURM_CPUS_PER_TASK:-1}\""

static const SpotOutputKind script_output = {"a job script", "#!/bin/sh\ncd ", JOBS_OPTION};
static const SpotOutputKind module_output = {"a compiled model", "\177ELF", ""};

/* They say which ngspice runs and how, and sbatch may be told to hand on no variable. */
static const char *const kept_variables[] = {"SPOTFP_NGSPICE", "SPOTFP_CACHE",
                                             "SPOTFP_INSTRUCTIONS", "LD_LIBRARY_PATH"};

typedef struct {
    const SpotClusterRequest *request;
    const SpotClusterWork *work;
    SpotClusterPlaces places;
    char *shares;
    char *series;  /* the folder in it for the shards of the work's key */
    char *program; /* this one, by its full path */
    char *home;    /* the current folder */
    char *name;    /* of both jobs; the same for every submission to this folder */
    SpotText module_options;
} Submission;

/* FNV-1a. Job names and folders of earlier releases have this width of it. */
static uint32_t hash_of(const char *text) {
    uint32_t hash = 2166136261U;
    for (; *text; text++) {
        hash = (hash ^ (unsigned char)*text) * 16777619U;
    }
    return hash;
}

static SpotStatus locate(Submission *self, SpotError *error) {
    SpotClusterPlaces *places = &self->places;
    SPOT_AUTO_FREE char *shares = spot_format("%s/shares", self->request->folder);
    SPOT_TRY(spot_folder_create(shares, error));
    places->folder = realpath(self->request->folder, NULL);
    self->shares = realpath(shares, NULL);
    self->program = realpath("/proc/self/exe", NULL);
    self->home = realpath(".", NULL);
    if (!places->folder || !self->shares || !self->program || !self->home) {
        return SPOT_FAIL(error, "cannot find the full paths that the jobs need");
    }
    self->name = spot_format("spotfp-%08x", hash_of(self->shares));
    self->series = spot_format("%s/%08x", self->shares, hash_of(self->work->key));
    places->snapshot = spot_format("%s/snapshot", self->shares);
    for (size_t shard = 1, count = self->request->shard_count; shard <= count; shard++) {
        SPOT_PUSH(places->shards, places->shard_count,
                  spot_format("%s/%zu-of-%zu", self->series, shard, count));
    }
    return SPOT_OK;
}

static void free_submission(Submission *self) {
    for (size_t i = 0; i < self->places.shard_count; i++) {
        free(self->places.shards[i]);
    }
    free(self->places.shards);
    free(self->places.folder);
    free(self->places.snapshot);
    free(self->shares);
    free(self->series);
    free(self->program);
    free(self->home);
    free(self->name);
    spot_text_free(&self->module_options);
}

static SpotStatus refuse_if_queued(const Submission *self, SpotError *error) {
    bool queued = false;
    SPOT_TRY(spot_slurm_has_job(self->name, &self->request->sbatch, &queued, error));
    return queued ? SPOT_FAIL(error,
                              "an earlier submission for %s is still queued or running; wait for "
                              "it, or end it with 'scancel --name %s'",
                              self->request->folder, self->name)
                  : SPOT_OK;
}

static SpotStatus list_missing(const Submission *self, SpotText *missing, SpotError *error) {
    for (size_t shard = 1; shard <= self->places.shard_count; shard++) {
        const char *folder = self->places.shards[shard - 1];
        bool done = false;
        if (spot_store_state(folder) == SPOT_STORE_PRESENT) {
            SPOT_TRY(self->work->is_done(self->work->context, folder, shard, &done, error));
        }
        if (!done) {
            spot_text_printf(missing, "%s%zu", missing->length ? "," : "", shard);
        }
    }
    return SPOT_OK;
}

static SpotStatus copy_modules(Submission *self, SpotError *error) {
    for (size_t i = 0; spot_module_at(i); i++) {
        SPOT_AUTO_FREE char *path = spot_format("%s/module-%zu.osdi", self->places.snapshot, i + 1);
        SPOT_TRY(spot_output_write(path, &module_output, &spot_module_at(i)->bytes, error));
        spot_shell_add_option(&self->module_options, "--osdi=", path);
    }
    return SPOT_OK;
}

/* The current folder matters only to a variable with a relative path. The user's own -j comes later
 * than the script's, and so wins. */
static SpotText begin_script(const Submission *self, const char *command, const SpotText *options) {
    SpotText script = {0};
    spot_text_add(&script, "#!/bin/sh\ncd");
    spot_shell_add_word(&script, self->home);
    for (size_t i = 0; i < SPOT_COUNT(kept_variables); i++) {
        const char *value = getenv(kept_variables[i]);
        if (value) {
            SPOT_AUTO_FREE char *name = spot_format("%s=", kept_variables[i]);
            spot_text_add(&script, "\nexport");
            spot_shell_add_option(&script, name, value);
        }
    }
    spot_text_add(&script, "\nexec");
    spot_shell_add_word(&script, self->program);
    spot_text_printf(&script, " %s" JOBS_OPTION "%s%s", command, spot_text_get(options),
                     spot_text_get(&self->module_options));
    return script;
}

static SpotStatus write_script(const Submission *self, const char *name, SpotText *script,
                               SpotError *error) {
    SPOT_AUTO_FREE char *path = spot_format("%s/%s", self->shares, name);
    spot_text_add(script, "\n");
    return spot_output_write(path, &script_output, script, error);
}

static SpotStatus write_scripts(const Submission *self, SpotError *error) {
    const SpotClusterWork *work = self->work;
    size_t count = self->places.shard_count;
    SPOT_AUTO(spot_text_free)
    SpotText task = begin_script(self, work->task_command, &self->request->task_options);
    spot_text_printf(&task, " --shard \"$SLURM_ARRAY_TASK_ID/%zu\" -o", count);
    spot_shell_add_word(&task, self->series);
    spot_text_printf(&task, "\"/$SLURM_ARRAY_TASK_ID-of-%zu\"", count);
    spot_shell_add_option(&task, work->snapshot_option, self->places.snapshot);
    SPOT_TRY(write_script(self, "share.sh", &task, error));
    SPOT_AUTO(spot_text_free)
    SpotText merge = begin_script(self, work->merge_command, &self->request->merge_options);
    work->add_merge_operands(&self->places, &merge);
    return write_script(self, "merge.sh", &merge, error);
}

static SpotStatus submit(const Submission *self, const char *tasks, SpotText *summary,
                         SpotError *error) {
    const SpotClusterRequest *request = self->request;
    SpotSlurmJobs jobs = {self->name, self->shares, tasks, request->throttle};
    SpotSlurmIds ids = {0};
    SPOT_TRY(spot_slurm_submit(&jobs, &request->sbatch, &ids, error));
    if (ids.array) {
        spot_text_printf(summary, "Submitted shard%s %s of %zu as job %lu.\n",
                         strchr(tasks, ',') ? "s" : "", tasks, request->shard_count, ids.array);
    }
    spot_text_printf(summary, "Submitted the merge into %s as job %lu.", request->folder,
                     ids.merge);
    if (!request->sbatch.has_log) {
        spot_text_printf(summary, " Logs are in %s.", self->shares);
    }
    spot_text_add(summary, "\n");
    return SPOT_OK;
}

/* The snapshot's lock is held throughout, so that two submissions cannot both pass the guard. */
SpotStatus spot_cluster_submit(const SpotClusterRequest *request, const SpotClusterWork *work,
                               SpotText *summary, SpotError *error) {
    SPOT_AUTO(free_submission) Submission self = {.request = request, .work = work};
    SPOT_AUTO(spot_store_close_at) SpotStore *snapshot = NULL;
    SPOT_AUTO(spot_text_free) SpotText missing = {0};
    SPOT_TRY(locate(&self, error));
    SPOT_TRY(spot_store_open(self.places.snapshot, &snapshot, error));
    SPOT_TRY(refuse_if_queued(&self, error));
    SPOT_TRY(list_missing(&self, &missing, error));
    SPOT_TRY(spot_store_save(snapshot, work->snapshot, error));
    SPOT_TRY(copy_modules(&self, error));
    SPOT_TRY(write_scripts(&self, error));
    return submit(&self, spot_text_get(&missing), summary, error);
}
