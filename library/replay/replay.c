#include "library/replay/replay.h"

#include "fp_db/catalog/filter.h"
#include "injector/spice/ngspice_solver.h"
#include "library/replay/observe.h"

#include <stdlib.h>
#include <string.h>

/* Neighbouring bands with one prediction are sampled as one, up to this width together. */
enum { JOINED_POINTS = SPOT_POINTS_PER_DECADE };

/* The bands are a run with one predicted verdict, and are all faulty or all harmless. */
static void sample_run(const SpotDefectBand *bands, const SpotEnding *endings, size_t count,
                       int last_point, SpotSampling sampling, SpotReplayPoints *points) {
    int first = bands[0].first;
    int last = bands[count - 1].last;
    /* The outermost points that are clear of the verdicts on either side. */
    int low = first > 0 ? first - 1 + SPOT_CLEAR_POINTS : -1;
    int high = last < last_point ? last + 1 - SPOT_CLEAR_POINTS : last_point + 1;
    for (int point = first; point <= last; point++) {
        if (point > bands->last) {
            bands++;
            endings++;
        }
        bool is_margin = low <= high && (point == low || point == high);
        if (point == (bands->first + bands->last) / 2 ||
            (sampling >= SPOT_SAMPLE_MARGINS && is_margin) ||
            (sampling >= SPOT_SAMPLE_EDGES && (point == first || point == last))) {
            SpotReplayPoint sample = {.response = bands->response,
                                      .point = point,
                                      .is_faulty = bands->is_faulty,
                                      .near_boundary = point < low || point > high,
                                      .predicted = *endings};
            SPOT_PUSH(points->items, points->count, sample);
        }
    }
}

static void sample_response(const SpotReplay *replay, const SpotResponse *response,
                            SpotSampling sampling, SpotReplayPoints *points) {
    size_t count = 0;
    SPOT_AUTO_FREE SpotDefectBand *bands = spot_response_bands(replay->catalog, response, &count);
    SPOT_AUTO_FREE SpotEnding *endings = spot_alloc(count, sizeof *endings);
    SPOT_AUTO_FREE SpotObservation *observations =
        spot_alloc(replay->script->count, sizeof *observations);
    size_t all = count;
    count = 0;
    for (size_t i = 0; i < all; i++) {
        SpotEnding ending = spot_script_predict(replay->script, replay->catalog, response,
                                                bands[i].first, observations);
        if (count > 0 && ending.verdict == endings[count - 1].verdict &&
            ending.cycles == endings[count - 1].cycles &&
            bands[i].is_faulty == bands[count - 1].is_faulty &&
            bands[i].last - bands[count - 1].first < JOINED_POINTS) {
            bands[count - 1].last = bands[i].last;
        } else {
            bands[count] = bands[i];
            endings[count++] = ending;
        }
    }
    for (size_t first = 0, i = 0; i < count; i++) {
        if (i + 1 == count || endings[i + 1].verdict != endings[i].verdict ||
            bands[i + 1].is_faulty != bands[i].is_faulty) {
            sample_run(bands + first, endings + first, i + 1 - first, bands[count - 1].last,
                       sampling, points);
            first = i + 1;
        }
    }
}

SpotReplayPoints spot_replay_sample(const SpotReplay *replay, SpotVerdictScope scope,
                                    SpotSampling sampling) {
    const SpotCatalog *catalog = replay->catalog;
    SpotReplayPoints points = {0};
    for (size_t i = 0; i < catalog->response_count; i++) {
        if (spot_response_is_listed(catalog, &catalog->responses[i], scope.defects,
                                    scope.corners)) {
            sample_response(replay, &catalog->responses[i], sampling, &points);
        }
    }
    return points;
}

typedef struct {
    const SpotReplay *replay;
    SpotReplayPoints *points;
    SpotObservation *observations;
} ReplayJob;

static SpotStatus work(void *context, size_t task, SpotSolver *solver, SpotText *reply,
                       SpotError *error) {
    const ReplayJob *job = context;
    const SpotCatalog *catalog = job->replay->catalog;
    const SpotScript *script = job->replay->script;
    const SpotReplayPoint *point = &job->points->items[task];
    SpotBench bench = spot_bench_of(catalog, point->response);
    double ohms = spot_scale_ohms(spot_ohm_scale_of(&catalog->params), point->point);
    SpotEnding ending;
    SPOT_TRY(spot_script_observe(script, point->predicted.cycles, &bench, solver, ohms,
                                 job->observations, &ending, error));
    if (ending.verdict != SPOT_DETECTED && point->predicted.cycles < script->count) {
        SPOT_TRY(spot_script_observe(script, script->count, &bench, solver, ohms, job->observations,
                                     &ending, error));
    }
    spot_text_add_bytes(reply, &ending, sizeof ending);
    return SPOT_OK;
}

static SpotStatus done(void *context, size_t task, const char *reply, SpotError *error) {
    ReplayJob *job = context;
    (void)error;
    memcpy(&job->points->items[task].observed, reply, sizeof(SpotEnding));
    return SPOT_OK;
}

SpotStatus spot_replay_run(SpotReplay *replay, SpotReplayPoints *points, SpotError *error) {
    SPOT_AUTO_FREE SpotObservation *observations =
        spot_alloc(replay->script->count, sizeof *observations);
    SpotTasks tasks = {points->count, &(ReplayJob){replay, points, observations},
                       work,          done,
                       "Replaying",   .are_transients = true};
    return spot_pool_run(&replay->pool, &tasks, error);
}

SpotReplayFinding spot_replay_finding(const SpotReplayPoint *point) {
    SpotVerdict predicted = point->predicted.verdict;
    SpotVerdict observed = point->observed.verdict;
    if (predicted == SPOT_UNDECIDED || observed == SPOT_UNDECIDED) {
        return SPOT_REPLAY_UNRESOLVED;
    }
    if (predicted == SPOT_POSSIBLE) {
        return SPOT_REPLAY_POSSIBLE;
    }
    if (predicted == observed) {
        return SPOT_REPLAY_AGREES;
    }
    if (predicted == SPOT_ESCAPED) {
        return SPOT_REPLAY_UNFORESEEN;
    }
    return observed == SPOT_ESCAPED ? SPOT_REPLAY_FALSE_PROMISE : SPOT_REPLAY_DOUBTFUL;
}

SpotStatus spot_replay_trace(const SpotScript *script, const SpotCatalog *catalog,
                             const SpotResponse *response, double ohms, SpotWatcher watcher,
                             SpotReplayTrace *trace, SpotError *error) {
    trace->predictions = spot_alloc(2 * script->count, sizeof *trace->predictions);
    trace->observations = trace->predictions + script->count;
    int point = spot_scale_point(spot_ohm_scale_of(&catalog->params), ohms);
    trace->predicted = spot_script_predict(script, catalog, response, point, trace->predictions);
    SpotBench bench = spot_bench_of(catalog, response);
    SPOT_AUTO(spot_solver_free)
    SpotSolver *solver = spot_ngspice_solver_new(spot_script_timeout_seconds(script));
    solver->watcher = watcher;
    SPOT_TRY(spot_script_observe(script, script->count, &bench, solver, ohms, trace->observations,
                                 &trace->observed, error));
    if (trace->observed.verdict == SPOT_UNDECIDED) {
        return SPOT_FAIL(error, "ngspice could not simulate the test: %s", error->message);
    }
    return SPOT_OK;
}
