#include "classifier/finding.h"

#include <stdlib.h>

static void find_unheld(SpotInquiry *inquiry) {
    const SpotSequence idle = {.depth = 1};
    for (size_t cell = 0; cell < SPOT_BENCH_CELLS; cell++) {
        SpotQuery query = spot_query_new(inquiry->subject, &idle, cell);
        for (size_t start = 0; start < SPOT_STARTS; start++) {
            spot_query_add_harm(&query, (uint8_t)start, &inquiry->unheld[start]);
        }
    }
}

SpotFinding *spot_findings_list(const SpotSubject *subject, size_t *count) {
    SpotInquiry *inquiry = spot_alloc(1, sizeof *inquiry);
    inquiry->subject = subject;
    inquiry->sequences = spot_sequences_list(subject->ports, subject->footprint->named_ports,
                                             subject->depth, &inquiry->sequence_count);
    find_unheld(inquiry);
    for (size_t victim = 0; victim < SPOT_BENCH_CELLS; victim++) {
        spot_inquiry_find_whole(inquiry, victim);
        for (size_t i = 0; i < inquiry->sequence_count; i++) {
            SpotQuery query = spot_query_new(subject, &inquiry->sequences[i], victim);
            if (query.affected) {
                spot_inquiry_find_primitives(inquiry, &query);
            }
        }
    }
    SpotFinding *findings = inquiry->findings;
    *count = inquiry->finding_count;
    free(inquiry->sequences);
    free(inquiry);
    return findings;
}
