/* Diagnosis against the plain simulator, on random behaviours, tests, memories and places. Setting
 * SPOTFP_TRIALS multiplies the number of trials. */
#include "march/chip/fail_log.h"
#include "march/diagnose/further.h"
#include "march/notation/text.h"
#include "tests/support/harness.h"
#include "tests/support/march_trials.h"
#include "tests/support/ruled_catalog.h"

#include <stdlib.h>
#include <string.h>

enum { BANDS = 6, SHAPES = 5 };

static const SpotFootprint cell_shapes[SHAPES] = {
    {.cells = 1}, {.cells = 3}, {.cells = 9}, {.cells = 5, .floats = true}, {.cells = 5}};
static const SpotFootprint bit_line_shapes[SHAPES] = {
    {.bit_ports = {1}, .named_ports = 1},
    {.bit_ports = {1, 1}, .named_ports = 1},
    {.cells = 1, .bit_ports = {1}, .named_ports = 1},
    {.cells = 1, .bit_ports = {0, 1}, .named_ports = 1},
    {.bit_ports = {1}, .named_ports = 1, .floats = true},
};
static const SpotFootprint word_line_shapes[SHAPES] = {
    {.word_ports = {1}, .named_ports = 1, .word_drifts = true},
    {.word_ports = {1, 1}, .named_ports = 1},
    {.cells = 1, .word_ports = {1}, .named_ports = 1},
    {.cells = 1, .word_ports = {0, 1}, .named_ports = 1},
    {.bit_ports = {1}, .word_ports = {1}, .named_ports = 1, .word_drifts = true},
};

static void upset(SpotRandom *random, size_t band, uint8_t *values, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (values[i] != SPOT_NONE && spot_random_below(random, 50) <= band) {
            values[i] =
                band % 2 == 1 && spot_random_below(random, 3) == 0 ? SPOT_UNKNOWN : !values[i];
        }
    }
}

/* Higher bands have more wrong values, and odd ones some that are undecided. Cells that are left
 * alone come to rest. */
static void misbehave(void *random, const SpotExperiment *experiment, size_t band,
                      SpotOutcome *outcome) {
    static const SpotActions idle;
    if (memcmp(experiment->cycles, &idle, sizeof idle) == 0 && experiment->states != 1) {
        return;
    }
    upset(random, band, outcome->final, SPOT_BENCH_CELLS);
    for (size_t port = 0; port < SPOT_MAX_PORTS; port++) {
        upset(random, band, outcome->reads[port], 2);
    }
}

typedef struct {
    SpotRandom random;
    SpotMemory memory;
    SpotMarch test;
    SpotTestReads reads;
    SpotCatalog catalog;
    SpotLikelihoods likelihoods;
    SpotMember *members;
    SpotLocation *locations;
    SpotDefectBand *bands;
    size_t member_count, location_count, band_count;
} World;

static void world_begin(World *world, SpotFootprint shape, uint32_t most_cells) {
    do {
        world->memory = test_random_memory(&world->random, most_cells);
    } while (world->memory.rows < 2 || world->memory.columns * world->memory.word_bits < 2);
    world->test = test_random_march(&world->random, &world->memory, 6);
    TestRuledDefect defect = {shape, 1, BANDS, misbehave, &world->random};
    world->catalog = test_ruled_catalog(&world->memory, defect);
    world->likelihoods = spot_likelihoods_default(&world->catalog);
    world->bands = spot_catalog_bands(&world->catalog, NULL, NULL, &world->band_count);
    world->members =
        spot_members_list(&world->catalog.ports, &defect.footprint, &world->member_count);
}

static void world_finish(World *world) {
    world->reads = spot_test_reads_new(&world->test, &world->memory);
    world->locations = spot_locations_list(&world->catalog.defects->footprint, &world->memory,
                                           &world->location_count);
}

static void world_free(World *world) {
    free(world->bands);
    free(world->members);
    free(world->locations);
    spot_likelihoods_free(&world->likelihoods);
    spot_catalog_free(&world->catalog);
    spot_test_reads_free(&world->reads);
    spot_march_free(&world->test);
}

