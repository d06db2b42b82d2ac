#include "march/catalog/likelihood.h"

#include "fp_db/catalog/filter.h"
#include "fp_db/csv_in/columns.h"
#include "fp_db/csv_in/csv_in.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { DEFECT, WEIGHT, MIN, MAX, OHMS };
enum { MAX_ROWS = 10000, MAX_BINS = 600 };

static const SpotCsvColumn columns[] = {
    [DEFECT] = {SPOT_DEFECT_HEADINGS "|name", .required = true},
    [WEIGHT] = {SPOT_LIKELIHOOD_HEADINGS, .required = true, .unit = ""},
    [MIN] = {SPOT_COLUMN_MIN_OHMS},
    [MAX] = {SPOT_COLUMN_MAX_OHMS},
    [OHMS] = {SPOT_COLUMN_OHMS},
};

static SpotLikelihoods weigh(const SpotCatalog *catalog, bool listed) {
    static const SpotSimParams usual = {{[SPOT_MIN_OHMS] = 1, [SPOT_MAX_OHMS] = 1e11}};
    SpotLikelihoods all = {.scale =
                               spot_ohm_scale_of(catalog->imported ? &usual : &catalog->params)};
    SPOT_AUTO(spot_names_free) SpotNames names = spot_catalog_defect_names(catalog);
    for (size_t i = 0; i < names.count; i++) {
        const SpotCatalogDefect *defect = catalog->imported ? NULL : &catalog->defects[i];
        double weight = !defect                            ? 1
                        : listed && defect->has_likelihood ? defect->likelihood
                                                           : (double)defect->members;
        bool is_open = defect && defect->footprint.floats;
        SPOT_PUSH(all.items, all.count,
                  (SpotLikelihood){spot_strdup(names.items[i]), weight, 0, INFINITY, is_open});
    }
    return all;
}

SpotLikelihoods spot_likelihoods_default(const SpotCatalog *catalog) {
    return weigh(catalog, true);
}

void spot_likelihoods_free(SpotLikelihoods *likelihoods) {
    for (size_t i = 0; i < likelihoods->count; i++) {
        free(likelihoods->items[i].defect);
    }
    free(likelihoods->items);
    *likelihoods = (SpotLikelihoods){0};
}

static SpotStatus read_row(const SpotCsv *csv, const SpotCsvRow *row, bool has_percent,
                           SpotLikelihood *read, SpotError *error) {
    SPOT_TRY(spot_csv_number(csv, row, WEIGHT, &read->weight, error));
    SPOT_TRY(spot_csv_range(csv, row, MIN, &read->min_ohms, &read->max_ohms, error));
    read->min_ohms = isnan(read->min_ohms) ? 0 : read->min_ohms;
    read->max_ohms = isnan(read->max_ohms) ? INFINITY : read->max_ohms;
    if (row->cells[DEFECT][0] == '\0') {
        return SPOT_REFUSE_AT(error, csv->path, row->line,
                              "the row names no defect; if cells were merged, repeat the name");
    }
    if (!(read->weight >= 0 && read->weight < 1e100)) {
        return SPOT_REFUSE_AT(error, csv->path, row->line,
                              "the likelihood of %s must be a number, 0 or more, not '%s'",
                              row->cells[DEFECT], row->cells[WEIGHT]);
    }
    if (has_percent && read->weight > 1 && !strchr(row->cells[WEIGHT], '%')) {
        return SPOT_REFUSE_AT(
            error, csv->path, row->line,
            "the likelihood '%s' stands among percentages; write %% in every row or in none",
            row->cells[WEIGHT]);
    }
    return SPOT_OK;
}

