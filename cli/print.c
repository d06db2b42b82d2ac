#include "cli/print.h"

#include "report/json.h"
#include "report/markup.h"

#include <string.h>

static bool data_is_json;

void spot_print_data_as_json(void) {
    data_is_json = true;
}

void spot_print_table(SpotTable table, const char *title, SpotFormat format, FILE *out) {
    SPOT_AUTO(spot_text_free) SpotText text = {0};
    if (format == SPOT_FORMAT_CSV && data_is_json) {
        spot_table_json(&table, &text);
        spot_text_add(&text, "\n");
    } else if (format == SPOT_FORMAT_MARKDOWN) {
        spot_table_markdown(&table, title, &text);
    } else if (format == SPOT_FORMAT_LATEX) {
        spot_table_latex(&table, title, &text);
    } else {
        if (title && format == SPOT_FORMAT_TABLE) {
            spot_text_printf(&text, "%s\n\n", title);
        }
        spot_table_text(&table, format == SPOT_FORMAT_CSV, &text);
    }
    fputs(spot_text_get(&text), out);
    fflush(out);
    spot_table_free(&table);
}

void spot_print_data_part(SpotDataParts *parts, SpotTable rows, bool is_last, FILE *out) {
    SPOT_AUTO(spot_text_free) SpotText text = {0};
    bool has_rows = spot_table_rows(&rows) > 0;
    if (data_is_json) {
        spot_table_json(&rows, &text);
        fputs(!parts->is_begun ? "[" : parts->has_rows && has_rows ? "," : "", out);
        fwrite(text.data + 1, 1, has_rows ? text.length - strlen("[\n]") : 0, out);
        fputs(!is_last ? "" : parts->has_rows || has_rows ? "\n]\n" : "]\n", out);
    } else {
        spot_table_text(&rows, true, &text);
        fputs(parts->is_begun ? strchr(text.data, '\n') + 1 : text.data, out);
    }
    *parts = (SpotDataParts){true, parts->has_rows || has_rows};
    fflush(out);
    spot_table_free(&rows);
}

void spot_print_lines(const char *label, const char *lines) {
    while (lines && *lines) {
        size_t length = strcspn(lines, "\n");
        fprintf(stderr, "spotfp: %s%.*s\n", label, (int)length, lines);
        lines += length + (lines[length] == '\n');
    }
}
