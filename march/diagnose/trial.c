#include "march/diagnose/trial.h"

#include <stdlib.h>
#include <string.h>

void spot_trial_free(SpotTrial *trial) {
    free(trial->could);
    free(trial->cells);
    spot_band_progress_free(&trial->progress[0]);
    spot_band_progress_free(&trial->progress[1]);
}

static void make_room(SpotBatchValue **values, size_t *capacity, size_t count) {
    if (count > *capacity || !*values) {
        *capacity = count;
        *values = spot_realloc(*values, count, sizeof **values);
    }
}

static void judge(SpotSeen seen, SpotBatchValue could, SpotFit *fit) {
    SpotBandMask right = could.may[0];
    SpotBandMask wrong = could.may[1];
    SpotBandMask guessed = right & wrong;
    if (seen == SPOT_SEEN_NOTHING) {
        return;
    }
    if (seen != SPOT_SEEN_RIGHT) {
        fit->bands &= seen == SPOT_SEEN_BOTH ? guessed : wrong;
        fit->foreseen |= seen == SPOT_SEEN_UNDECIDED ? wrong : wrong & ~right;
    }
    guessed = (seen == SPOT_SEEN_UNDECIDED ? ~guessed : guessed) & fit->bands;
    for (; guessed; guessed &= guessed - 1) {
        uint8_t *count = &fit->guesses[__builtin_ctzll(guessed)];
        *count = (uint8_t)(*count + (*count < UINT8_MAX));
    }
}

SpotFit spot_trial_run(SpotTrial *trial, SpotBandProxy proxy, const SpotTestReads *reads,
                       const uint8_t *seen, SpotBandMask bands) {
    size_t cells = spot_band_proxy_levels(&proxy);
    size_t values = spot_band_proxy_cells(&proxy);
    make_room(&trial->could, &trial->could_capacity, reads->count * cells);
    make_room(&trial->cells, &trial->cell_capacity, 3 * values);
    memset(trial->cells, UINT8_MAX, values * sizeof *trial->cells);
    SpotWitness witness = {.seen = seen, .could = trial->could};
    SpotFit fit = {.bands = bands};
    SpotBatchFlags flags = {0};
    proxy.witness = &witness;
    for (size_t i = 0; i < reads->test->element_count && fit.bands; i++) {
        const SpotMarchElement *element = &reads->test->elements[i];
        size_t first = reads->elements[i].first_read * cells;
        size_t end = reads->elements[i + 1].first_read * cells;
        memset(trial->could + first, 0, (end - first) * sizeof *trial->could);
        witness.read_numbers = reads->elements[i].numbers;
        flags.live = fit.bands;
        spot_band_proxy_run(&proxy, reads->memory, element, spot_element_descends(element, 0),
                            reads->elements[i].before, trial->cells, trial->cells + values, &flags);
        fit.bands = flags.live;
        for (size_t at = first; at < end && fit.bands; at++) {
            judge((SpotSeen)seen[at], trial->could[at], &fit);
        }
    }
    fit.foreseen &= fit.bands;
    return fit;
}

const SpotBatchValue *spot_trial_foresee(SpotTrial *trial, SpotBandProxy proxy,
                                         const SpotTestReads *reads) {
    size_t count = reads->count * spot_band_proxy_levels(&proxy);
    SPOT_AUTO_FREE uint8_t *seen = memset(spot_alloc(count, 1), SPOT_SEEN_NOTHING, count);
    spot_trial_run(trial, proxy, reads, seen, spot_batch_mask(&proxy.block->batch));
    return trial->could;
}

SpotBandMask spot_trial_sieve(const SpotBatchValue *could, const uint8_t *seen, size_t count) {
    SpotBandMask bands = ~(SpotBandMask)0;
    for (size_t i = 0; i < count && bands; i++) {
        if (seen[i] != SPOT_SEEN_RIGHT && seen[i] != SPOT_SEEN_NOTHING) {
            bands &= could[i].may[1];
        } else if (seen[i] == SPOT_SEEN_RIGHT) {
            bands &= could[i].may[0] | ~could[i].may[1];
        }
    }
    return bands;
}

SpotBandMask spot_trial_detected(SpotTrial *trial, SpotBandProxy proxy, const SpotMarch *test,
                                 SpotBandMask bands) {
    spot_band_progress_start(trial->progress, proxy, bands);
    for (size_t i = 0; i < test->element_count; i++) {
        SpotMarchElement element = test->elements[i];
        element.order = element.order == SPOT_ORDER_ANY ? SPOT_ORDER_UP : element.order;
        spot_band_progress_step(&trial->progress[i % 2], &element, &trial->progress[(i + 1) % 2]);
    }
    return bands &
           ~spot_band_progress_below(&trial->progress[test->element_count % 2], SPOT_DETECTED);
}
