#include "report/verdicts.h"

#include "report/catalog/selection.h"

#include <math.h>
#include <string.h>

/* In the order of the tables' columns. */
static const SpotVerdict shown[] = {SPOT_DETECTED, SPOT_POSSIBLE, SPOT_ESCAPED, SPOT_UNDECIDED};

SpotNumberText spot_coverage_percent_text(const SpotDefectCoverage *coverage, SpotVerdict verdict) {
    SpotNumberText text = {"-"};
    double weight = coverage->weights[verdict];
    if (coverage->total > 0) {
        double percent = 100 * weight / coverage->total;
        percent = weight < coverage->total ? fmin(percent, 99.9) : percent;
        bool is_tiny = weight > 0 && percent < 0.1;
        snprintf(text.text, sizeof text.text, "%s%.1f%%", is_tiny ? "<" : "",
                 is_tiny ? 0.1 : percent);
    }
    return text;
}

static char *range_text(const SpotRangeVerdict *range) {
    SpotOhmRange ohms = {range->min_ohms, fmax(range->min_ohms, range->max_ohms)};
    return spot_strdup(isnan(ohms.min_ohms) ? "range unknown" : spot_range_text(ohms).text);
}

SpotTable spot_verdicts_by_range(const SpotVerdictMatrix *matrix, SpotFormat format) {
    bool is_csv = format == SPOT_FORMAT_CSV;
    SpotTable table = spot_table_new(is_csv ? "defect,corner,r_min_ohm,r_max_ohm,verdict,test"
                                            : "defect,corner,resistance,verdict,test");
    for (size_t test = 0; test < matrix->tests->count; test++) {
        for (size_t i = 0; i < matrix->verdicts[test].count; i++) {
            const SpotRangeVerdict *range = &matrix->verdicts[test].items[i];
            SPOT_TABLE_PUT(&table, range->defect, range->corner);
            if (is_csv) {
                SPOT_TABLE_PUT(&table, spot_ohms_plain(range->min_ohms).text,
                               spot_ohms_plain(range->max_ohms).text);
            } else {
                spot_table_take(&table, range_text(range));
            }
            SPOT_TABLE_PUT(&table, spot_verdict_names[range->verdict],
                           matrix->tests->items[test].name);
        }
    }
    return table;
}

/* The ranges of the next defect and corner, from *at on. None at the end. */
static SpotVerdicts next_response(const SpotVerdicts *all, size_t *at) {
    SpotVerdicts response = {*at < all->count ? all->items + *at : NULL, 0};
    while (*at < all->count && strcmp(all->items[*at].defect, response.items->defect) == 0 &&
           strcmp(all->items[*at].corner, response.items->corner) == 0) {
        response.count++;
        ++*at;
    }
    return response;
}

void spot_table_add_coverage(SpotTable *table, const SpotDefectCoverage *coverage,
                             SpotFormat format) {
    for (size_t i = 0; i < SPOT_COUNT(shown); i++) {
        if (format == SPOT_FORMAT_TABLE) {
            SPOT_TABLE_PUT(table, spot_coverage_percent_text(coverage, shown[i]).text);
        } else if (coverage->total > 0) {
            spot_table_add(table, "%.6g", coverage->weights[shown[i]] / coverage->total);
        } else {
            SPOT_TABLE_PUT(table, "");
        }
    }
}

static void add_fractions(SpotTable *table, const SpotVerdictMatrix *matrix,
                          const SpotVerdicts *ranges, SpotFormat format) {
    SpotDefectCoverage coverage =
        spot_defect_coverage(matrix->likelihoods, ranges->items, ranges->count);
    spot_table_add_coverage(table, &coverage, format);
}

