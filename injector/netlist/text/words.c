#include "injector/netlist/text/words.h"

#include <string.h>
#include <strings.h>

static bool is_one_of(char character, const char *set) {
    return character && strchr(set, character);
}

static const char *skip_blanks(const char *at) {
    return at + strspn(at, " ");
}

/* The end of the bracket or quotation that opens at `at`, or of the text if it never closes. */
static const char *group_end(const char *at) {
    if (is_one_of(*at, "'\"")) {
        const char *close = strchrnul(at + 1, *at);
        return *close ? close + 1 : close;
    }
    size_t depth = 0;
    do {
        depth += is_one_of(*at, "({");
        depth -= is_one_of(*at, ")}");
        at++;
    } while (*at && depth > 0);
    return at;
}

/* A quote inside a word is a prime, as in Q'. */
static const char *word_end(const char *at) {
    if (is_one_of(*at, "'\"") && strchr(at + 1, *at)) {
        return group_end(at);
    }
    while (*at && !is_one_of(*at, " ,=)")) {
        at = is_one_of(*at, "({") ? group_end(at) : at + 1;
    }
    return at;
}

/* A value goes on past a blank that has an operator on either side. */
static const char *value_end(const char *at) {
    static const char operators[] = "+-*/^?:<>=&|%";
    while (*at && !is_one_of(*at, ",)")) {
        if (*at != ' ') {
            at = is_one_of(*at, "({'\"") ? group_end(at) : at + 1;
            continue;
        }
        const char *next = skip_blanks(at);
        if (!is_one_of(at[-1], operators) && !is_one_of(*next, operators) && *next != '(' &&
            !spot_starts_with(next, "!=")) {
            break;
        }
        at = next;
    }
    return at;
}

/* ic= and tc= take several values. */
static const char *list_end(const char *at) {
    while (*at == ',' && is_one_of(*skip_blanks(at + 1), "0123456789.+-{'")) {
        at = value_end(skip_blanks(at + 1));
    }
    return at;
}

static const char *copy_out(char **room, const char *start, const char *end) {
    char *copy = *room;
    *room = mempcpy(copy, start, (size_t)(end - start));
    *(*room)++ = '\0';
    return copy;
}

SpotWords spot_words_split(SpotArena *arena, const char *text) {
    SpotWords split = {0};
    char *room = spot_arena_adopt(arena, spot_alloc(2 * strlen(text) + 2, 1));
    for (const char *at = text; *(at += strspn(at, " ,()"));) {
        if (strncasecmp(at, "params:", 7) == 0 || strncasecmp(at, "param:", 6) == 0) {
            at = strchr(at, ':') + 1;
            continue;
        }
        const char *end = word_end(at);
        const char *word = copy_out(&room, at, end);
        at = skip_blanks(end);
        if (*at == '=') {
            const char *value = skip_blanks(at + 1);
            at = spot_word_is_in(word, "ic tc") ? list_end(value_end(value)) : value_end(value);
            SpotAssignment setting = {word, copy_out(&room, value, at)};
            SPOT_PUSH(split.settings, split.setting_count, setting);
        } else if (split.setting_count > 0) {
            if (!spot_word_is_in(word, "off")) {
                SPOT_PUSH(split.strays, split.stray_count, word);
            }
        } else if (strcmp(word, "/") != 0) {
            SPOT_PUSH(split.words, split.word_count, word);
        }
    }
    spot_arena_adopt(arena, split.words);
    spot_arena_adopt(arena, split.settings);
    spot_arena_adopt(arena, split.strays);
    return split;
}

SpotStatus spot_words_check_closed(const char *text, SpotCardPlace place, SpotError *error) {
    static const char marks[] = "'\"{}";
    size_t counts[sizeof marks] = {0};
    for (const char *at = strchrnul(text, '='); *at; at++) {
        counts[strchrnul(marks, *at) - marks]++;
    }
    if (counts[0] % 2 == 0 && counts[1] % 2 == 0 && counts[2] <= counts[3]) {
        return SPOT_OK;
    }
    return SPOT_REFUSE_PLACE(error, place, "this line has an open %s that is never closed",
                             counts[0] % 2   ? "quote (')"
                             : counts[1] % 2 ? "quote (\")"
                                             : "brace ({)");
}

void spot_words_hint_comment(const char *text, SpotError *error) {
    static const char hint[] = "a comment there starts with $ or ;";
    for (const char *at = text; *at && !strstr(error->message, hint);) {
        if (spot_starts_with(at, " *")) {
            spot_error_set(error, "%s (a * after the start of a line multiplies; %s)",
                           error->message, hint);
        }
        at = is_one_of(*at, "({'\"") ? group_end(at) : at + 1;
    }
}

const char *spot_words_setting(const SpotWords *words, const char *name) {
    for (size_t i = words->setting_count; i-- > 0;) {
        if (strcasecmp(words->settings[i].name, name) == 0) {
            return words->settings[i].value;
        }
    }
    return NULL;
}

bool spot_word_is_in(const char *word, const char *list) {
    size_t length = strlen(word);
    while (*list) {
        size_t listed = strcspn(list, " ");
        if (listed == length && strncasecmp(word, list, length) == 0) {
            return true;
        }
        list = skip_blanks(list + listed);
    }
    return false;
}
