#include "march/diagnose/further.h"

#include "march/diagnose/outlook.h"
#include "march/diagnose/pieces.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_SITES = 4, MOST_PIECES = 5, MOST_RIVALS = 600, WORK_BUDGET = 2400 };

/* Narrowing a range by one band is worth this much of ruling out a defect in a place. */
static const double band_worth = 0.05;
/* A piece must take this share off what is left. */
static const double least_gain = 0.02;

typedef struct {
    const SpotSuspect *suspect;
    const SpotExplanation *explanation;
    unsigned guesses;
} Entrant;

/* The outlooks of one piece, numbered, and which of them differ. */
typedef struct {
    SpotTestReads reads;
    SpotInterner outlooks;
    bool *differ;
} PieceTable;

/* A *rival* is a site, a subject (a defect in a place) and an outlook for each piece, as size_t. */
enum { RIVAL_SITE, RIVAL_SUBJECT, RIVAL_OUTLOOKS };

typedef struct {
    const SpotDiagnosis *diagnosis;
    SpotPieces pieces;
    PieceTable *tables;
    SpotTrial trial;
    SpotInterner subjects, rivals;
    bool *together; /* for each pair of rivals: nothing so far separates them */
} Contest;

static size_t cost_of(const SpotSuspect *suspect) {
    size_t cost = spot_block_axis_kind(suspect->block, SPOT_ROWS).reaches_all ? 3 : 1;
    return cost * (spot_block_axis_kind(suspect->block, SPOT_COLUMNS).reaches_all ? 30 : 1);
}

static int compare_entrants(const void *left, const void *right) {
    const Entrant *a = left;
    const Entrant *b = right;
    int order = SPOT_ORDER(a->guesses, b->guesses);
    return order ? order : SPOT_ORDER(a->suspect, b->suspect);
}

/* The suspects of the first rank, those that fit best first. */
static Entrant *list_entrants(const SpotDiagnosis *diagnosis, const SpotExplanation *explanation,
                              size_t *count) {
    Entrant *entrants = spot_grow(NULL, 0, sizeof *entrants);
    for (size_t i = 0; i < explanation->suspects.count; i++) {
        Entrant entrant = {&explanation->suspects.items[i], explanation, UINT8_MAX};
        for (SpotBandMask bands = entrant.suspect->fit.bands; bands; bands &= bands - 1) {
            unsigned guesses = entrant.suspect->fit.guesses[__builtin_ctzll(bands)];
            entrant.guesses = guesses < entrant.guesses ? guesses : entrant.guesses;
        }
        if (spot_diagnosis_rank(diagnosis, entrant.suspect->needs_cut) == 1) {
            SPOT_PUSH(entrants, *count, entrant);
        }
    }
    qsort(entrants, *count, sizeof *entrants, compare_entrants);
    return entrants;
}

static size_t subject_of(Contest *contest, const SpotSuspect *suspect) {
    uintptr_t key[5] = {(uintptr_t)suspect->block->batch.bands->response};
    for (size_t i = 0; i < 4; i++) {
        const SpotStation *station = &suspect->stations[i / 2];
        key[1 + i] = station->is_vague ? SPOT_ANY_LINE : station->lines[i % 2];
    }
    return spot_interner_add(&contest->subjects, key, sizeof key);
}

static void add_rivals(Contest *contest, size_t site, Entrant entrant) {
    size_t width = RIVAL_OUTLOOKS + contest->pieces.count;
    SpotBandMask bands = entrant.suspect->fit.bands;
    SPOT_AUTO_FREE size_t *rivals = spot_alloc(SPOT_BATCH_BANDS * width, sizeof *rivals);
    for (size_t piece = 0; piece < contest->pieces.count; piece++) {
        PieceTable *table = &contest->tables[piece];
        size_t reads = table->reads.count;
        SPOT_AUTO_FREE SpotReadOutlook *outlooks =
            spot_alloc(SPOT_BATCH_BANDS * reads, sizeof *outlooks);
        spot_suspect_outlooks(entrant.suspect, entrant.explanation->sample,
                              contest->diagnosis->simulator, &table->reads, &contest->trial,
                              outlooks);
        for (SpotBandMask left = bands; left; left &= left - 1) {
            size_t band = (size_t)__builtin_ctzll(left);
            rivals[band * width + RIVAL_OUTLOOKS + piece] = spot_interner_add(
                &table->outlooks, outlooks + band * reads, reads * sizeof *outlooks);
        }
    }
    for (; bands; bands &= bands - 1) {
        size_t *rival = rivals + (size_t)__builtin_ctzll(bands) * width;
        rival[RIVAL_SITE] = site;
        rival[RIVAL_SUBJECT] = subject_of(contest, entrant.suspect);
        spot_interner_add(&contest->rivals, rival, width * sizeof *rival);
    }
}