static SpotChip random_chip(World *world) {
    SpotRandom *random = &world->random;
    SpotChip chip = {.memory = world->memory,
                     .kind = SPOT_CHIP_DEFECTIVE,
                     .instance = spot_instance_of(
                         &world->catalog, world->catalog.responses,
                         world->bands[spot_random_below(random, world->band_count)].first),
                     .power_up = (SpotValue)spot_random_below(random, 2)};
    chip.instance.member = world->members[spot_random_below(random, world->member_count)];
    chip.instance.location = world->locations[spot_random_below(random, world->location_count)];
    return chip;
}

typedef struct {
    const SpotTestReads *reads;
    SpotFailLog *log;
    size_t most;
} Tester;

/* The walk that is found from the cycle's number must be the one that ran. */
static void note(void *context, const SpotWalk *walk, const SpotFailingRead *read) {
    Tester *tester = context;
    SpotWalk found = spot_test_reads_walk(tester->reads, read->cycle);
    const SpotAccess *access = &found.accesses[read->port];
    REQUIRE(access->compared && access->data == read->expected && found.cycle == walk->cycle &&
            spot_memory_address(walk->memory, access->word) == read->address);
    if (tester->log->count < tester->most) {
        spot_fail_log_note(tester->log, tester->reads, &found, read->port, read->got);
    }
}

static void run_chip(const SpotTestReads *reads, const SpotChip *chip, size_t most,
                     SpotFailLog *log) {
    SPOT_AUTO(spot_array_free) SpotArray array = spot_chip_array(chip);
    spot_array_run(
        &array, spot_walk_test(&chip->memory, reads->test),
        &(SpotRunLog){.context = &(Tester){reads, log, most}, .failed = note, .is_at_pins = true});
}

static SpotDiagnosis *diagnose(const World *world, const SpotTestReads *reads, SpotFailLog *log,
                               SpotLogEnd end) {
    return spot_diagnose(&(SpotDiagnosisRequest){.catalog = &world->catalog,
                                                 .likelihoods = &world->likelihoods,
                                                 .reads = reads,
                                                 .end = end},
                         log);
}

static bool is_line(uint32_t said, size_t truth) {
    return said == SPOT_ANY_LINE || said == truth;
}

static bool is_first(const SpotDiagnosis *diagnosis, const SpotSite *site,
                     const SpotInstance *truth) {
    for (size_t i = spot_diagnosis_first_rank(diagnosis, site); i-- > 0;) {
        const SpotCandidate *it = &site->explanation->candidates.items[i];
        SpotPlace place = spot_site_place(site, it->place);
        SpotPlace other = spot_site_place(site, it->other);
        const SpotLocation *at = &truth->location;
        if (it->first <= truth->point && truth->point <= it->last &&
            is_line(place.row, at->rows[0]) && is_line(place.column, at->columns[0]) &&
            is_line(other.row, at->rows[1]) && is_line(other.column, at->columns[1])) {
            return true;
        }
    }
    return false;
}

static void report(const World *world, const SpotChip *chip, unsigned long trial,
                   const char *what) {
    SPOT_AUTO(spot_text_free) SpotText text = {0};
    const SpotLocation *at = &chip->instance.location;
    spot_text_printf(&text, "trial %lu, at %zu,%zu and %zu,%zu in ", trial, at->rows[0],
                     at->columns[0], at->rows[1], at->columns[1]);
    spot_memory_describe(&world->memory, &text);
    SPOT_AUTO_FREE char *notation = spot_march_text(&world->test, SPOT_STYLE_UNICODE);
    spot_text_join(&text, " under ", notation);
    CHECK_TEXT(text.data, what);
}

static bool is_same_log(const SpotFailLog *a, const SpotFailLog *b) {
    bool same = a->count == b->count;
    for (size_t i = 0; same && i < a->count; i++) {
        const SpotLoggedRead *x = &a->items[i];
        const SpotLoggedRead *y = &b->items[i];
        same = spot_place_equal(x->word, y->word) && x->read == y->read && x->wrong == y->wrong &&
               x->undecided == y->undecided;
    }
    return same;
}

