#include "injector/cluster/slurm.h"

#include "base/file.h"
#include "base/output.h"
#include "injector/campaign/campaign.h"
#include "injector/process/program.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct {
    const SpotSlurmJob *job;
    char *shards;  /* the folder with the shards, the scripts and their logs */
    char *series;  /* the folder in it for the shards of this choice of defects and corners */
    bool reuse;    /* the job's own folder has a catalog of the same inputs */
    char *program; /* this one, by its full path */
    char *home;    /* the current folder */
    char *name;    /* of both jobs; the same for every submission to this folder */
} Submission;

static bool has_units(const SpotCatalog *stored, const SpotCatalog *catalog, size_t shard,
                      size_t shard_count) {
    SPOT_AUTO(spot_units_free) SpotUnits units = spot_units_list(catalog, shard, shard_count);
    bool done = true;
    for (size_t i = 0; i < units.count && done; i++) {
        const SpotStudy *study =
            spot_study_counterpart(catalog, &catalog->studies[units.items[i].study], stored);
        done = study && spot_unit_is_done(&units.items[i], &study->behaviour);
    }
    return done;
}

typedef enum { FOLDER_UNUSABLE, FOLDER_BEGUN, FOLDER_DONE } FolderState;

/* How far `folder` is with a shard, or with shard 0 the whole campaign. Done includes published. */
static SpotStatus check_folder(const SpotSlurmJob *job, const char *folder,
                               const SpotCatalog *catalog, size_t shard, FolderState *state,
                               SpotError *error) {
    SPOT_AUTO_FREE char *database = spot_store_path(folder);
    SPOT_AUTO_FREE char *report = spot_format("%s/report.html", folder); /* which is written last */
    SPOT_AUTO(spot_catalog_free) SpotCatalog stored = {0};
    SpotStatus status = SPOT_OK;
    *state = FOLDER_UNUSABLE;
    if (access(database, F_OK) == 0) {
        status = spot_campaign_load(folder, catalog, SPOT_LOAD_BEHAVIOUR, &stored, error);
        if (status == SPOT_OK) {
            bool done = access(report, F_OK) == 0 && stored.shard == shard &&
                        has_units(&stored, catalog, shard, shard > 0 ? job->shard_count : 0);
            *state = done ? FOLDER_DONE : FOLDER_BEGUN;
        }
    }
    return status == SPOT_BAD_INPUT && job->force ? SPOT_OK : status;
}

static char *shard_folder(const Submission *submission, size_t shard) {
    return spot_format("%s/%zu-of-%zu", submission->series, shard, submission->job->shard_count);
}

static SpotStatus list_missing(const Submission *submission, const SpotCatalog *catalog,
                               SpotText *missing, SpotError *error) {
    for (size_t shard = 1; shard <= submission->job->shard_count; shard++) {
        SPOT_AUTO_FREE char *folder = shard_folder(submission, shard);
        FolderState state = FOLDER_UNUSABLE;
        SPOT_TRY(check_folder(submission->job, folder, catalog, shard, &state, error));
        if (state != FOLDER_DONE) {
            spot_text_printf(missing, "%s%zu", missing->length ? "," : "", shard);
        }
    }
    return SPOT_OK;
}

static SpotStatus refuse_if_queued(const Submission *submission, SpotError *error) {
    const char *argv[] = {"squeue", "--noheader", "--format=%F", "--name", submission->name, NULL};
    SPOT_AUTO(spot_text_free) SpotText jobs = {0};
    SpotStatus status = spot_program_run(argv, &jobs, error);
    if (status != SPOT_OK) {
        spot_error_set(error, "%s; --slurm needs a machine that can submit to Slurm",
                       error->message);
    } else if (jobs.length > 0) {
        status = SPOT_FAIL(error,
                           "an earlier submission for %s is still queued or running; wait for it, "
                           "or end it with 'scancel --name %s'",
                           submission->job->folder, submission->name);
    }
    return status;
}

static const SpotOutputKind script_output = {"a job script", "#!/bin/sh\ncd ",
                                             " -j \"${SLURM_CPUS_PER_TASK:-1}\""};

static SpotText script_head(const Submission *submission) {
    SpotText script = {0};
    spot_text_add(&script, "#!/bin/sh\ncd");
    spot_shell_add_word(&script, submission->home);
    spot_text_add(&script, " || exit 1\nexec");
    spot_shell_add_word(&script, submission->program);
    return script;
}

/* The user's own -j comes later, and so wins. */
static SpotText shard_script(const Submission *submission) {
    SpotText script = script_head(submission);
    size_t count = submission->job->shard_count;
    spot_text_printf(&script,
                     " characterize -j \"${SLURM_CPUS_PER_TASK:-1}\" --shard "
                     "\"$SLURM_ARRAY_TASK_ID/%zu\" -o",
                     count);
    spot_shell_add_word(&script, submission->series);
    spot_text_printf(&script, "\"/$SLURM_ARRAY_TASK_ID-of-%zu\"", count);
    if (submission->reuse) {
        spot_text_add(&script, " --reuse");
        spot_shell_add_word(&script, submission->job->folder);
    }
    for (const char *const *word = submission->job->arguments; *word; word++) {
        spot_shell_add_word(&script, *word);
    }
    return script;
}

static SpotText merge_script(const Submission *submission) {
    SpotText script = script_head(submission);
    spot_text_printf(&script, " catalog merge -j \"${SLURM_CPUS_PER_TASK:-1}\"%s -o",
                     submission->job->force ? " --force" : "");
    spot_shell_add_word(&script, submission->job->folder);
    for (size_t shard = 1; shard <= submission->job->shard_count; shard++) {
        SPOT_AUTO_FREE char *folder = shard_folder(submission, shard);
        spot_shell_add_word(&script, folder);
    }
    return script;
}

