/* The deciding solver runs both sides of each of the screen's boundaries, the close calls in each
 * of its bands, an end of the sweep that is a close call, the worst end if a boundary was not where
 * the screen has it, and, if there is no boundary, the point that the defect disturbs most. The
 * screen then vouches for each interval between those runs in which it shows their outcome. Any
 * other interval is searched as if there were no screen. */
#include "injector/sweep/confirm.h"

#include "base/memory.h"

#include <math.h>
#include <stdlib.h>

enum {
    /* The screen is right if it has a boundary within this many points of the true one. */
    SLACK = 12,
    /* A true boundary is looked for this far from the screen's, in strides that double. */
    REACH = 16,
    /* A screen that is further off than this at one boundary may hide another, towards the end
     * at which the defect is worst. */
    EXACT = 3,
};

/* In supplies. An outcome with less clearance than this is a close call. */
#define CLOSE_CALL 0.015
/* The screen's features must be this near the true ones. */
#define AGREEMENT 0.05
/* An audit speaks for another experiment whose features are this near, apart from sign and order.
 */
#define ALIKE 0.25

typedef struct {
    const SpotSearch *search;
    const SpotTrail *screen;
    SpotConfirmations *earlier;
    SpotTrail known; /* what the deciding solver has run */
    int shift;       /* from the screen's latest boundary to the true one, roughly */
    bool is_inexact; /* one of those shifts was beyond EXACT */
    SpotResult *result;
    SpotError *error;
} Confirmation;

static SpotStatus look(Confirmation *run, int point, SpotSample *sample) {
    const SpotSample *known = spot_trail_at(&run->known, point);
    *sample = known ? *known : (SpotSample){.point = point};
    if (!known) {
        SPOT_TRY(run->search->probe(run->search->context, sample, 1, run->error));
        run->result->transients++;
        SPOT_PUSH(run->known.samples, run->known.count, *sample);
        spot_trail_sort(&run->known);
    }
    return SPOT_OK;
}

static bool is_alike(const SpotSample *one, const SpotSample *other) {
    return spot_outcome_equal(&one->outcome, &other->outcome);
}

/* The screen errs alike on siblings, so the nearest boundary that was confirmed gives a guess. So
 * does the last one of a burst, whose boundaries are those of one cycle after another. */
static int likely_shift(const Confirmation *run, int point) {
    const SpotConfirmations *earlier = run->earlier;
    bool is_burst = run->result->experiment.sequel == SPOT_SEQUEL_BURST;
    if (is_burst && run->shift != 0) {
        return run->shift;
    }
    int shift = 0;
    int nearest = SLACK;
    for (size_t i = 0; i < earlier->shift_count; i++) {
        if (abs(earlier->shifts[i].point - point) <= nearest) {
            nearest = abs(earlier->shifts[i].point - point);
            shift = earlier->shifts[i].shift;
        }
    }
    return shift;
}

/* Strides from `start` until the outcome is no longer that of `side`. */
static SpotStatus stride_from(Confirmation *run, const SpotSample *start, int direction,
                              const SpotSample *side) {
    SpotSample sample = *start;
    for (int stride = 1; stride <= REACH && (stride == 1 || is_alike(&sample, side)); stride *= 2) {
        int point = spot_clamp(start->point + direction * stride, 0, run->search->scale.last);
        SPOT_TRY(look(run, point, &sample));
    }
    return SPOT_OK;
}

/* Where the runs so far pass from the outcome of `low`, or into that of the sample after it. If
 * they do neither, the boundary is out of reach. */
static void note_shift(Confirmation *run, const SpotSample *low) {
    const SpotTrail *known = &run->known;
    int nearest = SPOT_MAX_POINTS;
    for (const SpotSample *at = known->samples; at + 1 < known->samples + known->count; at++) {
        int shift = (at->point + at[1].point) / 2 - low->point;
        if (!is_alike(at, at + 1) && (is_alike(at, low) || is_alike(at + 1, low + 1)) &&
            abs(shift) < abs(nearest)) {
            nearest = shift;
        }
    }
    run->shift = nearest < SPOT_MAX_POINTS ? nearest : run->shift;
    run->is_inexact = run->is_inexact || abs(nearest) > EXACT;
}

