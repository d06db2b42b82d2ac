/* Numbers in cells, where "," and "." may each be the decimal mark or group the thousands. */
#include "base/units.h"
#include "fp_db/csv_in/csv_in.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* The digits and marks at the start of a cell. */
typedef struct {
    const char *start; /* after any sign */
    const char *end;
    char decimal;   /* the mark, where the cell alone shows it; else 0 */
    char ambiguous; /* the one mark of a cell such as 7,500; else 0 */
} Digits;

static bool is_digit(char c) {
    return isdigit((unsigned char)c) != 0;
}

static bool precedes_group(const char *mark) {
    return strspn(mark + 1, "0123456789") == 3;
}

static char other_mark(char mark) {
    return mark == '.' ? ',' : '.';
}

static Digits scan(const char *cell) {
    Digits digits = {.start = cell + (*cell == '-' || *cell == '+')};
    const char *last = NULL;
    bool repeated = false;
    const char *at = digits.start;
    for (; *at; at++) {
        if (*at == '.' || *at == ',') {
            repeated = last && *last == *at;
            last = at;
        } else if (!is_digit(*at) && !((*at == ' ' || *at == '\'') && precedes_group(at))) {
            break;
        }
    }
    digits.end = at;
    if (!last) {
        return digits;
    }
    size_t lead = strspn(digits.start, "0123456789");
    bool may_group = digits.start + lead == last && lead >= 1 && lead <= 3 &&
                     digits.start[0] != '0' && precedes_group(last) && last + 4 == at &&
                     tolower((unsigned char)*at) != 'e';
    if (may_group) {
        digits.ambiguous = *last;
    } else {
        digits.decimal = (char)(repeated ? other_mark(*last) : *last);
    }
    return digits;
}

char spot_csv_decimal_mark(const SpotCsv *csv) {
    bool point = false;
    bool comma = false;
    for (size_t i = 0; i < csv->row_count; i++) {
        for (size_t c = 0; c < csv->column_count; c++) {
            int mark = csv->columns[c].unit ? scan(csv->rows[i].cells[c]).decimal : 0;
            point = point || mark == '.';
            comma = comma || mark == ',';
        }
    }
    return (char)(point == comma ? 0 : point ? '.' : ',');
}

/* 0 if nothing settles it. */
static char decimal_of(const SpotCsv *csv, const Digits *digits) {
    if (!digits->ambiguous) {
        return (char)(digits->decimal ? digits->decimal : '.');
    }
    if (csv->decimal) {
        return csv->decimal;
    }
    /* Where a comma is the decimal mark, spreadsheets do not separate cells with it. */
    return csv->delimiter == ',' && digits->ambiguous == '.' ? '.' : 0;
}

/* The cell with a decimal point and no grouping; NULL if a group is not three digits. */
static char *plain_spelling(const char *cell, const Digits *digits, char decimal) {
    SpotText text = {0};
    spot_text_add_bytes(&text, cell, (size_t)(digits->start - cell));
    for (const char *at = digits->start; at < digits->end; at++) {
        if (is_digit(*at) || *at == decimal) {
            spot_text_add_bytes(&text, *at == decimal ? "." : at, 1);
        } else if (at == digits->start || !precedes_group(at)) {
            spot_text_free(&text);
            return NULL;
        }
    }
    spot_text_add(&text, digits->end);
    return spot_text_take(&text);
}

/* The heading's unit applies only to a number without one of its own. */
static bool parse_plain(char *text, const char *unit, double heading_scale, double *value) {
    char *suffix = NULL;
    (void)strtod(text, &suffix);
    suffix += strspn(suffix, " ");
    double scale = *suffix == '\0' ? heading_scale : 1;
    /* A lower-case omega is what "Ω" becomes when a whole sheet is put in lower case. */
    char *omega = strstr(suffix, "ω");
    if (omega && (omega == suffix || omega[-1] != 'm')) {
        omega[0] = "Ω"[0];
        omega[1] = "Ω"[1];
    }
    bool valid = spot_number_parse(text, unit, value);
    *value *= scale;
    return valid;
}

static bool parse_word(const char *cell, double *value) {
    static const struct {
        const char *word;
        double value;
    } words[] = {{"", NAN},
                 {"-", NAN},
                 {"–", NAN},
                 {"—", NAN},
                 {"n/a", NAN},
                 {"na", NAN},
                 {"nan", NAN},
                 {"inf", INFINITY},
                 {"∞", INFINITY},
                 {"infinity", INFINITY},
                 {"+inf", INFINITY},
                 {"∞ Ω", INFINITY},
                 {"infinite", INFINITY}};
    for (size_t i = 0; i < SPOT_COUNT(words); i++) {
        if (strcasecmp(cell, words[i].word) == 0) {
            *value = words[i].value;
            return true;
        }
    }
    return false;
}

SpotStatus spot_csv_number(const SpotCsv *csv, const SpotCsvRow *row, size_t column, double *value,
                           SpotError *error) {
    const char *cell = row->cells[column];
    if (parse_word(cell, value)) {
        return SPOT_OK;
    }
    Digits digits = scan(cell);
    char decimal = decimal_of(csv, &digits);
    if (!decimal) {
        return SPOT_REFUSE_AT(error, csv->path, row->line,
                              "%s '%s' is ambiguous: '%c' may be the decimal mark or group the "
                              "thousands; %s",
                              csv->headings[column], cell, digits.ambiguous, csv->decimal_advice);
    }
    *value = 0;
    SPOT_AUTO_FREE char *plain = plain_spelling(cell, &digits, decimal);
    bool valid = plain && parse_plain(plain, csv->columns[column].unit, csv->scales[column], value);
    if (!valid && strcmp(digits.end + strspn(digits.end, " "), "M") == 0) {
        return SPOT_REFUSE_AT(error, csv->path, row->line,
                              "%s '%s' is ambiguous: M is milli in SPICE and mega elsewhere; write "
                              "meg or MΩ",
                              csv->headings[column], cell);
    }
    return valid ? SPOT_OK
                 : SPOT_REFUSE_AT(error, csv->path, row->line,
                                  "%s '%s' is not a number; write it like 7500, 7.5k or 1meg",
                                  csv->headings[column], cell);
}

SpotStatus spot_csv_range(const SpotCsv *csv, const SpotCsvRow *row, size_t first, double *min_ohms,
                          double *max_ohms, SpotError *error) {
    double ohms[3];
    for (size_t i = 0; i < SPOT_COUNT(ohms); i++) {
        bool is_wanted = i < 2 || (isnan(ohms[0]) && isnan(ohms[1]));
        ohms[i] = NAN;
        SPOT_TRY(is_wanted ? spot_csv_number(csv, row, first + i, &ohms[i], error) : SPOT_OK);
        if (ohms[i] < 0) {
            return SPOT_REFUSE_AT(error, csv->path, row->line, "the resistance '%s' is negative",
                                  row->cells[first + i]);
        }
    }
    if (ohms[0] > ohms[1]) {
        return SPOT_REFUSE_AT(error, csv->path, row->line,
                              "the lowest resistance '%s' is above the highest, '%s'",
                              row->cells[first], row->cells[first + 1]);
    }
    *min_ohms = isnan(ohms[2]) ? ohms[0] : ohms[2];
    *max_ohms = isnan(ohms[2]) ? ohms[1] : ohms[2];
    return SPOT_OK;
}
