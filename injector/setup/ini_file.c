#include "injector/setup/ini_file.h"

#include "base/file.h"
#include "base/text.h"

#include <ctype.h>
#include <ini.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_FILE_BYTES = 256 << 10 };

/* inih has a line buffer of fixed size and says nothing of a section without keys. So it is fed
 * only as much of each line as fits, values are taken from the whole line, and each heading is
 * followed by an entry without a key. */
typedef struct {
    SpotIniFile *file;
    char *rest;
    char *line;
    size_t number;
    bool after_heading;
    bool unanswered; /* inih found no entry in the line */
} Feed;

static void cut_comment(char *line) {
    bool quoted = false;
    for (char *at = line; *at; at++) {
        quoted ^= *at == '"';
        if (!quoted && (*at == ';' || *at == '#') &&
            (at == line || isspace((unsigned char)at[-1]))) {
            *at = '\0';
            return;
        }
    }
}

/* Text from a word processor or a web page has no-break spaces and curly quotes. */
static void make_plain(char *text) {
    static const struct {
        const char *fancy;
        char plain;
    } forms[] = {{"\u00a0", ' '}, {"\u201c", '"'}, {"\u201d", '"'}, {"\u2212", '-'}};
    char *out = text;
    while (*text) {
        size_t i = 0;
        while (i < SPOT_COUNT(forms) && !spot_starts_with(text, forms[i].fancy)) {
            i++;
        }
        *out++ = *(i < SPOT_COUNT(forms) ? &forms[i].plain : text);
        text += i < SPOT_COUNT(forms) ? strlen(forms[i].fancy) : 1;
    }
    *out = '\0';
}

static char *feed_line(char *buffer, int size, void *stream) {
    Feed *feed = stream;
    if (feed->after_heading) {
        feed->after_heading = false;
        snprintf(buffer, (size_t)size, "=");
        return buffer;
    }
    if (!feed->rest || feed->unanswered) {
        return NULL;
    }
    char *line = strsep(&feed->rest, "\n");
    cut_comment(line);
    feed->line = spot_trim(line);
    feed->number++;
    feed->unanswered = *feed->line != '\0';
    feed->after_heading = *feed->line == '[' &&
                          strchr(feed->line, ']') == strchr(feed->line, '\0') - 1 &&
                          strlen(feed->line) < (size_t)size;
    snprintf(buffer, (size_t)size, "%s", feed->line);
    return buffer;
}

static int take_entry(void *stream, const char *section, const char *key, const char *start) {
    (void)start;
    Feed *feed = stream;
    SpotIniEntry entry = {.line = feed->number};
    if (*feed->line != '[') {
        entry.key = spot_strdup(key);
        entry.value = spot_strdup(spot_trim(strpbrk(feed->line, "=:") + 1));
        for (char *at = entry.key; *at; at++) {
            *at = (char)(*at == '-' || *at == ' ' ? '_' : tolower((unsigned char)*at));
        }
    }
    entry.section = spot_strdup(section);
    SPOT_PUSH(feed->file->entries, feed->file->count, entry);
    feed->unanswered = false;
    return 1;
}

SpotStatus spot_ini_read(const char *path, SpotIniFile *file, SpotError *error) {
    SPOT_AUTO_FREE char *text = NULL;
    *file = (SpotIniFile){0};
    SPOT_TRY(spot_file_read(path, MAX_FILE_BYTES, &text, error));
    make_plain(text);
    Feed feed = {.file = file, .rest = text};
    if (ini_parse_stream(feed_line, &feed, take_entry, &feed) != 0 || feed.unanswered) {
        return SPOT_REFUSE_AT(error, path, feed.number,
                              "expected '[section]' or 'key = value'; a comment starts with #");
    }
    return SPOT_OK;
}

void spot_ini_free(SpotIniFile *file) {
    for (size_t i = 0; i < file->count; i++) {
        free(file->entries[i].section);
        free(file->entries[i].key);
        free(file->entries[i].value);
    }
    free(file->entries);
    *file = (SpotIniFile){0};
}

/* Copies the text between double quotes to `to`, with one quote for each doubled one. `from`
 * follows the opening quote; it stops at the closing one. */
static void copy_quoted(char *to, const char *from) {
    while (*from && (*from != '"' || *++from == '"')) {
        *to++ = *from++;
    }
    *to = '\0';
}

char *spot_ini_next_word(char **rest) {
    static const char separators[] = " \t,";
    char *word = *rest + strspn(*rest, separators);
    if (!*word) {
        return NULL;
    }
    *rest = word + strcspn(word, separators);
    if (**rest) {
        *(*rest)++ = '\0';
    }
    /* No name holds a separator, so the quotes may as well be around a whole list. */
    char *to = word;
    for (const char *from = word + (*word == '"'); *from && strcmp(from, "\"") != 0; from++) {
        from += from[0] == '"' && from[1] == '"';
        *to++ = *from;
    }
    *to = '\0';
    return *word ? word : spot_ini_next_word(rest);
}

char *spot_ini_unquote(char *value) {
    size_t length = strlen(value);
    if (length < 2 || !strchr("\"'", *value) || value[length - 1] != *value) {
        return value;
    }
    if (*value == '"') {
        copy_quoted(value, value + 1);
        return value;
    }
    value[length - 1] = '\0';
    return value + 1;
}

void spot_ini_add_word(SpotText *text, const char *word) {
    bool quote = strchr("#;'", *word) || strpbrk(word, " \t,\"");
    spot_text_add(text, quote ? " \"" : " ");
    for (const char *at = word; *at; at++) {
        spot_text_printf(text, *at == '"' ? "%c\"" : "%c", *at);
    }
    spot_text_add(text, quote ? "\"" : "");
}
