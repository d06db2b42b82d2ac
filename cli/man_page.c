#include "cli/reference.h"

#include <string.h>

static const char head[] =
    ".TH SPOTFP 1 \"\" \"spotfp " SPOTFP_VERSION "\" \"User Commands\"\n"
    ".nh\n.ad l\n"
    ".SH NAME\n"
    "spotfp \\- find how spot defects make an SRAM cell fail, and which tests catch them\n"
    ".SH SYNOPSIS\n"
    ".B spotfp\n.I COMMAND\n.RI [ ARGUMENT ]...\n.br\n"
    ".B spotfp\n.BR \\-\\-help | \\-\\-version | \\-\\-man\\-page | \\-\\-bash\\-completion\n"
    ".SH DESCRIPTION\n"
    "spotfp injects opens, shorts and bridges into an SRAM cell with any number of ports, sweeps\n"
    "their resistance in ngspice, and classifies the waveforms into fault primitives.\n"
    "It simulates and generates march tests for that catalog, or for any list of primitives.\n"
    ".PP\n"
    "Without CELL, the built-in reference cell is used.\n"
    "TEST is the name of a march test, a file, or the notation itself.\n"
    "Numbers take SPICE suffixes, as in 7.5k and 1meg.\n"
    "Results go to standard output, and progress and messages to standard error.\n"
    ".SH COMMANDS\n";

static const char tail[] =
    ".SH EXIT STATUS\n"
    ".TP\n0\nDone.\n"
    ".TP\n1\nIt could not be done.\n"
    ".TP\n2\nBad usage or bad input.\n"
    ".TP\n3\nDone, with unresolved simulations.\n"
    ".SH ENVIRONMENT\n"
    ".TP\n.B SPOTFP_NGSPICE\nThe path of ngspice's shared library (default libngspice.so.0).\n"
    ".TP\n.B TMPDIR\nWhere each worker makes the empty folder that ngspice starts in.\n"
    ".SH FILES\n"
    ".TP\n.IB DIR /catalog.db\nThe results, and everything needed to repeat the run (SQLite).\n"
    ".TP\n.IB DIR /faults.csv\nA row for each fault primitive and range of resistance.\n"
    ".TP\n.IB DIR /report.html\nThe self-contained report.\n"
    ".SH SEE ALSO\n"
    ".BR ngspice (1),\n.BR sbatch (1),\n.BR sqlite3 (1)\n.PP\n"
    "The full manual is installed in share/doc/spotfp.\n";

/* Writes the code point that starts at `bytes`, and returns its length. */
static size_t put_unicode(const unsigned char *bytes, FILE *out) {
    unsigned length = 2U + (bytes[0] >= 0xe0) + (bytes[0] >= 0xf0);
    unsigned point = bytes[0] & (0x7fU >> length);
    for (size_t i = 1; i < length; i++) {
        point = point << 6 | (bytes[i] & 0x3fU);
    }
    fprintf(out, "\\[u%04X]", point);
    return length;
}

/* UTF-8 as roff that prints the same characters, so that an example can be pasted into a shell. */
static void put_text(const char *text, FILE *out) {
    static const char *const escapes[128] = {
        ['\\'] = "\\e",  ['-'] = "\\-",   ['\''] = "\\(aq", ['"'] = "\\(dq",
        ['`'] = "\\(ga", ['^'] = "\\(ha", ['~'] = "\\(ti",  ['\n'] = "\n\\&"};
    fputs("\\&", out);
    for (const unsigned char *at = (const unsigned char *)text; *at;) {
        if (*at >= SPOT_COUNT(escapes)) {
            at += put_unicode(at, out);
        } else if (escapes[*at]) {
            fputs(escapes[*at++], out);
        } else {
            fputc(*at++, out);
        }
    }
}

static void put_option(const SpotOption *option, FILE *out) {
    fputs(".TP\n", out);
    if (option->letter) {
        fprintf(out, "\\fB\\-%c\\fR, ", option->letter);
    }
    fputs("\\fB\\-\\-", out);
    put_text(option->name, out);
    fputs("\\fR \\fI", out);
    put_text(option->value ? option->value : "", out);
    fputs("\\fR\n", out);
    put_text(option->help, out);
    fputs("\n", out);
}

static void put_command(const SpotCommand *command, FILE *out) {
    fprintf(out, ".SS spotfp %s ", command->name);
    put_text(command->operands, out);
    fputs("\n", out);
    put_text(command->summary, out);
    fputs(".\n", out);
    const SpotOption *option = NULL;
    for (size_t i = 0; (option = spot_command_option(command, i)); i++) {
        if (strcmp(option->name, "help") != 0) {
            put_option(option, out);
        }
    }
    fputs(".PP\nExample:\n.RS 2\n.EX\n", out);
    put_text(command->example, out);
    fputs("\n.EE\n.RE\n", out);
}

void spot_print_man_page(const SpotCommand *const *commands, FILE *out) {
    fputs(head, out);
    for (; *commands; commands++) {
        put_command(*commands, out);
    }
    fputs(tail, out);
}
