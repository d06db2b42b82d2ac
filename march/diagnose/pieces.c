#include "march/diagnose/pieces.h"

#include "march/notation/text.h"

#include <stdlib.h>

static const struct {
    const char *notation;
    bool on_each_port; /* or on each pair of ports; else on the usual one alone */
} recipes[] = {
    {"up(w0); up(r0,w1); up(r1,w0); down(r0,w1); down(r1,w0); up(r0)", true},
    {"up(w0); up(r0,r0,r0,w1,r1,r1,r1); up(r1,w0,r0,r0)", true},
    {"up(w0); up(w1,w1); down(r1); down(w0,w0); down(r0); up(w1,w0,r0); up(w1,r1)", false},
    {"up(w0); Del; up(r0,w1); Del; up(r1)", false},
    {"[checkerboard] up(w0); up(r0); down(w1); down(r1); up(r1,w0,r0)", false},
    {"[row-stripes] up(w0); up(r0); down(w1); down(r1); up(r1,w0,r0)", false},
    {"[column-stripes] up(w0); up(r0); down(w1); down(r1); up(r1,w0,r0)", false},
    {"up(w0:-); up(r0:r0,r0:-,w1:-); up(r1:r1,r1:-)", true},
    {"up(w0:-); up(w1:rE,r1:rW); down(w0:rE,r0:rW); up(r0:-)", true},
    {"up(w0:-); up(w1:rS,r1:rS); down(w0:rS,r0:rN); up(r0:-)", true},
};

/* Moves the first two ports of a test to these. */
static void move_ports(SpotMarch *test, size_t first, size_t second) {
    for (size_t i = 0; i < test->element_count; i++) {
        for (size_t k = 0; k < test->elements[i].cycle_count; k++) {
            SpotMarchCycle *cycle = &test->elements[i].cycles[k];
            SpotMarchCycle moved = {0};
            moved.ports[first] = cycle->ports[0];
            moved.ports[second] = cycle->ports[1];
            *cycle = moved;
        }
    }
}

static void add_piece(SpotPieces *pieces, const SpotCatalog *catalog, const SpotMemory *memory,
                      SpotMarch piece) {
    SPOT_AUTO(spot_error_clear) SpotError refusal = {0};
    if (spot_catalog_check_test(catalog, &piece, memory, &refusal) == SPOT_OK) {
        SPOT_PUSH(pieces->items, pieces->count, piece);
    } else {
        spot_march_free(&piece);
    }
}

SpotPieces spot_pieces_list(const SpotCatalog *catalog, const SpotMemory *memory) {
    SpotPieces pieces = {0};
    size_t usual = spot_memory_default_port(memory);
    for (size_t i = 0; i < SPOT_COUNT(recipes); i++) {
        SPOT_AUTO(spot_march_free) SpotMarch recipe = {0};
        SpotError error = {0};
        SpotStatus status = spot_march_parse(NULL, 1, recipes[i].notation, &recipe, &error);
        assert(status == SPOT_OK);
        for (size_t port = 0; port < memory->ports; port++) {
            size_t partner = port == usual ? (usual + 1) % memory->ports : usual;
            SpotMarch piece = {0};
            if (spot_march_ports(&recipe) == 1 && (recipes[i].on_each_port || port == usual)) {
                spot_march_append_for_port(&piece, &recipe, memory, port);
                add_piece(&pieces, catalog, memory, piece);
            } else if (spot_march_ports(&recipe) == 2 && partner != port) {
                bool leads = memory->write_ports >> port & 1U;
                piece = spot_march_copy(&recipe);
                move_ports(&piece, leads ? port : partner, leads ? partner : port);
                add_piece(&pieces, catalog, memory, piece);
            }
        }
    }
    return pieces;
}

void spot_pieces_free(SpotPieces *pieces) {
    for (size_t i = 0; i < pieces->count; i++) {
        spot_march_free(&pieces->items[i]);
    }
    free(pieces->items);
}