/* A suspect that is said to make the log without a guess, and in a known place, does make it. */
static size_t check_exact(const World *world, const SpotDiagnosis *diagnosis, SpotChip chip,
                          unsigned long trial) {
    SpotFailLog truth = {0};
    run_chip(&world->reads, &chip, SIZE_MAX, &truth);
    const SpotSuspects *suspects = &diagnosis->sites.items->explanation->suspects;
    const SpotSuspect *it = &suspects->items[suspects->count / 2];
    size_t band = (size_t)__builtin_ctzll(it->fit.bands);
    bool is_checked = !it->needs_cut && it->fit.guesses[band] == 0;
    for (size_t i = 0; i < truth.count; i++) {
        is_checked = is_checked && !truth.items[i].undecided;
    }
    chip.instance.point = it->block->batch.bands[band].first;
    chip.instance.member = it->block->members[it->member];
    for (size_t i = 0; i < 2; i++) {
        chip.instance.location.rows[i] = it->stations[SPOT_ROWS].lines[i];
        chip.instance.location.columns[i] = it->stations[SPOT_COLUMNS].lines[i];
    }
    SpotFailLog made = {0};
    run_chip(&world->reads, &chip, is_checked ? SIZE_MAX : 0, &made);
    if (is_checked && !is_same_log(&truth, &made)) {
        report(world, &chip, trial, "an exact suspect makes the log");
    }
    free(truth.items);
    free(made.items);
    return is_checked;
}

typedef struct {
    size_t logs, explained, exact;
} Tally;

static void try_chip(World *world, unsigned long trial, bool is_cut, Tally *tally) {
    SpotChip chip = random_chip(world);
    SpotFailLog log = {0};
    run_chip(&world->reads, &chip, is_cut ? 1 + spot_random_below(&world->random, 40) : SIZE_MAX,
             &log);
    SpotDiagnosis *diagnosis =
        diagnose(world, &world->reads, &log, is_cut ? SPOT_LOG_CUT : SPOT_LOG_UNSURE);
    tally->logs += diagnosis->sites.count > 0;
    if (diagnosis->sites.count == 1 && diagnosis->unexplained == 0) {
        tally->explained++;
        if (!is_first(diagnosis, diagnosis->sites.items, &chip.instance)) {
            report(world, &chip, trial, "the truth has the first rank");
        }
        tally->exact += is_cut ? 0 : check_exact(world, diagnosis, chip, trial);
    }
    spot_diagnosis_free(diagnosis);
}

static void try_shapes(const SpotFootprint *shapes, uint32_t most_cells) {
    Tally tally = {0};
    for (unsigned long trial = 0; trial < test_trials(3UL * SHAPES); trial++) {
        SPOT_AUTO(world_free) World world = {.random = {1000 * trial + most_cells}};
        world_begin(&world, shapes[trial % SHAPES], most_cells);
        world_finish(&world);
        for (size_t i = 0; i < 4 && world.band_count > 0; i++) {
            try_chip(&world, trial, i == 0, &tally);
        }
    }
    printf("[%zu logs, %zu explained, %zu made again] ", tally.logs, tally.explained, tally.exact);
    /* A random machine may only allow its log, or take longer to settle than a gap's margin. */
    CU_ASSERT(tally.exact > 0 && 10 * tally.explained >= 9 * tally.logs);
}

static void cells(void) {
    try_shapes(cell_shapes, 400);
}

static void bit_lines(void) {
    try_shapes(bit_line_shapes, 300);
}

static void word_lines(void) {
    try_shapes(word_line_shapes, 120);
}

static bool lies_in(const SpotSite *site, const SpotLocation *at) {
    return site->first.row + 1 >= at->rows[0] && site->last.row <= at->rows[0] + 1 &&
           site->first.column + 1 >= at->columns[0] && site->last.column <= at->columns[0] + 1;
}

