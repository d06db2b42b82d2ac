/* From the bytes of a saved file to UTF-8 with plain line ends. */
#include "base/file.h"
#include "base/text.h"

#include <iconv.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* NULL if the bytes are not valid in that encoding, or hold a NUL character. */
static char *convert(const char *encoding, const char *bytes, size_t length) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1) {
        return NULL;
    }
    size_t room = 3 * length;
    char *result = spot_alloc(room + 1, 1);
    char *in = (char *)bytes;
    char *out = result;
    bool valid = iconv(converter, &in, &length, &out, &room) != (size_t)-1;
    iconv_close(converter);
    if (!valid || strlen(result) != (size_t)(out - result)) {
        free(result);
        return NULL;
    }
    return result;
}

/* UTF-16 shows by its mark or, since the text is mostly ASCII, by where its zero bytes are. */
static const char *wide_encoding(const char *bytes, size_t length) {
    if (length >= 2 && memcmp(bytes, "\xFF\xFE", 2) == 0) {
        return "UTF-16LE";
    }
    if (length >= 2 && memcmp(bytes, "\xFE\xFF", 2) == 0) {
        return "UTF-16BE";
    }
    size_t zeros[2] = {0, 0};
    for (size_t i = 0; i < length; i++) {
        zeros[i % 2] += bytes[i] == 0;
    }
    if (zeros[0] + zeros[1] <= length / 4) {
        return NULL;
    }
    return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

/* Drops byte-order marks (files joined with cat have several) and DOS's end-of-file mark, and
 * turns no-break spaces into spaces and every line end into "\n". */
static void normalise(char *text) {
    char *out = text;
    for (const char *in = text; *in; in++) {
        if (*in == '\xEF' && spot_starts_with(in, "\xEF\xBB\xBF")) {
            in += 2;
        } else if (in[0] == '\xC2' && in[1] == '\xA0') {
            *out++ = ' ';
            in++;
        } else if (*in == '\r') {
            if (in[strspn(in, "\r")] == '\n') {
                in += strspn(in, "\r");
            }
            *out++ = '\n';
        } else if (*in != '\x1A') {
            *out++ = *in;
        }
    }
    *out = '\0';
}

SpotStatus spot_file_decode(const char *name, const char *bytes, size_t length, char **text,
                            SpotError *error) {
    static const char *const narrow[] = {"UTF-8", "WINDOWS-1252", "ISO-8859-1"};
    const char *wide = wide_encoding(bytes, length);
    char *result = wide ? convert(wide, bytes, length) : NULL;
    for (size_t i = 0; !wide && !result && i < SPOT_COUNT(narrow); i++) {
        result = convert(narrow[i], bytes, length);
    }
    if (!result) {
        return SPOT_REFUSE_AT(error, name, 0, "this is not a text file; save it as plain text");
    }
    normalise(result);
    *text = result;
    return SPOT_OK;
}
