/* The instruction sets that the table solver has a kernel for. All give the same bits. */
#ifndef SPOT_INJECTOR_KERNEL_CHOICE_H
#define SPOT_INJECTOR_KERNEL_CHOICE_H

#include "injector/table/kernel/newton.h"

typedef struct {
    const char *name; /* portable, avx2 or avx512 */
    SpotNewtonPass *pass;
} SpotKernel;

/* The widest that this processor has, and that is no wider than $SPOTFP_INSTRUCTIONS names. */
SpotKernel spot_kernel_choose(void);

#endif
