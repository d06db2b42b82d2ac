/* Reads the deck text in which a catalog of format 1 holds its circuits. */
#ifndef SPOT_FP_DB_DECK_TEXT_H
#define SPOT_FP_DB_DECK_TEXT_H

#include "fp_db/network/injection.h"

/* `models` has the options, models and wrappers, and `lines` the elements of a good C1. Wrappers
 * are expanded. False unless that gives a sound network, which the caller frees either way. */
bool spot_deck_text_read_cell(const char *models, const char *lines, SpotNetwork *cell);

/* Adds the contacts that the lines of cell `position` have on the cut node. */
void spot_deck_text_read_cut(const char *lines, size_t position, SpotInjectedDefect *injection);

#endif