/* Gives the row's weight to the defects that it names; `known` has their members as weights. */
static SpotStatus apportion(const SpotCsv *csv, const SpotCsvRow *row, SpotLikelihood read,
                            const SpotLikelihoods *known, SpotLikelihoods *result,
                            SpotError *error) {
    const char *name = row->cells[DEFECT];
    size_t earlier = result->count;
    double members = 0;
    for (size_t i = 0; i < known->count; i++) {
        if (spot_defect_is_listed(name, known->items[i].defect)) {
            SpotLikelihood part = {spot_strdup(known->items[i].defect), known->items[i].weight,
                                   read.min_ohms, read.max_ohms, known->items[i].is_open};
            SPOT_PUSH(result->items, result->count, part);
            members += part.weight;
        }
    }
    for (size_t i = earlier; i < result->count; i++) {
        SpotLikelihood *part = &result->items[i];
        part->weight *= read.weight / members;
        for (const SpotLikelihood *old = result->items; old < result->items + earlier; old++) {
            if (old->min_ohms == part->min_ohms && old->max_ohms == part->max_ohms &&
                strcmp(old->defect, part->defect) == 0) {
                return SPOT_REFUSE_AT(error, csv->path, row->line,
                                      "%s has a likelihood already; keep one row, or give each "
                                      "its own r_min_ohm and r_max_ohm",
                                      part->defect);
            }
        }
    }
    return SPOT_OK;
}

/* A row that names a kind of defect is one bin of that kind's histogram of resistance. */
static const char *kind_named(const char *name) {
    static const char *const kinds[] = {"open", "short", "bridge"};
    size_t word = spot_word_index("open|opens|short|shorts|bridge|bridges", name);
    return word == SIZE_MAX ? NULL : kinds[word / 2];
}

static SpotStatus add_bin(const SpotCsv *csv, const SpotCsvRow *row, SpotLikelihood bin,
                          SpotLikelihoods *bins, SpotError *error) {
    const char *kind = kind_named(row->cells[DEFECT]);
    for (size_t i = 0; i < bins->count; i++) {
        const SpotLikelihood *old = &bins->items[i];
        if (strcmp(old->defect, kind) == 0 && old->min_ohms == bin.min_ohms &&
            old->max_ohms == bin.max_ohms) {
            return SPOT_REFUSE_AT(error, csv->path, row->line,
                                  "%ss have a likelihood already; keep one row, or give each its "
                                  "own r_min_ohm and r_max_ohm",
                                  kind);
        }
    }
    bin.defect = spot_strdup(kind);
    SPOT_PUSH(bins->items, bins->count, bin);
    return SPOT_OK;
}

static bool is_of_kind(const SpotCatalog *catalog, const char *defect, const char *kind) {
    for (size_t i = 0; i < catalog->defect_count; i++) {
        if (strcmp(catalog->defects[i].name, defect) == 0) {
            return strcmp(catalog->defects[i].kind, kind) == 0;
        }
    }
    return false;
}

/* The weight of the items that are defects of this kind, or its bins. */
static double kind_weight(const SpotCatalog *catalog, const SpotLikelihoods *all,
                          const char *kind) {
    double weight = 0;
    for (size_t i = 0; i < all->count; i++) {
        const char *name = all->items[i].defect;
        bool counts = catalog ? is_of_kind(catalog, name, kind) : strcmp(name, kind) == 0;
        weight += counts ? all->items[i].weight : 0;
    }
    return weight;
}

/* Where no defect of a kind has a row, they share the weight of the kind's rows by their members.
 * Then each defect that has no range of its own takes its kind's histogram. */
