#include "report/mismatch/tables.h"

#include "report/catalog/selection.h"
#include "report/mismatch/statistics.h"

#include <math.h>
#include <stdlib.h>

#define TOLERATED_DEVIATION 0.1

static const double shares[] = {0.05, 0.5, 0.95};

const SpotResponse *spot_next_sampled(const SpotCatalog *catalog, const SpotFaultFilter *filter,
                                      const SpotResponse *response) {
    for (size_t i = response ? (size_t)(response - catalog->responses) + 1 : 0;
         i < catalog->response_count; i++) {
        const SpotResponse *next = &catalog->responses[i];
        if (next->spread.sample_count > 0 &&
            spot_response_is_listed(catalog, next, filter->defects, filter->corners)) {
            return next;
        }
    }
    return NULL;
}

static void add_names(SpotTable *table, const SpotCatalog *catalog, const SpotResponse *response) {
    SPOT_TABLE_PUT(table, catalog->defects[response->defect].name,
                   catalog->corners[response->corner].name);
}

static SpotNumberText ohms_text(double ohms, const char *unit, const char *otherwise) {
    SpotNumberText text = {""};
    if (!isnan(ohms)) {
        return spot_number_pretty(ohms, unit);
    }
    snprintf(text.text, sizeof text.text, "%s", otherwise);
    return text;
}

static void add_fraction(SpotTable *table, double fraction) {
    spot_table_take(table, isnan(fraction) ? spot_strdup("") : spot_format("%.4g", fraction));
}

static void add_onsets_plain(SpotTable *table, const SpotSpread *spread, SpotOnsetKind kind,
                             const SpotEstimate *percentiles) {
    for (size_t i = 0; i < SPOT_COUNT(shares); i++) {
        SPOT_TABLE_PUT(table, spot_ohms_plain(percentiles[i].value).text);
    }
    for (size_t i = 0; i < SPOT_COUNT(shares); i++) {
        SPOT_TABLE_PUT(table, spot_ohms_plain(percentiles[i].low).text,
                       spot_ohms_plain(percentiles[i].high).text);
    }
    spot_table_add_numbers(table, "%zu,%zu,%zu,%zu,%zu", spread->sample_count,
                           spot_spread_count(spread, SPOT_CELLS_FAIL),
                           spot_spread_faultless(spread, kind),
                           spot_spread_count(spread, SPOT_CELLS_UNRESOLVED), spread->check_count);
    add_fraction(table, spot_spread_deviation(spread));
}

static void add_onsets_pretty(SpotTable *table, const SpotSpread *spread, SpotOnsetKind kind,
                              const SpotEstimate *percentiles) {
    const char *absent = spot_spread_count(spread, SPOT_CELLS_WORK) > 0 ? "none" : "-";
    for (size_t i = 0; i < SPOT_COUNT(shares); i++) {
        SpotEstimate at = percentiles[i];
        if (isnan(at.value) || (at.low == at.value && at.high == at.value)) {
            SPOT_TABLE_PUT(table, ohms_text(at.value, "Ω", absent).text);
        } else {
            spot_table_add(table, "%s (%s to %s)", spot_number_pretty(at.value, "Ω").text,
                           ohms_text(at.low, "", "?").text, ohms_text(at.high, "", "?").text);
        }
    }
    spot_table_add(table, "%zu", spot_spread_faultless(spread, kind));
    spot_table_add(table, "%zu", spot_spread_count(spread, SPOT_CELLS_FAIL));
    double deviation = spot_spread_deviation(spread);
    spot_table_take(table, isnan(deviation)   ? spot_strdup("-")
                           : isinf(deviation) ? spot_strdup("disagrees")
                                              : spot_format("%.0f%%", 100 * deviation));
}

SpotTable spot_spread_onset_table(const SpotCatalog *catalog, const SpotFaultFilter *filter,
                                  SpotFormat format) {
    bool is_csv = format == SPOT_FORMAT_CSV;
    SpotTable table = spot_table_new(
        is_csv ? "defect,corner,ports,r_p05_ohm,r_p50_ohm,r_p95_ohm,r_p05_low_ohm,r_p05_high_ohm,"
                 "r_p50_low_ohm,r_p50_high_ohm,r_p95_low_ohm,r_p95_high_ohm,samples,"
                 "good_cell_fails,no_fault,unresolved,ngspice_checks,ngspice_deviation"
               : "defect,corner,ports,5%,median,95%,no fault,good cell fails,ngspice within");
    for (const SpotResponse *response = NULL;
         (response = spot_next_sampled(catalog, filter, response));) {
        for (SpotOnsetKind kind = 0; kind < SPOT_ONSET_KINDS; kind++) {
            if (!is_csv && kind == SPOT_ONSET_ANY_PORTS && catalog->ports.count == 1) {
                continue;
            }
            SpotEstimate percentiles[SPOT_COUNT(shares)];
            for (size_t i = 0; i < SPOT_COUNT(shares); i++) {
                percentiles[i] = spot_spread_percentile(catalog, response, kind, shares[i]);
            }
            add_names(&table, catalog, response);
            SPOT_TABLE_PUT(&table, kind == SPOT_ONSET_SINGLE_PORT ? "1" : "any");
            (is_csv ? add_onsets_plain : add_onsets_pretty)(&table, &response->spread, kind,
                                                            percentiles);
        }
    }
    return table;
}

