#include "library/inspection.h"

#include <assert.h>

static void add_pins(SpotTable *table, const SpotPreparation *prepared, size_t port,
                     SpotPinKind kind) {
    const SpotPinout *pinout = &prepared->pinout;
    const SpotNode *nodes = prepared->design.corners[0].memory->nodes;
    bool is_tied = kind >= SPOT_PIN_WRITE_MASK;
    SpotText names = {0};
    bool active_low = false;
    for (const SpotMacroPin *pin = pinout->pins; pin < pinout->pins + pinout->pin_count; pin++) {
        if (pin->kind == kind && pin->role.port == port) {
            spot_text_join(&names, " ", nodes[pin->node].name);
            active_low = pin->role.line;
        }
    }
    if (names.length > 0) {
        spot_table_add(table, "%.*s", !is_tied, &(char){spot_port_letter(port)});
        spot_table_add(table, "%s%s", spot_pin_kinds[kind].key, active_low ? ", active low" : "");
        spot_table_take(table, spot_text_take(&names));
    }
}

static SpotTable pins_table(const SpotPreparation *prepared) {
    SpotTable table = spot_table_new("port,pin,names");
    for (size_t i = 0; i < prepared->pinout.port_count * SPOT_PIN_WRITE_MASK; i++) {
        add_pins(&table, prepared, i / SPOT_PIN_WRITE_MASK, (SpotPinKind)(i % SPOT_PIN_WRITE_MASK));
    }
    for (SpotPinKind kind = SPOT_PIN_WRITE_MASK; kind < SPOT_PIN_KINDS; kind++) {
        add_pins(&table, prepared, 0, kind);
    }
    return table;
}

static SpotTable lines_table(const SpotMacro *macro, bool are_columns) {
    SpotTable table = spot_table_new(are_columns ? "column,address,data bit,on the bench"
                                                 : "row,address,on the bench");
    const size_t *bench = are_columns ? macro->bench_columns : macro->bench_rows;
    for (size_t i = 0; i < (are_columns ? macro->column_count : macro->row_count); i++) {
        const SpotMacroLine *line = are_columns ? &macro->columns[i] : &macro->rows[i];
        spot_table_add(&table, "%zu", i);
        spot_table_take(&table,
                        line->reached ? spot_format("%u", line->address) : spot_strdup("none"));
        if (are_columns) {
            spot_table_take(&table, line->reached ? spot_format("%u%s", line->bit,
                                                                line->inverted ? ", inverted" : "")
                                                  : spot_strdup(""));
        }
        SPOT_TABLE_PUT(&table, i == bench[0] ? "victim" : i == bench[1] ? "aggressor" : "");
    }
    return table;
}

SpotTable spot_macro_inspection_table(const SpotPreparation *prepared, size_t number) {
    assert(number < SPOT_MACRO_INSPECTION_TABLES && prepared->catalog.macro.name);
    return number == 0 ? pins_table(prepared) : lines_table(&prepared->catalog.macro, number == 2);
}
