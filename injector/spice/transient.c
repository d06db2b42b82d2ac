#include "injector/spice/transient.h"

#include "injector/process/child.h"

#include <stdlib.h>
#include <string.h>

void spot_transient_free(SpotTransient *transient) {
    free(transient->deck);
    free(transient->probes);
    free(transient->windows);
    *transient = (SpotTransient){0};
}

static void *take_array(const char **cursor, size_t count, size_t size) {
    void *items = spot_alloc(count, size);
    spot_message_take(cursor, items, count * size);
    return items;
}

void spot_transient_pack(const SpotTransient *transient, bool with_deck, SpotText *message) {
    size_t deck_size = with_deck ? strlen(transient->deck) + 1 : 0;
    spot_text_add_bytes(message, transient, sizeof *transient);
    spot_text_add_bytes(message, transient->probes, transient->probe_count * sizeof(SpotNodeName));
    spot_text_add_bytes(message, transient->windows, transient->window_count * sizeof(SpotWindow));
    spot_text_add_bytes(message, &deck_size, sizeof deck_size);
    spot_text_add_bytes(message, transient->deck, deck_size);
}

SpotTransient spot_transient_unpack(const char **cursor) {
    SpotTransient transient;
    size_t deck_size = 0;
    spot_message_take(cursor, &transient, sizeof transient);
    transient.probes = take_array(cursor, transient.probe_count, sizeof(SpotNodeName));
    transient.windows = take_array(cursor, transient.window_count, sizeof(SpotWindow));
    spot_message_take(cursor, &deck_size, sizeof deck_size);
    transient.deck = deck_size > 0 ? take_array(cursor, deck_size, 1) : NULL;
    return transient;
}

void spot_waves_pack(const SpotWaves *waves, SpotText *message) {
    size_t row_size = waves->point_count * sizeof(double);
    spot_text_add_bytes(message, waves, sizeof *waves);
    spot_text_add_bytes(message, waves->names, waves->signal_count * sizeof(SpotNodeName));
    spot_text_add_bytes(message, waves->seconds, row_size);
    spot_text_add_bytes(message, waves->volts, waves->signal_count * row_size);
}

SpotWaves spot_waves_unpack(const char **cursor) {
    SpotWaves waves;
    spot_message_take(cursor, &waves, sizeof waves);
    waves.names = take_array(cursor, waves.signal_count, sizeof(SpotNodeName));
    waves.seconds = take_array(cursor, waves.point_count, sizeof(double));
    waves.volts = take_array(cursor, waves.signal_count * waves.point_count, sizeof(double));
    return waves;
}
