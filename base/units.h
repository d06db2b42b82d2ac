/* Numbers with SPICE suffixes. */
#ifndef SPOT_BASE_UNITS_H
#define SPOT_BASE_UNITS_H

#include "base/status.h"

#include <math.h>
#include <stdbool.h>

/* Reads a finite number such as 7.5k, 1meg, 60fF, "7.5 kΩ" or 1e-3, in any letter case. As in
 * SPICE, m is milli. A capital M, which SPICE reads as milli and people as mega, is refused except
 * in MΩ and Mohm. Only a spelling of `unit` may follow, and the value is in that unit:
 *   "Ω", "V", "A", "s", "F"  with or without a prefix
 *   "°C"                     no prefix; kelvins and degrees Fahrenheit are converted
 *   "%"                      2 and 2% are both 2
 *   ""                       a pure number, so that 2% is 0.02 */
bool spot_number_parse(const char *text, const char *unit, double *value);

/* What a setting takes. The limits are inclusive; "inf" and "∞" pass a `max` of INFINITY. */
typedef struct {
    const char *unit;
    double min, max;
} SpotLimits;

#define SPOT_ANY_OHMS ((SpotLimits){"Ω", 0, INFINITY})

/* spot_number_parse with limits, and a message about the setting `name`. */
SPOT_CHECKED SpotStatus spot_number_read(const char *name, const char *text, SpotLimits limits,
                                         double *value, SpotError *error);

/* Equal but for the last few bits, in which two spellings of one number may differ. */
bool spot_number_same(double a, double b);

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
