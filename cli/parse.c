/* From argv to SpotArgs, and a command's help. */
#include "cli/command.h"

#include <getopt.h>
#include <stdlib.h>
#include <string.h>

enum { FIRST_LONG_CODE = 256 };

static const SpotOption help_option = {"help", 'h', NULL, "show this help"};

const SpotOption *spot_command_option(const SpotCommand *command, size_t index) {
    for (size_t i = 0; i < SPOT_MAX_OPTION_LISTS; i++) {
        for (const SpotOption *option = command->options[i]; option && option->name; option++) {
            if (index-- == 0) {
                return option;
            }
        }
    }
    return index == 0 ? &help_option : NULL;
}

static const SpotOption *option_for_code(const SpotCommand *command, int code) {
    if (code >= FIRST_LONG_CODE) {
        return spot_command_option(command, (size_t)(code - FIRST_LONG_CODE));
    }
    const SpotOption *option = NULL;
    for (size_t i = 0; (option = spot_command_option(command, i)) && option->letter != code; i++) {
    }
    return option;
}

static struct option *describe(const SpotCommand *command, SpotText *letters) {
    struct option *longs = NULL;
    size_t count = 0;
    const SpotOption *option = NULL;
    spot_text_add(letters, ":");
    for (size_t i = 0; (option = spot_command_option(command, i)); i++) {
        int takes = option->value ? required_argument : no_argument;
        SPOT_PUSH(longs, count,
                  (struct option){option->name, takes, NULL, FIRST_LONG_CODE + (int)i});
        if (option->letter) {
            spot_text_printf(letters, "%c%s", option->letter, option->value ? ":" : "");
        }
    }
    SPOT_PUSH(longs, count, (struct option){0});
    return longs;
}

static SpotStatus refuse_option(const SpotCommand *command, int code, const char *word,
                                SpotError *error) {
    char letter[] = {'-', (char)optopt, '\0'};
    bool is_letter = optopt > 0 && optopt < FIRST_LONG_CODE;
    return SPOT_REFUSE(error, "%s %s; see 'spotfp %s --help'",
                       code == ':' ? "a value must follow" : "unknown option",
                       is_letter ? letter : word, command->name);
}

static SpotStatus read_choice(SpotGiven *given, SpotError *error) {
    const char *choices = given->option->value;
    if (!choices || !strchr(choices, '|')) {
        return SPOT_OK;
    }
    given->choice = spot_word_index(choices, given->value);
    return given->choice != SIZE_MAX ? SPOT_OK
                                     : SPOT_REFUSE(error, "--%s must be one of %s, not '%s'",
                                                   given->option->name, choices, given->value);
}

static SpotStatus check_rule(const SpotOptionRule *rule, const SpotArgs *args, SpotError *error) {
    bool needs = rule->relation == SPOT_NEEDS;
    if ((rule->option && !spot_args_has(args, rule->option)) ||
        spot_args_has(args, rule->other) == needs) {
        return SPOT_OK;
    }
    return rule->message ? SPOT_REFUSE(error, "%s", rule->message)
           : needs       ? SPOT_REFUSE(error, "--%s goes with --%s", rule->option, rule->other)
                   : SPOT_REFUSE(error, "--%s does not go with --%s; leave one out", rule->option,
                                 rule->other);
}

/* As after "-m models/" and a wildcard, which the shell makes several words of. */
static SpotStatus refuse_operand(const SpotCommand *command, const SpotArgs *args, size_t most,
                                 SpotError *error) {
    SPOT_AUTO(spot_text_free) SpotText hint = {0};
    for (size_t i = 0; i < args->given_count && hint.length == 0; i++) {
        const SpotOption *option = args->given[i].option;
        if (strstr(option->help, "may be repeated")) {
            spot_text_printf(&hint, "--%s takes one value, so repeat it for each; ", option->name);
        }
    }
    return SPOT_REFUSE(error, "unexpected argument '%s'; %ssee 'spotfp %s --help'",
                       args->operands[most], spot_text_get(&hint), command->name);
}

static SpotStatus check(const SpotCommand *command, SpotArgs *args, SpotError *error) {
    const char *names = command->operands;
    size_t most =
        strstr(names, "...") ? SIZE_MAX : (size_t)(names[0] != '\0') + (strchr(names, ' ') != NULL);
    if (args->operand_count == 0 && most > 0 && names[0] != '[') {
        return SPOT_REFUSE(error, "usage: spotfp %s %s; see 'spotfp %s --help'", command->name,
                           command->operands, command->name);
    }
    if (args->operand_count > most) {
        return refuse_operand(command, args, most, error);
    }
    for (size_t i = 0; i < args->given_count; i++) {
        SPOT_TRY(read_choice(&args->given[i], error));
    }
    for (const SpotOptionRule *rule = command->rules; rule && rule->other; rule++) {
        SPOT_TRY(check_rule(rule, args, error));
    }
    return SPOT_OK;
}

static void add_given(SpotArgs *args, const SpotOption *option, const char *value) {
    bool is_list = option->value && strstr(option->value, ",...");
    for (size_t i = 0; is_list && i < args->given_count; i++) {
        char *earlier = args->given[i].value;
        if (args->given[i].option == option) {
            args->given[i].value = spot_format("%s,%s", earlier, value);
            free(earlier);
            return;
        }
    }
    SPOT_PUSH(args->given, args->given_count, (SpotGiven){option, spot_strdup(value), 0});
}

SpotStatus spot_args_parse(const SpotCommand *command, int argc, char **argv, SpotArgs *args,
                           SpotError *error) {
    SPOT_AUTO(spot_text_free) SpotText letters = {0};
    SPOT_AUTO_FREE struct option *longs = describe(command, &letters);
    int code = 0;
    *args = (SpotArgs){.takes_wide_words = command->takes_wide_words};
    while ((code = getopt_long(argc, argv, letters.data, longs, NULL)) != -1) {
        const SpotOption *option = option_for_code(command, code);
        if (!option) {
            return refuse_option(command, code, argv[optind - 1], error);
        }
        add_given(args, option, optarg ? optarg : "");
    }
    args->operands = argv + optind;
    args->operand_count = (size_t)(argc - optind);
    return spot_args_has(args, "help") ? SPOT_OK : check(command, args, error);
}

void spot_args_free(SpotArgs *args) {
    for (size_t i = 0; i < args->given_count; i++) {
        free(args->given[i].value);
    }
    free(args->given);
    *args = (SpotArgs){0};
}

void spot_command_help(const SpotCommand *command, FILE *out) {
    fprintf(out, "Usage: spotfp %s %s%s[OPTION]...\n\n%s\n\n", command->name, command->operands,
            command->operands[0] ? " " : "", command->summary);
    SpotTable table = spot_table_new("Options:,");
    const SpotOption *option = NULL;
    for (size_t i = 0; (option = spot_command_option(command, i)); i++) {
        char letter[] = {'-', option->letter, ',', '\0'};
        spot_table_add(&table, "  %3s --%s %s", option->letter ? letter : "", option->name,
                       option->value ? option->value : "");
        SPOT_TABLE_PUT(&table, option->help);
    }
    spot_print_table(table, NULL, SPOT_FORMAT_TABLE, out);
    fputs("\nExample:\n", out);
    for (const char *line = command->example; *line;) {
        size_t length = strcspn(line, "\n");
        fprintf(out, "  %.*s\n", (int)length, line);
        line += length + (line[length] == '\n');
    }
}
