/* Whether a cell's network from outside the program can be trusted. */
#ifndef SPOT_FP_DB_NETWORK_CHECK_H
#define SPOT_FP_DB_NETWORK_CHECK_H

#include "fp_db/network/network.h"

/* Every index is in range and every number finite; every name is one plain word, every option one
 * that bears on devices, and every formula arithmetic on temperature and its device's pins. So
 * nothing in it can add a line, or a word of its own, to a deck. */
bool spot_network_is_sound(const SpotNetwork *cell);

/* Splits a formula at its next v(nK). Returns the length of the text before "nK", and sets *pin to
 * K and *rest to the closing bracket; or returns the whole length, and sets *rest to NULL. */
int spot_formula_next_pin(const char *formula, size_t *pin, const char **rest);

#endif