static void apply_bins(const SpotCatalog *catalog, const SpotLikelihoods *known,
                       const SpotLikelihoods *bins, const char *kind, SpotLikelihoods *result) {
    double total = kind_weight(NULL, bins, kind);
    bool has_rows = false;
    for (size_t i = 0; i < result->count; i++) {
        has_rows = has_rows || is_of_kind(catalog, result->items[i].defect, kind);
    }
    double members = kind_weight(catalog, known, kind);
    for (size_t i = 0; i < known->count && !has_rows; i++) {
        const SpotLikelihood *defect = &known->items[i];
        if (is_of_kind(catalog, defect->defect, kind)) {
            SPOT_PUSH(result->items, result->count,
                      (SpotLikelihood){spot_strdup(defect->defect),
                                       total * defect->weight / members, 0, INFINITY,
                                       defect->is_open});
        }
    }
    SPOT_AUTO(spot_likelihoods_free) SpotLikelihoods whole = *result;
    result->items = NULL;
    result->count = 0;
    for (size_t i = 0; i < whole.count; i++) {
        SpotLikelihood item = whole.items[i];
        bool takes_bins = total > 0 && item.min_ohms == 0 && isinf(item.max_ohms) &&
                          is_of_kind(catalog, item.defect, kind);
        for (size_t k = 0; k < (takes_bins ? bins->count : 1); k++) {
            SpotLikelihood part = takes_bins ? bins->items[k] : item;
            if (!takes_bins || strcmp(part.defect, kind) == 0) {
                part.defect = spot_strdup(item.defect);
                part.weight *= takes_bins ? item.weight / total : 1;
                SPOT_PUSH(result->items, result->count, part);
            }
        }
    }
}

/* A kind that the catalog has no defect of joins `unknown`. */
static void apply_kinds(const SpotCatalog *catalog, const SpotLikelihoods *known,
                        const SpotLikelihoods *bins, SpotLikelihoods *result, SpotNames *unknown) {
    SPOT_AUTO(spot_names_free) SpotNames kinds = {0};
    for (size_t i = 0; i < bins->count; i++) {
        spot_names_add(&kinds, bins->items[i].defect);
    }
    for (size_t i = 0; i < kinds.count; i++) {
        if (kind_weight(catalog, known, kinds.items[i]) > 0) {
            apply_bins(catalog, known, bins, kinds.items[i], result);
        } else {
            spot_names_add(unknown, kinds.items[i]);
        }
    }
}

static void note_names(SpotText *notes, const char *path, const char *what, SpotNames *names) {
    SPOT_AUTO_FREE char *list = spot_names_join(names, ", ");
    if (names->count > 0) {
        spot_text_printf(notes, "%s: %s: %s\n", path, what, list);
    }
    spot_names_free(names);
}

static void note_left_out(const SpotCsv *csv, const SpotLikelihoods *known,
                          const SpotLikelihoods *result, SpotText *notes) {
    SPOT_AUTO(spot_names_free) SpotNames given = {0};
    SpotNames missing = {0};
    for (size_t i = 0; i < result->count; i++) {
        spot_names_add(&given, result->items[i].defect);
    }
    for (size_t i = 0; i < known->count; i++) {
        if (!spot_names_has(&given, known->items[i].defect)) {
            spot_names_add(&missing, known->items[i].defect);
        }
    }
    note_names(notes, csv->path, "these defects have no row, and weigh nothing", &missing);
    spot_text_add(notes, spot_text_get(&csv->notes));
}

static SpotStatus read_rows(const SpotCsv *csv, const SpotLikelihoods *known,
                            SpotLikelihoods *result, SpotLikelihoods *bins, SpotNames *unknown,
                            SpotError *error) {
    bool has_percent = false;
    for (size_t i = 0; i < csv->row_count; i++) {
        has_percent |= !csv->rows[i].is_total && strchr(csv->rows[i].cells[WEIGHT], '%');
    }
    for (const SpotCsvRow *row = csv->rows; row && row < csv->rows + csv->row_count; row++) {
        bool is_known = false;
        for (size_t i = 0; i < known->count && !is_known; i++) {
            is_known = spot_defect_is_listed(row->cells[DEFECT], known->items[i].defect);
        }
        if (row - csv->rows >= MAX_ROWS) {
            return SPOT_REFUSE_AT(error, csv->path, row->line, "more than the limit of %d rows",
                                  MAX_ROWS);
        }
        if (!is_known && (row->is_total || (row->filled == 1 && row->cells[DEFECT][0]))) {
            continue;
        }
        SpotLikelihood read = {0};
        SPOT_TRY(read_row(csv, row, has_percent, &read, error));
        if (is_known) {
            SPOT_TRY(apportion(csv, row, read, known, result, error));
        } else if (kind_named(row->cells[DEFECT])) {
            SPOT_TRY(add_bin(csv, row, read, bins, error));
        } else {
            spot_names_add(unknown, row->cells[DEFECT]);
        }
    }
    return bins->count > MAX_BINS
               ? SPOT_REFUSE_AT(error, csv->path, 0,
                                "more than the limit of %d rows for kinds of defect", MAX_BINS)
               : SPOT_OK;
}

