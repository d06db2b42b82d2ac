#include "march/diagnose/candidates.h"

#include <math.h>
#include <stdlib.h>

enum { NOT_FORESEEN = UINT8_MAX + 1 };

static unsigned fewest_guesses(const SpotSuspects *suspects, bool needs_cut) {
    unsigned fewest = NOT_FORESEEN;
    for (size_t i = 0; i < suspects->count; i++) {
        const SpotSuspect *suspect = &suspects->items[i];
        SpotBandMask bands = suspect->needs_cut == needs_cut ? suspect->fit.foreseen : 0;
        for (; bands; bands &= bands - 1) {
            unsigned guesses = suspect->fit.guesses[__builtin_ctzll(bands)];
            fewest = guesses < fewest ? guesses : fewest;
        }
    }
    return fewest;
}

/* The bands of a block that fit somewhere on a side that the log does not pick out, by side and by
 * needs_cut. Their places on that side are not worth listing one by one. */
typedef struct {
    SpotBandMask bands[2][2];
} VagueBands;

static VagueBands find_vague(const SpotSuspects *suspects, const SpotBandBlock *block) {
    VagueBands vague = {0};
    for (size_t i = 0; i < 2 * suspects->count; i++) {
        const SpotSuspect *suspect = &suspects->items[i / 2];
        if (suspect->block == block && suspect->stations[i % 2].is_vague) {
            vague.bands[i % 2][suspect->needs_cut] |= suspect->fit.bands;
        }
    }
    return vague;
}

/* The share of a member's likelihood that falls on the places that a station stands for. */
static double share_of(const SpotSuspect *suspect, const SpotArraySide *side) {
    SpotAxisKind kind = spot_block_axis_kind(suspect->block, side->of_columns);
    double lines = (double)side->words * side->bits;
    double ways = kind.owns[0] && kind.owns[1] ? 2 * (lines - 1) : lines;
    return kind.owns[0] || kind.owns[1] ? suspect->stations[side->of_columns].places / ways : 1;
}

static SpotCandidate candidate_of(const SpotSuspect *suspect, size_t band,
                                  const VagueBands *vague) {
    const SpotDefectBand *source = &suspect->block->batch.bands[band];
    uint32_t lines[2][2];
    for (size_t axis = 0; axis < 2; axis++) {
        SpotAxisKind kind = spot_block_axis_kind(suspect->block, axis);
        bool is_known = !(vague->bands[axis][suspect->needs_cut] >> band & 1U);
        const uint32_t *own = suspect->stations[axis].lines;
        lines[axis][0] = is_known && (kind.owns[0] || kind.owns[1]) ? own[0] : SPOT_ANY_LINE;
        lines[axis][1] = is_known && kind.owns[0] && kind.owns[1] ? own[1] : SPOT_ANY_LINE;
    }
    return (SpotCandidate){.response = source->response,
                           .first = source->first,
                           .last = source->last,
                           .place = {lines[SPOT_ROWS][0], lines[SPOT_COLUMNS][0]},
                           .other = {lines[SPOT_ROWS][1], lines[SPOT_COLUMNS][1]},
                           .members = suspect->member < 32 ? 1U << suspect->member : 0,
                           .guesses = suspect->fit.guesses[band],
                           .needs_cut = suspect->needs_cut};
}

static int compare_subjects(const SpotCandidate *a, const SpotCandidate *b) {
    const uint32_t left[] = {a->place.row, a->place.column, a->other.row, a->other.column};
    const uint32_t right[] = {b->place.row, b->place.column, b->other.row, b->other.column};
    int order = SPOT_ORDER(a->response, b->response);
    for (size_t i = 0; i < SPOT_COUNT(left) && order == 0; i++) {
        order = spot_line_compare(&left[i], &right[i]);
    }
    return order;
}

static int compare_ranges(const void *left, const void *right) {
    const SpotCandidate *a = left;
    const SpotCandidate *b = right;
    int order = compare_subjects(a, b);
    order = order ? order : a->first - b->first;
    order = order ? order : a->needs_cut - b->needs_cut;
    return order ? order : SPOT_ORDER(a->weight, b->weight);
}

static int compare_weights(const void *left, const void *right) {
    const SpotCandidate *a = left;
    const SpotCandidate *b = right;
    int order = a->needs_cut - b->needs_cut;
    order = order ? order : SPOT_ORDER(b->weight, a->weight);
    return order ? order : compare_ranges(a, b);
}

/* Makes one of the members, places and neighbouring bands that read the same. A band that fits the
 * whole log is not listed again as fitting a cut one. */
static void join(SpotCandidates *all) {
    size_t kept = 1;
    assert(all->items);
    qsort(all->items, all->count, sizeof *all->items, compare_ranges);
    for (size_t i = 1; i < all->count; i++) {
        SpotCandidate next = all->items[i];
        SpotCandidate *last = &all->items[kept - 1];
        bool is_same = compare_subjects(last, &next) == 0;
        if (is_same && next.first <= last->last + 1 && next.needs_cut == last->needs_cut) {
            last->last = next.last;
            last->members |= next.members;
            last->guesses = next.guesses < last->guesses ? next.guesses : last->guesses;
            last->weight += next.weight;
        } else if (!is_same || next.first > last->last) {
            all->items[kept++] = next;
        }
    }
    all->count = kept;
    all->items = spot_realloc(all->items, kept, sizeof *all->items);
    qsort(all->items, all->count, sizeof *all->items, compare_weights);
}

static int compare_blocks(const void *left, const void *right) {
    const SpotSuspect *const *a = left;
    const SpotSuspect *const *b = right;
    return ((*a)->block > (*b)->block) - ((*a)->block < (*b)->block);
}

SpotCandidates spot_candidates_of(const SpotSuspects *suspects, const SpotArraySide *sides,
                                  const double *weights) {
    unsigned if_whole = fewest_guesses(suspects, false);
    unsigned if_cut = fewest_guesses(suspects, true);
    SpotCandidates all = {.suggests_cut = if_cut < if_whole};
    if (if_whole == NOT_FORESEEN && if_cut == NOT_FORESEEN) {
        return all;
    }
    SPOT_AUTO_FREE const SpotSuspect **order = spot_alloc(suspects->count, sizeof(SpotSuspect *));
    for (size_t i = 0; i < suspects->count; i++) {
        order[i] = &suspects->items[i];
    }
    qsort(order, suspects->count, sizeof(SpotSuspect *), compare_blocks);
    VagueBands vague = {0};
    for (size_t i = 0; i < suspects->count; i++) {
        const SpotSuspect *suspect = order[i];
        const SpotBandBlock *block = suspect->block;
        vague = i > 0 && order[i - 1]->block == block ? vague : find_vague(suspects, block);
        double share = share_of(suspect, &sides[SPOT_ROWS]) *
                       share_of(suspect, &sides[SPOT_COLUMNS]) / (double)block->member_count;
        for (SpotBandMask bands = suspect->fit.bands; bands; bands &= bands - 1) {
            size_t band = (size_t)__builtin_ctzll(bands);
            SpotCandidate candidate = candidate_of(suspect, band, &vague);
            candidate.weight = ldexp(share * weights[block->first_band + band], -candidate.guesses);
            SPOT_PUSH(all.items, all.count, candidate);
        }
    }
    join(&all);
    return all;
}
