/* A growing string, and a few helpers for UTF-8 text. */
#ifndef SPOT_BASE_TEXT_H
#define SPOT_BASE_TEXT_H

#include "base/memory.h"
#include "base/status.h"

#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>

/* Start from {0}. `data` is NULL until something is added, and NUL-terminated from then on. */
typedef struct {
    char *data;
    size_t length;
    size_t capacity;
} SpotText;

void spot_text_add(SpotText *text, const char *string);
void spot_text_add_bytes(SpotText *text, const void *bytes, size_t length);
void spot_text_printf(SpotText *text, const char *format, ...) SPOT_PRINTF(2, 3);
void spot_text_vprintf(SpotText *text, const char *format, va_list arguments) SPOT_PRINTF(2, 0);

/* Adds `separator` unless the text is empty, then `string`. */
void spot_text_join(SpotText *text, const char *separator, const char *string);

/* The contents; "" for an empty text. */
const char *spot_text_get(const SpotText *text) SPOT_NONNULL;

/* Hands the contents to the caller and leaves the text empty. */
char *spot_text_take(SpotText *text) SPOT_NONNULL;

/* Empties the text and keeps its room. */
void spot_text_reset(SpotText *text);
void spot_text_free(SpotText *text);

/* A newly allocated formatted string. */
char *spot_format(const char *format, ...) SPOT_PRINTF(1, 2) SPOT_NONNULL;

bool spot_starts_with(const char *string, const char *prefix);

/* The position of `word` among words parted by "|", in any letter case; SIZE_MAX if it is none. */
size_t spot_word_index(const char *words, const char *word);

/* Cuts trailing white space in place and returns the first character that is not white space. */
char *spot_trim(char *string);

/* The number of code points, which is the width of the text that spotfp prints. */
size_t spot_utf8_width(const char *string);

/* A list ends with {0}. */
typedef struct {
    const char *from, *to;
} SpotReplacement;

/* Adds the string, with the first replacement that fits made at each place. */
void spot_text_add_replacing(SpotText *text, const char *string, const SpotReplacement *list);

#endif