/* Writes and frees the script, and submits it. The log goes beside it unless the user says
 * otherwise. `option` may be NULL. */
static SpotStatus submit(const Submission *submission, const char *stem, const char *id_pattern,
                         SpotText script, const char *option, SpotText *id, SpotError *error) {
    SPOT_AUTO_FREE char *path = spot_format("%s/%s.sh", submission->shards, stem);
    SPOT_AUTO_FREE char *log = spot_format("--output=%s-%s.log", stem, id_pattern);
    const char *head[] = {"sbatch", "--parsable", "--chdir", submission->shards, log};
    const char *tail[] = {"--job-name", submission->name, option ? option : "--parsable", path,
                          NULL};
    SPOT_AUTO_FREE const char **argv = NULL;
    size_t count = 0;
    for (size_t i = 0; i < SPOT_COUNT(head); i++) {
        SPOT_PUSH(argv, count, head[i]);
    }
    for (const char *const *word = submission->job->sbatch_options; *word; word++) {
        SPOT_PUSH(argv, count, *word);
    }
    for (size_t i = 0; i < SPOT_COUNT(tail); i++) {
        SPOT_PUSH(argv, count, tail[i]);
    }
    spot_text_add(&script, "\n");
    SpotStatus status = spot_output_write(path, &script_output, &script, error);
    SPOT_AUTO(spot_text_free) SpotText output = {0};
    if (status == SPOT_OK) {
        status = spot_program_run(argv, &output, error);
    }
    spot_text_add_bytes(id, spot_text_get(&output), strspn(spot_text_get(&output), "0123456789"));
    if (status == SPOT_OK && id->length == 0) {
        status = SPOT_FAIL(error, "sbatch gave no job number for %s", path);
    }
    spot_text_free(&script);
    return status;
}

static SpotStatus submit_jobs(const Submission *submission, const SpotText *missing,
                              SpotText *summary, SpotError *error) {
    SPOT_AUTO(spot_text_free) SpotText id = {0};
    SPOT_AUTO_FREE char *dependency = NULL;
    if (missing->length > 0) {
        SPOT_AUTO_FREE char *array = spot_format("--array=%s", missing->data);
        SPOT_TRY(submit(submission, "share", "%A_%a", shard_script(submission), array, &id, error));
        spot_text_printf(summary, "Submitted shard%s %s of %zu as job %s.\n",
                         strchr(missing->data, ',') ? "s" : "", missing->data,
                         submission->job->shard_count, id.data);
        /* After any ending, so that a lost shard gives a message and not a job that waits for ever.
         */
        dependency = spot_format("--dependency=afterany:%s", spot_text_get(&id));
        spot_text_reset(&id);
    }
    SPOT_TRY(submit(submission, "merge", "%j", merge_script(submission), dependency, &id, error));
    spot_text_printf(summary, "Submitted the merge into %s as job %s. Logs are in %s.\n",
                     submission->job->folder, spot_text_get(&id), submission->shards);
    return SPOT_OK;
}

/* FNV-1a. */
static uint32_t hash_of(const char *text) {
    uint32_t hash = 2166136261U;
    for (; *text; text++) {
        hash = (hash ^ (unsigned char)*text) * 16777619U;
    }
    return hash;
}

/* Other defects or corners are dealt out otherwise, so their shards are kept apart. */
static char *series_folder(const char *shards, const SpotCatalog *catalog) {
    SPOT_AUTO(spot_text_free) SpotText names = {0};
    for (size_t i = 0; i < catalog->defect_count; i++) {
        spot_text_join(&names, "\n", catalog->defects[i].name);
    }
    for (size_t i = 0; i < catalog->corner_count; i++) {
        spot_text_join(&names, "\n", catalog->corners[i].name);
    }
    return spot_format("%s/%08x", shards, hash_of(spot_text_get(&names)));
}

static SpotStatus locate(Submission *submission, const SpotCatalog *catalog, SpotError *error) {
    SPOT_AUTO_FREE char *shards = spot_format("%s/shares", submission->job->folder);
    SPOT_TRY(spot_folder_create(shards, error));
    submission->shards = realpath(shards, NULL);
    submission->program = realpath("/proc/self/exe", NULL);
    submission->home = realpath(".", NULL);
    if (!submission->shards || !submission->program || !submission->home) {
        return SPOT_FAIL(error, "cannot find the full paths that the jobs need");
    }
    submission->name = spot_format("spotfp-%08x", hash_of(submission->shards));
    submission->series = series_folder(submission->shards, catalog);
    return SPOT_OK;
}

static void free_submission(Submission *submission) {
    free(submission->shards);
    free(submission->series);
    free(submission->program);
    free(submission->home);
    free(submission->name);
}

SpotStatus spot_slurm_submit(const SpotSlurmJob *job, const SpotCatalog *catalog, SpotText *summary,
                             SpotError *error) {
    FolderState state = FOLDER_UNUSABLE;
    SPOT_TRY(check_folder(job, job->folder, catalog, 0, &state, error));
    if (state == FOLDER_DONE) {
        spot_text_printf(summary, "%s is complete; nothing to submit.\n", job->folder);
        return SPOT_OK;
    }
    SPOT_AUTO(free_submission) Submission submission = {.job = job, .reuse = state == FOLDER_BEGUN};
    SPOT_AUTO(spot_text_free) SpotText missing = {0};
    SPOT_TRY(locate(&submission, catalog, error));
    SPOT_TRY(refuse_if_queued(&submission, error));
    SPOT_TRY(list_missing(&submission, catalog, &missing, error));
    return submit_jobs(&submission, &missing, summary, error);
}
