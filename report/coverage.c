#include "report/coverage.h"

#include "march/simulate/tally.h"

#include <stdlib.h>

/* Beyond this, a comparison of tests shows only their totals. */
enum { MAX_MODEL_COLUMNS = 16 };

static void add_fault_for_people(SpotTable *table, const SpotMarchFault *fault,
                                 SpotCoverage coverage) {
    SPOT_TABLE_PUT(table, spot_fault_verdict_names[spot_coverage_worst(coverage)]);
    for (size_t side = 0; side < 2; side++) {
        SPOT_TABLE_PUT(table, spot_fault_has_sides(fault)
                                  ? spot_fault_verdict_names[coverage.sides[side]]
                                  : "");
    }
}

SpotTable spot_coverage_by_fault(const SpotCoverageMatrix *matrix, SpotFormat format) {
    bool names_test = format == SPOT_FORMAT_CSV || matrix->tests->count > 1;
    SpotTable table = spot_table_new(format == SPOT_FORMAT_CSV
                                         ? "fp,model,detected,a_below_v,a_above_v,possible,test"
                                     : names_test ? "fault,model,verdict,a below v,a above v,test"
                                                  : "fault,model,verdict,a below v,a above v");
    for (size_t i = 0; i < matrix->tests->count * matrix->faults->count; i++) {
        const SpotMarchFault *fault = &matrix->faults->items[i % matrix->faults->count];
        SpotCoverage coverage = matrix->coverages[i];
        SPOT_TABLE_PUT(&table, fault->name, fault->model);
        if (format == SPOT_FORMAT_CSV) {
            spot_table_add(&table, "%d", spot_coverage_worst(coverage) == SPOT_DETECTED);
            spot_table_add(&table, "%d", coverage.sides[SPOT_BELOW] == SPOT_DETECTED);
            spot_table_add(&table, "%d", coverage.sides[SPOT_ABOVE] == SPOT_DETECTED);
            spot_table_add(&table, "%d", spot_coverage_worst(coverage) == SPOT_POSSIBLE);
        } else {
            add_fault_for_people(&table, fault, coverage);
        }
        if (names_test) {
            SPOT_TABLE_PUT(&table, matrix->tests->items[i / matrix->faults->count].name);
        }
    }
    return table;
}

static SpotTally *tally_test(const SpotCoverageMatrix *matrix, size_t test, size_t *count) {
    return spot_tally_models(matrix->faults, matrix->coverages + test * matrix->faults->count,
                             count);
}

/* Rounded down, so that only complete coverage reads 100%. */
static void add_fraction(SpotTable *table, size_t part, size_t whole) {
    size_t permille = 1000 * part / whole;
    spot_table_add(table, "%zu/%zu (%zu.%zu%%)", part, whole, permille / 10, permille % 10);
}

static void add_fractions(SpotTable *table, const SpotTally *tally) {
    add_fraction(table, tally->detected, tally->faults);
    add_fraction(table, tally->placements_detected, tally->placements);
    spot_table_add(table, "%zu", tally->possible);
}

static SpotTable models_as_csv(const SpotCoverageMatrix *matrix) {
    SpotTable table =
        spot_table_new("model,faults,detected,possible,placements,placements_detected,test");
    for (size_t test = 0; test < matrix->tests->count; test++) {
        size_t count = 0;
        SPOT_AUTO_FREE SpotTally *tallies = tally_test(matrix, test, &count);
        for (const SpotTally *tally = tallies; tally < tallies + count; tally++) {
            const size_t counts[] = {tally->faults, tally->detected, tally->possible,
                                     tally->placements, tally->placements_detected};
            SPOT_TABLE_PUT(&table, tally->model);
            for (size_t i = 0; i < SPOT_COUNT(counts); i++) {
                spot_table_add(&table, "%zu", counts[i]);
            }
            SPOT_TABLE_PUT(&table, matrix->tests->items[test].name);
        }
    }
    return table;
}

static SpotTable models_of_one_test(const SpotCoverageMatrix *matrix) {
    SpotTable table = spot_table_new("model,detected,by placement,possible");
    size_t count = 0;
    SPOT_AUTO_FREE SpotTally *tallies = tally_test(matrix, 0, &count);
    for (size_t i = 0; i < count; i++) {
        SPOT_TABLE_PUT(&table, tallies[i].model);
        add_fractions(&table, &tallies[i]);
    }
    return table;
}

static SpotTable comparison(const SpotCoverageMatrix *matrix) {
    size_t count = 0;
    SpotTally *tallies = tally_test(matrix, 0, &count);
    size_t shown = count - 1 <= MAX_MODEL_COLUMNS ? count - 1 : 0;
    SPOT_AUTO(spot_text_free) SpotText header = {0};
    spot_text_add(&header, "test,length,detected,by placement,possible");
    for (size_t i = 0; i < shown; i++) {
        spot_text_join(&header, ",", tallies[i].model);
    }
    SpotTable table = spot_table_new(header.data);
    free(tallies);
    for (size_t test = 0; test < matrix->tests->count; test++) {
        tallies = tally_test(matrix, test, &count);
        SPOT_TABLE_PUT(&table, matrix->tests->items[test].name);
        spot_table_add(&table, "%zuN", spot_march_length(&matrix->tests->items[test].test));
        add_fractions(&table, &tallies[count - 1]);
        for (size_t i = 0; i < shown; i++) {
            spot_table_add(&table, "%zu/%zu", tallies[i].detected, tallies[i].faults);
        }
        free(tallies);
    }
    return table;
}

SpotTable spot_coverage_by_model(const SpotCoverageMatrix *matrix, SpotFormat format) {
    if (format == SPOT_FORMAT_CSV) {
        return models_as_csv(matrix);
    }
    return matrix->tests->count > 1 ? comparison(matrix) : models_of_one_test(matrix);
}
