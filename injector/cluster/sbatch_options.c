#include "injector/cluster/sbatch_options.h"

#include <errno.h>
#include <pwd.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef enum { OUTPUT, ERROR, INPUT, CHDIR, CLUSTERS, ARRAY, JOB_NAME, QUIET, WAIT, OTHER } Option;

/* From sbatch(1). It takes any unique start of a name, of which `least` is the shortest. */
static const struct {
    const char *name;
    char letter;
    size_t least;
    const char *variable;
} known[] = {
    [OUTPUT] = {"output", 'o', 2, NULL},
    [ERROR] = {"error", 'e', 2, "SBATCH_ERROR"},
    [INPUT] = {"input", 'i', 2, "SBATCH_INPUT"},
    [CHDIR] = {"chdir", 'D', 2, NULL},
    [CLUSTERS] = {"clusters", 'M', 7, "SBATCH_CLUSTERS"},
    [ARRAY] = {"array", 'a', 2, NULL},
    [JOB_NAME] = {"job-name", 'J', 1, NULL},
    [QUIET] = {"quiet", 'Q', 2, NULL},
    [WAIT] = {"wait", 'W', 4, "SBATCH_WAIT"},
};

/* The letters that take no value, so that another may follow in the same word. */
static const char flag_letters[] = "hHOsQvVW";

typedef struct {
    const char *const *next;
    const char *values[OTHER]; /* the last of each; NULL if it is not given */
    SpotSbatchOptions *options;
} Reader;

static void pass(SpotSbatchOptions *options, char *word) {
    SPOT_PUSH(options->words, options->count, word);
}

/* `attached` is the value in the option's own word, or NULL. */
static void take(Reader *reader, Option option, const char *attached) {
    bool is_flag = option == QUIET || option == WAIT;
    reader->values[option] = attached ? attached : is_flag || !*reader->next ? "" : *reader->next++;
}

static void read_long(Reader *reader, const char *word) {
    const char *name = word + 2;
    size_t length = strcspn(name, "=");
    for (Option option = 0; option < OTHER; option++) {
        if (length >= known[option].least && strncmp(known[option].name, name, length) == 0) {
            take(reader, option, name[length] ? name + length + 1 : NULL);
            return;
        }
    }
    pass(reader->options, spot_strdup(word));
}

static void read_letters(Reader *reader, const char *word) {
    for (const char *at = word + 1; *at; at++) {
        bool is_flag = strchr(flag_letters, *at);
        Option option = 0;
        while (option < OTHER && known[option].letter != *at) {
            option++;
        }
        if (option == OTHER) {
            pass(reader->options, is_flag ? spot_format("-%c", *at) : spot_format("-%s", at));
        } else {
            take(reader, option, at[1] && !is_flag ? at + 1 : NULL);
        }
        if (!is_flag) {
            return;
        }
    }
}

SpotStatus spot_sbatch_add_literal(SpotText *pattern, const char *path, SpotError *error) {
    if (strchr(path, '\\')) {
        return SPOT_REFUSE(error,
                           "Slurm cannot put a log in %s, whose name has a backslash; use another "
                           "folder, or give the log's full path with --sbatch '-o FILE'",
                           path);
    }
    spot_text_add_replacing(pattern, path, (const SpotReplacement[]){{"%", "%%"}, {0}});
    return SPOT_OK;
}

/* Slurm makes no folder for a log, and ends the job without a word. */
static SpotStatus check_file(Option option, const char *pattern, SpotError *error) {
    const struct passwd *user = getpwuid(getuid());
    SPOT_AUTO(spot_text_free) SpotText path = {0};
    spot_text_add_replacing(
        &path, pattern,
        (const SpotReplacement[]){{"%%", "%"}, {"%u", user ? user->pw_name : "%u"}, {0}});
    if (option != INPUT && access(path.data, F_OK) != 0) {
        strrchr(path.data, '/')[1] = '\0';
    }
    if (access(path.data, option == INPUT ? R_OK : W_OK) != 0) {
        return SPOT_REFUSE(error,
                           "--sbatch: the jobs could not open their --%s: %s: %s. Slurm makes no "
                           "folders; create it first, or leave the option out",
                           known[option].name, path.data, strerror(errno));
    }
    return SPOT_OK;
}

static SpotStatus pass_file(const Reader *reader, Option option, SpotError *error) {
    const char *name = reader->values[option];
    SPOT_AUTO(spot_text_free) SpotText pattern = {0};
    if (name[0] != '/') {
        const char *start = reader->values[CHDIR] ? reader->values[CHDIR] : ".";
        SPOT_AUTO_FREE char *folder = realpath(start, NULL);
        if (!folder) {
            return SPOT_REFUSE(error, "--sbatch: %s: %s", start, strerror(errno));
        }
        SPOT_TRY(spot_sbatch_add_literal(&pattern, folder, error));
        spot_text_add(&pattern, "/");
    }
    spot_text_add(&pattern, name);
    SPOT_TRY(check_file(option, pattern.data, error));
    pass(reader->options, spot_format("--%s=%s", known[option].name, pattern.data));
    return SPOT_OK;
}

/* --quiet would hide the job's number, and the guard needs spotfp's own job name, so both are left
 * out. So is --chdir, which only says where relative names start. */
SpotStatus spot_sbatch_options_read(const char *const *words, SpotSbatchOptions *options,
                                    SpotError *error) {
    Reader reader = {.next = words, .options = options};
    for (Option option = 0; option < OTHER; option++) {
        const char *value = known[option].variable ? getenv(known[option].variable) : NULL;
        reader.values[option] = value && value[0] ? value : NULL;
    }
    while (*reader.next) {
        const char *word = *reader.next++;
        if (spot_starts_with(word, "--")) {
            read_long(&reader, word);
        } else if (word[0] == '-' && word[1]) {
            read_letters(&reader, word);
        } else {
            pass(options, spot_strdup(word));
        }
    }
    if (reader.values[ARRAY]) {
        return SPOT_REFUSE(error, "--sbatch: spotfp makes the array itself; give its size with "
                                  "--shards N, and how many run at once with --throttle N");
    }
    for (Option option = OUTPUT; option <= INPUT; option++) {
        SPOT_TRY(reader.values[option] ? pass_file(&reader, option, error) : SPOT_OK);
    }
    options->has_log = reader.values[OUTPUT];
    options->waits = reader.values[WAIT];
    options->clusters = reader.values[CLUSTERS] ? spot_strdup(reader.values[CLUSTERS]) : NULL;
    return SPOT_OK;
}

void spot_sbatch_options_free(SpotSbatchOptions *options) {
    for (size_t i = 0; i < options->count; i++) {
        free(options->words[i]);
    }
    free(options->words);
    free(options->clusters);
    *options = (SpotSbatchOptions){0};
}
