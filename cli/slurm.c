#include "cli/slurm.h"

#include "injector/process/program.h"
#include "injector/setup/setup.h"

#include <stdlib.h>
#include <wordexp.h>

/* Slurm's default MaxArraySize allows indices up to 1000. */
enum { DEFAULT_SHARDS = 8, MAX_SLURM_SHARDS = 1000, MAX_SHARDS = 100000 };

const SpotOption spot_slurm_options[] = {
    {"slurm", 0, NULL, "submit the missing shards as a Slurm job array, and their merge"},
    {"shards", 0, "N", "how many shards --slurm makes (default 8)"},
    {"throttle", 0, "N", "how many of them may run at once (default all)"},
    {"sbatch", 0, "OPTIONS", "passed to sbatch, as in --sbatch '-p short -c 4'; may be repeated"},
    {0},
};

SpotStatus spot_args_timeout(const SpotArgs *args, const SpotCatalog *catalog, double *seconds,
                             SpotError *error) {
    if (catalog->macro.name && *seconds == 0) {
        *seconds = SPOT_MACRO_TIMEOUT_SECONDS;
    }
    return spot_args_number(args, "timeout", SPOT_TIMEOUT_RANGE, seconds, error);
}

SpotStatus spot_args_shard(const SpotArgs *args, size_t *shard, size_t *shard_count,
                           SpotError *error) {
    const char *text = spot_args_value(args, "shard");
    if (!text) {
        return SPOT_OK;
    }
    char *slash = NULL;
    char *end = NULL;
    *shard = strtoul(text, &slash, 10);
    *shard_count = *slash == '/' ? strtoul(slash + 1, &end, 10) : 0;
    if (!end || *end != '\0' || *shard < 1 || *shard > *shard_count || *shard_count > MAX_SHARDS) {
        return SPOT_REFUSE(error, "--shard must be K/N with 1 <= K <= N <= %d, as in 2/8, not '%s'",
                           MAX_SHARDS, text);
    }
    return SPOT_OK;
}

static void hand_on(const SpotArgs *args, const char *names, SpotText *words) {
    for (size_t i = 0; i < args->given_count; i++) {
        const SpotOption *option = args->given[i].option;
        if (spot_word_index(names, option->name) != SIZE_MAX) {
            SPOT_AUTO_FREE char *name =
                spot_format("--%s%s", option->name, option->value ? "=" : "");
            spot_shell_add_option(words, name, args->given[i].value);
        }
    }
}

static SpotStatus read_sbatch(const SpotArgs *args, SpotSbatchOptions *options, SpotError *error) {
    SPOT_AUTO(spot_text_free) SpotText all = {0};
    for (size_t i = 0; spot_args_nth(args, "sbatch", i); i++) {
        spot_text_join(&all, " ", spot_args_nth(args, "sbatch", i));
    }
    wordexp_t words;
    if (wordexp(spot_text_get(&all), &words, WRDE_NOCMD) != 0) {
        return SPOT_REFUSE(error,
                           "--sbatch: cannot split \"%s\" into words; close its quotes, and quote "
                           "any of | & ; < > ( ) { } ` inside it",
                           spot_text_get(&all));
    }
    SpotStatus status =
        spot_sbatch_options_read((const char *const *)words.we_wordv, options, error);
    wordfree(&words);
    return status;
}

SpotStatus spot_args_cluster(const SpotArgs *args, const char *for_tasks, const char *for_merge,
                             SpotClusterRequest *request, SpotError *error) {
    *request = (SpotClusterRequest){.shard_count = DEFAULT_SHARDS};
    if (!spot_args_has(args, "slurm")) {
        return SPOT_OK;
    }
    hand_on(args, for_tasks, &request->task_options);
    hand_on(args, for_merge, &request->merge_options);
    SPOT_TRY(spot_args_count(args, "shards", 1, MAX_SLURM_SHARDS, &request->shard_count, error));
    SPOT_TRY(spot_args_count(args, "throttle", 1, MAX_SLURM_SHARDS, &request->throttle, error));
    return read_sbatch(args, &request->sbatch, error);
}

void spot_cluster_request_free(SpotClusterRequest *request) {
    spot_sbatch_options_free(&request->sbatch);
    spot_text_free(&request->task_options);
    spot_text_free(&request->merge_options);
}
