/* Every vector that a fault can tell from the others, with its probability. */
#ifndef SPOT_MARCH_RANDOM_VECTORS_H
#define SPOT_MARCH_RANDOM_VECTORS_H

#include "march/random/proxy.h"
#include "march/random/stimulus.h"

/* Only bytes, so that memcmp orders vectors. {0} is idle. */
typedef struct {
    uint8_t operation; /* 1 + its index for spot_random_operation */
    uint8_t row, column;
} SpotVectorPort;

/* A row or column past the proxy's own stands for any other one. Two ports have the same such line
 * only if they drew the same. */
typedef struct {
    SpotVectorPort ports[SPOT_MARCH_PORTS];
    double probability;
} SpotVector;

/* Start from {0}; free(items) releases it. */
struct SpotVectors {
    SpotVector *items;
    size_t count;
};

/* Pauses are left out. Too many vectors, which takes many ports, are refused. */
SPOT_CHECKED SpotStatus spot_vectors_list(const SpotRandomTest *test, const SpotRandomProxy *proxy,
                                          SpotVectors *vectors, SpotError *error);

/* Makes equal vectors one. */
void spot_vectors_merge(SpotVectors *vectors);

/* One access for each of the memory's ports. */
void spot_vector_accesses(const SpotRandomTest *test, const SpotVector *vector,
                          SpotAccess *accesses);

/* The corner of the memory that holds the proxy and all its vectors' words. */
SpotMemory spot_vectors_corner(const SpotRandomTest *test, const SpotRandomProxy *proxy,
                               const SpotVectors *vectors);

#endif