/* `low` and the sample after it are the two sides of a boundary of the screen. */
static SpotStatus bracket(Confirmation *run, const SpotSample *low) {
    int last = run->search->scale.last;
    int guess = spot_clamp(low->point + likely_shift(run, low->point), 0, last - 1);
    SpotSample start;
    SPOT_TRY(look(run, guess, &start));
    SPOT_TRY(is_alike(&start, low + 1) ? SPOT_OK : stride_from(run, &start, 1, low));
    SPOT_TRY(is_alike(&start, low) ? SPOT_OK : stride_from(run, &start, -1, low + 1));
    note_shift(run, low);
    return SPOT_OK;
}

static bool has_run_near(const Confirmation *run, int point) {
    for (size_t i = 0; i < run->known.count; i++) {
        if (abs(run->known.samples[i].point - point) <= SLACK) {
            return true;
        }
    }
    return false;
}

static SpotStatus run_if_close(Confirmation *run, const SpotSample *screened) {
    SpotSample sample;
    return screened->clearance < CLOSE_CALL && !has_run_near(run, screened->point)
               ? look(run, screened->point, &sample)
               : SPOT_OK;
}

/* Each dip of the clearance in the band from `first` to `last`. Clearance falls towards a boundary
 * anyway, so a sample counts only if it rises again on the way to each of the band's. */
static SpotStatus run_close_calls(Confirmation *run, const SpotSample *first,
                                  const SpotSample *last) {
    const SpotTrail *screen = run->screen;
    while (first > screen->samples && first < last && first[1].clearance > first->clearance) {
        first++;
    }
    bool ends_at_boundary = last + 1 < screen->samples + screen->count;
    while (ends_at_boundary && last > first && last[-1].clearance > last->clearance) {
        last--;
    }
    for (const SpotSample *sample = first; sample <= last; sample++) {
        bool is_dip = (sample == first || sample[-1].clearance > sample->clearance) &&
                      (sample == last || sample[1].clearance >= sample->clearance);
        SPOT_TRY(is_dip ? run_if_close(run, sample) : SPOT_OK);
    }
    return SPOT_OK;
}

static SpotStatus run_screens_points(Confirmation *run) {
    const SpotSample *end = run->screen->samples + run->screen->count;
    for (const SpotSample *first = run->screen->samples, *last = first; last < end; last++) {
        if (last + 1 < end && is_alike(last, last + 1)) {
            continue;
        }
        SPOT_TRY(last + 1 < end ? bracket(run, last) : SPOT_OK);
        SPOT_TRY(run_close_calls(run, first, last));
        first = last + 1;
    }
    SPOT_TRY(run_if_close(run, run->screen->samples));
    return run_if_close(run, end - 1);
}

/* Whether each feature lies among those that the screen has within the slack. */
static bool screen_reproduces(const SpotTrail *screen, const SpotSample *truth) {
    for (size_t k = 0; k < SPOT_MAX_FEATURES; k++) {
        bool above = true;
        bool below = true;
        for (size_t i = 0; i < screen->count; i++) {
            const SpotSample *sample = &screen->samples[i];
            if (abs(sample->point - truth->point) <= SLACK) {
                above = above && truth->features[k] > sample->features[k] + AGREEMENT;
                below = below && truth->features[k] < sample->features[k] - AGREEMENT;
            }
        }
        if (above || below) {
            return false;
        }
    }
    return true;
}

/* For a screen that shows no boundary. */
static SpotStatus audit(Confirmation *run, int harmless, bool *passed) {
    const SpotTrail *screen = run->screen;
    const SpotSample *good = spot_trail_at(screen, harmless);
    const SpotSample *worst = spot_trail_at(screen, run->search->scale.last - harmless);
    for (size_t i = 0; i < screen->count; i++) {
        const SpotSample *sample = &screen->samples[i];
        if (spot_sample_distance(sample, good) > spot_sample_distance(worst, good) + AGREEMENT) {
            worst = sample;
        }
    }
    SpotTrail *audits = &run->earlier->audits;
    for (size_t i = 0; i < audits->count && run->result->experiment.depth > 0; i++) {
        if (spot_samples_match(&audits->samples[i], worst, ALIKE)) {
            return SPOT_OK;
        }
    }
    SpotSample truth;
    SPOT_TRY(look(run, worst->point, &truth));
    *passed = is_alike(&truth, worst) && screen_reproduces(screen, &truth);
    if (*passed) {
        SPOT_PUSH(audits->samples, audits->count, *worst);
    }
    return SPOT_OK;
}

