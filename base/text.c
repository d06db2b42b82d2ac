#include "base/text.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static void reserve(SpotText *text, size_t extra) {
    size_t needed = text->length + extra + 1;
    if (!text->data || needed > text->capacity) {
        text->capacity = 2 * needed;
        text->data = spot_realloc(text->data, text->capacity, 1);
    }
}

void spot_text_add_bytes(SpotText *text, const void *bytes, size_t length) {
    reserve(text, length);
    if (length > 0) {
        memcpy(text->data + text->length, bytes, length);
    }
    text->length += length;
    text->data[text->length] = '\0';
}

void spot_text_add(SpotText *text, const char *string) {
    spot_text_add_bytes(text, string, strlen(string));
}

void spot_text_vprintf(SpotText *text, const char *format, va_list arguments) {
    va_list copy;
    va_copy(copy, arguments);
    char brief[64];
    int length = vsnprintf(brief, sizeof brief, format, copy);
    va_end(copy);
    if (length >= 0 && (size_t)length < sizeof brief) {
        spot_text_add_bytes(text, brief, (size_t)length);
    } else if (length >= 0) {
        reserve(text, (size_t)length);
        vsnprintf(text->data + text->length, (size_t)length + 1, format, arguments);
        text->length += (size_t)length;
    }
}

void spot_text_printf(SpotText *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    spot_text_vprintf(text, format, arguments);
    va_end(arguments);
}

void spot_text_join(SpotText *text, const char *separator, const char *string) {
    if (text->length > 0) {
        spot_text_add(text, separator);
    }
    spot_text_add(text, string);
}

const char *spot_text_get(const SpotText *text) {
    return text->data ? text->data : "";
}

char *spot_text_take(SpotText *text) {
    char *data = text->data ? text->data : spot_strdup("");
    *text = (SpotText){0};
    return data;
}

void spot_text_reset(SpotText *text) {
    text->length = 0;
    if (text->data) {
        text->data[0] = '\0';
    }
}

void spot_text_free(SpotText *text) {
    free(text->data);
    *text = (SpotText){0};
}

char *spot_format(const char *format, ...) {
    SpotText text = {0};
    va_list arguments;
    va_start(arguments, format);
    spot_text_vprintf(&text, format, arguments);
    va_end(arguments);
    return spot_text_take(&text);
}

bool spot_starts_with(const char *string, const char *prefix) {
    return strncmp(string, prefix, strlen(prefix)) == 0;
}

size_t spot_word_index(const char *words, const char *word) {
    for (size_t index = 0; *words; index++) {
        size_t length = strcspn(words, "|");
        if (strlen(word) == length && strncasecmp(word, words, length) == 0) {
            return index;
        }
        words += length + (words[length] == '|');
    }
    return SIZE_MAX;
}

char *spot_trim(char *string) {
    while (isspace((unsigned char)*string)) {
        string++;
    }
    size_t length = strlen(string);
    while (length > 0 && isspace((unsigned char)string[length - 1])) {
        string[--length] = '\0';
    }
    return string;
}

size_t spot_utf8_width(const char *string) {
    size_t width = 0;
    for (; *string; string++) {
        width += ((unsigned char)*string & 0xC0U) != 0x80U;
    }
    return width;
}

void spot_text_add_replacing(SpotText *text, const char *string, const SpotReplacement *list) {
    while (*string) {
        const SpotReplacement *it = list;
        while (it->from && !(*it->from == *string && spot_starts_with(string, it->from))) {
            it++;
        }
        spot_text_add_bytes(text, it->from ? it->to : string, it->from ? strlen(it->to) : 1);
        string += it->from ? strlen(it->from) : 1;
    }
}
