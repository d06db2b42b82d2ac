/* Cubic interpolation between unevenly spaced samples. */
#ifndef SPOT_INJECTOR_STENCIL_H
#define SPOT_INJECTOR_STENCIL_H

#include <stddef.h>

/* The value is the sum of weights[i] * samples[first + i]. */
typedef struct {
    size_t first;
    size_t count;
    double weights[4];
    size_t left;  /* the place lies between this sample and the next, */
    double share; /* this far along; beyond 0 or 1 outside the samples */
} SpotStencil;

/* `places` rise, and are at least two. Outside them the stencil is a straight line. */
SpotStencil spot_stencil_new(const double *places, size_t count, double place);

double spot_stencil_apply(const SpotStencil *stencil, const double *samples);

#endif
