#include "library/inspection_data.h"

#include <math.h>
#include <string.h>

enum { OVERVIEW = 0, PARAMS = 4, MARGINS = 5 };

typedef struct {
    double value;
    const char *unit;
} Quantity;

/* Of a row of the overview or the parameters, by its first cell; NAN if it has none. */
static Quantity quantity_named(const SpotPreparation *prepared, const char *name) {
    for (size_t i = 0; i < SPOT_SIM_PARAM_COUNT; i++) {
        if (strcmp(name, spot_sim_param_info[i].key) == 0) {
            return (Quantity){prepared->catalog.params.value[i], spot_sim_param_info[i].unit};
        }
    }
    const SpotPins *pins = &prepared->measured.pins;
    return strcmp(name, "weakest port current") == 0 ? (Quantity){pins->weakest_amps, "A"}
           : strcmp(name, "bit-line pin") == 0       ? (Quantity){pins->bit_pin_farads, "F"}
                                                     : (Quantity){NAN, ""};
}

static char *number_text(double value) {
    return isnan(value) ? spot_strdup("") : spot_format("%.6g", value);
}

static void add_quantities(const SpotPreparation *prepared, SpotTable *table) {
    SpotTable more = spot_table_new("number,unit");
    for (size_t i = table->columns; i < table->cell_count; i += table->columns) {
        Quantity quantity = quantity_named(prepared, table->cells[i]);
        spot_table_take(&more, number_text(table->cells[i + 1][0] ? quantity.value : NAN));
        SPOT_TABLE_PUT(&more, quantity.unit);
    }
    spot_table_widen(table, more);
}

/* A measure that does not apply has no text, and so no number. */
static void add_margins(const SpotPreparation *prepared, SpotTable *table) {
    SpotTable more = spot_table_new("read_signal_volts,least_gap_volts,write_seconds");
    for (size_t i = 0; i < prepared->measured.survey.count; i++) {
        const SpotSurveyEntry *trial = &prepared->measured.survey.trials[i];
        const double values[] = {trial->read_volts, trial->gap_volts, trial->needs_seconds};
        char **texts = table->cells + (i + 2) * table->columns - SPOT_COUNT(values);
        for (size_t k = 0; k < SPOT_COUNT(values); k++) {
            spot_table_take(&more, number_text(texts[k][0] ? values[k] : NAN));
        }
    }
    spot_table_widen(table, more);
}

SpotTable spot_inspection_named_table(const SpotPreparation *prepared, size_t number,
                                      bool with_numbers) {
    if (number >= SPOT_INSPECTION_TABLES) {
        return spot_macro_inspection_table(prepared, number - SPOT_INSPECTION_TABLES);
    }
    SpotTable table = spot_inspection_table(prepared, number);
    if (with_numbers && (number == OVERVIEW || number == PARAMS)) {
        add_quantities(prepared, &table);
    } else if (with_numbers && number == MARGINS) {
        add_margins(prepared, &table);
    }
    return table;
}
