/* Commands and their options as tables, which drive parsing, checks and help. */
#ifndef SPOT_CLI_COMMAND_H
#define SPOT_CLI_COMMAND_H

#include "base/units.h"
#include "cli/print.h"

/* A list of options ends with {0}. The uses of one whose value is named like "NAME,..." are joined
 * into one list. */
typedef struct {
    const char *name;  /* the long form, without dashes */
    char letter;       /* the short form, or 0 */
    const char *value; /* the value's name in help, or NULL for a flag */
    const char *help;
} SpotOption;

typedef struct {
    const SpotOption *option;
    char *value;
    size_t choice; /* its position among choices such as "table|csv" */
} SpotGiven;

/* A parsed command line. The operands belong to argv. */
typedef struct {
    char **operands;
    size_t operand_count;
    SpotGiven *given;
    size_t given_count;
    bool takes_wide_words; /* the command's */
} SpotArgs;

/* An option that needs another, or does not go with it. A rule without an `option` says that
 * `other` must always be given. A list of rules ends with {0}. */
typedef struct {
    const char *option;
    enum { SPOT_NEEDS = 1, SPOT_EXCLUDES } relation;
    const char *other;
    const char *message; /* NULL for the usual one */
} SpotOptionRule;

enum { SPOT_MAX_OPTION_LISTS = 5 };

typedef struct {
    const char *name;     /* one word or two: "march simulate" */
    const char *operands; /* for help and checks: "", "DIR", "[CELL]", "A [B]" or "TEST..." */
    const char *summary;  /* one line */
    const char *example;  /* a whole command line, or several */
    const SpotOption *options[SPOT_MAX_OPTION_LISTS];
    const SpotOptionRule *rules; /* or NULL */
    bool takes_wide_words;       /* --word-bits may pass SPOT_MAX_WORD_BITS */
    SpotStatus (*run)(const SpotArgs *args, SpotError *error);
} SpotCommand;

/* The command's options in order, then --help, then NULL. */
const SpotOption *spot_command_option(const SpotCommand *command, size_t index);

/* argv[0] is the command's last word. Checks choices and rules too. Release `args` whatever the
 * status. */
SPOT_CHECKED SpotStatus spot_args_parse(const SpotCommand *command, int argc, char **argv,
                                        SpotArgs *args, SpotError *error);
void spot_args_free(SpotArgs *args);
void spot_command_help(const SpotCommand *command, FILE *out);

bool spot_args_has(const SpotArgs *args, const char *name);

/* The option's last value, or NULL. */
const char *spot_args_value(const SpotArgs *args, const char *name);

/* The value of a repeated option's use number `index`, or NULL past the last. */
const char *spot_args_nth(const SpotArgs *args, const char *name, size_t index);

/* These leave *value as it is when the option is absent. Limits are inclusive. */
SPOT_CHECKED SpotStatus spot_args_number(const SpotArgs *args, const char *name, SpotLimits limits,
                                         double *value, SpotError *error);
SPOT_CHECKED SpotStatus spot_args_count(const SpotArgs *args, const char *name, size_t min,
                                        size_t max, size_t *value, SpotError *error);

/* The value's position among the choices that the option's table row names, as in "table|csv". */
size_t spot_args_choice(const SpotArgs *args, const char *name, size_t otherwise);

/* A row for the options of every command that may simulate. The modules are loaded before it runs.
 */
#define SPOT_OSDI_OPTION                                                                           \
    { "osdi", 0, "FILE", "a compiled model, such as PSP or BSIM-CMG; may be repeated" }

/* --format, for every command that prints a table; the second adds the formats for documents. */
extern const SpotOption spot_format_options[];
extern const SpotOption spot_document_format_options[];

/* For json it is SPOT_FORMAT_CSV: the table is the same, and spot_print_table spells it. */
SpotFormat spot_args_format(const SpotArgs *args);
bool spot_args_want_json(const SpotArgs *args);

#endif
