/* Puts a fault into a whole array. */
#ifndef SPOT_MARCH_FAULTS_INJECT_H
#define SPOT_MARCH_FAULTS_INJECT_H

#include "march/faults/placement.h"
#include "march/memory/array.h"

typedef struct {
    const SpotFault *fault;
    SpotPlacement placement;
} SpotInjection;

/* The behaviour refers to the injection, which must outlive it. The placement may be changed
 * between runs. */
SpotBehaviour spot_injection_behaviour(const SpotInjection *injection);

#endif