static void add_sites(Contest *contest) {
    const SpotDiagnosis *diagnosis = contest->diagnosis;
    const SpotExplanation *chosen[MOST_SITES];
    size_t sites = 0;
    for (size_t i = 0; i < diagnosis->sites.count && sites < MOST_SITES; i++) {
        const SpotExplanation *explanation = diagnosis->sites.items[i].explanation;
        bool is_wanted = explanation && explanation->suspects.count > 0;
        for (size_t k = 0; k < sites; k++) {
            is_wanted = is_wanted && chosen[k] != explanation;
        }
        chosen[sites] = explanation;
        sites += is_wanted;
    }
    for (size_t site = 0; site < sites; site++) {
        size_t count = 0;
        size_t work = 0;
        SPOT_AUTO_FREE Entrant *entrants = list_entrants(diagnosis, chosen[site], &count);
        for (size_t i = 0; i < count && contest->rivals.count * sites < MOST_RIVALS * (site + 1);
             i++) {
            if ((work + cost_of(entrants[i].suspect)) * sites <= WORK_BUDGET) {
                work += cost_of(entrants[i].suspect);
                add_rivals(contest, site, entrants[i]);
            }
        }
    }
}

static void compare_outlooks(PieceTable *table) {
    size_t count = table->outlooks.count;
    table->differ = spot_alloc(count * count, sizeof *table->differ);
    for (size_t i = 0; i < count * count; i++) {
        table->differ[i] = spot_outlooks_differ(spot_interner_bytes(&table->outlooks, i / count),
                                                spot_interner_bytes(&table->outlooks, i % count),
                                                table->reads.count);
    }
}

/* The size of the first rank, summed over each rival being the truth, once the piece has run too.
 * It may be SIZE_MAX for none. With `takes`, the piece is taken. */
static double rank_after(Contest *contest, size_t piece, bool takes) {
    size_t count = contest->rivals.count;
    SPOT_AUTO_FREE size_t *counted_for = spot_alloc(contest->subjects.count, sizeof *counted_for);
    const PieceTable *table = piece == SIZE_MAX ? NULL : &contest->tables[piece];
    double size = 0;
    for (size_t i = 0; i < count; i++) {
        const size_t *truth = spot_interner_bytes(&contest->rivals, i);
        for (size_t k = 0; k < count; k++) {
            if (!contest->together[i * count + k]) {
                continue;
            }
            const size_t *other = spot_interner_bytes(&contest->rivals, k);
            if (truth[RIVAL_SITE] != other[RIVAL_SITE] ||
                (table && table->differ[truth[RIVAL_OUTLOOKS + piece] * table->outlooks.count +
                                        other[RIVAL_OUTLOOKS + piece]])) {
                contest->together[i * count + k] = !takes;
                continue;
            }
            size += counted_for[other[RIVAL_SUBJECT]] == i + 1 ? band_worth : 1;
            counted_for[other[RIVAL_SUBJECT]] = i + 1;
        }
    }
    return size;
}

/* The piece that separates most for its length, or SIZE_MAX. */
static size_t best_piece(Contest *contest, double size) {
    enum { SET_UP_CYCLES = 20 };
    size_t best = SIZE_MAX;
    double best_rate = 0;
    for (size_t piece = 0; piece < contest->pieces.count; piece++) {
        double gain = size - rank_after(contest, piece, false);
        double rate =
            gain / (double)(SET_UP_CYCLES + spot_march_length(&contest->pieces.items[piece]));
        if (gain > least_gain * size && rate > best_rate) {
            best = piece;
            best_rate = rate;
        }
    }
    return best;
}

static SpotMarch choose(Contest *contest) {
    size_t pairs = contest->rivals.count * contest->rivals.count;
    contest->together = spot_alloc(pairs, sizeof *contest->together);
    memset(contest->together, true, pairs);
    SpotMarch test = {0};
    size_t piece = SIZE_MAX;
    for (size_t round = 0; round < MOST_PIECES; round++) {
        piece = best_piece(contest, rank_after(contest, piece, true));
        if (piece == SIZE_MAX) {
            break;
        }
        test = round == 0 ? spot_march_copy(contest->diagnosis->request.reads->test) : test;
        for (size_t i = 0; i < contest->pieces.items[piece].element_count; i++) {
            spot_march_append(&test, &contest->pieces.items[piece].elements[i]);
        }
    }
    return test;
}

static void contest_free(Contest *contest) {
    for (size_t i = 0; i < contest->pieces.count; i++) {
        spot_test_reads_free(&contest->tables[i].reads);
        spot_interner_free(&contest->tables[i].outlooks);
        free(contest->tables[i].differ);
    }
    free(contest->tables);
    free(contest->together);
    spot_pieces_free(&contest->pieces);
    spot_trial_free(&contest->trial);
    spot_interner_free(&contest->subjects);
    spot_interner_free(&contest->rivals);
}

SpotMarch spot_further_test(const SpotDiagnosis *diagnosis) {
    const SpotMemory *memory = diagnosis->request.reads->memory;
    SPOT_AUTO(contest_free)
    Contest contest = {.diagnosis = diagnosis,
                       .pieces = spot_pieces_list(diagnosis->request.catalog, memory)};
    contest.tables = spot_alloc(contest.pieces.count, sizeof *contest.tables);
    for (size_t i = 0; i < contest.pieces.count; i++) {
        contest.tables[i].reads = spot_test_reads_new(&contest.pieces.items[i], memory);
    }
    add_sites(&contest);
    for (size_t i = 0; i < contest.pieces.count; i++) {
        compare_outlooks(&contest.tables[i]);
    }
    return choose(&contest);
}
