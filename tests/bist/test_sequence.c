/* The tiling, the Eulerian sequences and the generated cycles, against the paper's figures. */
#include "march/bist/euler.h"
#include "march/bist/run.h"
#include "march/bist/tiling.h"
#include "march/pattern/neighbourhood.h"
#include "tests/support/harness.h"

#include <stdlib.h>

static char letter_at(SpotPlace cell) {
    SpotTileGroup group = spot_tile_group(cell.row, cell.column);
    return (group.is_capital ? "SWEN" : "swen")[group.letter];
}

static void every_cell_has_one_neighbour_of_each_letter(void) {
    SpotMemory memory = spot_memory_new(12, 12, 2);
    char tile[17] = "";
    for (uint32_t i = 0; i < 16; i++) {
        tile[i] = letter_at((SpotPlace){i / 4, i % 4});
        SpotNeighbourhood place = spot_neighbourhood_of(&memory, (SpotPlace){4 + i / 4, 4 + i % 4});
        SpotTileGroup base = spot_tile_group(place.cells[0].row, place.cells[0].column);
        unsigned letters = 0;
        for (size_t k = 1; k < place.count; k++) {
            SpotTileGroup group = spot_tile_group(place.cells[k].row, place.cells[k].column);
            CU_ASSERT(group.is_capital != base.is_capital);
            letters |= 1U << group.letter;
        }
        CU_ASSERT_EQUAL(letters, 0xF);
        CU_ASSERT_EQUAL(spot_tile_sector(base, place.cells[0].row), i % 4);
    }
    CHECK_TEXT(tile, "sNnSWwEenSsNEeWw");
}

static void check_euler(unsigned bits, size_t length) {
    size_t patterns = (size_t)1 << bits;
    SpotEuler sequence = spot_euler_sequence(bits);
    uint8_t *arcs = spot_alloc(patterns, patterns);
    bool *visited = spot_alloc(patterns, sizeof *visited);
    visited[sequence.steps[0].pattern] = true;
    for (const SpotEulerStep *step = sequence.steps + 1; step <= sequence.steps + sequence.length;
         step++) {
        CU_ASSERT(__builtin_popcount(step[-1].pattern ^ step->pattern) <= 2);
        if (step->subtour > 0) {
            arcs[step[-1].pattern * patterns + step->pattern]++;
        }
        visited[step->pattern] = true;
    }
    size_t wrong = 0;
    for (unsigned from = 0; from < patterns; from++) {
        wrong += !visited[from];
        for (unsigned to = 0; to < patterns; to++) {
            bool is_ordered = (from & to) == from || (from & to) == to;
            wrong +=
                arcs[from * patterns + to] != (is_ordered && __builtin_popcount(from ^ to) == 2);
        }
    }
    CU_ASSERT_EQUAL(wrong, 0);
    CU_ASSERT_EQUAL(sequence.length, length);
    free(arcs);
    free(visited);
    free(sequence.steps);
}

static void eulerian_sequences_take_each_arc_once(void) {
    static const size_t lengths[] = {1, 4, 14, 49, 163, 481, 1348, 3585};
    for (unsigned bits = 1; bits <= SPOT_COUNT(lengths); bits++) {
        check_euler(bits, lengths[bits - 1]);
    }
}

static void check_counts(uint32_t r, uint32_t q) {
    /* The array test's stages run four times: 57r is 228r, and 57.5r is 230r. */
    const uint32_t wanted[SPOT_BIST_STAGE_COUNT] = {3 * q + 4, 8 * r, 228 * r, 2 * r, 230 * r,
                                                    5 * r,     6 * r, 5 * q,   6 * q};
    uint32_t counts[SPOT_BIST_STAGE_COUNT] = {0};
    SpotBist bist = spot_bist_new(r, q, SPOT_PART_ALL);
    for (size_t i = 0; i < bist.count; i++) {
        counts[bist.cycles[i].stage]++;
    }
    for (size_t stage = 0; stage < SPOT_BIST_STAGE_COUNT; stage++) {
        CU_ASSERT_EQUAL(counts[stage], wanted[stage]);
    }
    CU_ASSERT_EQUAL(bist.count, 479 * r + 14 * q + 4);
    spot_bist_free(&bist);
}

static void stages_have_the_papers_lengths(void) {
    check_counts(4, 4);
    check_counts(12, 20);
    check_counts(256, 1024);
}

/* The patterns that a base cell's neighbours show at each verification, less the returns to the
 * arcs' common end, are Figure 10's. */
static void subtour_2_follows_the_registers(void) {
    SpotBist bist = spot_bist_new(4, 4, SPOT_PART_ARRAY);
    SpotArray array = spot_bist_array(&bist, (SpotArrayHooks){0});
    static const SpotPlace news[] = {{0, 1}, {1, 2}, {1, 0}, {0, 3}};
    SpotText seen = {0};
    unsigned last = 0;
    for (size_t i = 0; i < bist.count / 4; i++) {
        SpotAccess accesses[SPOT_BIST_PORTS];
        SpotReadWord reads[SPOT_BIST_PORTS];
        spot_bist_step(&bist, &bist.cycles[i], &array, accesses, reads);
        unsigned pattern = 0;
        for (size_t k = 0; k < SPOT_COUNT(news); k++) {
            pattern = pattern << 1 | (spot_array_get(&array, news[k]) & 1U);
        }
        if (bist.cycles[i].stage == SPOT_STAGE_SUBTOUR_2 && bist.cycles[i].op == SPOT_BIST_VERIFY &&
            __builtin_popcount(pattern) == 1 && pattern != last) {
            spot_text_printf(&seen, "%c", "EFGH"[__builtin_ctz(pattern)]);
            last = pattern;
        }
    }
    /* A's arcs to H, G and F; B's to E, H and G; C's to F, E and H; D's to G, F and E. */
    CHECK_TEXT(spot_text_get(&seen), "HGFEHGFEHGFE");
    spot_text_free(&seen);
    spot_array_free(&array);
    spot_bist_free(&bist);
}

static void a_good_memory_passes_every_part(void) {
    static const uint32_t sides[][2] = {{4, 4}, {8, 12}, {20, 4}, {4, SPOT_MAX_SIMULATED_COLUMNS}};
    for (size_t i = 0; i < SPOT_COUNT(sides); i++) {
        for (unsigned parts = 1; parts <= SPOT_PART_ALL; parts++) {
            SpotBist bist = spot_bist_new(sides[i][0], sides[i][1], parts);
            CU_ASSERT_EQUAL(spot_bist_run_worst(&bist, (SpotArrayHooks){0}, NULL, 0).verdict,
                            SPOT_ESCAPED);
            spot_bist_free(&bist);
        }
    }
}

TEST_MAIN(TEST(every_cell_has_one_neighbour_of_each_letter),
          TEST(eulerian_sequences_take_each_arc_once), TEST(stages_have_the_papers_lengths),
          TEST(subtour_2_follows_the_registers), TEST(a_good_memory_passes_every_part))
