/* Extended Eulerian sequences: the patterns of k neighbours, in an order that makes every rise and
 * every fall of two bits at once exactly once, and passes through every pattern. */
#ifndef SPOT_MARCH_BIST_EULER_H
#define SPOT_MARCH_BIST_EULER_H

#include <stddef.h>
#include <stdint.h>

enum { SPOT_MAX_EULER_BITS = 14 };

typedef struct {
    uint16_t pattern;
    uint8_t subtour; /* from 1; 0 for a write of a link between subtours */
} SpotEulerStep;

/* steps[0] is the start, all 0s, and `length` writes of one or two bits follow it. */
typedef struct {
    SpotEulerStep *steps;
    size_t length;
} SpotEuler;

/* For 1 to SPOT_MAX_EULER_BITS bits; the caller frees the steps. As in the paper, the second
 * subtour starts from all 1s if k is odd, and from 10...0 if it is even. For odd k, a link of one
 * write would save (k - 1) / 2. */
SpotEuler spot_euler_sequence(unsigned bits);

#endif
