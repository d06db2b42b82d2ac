/* How the bands of every experiment differ between two catalogs of one cell.
 *
 *     band_shift DIR DIR
 *
 * A boundary's shift is the distance to the nearest one in the other catalog, in both directions.
 * A band is lost, or gained, if the other catalog has its outcome nowhere within 3% of it. Prints
 * each experiment with such a band or a shift above 3%, then "name value" lines. The status is 1 if
 * there is a shift above 3%, of a boundary that is not marked as ill-conditioned. A change only in
 * where a floating node ends, or in the rung of a hold, is no boundary here. */
#include "fp_db/store/store.h"
#include "injector/campaign/campaign.h"

#include <stdio.h>
#include <stdlib.h>

enum { ALLOWED_POINTS = 3 };

static const int limits[] = {0, 1, 2, ALLOWED_POINTS, 5, 10, SPOT_MAX_POINTS};

typedef struct {
    size_t within[SPOT_COUNT(limits)];
    size_t marked;             /* as ill-conditioned */
    size_t beyond_allowed[2];  /* those that are not marked in either catalog, and those that are */
    size_t unmatched;          /* the first's boundaries with none of the second's within 3% */
    size_t missing[2];         /* bands that only the first has, and only the second */
    size_t missing_slivers[2]; /* those of them that are one point beside a boundary */
} Tally;

static bool has_band(const SpotResult *result, const SpotBand *band) {
    for (const SpotBand *near = result->bands; near < result->bands + result->band_count; near++) {
        if (near->first <= band->last + ALLOWED_POINTS &&
            near->last >= band->first - ALLOWED_POINTS &&
            spot_outcome_same_effect(&result->experiment, &near->outcome, &band->outcome)) {
            return true;
        }
    }
    return false;
}

/* Whether there is anything to print. */
static bool tally_side(const SpotResult *from, const SpotResult *to, size_t side, Tally *tally) {
    bool differs = false;
    for (size_t i = 0; i < from->band_count; i++) {
        const SpotBand *band = &from->bands[i];
        int shift = SPOT_MAX_POINTS;
        bool is_marked = false;
        for (size_t j = 1; j < to->band_count; j++) {
            int apart = abs(band->first - to->bands[j].first);
            is_marked = apart < shift ? to->bands[j].is_ill_conditioned : is_marked;
            shift = apart < shift ? apart : shift;
        }
        for (size_t k = 0; k < SPOT_COUNT(limits) && i > 0; k++) {
            tally->within[k] += shift <= limits[k];
        }
        bool missing = !has_band(to, band);
        is_marked = is_marked || band->is_ill_conditioned;
        tally->marked += band->is_ill_conditioned;
        tally->beyond_allowed[is_marked] += i > 0 && shift > ALLOWED_POINTS;
        tally->unmatched += side == 0 && i > 0 && shift > ALLOWED_POINTS;
        tally->missing[side] += missing;
        tally->missing_slivers[side] +=
            missing && band->first == band->last && shift <= ALLOWED_POINTS;
        differs = differs || missing || (i > 0 && shift > ALLOWED_POINTS);
    }
    return differs;
}

static void print_bands(const SpotCatalog *catalog, const SpotResult *result) {
    SpotText text = {0};
    for (size_t i = 0; i < result->band_count; i++) {
        spot_text_printf(
            &text, "  [%g] ",
            spot_scale_ohms(spot_ohm_scale_of(&catalog->params), result->bands[i].first));
        spot_outcome_describe(&result->experiment, &result->bands[i].outcome, &text);
    }
    puts(spot_text_get(&text));
    spot_text_free(&text);
}

/* The caller frees the bands. */
static SpotResult without_timing(const SpotResult *result) {
    SpotResult values = {.experiment = result->experiment};
    for (size_t i = 0; i < result->band_count; i++) {
        if (i > 0 && !spot_result_has_boundary(result, i)) {
            values.bands[values.band_count - 1].last = result->bands[i].last;
        } else {
            SPOT_PUSH(values.bands, values.band_count, result->bands[i]);
        }
    }
    return values;
}

static void compare_response(const SpotCatalog catalogs[2], const SpotResponse *response,
                             Tally *tally) {
    const SpotResponse *other = spot_response_counterpart(&catalogs[0], response, &catalogs[1]);
    for (size_t i = 0; other && i < response->behaviour.count; i++) {
        const SpotResult *own = &response->behaviour.results[i];
        const SpotResult *twin = spot_behaviour_find(&other->behaviour, &own->experiment);
        if (!twin) {
            continue;
        }
        SpotResult first = without_timing(own);
        SpotResult second = without_timing(twin);
        bool there = tally_side(&first, &second, 0, tally);
        bool back = tally_side(&second, &first, 1, tally);
        if (there || back) {
            SpotText text = {0};
            spot_experiment_describe(&first.experiment, &text);
            printf("%s: %s\n", catalogs[0].defects[response->defect].name, text.data);
            spot_text_free(&text);
            print_bands(&catalogs[0], &first);
            print_bands(&catalogs[1], &second);
        }
        free(first.bands);
        free(second.bands);
    }
}

static void print_tally(const Tally *tally) {
    printf("boundaries_in_both_catalogs %zu\n", tally->within[SPOT_COUNT(limits) - 1]);
    for (size_t k = 0; k + 1 < SPOT_COUNT(limits); k++) {
        printf("within_%d_percent %zu\n", limits[k], tally->within[k]);
    }
    printf("marked_ill_conditioned %zu\nmoved_more_and_marked %zu\nmoved_more %zu\n", tally->marked,
           tally->beyond_allowed[1], tally->beyond_allowed[0]);
    printf("boundaries_lost %zu\n", tally->unmatched);
    printf("bands_lost %zu\nslivers_lost %zu\n", tally->missing[0], tally->missing_slivers[0]);
    printf("bands_gained %zu\nslivers_gained %zu\n", tally->missing[1], tally->missing_slivers[1]);
}

int main(int argc, char **argv) {
    SpotCatalog catalogs[2] = {{0}};
    SpotError error = {0};
    SpotStatus status = argc == 3 ? SPOT_OK : SPOT_REFUSE(&error, "give two catalogs");
    for (int i = 0; i < 2 && status == SPOT_OK; i++) {
        status = spot_catalog_load(argv[i + 1], SPOT_LOAD_BEHAVIOUR, &catalogs[i], &error);
    }
    if (status == SPOT_OK) {
        Tally tally = {0};
        for (size_t i = 0; i < catalogs[0].response_count; i++) {
            compare_response(catalogs, &catalogs[0].responses[i], &tally);
        }
        print_tally(&tally);
        status = tally.beyond_allowed[0] > 0 ? SPOT_FAILED : SPOT_OK;
    } else {
        fprintf(stderr, "band_shift: %s\n", error.message);
    }
    spot_error_clear(&error);
    spot_catalog_free(&catalogs[0]);
    spot_catalog_free(&catalogs[1]);
    return (int)status;
}
