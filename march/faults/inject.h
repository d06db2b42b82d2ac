/* Puts a fault into a whole array. */
#ifndef SPOT_MARCH_FAULTS_INJECT_H
#define SPOT_MARCH_FAULTS_INJECT_H

#include "march/faults/placement.h"
#include "march/memory/array.h"

typedef struct {
    const SpotMarchFault *fault;
    SpotPlacement placement;
} SpotInjection;

/* The hooks refer to the injection, which must outlive it. The placement may be changed
 * between runs. */
SpotArrayHooks spot_injection_hooks(const SpotInjection *injection);

#endif
