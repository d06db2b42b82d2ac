/* Trims a memory to what the experiments can touch. */
#ifndef SPOT_INJECTOR_MACRO_TRIM_H
#define SPOT_INJECTOR_MACRO_TRIM_H

#include "fp_db/catalog/catalog.h"

/* `proof` has every node of the corner's network, which is at rest, through all that the bench's
 * cells can be asked to do. A node that stays at a rail is tied there, what then has no bearing on
 * the bench is dropped, and nodes that must move alike become one. The caller frees the result. */
SpotNetwork spot_macro_trim(const SpotCatalogCorner *corner, const SpotMacro *macro,
                            const SpotWaves *proof);

#endif
