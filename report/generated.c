#include "report/generated.h"

#include "base/names.h"
#include "base/units.h"

#include <math.h>

SpotTable spot_trade_off_table(const SpotTradeOff *trade_off, size_t fault_count, SpotFormat format,
                               const SpotMarchStyle *style) {
    SpotTable table = spot_table_new(style ? "length,detected,possible,faults,test"
                                           : "length,detected,possible,faults");
    SPOT_AUTO(spot_text_free) SpotText text = {0};
    for (size_t i = 0; i < trade_off->count; i++) {
        const SpotCompromise *row = &trade_off->items[i];
        spot_table_add(&table, "%zu%s", i + 1, format == SPOT_FORMAT_CSV ? "" : "N");
        spot_table_add(&table, "%zu", row->detected);
        spot_table_add(&table, "%zu", row->possible);
        spot_table_add(&table, "%zu", fault_count);
        if (style) {
            spot_text_reset(&text);
            spot_march_format(&row->test, *style, &text);
            SPOT_TABLE_PUT(&table, text.data);
        }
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
        SPOT_AUTO_FREE char *row = spot_format("%s %s", fault->name, verdict);
        if (!spot_names_has(&listed, row)) {
            spot_names_add(&listed, row);
            SPOT_TABLE_PUT(&table, fault->name, fault->model, verdict,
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
