/* How far the boundaries of every experiment move between two catalogs of one cell.
 *
 *     band_shift DIR DIR
 *
 * A boundary's shift is the distance to the nearest one in the other catalog, in both directions.
 * Prints each experiment with a shift above 3%, then "name value" lines. The status is 1 if there
 * is such an experiment. */
#include "fp_db/store/store.h"
#include "injector/campaign/campaign.h"

#include <stdio.h>
#include <stdlib.h>

enum { ALLOWED_POINTS = 3 };

typedef struct {
    size_t boundaries;
    size_t by_points[ALLOWED_POINTS + 2]; /* the last counts all larger shifts */
} Tally;

static int tally_shifts(const SpotResult *from, const SpotResult *to, Tally *tally) {
    int largest = 0;
    for (size_t i = 1; i < from->band_count; i++) {
        int shift = SPOT_MAX_POINTS;
        for (size_t j = 1; j < to->band_count; j++) {
            int apart = abs(from->bands[i].first - to->bands[j].first);
            shift = apart < shift ? apart : shift;
        }
        tally->boundaries++;
        tally->by_points[shift > ALLOWED_POINTS ? ALLOWED_POINTS + 1 : shift]++;
        largest = shift > largest ? shift : largest;
    }
    return largest;
}

static void print_bands(const SpotCatalog *catalog, const SpotResult *result) {
    SpotText text = {0};
    for (size_t i = 0; i < result->band_count; i++) {
        spot_text_printf(
            &text, "  [%g] ",
            spot_scale_ohms(spot_ohm_scale_of(&catalog->figures), result->bands[i].first));
        spot_outcome_describe(&result->experiment, &result->bands[i].outcome, &text);
    }
    puts(spot_text_get(&text));
    spot_text_free(&text);
}

static void compare_study(const SpotCatalog catalogs[2], const SpotStudy *study, Tally *tally) {
    const SpotStudy *other = spot_study_counterpart(&catalogs[0], study, &catalogs[1]);
    for (size_t i = 0; other && i < study->behaviour.count; i++) {
        const SpotResult *first = &study->behaviour.results[i];
        const SpotResult *second = spot_behaviour_find(&other->behaviour, &first->experiment);
        if (!second) {
            continue;
        }
        int there = tally_shifts(first, second, tally);
        int back = tally_shifts(second, first, tally);
        if (there > ALLOWED_POINTS || back > ALLOWED_POINTS) {
            SpotText text = {0};
            spot_experiment_describe(&first->experiment, &text);
            printf("%s: %s\n", catalogs[0].defects[study->defect].name, text.data);
            spot_text_free(&text);
            print_bands(&catalogs[0], first);
            print_bands(&catalogs[1], second);
        }
    }
}

static void print_tally(const Tally *tally) {
    printf("boundaries_in_both_catalogs %zu\n", tally->boundaries);
    for (int points = 0; points <= ALLOWED_POINTS; points++) {
        printf("moved_%d_percent %zu\n", points, tally->by_points[points]);
    }
    printf("moved_more %zu\n", tally->by_points[ALLOWED_POINTS + 1]);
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
        for (size_t i = 0; i < catalogs[0].study_count; i++) {
            compare_study(catalogs, &catalogs[0].studies[i], &tally);
        }
        print_tally(&tally);
        status = tally.by_points[ALLOWED_POINTS + 1] > 0 ? SPOT_FAILED : SPOT_OK;
    } else {
        fprintf(stderr, "band_shift: %s\n", error.message);
    }
    spot_error_clear(&error);
    spot_catalog_free(&catalogs[0]);
    spot_catalog_free(&catalogs[1]);
    return (int)status;
}
