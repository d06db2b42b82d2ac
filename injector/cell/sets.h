/* Disjoint sets of indices. Each set is known by its lowest member. */
#ifndef SPOT_INJECTOR_SETS_H
#define SPOT_INJECTOR_SETS_H

#include <stddef.h>

/* Every index on its own. The caller frees the result. */
size_t *spot_sets_new(size_t count);
size_t spot_sets_find(size_t *sets, size_t index);
void spot_sets_join(size_t *sets, size_t one, size_t other);

#endif
