/* Turns the lines of a SPICE file into statements, which SPICE calls cards. */
#ifndef SPOT_NETLIST_CARDS_H
#define SPOT_NETLIST_CARDS_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    const char *file;
    size_t line;
    size_t resumed_line; /* a + line of the card that follows a commented-out card; or 0 */
} SpotCardPlace;

#define SPOT_REFUSE_PLACE(error, place, ...)                                                       \
    SPOT_REFUSE_AT(error, (place).file, (place).line, __VA_ARGS__)

typedef struct {
    const char *text; /* one line, not empty, without comments */
    SpotCardPlace place;
    char letter; /* what kind of device it is, if its name need not start with that; else 0 */
} SpotCard;

/* Drops comments and joins continuation lines, in place: the cards point into `text`. Stops after
 * `max_count` cards. The caller frees the array. */
SpotCard *spot_cards_split(char *text, const char *file, size_t max_count, size_t *count);

/* What follows `keyword` and its blanks if the text starts with that whole word, else NULL. */
const char *spot_card_after(const char *text, const char *keyword);

#endif
