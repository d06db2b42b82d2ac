#include "injector/process/program.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

/* The caller frees the array, which borrows its strings. */
static char **environment_less(const char *const *withheld) {
    char **kept = NULL;
    size_t count = 0;
    for (char **entry = environ; *entry; entry++) {
        const char *const *start = withheld;
        while (*start && !spot_starts_with(*entry, *start)) {
            start++;
        }
        if (!*start) {
            SPOT_PUSH(kept, count, *entry);
        }
    }
    SPOT_PUSH(kept, count, NULL);
    return kept;
}

SpotStatus spot_program_run(const char *const *argv, const char *const *withheld, SpotText *output,
                            SpotError *error) {
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0) {
        return SPOT_FAIL(error, "cannot run %s: %s", argv[0], strerror(errno));
    }
    pid_t pid = 0;
    SPOT_AUTO_FREE char **environment = environment_less(withheld);
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
    int cause = posix_spawnp(&pid, argv[0], &actions, NULL, (char *const *)argv, environment);
    posix_spawn_file_actions_destroy(&actions);
    close(ends[1]);
    char block[4096];
    ssize_t count = 0;
    while ((count = read(ends[0], block, sizeof block)) > 0) {
        spot_text_add_bytes(output, block, (size_t)count);
    }
    close(ends[0]);
    int status = 0;
    if (cause != 0) {
        return SPOT_FAIL(error, "cannot run %s: %s", argv[0], strerror(cause));
    }
    if (waitpid(pid, &status, 0) != pid || !WIFEXITED(status) || WEXITSTATUS(status) != 0) {
        return SPOT_FAIL(error, "%s failed", argv[0]);
    }
    return SPOT_OK;
}

void spot_shell_add_word(SpotText *script, const char *word) {
    spot_text_add(script, " '");
    for (; *word; word++) {
        if (*word == '\'') {
            spot_text_add(script, "'\\''");
        } else {
            spot_text_add_bytes(script, word, 1);
        }
    }
    spot_text_add(script, "'");
}

void spot_shell_add_option(SpotText *script, const char *prefix, const char *value) {
    SPOT_AUTO_FREE char *word = spot_format("%s%s", prefix, value);
    spot_shell_add_word(script, word);
}
