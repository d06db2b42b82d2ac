#include "fp_db/catalog/macro.h"

#include "base/units.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

void spot_macro_free(SpotMacro *macro) {
    free(macro->name);
    free(macro->rows);
    free(macro->columns);
    *macro = (SpotMacro){0};
}

bool spot_macro_is_sound(const SpotMacro *macro) {
    bool sound = macro->period_seconds > 0 && macro->period_seconds < 1 && macro->word_bits > 0;
    for (size_t i = 0; i < 2; i++) {
        sound = sound && macro->bench_rows[i] < macro->row_count &&
                macro->bench_columns[i] < macro->column_count;
    }
    return sound;
}

static bool lines_equal(const SpotMacroLine *one, const SpotMacroLine *other, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (one[i].reached != other[i].reached || one[i].address != other[i].address ||
            one[i].bit != other[i].bit || one[i].inverted != other[i].inverted) {
            return false;
        }
    }
    return true;
}

bool spot_macro_equal(const SpotMacro *one, const SpotMacro *other) {
    return spot_number_same(one->period_seconds, other->period_seconds) &&
           one->row_count == other->row_count && one->column_count == other->column_count &&
           memcmp(one->bench_rows, other->bench_rows, sizeof one->bench_rows) == 0 &&
           memcmp(one->bench_columns, other->bench_columns, sizeof one->bench_columns) == 0 &&
           lines_equal(one->rows, other->rows, one->row_count) &&
           lines_equal(one->columns, other->columns, one->column_count);
}

const SpotMacroLine *spot_macro_bench_column(const SpotMacro *macro, size_t column) {
    assert(column < 2);
    return &macro->columns[macro->bench_columns[column]];
}

uint32_t spot_macro_bench_address(const SpotMacro *macro, size_t row, size_t column) {
    assert(row < 2);
    return macro->rows[macro->bench_rows[row]].address |
           spot_macro_bench_column(macro, column)->address;
}
