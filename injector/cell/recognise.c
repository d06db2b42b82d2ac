#include "injector/cell/recognise.h"

#include "injector/cell/roles/draft.h"

#include <stdlib.h>

static SpotStatus attempt(SpotDraft *draft) {
    static SpotStatus (*const stages[])(SpotDraft *) = {
        spot_draft_build,     spot_draft_find_latch, spot_draft_find_supplies,
        spot_draft_find_legs, spot_draft_find_ports, spot_draft_time_feedback,
        spot_draft_finish,
    };
    for (size_t i = 0; i < SPOT_COUNT(stages); i++) {
        SPOT_TRY(stages[i](draft));
        if (draft->joined) {
            break;
        }
    }
    return SPOT_OK;
}

SpotStatus spot_cell_recognise(SpotCircuit *circuit, const SpotHints *hints, SpotCell **cell,
                               bool *has_latch, SpotError *error) {
    SpotDraft draft = spot_draft_new(circuit, hints, error);
    SpotStatus status = attempt(&draft);
    /* Each join leaves one net fewer, so this ends. */
    while (status == SPOT_OK && draft.joined) {
        status = attempt(&draft);
    }
    char *wire = status == SPOT_OK ? spot_draft_doubtful_wire(&draft, true) : NULL;
    if (wire) {
        spot_draft_note(&draft, "resistor %s", wire);
        free(wire);
    }
    *has_latch = draft.has_latch;
    *cell = status == SPOT_OK ? draft.cell : NULL;
    spot_draft_free(&draft);
    if (status != SPOT_OK) {
        spot_cell_free(draft.cell);
    }
    return status;
}