/* So many that the search is local, and most sites take their explanation from another. */
static void many_cells(void) {
    enum { CHIPS = 24, APART = 4 };
    size_t found = 0;
    for (unsigned long trial = 0; trial < test_trials(SHAPES); trial++) {
        SPOT_AUTO(world_free) World world = {.random = {trial}};
        world_begin(&world, cell_shapes[trial % SHAPES], 400);
        world.memory.rows = 48;
        world.memory.columns = 24;
        world_finish(&world);
        SpotFailLog log = {0};
        SpotChip chips[CHIPS] = {0};
        for (size_t i = 0; i < CHIPS && world.band_count > 0; i++) {
            do {
                chips[i] = random_chip(&world);
            } while (chips[i].instance.location.rows[0] / 2 != i ||
                     chips[i].instance.location.columns[0] / APART % 4 != i % 2 * 2);
            run_chip(&world.reads, &chips[i], SIZE_MAX, &log);
        }
        SpotDiagnosis *diagnosis = diagnose(&world, &world.reads, &log, SPOT_LOG_UNSURE);
        for (size_t i = 0; i < diagnosis->sites.count * CHIPS; i++) {
            const SpotSite *site = &diagnosis->sites.items[i / CHIPS];
            const SpotInstance *truth = &chips[i % CHIPS].instance;
            if (site->explanation && lies_in(site, &truth->location)) {
                found++;
                if (!is_first(diagnosis, site, truth)) {
                    report(&world, &chips[i % CHIPS], trial, "the truth has the first rank");
                }
            }
        }
        spot_diagnosis_free(diagnosis);
    }
    printf("[%zu sites] ", found);
    CU_ASSERT(found > CHIPS);
}

/* On evidence that is mostly what one band gives. Returns whether the sieve held some band back. */
static bool check_sieve(World *world, SpotBandProxy proxy, size_t *fits) {
    SPOT_AUTO(spot_trial_free) SpotTrial trial = {0};
    size_t count = world->reads.count * spot_band_proxy_levels(&proxy);
    SPOT_AUTO_FREE uint8_t *seen = spot_alloc(count, 1);
    const SpotBatchValue *could = spot_trial_foresee(&trial, proxy, &world->reads);
    size_t band = spot_random_below(&world->random, proxy.block->batch.count);
    for (size_t i = 0; i < count; i++) {
        bool is_open = could[i].may[0] >> band & could[i].may[1] >> band & 1U;
        seen[i] = (uint8_t)(is_open ? spot_random_below(&world->random, SPOT_SEEN_NOTHING + 1)
                                    : could[i].may[1] >> band & 1U);
    }
    SpotBandMask all = spot_batch_mask(&proxy.block->batch);
    SpotBandMask sieved = all & spot_trial_sieve(could, seen, count);
    SpotBandMask plain = spot_trial_run(&trial, proxy, &world->reads, seen, all).bands;
    CU_ASSERT_EQUAL(spot_trial_run(&trial, proxy, &world->reads, seen, sieved).bands, plain);
    *fits += plain != 0;
    return sieved != all;
}

static void the_sieve_loses_nothing(void) {
    const SpotFootprint *shapes[] = {cell_shapes, bit_line_shapes, word_line_shapes};
    size_t narrowed = 0;
    size_t fits = 0;
    for (unsigned long trial = 0; trial < test_trials(3UL * SHAPES); trial++) {
        SPOT_AUTO(world_free) World world = {.random = {trial}};
        world_begin(&world, shapes[trial % 3][trial % SHAPES], 48);
        world_finish(&world);
        SpotBandSimulator *simulator =
            spot_band_simulator_new(&world.catalog, world.bands, world.band_count, &world.memory,
                                    spot_march_traits(&world.test));
        for (size_t i = 0; i < 8 && simulator->proxy_count > 0; i++) {
            size_t number = spot_random_below(&world.random, simulator->proxy_count);
            narrowed += check_sieve(&world, spot_band_proxy(simulator, number), &fits);
        }
        spot_band_simulator_free(simulator);
    }
    CU_ASSERT(narrowed > SHAPES && fits > SHAPES);
}

TEST_MAIN(TEST(cells), TEST(bit_lines), TEST(word_lines), TEST(many_cells),
          TEST(the_sieve_loses_nothing))
