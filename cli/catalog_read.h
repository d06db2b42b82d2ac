/* What the commands that read a catalog share. */
#ifndef SPOT_CLI_CATALOG_READ_H
#define SPOT_CLI_CATALOG_READ_H

#include "cli/command.h"
#include "fp_db/store/store.h"

/* Prints each line to standard error, after "spotfp: " and `label`. Accepts NULL. */
void spot_print_lines(const char *label, const char *lines);

/* Prints spot_catalog_warnings. */
void spot_catalog_warn(const char *folder, const SpotCatalog *catalog);

/* spot_catalog_load and spot_catalog_warn. */
SPOT_CHECKED SpotStatus spot_catalog_read(const char *folder, SpotLoad what, SpotCatalog *catalog,
                                          SpotError *error);

/* The folder of a catalog that was named by its folder or by its file. The caller frees it. */
char *spot_catalog_folder(const char *operand);

/* The status of a command that has otherwise ended with `status`. */
SpotStatus spot_catalog_status(const SpotCatalog *catalog, SpotStatus status);

/* --format, with the formats for documents as well. */
typedef enum { SPOT_STYLE_TABLE, SPOT_STYLE_CSV, SPOT_STYLE_MARKDOWN, SPOT_STYLE_LATEX } SpotStyle;

extern const SpotOption spot_style_options[];
SPOT_CHECKED SpotStatus spot_args_style(const SpotArgs *args, SpotStyle *style, SpotError *error);

/* Prints the table to standard output and frees it. `title` may be NULL. */
void spot_table_emit(SpotTable table, const char *title, SpotStyle style);

#endif