/* Whether the screen shows the outcome that both ends have, all the way between them. */
static bool screen_vouches(const SpotTrail *screen, const SpotSample *low, const SpotSample *high) {
    bool vouches = is_alike(low, high) && !low->outcome.unresolved;
    for (size_t i = 0; i + 1 < screen->count && vouches; i++) {
        const SpotSample *sample = &screen->samples[i];
        if (sample[1].point > low->point + SLACK && sample->point < high->point - SLACK) {
            vouches = is_alike(sample, low) && is_alike(sample + 1, low);
        }
    }
    return vouches;
}

/* An end of the sweep is run only if the screen cannot vouch for the way there. */
static SpotStatus add_ends(Confirmation *run, bool trusted) {
    const SpotSample *ends[] = {run->screen->samples,
                                run->screen->samples + run->screen->count - 1};
    for (size_t side = 0; side < SPOT_COUNT(ends); side++) {
        const SpotTrail *known = &run->known;
        const SpotSample *next =
            known->count > 0 ? &known->samples[side * (known->count - 1)] : ends[1];
        SpotSample sample = *ends[side];
        if (!trusted ||
            !screen_vouches(run->screen, side ? next : &sample, side ? &sample : next)) {
            SPOT_TRY(look(run, sample.point, &sample));
        } else if (!spot_trail_at(known, sample.point)) {
            SPOT_PUSH(run->known.samples, run->known.count, sample);
            spot_trail_sort(&run->known);
        }
    }
    return SPOT_OK;
}

static SpotStatus fill_bands(Confirmation *run, bool trusted, bool *agreed) {
    const SpotSample *low = run->known.samples;
    spot_result_extend(run->result, low->point, &low->outcome);
    for (; low + 1 < run->known.samples + run->known.count; low++) {
        if (trusted && screen_vouches(run->screen, low, low + 1)) {
            spot_result_extend(run->result, low[1].point, &low->outcome);
        } else {
            *agreed = *agreed && low[1].point - low->point <= SLACK;
            SPOT_TRY(spot_search_between(run->search, low, low + 1, run->result, run->error));
        }
    }
    return SPOT_OK;
}

static void note_shifts(const Confirmation *run) {
    const SpotSample *end = run->screen->samples + run->screen->count;
    for (const SpotSample *low = run->screen->samples; low + 1 < end; low++) {
        for (size_t i = 0; i + 1 < run->result->band_count && !is_alike(low, low + 1); i++) {
            const SpotBand *band = &run->result->bands[i];
            if (abs(band->last - low->point) <= SLACK &&
                spot_outcome_equal(&band->outcome, &low->outcome)) {
                SPOT_PUSH(run->earlier->shifts, run->earlier->shift_count,
                          (SpotBoundaryShift){low->point, band->last - low->point});
            }
        }
    }
}

static SpotStatus confirm(Confirmation *run, int harmless) {
    bool has_boundary = false;
    for (size_t i = 1; i < run->screen->count; i++) {
        has_boundary = has_boundary || !is_alike(run->screen->samples, &run->screen->samples[i]);
    }
    bool trusted = true;
    SPOT_TRY(has_boundary ? SPOT_OK : audit(run, harmless, &trusted));
    SPOT_TRY(run_screens_points(run));
    SpotSample worst;
    SPOT_TRY(run->is_inexact ? look(run, run->search->scale.last - harmless, &worst) : SPOT_OK);
    SPOT_TRY(add_ends(run, trusted));
    bool agreed = trusted;
    SPOT_TRY(fill_bands(run, trusted, &agreed));
    note_shifts(run);
    run->earlier->checked += run->result->transients > 0;
    run->earlier->disagreeing += !agreed;
    return SPOT_OK;
}

SpotStatus spot_search_confirm(const SpotSearch *search, const SpotTrail *screen, int harmless,
                               SpotConfirmations *earlier, SpotResult *result, SpotError *error) {
    Confirmation run = {
        .search = search, .screen = screen, .earlier = earlier, .result = result, .error = error};
    SpotStatus status = confirm(&run, harmless);
    free(run.known.samples);
    return status;
}

void spot_confirmations_free(SpotConfirmations *confirmations) {
    free(confirmations->shifts);
    free(confirmations->audits.samples);
    *confirmations = (SpotConfirmations){0};
}
