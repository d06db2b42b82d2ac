#include "fp_db/catalog/bench_text.h"

/* A word-line pulse takes several gate delays to make, even in the fastest processes. */
#define SHORTEST_REAL_PULSE_SECONDS 100e-12

static void describe_memory(const SpotMacro *macro, SpotText *text) {
    spot_text_printf(text,
                     "The bench is the memory %s, of %zu rows and %zu columns, at a period of %s.\n"
                     "Its defects are tried in row %zu, column %zu, which is bit %u of address %u.",
                     macro->name, macro->row_count, macro->column_count,
                     spot_number_pretty(macro->period_seconds, "s").text, macro->bench_rows[0],
                     macro->bench_columns[0], spot_macro_bench_column(macro, 0)->bit,
                     spot_macro_bench_address(macro, 0, 0));
}

/* The differences are those in docs/validation.md. */
static void describe_generic(const SpotSimParams *params, SpotText *text) {
    spot_text_add(text,
                  "The bench is the generic one, so resistances are indicative. In whole memories, "
                  "boundaries\nwere up to 3 times off within a cell and up to 80 times on a line, "
                  "either way.\nSign off with 'spotfp characterize --macro'.");
    double pulse = params->value[SPOT_PULSE_SECONDS];
    if (pulse < SHORTEST_REAL_PULSE_SECONDS) {
        spot_text_printf(text,
                         "\nWarning: its word-line pulse is %s, which no memory has; set "
                         "pulse_seconds, or use --macro.",
                         spot_number_pretty(pulse, "s").text);
    }
}

char *spot_catalog_bench_text(const SpotCatalog *catalog) {
    SpotText text = {0};
    if (catalog->imported) {
        spot_text_add(&text, "The catalog was imported, so its bench is not known.");
    } else if (catalog->macro.name) {
        describe_memory(&catalog->macro, &text);
    } else {
        describe_generic(&catalog->params, &text);
    }
    return spot_text_take(&text);
}
