#include "base/status.h"

#include "base/text.h"

#include <stdlib.h>

static void replace_message(SpotError *error, SpotText *text) {
    free(error->message);
    error->message = spot_text_take(text);
}

void spot_error_set(SpotError *error, const char *format, ...) {
    SpotText text = {0};
    va_list arguments;
    va_start(arguments, format);
    spot_text_vprintf(&text, format, arguments);
    va_end(arguments);
    replace_message(error, &text);
}

void spot_error_set_at(SpotError *error, const char *file, size_t line, const char *format, ...) {
    SpotText text = {0};
    if (line > 0) {
        spot_text_printf(&text, "%s:%zu: ", file, line);
    } else {
        spot_text_printf(&text, "%s: ", file);
    }
    va_list arguments;
    va_start(arguments, format);
    spot_text_vprintf(&text, format, arguments);
    va_end(arguments);
    replace_message(error, &text);
}

void spot_error_clear(SpotError *error) {
    free(error->message);
    error->message = NULL;
}
