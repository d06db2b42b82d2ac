/* Whole numbers and data words as testers and spreadsheets spell them. */
#ifndef SPOT_MARCH_DIAGNOSE_DIGITS_H
#define SPOT_MARCH_DIAGNOSE_DIGITS_H

#include "march/memory/array.h"

typedef enum { SPOT_DECIMAL, SPOT_HEXADECIMAL, SPOT_BINARY, SPOT_RADIX_COUNT } SpotRadix;

/* Reads a word of `bits` bits. It is in `radix` unless it names its own, as 0x1F, 1Fh, 8'h1F, $1F
 * and 0b11 do. A digit of ?, X, Z or U is undecided, and one alone stands for the whole word.
 * Decimal digits may be grouped in threes, or have an exponent. */
bool spot_digits_parse(const char *text, SpotRadix radix, uint32_t bits, SpotReadWord *word);

/* The same without undecided digits, and up to 64 bits. */
bool spot_digits_number(const char *text, SpotRadix radix, uint64_t *number);

#endif
