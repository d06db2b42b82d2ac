#include "injector/netlist/text/notes.h"

#include <stdlib.h>
#include <string.h>

void spot_notes_add(SpotNotes *notes, SpotCardPlace place, const char *format, ...) {
    SPOT_AUTO(spot_text_free) SpotText text = {0};
    va_list arguments;
    va_start(arguments, format);
    spot_text_vprintf(&text, format, arguments);
    va_end(arguments);
    size_t at = 0;
    while (at < notes->count && strcmp(notes->items[at].text, spot_text_get(&text)) != 0) {
        at++;
    }
    if (at < notes->count) {
        notes->items[at].is_repeated |= notes->items[at].place.line != place.line;
    } else if (at < SPOT_MAX_NOTES) {
        notes->items[notes->count].text = spot_text_take(&text);
        notes->items[notes->count++].place = place;
    } else {
        notes->overflowed = true;
    }
}

void spot_notes_print(const SpotNotes *notes, SpotNames *lines) {
    for (size_t i = 0; i < notes->count; i++) {
        SpotCardPlace place = notes->items[i].place;
        SPOT_AUTO(spot_text_free) SpotText line = {0};
        if (place.file) {
            spot_text_printf(&line, "%s:%zu%s: ", place.file, place.line,
                             notes->items[i].is_repeated ? " and elsewhere" : "");
        }
        spot_text_add(&line, notes->items[i].text);
        spot_names_add(lines, line.data);
    }
    if (notes->overflowed) {
        spot_names_add(lines, "there are more notes; mend the causes of these to see them");
    }
}

void spot_notes_free(SpotNotes *notes) {
    while (notes->count > 0) {
        free(notes->items[--notes->count].text);
    }
}
