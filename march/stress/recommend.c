/* An exact set cover for each process, by iterative deepening. */
#include "march/stress/recommend.h"

#include "march/stress/score.h"

#include <stdlib.h>

typedef struct {
    const SpotStress *stress;
    SpotCornerSet *needs; /* a cover has a corner of each */
    size_t need_count;
    bool is_found;
    SpotCornerSet best;
    double best_loss;
} Cover;

static void add_need(Cover *cover, SpotCornerSet need) {
    for (size_t i = 0; i < cover->need_count; i++) {
        if ((cover->needs[i] & ~need) == 0) {
            return;
        }
    }
    SPOT_PUSH(cover->needs, cover->need_count, need);
}

static void offer(Cover *cover, SpotCornerSet set) {
    double loss = spot_stress_score(cover->stress, set).yield_loss.high;
    if (!cover->is_found || loss < cover->best_loss ||
        (loss == cover->best_loss && set < cover->best)) {
        cover->is_found = true;
        cover->best = set;
        cover->best_loss = loss;
    }
}

/* Branches on the unmet need with the fewest corners. A corner that an earlier branch took is
 * barred from the later ones, so that no set comes twice. */
static void extend(Cover *cover, SpotCornerSet set, SpotCornerSet barred, size_t room) {
    const SpotCornerSet *unmet = NULL;
    for (size_t i = 0; i < cover->need_count; i++) {
        const SpotCornerSet *need = &cover->needs[i];
        if (!(*need & set) && (!unmet || __builtin_popcountll(*need & ~barred) <
                                             __builtin_popcountll(*unmet & ~barred))) {
            unmet = need;
        }
    }
    if (!unmet) {
        offer(cover, set);
        return;
    }
    for (SpotCornerSet left = room > 0 ? *unmet & ~barred : 0; left; left &= left - 1) {
        SpotCornerSet corner = left & -left;
        extend(cover, set | corner, barred, room - 1);
        barred |= corner;
    }
}

static SpotCornerSet cover_process(const SpotStress *stress, SpotCornerSet allowed) {
    Cover cover = {.stress = stress};
    for (size_t i = 0; i < stress->range_count; i++) {
        const SpotStressRange *range = &stress->ranges[i];
        SpotVerdict best = spot_stress_verdict(range, allowed);
        if (range->is_harmful && range->weight > 0 && best >= SPOT_POSSIBLE) {
            add_need(&cover, range->reached[best] & allowed);
        }
    }
    for (size_t room = 0; !cover.is_found; room++) {
        extend(&cover, 0, 0, room);
    }
    free(cover.needs);
    return cover.best;
}

SpotCornerSet spot_stress_recommend(const SpotStress *stress, SpotCornerSet allowed) {
    assert(allowed);
    SpotCornerSet set = 0;
    SpotCornerSet covered = 0;
    for (size_t i = 0; i < stress->range_count; i++) {
        if (!(stress->ranges[i].process & covered)) {
            covered |= stress->ranges[i].process;
            set |= cover_process(stress, stress->ranges[i].process & allowed);
        }
    }
    SpotCornerSet plainest = allowed & stress->of_use ? allowed & stress->of_use : allowed;
    return set ? set : plainest & -plainest;
}