static SpotTable defects_as_csv(const SpotVerdictMatrix *matrix) {
    SpotTable table = spot_table_new("defect,corner,detected,possible,escaped,unresolved,test");
    for (size_t test = 0; test < matrix->tests->count; test++) {
        for (size_t at = 0; at < matrix->verdicts[test].count;) {
            SpotVerdicts response = next_response(&matrix->verdicts[test], &at);
            SPOT_TABLE_PUT(&table, response.items->defect, response.items->corner);
            add_fractions(&table, matrix, &response, SPOT_FORMAT_CSV);
            SPOT_TABLE_PUT(&table, matrix->tests->items[test].name);
        }
    }
    return table;
}

/* Adds a line with the ranges of each verdict that come `line`th; false if there are none. */
static bool add_range_line(SpotTable *table, const SpotVerdicts *response, size_t line) {
    bool is_needed = false;
    for (size_t i = 0; i < SPOT_COUNT(shown); i++) {
        is_needed = is_needed || spot_verdicts_count(response, shown[i]) > line;
    }
    if (!is_needed) {
        return false;
    }
    SPOT_TABLE_PUT(table, line ? "" : response->items->defect, line ? "" : response->items->corner);
    for (size_t column = 0; column + 2 < table->columns; column++) {
        const SpotRangeVerdict *found = NULL;
        for (size_t i = 0, seen = 0; i < response->count; i++) {
            if (response->items[i].verdict == shown[column] && seen++ == line) {
                found = &response->items[i];
            }
        }
        spot_table_take(table, found ? range_text(found) : spot_strdup(""));
    }
    return true;
}

static SpotTable ranges_of_one_test(const SpotVerdicts *all) {
    SpotTable table = spot_table_new(spot_verdicts_count(all, SPOT_UNDECIDED)
                                         ? "defect,corner,detected,possible,escaped,unresolved"
                                         : "defect,corner,detected,possible,escaped");
    for (size_t at = 0; at < all->count;) {
        SpotVerdicts response = next_response(all, &at);
        for (size_t line = 0; add_range_line(&table, &response, line);) {
            line++;
        }
    }
    return table;
}

/* Every test has the same defects and corners, since those depend on the catalog alone. */
static SpotTable defects_side_by_side(const SpotVerdictMatrix *matrix) {
    SpotTable table = spot_table_new("defect,corner");
    SPOT_AUTO_FREE size_t *places = spot_alloc(matrix->tests->count, sizeof *places);
    for (size_t test = 0; test < matrix->tests->count; test++) {
        SPOT_TABLE_PUT(&table, matrix->tests->items[test].name);
        table.columns++;
    }
    while (places[0] < matrix->verdicts->count) {
        for (size_t test = 0; test < matrix->tests->count; test++) {
            SpotVerdicts response = next_response(&matrix->verdicts[test], &places[test]);
            SpotDefectCoverage coverage =
                spot_defect_coverage(matrix->likelihoods, response.items, response.count);
            if (test == 0 && response.items) {
                SPOT_TABLE_PUT(&table, response.items->defect, response.items->corner);
            }
            SPOT_TABLE_PUT(&table, spot_coverage_percent_text(&coverage, SPOT_DETECTED).text);
        }
    }
    return table;
}

SpotTable spot_verdicts_by_defect(const SpotVerdictMatrix *matrix, SpotFormat format) {
    if (format == SPOT_FORMAT_CSV) {
        return defects_as_csv(matrix);
    }
    return matrix->tests->count > 1 ? defects_side_by_side(matrix)
                                    : ranges_of_one_test(matrix->verdicts);
}

SpotTable spot_verdicts_by_test(const SpotVerdictMatrix *matrix, SpotFormat format) {
    SpotTable table = spot_table_new("test,length,detected,possible,escaped,unresolved");
    for (size_t test = 0; test < matrix->tests->count; test++) {
        SPOT_TABLE_PUT(&table, matrix->tests->items[test].name);
        const SpotMarch *march = &matrix->tests->items[test].test;
        spot_table_take(&table, format == SPOT_FORMAT_CSV
                                    ? spot_format("%zu", spot_march_length(march))
                                    : spot_march_length_text(march));
        add_fractions(&table, matrix, &matrix->verdicts[test], format);
    }
    return table;
}