static void add_band(SpotTable *table, const SpotNarrowBand *band, size_t working, bool is_csv) {
    SpotEstimate share = spot_share_estimate(band->survivors, working);
    SPOT_TABLE_PUT(table, band->fp);
    spot_table_add_range(table, (SpotOhmRange){band->min_ohms, band->max_ohms}, is_csv);
    if (is_csv) {
        add_fraction(table, share.value);
        add_fraction(table, share.low);
        add_fraction(table, share.high);
        return;
    }
    spot_table_take(table, working == 0 ? spot_strdup("-")
                                        : spot_format("%.1f%% (%.1f to %.1f)", 100 * share.value,
                                                      100 * share.low, 100 * share.high));
}

SpotTable spot_spread_band_table(const SpotCatalog *catalog, const SpotFaultFilter *filter,
                                 SpotFormat format) {
    bool is_csv = format == SPOT_FORMAT_CSV;
    SpotTable table = spot_table_new(
        is_csv ? "defect,corner,fp,r_min_ohm,r_max_ohm,share,share_low,share_high"
               : "defect,corner,narrow fault,with nominal devices,cells that have it");
    for (const SpotResponse *response = NULL;
         (response = spot_next_sampled(catalog, filter, response));) {
        for (size_t i = 0; i < response->spread.band_count; i++) {
            add_names(&table, catalog, response);
            add_band(&table, &response->spread.bands[i],
                     spot_spread_count(&response->spread, SPOT_CELLS_WORK), is_csv);
        }
    }
    return table;
}

SpotTable spot_spread_sample_table(const SpotCatalog *catalog, const SpotFaultFilter *filter,
                                   SpotFormat format) {
    static const char *const states[] = {"works", "fails", "unresolved"};
    bool is_csv = format == SPOT_FORMAT_CSV;
    SpotTable table =
        spot_table_new(is_csv ? "defect,corner,sample,good_cell,single_port_onset_ohm,onset_ohm"
                              : "defect,corner,sample,good cell,single-port faults,faults");
    for (const SpotResponse *response = NULL;
         (response = spot_next_sampled(catalog, filter, response));) {
        for (size_t i = 0; i < response->spread.sample_count; i++) {
            const SpotMismatchSample *sample = &response->spread.samples[i];
            add_names(&table, catalog, response);
            spot_table_add(&table, "%zu", i + 1);
            SPOT_TABLE_PUT(&table, states[sample->state]);
            for (size_t kind = 0; kind < SPOT_ONSET_KINDS; kind++) {
                double ohms = sample->onset_ohms[kind];
                SPOT_TABLE_PUT(&table,
                               (is_csv ? spot_ohms_plain(ohms) : ohms_text(ohms, "Ω", "-")).text);
            }
        }
    }
    return table;
}

char *spot_spread_method_text(const SpotSpread *spread) {
    return spot_format("%zu sample%s, Avt %g mV·µm, seed %zu, %s", spread->sample_count,
                       spread->sample_count == 1 ? "" : "s", 1e3 * spread->method.avt_volt_microns,
                       spread->method.seed,
                       spread->method.on_ngspice ? "in ngspice" : "on device tables");
}

static void add_warning(SpotText *lines, SpotText *names, const char *what) {
    if (names->length > 0) {
        spot_text_printf(lines, "%s: %s\n", what, names->data);
    }
    spot_text_free(names);
}

bool spot_spread_warnings(const SpotCatalog *catalog, const SpotFaultFilter *filter,
                          SpotText *lines) {
    SpotText unresolved = {0};
    SpotText doubted = {0};
    SPOT_AUTO_FREE size_t *most_failing = spot_alloc(catalog->corner_count, sizeof *most_failing);
    SPOT_AUTO_FREE size_t *of = spot_alloc(catalog->corner_count, sizeof *of);
    for (const SpotResponse *response = NULL;
         (response = spot_next_sampled(catalog, filter, response));) {
        SPOT_AUTO_FREE char *name = spot_format("%s at %s", catalog->defects[response->defect].name,
                                                catalog->corners[response->corner].name);
        if (spot_spread_count(&response->spread, SPOT_CELLS_UNRESOLVED) > 0) {
            spot_text_join(&unresolved, ", ", name);
        }
        if (spot_spread_deviation(&response->spread) > TOLERATED_DEVIATION) {
            spot_text_join(&doubted, ", ", name);
        }
        size_t failing = spot_spread_count(&response->spread, SPOT_CELLS_FAIL);
        if (failing > most_failing[response->corner]) {
            most_failing[response->corner] = failing;
            of[response->corner] = response->spread.sample_count;
        }
    }
    for (size_t i = 0; i < catalog->corner_count; i++) {
        SpotEstimate share = spot_share_estimate(most_failing[i], of[i]);
        if (most_failing[i] > 0) {
            spot_text_printf(lines,
                             "at corner %s, up to %zu of %zu samples (%.2g%% to %.3g%%) fail with "
                             "no defect at all, and are counted apart\n",
                             catalog->corners[i].name, most_failing[i], of[i], 100 * share.low,
                             100 * share.high);
        }
    }
    bool is_resolved = unresolved.length == 0;
    add_warning(lines, &unresolved, "samples whose simulation failed are left out of");
    add_warning(lines, &doubted,
                "ngspice puts a checked onset more than 10% from the tables' (--solver ngspice "
                "samples without them) for");
    return is_resolved;
}
