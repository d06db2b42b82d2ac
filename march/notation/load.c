/* From a TEST argument to march tests. */
#include "base/file.h"
#include "march/notation/library.h"
#include "march/notation/text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { MAX_FILE_BYTES = 1 << 20 };

/* Takes over `name`; without one, the test is named by its notation. */
static SpotStatus add_test(char *name, const char *file, size_t line, const char *text,
                           SpotMarchList *list, SpotError *error) {
    SPOT_AUTO_FREE char *owned = name;
    SpotNamedMarch item = {0};
    SPOT_TRY(spot_march_parse(file, line, text, &item.test, error));
    item.name = name ? SPOT_MOVE(owned) : spot_march_text(&item.test, SPOT_STYLE_UNICODE);
    SPOT_PUSH(list->items, list->count, item);
    return SPOT_OK;
}

static char *next_line(char *line) {
    line += strcspn(line, "\n");
    return line + (*line == '\n');
}

static bool is_blank(const char *line) {
    return strchr("#\n", line[strspn(line, " \t")]) != NULL;
}

static bool is_notation(const char *text, size_t length) {
    SPOT_AUTO_FREE char *part = spot_strndup(text, length);
    return spot_march_is_notation(part);
}

/* Whether the next line that is not blank opens a test with a brace or a first number. */
static bool opens_test(char *line) {
    while (*line && is_blank(line)) {
        line = next_line(line);
    }
    line += strspn(line, " \t(Mm");
    return *line == '{' || ((*line == '0' || *line == '1') && line[1] && strchr(".:)", line[1]));
}

/* The length of the line's "name =" or "name:", or of a line that is only a name; else 0. Such a
 * line is the first, or stands before a test's opening. */
static size_t name_length(char *line, bool is_first) {
    size_t length = strcspn(line, "#\n");
    size_t equals = strcspn(line, "=#\n");
    bool is_duration = equals < length &&
                       isdigit((unsigned char)line[equals + 1 + strspn(line + equals + 1, " ")]) &&
                       is_notation(line, equals);
    if (equals < length && !is_duration) {
        return equals + 1;
    }
    size_t head = strcspn(line, "{#\n");
    const char *colon = memrchr(line, ':', head);
    if (colon && head < length && colon + 1 + strspn(colon + 1, " \t\\$") == line + head) {
        return (size_t)(colon + 1 - line);
    }
    if (!is_notation(line, length)) {
        size_t last = strspn(line, " \t") < length ? length : 0;
        while (last > 0 && strchr(" \t", line[last - 1])) {
            last--;
        }
        bool announces =
            last > 0 && (line[last - 1] == ':' || is_first || opens_test(next_line(line)));
        return announces && *next_line(line) ? length : 0;
    }
    size_t name = strcspn(line, ":#\n");
    bool parts_ports =
        name >= length || strchr("rwnRWN-", line[name + 1 + strspn(line + name + 1, " ")]);
    return !parts_ports && !is_notation(line, name + 1) ? name + 1 : 0;
}

/* Cuts the name out of the line, and leaves the rest in its columns. */
static char *take_name(char *line, size_t length) {
    size_t start = strspn(line, " \t\"");
    size_t end = length;
    while (end > start && strchr(" \t\"=:", line[end - 1])) {
        end--;
    }
    char *name = spot_strndup(line + start, end > start ? end - start : 0);
    memset(line, ' ', length);
    return name;
}

/* A test runs from its name to the next name. */
static SpotStatus add_tests(const char *file, char *text, SpotMarchList *list, SpotError *error) {
    size_t number = 1;
    for (; *text && is_blank(text) && *next_line(text); text = next_line(text)) {
        number++;
    }
    do {
        char *end = next_line(text);
        size_t lines = 1;
        for (; *end && name_length(end, false) == 0; end = next_line(end)) {
            lines++;
        }
        size_t length = name_length(text, true);
        char *name = length > 0 ? take_name(text, length) : file ? spot_strdup(file) : NULL;
        SPOT_AUTO_FREE char *body = spot_strndup(text, (size_t)(end - text));
        SPOT_TRY(add_test(name, file, number, body, list, error));
        text = end;
        number += lines;
    } while (*text);
    return SPOT_OK;
}

/* Whether the text has a bracket or an operation, and is not a path. */
static bool looks_like_notation(const char *text) {
    if (strpbrk(text, "({")) {
        return true;
    }
    bool has_operation = strcasestr(text, "w0") || strcasestr(text, "w1") ||
                         strcasestr(text, "r0") || strcasestr(text, "r1");
    return has_operation && !strchr(text, '.');
}

SpotStatus spot_march_list_load(const char *argument, SpotMarchList *list, SpotError *error) {
    const SpotPublished *published = spot_published_find(argument);
    if (published) {
        return add_test(spot_strdup(published->name), NULL, 1, published->notation, list, error);
    }
    struct stat info;
    bool is_file = stat(argument, &info) == 0;
    SPOT_AUTO_FREE char *text = NULL;
    if (is_file) {
        SPOT_TRY(spot_file_read(argument, MAX_FILE_BYTES, &text, error));
    } else if (looks_like_notation(argument)) {
        text = spot_strdup(argument);
    } else {
        return SPOT_REFUSE(error,
                           "'%s' is not a published test (see 'spotfp march list'), a file, or "
                           "notation such as 'any(w0); up(r0,w1); down(r1,w0)'",
                           argument);
    }
    SpotStatus status = add_tests(is_file ? argument : NULL, text, list, error);
    if (status != SPOT_OK && !is_file) {
        spot_error_set(error, "bad march test: %s", error->message);
    }
    return status;
}

void spot_march_list_free(SpotMarchList *list) {
    for (size_t i = 0; i < list->count; i++) {
        free(list->items[i].name);
        spot_march_free(&list->items[i].test);
    }
    free(list->items);
    *list = (SpotMarchList){0};
}

SpotStatus spot_march_load(const char *argument, SpotMarch *test, SpotError *error) {
    SPOT_AUTO(spot_march_list_free) SpotMarchList list = {0};
    *test = (SpotMarch){0};
    SPOT_TRY(spot_march_list_load(argument, &list, error));
    if (list.count != 1) {
        return SPOT_REFUSE_AT(error, argument, 0, "holds %zu tests, and only one can be used here",
                              list.count);
    }
    *test = spot_march_copy(&list.items[0].test);
    return SPOT_OK;
}
