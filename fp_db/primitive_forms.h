/* Other forms of a primitive: its mirror image, and the plain spelling of other march tools. */
#ifndef SPOT_FP_DB_PRIMITIVE_FORMS_H
#define SPOT_FP_DB_PRIMITIVE_FORMS_H

#include "base/names.h"
#include "fp_db/primitive_text.h"

/* With all data inverted: what the same defect does on the cell's other side. */
SpotPrimitive spot_primitive_inverted(const SpotPrimitive *primitive);

/* Equal, except that one may leave a cell's state before its operations open where the other
 * fixes it, as "w1" does and "0w1". */
bool spot_primitive_agrees(const SpotPrimitive *a, const SpotPrimitive *b);

/* Adds the primitive in ASCII with every state spelt out, as in <0w1/0/->: one spelling for each
 * value of a state that it leaves open. <∀/0/-> becomes <1/0/->. */
void spot_primitive_add_plain(const SpotPrimitive *primitive, SpotNames *spellings);

#endif
