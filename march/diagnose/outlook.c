#include "march/diagnose/outlook.h"

#include <string.h>

enum { WATCHED = 5 };

static void find_watched(const SpotStretch *stretch, uint32_t centre, size_t *lines) {
    const SpotArraySide *side = stretch->side;
    uint32_t last = side->words * side->bits - 1;
    const uint32_t watched[WATCHED] = {0, centre - (centre > 0), centre, centre + (centre < last),
                                       last};
    for (size_t i = 0; i < WATCHED; i++) {
        lines[i] = spot_stretch_find(stretch, watched[i],
                                     spot_side_position(side, watched[i]) % side->words,
                                     spot_side_backgrounds(side, watched[i]));
    }
}

/* A cell that the defect does not reach passes. */
static void add_cell(const SpotBatchValue *could, size_t bit, size_t bands, size_t reads,
                     SpotReadOutlook *outlooks) {
    SpotBandMask right = could ? could->may[0] & ~could->may[1] : ~(SpotBandMask)0;
    SpotBandMask wrong = could ? could->may[1] & ~could->may[0] : 0;
    for (size_t band = 0; band < bands; band++) {
        outlooks[band * reads].right |= (right >> band & 1U) << bit;
        outlooks[band * reads].wrong |= (wrong >> band & 1U) << bit;
    }
}

void spot_suspect_outlooks(const SpotSuspect *suspect, SpotPlace centre,
                           const SpotBandSimulator *simulator, const SpotTestReads *reads,
                           SpotTrial *trial, SpotReadOutlook *outlooks) {
    SpotBandSimulator with_traits = *simulator;
    with_traits.traits = spot_march_traits(reads->test);
    SpotArraySide sides[2];
    SpotStretch stretches[2];
    size_t lines[2][WATCHED];
    for (size_t axis = 0; axis < 2; axis++) {
        SpotAxisKind kind = spot_block_axis_kind(suspect->block, axis);
        sides[axis] = spot_side_of(reads->memory, with_traits.traits, axis == SPOT_COLUMNS);
        stretches[axis] =
            spot_stretch_new(&sides[axis], kind, kind.reaches_all, suspect->stations[axis]);
        find_watched(&stretches[axis], axis == SPOT_ROWS ? centre.row : centre.column, lines[axis]);
    }
    SpotBandProxy proxy = {.simulator = &with_traits,
                           .block = suspect->block,
                           .member = &suspect->block->members[suspect->member],
                           .rows = &stretches[SPOT_ROWS].axis,
                           .columns = &stretches[SPOT_COLUMNS].axis};
    size_t cells = spot_band_proxy_levels(&proxy);
    size_t bands = suspect->block->batch.count;
    const SpotBatchValue *could = spot_trial_foresee(trial, proxy, reads);
    memset(outlooks, 0, bands * reads->count * sizeof *outlooks);
    for (size_t bit = 0; bit < (size_t)WATCHED * WATCHED; bit++) {
        size_t row = lines[SPOT_ROWS][bit / WATCHED];
        size_t column = lines[SPOT_COLUMNS][bit % WATCHED];
        bool is_reached = row != SPOT_NO_LINE && column != SPOT_NO_LINE;
        for (size_t read = 0; read < reads->count; read++) {
            size_t at = read * cells + row * proxy.columns->line_count + column;
            add_cell(is_reached ? &could[at] : NULL, bit, bands, reads->count, outlooks + read);
        }
    }
    spot_stretch_free(&stretches[SPOT_ROWS]);
    spot_stretch_free(&stretches[SPOT_COLUMNS]);
}

bool spot_outlooks_differ(const SpotReadOutlook *a, const SpotReadOutlook *b, size_t reads) {
    for (size_t i = 0; i < reads; i++) {
        if ((a[i].right & b[i].wrong) | (a[i].wrong & b[i].right)) {
            return true;
        }
    }
    return false;
}
