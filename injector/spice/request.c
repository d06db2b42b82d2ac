#include "injector/spice/request.h"

#include "injector/process/child.h"

#include <stdlib.h>
#include <string.h>

void spot_request_free(SpotSpiceRequest *transient) {
    free(transient->deck);
    free(transient->probes);
    free(transient->windows);
    spot_feed_free(&transient->feed);
    *transient = (SpotSpiceRequest){0};
}

void spot_request_pack(const SpotSpiceRequest *transient, bool with_deck, SpotText *message) {
    size_t deck_size = with_deck ? strlen(transient->deck) + 1 : 0;
    spot_text_add_bytes(message, transient, sizeof *transient);
    spot_text_add_bytes(message, transient->probes, transient->probe_count * sizeof(SpotNodeName));
    spot_text_add_bytes(message, transient->windows, transient->window_count * sizeof(SpotWindow));
    const SpotFeed *feed = &transient->feed;
    spot_text_add_bytes(message, feed->sources, feed->source_count * sizeof *feed->sources);
    spot_text_add_bytes(message, feed->points, feed->point_count * sizeof *feed->points);
    spot_text_add_bytes(message, &deck_size, sizeof deck_size);
    spot_text_add_bytes(message, transient->deck, deck_size);
}

SpotSpiceRequest spot_request_unpack(const char **cursor) {
    SpotSpiceRequest transient;
    size_t deck_size = 0;
    spot_message_take(cursor, &transient, sizeof transient);
    transient.probes = spot_message_take_array(cursor, transient.probe_count, sizeof(SpotNodeName));
    transient.windows = spot_message_take_array(cursor, transient.window_count, sizeof(SpotWindow));
    SpotFeed *feed = &transient.feed;
    feed->sources = spot_message_take_array(cursor, feed->source_count, sizeof *feed->sources);
    feed->points = spot_message_take_array(cursor, feed->point_count, sizeof *feed->points);
    spot_message_take(cursor, &deck_size, sizeof deck_size);
    transient.deck = deck_size > 0 ? spot_message_take_array(cursor, deck_size, 1) : NULL;
    return transient;
}
