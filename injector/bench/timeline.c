#include "injector/bench/timeline.h"

#include <math.h>
#include <stdlib.h>

static SpotTicks ticks_of(const SpotBench *bench, SpotFigure figure) {
    return llround(bench->figures->value[figure] * 1e15);
}

SpotTimeline spot_timeline_new(const SpotBench *bench, const SpotStimulus *stimulus) {
    SpotTimeline timeline = {
        .edge = ticks_of(bench, SPOT_EDGE_SECONDS),
        .pulse = ticks_of(bench, SPOT_PULSE_SECONDS),
        .starts = spot_alloc(stimulus->cycle_count, sizeof(SpotTicks)),
    };
    SpotTicks precharge = ticks_of(bench, SPOT_PRECHARGE_SECONDS);
    SpotTicks access = timeline.pulse + 2 * timeline.edge;
    if (stimulus->floating != SPOT_FLOAT_NONE && bench->fixture->cut == SPOT_CUT_CELL) {
        timeline.release = timeline.pulse;
    }
    SpotTicks now = timeline.release;
    for (size_t i = 0; i < stimulus->cycle_count; i++) {
        if (stimulus->cycles[i].retention) {
            timeline.longest_hold = ticks_of(bench, SPOT_HOLD_SECONDS);
            now += timeline.longest_hold;
        }
        timeline.starts[i] = now + precharge;
        now += precharge + access;
    }
    timeline.final = now + precharge + access;
    timeline.stop = timeline.final + timeline.edge;
    return timeline;
}

double spot_bench_sense_seconds(const SpotBench *bench, const SpotStimulus *stimulus,
                                size_t index) {
    SpotTimeline timeline = spot_timeline_new(bench, stimulus);
    double seconds = spot_ticks_seconds(timeline.starts[index] + timeline.pulse);
    free(timeline.starts);
    return seconds;
}

void spot_timeline_add_source(const SpotTimeline *timeline, const bool *during, size_t cycle_count,
                              double off, double on, bool late, SpotText *deck) {
    spot_text_printf(deck, "pwl(0 %g", off);
    for (size_t i = 0; i < cycle_count; i++) {
        SpotTicks start = timeline->starts[i];
        SpotTicks end = start + timeline->pulse + (late ? timeline->edge : 0);
        if (during[i]) {
            spot_text_printf(deck, "%s%lldf %g %lldf %g %lldf %g %lldf %g", i > 0 ? "\n+ " : " ",
                             start, off, start + timeline->edge, on, end, on, end + timeline->edge,
                             off);
        }
    }
    spot_text_add(deck, ")\n");
}
