#include "classifier/rules.h"

#include "classifier/conditions.h"
#include "classifier/dynamic.h"
#include "classifier/whole.h"

#include <limits.h>
#include <stdlib.h>

static void find_unheld(SpotInquiry *inquiry) {
    const SpotSequence idle = {.depth = 1};
    for (size_t cell = 0; cell < SPOT_BENCH_CELLS; cell++) {
        SpotQuery query = spot_query_new(inquiry->machine, &idle, cell);
        for (size_t start = 0; start < SPOT_STARTS; start++) {
            spot_query_add_harm(&query, (uint8_t)start, &inquiry->unheld[start]);
        }
    }
}

/* Lower for a finding that explains more: a whole-behaviour model, then fewer operations. */
static int rank_of(const SpotFinding *finding) {
    const SpotSequence *sequence = &finding->sequence;
    int operations =
        (int)sequence->depth * (1 + __builtin_popcount(spot_bus_cycle_busy(&sequence->cycles[0])));
    return finding->whole != SPOT_WHOLE_NONE ? -1 : operations;
}

/* The findings of lowest rank beside a point take it over. */
static void absorb_point(SpotFinding *findings, size_t count, int point) {
    int best = INT_MAX;
    int neighbour = point;
    for (size_t i = 0; i < count; i++) {
        for (int side = point - 1; side <= point + 1; side += 2) {
            if (spot_points_has(&findings[i].points, side) && rank_of(&findings[i]) < best) {
                best = rank_of(&findings[i]);
                neighbour = side;
            }
        }
    }
    for (size_t i = 0; i < count; i++) {
        if (spot_points_has(&findings[i].points, neighbour) && rank_of(&findings[i]) == best) {
            spot_points_add_range(&findings[i].points, point, point);
        }
    }
}

/* Two boundaries one step apart are one. The step between them must not pass for fault-free. */
static void close_gaps(SpotInquiry *inquiry, size_t first_finding) {
    SpotPoints covered = {{0}};
    for (size_t i = first_finding; i < inquiry->finding_count; i++) {
        spot_points_unite(&covered, &inquiry->findings[i].points);
    }
    int first = 0;
    int last = -1;
    while (spot_points_next_run(&covered, last + 1, &first, &last)) {
        if (spot_points_has(&covered, last + 2) && spot_points_has(&inquiry->faulty, last + 1)) {
            absorb_point(inquiry->findings + first_finding, inquiry->finding_count - first_finding,
                         last + 1);
        }
    }
}

/* Several boundaries that each lie a step from the next leave as many slivers, of which the rules
 * keep none. Where the defect then has no finding at all, those beside them take them over. */
static void close_ends(SpotInquiry *inquiry, const SpotPoints *faulty) {
    enum { MOST_SLIVERS = 3 };
    for (int round = 0; round < MOST_SLIVERS; round++) {
        SpotPoints covered = {{0}};
        for (size_t i = 0; i < inquiry->finding_count; i++) {
            spot_points_unite(&covered, &inquiry->findings[i].points);
        }
        SpotPoints bare = *faulty;
        spot_points_subtract(&bare, &covered);
        int first = 0;
        int last = -1;
        while (spot_points_next_run(&bare, last + 1, &first, &last)) {
            if (last - first < MOST_SLIVERS) {
                absorb_point(inquiry->findings, inquiry->finding_count,
                             spot_points_has(&covered, first - 1) ? first : last);
            }
        }
    }
}

static void find_for_victim(SpotInquiry *inquiry, size_t victim) {
    size_t first_finding = inquiry->finding_count;
    inquiry->faulty = (SpotPoints){{0}};
    spot_inquiry_find_whole(inquiry, victim);
    for (size_t i = 0; i < inquiry->sequence_count; i++) {
        SpotQuery query = spot_query_new(inquiry->machine, &inquiry->sequences[i], victim);
        if (query.affected) {
            spot_inquiry_find_primitives(inquiry, &query);
        }
    }
    close_gaps(inquiry, first_finding);
}

SpotFinding *spot_findings_list(const SpotMachine *machine, size_t *count) {
    SPOT_AUTO_FREE SpotInquiry *inquiry = spot_alloc(1, sizeof *inquiry);
    inquiry->machine = machine;
    inquiry->sequences = spot_sequences_list(machine->ports, machine->footprint->named_ports,
                                             machine->depth, &inquiry->sequence_count);
    find_unheld(inquiry);
    SpotPoints faulty = {{0}};
    for (size_t victim = 0; victim < SPOT_BENCH_CELLS; victim++) {
        find_for_victim(inquiry, victim);
        spot_points_unite(&faulty, &inquiry->faulty);
    }
    spot_inquiry_find_dynamic(inquiry);
    close_ends(inquiry, &faulty);
    SpotFinding *findings = inquiry->findings;
    *count = inquiry->finding_count;
    free(inquiry->sequences);
    return findings;
}