static SpotStatus check_total(const SpotCsv *csv, const SpotLikelihoods *result, SpotError *error) {
    double total = 0;
    for (size_t i = 0; i < result->count; i++) {
        total += result->items[i].weight;
    }
    return total > 0 ? SPOT_OK
                     : SPOT_REFUSE_AT(error, csv->path, 0,
                                      "no defect of the catalog has a likelihood above 0; "
                                      "'spotfp catalog show' lists them");
}

SpotStatus spot_likelihoods_read(const char *path, const SpotCatalog *catalog,
                                 SpotLikelihoods *likelihoods, SpotText *notes, SpotError *error) {
    SPOT_AUTO(spot_likelihoods_free) SpotLikelihoods known = weigh(catalog, false);
    SpotNames unknown = {0};
    SPOT_AUTO(spot_likelihoods_free) SpotLikelihoods bins = {0};
    SPOT_AUTO(spot_csv_free) SpotCsv csv = {0};
    *likelihoods = (SpotLikelihoods){.scale = known.scale};
    SPOT_TRY(spot_csv_read(path, columns, SPOT_COUNT(columns), &csv, error));
    SpotStatus status = read_rows(&csv, &known, likelihoods, &bins, &unknown, error);
    if (status == SPOT_OK) {
        apply_kinds(catalog, &known, &bins, likelihoods, &unknown);
        status = check_total(&csv, likelihoods, error);
    }
    if (status == SPOT_OK) {
        note_left_out(&csv, &known, likelihoods, notes);
    }
    note_names(notes, path, "the catalog lacks these defects, so they are not counted", &unknown);
    return status;
}

/* The fraction of the likelihood's scale points that lie in the range. */
static double fraction_in(SpotOhmScale scale, const SpotLikelihood *likelihood,
                          const SpotRangeVerdict *range) {
    int first = spot_scale_point(scale, likelihood->min_ohms);
    int last = spot_scale_point(scale, likelihood->max_ohms);
    if (isnan(range->min_ohms)) {
        return 1;
    }
    double from = fmax(first, spot_scale_point(scale, range->min_ohms));
    double to = fmin(last, spot_scale_point(scale, range->max_ohms));
    double extra = likelihood->is_open && last == scale.last
                       ? SPOT_FULL_OPEN_DECADES * SPOT_POINTS_PER_DECADE - 1
                       : 0;
    double points = from > to ? 0 : to - from + 1 + (to == last ? extra : 0);
    return points / (last - first + 1 + extra);
}

SpotDefectCoverage spot_defect_coverage(const SpotLikelihoods *likelihoods,
                                        const SpotRangeVerdict *ranges, size_t count) {
    SpotDefectCoverage coverage = {0};
    for (size_t i = 0; i < count; i++) {
        for (size_t k = 0; k < likelihoods->count; k++) {
            const SpotLikelihood *likelihood = &likelihoods->items[k];
            if (strcmp(likelihood->defect, ranges[i].defect) == 0) {
                double weight =
                    likelihood->weight * fraction_in(likelihoods->scale, likelihood, &ranges[i]);
                coverage.weights[ranges[i].verdict] += weight;
                coverage.total += weight;
            }
        }
    }
    return coverage;
}
