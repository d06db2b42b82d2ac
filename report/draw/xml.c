#include "report/draw/xml.h"

#include <assert.h>
#include <string.h>

static void add_escaped(SpotText *text, const char *string) {
    static const char special[] = "&<>\"'";
    static const char *const entities[] = {"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"};
    for (const char *at = string; *at; at++) {
        const char *found = strchr(special, *at);
        if (found) {
            spot_text_add(text, entities[found - special]);
        } else {
            /* XML has no way to spell most control characters. */
            spot_text_add_bytes(text, (unsigned char)*at < ' ' ? " " : at, 1);
        }
    }
}

/* `spec` follows a percent sign. Returns its length. */
static size_t add_conversion(SpotText *text, const char *spec, va_list *arguments) {
    switch (spec[0]) {
    case 's':
        add_escaped(text, va_arg(*arguments, const char *));
        return 1;
    case 'c':
        add_escaped(text, (char[]){(char)va_arg(*arguments, int), '\0'});
        return 1;
    case 'd':
        spot_text_printf(text, "%d", va_arg(*arguments, int));
        return 1;
    case 'g':
        spot_text_printf(text, "%g", va_arg(*arguments, double));
        return 1;
    case 'z':
        spot_text_printf(text, "%zu", va_arg(*arguments, size_t));
        return 2;
    case '.':
        assert(spec[2] == 'f');
        spot_text_printf(text, "%.*f", spec[1] - '0', va_arg(*arguments, double));
        return 3;
    default:
        assert(spec[0] == '%');
        spot_text_add(text, "%");
        return 1;
    }
}

void spot_xml(SpotText *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    while (*format) {
        size_t length = strcspn(format, "%");
        spot_text_add_bytes(text, format, length);
        format += length;
        if (*format == '%') {
            format += 1 + add_conversion(text, format + 1, &arguments);
        }
    }
    va_end(arguments);
}
