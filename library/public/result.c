#include "library/public/result.h"

#include "base/file.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

const char *spotfp_version(void) {
    return SPOTFP_VERSION;
}

SpotfpResult *spot_result_begin(void) {
    SpotfpResult *result = spot_alloc(1, sizeof *result);
    result->plain_locale = newlocale(LC_ALL_MASK, "C", NULL);
    assert(result->plain_locale);
    result->caller_locale = uselocale(result->plain_locale);
    return result;
}

SpotfpResult *spot_result_end(SpotfpResult *result, SpotStatus status) {
    result->status = status;
    spot_file_forget_inputs();
    uselocale(result->caller_locale);
    return result;
}

SpotStatus spot_result_require(SpotfpResult *result, const char *argument, const char *name) {
    return argument ? SPOT_OK : SPOT_REFUSE(&result->error, "the argument `%s` is NULL", name);
}

SpotStatus spot_result_qualify(SpotfpResult *result, const SpotCatalog *catalog) {
    spot_error_clear(&result->error);
    result->error.message = spot_catalog_warnings(catalog);
    bool finished = true;
    for (size_t i = 0; i < catalog->response_count; i++) {
        finished = finished && spot_response_is_finished(&catalog->responses[i]);
    }
    return finished && spot_catalog_unresolved(catalog) == 0 ? SPOT_OK : SPOT_UNRESOLVED;
}

void spot_result_note(SpotfpResult *result, const char *lines) {
    char *message = spot_format("%s%s", spotfp_result_message(result), lines);
    free(result->error.message);
    result->error.message = message;
}

SpotfpStatus spotfp_result_status(const SpotfpResult *result) {
    static const SpotfpStatus statuses[] = {[SPOT_OK] = SPOTFP_OK,
                                            [SPOT_FAILED] = SPOTFP_FAILED,
                                            [SPOT_BAD_INPUT] = SPOTFP_BAD_INPUT,
                                            [SPOT_UNRESOLVED] = SPOTFP_UNRESOLVED};
    return statuses[result->status];
}

const char *spotfp_result_message(const SpotfpResult *result) {
    return result->error.message ? result->error.message : "";
}

size_t spotfp_result_rows(const SpotfpResult *result) {
    return spot_table_rows(&result->table);
}

const char *spotfp_result_text(const SpotfpResult *result, size_t row, const char *column) {
    const SpotTable *table = &result->table;
    for (size_t i = 0; column && row < spotfp_result_rows(result) && i < table->columns; i++) {
        if (strcmp(table->cells[i], column) == 0) {
            return table->cells[(row + 1) * table->columns + i];
        }
    }
    return NULL;
}

double spotfp_result_number(const SpotfpResult *result, size_t row, const char *column) {
    const char *text = spotfp_result_text(result, row, column);
    if (!text) {
        return NAN;
    }
    char *end = NULL;
    double value = strtod_l(text, &end, result->plain_locale);
    return end > text && *end == '\0' ? value : NAN;
}

void spotfp_result_free(SpotfpResult *result) {
    if (result) {
        spot_error_clear(&result->error);
        spot_table_free(&result->table);
        freelocale(result->plain_locale);
        free(result);
    }
}
