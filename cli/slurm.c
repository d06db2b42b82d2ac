#include "cli/slurm.h"

#include "injector/cluster/slurm.h"
#include "library/publish.h"

#include <stdlib.h>
#include <string.h>
#include <wordexp.h>

enum { DEFAULT_SHARDS = 8, MAX_SHARDS = 1000 };

const SpotOption spot_slurm_options[] = {
    {"slurm", 0, NULL, "submit the missing shards as a Slurm job array, and their merge"},
    {"shards", 0, "N", "how many shards --slurm makes (default 8)"},
    {"sbatch", 0, "OPTIONS", "passed to sbatch, as in --sbatch '-p short -c 4'; may be repeated"},
    {0},
};

static bool is_for_shards(const SpotOption *option) {
    for (const SpotOption *own = spot_slurm_options; own->name; own++) {
        if (own == option) {
            return false;
        }
    }
    return strcmp(option->name, "output") != 0;
}

/* The same command line, for one shard. Ends with NULL. */
static char **shard_arguments(const SpotArgs *args) {
    char **words = NULL;
    size_t count = 0;
    for (size_t i = 0; i < args->given_count; i++) {
        const SpotOption *option = args->given[i].option;
        if (is_for_shards(option)) {
            SPOT_PUSH(words, count,
                      spot_format("--%s%s%s", option->name, option->value ? "=" : "",
                                  args->given[i].value));
        }
    }
    SPOT_PUSH(words, count, spot_strdup("--"));
    for (size_t i = 0; i < args->operand_count; i++) {
        SPOT_PUSH(words, count, spot_strdup(args->operands[i]));
    }
    SPOT_PUSH(words, count, NULL);
    return words;
}

static SpotStatus split_sbatch_options(const SpotArgs *args, wordexp_t *words, SpotError *error) {
    SPOT_AUTO(spot_text_free) SpotText all = {0};
    const char *options = NULL;
    for (size_t i = 0; (options = spot_args_nth(args, "sbatch", i)); i++) {
        spot_text_join(&all, " ", options);
    }
    if (wordexp(spot_text_get(&all), words, WRDE_NOCMD) != 0) {
        return SPOT_REFUSE(error,
                           "--sbatch: cannot split \"%s\" into words; close its quotes, and quote "
                           "any of | & ; < > ( ) { } ` inside it",
                           spot_text_get(&all));
    }
    return SPOT_OK;
}

SpotStatus spot_args_submit(const SpotArgs *args, const char *folder, const SpotCatalog *catalog,
                            SpotError *error) {
    SpotSlurmJob job = {folder, DEFAULT_SHARDS, spot_args_has(args, "force"), NULL, NULL};
    wordexp_t options;
    SPOT_TRY(spot_publish_check(folder, job.force, error));
    SPOT_TRY(spot_args_count(args, "shards", 1, MAX_SHARDS, &job.shard_count, error));
    SPOT_TRY(split_sbatch_options(args, &options, error));
    SPOT_AUTO_FREE char **arguments = shard_arguments(args);
    job.arguments = (const char *const *)arguments;
    job.sbatch_options = (const char *const *)options.we_wordv;
    SPOT_AUTO(spot_text_free) SpotText summary = {0};
    SpotStatus status = spot_slurm_submit(&job, catalog, &summary, error);
    fputs(spot_text_get(&summary), stdout);
    for (char **word = arguments; *word; word++) {
        free(*word);
    }
    wordfree(&options);
    return status;
}
