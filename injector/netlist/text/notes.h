/* What the user should know about a netlist that is accepted. */
#ifndef SPOT_NETLIST_NOTES_H
#define SPOT_NETLIST_NOTES_H

#include "base/names.h"
#include "injector/netlist/text/cards.h"

enum { SPOT_MAX_NOTES = 48 };

/* The place of a note that belongs to no line. */
#define SPOT_NOWHERE ((SpotCardPlace){0})

/* Start from {0}. One text stands once, with the first place that gave rise to it. */
typedef struct {
    struct {
        char *text;
        SpotCardPlace place;
        bool is_repeated;
    } items[SPOT_MAX_NOTES];
    size_t count;
    bool overflowed;
} SpotNotes;

void spot_notes_add(SpotNotes *notes, SpotCardPlace place, const char *format, ...)
    SPOT_PRINTF(3, 4);

/* Adds a line for each note. */
void spot_notes_print(const SpotNotes *notes, SpotNames *lines);

void spot_notes_free(SpotNotes *notes);

#endif
