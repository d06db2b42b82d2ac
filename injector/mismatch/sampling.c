#include "injector/mismatch/sampling.h"

#include "fp_db/behaviour/plan.h"
#include "injector/mismatch/contenders.h"
#include "injector/mismatch/narrow.h"
#include "injector/mismatch/twins.h"

#include <math.h>
#include <stdlib.h>

/* With more ports at once, their orders are too many to try each on the good cell. */
enum { MOST_PORTS_IN_EVERY_ORDER = 2 };

/* Runs one experiment without a defect. Its search has nowhere to go from the harmless end. */
static SpotStatus screen_with(const SpotSampler *good, const SpotExperiment *experiment,
                              SpotSampleOnset *samples, size_t count, SpotError *error) {
    size_t order_count = 0;
    SPOT_AUTO_FREE SpotExperiment *orders = spot_experiment_twins(
        good->bench.ports,
        spot_experiment_ports_at_once(experiment) > MOST_PORTS_IN_EVERY_ORDER ? UINT8_MAX : 0,
        experiment, &order_count);
    for (size_t k = 0; k < order_count; k++) {
        SpotOnsetSearch search = {.experiment = orders[k], .step = 1, .least_gain = 1};
        size_t gains = 0;
        SPOT_TRY(spot_onsets_lower(good, &search, samples, count, &gains, error));
    }
    return SPOT_OK;
}

/* Sets apart the samples in which C1 fails an operation or the hold with no defect at all. */
static SpotStatus screen_good_cells(const SpotSampler *sampler, const SpotCatalog *catalog,
                                    size_t corner, SpotSampleOnset *samples, size_t count,
                                    SpotError *error) {
    SpotSampler good = *sampler;
    good.bench = spot_bench_good(catalog, corner);
    size_t experiment_count = 0;
    SPOT_AUTO_FREE SpotExperiment *experiments =
        spot_experiments_list(&catalog->ports, &(SpotFootprint){.cells = 1}, 1, &experiment_count);
    for (size_t i = 0; i < count; i++) {
        samples[i].severity = 1;
    }
    for (size_t i = 0; i < experiment_count; i++) {
        SPOT_TRY(screen_with(&good, &experiments[i], samples, count, error));
    }
    for (size_t i = 0; i < count; i++) {
        samples[i].severity = sampler->scale.last + 1;
    }
    return SPOT_OK;
}

static int compare_onsets(const void *left_onset, const void *right_onset) {
    const SpotSampleOnset *left = left_onset;
    const SpotSampleOnset *right = right_onset;
    return SPOT_FIRST_ORDER(left->severity - right->severity,
                            SPOT_ORDER(left->draw.number, right->draw.number));
}

/* ngspice finds the onsets again, of the samples at both extremes and at the percentiles shown. */
static SpotStatus check_onsets(const SpotSampler *ngspice, const SpotSampleOnset *samples,
                               size_t count, SpotSpread *spread, SpotError *error) {
    static const double ranks[] = {0, 0.05, 0.5, 0.95, 1};
    SPOT_AUTO_FREE SpotSampleOnset *sorted = spot_alloc(count, sizeof *sorted);
    size_t found = 0;
    for (size_t i = 0; i < count; i++) {
        if (samples[i].state == SPOT_CELLS_WORK && samples[i].severity <= ngspice->scale.last) {
            sorted[found++] = samples[i];
        }
    }
    qsort(sorted, found, sizeof *sorted, compare_onsets);
    for (size_t i = 0, next = 0; i < SPOT_COUNT(ranks) && found > 0; i++) {
        size_t at = (size_t)lround(ranks[i] * (double)(found - 1));
        if (at < next) {
            continue;
        }
        next = at + 1;
        SpotOnsetSearch search = {sorted[at].decider, sorted[at].severity, true, 1, 1};
        SpotSampleOnset again = {.draw = sorted[at].draw, .severity = ngspice->scale.last + 1};
        size_t gains = 0;
        SPOT_TRY(spot_onsets_lower(ngspice, &search, &again, 1, &gains, error));
        SPOT_PUSH(spread->checks, spread->check_count,
                  (SpotOnsetCheck){spot_sampler_ohms(ngspice, search.guess),
                                   spot_sampler_ohms(ngspice, again.severity)});
    }
    return SPOT_OK;
}

static SpotStatus find_onsets(const SpotSampler *sampler, const SpotResponse *response,
                              const SpotSampling *sampling, SpotSampleOnset *samples,
                              SpotSpread *spread, SpotError *error) {
    size_t count = sampling->sample_count;
    SpotSampler ngspice = *sampler;
    ngspice.solver = sampling->ngspice;
    SPOT_AUTO(spot_contenders_free)
    SpotContenders contenders = spot_contenders_list(sampler, &response->behaviour);
    SPOT_TRY(sampling->method.exhaustive
                 ? SPOT_OK
                 : spot_contenders_prune(sampler, sampling->method, &contenders, error));
    for (SpotOnsetKind kind = 0; kind < SPOT_ONSET_KINDS; kind++) {
        SPOT_TRY(spot_contenders_run(sampler, &contenders, kind, samples, count, error));
        if (sampling->tables && contenders.counts[kind] > 0) {
            SPOT_TRY(check_onsets(&ngspice, samples, count, spread, error));
        }
        for (size_t i = 0; i < count; i++) {
            spread->samples[i].onset_ohms[kind] = spot_sampler_ohms(sampler, samples[i].severity);
        }
    }
    for (size_t i = 0; i < count; i++) {
        if (samples[i].state != SPOT_CELLS_WORK) {
            spread->samples[i] = (SpotMismatchSample){samples[i].state, {NAN, NAN}};
        }
    }
    return SPOT_OK;
}

SpotStatus spot_response_sample(const SpotCatalog *catalog, const SpotResponse *response,
                                const SpotSampling *sampling, SpotSpread *spread,
                                SpotError *error) {
    assert(spot_response_is_finished(response));
    SpotSampler sampler = {
        spot_bench_of(catalog, response), sampling->tables ? sampling->tables : sampling->ngspice,
        spot_ohm_scale_of(&catalog->params), spot_response_harmless_point(catalog, response)};
    size_t count = sampling->sample_count;
    SPOT_AUTO_FREE SpotSampleOnset *samples = spot_alloc(count, sizeof *samples);
    *spread = (SpotSpread){.method = sampling->method};
    for (size_t i = 0; i < count; i++) {
        samples[i].draw = (SpotDraw){sampling->method.seed, i, sampling->method.avt_volt_microns};
        SPOT_PUSH(spread->samples, spread->sample_count, (SpotMismatchSample){0});
    }
    SPOT_TRY(screen_good_cells(&sampler, catalog, response->corner, samples, count, error));
    SPOT_TRY(find_onsets(&sampler, response, sampling, samples, spread, error));
    SPOT_TRY(spot_narrow_bands_count(&sampler, catalog, response, samples, count, spread, error));
    return SPOT_OK;
}
