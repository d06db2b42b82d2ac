/* A primitive from text, and as text. */
#ifndef SPOT_FP_DB_PRIMITIVE_TEXT_H
#define SPOT_FP_DB_PRIMITIVE_TEXT_H

#include "fp_db/primitive.h"

/* Reads one primitive in any spelling of docs/notation.md. One that contradicts itself or
 * describes a good cell is refused; so is one with x, for which see primitive_list.h. */
SPOT_CHECKED SpotStatus spot_primitive_parse(const char *text, SpotPrimitive *primitive,
                                             SpotError *error);

/* Appends the primitive as the Hamdioui paper spells it, without spaces. */
void spot_primitive_format(const SpotPrimitive *primitive, SpotText *text);

/* spot_primitive_parse without a message. */
bool spot_primitive_read(const char *text, SpotPrimitive *primitive);

/* spot_primitive_format into a string that the caller frees. */
char *spot_primitive_text(const SpotPrimitive *primitive);

#endif
