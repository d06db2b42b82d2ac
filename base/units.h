/* Numbers with SPICE suffixes. */
#ifndef SPOT_BASE_UNITS_H
#define SPOT_BASE_UNITS_H

#include <stdbool.h>

/* Reads a finite number such as 7.5k, 1meg, 60fF, "7.5 kΩ" or 1e-3, in any letter case. As in
 * SPICE, m is milli. A unit (ohm, Ω, V, A, s, F, C) may follow; anything else is refused. So is a
 * capital M, which SPICE reads as milli and people as mega, except in MΩ and Mohm. */
bool spot_number_parse(const char *text, double *value);

/* Rising order of two doubles, for qsort and bsearch. */
int spot_number_compare(const void *left, const void *right);

/* Returned by value, so that a call can stand in a printf argument list. */
typedef struct {
    char text[40];
} SpotNumberText;

/* Three digits, an SI prefix and the unit, for people: "7.43 kΩ", "0 Ω", "∞". */
SpotNumberText spot_number_pretty(double value, const char *unit);

/* Up to six digits and a SPICE suffix, which spot_number_parse reads back: "7.43k", "1meg". */
SpotNumberText spot_number_spice(double value);

#endif
