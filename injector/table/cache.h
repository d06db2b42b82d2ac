/* Measurements that are kept between runs, each in a file named after the hash of its key. The
 * folder is $SPOTFP_CACHE, or else spotfp in $XDG_CACHE_HOME or ~/.cache. The cache only saves
 * time: a file that is missing, damaged or cannot be written is no error. A key covers the model,
 * the instance, the corner and the versions of ngspice and spotfp. */
#ifndef SPOT_INJECTOR_CACHE_H
#define SPOT_INJECTOR_CACHE_H

#include <stdbool.h>
#include <stddef.h>

/* False unless the key has exactly `size` bytes, as they were written. */
bool spot_cache_read(const char *key, void *bytes, size_t size);

/* Also removes the files that were used longest ago, once there are too many. */
void spot_cache_write(const char *key, const void *bytes, size_t size);

#endif
