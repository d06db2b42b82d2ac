/* Reading a table however a spreadsheet or a person saved it: any encoding that spot_file_read
 * knows; commas, semicolons, tabs or bars; titles, blank rows and # comments; columns in any order
 * and letter case; decimal commas, grouped digits and units. What is ambiguous is refused. */
#ifndef SPOT_FP_DB_CSV_IN_H
#define SPOT_FP_DB_CSV_IN_H

#include "base/text.h"

enum { SPOT_CSV_MAX_BYTES = 16 << 20 };

/* A column that the caller wants. */
typedef struct {
    /* Its headings, separated by "|", the usual one first. Only letters and digits count. */
    const char *names;
    bool required;
    /* Of a column of numbers, as for spot_number_parse; else NULL. A heading may end with a
     * multiple of it: "R min (kΩ)". */
    const char *unit;
    /* If a file without headings begins with this, it is just this column. A row that holds
     * it is never a title or a remark. May be NULL. */
    const char *bare_start;
} SpotCsvColumn;

typedef struct {
    size_t line;
    size_t filled; /* cells that are not empty, wanted or not */
    bool has_data; /* some cell, wanted or not, holds a column's bare_start */
    bool is_total; /* its first cell is "Total" or the like */
    char **cells;  /* one for each wanted column, trimmed; "" if the file has none */
} SpotCsvRow;

typedef struct {
    char *path;
    const SpotCsvColumn *columns;
    size_t column_count;
    char **headings;            /* for each wanted column, as the file has it; or NULL */
    double *scales;             /* of the unit in each heading */
    size_t heading_line, width; /* both 0 without headings */
    SpotText notes;             /* a line for each thing that was left out and might matter */
    char delimiter;
    char decimal; /* '.' or ',' if the file's numbers show it, else 0. The caller may set it. */
    const char *decimal_advice; /* how a user settles it, for messages; the caller may set it */
    SpotCsvRow *rows;
    size_t row_count;
} SpotCsv;

/* `columns` must outlive the table. Free the table whatever the status. */
SPOT_CHECKED SpotStatus spot_csv_read(const char *path, const SpotCsvColumn *columns, size_t count,
                                      SpotCsv *csv, SpotError *error);

/* The same for a file's text. */
SPOT_CHECKED SpotStatus spot_csv_parse(const char *path, const char *text,
                                       const SpotCsvColumn *columns, size_t count, SpotCsv *csv,
                                       SpotError *error);

/* Gets the table with some of its rows, and the share of the file that ends with them. */
typedef SpotStatus (*SpotCsvVisit)(void *context, const SpotCsv *csv, double share,
                                   SpotError *error);

/* Reads a long table, which must have headings, a few rows at a time. It keeps none of them. */
SPOT_CHECKED SpotStatus spot_csv_stream(const char *path, size_t max_bytes,
                                        const SpotCsvColumn *columns, size_t count,
                                        SpotCsvVisit visit, void *context, SpotCsv *csv,
                                        SpotError *error);
void spot_csv_free(SpotCsv *csv);

/* A cell such as 7500, "7,5 kΩ", "1 234.5", 12% or inf. NAN for an empty one, "-" or "n/a". */
SPOT_CHECKED SpotStatus spot_csv_number(const SpotCsv *csv, const SpotCsvRow *row, size_t column,
                                        double *value, SpotError *error);

/* A range of resistance, from the columns `first` (its lowest), `first` + 1 (its highest) and
 * `first` + 2 (a single one). An end that the row leaves out is NAN. */
SPOT_CHECKED SpotStatus spot_csv_range(const SpotCsv *csv, const SpotCsvRow *row, size_t first,
                                       double *min_ohms, double *max_ohms, SpotError *error);

/* The decimal mark that the numeric columns show, or 0 if they show none or both. */
char spot_csv_decimal_mark(const SpotCsv *csv);

#endif
