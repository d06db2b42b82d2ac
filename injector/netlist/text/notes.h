/* What the user should know about a netlist that is accepted. */
#ifndef SPOT_NETLIST_NOTES_H
#define SPOT_NETLIST_NOTES_H

#include "base/text.h"
#include "injector/netlist/text/cards.h"

enum { SPOT_MAX_NOTES = 48 };

/* The place of a note that belongs to no line. */
#define SPOT_NOWHERE ((SpotLocation){0})

/* Start from {0}. One text stands once, with the first place that gave rise to it. */
typedef struct {
    struct {
        char *text;
        SpotLocation place;
        bool is_repeated;
    } items[SPOT_MAX_NOTES];
    size_t count;
    bool overflowed;
} SpotNotes;

void spot_notes_add(SpotNotes *notes, SpotLocation place, const char *format, ...)
    SPOT_PRINTF(3, 4);

/* Appends a new string for each note to an array that grows with SPOT_PUSH. */
void spot_notes_print(const SpotNotes *notes, char ***lines, size_t *line_count);

void spot_notes_free(SpotNotes *notes);

#endif
