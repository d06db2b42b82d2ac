#include "cli/catalog_read.h"

#include "report/markup.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

void spot_print_lines(const char *label, const char *lines) {
    while (lines && *lines) {
        size_t length = strcspn(lines, "\n");
        fprintf(stderr, "spotfp: %s%.*s\n", label, (int)length, lines);
        lines += length + (lines[length] == '\n');
    }
}

void spot_catalog_warn(const char *folder, const SpotCatalog *catalog) {
    char *label = spot_format("warning: %s: ", folder);
    char *warnings = spot_catalog_warnings(catalog);
    spot_print_lines(label, warnings);
    free(warnings);
    free(label);
}

SpotStatus spot_catalog_read(const char *folder, SpotLoad what, SpotCatalog *catalog,
                             SpotError *error) {
    SPOT_TRY(spot_catalog_load(folder, what, catalog, error));
    spot_catalog_warn(folder, catalog);
    return SPOT_OK;
}

char *spot_catalog_folder(const char *operand) {
    struct stat facts;
    if (stat(operand, &facts) != 0 || S_ISDIR(facts.st_mode)) {
        return spot_strdup(operand);
    }
    const char *slash = strrchr(operand, '/');
    return slash ? spot_strndup(operand, (size_t)(slash - operand) + (slash == operand))
                 : spot_strdup(".");
}

SpotStatus spot_catalog_status(const SpotCatalog *catalog, SpotStatus status) {
    return status == SPOT_OK && spot_catalog_unresolved(catalog) > 0 ? SPOT_UNRESOLVED : status;
}

const SpotOption spot_style_options[] = {
    {"format", 0, "table|csv|markdown|latex", "how to print the result (default table)"},
    {0},
};

SpotStatus spot_args_style(const SpotArgs *args, SpotStyle *style, SpotError *error) {
    size_t choice = SPOT_STYLE_TABLE;
    SpotStatus status = spot_args_choice(args, "format", &choice, error);
    *style = (SpotStyle)choice;
    return status;
}

void spot_table_emit(SpotTable table, const char *title, SpotStyle style) {
    SpotText text = {0};
    if (style == SPOT_STYLE_MARKDOWN) {
        spot_table_markdown(&table, title, &text);
    } else if (style == SPOT_STYLE_LATEX) {
        spot_table_latex(&table, title, &text);
    } else {
        if (title && style == SPOT_STYLE_TABLE) {
            printf("%s\n\n", title);
        }
        spot_table_print(&table, style == SPOT_STYLE_CSV ? SPOT_FORMAT_CSV : SPOT_FORMAT_TABLE,
                         stdout);
    }
    fputs(spot_text_get(&text), stdout);
    spot_text_free(&text);
    spot_table_free(&table);
}
