#include "injector/cluster/slurm.h"

#include "injector/process/program.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* The filters of squeue and scancel, what sbatch_options.c has read, and what an allocation leaves
 * behind and Slurm would hand on to the jobs. */
static const char *const withheld[] = {
    "SQUEUE_",       "SCANCEL_",      "SBATCH_ARRAY_INX=",    "SBATCH_WAIT=",
    "SBATCH_ERROR=", "SBATCH_INPUT=", "SLURM_CPUS_PER_TASK=", NULL};

typedef struct {
    char **items;
    size_t count;
} Words;

static void add(Words *words, char *word) {
    SPOT_PUSH(words->items, words->count, word);
}

static void free_words(Words *words) {
    for (size_t i = 0; i < words->count; i++) {
        free(words->items[i]);
    }
    free(words->items);
}

static Words command(const char *program, const char *clusters) {
    Words words = {0};
    add(&words, spot_strdup(program));
    if (clusters) {
        add(&words, spot_format("--clusters=%s", clusters));
    }
    return words;
}

static SpotStatus run(Words *words, SpotText *output, SpotError *error) {
    add(words, NULL);
    return spot_program_run((const char *const *)words->items, withheld, output, error);
}

/* The first line that starts with a job's number, or NULL. Sites and clusters add other lines. */
static const char *find_job_line(const SpotText *output) {
    const char *line = spot_text_get(output);
    while (line && !isdigit((unsigned char)*line)) {
        line = strchr(line, '\n');
        line = line ? line + 1 : NULL;
    }
    return line;
}

SpotStatus spot_slurm_has_job(const char *name, const SpotSbatchOptions *options, bool *found,
                              SpotError *error) {
    SPOT_AUTO(free_words) Words words = command("squeue", options->clusters);
    SPOT_AUTO(spot_text_free) SpotText output = {0};
    add(&words, spot_strdup("--all"));
    add(&words, spot_strdup("--noheader"));
    add(&words, spot_strdup("--format=%F"));
    add(&words, spot_format("--name=%s", name));
    if (run(&words, &output, error) != SPOT_OK) {
        return SPOT_FAIL(error, "%s; --slurm needs a machine that can submit to Slurm",
                         error->message);
    }
    *found = find_job_line(&output);
    return SPOT_OK;
}

typedef struct {
    const SpotSlurmJobs *jobs;
    const SpotSbatchOptions *options;
    char *cluster; /* the user's choice, then the one that took the array; or NULL */
} Submitter;

/* Logs are appended to, since a name of the user's may be the same for every job. */
static SpotStatus begin_sbatch(const Submitter *self, const char *log_name, Words *words,
                               SpotError *error) {
    *words = command("sbatch", self->cluster);
    add(words, spot_strdup("--open-mode=append"));
    if (!self->options->has_log) {
        SPOT_AUTO(spot_text_free) SpotText folder = {0};
        SPOT_TRY(spot_sbatch_add_literal(&folder, self->jobs->folder, error));
        add(words, spot_format("--output=%s/%s", folder.data, log_name));
    }
    for (size_t i = 0; i < self->options->count; i++) {
        add(words, spot_strdup(self->options->words[i]));
    }
    add(words, spot_strdup("--parsable"));
    add(words, spot_format("--job-name=%s", self->jobs->name));
    return SPOT_OK;
}

/* sbatch answers "NUMBER" or "NUMBER;CLUSTER". */
static SpotStatus end_sbatch(Submitter *self, const char *script, Words *words, unsigned long *id,
                             SpotError *error) {
    SPOT_AUTO(spot_text_free) SpotText output = {0};
    add(words, spot_format("%s/%s", self->jobs->folder, script));
    SpotStatus status = run(words, &output, error);
    const char *line = find_job_line(&output);
    if (!line) {
        SPOT_TRY(status);
        return SPOT_FAIL(error, "sbatch gave no job number for %s/%s", self->jobs->folder, script);
    }
    char *end = NULL;
    *id = strtoul(line, &end, 10);
    if (self->cluster && *end == ';') {
        free(self->cluster);
        self->cluster = spot_strndup(end + 1, strcspn(end + 1, "\n"));
    }
    return status == SPOT_OK ? SPOT_OK
                             : SPOT_FAIL(error, "job %lu has failed; its log says why", *id);
}

static SpotStatus submit_array(Submitter *self, SpotSlurmIds *ids, SpotError *error) {
    const SpotSlurmJobs *jobs = self->jobs;
    SPOT_AUTO(free_words) Words words = {0};
    SPOT_TRY(begin_sbatch(self, "share-%A_%a.log", &words, error));
    add(&words, jobs->throttle ? spot_format("--array=%s%%%zu", jobs->tasks, jobs->throttle)
                               : spot_format("--array=%s", jobs->tasks));
    return end_sbatch(self, "share.sh", &words, &ids->array, error);
}

/* After any ending, so that a lost shard gives a message and not a job that waits for ever. */
static SpotStatus submit_merge(Submitter *self, SpotSlurmIds *ids, SpotError *error) {
    SPOT_AUTO(free_words) Words words = {0};
    SPOT_TRY(begin_sbatch(self, "merge-%j.log", &words, error));
    if (ids->array) {
        add(&words, spot_format("--dependency=afterany:%lu", ids->array));
    }
    if (self->options->waits) {
        add(&words, spot_strdup("--wait"));
    }
    return end_sbatch(self, "merge.sh", &words, &ids->merge, error);
}

static void withdraw_array(const Submitter *self, unsigned long id, SpotError *error) {
    SPOT_AUTO(free_words) Words words = command("scancel", self->cluster);
    SPOT_AUTO(spot_text_free) SpotText output = {0};
    SPOT_AUTO(spot_error_clear) SpotError cause = {0};
    add(&words, spot_format("%lu", id));
    bool cancelled = run(&words, &output, &cause) == SPOT_OK;
    spot_error_set(error, "%s for the merge; the array, job %lu, %s", error->message, id,
                   cancelled ? "has been cancelled" : "goes on, so repeat the command after it");
}

SpotStatus spot_slurm_submit(const SpotSlurmJobs *jobs, const SpotSbatchOptions *options,
                             SpotSlurmIds *ids, SpotError *error) {
    Submitter self = {jobs, options, options->clusters ? spot_strdup(options->clusters) : NULL};
    *ids = (SpotSlurmIds){0};
    SpotStatus status = jobs->tasks[0] ? submit_array(&self, ids, error) : SPOT_OK;
    if (status == SPOT_OK) {
        status = submit_merge(&self, ids, error);
    }
    if (ids->array && !ids->merge) {
        withdraw_array(&self, ids->array, error);
    }
    free(self.cluster);
    return status;
}
