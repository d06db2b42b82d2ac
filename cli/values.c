/* Checked values of parsed options. */
#include "cli/command.h"

#include <assert.h>
#include <math.h>
#include <string.h>

const SpotOption spot_format_options[] = {
    {"format", 0, "table|csv|json", "how tables are printed (default table)"},
    {0},
};

const SpotOption spot_document_format_options[] = {
    {"format", 0, "table|csv|json|markdown|latex", "how to print the result (default table)"},
    {0},
};

static const SpotGiven *last_given(const SpotArgs *args, const char *name) {
    for (size_t i = args->given_count; i-- > 0;) {
        if (strcmp(args->given[i].option->name, name) == 0) {
            return &args->given[i];
        }
    }
    return NULL;
}

bool spot_args_has(const SpotArgs *args, const char *name) {
    return last_given(args, name) != NULL;
}

const char *spot_args_value(const SpotArgs *args, const char *name) {
    const SpotGiven *given = last_given(args, name);
    return given ? given->value : NULL;
}

const char *spot_args_nth(const SpotArgs *args, const char *name, size_t index) {
    for (size_t i = 0; i < args->given_count; i++) {
        if (strcmp(args->given[i].option->name, name) == 0 && index-- == 0) {
            return args->given[i].value;
        }
    }
    return NULL;
}

SpotStatus spot_args_number(const SpotArgs *args, const char *name, SpotLimits limits,
                            double *value, SpotError *error) {
    const char *text = spot_args_value(args, name);
    SPOT_AUTO_FREE char *option = spot_format("--%s", name);
    return text ? spot_number_read(option, text, limits, value, error) : SPOT_OK;
}

SpotStatus spot_args_count(const SpotArgs *args, const char *name, size_t min, size_t max,
                           size_t *value, SpotError *error) {
    const char *text = spot_args_value(args, name);
    double number = 0;
    if (!text) {
        return SPOT_OK;
    }
    if (!spot_number_parse(text, "", &number) || strchr(text, '%') || number != floor(number) ||
        number < (double)min || number > (double)max || number > 0x1p53) {
        return SPOT_REFUSE(error, "--%s must be a whole number from %zu to %zu, not '%s'", name,
                           min, max, text);
    }
    *value = (size_t)number;
    return SPOT_OK;
}

size_t spot_args_choice(const SpotArgs *args, const char *name, size_t otherwise) {
    const SpotGiven *given = last_given(args, name);
    assert(!given || strchr(given->option->value, '|'));
    return given ? given->choice : otherwise;
}

enum { JSON_CHOICE = 2 };

bool spot_args_want_json(const SpotArgs *args) {
    return spot_args_choice(args, "format", 0) == JSON_CHOICE;
}

SpotFormat spot_args_format(const SpotArgs *args) {
    static const SpotFormat formats[] = {SPOT_FORMAT_TABLE,
                                         SPOT_FORMAT_CSV, [JSON_CHOICE] = SPOT_FORMAT_CSV,
                                         SPOT_FORMAT_MARKDOWN, SPOT_FORMAT_LATEX};
    return formats[spot_args_choice(args, "format", 0)];
}
