#include "base/random.h"
#include "injector/cell/symmetry/colours.h"
#include "tests/support/harness.h"

#include <stdlib.h>

enum { HALF = 40, NODES = 2 * HALF + 1, HUB = NODES - 1 };

static void join(SpotViews *views, const size_t *names, uint64_t label, size_t one, size_t other) {
    SPOT_PUSH(views->items, views->count, (SpotCellView){label, {names[one], names[other]}, 2});
    SPOT_PUSH(views->items, views->count, (SpotCellView){label, {names[other], names[one]}, 2});
}

/* Two like ladders on a hub, with a few more elements, some of them on one ladder alone. */
static void colour_ladders(uint64_t seed, const size_t *names, size_t rounds, uint64_t *colours) {
    SpotRandom random = {seed};
    SpotViews views = {.node_count = NODES};
    for (size_t node = 0; node < HUB; node++) {
        join(&views, names, 1, node, HUB);
        if (node % HALF > 0) {
            join(&views, names, 2, node, node - 1);
        }
    }
    for (size_t i = 0; i < seed % 4; i++) {
        size_t one = spot_random_below(&random, HALF);
        size_t other = spot_random_below(&random, HALF);
        join(&views, names, 2, one, other);
        if (spot_random_below(&random, 4) > 0) {
            join(&views, names, 2, HALF + one, HALF + other);
        }
    }
    spot_colours_refine_with(&views, rounds, colours);
    free(views.items);
}

static void the_front_finds_the_plain_classes_under_any_names(void) {
    for (uint64_t seed = 0; seed < 100; seed++) {
        SpotRandom random = {seed};
        size_t names[NODES] = {0};
        size_t shuffled[NODES] = {0};
        for (size_t i = 0; i < NODES; i++) {
            size_t at = spot_random_below(&random, i + 1);
            shuffled[i] = shuffled[at];
            names[i] = shuffled[at] = i;
        }
        uint64_t plain[NODES] = {0};
        uint64_t fast[NODES] = {0};
        uint64_t renamed[NODES] = {0};
        colour_ladders(seed, names, SIZE_MAX, plain);
        colour_ladders(seed, names, seed % 3, fast);
        colour_ladders(seed, shuffled, seed % 3, renamed);
        size_t wrong = 0;
        for (size_t i = 0; i < NODES; i++) {
            wrong += fast[i] != renamed[shuffled[i]];
            for (size_t k = 0; k < i; k++) {
                wrong += (plain[i] == plain[k]) != (fast[i] == fast[k]);
            }
        }
        CU_ASSERT_EQUAL(wrong, 0);
    }
}

TEST_MAIN(TEST(the_front_finds_the_plain_classes_under_any_names))
