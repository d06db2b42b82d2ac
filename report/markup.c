#include "report/markup.h"

#include <math.h>

static const SpotReplacement markdown_escapes[] = {
    {"\\", "\\\\"}, {"|", "\\|"}, {"<", "\\<"}, {"*", "\\*"}, {"_", "\\_"}, {"`", "\\`"},
    {"[", "\\["},   {"&", "\\&"}, {"$", "\\$"}, {"~", "\\~"}, {"\n", " "},  {0},
};

static const SpotReplacement latex_escapes[] = {
    {"\\", "\\textbackslash{}"},
    {"~", "\\textasciitilde{}"},
    {"^", "\\textasciicircum{}"},
    {"|", "\\textbar{}"},
    {"&", "\\&"},
    {"%", "\\%"},
    {"$", "\\$"},
    {"#", "\\#"},
    {"_", "\\_"},
    {"{", "\\{"},
    {"}", "\\}"},
    {"[", "{[}"},
    {"*", "{*}"},
    {">av", "$\\rangle_{av}$"},
    {"<", "$\\langle$"},
    {">", "$\\rangle$"},
    {"↑", "$\\uparrow$"},
    {"↓", "$\\downarrow$"},
    {"∀", "$\\forall$"},
    {"∞", "$\\infty$"},
    {"Ω", "$\\Omega$"},
    {"µ", "$\\mu$"},
    {"\n", " "},
    {0},
};

static void add_row(SpotText *text, const SpotTable *table, size_t first, const char *separator,
                    const SpotReplacement *escapes) {
    for (size_t c = 0; c < table->columns; c++) {
        spot_text_add(text, c > 0 ? separator : "");
        spot_text_add_replacing(text, table->cells[first + c], escapes);
    }
}

void spot_table_markdown(const SpotTable *table, const char *title, SpotText *text) {
    if (title) {
        spot_text_add(text, "### ");
        spot_text_add_replacing(text, title, markdown_escapes);
        spot_text_add(text, "\n\n");
    }
    for (size_t i = 0; i < table->cell_count; i += table->columns) {
        spot_text_add(text, "| ");
        add_row(text, table, i, " | ", markdown_escapes);
        spot_text_add(text, " |\n");
        for (size_t c = 0; i == 0 && c < table->columns; c++) {
            spot_text_add(text, c + 1 < table->columns ? "|---" : "|---|\n");
        }
    }
}

/* Columns of long cells wrap, and share what the others leave of the line. */
static void add_column_types(const SpotTable *table, SpotText *text) {
    enum { WRAP_ABOVE = 24, LINE_WIDTH = 75, GAP = 3, NARROWEST = 12 };
    SPOT_AUTO_FREE size_t *widths = spot_table_widths(table);
    double room = LINE_WIDTH;
    double wrapped = 0;
    for (size_t c = 0; c < table->columns; c++) {
        room -= (double)(GAP + (widths[c] > WRAP_ABOVE ? 0 : widths[c]));
        wrapped += widths[c] > WRAP_ABOVE;
    }
    for (size_t c = 0; c < table->columns; c++) {
        if (widths[c] > WRAP_ABOVE) {
            spot_text_printf(text, "p{%.2f\\linewidth}",
                             fmax(room / wrapped, NARROWEST) / LINE_WIDTH);
        } else {
            spot_text_add(text, "l");
        }
    }
}

void spot_table_latex(const SpotTable *table, const char *title, SpotText *text) {
    spot_text_add(text, "\\begin{longtable}{");
    add_column_types(table, text);
    spot_text_add(text, "}\n");
    if (title) {
        spot_text_add(text, "\\caption{");
        spot_text_add_replacing(text, title, latex_escapes);
        spot_text_add(text, "} \\\\\n");
    }
    spot_text_add(text, "\\hline\n");
    for (size_t i = 0; i < table->cell_count; i += table->columns) {
        add_row(text, table, i, " & ", latex_escapes);
        spot_text_add(text, i == 0 ? " \\\\\n\\hline\n" : " \\\\\n");
    }
    spot_text_add(text, "\\hline\n\\end{longtable}\n");
}
