/* Finds the command, runs it, and turns its status into a message and an exit status. */
#include "cli/progress.h"
#include "cli/reference.h"
#include "injector/osdi/modules.h"

#include <errno.h>
#include <signal.h>
#include <string.h>

#define SPOT_JOB(title)
#define SPOT_COMMAND(name) extern const SpotCommand spot_##name##_command;
#include "cli/commands.def"
#undef SPOT_COMMAND

static const SpotCommand *const commands[] = {
#define SPOT_COMMAND(name) &spot_##name##_command,
#include "cli/commands.def"
#undef SPOT_COMMAND
#undef SPOT_JOB
    NULL,
};

/* A line of the help: a job's title, or a command. */
static const struct {
    const char *job;
    const SpotCommand *command;
} overview[] = {
#define SPOT_JOB(title) {title, NULL},
#define SPOT_COMMAND(name) {NULL, &spot_##name##_command},
#include "cli/commands.def"
#undef SPOT_COMMAND
#undef SPOT_JOB
};

/* The rest of a command's name after its first word, or NULL if that word is another. */
static const char *after_word(const char *name, const char *word) {
    size_t length = strcspn(name, " ");
    if (strlen(word) != length || strncmp(name, word, length) != 0) {
        return NULL;
    }
    return name + length + (name[length] == ' ');
}

/* Lists the commands that begin with `group`, or all of them. */
static void print_overview(const char *group, FILE *out) {
    fputs("Usage: spotfp COMMAND [ARGUMENT]...\n\n"
          "Finds how spot defects make an SRAM cell fail, and which tests catch them.\n",
          out);
    const SpotCommand *first = NULL;
    const char *job = NULL;
    for (size_t i = 0; i < SPOT_COUNT(overview); i++) {
        const SpotCommand *command = overview[i].command;
        if (!command) {
            job = overview[i].job;
        } else if (!group || after_word(command->name, group)) {
            if (job) {
                fprintf(out, "\n%s:\n", job);
            }
            fprintf(out, "  %-15s  %s\n", command->name, command->summary);
            first = first ? first : command;
            job = NULL;
        }
    }
    if (first) {
        fprintf(out, "\nExample:\n  %.*s\n", (int)strcspn(first->example, "\n"), first->example);
    }
    fputs("\n'spotfp COMMAND --help' lists a command's options; 'spotfp --version' the version.\n",
          out);
}

static bool asks_for_help(const char *word) {
    return strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0 || strcmp(word, "help") == 0;
}

static SpotStatus run(const SpotCommand *command, int argc, char **argv, SpotError *error) {
    SPOT_AUTO(spot_args_free) SpotArgs args = {0};
    SPOT_TRY(spot_args_parse(command, argc, argv, &args, error));
    if (spot_args_has(&args, "help")) {
        spot_command_help(command, stdout);
        return SPOT_OK;
    }
    for (size_t i = 0; spot_args_nth(&args, "osdi", i); i++) {
        SPOT_TRY(spot_modules_add(spot_args_nth(&args, "osdi", i), error));
    }
    if (spot_args_want_json(&args)) {
        spot_print_data_as_json();
    }
    return command->run(&args, error);
}

static SpotStatus dispatch(int argc, char **argv, SpotError *error) {
    const char *group = NULL;
    for (const SpotCommand *const *command = commands; argc > 1 && *command; command++) {
        const char *rest = after_word((*command)->name, argv[1]);
        if (rest && rest[0] == '\0') {
            return run(*command, argc - 1, argv + 1, error);
        }
        if (rest && argc > 2 && strcmp(rest, argv[2]) == 0) {
            return run(*command, argc - 2, argv + 2, error);
        }
        group = rest ? argv[1] : group;
    }
    const char *word = argv[group ? 2 : 1];
    if (!word || asks_for_help(word)) {
        print_overview(group, word ? stdout : stderr);
        return word ? SPOT_OK : SPOT_BAD_INPUT;
    }
    if (strcmp(word, "--version") == 0) {
        puts("spotfp " SPOTFP_VERSION);
        return SPOT_OK;
    }
    if (strcmp(word, "--man-page") == 0) {
        spot_print_man_page(commands, stdout);
        return SPOT_OK;
    }
    if (strcmp(word, "--bash-completion") == 0) {
        spot_print_bash_completion(commands, stdout);
        return SPOT_OK;
    }
    return SPOT_REFUSE(error, "unknown command '%s'; see 'spotfp %s%s--help'", word,
                       group ? group : "", group ? " " : "");
}

int main(int argc, char **argv) {
    SPOT_AUTO(spot_error_clear) SpotError error = {0};
    /* A quota on file size must be an error that can be reported, as a full disk is. */
    signal(SIGXFSZ, SIG_IGN);
    spot_progress_start_heartbeat();
    SpotStatus status = dispatch(argc, argv, &error);
    if ((fflush(stdout) != 0 || ferror(stdout)) && status == SPOT_OK) {
        status = SPOT_FAIL(&error, "cannot write to standard output: %s", strerror(errno));
    }
    if (status != SPOT_OK && error.message) {
        fprintf(stderr, "spotfp: %s\n", error.message);
    }
    return (int)status;
}
