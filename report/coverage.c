#include "report/coverage.h"

#include "march/simulate/tally.h"

/* Beyond this, a comparison of tests shows only their totals. */
enum { MAX_MODEL_COLUMNS = 16 };

SpotTable spot_coverage_by_fault(const SpotCoverageMatrix *matrix, SpotFormat format) {
    bool names_test = format == SPOT_FORMAT_CSV || matrix->tests->count > 1;
    SpotTable table = spot_table_new(format == SPOT_FORMAT_CSV
                                         ? "fp,model,detected,a_below_v,a_above_v,possible,test"
                                     : names_test ? "fault,model,verdict,a below v,a above v,test"
                                                  : "fault,model,verdict,a below v,a above v");
    for (size_t i = 0; i < matrix->tests->count * matrix->faults->count; i++) {
        const SpotMarchFault *fault = &matrix->faults->items[i % matrix->faults->count];
        SpotCoverage coverage = matrix->coverages[i];
        SpotVerdict worst = spot_coverage_worst(coverage);
        SPOT_TABLE_PUT(&table, fault->name, fault->model);
        if (format == SPOT_FORMAT_CSV) {
            spot_table_add_numbers(&table, "%d,%d,%d,%d", worst == SPOT_DETECTED,
                                   coverage.sides[SPOT_BELOW] == SPOT_DETECTED,
                                   coverage.sides[SPOT_ABOVE] == SPOT_DETECTED,
                                   worst == SPOT_POSSIBLE);
        } else {
            bool has_sides = spot_fault_has_sides(fault);
            SPOT_TABLE_PUT(&table, spot_fault_verdict_names[worst],
                           has_sides ? spot_fault_verdict_names[coverage.sides[SPOT_BELOW]] : "",
                           has_sides ? spot_fault_verdict_names[coverage.sides[SPOT_ABOVE]] : "");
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

static void add_fractions(SpotTable *table, const SpotTally *tally) {
    spot_table_add_fraction(table, tally->detected, tally->faults);
    spot_table_add_fraction(table, tally->placements_detected, tally->placements);
    spot_table_add(table, "%zu", tally->possible);
}

static SpotTable models_as_csv(const SpotCoverageMatrix *matrix) {
    SpotTable table =
        spot_table_new("model,faults,detected,possible,placements,placements_detected,test");
    for (size_t test = 0; test < matrix->tests->count; test++) {
        size_t count = 0;
        SPOT_AUTO_FREE SpotTally *tallies = tally_test(matrix, test, &count);
        for (const SpotTally *tally = tallies; tally < tallies + count; tally++) {
            SPOT_TABLE_PUT(&table, tally->model);
            spot_table_add_numbers(&table, "%zu,%zu,%zu,%zu,%zu", tally->faults, tally->detected,
                                   tally->possible, tally->placements, tally->placements_detected);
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
    SPOT_AUTO_FREE SpotTally *models = tally_test(matrix, 0, &count);
    size_t shown = count - 1 <= MAX_MODEL_COLUMNS ? count - 1 : 0;
    SPOT_AUTO(spot_text_free) SpotText header = {0};
    spot_text_add(&header, "test,length,detected,by placement,possible");
    for (size_t i = 0; i < shown; i++) {
        spot_text_join(&header, ",", models[i].model);
    }
    SpotTable table = spot_table_new(header.data);
    for (size_t test = 0; test < matrix->tests->count; test++) {
        SPOT_AUTO_FREE SpotTally *tallies = tally_test(matrix, test, &count);
        SPOT_TABLE_PUT(&table, matrix->tests->items[test].name);
        spot_table_add(&table, "%zuN", spot_march_length(&matrix->tests->items[test].test));
        add_fractions(&table, &tallies[count - 1]);
        for (size_t i = 0; i < shown; i++) {
            spot_table_add(&table, "%zu/%zu", tallies[i].detected, tallies[i].faults);
        }
    }
    return table;
}

SpotTable spot_coverage_by_model(const SpotCoverageMatrix *matrix, SpotFormat format) {
    if (format == SPOT_FORMAT_CSV) {
        return models_as_csv(matrix);
    }
    return matrix->tests->count > 1 ? comparison(matrix) : models_of_one_test(matrix);
}
