#include "injector/bench/timeline.h"

#include <math.h>

/* A corner's clock scales the whole cycle, but not the retention hold. */
static SpotTicks ticks_of(const SpotBench *bench, SpotSimParam param) {
    double speed = param == SPOT_HOLD_SECONDS ? 1 : spot_corner_clock_speed(bench->corner);
    return llround(bench->params->value[param] / speed * 1e15);
}

SpotTimeline spot_timeline_new(const SpotBench *bench, const SpotStimulus *stimulus) {
    SpotTimeline timeline = {
        .edge = ticks_of(bench, SPOT_EDGE_SECONDS),
        .pulse = ticks_of(bench, SPOT_PULSE_SECONDS),
        .starts = spot_alloc(stimulus->cycle_count, sizeof(SpotTicks)),
    };
    SpotTicks precharge = ticks_of(bench, SPOT_PRECHARGE_SECONDS);
    SpotTicks access = timeline.pulse + 2 * timeline.edge;
    if (stimulus->floating != SPOT_FLOAT_NONE && bench->injection->cut == SPOT_CUT_CELL) {
        timeline.release = timeline.pulse;
    }
    SpotTicks now = timeline.release;
    for (size_t i = 0; i < stimulus->cycle_count; i++) {
        if (stimulus->cycles[i].retention) {
            double seconds = stimulus->cycles[i].hold_seconds;
            SpotTicks hold =
                seconds > 0 ? llround(seconds * 1e15) : ticks_of(bench, SPOT_HOLD_SECONDS);
            timeline.longest_hold = hold > timeline.longest_hold ? hold : timeline.longest_hold;
            now += hold;
        }
        timeline.starts[i] = now + precharge;
        now += precharge + access;
    }
    timeline.final = now + precharge + access;
    timeline.stop = timeline.final + timeline.edge;
    if (stimulus->is_judged_early) {
        timeline.final = timeline.starts[stimulus->cycle_count - 2] + timeline.pulse +
                         ticks_of(bench, SPOT_HOLD_SECONDS);
    }
    return timeline;
}
