#include "march/catalog/batch.h"

SpotBatch spot_batch_of(const SpotCatalog *catalog, const SpotDefectBand *bands, size_t count) {
    assert(count > 0);
    size_t taken = 1;
    while (taken < count && taken < SPOT_BATCH_BANDS && bands[taken].response == bands->response) {
        taken++;
    }
    return (SpotBatch){spot_machine_of(catalog, bands->response), bands, taken};
}

static void add_values(SpotBatchValue *to, const uint8_t *values, size_t count, SpotBandMask band) {
    for (size_t i = 0; i < count; i++) {
        to[i].may[0] |= values[i] == SPOT_ZERO || values[i] == SPOT_UNKNOWN ? band : 0;
        to[i].may[1] |= values[i] == SPOT_ONE || values[i] == SPOT_UNKNOWN ? band : 0;
    }
}

SpotBatchOutcome spot_batch_outcome(const SpotBatch *batch, const SpotView *view, SpotState from,
                                    SpotPast past) {
    SpotRecall recall = spot_machine_recall(&batch->machine, view, from, past);
    SpotOutcome good = spot_transition_expected(&recall.transition);
    SpotBatchOutcome all = {0};
    for (size_t i = 0; i < batch->count; i++) {
        SpotBandMask band = (SpotBandMask)1 << i;
        SpotOutcome one = spot_recall_at(&recall, batch->bands[i].first);
        all.unresolved |= one.unresolved ? band : 0;
        all.harmful |= spot_outcome_same_values(&one, &good) ? 0 : band;
        add_values(all.final, one.final, SPOT_BENCH_CELLS, band);
        for (size_t k = 0; k < batch->machine.ports->count; k++) {
            add_values(all.reads[k], one.reads[k], 2, band);
            all.silent[k][0] |= spot_bit(one.silent[0], k) ? band : 0;
            all.silent[k][1] |= spot_bit(one.silent[1], k) ? band : 0;
        }
        for (size_t level = 0; level < SPOT_MAX_HIDDEN; level++) {
            all.levels[level] |= spot_bit(spot_levels_span(one.ends), level) ? band : 0;
        }
    }
    return all;
}
