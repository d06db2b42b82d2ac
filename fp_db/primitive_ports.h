/* The ports that a table names for a fault's operations, as in faults.csv: "b", "a:b" or "a|b". */
#ifndef SPOT_FP_DB_PRIMITIVE_PORTS_H
#define SPOT_FP_DB_PRIMITIVE_PORTS_H

#include "fp_db/primitive_list.h"

/* Sets the fault's ports, unless the text names none: it is empty, says "any", or counts the ports
 * at once. They are in the order of the operations in `spelling`, which is how the fault was typed.
 * Of alternatives that masks cannot hold the first is kept, so that no test is overrated. A message
 * has no place yet. */
SPOT_CHECKED SpotStatus spot_linked_read_ports(SpotLinked *linked, const char *spelling,
                                               const char *text, SpotError *error);

/* The fault must name its ports. They come in the order of spot_linked_format; where an operation
 * has a choice, the first. The caller frees the text. */
char *spot_linked_ports_text(const SpotLinked *linked);

#endif
