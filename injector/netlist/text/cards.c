#include "injector/netlist/text/cards.h"

#include "base/text.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

/* What word processors and web pages put in place of plain characters. */
static const struct {
    const char *typeset;
    char plain;
} lookalikes[] = {{"\u00a0", ' '},  {"\u202f", ' '}, {"\ufeff", ' '},
                  {"\u200b", ' '},  {"\u2212", '-'}, {"\u2018", '\''},
                  {"\u2019", '\''}, {"\u201c", '"'}, {"\u201d", '"'}};

static void make_plain(char *line) {
    char *out = line;
    for (const char *in = line; *in;) {
        char next = (char)(iscntrl((unsigned char)*in) ? ' ' : *in);
        size_t length = 1;
        for (size_t i = 0; (unsigned char)*in >= 0xc2 && i < SPOT_COUNT(lookalikes); i++) {
            if (spot_starts_with(in, lookalikes[i].typeset)) {
                next = lookalikes[i].plain;
                length = strlen(lookalikes[i].typeset);
            }
        }
        *out++ = next;
        in += length;
    }
    *out = '\0';
}

/* Magic marks a capacitor on an unlabelled node with **FLOATING. */
static bool starts_comment(const char *word) {
    return *word == '$' || spot_starts_with(word, "//") || strncasecmp(word, "**floating", 10) == 0;
}

/* In an include, the path may start with $VARIABLE or //server. */
static void cut_comment(char *line) {
    char *at = line;
    if (strncasecmp(line, ".inc", 4) == 0 || strncasecmp(line, ".lib", 4) == 0) {
        at += strcspn(at, " ");
        at += strspn(at, " ");
        char *close = *at == '"' || *at == '\'' ? strchr(at + 1, *at) : NULL;
        at = close ? close : at + strcspn(at, " ;");
    }
    for (; *at; at++) {
        bool starts_word = at == line || at[-1] == ' ' || (at == line + 1 && *line == '+');
        if (*at == ';' || (starts_word && starts_comment(at))) {
            *at = '\0';
            return;
        }
    }
}

/* Cuts HSPICE's trailing backslashes, which continue a line. */
static bool cut_continuation(char *line) {
    size_t length = strlen(line);
    size_t kept = length;
    while (kept > 0 && line[kept - 1] == '\\') {
        kept--;
    }
    bool continues = length - kept == 2 || (length - kept == 1 && kept && line[kept - 1] == ' ');
    if (continues) {
        line[kept] = '\0';
    }
    return continues;
}

/* Whether a comment could be the first line of a card of the same sort as `card`. */
static bool is_disabled_card(const char *comment, const char *card) {
    comment += strspn(comment, "*#$; ");
    const char *blank = strchr(comment, ' ');
    return blank && strchr(blank + 1, ' ') &&
           (*card == '.' ? strncasecmp(comment, card, 4) == 0
                         : strchr("mxrcd", tolower((unsigned char)*comment)) != NULL);
}

SpotCard *spot_cards_split(char *text, const char *file, size_t max_count, size_t *count) {
    SpotCard *cards = NULL;
    char *end = NULL; /* of the last card */
    bool continued = false;
    bool interrupted = false;
    *count = 0;
    for (size_t number = 1; text && *count < max_count; number++) {
        char *line = strsep(&text, "\n");
        make_plain(line);
        line += strspn(line, " ");
        interrupted |=
            end && strspn(line, "*#$;") && is_disabled_card(line, cards[*count - 1].text);
        if (*line == '*' || *line == '#') {
            continue;
        }
        cut_comment(line);
        line = spot_trim(line);
        bool joins = continued || *line == '+';
        continued = cut_continuation(line);
        line += *line == '+';
        size_t length = strlen(line);
        if (joins && end) {
            SpotCardPlace *place = &cards[*count - 1].place;
            place->resumed_line =
                interrupted && !place->resumed_line ? number : place->resumed_line;
            *end++ = ' ';
            memmove(end, line, length + 1);
            end += length;
        } else if (!joins && length > 0) {
            SPOT_PUSH(cards, *count, (SpotCard){line, {file, number, 0}, 0});
            interrupted = false;
            end = line + length;
        }
    }
    return cards;
}

const char *spot_card_after(const char *text, const char *keyword) {
    size_t length = strlen(keyword);
    if (strncasecmp(text, keyword, length) != 0 || !strchr(" (\"'", text[length])) {
        return NULL;
    }
    return text + length + strspn(text + length, " ");
}
