/* A march test from text, and as text. */
#ifndef SPOT_MARCH_NOTATION_TEXT_H
#define SPOT_MARCH_NOTATION_TEXT_H

#include "march/notation/march.h"

/* Reads any spelling of docs/notation.md. Messages give `name`, unless it is NULL, and count lines
 * from `first_line`. Only the syntax is checked; see spot_march_check. On failure *test is empty.
 */
SPOT_CHECKED SpotStatus spot_march_parse(const char *name, size_t first_line, const char *text,
                                         SpotMarch *test, SpotError *error);

/* Whether the text could be a test, or one line of one, and so is not a name. */
bool spot_march_is_notation(const char *text);

/* {⇕(w0); ⇑(r0,w1)} or {any(w0); up(r0,w1)}. Both are read back by spot_march_parse. */
typedef enum { SPOT_STYLE_UNICODE, SPOT_STYLE_ASCII } SpotMarchStyle;

/* The caller frees it. */
char *spot_march_text(const SpotMarch *test, SpotMarchStyle style);

/* These two show `ports` ports, idle or not. */
void spot_element_format(const SpotMarchElement *element, size_t ports, SpotMarchStyle style,
                         SpotText *text);
void spot_march_cycle_format(const SpotMarchCycle *cycle, size_t ports, SpotText *text);

#endif
