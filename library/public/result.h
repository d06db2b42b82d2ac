/* What the public functions share. Each one's work lies between a begin and an end. */
#ifndef SPOT_LIBRARY_PUBLIC_RESULT_H
#define SPOT_LIBRARY_PUBLIC_RESULT_H

#include "fp_db/catalog/catalog.h"
#include "include/spotfp.h"
#include "report/table.h"

#include <locale.h>

struct SpotfpResult {
    SpotStatus status;
    SpotError error;
    SpotTable table;
    locale_t plain_locale;
    locale_t caller_locale;
};

/* Puts this thread into the C locale, which every reader and writer of numbers expects. */
SpotfpResult *spot_result_begin(void) SPOT_NONNULL;

/* Gives the thread its locale back, and returns the result. */
SpotfpResult *spot_result_end(SpotfpResult *result, SpotStatus status);

/* Refuses a NULL argument. */
SPOT_CHECKED SpotStatus spot_result_require(SpotfpResult *result, const char *argument,
                                            const char *name);

/* Makes the catalog's warnings the message, and gives the status of a table drawn from it. */
SpotStatus spot_result_qualify(SpotfpResult *result, const SpotCatalog *catalog);

/* Appends lines to the message. */
void spot_result_note(SpotfpResult *result, const char *lines);

#endif
