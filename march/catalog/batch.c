#include "march/catalog/batch.h"

SpotBatch spot_batch_of(const SpotCatalog *catalog, const SpotDefectBand *bands, size_t count) {
    assert(count > 0);
    size_t taken = 1;
    while (taken < count && taken < SPOT_BATCH_BANDS && bands[taken].study == bands->study) {
        taken++;
    }
    return (SpotBatch){spot_machine_of(catalog, bands->study), bands, taken};
}

static void add_values(SpotBatchValue *to, const uint8_t *values, size_t count, SpotBandMask band) {
    for (size_t i = 0; i < count; i++) {
        to[i].may[0] |= values[i] == SPOT_ZERO || values[i] == SPOT_UNKNOWN ? band : 0;
        to[i].may[1] |= values[i] == SPOT_ONE || values[i] == SPOT_UNKNOWN ? band : 0;
    }
}

SpotBatchOutcome spot_batch_outcome(const SpotBatch *batch, const SpotView *view, SpotState from) {
    SpotTransition transition = spot_machine_transition(&batch->machine, view, from);
    SpotOutcome good = spot_transition_expected(&transition);
    SpotBatchOutcome all = {0};
    for (size_t i = 0; i < batch->count; i++) {
        SpotBandMask band = (SpotBandMask)1 << i;
        SpotOutcome one = spot_transition_at(&transition, batch->bands[i].first);
        all.unresolved |= one.unresolved ? band : 0;
        all.harmful |= spot_outcome_equal(&one, &good) ? 0 : band;
        add_values(all.final, one.final, SPOT_BENCH_CELLS, band);
        for (size_t k = 0; k < batch->machine.ports->count; k++) {
            add_values(all.reads[k], one.reads[k], 2, band);
        }
    }
    return all;
}
