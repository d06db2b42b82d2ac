/* Splits a card into plain words and name=value settings. */
#ifndef SPOT_NETLIST_WORDS_H
#define SPOT_NETLIST_WORDS_H

#include "injector/netlist/text/arena.h"
#include "injector/netlist/text/cards.h"

typedef struct {
    const char *name;
    const char *value; /* an expression, with its quotes or braces */
} SpotAssignment;

typedef struct {
    const char **words;
    size_t word_count;
    SpotAssignment *settings;
    size_t setting_count;
    const char **strays; /* the plain words after a setting */
    size_t stray_count;
} SpotWords;

/* Blanks, commas and enclosing parentheses separate. "params:" and CDL's "/" are dropped. Any text
 * can be split; what is wrong with it shows when it is used. */
SpotWords spot_words_split(SpotArena *arena, const char *text);

/* Refuses a card among whose settings a quote or a brace is never closed. */
SPOT_CHECKED SpotStatus spot_words_check_closed(const char *text, SpotCardPlace place,
                                                SpotError *error);

/* Adds a hint to the message of a failure, if a * in the text may have been meant as a comment. */
void spot_words_hint_comment(const char *text, SpotError *error);

/* The value of the last setting of that name, or NULL. */
const char *spot_words_setting(const SpotWords *words, const char *name);

/* Whether `word` is, in any letter case, one of the blank-separated words of `list`. */
bool spot_word_is_in(const char *word, const char *list);

#endif
