/* The fast march simulator against the plain one, on a sample of the bands of a real catalog.
 *
 *     march_audit DIR TEST...
 *
 * With history the fast one has only bounds on counts and times, so it may say "possible" where the
 * plain one decides. Prints each band on which it says more than the plain one, then "name value"
 * lines. The status is 1 if there is such a band. */
#include "fp_db/store/store.h"
#include "march/catalog/apply.h"
#include "march/catalog/fit.h"
#include "march/catalog/plain.h"
#include "march/catalog/verdict.h"
#include "march/notation/library.h"

#include <stdio.h>

enum { SAMPLE = 12 };

typedef struct {
    size_t equal, cautious, contradicted;
} Tally;

/* The second has waits of microseconds, and the last has rows long enough for a burst. */
static const struct {
    uint32_t rows, columns;
    bool rows_first;
    double cycle_seconds;
} shapes[] = {{3, 3, false, 0}, {4, 2, true, 1e-6}, {2, 9, false, 0}};

static void compare(const SpotCatalog *catalog, const SpotMarch *test, const SpotMemory *memory,
                    Tally *tally) {
    size_t count = 0;
    SPOT_AUTO_FREE SpotDefectBand *bands = spot_catalog_bands(catalog, NULL, NULL, &count);
    SPOT_AUTO_FREE SpotVerdict *fast = spot_alloc(count, sizeof *fast);
    spot_band_verdicts(catalog, bands, count, test, memory, NULL, fast);
    size_t stride = 1 + count / SAMPLE;
    for (size_t i = (tally->equal + tally->cautious) % stride; i < count; i += stride) {
        SpotVerdict plain = spot_band_plain_verdict(catalog, &bands[i], test, memory);
        if (fast[i] == plain) {
            tally->equal++;
        } else if (fast[i] == SPOT_POSSIBLE) {
            tally->cautious++;
        } else {
            tally->contradicted++;
            printf("%s from %g ohms in %ux%u: fast %s, plain %s\n",
                   catalog->defects[bands[i].response->defect].name,
                   spot_scale_ohms(spot_ohm_scale_of(&catalog->params), bands[i].first),
                   memory->rows, memory->columns, spot_verdict_names[fast[i]],
                   spot_verdict_names[plain]);
        }
    }
}

static SpotStatus audit(const SpotCatalog *catalog, const char *name, Tally *tally,
                        SpotError *error) {
    for (size_t i = 0; i < SPOT_COUNT(shapes); i++) {
        SpotMemory memory = spot_catalog_memory(catalog, shapes[i].rows, shapes[i].columns);
        memory.rows_first = shapes[i].rows_first;
        memory.cycle_seconds = shapes[i].cycle_seconds;
        SPOT_AUTO(spot_march_free) SpotMarch test = {0};
        SPOT_TRY(spot_march_load(name, &test, error));
        spot_march_apply_ports(&test, &memory, UINT32_MAX);
        SPOT_TRY(spot_catalog_check_test(catalog, &test, &memory, error));
        compare(catalog, &test, &memory, tally);
    }
    return SPOT_OK;
}

int main(int argc, char **argv) {
    SPOT_AUTO(spot_catalog_free) SpotCatalog catalog = {0};
    SPOT_AUTO(spot_error_clear) SpotError error = {0};
    Tally tally = {0};
    SpotStatus status = argc > 2 ? SPOT_OK : SPOT_REFUSE(&error, "give a catalog and a test");
    if (status == SPOT_OK) {
        status = spot_catalog_load(argv[1], SPOT_LOAD_BEHAVIOUR, &catalog, &error);
    }
    for (int i = 2; i < argc && status == SPOT_OK; i++) {
        status = audit(&catalog, argv[i], &tally, &error);
    }
    if (status != SPOT_OK) {
        fprintf(stderr, "march_audit: %s\n", error.message);
        return (int)status;
    }
    printf("equal %zu\ncautious %zu\ncontradicted %zu\n", tally.equal, tally.cautious,
           tally.contradicted);
    return tally.contradicted > 0;
}
