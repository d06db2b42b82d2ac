#include "report/generated.h"

#include "base/names.h"
#include "base/units.h"
#include "fp_db/primitive_ports.h"
#include "report/verdicts.h"

#include <math.h>

static void add_time(SpotTable *table, const SpotMarch *test, double seconds, SpotFormat format) {
    spot_table_add(table, "%zu", spot_march_delays(test));
    if (format == SPOT_FORMAT_CSV) {
        spot_table_add(table, "%.6g", seconds);
    } else {
        SPOT_TABLE_PUT(table, spot_number_pretty(seconds, "s").text);
    }
}

/* Other tools know the first five columns, so for them the time comes last. */
SpotTable spot_trade_off_table(const SpotTradeOff *trade_off, size_t fault_count, SpotFormat format,
                               const SpotMarchStyle *style, const SpotMemory *memory,
                               const SpotWishes *timed) {
    bool is_csv = format == SPOT_FORMAT_CSV;
    SPOT_AUTO_FREE char *header =
        spot_format("length,detected,possible,faults%s%s%s", timed && !is_csv ? ",delays,time" : "",
                    style ? ",test" : "", timed && is_csv ? ",delays,seconds" : "");
    SpotTable table = spot_table_new(header);
    for (size_t i = 0; i < trade_off->count; i++) {
        const SpotCompromise *row = &trade_off->items[i];
        double seconds = timed ? spot_wished_seconds(&row->test, memory, timed) : 0;
        spot_table_add_numbers(&table, "%zu%s,%zu,%zu,%zu", i + 1, is_csv ? "" : "N", row->detected,
                               row->possible, fault_count);
        if (timed && !is_csv) {
            add_time(&table, &row->test, seconds, format);
        }
        if (style) {
            spot_table_take(&table, spot_march_text(&row->test, *style));
        }
        if (timed && is_csv) {
            add_time(&table, &row->test, seconds, format);
        }
    }
    return table;
}

SpotTable spot_budget_table(const SpotBudget *budget, size_t fault_count, SpotFormat format,
                            SpotMarchStyle style) {
    bool is_csv = format == SPOT_FORMAT_CSV;
    SPOT_AUTO_FREE char *header =
        spot_format("length,delays,%s,detected,possible,escaped,unresolved,%stest",
                    is_csv ? "seconds" : "time", fault_count > 0 ? "faults_detected,faults," : "");
    SpotTable table = spot_table_new(header);
    for (const SpotBudgetRow *row = budget->items; row < budget->items + budget->count; row++) {
        spot_table_add(&table, "%zu%s", spot_march_length(&row->test), is_csv ? "" : "N");
        add_time(&table, &row->test, row->seconds, format);
        spot_table_add_coverage(&table, &row->coverage, format);
        if (fault_count > 0) {
            spot_table_add_numbers(&table, "%zu,%zu", row->detected_faults, fault_count);
        }
        spot_table_take(&table, spot_march_text(&row->test, style));
    }
    return table;
}

SpotTable spot_standard_sets_table(const SpotSetCoverages *sets) {
    SpotTable table = spot_table_new("set,detected,possible,missed,verdict");
    for (const SpotSetCoverage *set = sets->items; set < sets->items + sets->count; set++) {
        SPOT_TABLE_PUT(&table, set->name);
        spot_table_add_numbers(&table, "%zu,%zu,%zu", set->counts[SPOT_DETECTED],
                               set->counts[SPOT_POSSIBLE], set->counts[SPOT_ESCAPED]);
        SPOT_TABLE_PUT(&table, set->counts[SPOT_ESCAPED] > 0 ? "uncovered" : "covered");
    }
    return table;
}

SpotTable spot_undetected_table(const SpotGenerated *generated, const SpotFaultSet *faults,
                                const SpotWishes *wishes) {
    SpotTable table = spot_table_new("fault,model,verdict,cause");
    SPOT_AUTO(spot_names_free)
    SpotNames listed = {0}; /* a catalog's faults.csv has most primitives many times */
    for (size_t i = 0; i < faults->count; i++) {
        const SpotMarchFault *fault = &faults->items[i];
        SpotVerdict reached = spot_coverage_worst(generated->coverages[i]);
        if (reached == SPOT_DETECTED) {
            continue;
        }
        const char *verdict = reached == SPOT_ESCAPED ? "escapes" : "possible";
        SPOT_AUTO_FREE char *ports =
            fault->linked.names_ports ? spot_linked_ports_text(&fault->linked) : NULL;
        SPOT_AUTO_FREE char *name =
            spot_format("%s%s%s", fault->name, ports ? " on " : "", ports ? ports : "");
        SPOT_AUTO_FREE char *row = spot_format("%s %s", name, verdict);
        if (!spot_names_has(&listed, row)) {
            spot_names_add(&listed, row);
            SPOT_TABLE_PUT(&table, name, fault->model, verdict,
                           spot_generate_obstacle(&generated->memory, fault, wishes, reached));
        }
    }
    return table;
}

SpotTable spot_undetected_ranges_table(const SpotVerdicts *verdicts) {
    SpotTable table = spot_table_new("defect,corner,from,to,verdict");
    for (size_t i = 0; i < verdicts->count; i++) {
        const SpotRangeVerdict *range = &verdicts->items[i];
        const double ends[] = {range->min_ohms, range->max_ohms};
        if (range->verdict == SPOT_DETECTED) {
            continue;
        }
        SPOT_TABLE_PUT(&table, range->defect, range->corner);
        for (size_t end = 0; end < SPOT_COUNT(ends); end++) {
            SPOT_TABLE_PUT(&table,
                           isnan(ends[end]) ? "-" : spot_number_pretty(ends[end], "Ω").text);
        }
        SPOT_TABLE_PUT(&table, spot_verdict_names[range->verdict]);
    }
    return table;
}
