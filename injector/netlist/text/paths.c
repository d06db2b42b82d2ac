#include "injector/netlist/text/paths.h"

#include <ctype.h>
#include <dirent.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

static bool is_file(const char *path) {
    struct stat facts;
    return stat(path, &facts) == 0 && S_ISREG(facts.st_mode);
}

/* The length of the reference to a variable at `at`, or 0. */
static size_t match_variable(SpotArena *arena, const char *at, const char **name) {
    static const char *const forms[][2] = {
        {"${", "}"}, {"$(", ")"}, {"$::env(", ")"}, {"$", ""}, {"%", "%"}};
    for (size_t i = 0; i < SPOT_COUNT(forms); i++) {
        if (!spot_starts_with(at, forms[i][0])) {
            continue;
        }
        const char *start = at + strlen(forms[i][0]);
        const char *end = start;
        while (isalnum((unsigned char)*end) || *end == '_') {
            end++;
        }
        if (end > start && spot_starts_with(end, forms[i][1])) {
            *name = spot_arena_format(arena, "%.*s", (int)(end - start), start);
            return (size_t)(end - at) + strlen(forms[i][1]);
        }
    }
    return 0;
}

static const char *expand(SpotArena *arena, const char *written, SpotIncludePath *result) {
    SpotText path = {0};
    for (const char *at = written; *at;) {
        const char *name = "HOME";
        bool is_home = at == written && spot_starts_with(at, "~/");
        size_t length = is_home ? 1 : match_variable(arena, at, &name);
        const char *value = length ? getenv(name) : NULL;
        if (value) {
            spot_text_add(&path, value);
        } else {
            result->variable = length ? name : result->variable;
            length = length ? length : 1;
            spot_text_add_bytes(&path, *at == '\\' ? "/" : at, length);
        }
        at += length;
    }
    return spot_arena_adopt(arena, spot_text_take(&path));
}

/* Respells the last name of `path`, which starts at `name`, if just one entry differs in case. */
static bool respell(char *path, char *name) {
    SPOT_AUTO_FREE char *folder =
        name == path ? spot_strdup(".") : spot_strndup(path, (size_t)(name - path));
    DIR *entries = opendir(folder);
    size_t matches = 0;
    for (struct dirent *entry; entries && (entry = readdir(entries));) {
        if (strcasecmp(entry->d_name, name) == 0) {
            memcpy(name, entry->d_name, strlen(name) + 1);
            matches++;
        }
    }
    if (entries) {
        closedir(entries);
    }
    return matches == 1;
}

static const char *find_in_any_case(SpotArena *arena, const char *folder, const char *relative) {
    char *path = spot_arena_format(arena, "%s%s", folder, relative);
    if (is_file(path)) {
        return path;
    }
    for (char *name = path + strlen(folder); *(name += strspn(name, "/"));) {
        char *end = strchrnul(name, '/');
        char separator = *end;
        struct stat facts;
        *end = '\0';
        if (stat(path, &facts) != 0 && !respell(path, name)) {
            return NULL;
        }
        *end = separator;
        name = end;
    }
    return is_file(path) ? path : NULL;
}

SpotIncludePath spot_include_find(SpotArena *arena, const char *written,
                                  const char *including_file) {
    SpotIncludePath result = {.path = written};
    if (!*written || strlen(written) >= PATH_MAX) {
        return result;
    }
    const char *path = expand(arena, written, &result);
    const char *slash = strrchr(including_file, '/');
    const char *folder = spot_arena_format(
        arena, "%.*s", slash ? (int)(slash - including_file) + 1 : 0, including_file);
    result.is_foreign = *path == '/' || result.variable || written[1] == ':';
    const char *found = find_in_any_case(arena, *path == '/' ? "" : folder, path);
    if (!found && is_file(path)) {
        found = path;
        result.is_substitute = true;
    }
    for (const char *end = path; !found && result.is_foreign && (end = strchr(end, '/'));) {
        found = find_in_any_case(arena, folder, ++end);
        result.is_substitute = found != NULL;
    }
    result.found = found != NULL;
    result.path =
        found ? found : spot_arena_format(arena, "%s%s", result.is_foreign ? "" : folder, path);
    return result;
}
